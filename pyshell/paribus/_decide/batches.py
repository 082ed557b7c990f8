"""Decides a batch of cases. This is all that a worker does, in this process, another one or on a cluster."""

from __future__ import annotations

import pickle
import threading
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from .. import _prose
from .._errors import EngineError, InputError, LimitError, ParibusError, place
from .._session import Session, Source
from .._tables import limits, table_request
from .._tables.cells import Unreadable
from .._tables.table import Column, Json, Layout
from .._values import is_open
from .cases import Case

COLLECT_AFTER = 200_000  # New objects. Rows make many, with no cycles, and collecting them took a fifth of the time.
_KEPT_PLANS = 2
_LONGEST_REASON = 30_000  # A spreadsheet's cell holds little more.


class Outcome(NamedTuple):
    answer: str
    bindings: Sequence[Sequence[str]] = ()  # The printed values of the variables, for each instance.
    reason: str = ""
    missing: Sequence[str] = ()  # The unknowns that can change it.


class RuleBook(NamedTuple):
    image: str  # Its statements and facts, as kb/copies.pl gives them.
    shared: list[Json]  # The tables that every case sees.
    columns: list[Sequence[Column] | None]  # What it reads of each table that has the key, if it reads that table.


class Plan(NamedTuple):
    """What is the same for every batch."""

    books: list[RuleBook]  # The rules, and perhaps the old ones.
    layouts: list[Layout]
    key_positions: list[int]
    by: str
    goal: Json  # With what `where` binds.
    why: bool
    options: Json
    facts: list[Source]  # What holds in every case, besides the rules.


class Decided(NamedTuple):
    outcomes: list[list[Outcome]]  # For each rule book, for each case.
    warnings: list[Json]


