"""The result of `why` for people: its first line, and its reasons as a tree, as sentences or as a page."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from . import _prose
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
    layout = _prose.lines if prose else tree.lines
    return first + layout(result["steps"], result["roots"], values.get("depth"), out.paint, out.width)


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
    if result["status"] != "consistent":
        return f"No model: the program is {result['status']}."
    if result.get("bindings") is not None:
        count = len(result["bindings"])
        return f"{count:,} answer{'s' * (count != 1)}{_proviso(result, prose) if count else ''}."
    if result.get("answer") == "yes":
        return "yes" + _proviso(result, prose)
    dropping = ", which drops these assumptions:" if result["roots"] else ". Give a goal to have its answer explained."
    return result.get("answer") or f"The program has a model{dropping}"


def _proviso(result: Result, prose: bool) -> str:
    """The hypotheses that the proofs rest on."""
    steps = [{**step, "children": ()} if step["kind"] in _SUPPOSING else step for step in result["steps"]]
    used = [row.step for row in tree.rows(steps, result["roots"])]
    parts = []
    for kind, (one, several) in _NOUNS.items():
        names = list(dict.fromkeys(_name(step, prose) for step in used if step["kind"] == kind))
        if len(names) > _MOST_NAMED:
            names[_MOST_NAMED - 1 :] = [f"{len(names) - _MOST_NAMED + 1} more"]
        if names:
            parts.append(f"the {several if names[1:] else one}{' that' * prose} {_listed(names)}")
    return ", resting on " + " and ".join(parts) if parts else ""


def _name(step: tree.Step, prose: bool) -> str:
    return str(step["prose"].rpartition(", by ")[0] if prose else step["formula"])


def _listed(names: list[str]) -> str:
    return f"{', '.join(names[:-1])} and {names[-1]}" if names[1:] else names[0]
