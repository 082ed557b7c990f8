"""The steps of an explanation as the rows of a tree. Nothing here recurses, as a proof can be very deep."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

Step = Mapping[str, Any]
Paint = Callable[[str, str], str]

# Indentation starts again after this many levels, so that a deep proof stays on the page.
LEVELS_A_TURN = 24
_ROWS_BY_DEFAULT = 100
_VALUED = ("comparison", "aggregate", "builtin")
_UNSAID = (None, "a comparison", "by a rule")
_LEAST_ROOM = 30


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


def informative(steps: Sequence[Step]) -> list[Step]:
    """The steps, with none beneath them that says nothing."""
    return [
        {**step, "children": [number for number in step["children"] if not steps[number - 1].get("trivial")]}
        for step in steps
    ]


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
    if step.get("denial"):
        return str(step["denial"])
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
    parts += [step[key] for key in ("working", "citation") if step.get(key)]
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


def wrapped(text: str, room: int) -> list[str]:
    """The text in lines that fit, broken at spaces, or in a longer word after commas. A room of 0 is unlimited."""
    if not room or len(text) <= room:
        return [text]
    found = [""]
    for word in re.findall(r"\S+\s*", text):
        for piece in re.split(r"(?<=,)(?=\S)", word) if len(word) > room else [word]:
            if found[-1] and len(found[-1]) + len(piece.rstrip()) > room:
                found.append("")
            found[-1] += piece
    return [line.rstrip() for line in found]


def room_beside(margin: str, width: int) -> int:
    return max(_LEAST_ROOM, width - len(margin)) if width else 0


def cut_notice(limit: int, width: int, paint: Paint) -> list[str]:
    notice = f"… marks more below level {limit}. --depth N sets the level, and 0 shows all."
    return [paint("faint", line) for line in wrapped(notice, width)]


def lines(steps: Sequence[Step], roots: Sequence[int], depth: int | None, paint: Paint, width: int = 0) -> list[str]:
    """The tree for a terminal, wrapped to `width` unless that is 0. A depth of None is as many as are comfortable."""
    steps = informative(steps)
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
        below = "│ " if row.step["children"] and not row.cut and not row.repeated else "  "
        text += _row_lines(row, margin + branch, margin + rail + below, width, paint)
        was_cut |= row.cut
    return text + (cut_notice(limit, width, paint) if was_cut else [])


def _row_lines(row: Row, first: str, later: str, width: int, paint: Paint) -> list[str]:
    """`first` and `later` are the margins of its lines."""
    room, style = room_beside(later, width), tone(row.step)
    aside = ", ".join(filter(None, [remark(row.step), "shown above" if row.repeated else ""]))
    words = wrapped(label(row.step), room)
    parts = [paint(style, line) if style else line for line in words]
    if aside and (not room or len(words[-1]) + len(aside) + 4 <= room):
        parts[-1] += paint("faint", f"  [{aside}]")
    elif aside:
        parts += [paint("faint", line) for line in wrapped(f"[{aside}]", room)]
    parts[-1] += " …" if row.cut else ""
    if rule(row.step) and not row.repeated:
        parts += [paint("faint", line) for line in wrapped(f"by {rule(row.step)}", room)]
    margins = [first, *[later] * (len(parts) - 1)]
    return [(paint("faint", margin) if margin else "") + part for margin, part in zip(margins, parts, strict=True)]
