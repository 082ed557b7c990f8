"""What `decide` gives for a case, as a Python object and as the rows of a table."""

from __future__ import annotations

import warnings
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, nullcontext
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import zip_longest
from typing import Any, Literal, cast

from .._errors import ParibusWarning
from .._output import Output
from .._tables.table import Json
from .._values import from_text
from .batches import Outcome
from .run import Run

Answer = Literal["yes", "no", "unknown", "none", "error"]


@dataclass(frozen=True)
class Decision:
    """One case. `answer` is `yes`, `no` or `unknown`; `yes` or `none` if the goal has variables; or `error`."""

    case: Any
    answer: Answer
    bindings: tuple[dict[str, str], ...] = ()
    reason: str = ""
    old: Decision | None = None
    """With `against`, what the old rules decide."""
    missing: tuple[str, ...] = ()
    """The unknowns that can change the decision."""

    @property
    def values(self) -> tuple[dict[str, Any], ...]:
        """The bindings as Python values."""
        return tuple({name: from_text(text) for name, text in binding.items()} for binding in self.bindings)

    def to_dict(self) -> Json:
        """The command line's JSON."""
        own: Json = {"answer": self.answer, "bindings": list(map(dict, self.bindings)), "reason": self.reason}
        own |= {"missing": list(self.missing)} if self.missing else {}
        old = {"old": {key: value for key, value in self.old.to_dict().items() if key != "case"}} if self.old else {}
        return {"case": "" if self.case is None else str(self.case), **own, **old}


def differ(outcomes: Sequence[Outcome]) -> bool:
    """Whether the case is listed: there are no old rules, or they decide otherwise."""
    new, *old = outcomes
    return not old or _substance(new) != _substance(old[0])


def _substance(outcome: Outcome) -> tuple[object, ...]:
    return outcome.answer, list(outcome.bindings), bool(outcome.missing)


def decision(run: Run, key: str, outcomes: Sequence[Outcome]) -> Decision:
    own, *old = outcomes
    bindings = tuple(dict(zip(run.variables, binding, strict=True)) for binding in own.bindings)
    earlier = decision(run, key, old) if old else None
    missing = tuple(own.missing)
    return Decision(key_value(key, run.key_kind), cast(Answer, own.answer), bindings, own.reason, earlier, missing)


def key_value(key: str, kind: str) -> Any:
    """A key that is not of its column's type stays a string."""
    try:
        if kind in ("integer", "decimal") and key and key.lstrip("-").replace(".", "", 1).isdecimal():
            return from_text(key)
        return date.fromisoformat(key) if kind == "date" and key else key or None
    except (ValueError, IndexError):
        return key


def decisions(run: Run, progress: bool) -> Generator[Decision, None, None]:
    out = Output()
    with closing(run.batches()) as batches, out.working() if progress else nullcontext():
        for batch in batches:
            out.phase = run.progress
            for warning in run.take_warnings():
                warnings.warn(ParibusWarning(**warning), stacklevel=2)
            yield from (decision(run, key, outcomes) for key, *outcomes in batch if differ(outcomes))


def header(run: Run, compared: bool) -> list[str]:
    """outcome_rows gives the cells after the first in the same order."""
    own = ["answer", *run.variables, "reason", *["missing"] * run.has_unknowns]
    names = [*own, *(f"old_{name}" for name in own if compared)]
    return [f"{run.by}_" if run.by in names else run.by, *names]


def outcome_rows(outcome: Outcome, run: Run) -> list[list[Any]]:
    """A row for each binding, or one with empty cells for the variables."""
    ending = (outcome.reason, "; ".join(outcome.missing)) if run.has_unknowns else (outcome.reason,)
    if not outcome.bindings:
        return [[outcome.answer, *[None] * len(run.variables), *ending]]
    return [[outcome.answer, *map(cell, binding), *ending] for binding in outcome.bindings]


def case_rows(run: Run, key: str, outcomes: Sequence[Outcome]) -> Iterator[list[Any]]:
    first = key if run.key_kind == "name" else key_value(key, run.key_kind)
    if len(outcomes) == 1:
        return ([first, *row] for row in outcome_rows(outcomes[0], run))
    fillers = [outcome_rows(one._replace(bindings=()), run)[0] for one in outcomes]
    pairs = zip_longest(*(outcome_rows(one, run) for one in outcomes))
    return ([first, *(new or fillers[0]), *(old or fillers[1])] for new, old in pairs)


def cell(printed: str) -> Any:
    """A name or a text without its quotes, a Decimal or a date. Any other term stays as it is printed."""
    if printed[0].isalpha() and "(" not in printed:
        return printed
    if printed.lstrip("-").replace(".", "", 1).isdecimal():
        return Decimal(printed)
    value = from_text(printed)
    return "".join(value) if isinstance(value, str) else value if isinstance(value, date) else printed
