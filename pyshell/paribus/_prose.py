"""An explanation as sentences alone. Each step brings its own words; this joins them into an outline."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

from . import _tree as tree

_OPENING = re.compile(r"(the|there|it|nothing|no|one|another|in|that|these|this|only|a constraint) ")
_SUMS = ("aggregate", "statement", "case")  # Their children are their parts, and not their causes.


def outline(steps: Sequence[tree.Step], roots: Sequence[int]) -> tuple[list[tree.Step], list[int]]:
    """Steps and roots for `tree.rows`, in which a step without words has given its place to its children."""
    shaped: list[dict[str, Any]] = [dict(step) for step in tree.informative(steps)]
    _spare_examples(shaped)
    for step in shaped[: len(steps)]:
        children = _worded(shaped, _numbered_ways(shaped, step["children"]))
        children = [_if_met(shaped, step, number) for number in _worded(shaped, children, step)]
        sums = [_add_sum(shaped, text) for text in (step.get("prose_working") or "").split("; ") if text]
        step["children"] = children + _worded(shaped, sums, step)
        if step["kind"] == "comparison" and not children and "; " in step["prose"]:
            step["children"], step["prose"] = [_add_sum(shaped, text) for text in step["prose"].split("; ")], None
    return list(shaped), _worded(shaped, roots)


def _spare_examples(shaped: list[dict[str, Any]]) -> None:
    """A rule that fails on what is known is not also faulted for a value that was made up as an example."""
    made_up = {_predicate(fact) for step in shaped if step["kind"] == "case" for fact in step["example"]}
    supposing: set[int] = set()
    for step in shaped if made_up else ():
        if step["kind"] == "blocked":
            known = [number for number in step["children"] if number not in supposing]
            met = {number for number in step["children"] if _is_met(step, shaped[number - 1])}
            if met < set(known) and all(shaped[number - 1]["kind"] != "more" for number in known):
                step["children"] = known
        about = "" if step["kind"] == "goal" else step.get("formula") or ""
        if _predicate(about) in made_up or supposing.intersection(step["children"]):
            supposing.add(step["id"])
        elif step["kind"] == "case" and not step["conditions"]:
            step["prose"] = None


def _predicate(literal: str) -> str:
    return literal.removeprefix("-").partition("(")[0]


def _add_sum(shaped: list[dict[str, Any]], text: str) -> int:
    shaped.append({"id": len(shaped) + 1, "kind": "comparison", "prose": text, "children": []})
    return len(shaped)


def _if_met(shaped: list[dict[str, Any]], step: tree.Step, number: int) -> int:
    """A rule that fails shows where its other conditions got their values. Those are no reasons against it."""
    child = shaped[number - 1]
    if step["kind"] != "blocked" or not _is_met(step, child):
        return number
    shaped.append({**child, "id": len(shaped) + 1, "prose": f"{child['prose']} (this condition is met)"})
    return len(shaped)


def _is_met(attempt: tree.Step, child: tree.Step) -> bool:
    return bool(child.get("holds")) and child["formula"] in attempt["rule"].partition(" :- ")[2].split(", ")


def _restates(step: tree.Step, child: tree.Step) -> bool:
    """Whether the step has said what its child would."""
    if child["kind"] in ("forced", "ruled_out"):
        return bool(child["children"] and child["formula"] == step.get("formula"))
    if child["kind"] == "not_supposed":
        return bool(child["prose"] == step.get("prose"))
    return step["kind"] == "comparison" and str(step["prose"]).startswith(f"{child['prose']}, which ")


def _numbered_ways(shaped: list[dict[str, Any]], numbers: Sequence[int]) -> Sequence[int]:
    """Where several rules fail, the reasons of one that has several stay together."""
    ways = [shaped[number - 1] for number in numbers if shaped[number - 1]["kind"] == "blocked"]
    for place, way in enumerate(one for one in ways if len(ways) > 1 and len(one["children"]) > 1):
        way["prose"] = way.get("prose") or ("another way fails" if place else "one way fails")
    return numbers


def _worded(shaped: Sequence[tree.Step], numbers: Sequence[int], above: tree.Step | None = None) -> list[int]:
    """The numbers, with its children in the place of each step that has no words, or whose words `above` has."""
    found: list[int] = []
    for step in (shaped[number - 1] for number in numbers):
        silent = not step.get("prose") or above is not None and _restates(above, step)
        found += step["children"] if silent else [step["id"]]
    return list(dict.fromkeys(found))


def sentence(row: tree.Row) -> str:
    """What a row of the outline says, leading on to the rows beneath it."""
    text: str = row.step["prose"]
    if not row.step["children"] or row.repeated or row.cut:
        return text
    if row.step["kind"] == "hypothesis" or row.step.get("note") == "chosen":
        return text + ", where"
    lists = row.step["kind"] in (*_SUMS, "goal") or row.step.get("minimal") is not None or text.endswith("these rules")
    return text + (":" if lists else ", because")


def lines(
    steps: Sequence[tree.Step], roots: Sequence[int], depth: int | None, paint: tree.Paint, width: int = 0
) -> list[str]:
    """As `tree.lines`."""
    steps, roots = outline(steps, roots)
    limit = tree.comfortable_depth(steps, roots) if depth is None else depth
    text: list[str] = []
    was_cut = False
    for row in tree.rows(steps, roots, limit):
        start = max(row.depth - 1, 0) // tree.LEVELS_A_TURN * tree.LEVELS_A_TURN
        margin = (f"+{start} " if start else "") + "  " * (row.depth - start - 1) + ("- " if row.depth else "")
        words = sentence(row) + (" (see above)" if row.repeated else " …" if row.cut else "")
        first, *rest = tree.wrapped(words, tree.room_beside(margin, width))
        text += [margin + first, *(" " * len(margin) + line for line in rest)]
        was_cut |= row.cut
    return text + (tree.cut_notice(limit, width, paint) if was_cut else [])


def paragraph(result: Mapping[str, Any], one_line: bool = False) -> str:
    """All the reasons in the JSON of `why`, for a letter or a cell: as an outline, or as running sentences."""
    if not one_line:
        return "\n".join(lines(result["steps"], result["roots"], 0, lambda _, text: text))
    steps, roots = outline(result["steps"], result["roots"])
    sentences: list[str] = []
    latest = None  # The one reason of the last sentence.
    for row in tree.rows(steps, roots):
        reasons = [steps[number - 1]["prose"] for number in row.step["children"]]
        if reasons and not row.repeated:
            listed = "; ".join(reasons[:-1]) + "; and " * (len(reasons) > 1) + reasons[-1]
            opening = sentence(row)
            continues = row.step["id"] == latest and opening.endswith(", because")
            sentences.append(f"{'that is because' if continues else opening} {listed}.")
            latest = row.step["children"][0] if len(reasons) == 1 else None
        elif not row.depth and not row.repeated:
            sentences.append(sentence(row) + ".")
    return " ".join(map(_capitalised, sentences))


def _capitalised(text: str) -> str:
    """Only our own words: a user's name keeps its spelling."""
    return text[0].upper() + text[1:] if _OPENING.match(text) else text
