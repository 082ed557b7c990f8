"""Reads tables for `#input`. Python makes typed values of the cells, and kb/tables.pl makes facts of those."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from .._bridge import request
from .._session import Session
from .grid import Row
from .sources import Declared, Source, Tables, command_sources, given_style, python_sources
from .table import Column, Json, Layout, Table

__all__ = ["command_sources", "load_data", "load_sources", "python_sources"]

_LIMITS = ("time_limit", "deadline", "max_memory")


def load_data(session: Session, words: Iterable[str], values: Json) -> list[Json]:
    """Loads each FILE or TABLE=FILE, and returns the notes. A source that was loaded before is replaced."""
    return load_sources(session, command_sources(words), values)


def load_sources(session: Session, sources: Sequence[Source], values: Json) -> list[Json]:
    parts, notes = read_sources(session, sources, values)
    table_request(session, "load", limits(values), parts=parts)
    return notes


def read_sources(session: Session, sources: Sequence[Source], values: Json) -> tuple[list[Json], list[Json]]:
    """The tables as Prolog takes them, and the notes."""
    style = given_style(values)
    tables = Tables(sources, declarations(session, values))
    parts = []
    for table in tables.all:
        rows = list(table.rows())
        parts.append(whole_part(table, table.survey(style, rows), table.columns, rows))
    return parts, tables.notes()


def whole_part(table: Table, layout: Layout, columns: Sequence[Column], rows: Iterable[Row]) -> Json:
    converted, faults = layout.converted(columns, [row for row in rows if row[0] != table.totals_line])
    if faults:
        raise faults[min(faults)]
    return {**layout.description(columns), "source": table.source, "table_rows": converted}


def declarations(session: Session, values: Json) -> Declared:
    tables = table_request(session, "inputs", limits(values))["tables"]
    return {table["name"]: [(name, kind) for name, kind in table["columns"]] for table in tables}


def limits(values: Json) -> Json:
    return {key: values[key] for key in _LIMITS if key in values}


def table_request(session: Session, step: str, values: Json, **more: Any) -> Json:
    """Asks doors/table_requests.pl."""
    return request({**session._message("tables", values), "step": step, **more})
