"""One run of `decide`: from the tables to each case's outcomes, in order, wherever the batches are decided."""

from __future__ import annotations

import os
import pickle
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import ExitStack, closing
from functools import partial
from typing import Any

from .._errors import EngineError, InputError, ParibusError, ParibusWarning, SeenWarnings
from .._options import suggestion
from .._session import Session, empty_table_note, fact_sources
from .._tables import limits, table_request, whole_part
from .._tables.grid import folded
from .._tables.sources import Source, Tables, given_style
from .._tables.table import Column, Json, Table
from .batches import Decided, Judge, Outcome, Plan, RuleBook, decide_packed, decide_with
from .cases import Case, KeyedTable, cases
from .processes import Processes

_LARGEST_BATCH = 1000
_MOST_ROWS_IN_BATCH = 20_000
_LARGEST_EXPLAINED_BATCH = 50
_MOST_WARNINGS = 100  # Of a kind.
_QUESTION_OPTIONS = (
    "mode",
    "semantics",
    "engine",
    "time_limit",
    "max_atoms",
    "max_term_size",
    "max_memory",
    "strict",
    "no_warn",
)


class Run:
    """Making one checks the goal, the headers and the shared tables. Iterating it decides the cases."""

    def __init__(self, sessions: Sequence[Session], sources: Sequence[Source], values: Json) -> None:
        """The sessions have the rules, and perhaps the old ones. They are copied, and left as they are."""
        self._jobs, self._executor = values.get("jobs") or 1, values.get("executor")
        self.by: str = values["by"]
        memory = limits({"max_memory": values.get("max_memory")})
        inputs = [table_request(session, "inputs", memory)["tables"] for session in sessions]
        declared = [{one["name"]: [(name, kind) for name, kind in one["columns"]] for one in own} for own in inputs]
        tables = Tables(sources, _union(declared))
        self._keyed, shared = self._surveyed(tables, values)
        self.key_kind = _key_kind(tables.all, self.by)
        books = []
        for session, own in zip(sessions, declared, strict=True):
            image = table_request(session, "image", memory, without=[table.name for table in tables.all])["image"]
            parts = [part(own[name]) for name, part in shared if name in own]
            books.append(RuleBook(image, parts, [own.get(keyed.table.name) for keyed in self._keyed]))
        options = {key: values[key] for key in _QUESTION_OPTIONS if key in values}
        positions = [keyed.table.position(self.by) or 0 for keyed in self._keyed]
        layouts = [keyed.layout for keyed in self._keyed]
        goal = {"goal": values["goal"], "where": values.get("where")}
        facts = fact_sources(values.get("facts") or ())
        self._plan = Plan(books, layouts, positions, self.by, goal, bool(values.get("why")), options, facts)
        self._judges = [Judge(self._plan, book) for book in books]
        self.variables = self._judges[0].variables
        self.has_unknowns = any(judge.has_unknowns for judge in self._judges)
        self.notes = tables.notes() + _absent(inputs, tables.all)
        self.notes += [{"message": hint} for hint in self._judges[0].hints]
        self._warnings: list[Json] = []
        self._seen, self._kinds = SeenWarnings(), list[str]()
        self._hear([warning for judge in self._judges for warning in judge.warnings])
        self.row_count = sum(keyed.row_count for keyed in self._keyed)
        self.rows_done = self.cases_done = 0
        self._row_counts: deque[int] = deque()  # Of the batches that are under way.

    def _surveyed(self, tables: Tables, values: Json) -> tuple[list[KeyedTable], list[tuple[str, Any]]]:
        """The tables that have the key; and for the others, their names and how to get given columns of them."""
        style, kind = given_style(values), _key_kind(tables.all, self.by)
        if all(table.position(self.by) is None and not table.is_void for table in tables.all):
            hint = suggestion(self.by, [name for table in tables.all for name, _ in table.columns])
            raise InputError(f"no table has a column `{self.by}` to tell the cases apart{hint}")
        keyed, shared = [], []
        for table in tables.all:
            if table.position(self.by) is None:
                rows = list(table.rows())
                shared.append((table.name, partial(whole_part, table, table.survey(style, rows), rows=rows)))
            else:
                keyed.append(KeyedTable(table, self.by, kind, style))
        return keyed, shared

    @property
    def progress(self) -> str:
        return f"{self.cases_done:,} cases decided, {100 * self.rows_done // max(self.row_count, 1)}%"

    def take_warnings(self) -> list[Json]:
        """Those that are new since the last call."""
        taken, self._warnings = self._warnings, []
        return taken

    def _hear(self, warnings: list[Json]) -> None:
        for one in warnings:
            if self._kinds.count(one["kind"]) < _MOST_WARNINGS and self._seen.is_new(ParibusWarning(**one)):
                self._kinds.append(one["kind"])
                self._warnings.append(one)

    def batches(self) -> Generator[Iterator[tuple[str, *tuple[Outcome, ...]]], None, None]:
        """Each batch gives, for each case, its key and its outcome under each rule book."""
        with ExitStack() as stack:
            for batch, decided in self._decided(stack):
                self._hear(decided.warnings)
                self.cases_done += len(batch)
                self.rows_done += self._row_counts.popleft()
                yield zip([key for key, _ in batch], *decided.outcomes, strict=True)

    def _decided(self, stack: ExitStack) -> Iterator[tuple[list[Case], Decided]]:
        width = _width(self._executor, self._jobs)
        most = max((keyed.row_count for keyed in self._keyed), default=0)
        size = min(_LARGEST_EXPLAINED_BATCH if self._plan.why else _LARGEST_BATCH, most // (4 * width) + 1)
        batches = self._batched(size)
        if self._executor is None and self._jobs == 1:
            yield from ((batch, decide_with(self._judges, batch)) for batch in batches)
            return
        submit = self._submitter(stack, min(self._jobs, most))
        waiting: deque[tuple[list[Case], Any]] = deque()
        stack.callback(lambda: [future.cancel() for _, future in waiting])
        for batch in batches:
            waiting.append((batch, submit(pickle.dumps(batch))))
            if len(waiting) > 2 * width:
                yield _first(waiting)
        while waiting:
            yield _first(waiting)

    def _batched(self, size: int) -> Iterator[list[Case]]:
        batch: list[Case] = []
        row_count = 0
        for case in cases(self._keyed):
            batch.append(case)
            for _, rows in case[1]:
                row_count += len(rows)
            if len(batch) == size or row_count > _MOST_ROWS_IN_BATCH:
                self._row_counts.append(row_count)
                yield batch
                batch, row_count = [], 0
        if batch:
            self._row_counts.append(row_count)
            yield batch

    def _submitter(self, stack: ExitStack, jobs: int) -> Callable[[bytes], Any]:
        name, plan = os.urandom(16).hex(), pickle.dumps(self._plan)
        executor: Any = self._executor or stack.enter_context(closing(Processes(max(jobs, 1))))
        if not _is_dask(executor):
            return partial(executor.submit, decide_packed, name, plan)
        # The plan is a task, and not scattered data, so that the cluster can make it again after losing a worker.
        shared_plan = executor.submit(bytes, plan, pure=False)
        return partial(executor.submit, decide_packed, name, shared_plan, pure=False)


def _first(waiting: deque[tuple[list[Case], Any]]) -> tuple[list[Case], Decided]:
    batch, future = waiting[0]
    try:
        decided = future.result()
    except ParibusError:
        raise
    except Exception as error:
        raise EngineError(f"a batch of cases could not be decided: {type(error).__name__}: {error}") from error
    waiting.popleft()
    return batch, decided


def _is_dask(executor: object) -> bool:
    return hasattr(executor, "scheduler_info")


def _width(executor: Any, jobs: int) -> int:
    """How many batches can be decided at once."""
    if executor is None or isinstance(executor, Processes):
        return jobs
    return max(jobs, sum(executor.nthreads().values()) if _is_dask(executor) else os.cpu_count() or 1)


def _union(declared: Sequence[dict[str, list[Column]]]) -> dict[str, list[Column]]:
    names = dict.fromkeys(name for own in declared for name in own)
    return {name: list(dict.fromkeys(column for own in declared for column in own.get(name, ()))) for name in names}


def _key_kind(tables: Sequence[Table], by: str) -> str:
    kinds = (kind for table in tables for name, kind in table.columns if folded(name) == folded(by))
    return next(kinds, "name")


def _absent(inputs: Sequence[list[Json]], tables: Sequence[Table]) -> list[Json]:
    given = {table.name for table in tables}
    names = dict.fromkeys(one["name"] for own in inputs for one in own if not one["loaded"])
    return [empty_table_note(name) for name in names if name not in given]