class Judge:
    """A private copy of one rule book."""

    def __init__(self, plan: Plan, book: RuleBook) -> None:
        self._plan = plan
        self._asking = {**plan.options, **plan.goal}
        self._heard: set[str] = set()
        self._columns = [(number, columns) for number, columns in enumerate(book.columns) if columns is not None]
        self._tables = [plan.layouts[number].description(columns) for number, columns in self._columns]
        untimed = {**self._asking, "time_limit": None}
        self._session = Session()
        table_request(self._session, "copy", limits(untimed), image=book.image)
        table_request(self._session, "load", limits(untimed), parts=book.shared)
        if plan.facts:
            table_request(self._session, "suppose", limits(untimed), sources=plan.facts)
        reply = table_request(self._session, "goal", untimed, question="query")
        self.variables: list[str] = reply["variables"]
        self.warnings: list[Json] = reply["warnings"]
        self.hints: list[str] = reply["hints"]
        self.has_unknowns: bool = reply["asks"]

    def decide(self, cases: Sequence[Case], warnings: list[Json]) -> list[Outcome]:
        """Adds to `warnings` those that the cases earn."""
        read, spoilt = self._read(cases)
        sound = [case for index, case in enumerate(read) if index not in spoilt] if spoilt else read
        found = [self._alone(case, warnings) for case in sound] if self._plan.why else self._many(sound, warnings)
        for index in sorted(spoilt):
            found.insert(index, _failed(spoilt[index]))
        return found

    def _read(self, cases: Sequence[Case]) -> tuple[list[list[object]], dict[int, InputError]]:
        """Each case as Prolog takes it, and what is wrong with some. A table's rows are converted all together."""
        read: list[list[object]] = [[] for _ in cases]
        spoilt = {index: self._keyless(case) for index, case in enumerate(cases) if not case[0]}
        for known_as, (number, columns) in enumerate(self._columns, 1):
            runs = [(index, rows) for index, case in enumerate(cases) for table, rows in case[1] if table == number]
            converted, faults = self._plan.layouts[number].converted(columns, [row for _, rows in runs for row in rows])
            end = 0
            for index, rows in runs:
                start, end = end, end + len(rows)
                read[index].append((known_as, converted[start:end]))
                if faults and (bad := [faults[row] for row in range(start, end) if row in faults]):
                    spoilt.setdefault(index, bad[0])
        return read, spoilt

    def _keyless(self, case: Case) -> InputError:
        ((number, ((line, cells),)),) = case[1]
        position = self._plan.key_positions[number]
        cause = cells[position].cause if isinstance(cells[position], Unreadable) else "that cell is empty"
        message = f"this row has no `{self._plan.by}`, and so belongs to no case: {cause}"
        return InputError(message, self._plan.layouts[number].label, line, position + 1)

    def _many(self, cases: list[list[object]], warnings: list[Json]) -> list[Outcome]:
        if not cases:
            return []
        try:
            reply = self._ask("batch", "query", self._asking, cases)
        except (InputError, LimitError):
            return [self._alone(case, warnings) for case in cases]
        # A batch does not say which case may have earned a warning, so halves are tried until it stands alone.
        if set(reply["notices"]) - self._heard:
            if len(cases) > 1:
                middle = len(cases) // 2
                return self._many(cases[:middle], warnings) + self._many(cases[middle:], warnings)
            outcome = self._alone(cases[0], warnings)
            if outcome.answer != "error":
                self._heard.update(reply["notices"])
            return [outcome]
        values = iter(reply["values"].split("\n"))
        bindings = zip(*[values] * len(self.variables), strict=False)
        return [
            self._alone(case, warnings)
            if word == "general"
            else _NONE
            if word == "0"
            else Outcome("yes", list(islice(bindings, int(word))))
            if self.variables
            else Outcome(word)
            for case, word in zip(cases, reply["outcomes"].split(), strict=True)
        ]

    def _alone(self, case: list[object], warnings: list[Json]) -> Outcome:
        try:
            result = self._ask("case", "why" if self._plan.why else "query", self._asking, [case])
        except (InputError, LimitError) as error:
            return self._unexplained(case, error) if self._plan.why else _failed(error)
        warnings += [one for one in result.get("warnings", ()) if one not in self.warnings and one not in warnings]
        return self._outcome(case, result, _reasons(result) if self._plan.why else "")

    def _unexplained(self, case: list[object], failure: ParibusError) -> Outcome:
        """An explanation may fail where the answer does not."""
        try:
            result = self._ask("case", "query", self._asking, [case])
        except (InputError, LimitError) as error:
            return _failed(error)
        return self._outcome(case, result, f"no explanation: {failure.message}")

    def _outcome(self, case: list[object], result: Json, reason: str) -> Outcome:
        if result["status"] != "consistent":
            return Outcome("error", (), self._without_model(case, result["status"]))
        missing = tuple(result.get("missing", ()))
        if not self.variables:
            return Outcome(result["answer"], (), reason, missing)
        bindings = [tuple(binding[name] for name in self.variables) for binding in result["bindings"]]
        if any(is_open(value) for binding in bindings for value in binding):
            return Outcome("error", (), "an answer leaves a value open, which a cell cannot hold; use query", missing)
        return Outcome("yes" if bindings else "none", bindings, reason, missing)

    def _without_model(self, case: list[object], status: str) -> str:
        try:
            result = self._ask("case", "why", self._plan.options, [case])
        except (InputError, LimitError):
            return f"{status}: the rules have no model for this case"
        broken = _broken_constraint(result["steps"])
        reasons = _reasons(result) if self._plan.why or not broken else ""
        return f"{broken} {reasons}".strip() if broken else f"{status}: {reasons}"

    def _ask(self, step: str, question: str, values: Json, cases: list[list[object]]) -> Json:
        return table_request(self._session, step, values, question=question, tables=self._tables, case_rows=cases)


_NONE = Outcome("none")


def _failed(error: ParibusError) -> Outcome:
    return Outcome("error", (), place(error.file, error.line, error.column) + error.message)


def _broken_constraint(steps: Sequence[Json]) -> str:
    for step in steps:
        for child in (steps[number - 1] for number in step["children"] if step["kind"] == "statement"):
            if child["kind"] == "instance" and child["rule"].startswith(":-"):
                return f"{place(step.get('file'), step.get('line'))}this case breaks the constraint `{child['rule']}`."
    return ""


def _reasons(result: Json) -> str:
    text = _prose.paragraph(result, one_line=True)
    return text if len(text) <= _LONGEST_REASON else text[:_LONGEST_REASON] + "…"


def decide_with(judges: Sequence[Judge], cases: Sequence[Case]) -> Decided:
    warnings: list[Json] = []
    return Decided([judge.decide(cases, warnings) for judge in judges], warnings)


_judges: dict[str, list[Judge]] = {}
_preparing = threading.Lock()


def decide_packed(name: str, plan: bytes, cases: bytes) -> Decided:
    """What a worker runs. It depends on its arguments alone, so a lost batch can be run again anywhere."""
    with _preparing:
        if name not in _judges:
            if not plan:
                raise EngineError("a fault in Paribus, please report it: a worker was given no rules")
            unpacked: Plan = pickle.loads(plan)
            for old in list(_judges)[: 1 - _KEPT_PLANS]:
                del _judges[old]
            _judges[name] = [Judge(unpacked, book) for book in unpacked.books]
        judges = _judges[name]
    return decide_with(judges, pickle.loads(cases))
