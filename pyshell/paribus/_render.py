"""Results as lines of text for people to read."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from ._errors import place
from ._output import Output

Json = dict[str, Any]

_ANSWER_STYLES = {"yes": "good", "no": "bad", "unknown": "doubt"}
_WHY_UNKNOWN = {
    "some": "it holds in some models, but not in all",
    "none": "it holds in no model, but it is not known to be false",
}
_WHY_NO_MODEL = {
    "contradictory": "Its plain facts and rules conflict by themselves.",
    "incoherent": "Its plain facts and rules agree, but the rest cannot be satisfied.",
}
_MODEL_PARTS = ("literals", "formulas", "undefined", "dropped")
_FRACTION = re.compile(r"(?<![\w'\"])(-?[0-9]{1,20})r([0-9]{1,20})$")
_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")


@lru_cache(maxsize=1 << 14)  # The models of a list repeat each other's literals.
def reading_order(text: str) -> str:
    """A sort key under which p(-1) comes before p(2), and p(2) before p(10)."""
    return _NUMBER.sub(_sortable_number, text)


def _sortable_number(match: re.Match[str]) -> str:
    whole, _, decimals = match[0].partition(".")
    if whole[0] == "-" and len(whole) < 20:
        return f"/{10**40 - int(whole[1:] + decimals[:20].ljust(20, '0')):041}"
    return f"0{len(whole):04}{whole}{'.' if decimals else ''}{decimals}"


def count(number: int, noun: str) -> str:
    plural = noun + ("es" if noun.endswith("s") else "s")
    return f"{number:,} {noun if number == 1 else plural}"


def indented(lines: Iterable[str]) -> list[str]:
    return ["  " + line for line in lines]


def no_model(out: Output, status: str, values: Json) -> list[str]:
    lines = [f"{out.paint('bad', 'No model')}: the program is {status}.", _WHY_NO_MODEL[status]]
    if status == "incoherent" and values.get("semantics", "stable") == "stable":
        if helping := [f"`--semantics {name}`" for name in ("wf", "alternating") if out.has_model_under(name)]:
            lines.append(out.paint("faint", f"{' or '.join(helping)} still gives answers."))
    lines.append(out.paint("faint", f"`{out.why_command}` shows which statements are to blame."))
    return lines


def answer(out: Output, result: Json, values: Json) -> list[str]:
    """The result of a query."""
    if result["status"] != "consistent":
        return no_model(out, result["status"], values)
    depending = dependence(out, result)
    if "bindings" in result:
        rows = bindings(result["bindings"], result.get("goal") or values.get("goal", ""), result.get("conditions"))
        gloss = " for certain" if depending else " (no instance has the answer yes)"
        return (rows or [out.paint("doubt", "none") + gloss]) + depending
    line = out.paint(_ANSWER_STYLES[result["answer"]], result["answer"])
    if depending:
        return [line, *depending]
    if result["answer"] == "unknown" and result.get("holds_in") in _WHY_UNKNOWN:
        stable = values.get("semantics", "stable") == "stable"
        line += out.paint("faint", f" ({_WHY_UNKNOWN[result['holds_in']]})") if stable else ""
    return [line]


def dependence(out: Output, result: Mapping[str, Any]) -> list[str]:
    """Names what is `missing`."""
    missing = result.get("missing")
    if not missing:
        return []
    line = f"It depends on {in_a_row(missing)}."
    return [line] if len(line) <= out.width else ["It depends on:", *indented(missing)]


def in_a_row(texts: Sequence[str]) -> str:
    return f"{', '.join(texts[:-1])} and {texts[-1]}" if texts[1:] else texts[0]


def conditions(texts: Iterable[str]) -> str:
    """The conditions in a row. An exact bound that no decimal can write is followed by one that is near."""
    return ", ".join(_FRACTION.sub(_approximated, text) for text in texts)


def _approximated(match: re.Match[str]) -> str:
    from decimal import Context

    numerator, denominator = int(match[1]), int(match[2])
    digits = len(str(abs(numerator) // denominator)) + 2
    return f"{match[0]} (about {Context(prec=digits).divide(numerator, denominator):f})"


def _open_binding(row: Json, names: Sequence[str], bounds: Sequence[str]) -> str:
    fixed = [f"{name} = {row[name]}" for name in names if row[name] != name]
    free = [name for name in names if row[name] == name]
    said = ", ".join([*fixed, *([f"any {in_a_row(free)}"] if free else [])]) or "yes"
    return f"{said}{',' * (not free)} with {conditions(bounds)}" if bounds else said


def bindings(rows: Sequence[Json], goal: str = "", bounds: Sequence[Sequence[str]] | None = None) -> list[str]:
    """One line for each binding, sorted, with the variables in columns in the order of the goal."""
    words = re.findall(r"[\w']+", goal)
    names = sorted(rows[0] if rows else (), key=lambda name: words.index(name) if name in words else len(words))
    if bounds:
        lines = (_open_binding(row, names, own) for row, own in zip(rows, bounds, strict=True))
        return sorted(lines, key=reading_order)
    ordered = sorted(rows, key=lambda row: [reading_order(row[name]) for name in names])
    cells = [[f"{name} = {row[name]}" for name in names] or ["yes"] for row in ordered]
    widths = [min(40, max(map(len, column))) + 1 for column in zip(*cells, strict=False)]
    return [
        " ".join([*((cell + ",").ljust(width) for cell, width in zip(row[:-1], widths, strict=False)), row[-1]])
        for row in cells
    ]


def verdict(out: Output, result: Json, values: Json) -> list[str]:
    """The result of a check."""
    lines = [out.paint(_ANSWER_STYLES[result["answer"]], result["answer"])]
    if result.get("reason"):
        lines += indented((place(result.get("file"), result.get("line")) + result["reason"]).splitlines())
    return lines


def program(out: Output, result: Json, values: Json) -> list[str]:
    return [result["program"].rstrip("\n")]


def literal_lines(literals: Iterable[str], width: int) -> list[str]:
    """A line for each predicate, wrapped between literals. Those without arguments share the first."""
    groups: dict[tuple[str, bool], list[str]] = {}
    for literal in literals:
        name, bracket, _ = literal.partition("(")
        groups.setdefault((name.lstrip("-"), name.startswith("-")) if bracket else ("", False), []).append(literal)
    lines = []
    for key in sorted(groups):
        line = ""
        for literal in sorted(groups[key], key=lambda literal: reading_order(literal.lstrip("-"))):
            if line and len(line) + len(literal) + 3 > width:
                lines.append(line + ",")
                line = "  " + literal
            else:
                line = f"{line}, {literal}" if line else literal
        lines.append(line)
    return lines


def _labelled(out: Output, label: str, lines: list[str]) -> list[str]:
    if len(lines) == 1:
        return [f"{out.paint('faint', label + ':')} {lines[0]}"]
    return [out.paint("faint", label + ":"), *indented(lines)] if lines else []


def _model_body(out: Output, model: Json, empty: str, width: int) -> list[str]:
    if model.get("inconsistent"):
        return ["(the inconsistent theory)"]
    lines = literal_lines(model.get("literals", ()), width - 4)
    lines += sorted(model.get("formulas", ()), key=reading_order)
    lines = lines or [out.paint("faint", empty)]
    lines += _labelled(out, "undefined", literal_lines(model.get("undefined", ()), width - 15))
    lines += _labelled(out, "dropped", sorted(model.get("dropped", ()), key=reading_order))
    if model.get("upper_inconsistent"):
        lines.append(out.paint("faint", "(the upper set is inconsistent)"))
    return lines


def models(out: Output, items: Sequence[Json], first: int, whole: bool, noun: str = "model") -> list[str]:
    """Models numbered from `first`, with what they share shown once. `whole` says that there are no others."""
    width = out.width
    proper = all("literals" in item for item in items) and len(items) > 1
    shared = {part: set.intersection(*(set(item.get(part, ())) for item in items)) for part in _MODEL_PARTS if proper}
    sharing = any(shared.values())
    lines = []
    if sharing:
        title = f"In every {noun}:" if whole else f"In each of {noun}s {first} to {first + len(items) - 1}:"
        lines += [out.paint("strong", title), *indented(_model_body(out, shared, "(no literals)", width))]
    for number, item in enumerate(items, first):
        own = {part: [one for one in item.get(part, ()) if one not in shared[part]] for part in shared if sharing}
        cost = f" (cost {', '.join(map(str, item['cost']))})" if item.get("cost") else ""
        title = f"{noun.capitalize()} {number}{cost}{' adds' if sharing else ''}:"
        body = _model_body(out, {**item, **own}, "(nothing)" if sharing else "(no literals)", width)
        lines += [out.paint("strong", title), *indented(body)]
    return lines


def best_model(out: Output, model: Json) -> list[str]:
    """What an optimisation had reached when its time ran out."""
    title = f"Best model so far (cost {', '.join(map(str, model['cost']))}), not proved optimal:"
    return [out.paint("doubt", title), *indented(_model_body(out, model, "(no literals)", out.width))]


def world_views(out: Output, items: Sequence[Json], first: int, whole: bool) -> list[str]:
    width = out.width - 14
    shared = set.intersection(*(set(item["known"]) for item in items)) if len(items) > 1 else set()
    lines = []
    if shared:
        title = "Known in every world view:" if whole else f"Known in world views {first} to {first + len(items) - 1}:"
        lines += [out.paint("strong", title), *indented(literal_lines(shared, width))]
    for number, item in enumerate(items, first):
        known = literal_lines((literal for literal in item["known"] if literal not in shared), width)
        body = _labelled(out, "also known" if shared else "known", known or ["(nothing)"])
        body += _labelled(out, "possible", literal_lines(item["possible"], width))
        body += _labelled(out, "dropped", sorted(item.get("dropped", ()), key=reading_order))
        if item.get("belief_sets"):
            body += models(out, item["belief_sets"], 1, True, "belief set")
        lines += [out.paint("strong", f"World view {number}:"), *indented(body)]
    return lines


def classes(out: Output, items: Sequence[Json], first: int, whole: bool) -> list[str]:
    lines = []
    for number, item in enumerate(items, first):
        lines.append(out.paint("strong", f"Class {number}{' (minimal)' if item['minimal'] else ''}:"))
        lines += indented(models(out, item["members"], 1, True, "member"))
    return lines


def explanations(out: Output, items: Sequence[Json], first: int, whole: bool) -> list[str]:
    lines = []
    for number, item in enumerate(items, first):
        instance = _open_binding(item["binding"], list(item["binding"]), ())
        title = f"Explanation {number}" + (f", for {instance}" if item["binding"] else "")
        title = out.paint("strong", title + ":")
        hypotheses = sorted(item["hypotheses"], key=reading_order)
        joined = ", ".join(hypotheses) or out.paint("faint", "(no hypothesis is needed)")
        where = [f"where {conditions(item['conditions'])}"] if item.get("conditions") else []
        joined = ", ".join([joined, *where])
        if len(hypotheses + where) > 1 and (" " in "".join(hypotheses) or len(joined) + 20 > out.width):
            lines += [title, *indented(hypotheses + where)]
        else:
            lines.append(f"{title} {joined}")
    return lines


def steps(out: Output, items: Sequence[Json], first: int, whole: bool) -> list[str]:
    return [item["text"] for item in items]


def statements(out: Output, items: Sequence[str], first: int, whole: bool) -> list[str]:
    return list(map(finished, items))


def finished(statement: str) -> str:
    """With its full stop, unless that stands before closing brackets."""
    return statement if re.match(r"(:~|#external|#const).*\. \[[^\"]*\]$|:~", statement) else statement + "."


def outcomes(out: Output, items: Sequence[Json], first: int, whole: bool) -> list[str]:
    """The answers to `?-` and the verdicts on `#expect`."""
    lines = []
    for item in items:
        if "expected" not in item:
            lines.append(out.paint("strong", f"?- {item['goal']}."))
            answered = answer(out, item, {"semantics": None}) if item["status"] == "consistent" else ["no answer"]
            lines += indented(answered)
        elif item["passed"]:
            lines.append(f"{out.paint('good', 'ok')}      #expect {expectation(item)}.")
        else:
            lines.append(f"{out.paint('bad', 'FAILED')}  #expect {expectation(item)}.")
            lines += [f"        {line}" for line in failure(item)]
        lines += [f"        hint: {hint}" for hint in item["hints"]]
    return lines


def expectation(item: Mapping[str, Any]) -> str:
    """What follows `#expect`."""
    facts = f" with {', '.join(item['with'])}" if item.get("with") else ""
    return f"{item['expected']} {item['goal']}{facts}"


def failure(item: Mapping[str, Any]) -> list[str]:
    """What was found in place of what was expected."""
    found = f"the answer is {item['answer']}" if item.get("answer") else "there is no model"
    holding = [f"what holds: {', '.join(item['instead'])}"] if item.get("instead") else []
    return [place(item.get("file"), item.get("line")) + found, *holding]
