"""The steps of an explanation as the rows of a tree. Nothing here recurses, as a proof can be very deep."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

Step = Mapping[str, Any]
Paint = Callable[[str, str], str]

# Indentation starts again after this many levels, so that a deep proof stays on the page.
LEVELS_A_TURN = 24
_ROWS_BY_DEFAULT = 100
_VALUED = ("comparison", "aggregate")
_UNSAID = (None, "a comparison", "by a rule")


class Row(NamedTuple):
    step: Step
    depth: int
    last: bool  # No sibling follows.
    repeated: bool  # The step's children are in an earlier row.
    cut: bool  # The step's children are beyond the depth.


def rows(steps: Sequence[Step], roots: Sequence[int], limit: int = 0) -> Iterator[Row]:
    """The rows in reading order, down to `limit` levels below the roots, or all of them for 0."""
    opened: set[int] = set()
    pending = [(root, 0, True) for root in reversed(roots)]
    while pending:
        number, depth, last = pending.pop()
        step = steps[number - 1]
        children = step["children"]
        repeated = bool(children) and number in opened
        cut = bool(children) and not repeated and 0 < limit <= depth
        yield Row(step, depth, last, repeated, cut)
        if not repeated and not cut:
            opened.add(number)
            pending += [(child, depth + 1, index == 0) for index, child in enumerate(reversed(children))]


def comfortable_depth(steps: Sequence[Step], roots: Sequence[int]) -> int:
    """The most levels that fit in a screenful or two, or 0 if the whole tree does."""
    depths = sorted(row.depth for row in rows(steps, roots))
    return max(3, depths[_ROWS_BY_DEFAULT] - 1) if len(depths) > _ROWS_BY_DEFAULT else 0


def label(step: Step) -> str:
    """What the step says."""
    formula, kind = step.get("formula"), step["kind"]
    if formula is None:
        return str(step.get("rule") or step["note"])
    if kind == "goal":
        return f"{formula} {step['note']}"
    if step.get("holds") is not False:
        return str(step.get("sentence") or formula)
    if step.get("sentence"):
        return f"nothing shows that {step['sentence']}"
    if kind in _VALUED:
        return f"{formula} is false"
    return f"not ({formula})" if kind == "not_entailed" else f"not {formula}"


def remark(step: Step) -> str:
    """How the step is known, and where its statement stands."""
    parts = []
    if (step.get("formula") or step.get("rule")) and step["kind"] != "goal" and step.get("note") not in _UNSAID:
        parts.append(step["note"])
    if step.get("belief_set") is not None:
        parts[-1] += ": {" + ", ".join(step["belief_set"]) + "}"
    if step.get("file"):
        parts.append(f"{step['file']}:{step['line']}")
    return ", ".join(parts)


def rule(step: Step) -> str:
    """The instance that gives the step's formula, unless the label has said it."""
    formula, text = step.get("formula"), step.get("rule")
    return text if formula and text and text != formula else ""


def tone(step: Step) -> str:
    if step["kind"] in ("constraint", "contradiction", "odd_loop", "forbidden", "dropped"):
        return "bad"
    if step["kind"] in ("hypothesis", "assumption", "choice", "undefined"):
        return "doubt"
    return "strong" if step["kind"] == "goal" else ""


def lines(steps: Sequence[Step], roots: Sequence[int], depth: int | None, paint: Paint) -> list[str]:
    """The tree for a terminal. A depth of None is as many levels as are comfortable."""
    limit = comfortable_depth(steps, roots) if depth is None else depth
    text: list[str] = []
    rails: list[str] = []  # For each level above the row, whether a line runs down past it.
    was_cut = False
    for row in rows(steps, roots, limit):
        del rails[max(row.depth - 1, 0) :]
        start = len(rails) - len(rails) % LEVELS_A_TURN
        margin = (f"+{start} " if start else "") + "".join(rails[start:])
        branch, rail = ("", "") if not row.depth else ("└─ ", "   ") if row.last else ("├─ ", "│  ")
        if row.depth:
            rails.append(rail)
        words, style = label(row.step), tone(row.step)
        aside = ", ".join(filter(None, [remark(row.step), "shown above" if row.repeated else ""]))
        line = paint("faint", margin + branch) if row.depth else ""
        line += paint(style, words) if style else words
        line += (paint("faint", f"  [{aside}]") if aside else "") + (" …" if row.cut else "")
        text.append(line)
        if rule(row.step) and not row.repeated:
            below = "│ " if row.step["children"] and not row.cut else "  "
            text.append(paint("faint", f"{margin}{rail}{below}by {rule(row.step)}"))
        was_cut |= row.cut
    if was_cut:
        text.append(paint("faint", f"… marks more below level {limit}. --depth N sets the level, and 0 shows all."))
    return text
