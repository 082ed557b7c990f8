"""The result of `why` for people: its first line, and its reasons as a tree, as sentences or as a page."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from . import _prose
from . import _render as render
from . import _tree as tree
from ._output import Output

Result = Mapping[str, Any]

_ANSWER_STYLES = {"yes": "good", "no": "bad", "unknown": "doubt"}
_NOUNS = {"hypothesis": ("hypothesis", "hypotheses"), "assumption": ("assumption", "assumptions")}
_SUPPOSING = ("forbidden", "required", "dropped")  # Their children speak of another model.
_MOST_NAMED = 4


def lines(out: Output, result: Result, values: Mapping[str, Any]) -> list[str]:
    prose, style = bool(values.get("prose")), _ANSWER_STYLES.get(result.get("answer", ""), "strong")
    first = [out.paint(style, line) for line in tree.wrapped(headline(result, prose), out.width)]
    if result.get("goal") and not values.get("goal") and not prose:
        first[:0] = (out.paint("faint", line) for line in tree.wrapped(f"?- {result['goal']}.", out.width))
    if "html" in values:
        return [*first, f"Wrote {values['html']}."]
    return first + layout(out, result, values)


def layout(out: Output, result: Result, values: Mapping[str, Any]) -> list[str]:
    """The reasons without their headline."""
    laid_out = _prose.lines if values.get("prose") else tree.lines
    return laid_out(result["steps"], result["roots"], values.get("depth"), out.paint, out.width)


def text(result: Result, depth: int = 0, prose: bool = False, width: int = 0) -> str:
    layout = _prose.lines if prose else tree.lines
    reasons = layout(result["steps"], result["roots"], depth, lambda _, words: words, width)
    return "\n".join([*tree.wrapped(headline(result, prose), width), *reasons])


def html(result: Result, goal: str | None = None, prose: bool = False) -> str:
    from ._page import page

    goal = goal or result.get("goal")
    title = f"Why: {goal.strip()}" if goal else "Why"
    return page(title, headline(result, prose), result["steps"], result["roots"], prose)


def headline(result: Result, prose: bool = False) -> str:
    return " ".join(filter(None, [_verdict(result, prose), _under_unknowns(result)]))


def _under_unknowns(result: Result) -> str:
    """What the answer depends on, and which values the reasons speak of."""
    remarks = []
    by_cases = any(result["steps"][number - 1]["kind"] == "case" for number in result["roots"])
    if result.get("missing") and not by_cases:
        remarks.append(f"it depends on {render.in_a_row(result['missing'])}")
    if flat := [one for one in result.get("conditions", ()) if isinstance(one, str)]:
        remarks.append(f"the answer is this where {render.conditions(flat)}")
    if result.get("example"):
        remarks.append(f"as an example, they take {render.in_a_row(result['example'])}")
    return f"({'; '.join(remarks)})" if remarks else ""


def _verdict(result: Result, prose: bool) -> str:
    if result["status"] != "consistent":
        return f"No model: the program is {result['status']}."
    if prose and (words := _in_words(result)):
        return words
    if result.get("bindings") == [] and result.get("missing"):
        return "No answer holds for all values of the unknowns."
    if result.get("bindings") is not None:
        count = len(result["bindings"])
        return f"{count:,} answer{'s' * (count != 1)}{_proviso(result, prose) if count else ''}."
    if result.get("answer") == "yes":
        return "yes" + _proviso(result, prose)
    dropping = ", which drops these assumptions:" if result["roots"] else ". Give a goal to have its answer explained."
    return result.get("answer") or f"The program has a model{dropping}"


def _in_words(result: Result) -> str | None:
    """A refusal is `unknown` in logic, which to its recipient would mean that it is still to be decided."""
    if result.get("missing") or result.get("conditions") or not result["roots"]:
        return None
    roots = [result["steps"][number - 1] for number in result["roots"]]
    if len(roots) == 1 and roots[0]["kind"] == "case":
        roots = [result["steps"][number - 1] for number in roots[0]["children"]]
    truths = {root["holds"] for root in roots if root["kind"] == "goal"}
    if result.get("answer") == "unknown" or result.get("bindings") == []:
        if truths == {False}:
            return "This does not follow from the rules and facts."
        if truths == {True, False}:
            return "The rules and facts leave this open."
    return None


def _proviso(result: Result, prose: bool) -> str:
    """The hypotheses that the proofs rest on."""
    if any(step["kind"] == "required" and step["children"] for step in result["steps"]):
        return ""  # No model does without the goal, so it needs no supposing.
    steps = [{**step, "children": ()} if step["kind"] in _SUPPOSING else step for step in result["steps"]]
    used = [row.step for row in tree.rows(steps, result["roots"])]
    parts = []
    for kind, (one, several) in _NOUNS.items():
        names = list(dict.fromkeys(_name(step, prose) for step in used if step["kind"] == kind))
        if len(names) > _MOST_NAMED:
            names[_MOST_NAMED - 1 :] = [f"{len(names) - _MOST_NAMED + 1} more"]
        if names:
            parts.append(f"the {several if names[1:] else one}{' that' * prose} {render.in_a_row(names)}")
    return ", resting on " + " and ".join(parts) if parts else ""


def _name(step: tree.Step, prose: bool) -> str:
    return str(step["prose"].rpartition(", by ")[0] if prose else step["formula"])
