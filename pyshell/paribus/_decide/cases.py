"""Groups the rows of the tables into cases. Tables in the order of the key are never held in memory."""

from __future__ import annotations

import heapq
import operator
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from .._tables.cells import BadCellError, Style, Unreadable, converter
from .._tables.grid import Row
from .._tables.table import Layout, Table

Parts = list[tuple[int, list[Row]]]  # The rows of each table, which its number stands for.
Case = tuple[str, Parts]  # The key is empty for a row that has none, which is a case by itself.
Group = tuple[int, str, int, list[Row]]  # The key's length if that counts, the key, the table and its rows.


class KeyedTable:
    """A table that has the column of the key. Making one reads it through."""

    def __init__(self, table: Table, by: str, kind: str, style: Style) -> None:
        position = table.position(by)
        assert position is not None
        self.table, self._position = table, position
        self.in_text_order = self.in_length_order = True  # The second is that of numbers, and of p9 before p10.
        self.row_count = 0
        self._last: list[str] = []
        self._key = key_reader(kind, style, Style())
        self.layout: Layout = table.survey(style, table.rows(), self._note_order)
        if kind in ("date", "decimal"):  # Only now is it known how these are written.
            self._key = key_reader(kind, style, self.layout.seen)
            self.in_text_order, self.in_length_order, self.row_count, self._last = True, True, 0, []
            table.survey(style, table.rows(), self._note_order)

    def _note_order(self, rows: list[Row]) -> None:
        self.row_count += len(rows)
        if self.in_text_order or self.in_length_order:
            keys = self._last + [key for _, cells in rows if (key := self._key(cells[self._position]))]
            self._last = keys[-1:]
            self.in_text_order &= _ascending(keys)
            self.in_length_order &= _ascending(list(zip(map(len, keys), keys, strict=True)))

    def groups(self, number: int, by_length: bool) -> Iterator[Group]:
        """Each run of rows with one key."""
        read, position = self._key, self._position
        current, rows = "", list[Row]()
        for row in self.table.rows():
            key = read(row[1][position])
            if key and key == current:
                rows.append(row)
                continue
            if rows:
                yield by_length and len(current), current, number, rows
            current, rows = key, [row]
        if rows:
            yield by_length and len(current), current, number, rows


def _ascending(ranks: list[Any]) -> bool:
    return all(map(operator.le, ranks, ranks[1:]))


def key_reader(kind: str, given: Style, seen: Style) -> Callable[[Any], str]:
    """Its result is one spelling for equal values, so that 007 and 7 are one case if the key is an integer."""
    convert = converter(kind, given, seen)

    def read(cell: Any) -> str:
        if kind == "name" and type(cell) is str and cell.isascii():
            return cell.strip()
        try:
            return _spelling(kind, convert(cell))
        except BadCellError:
            return "" if isinstance(cell, Unreadable) else str(cell).strip().encode(errors="replace").decode()

    return read


def _spelling(kind: str, value: Any) -> str:
    if value is None:
        return ""
    if kind == "date":
        return f"{value // 10000:04}-{value // 100 % 100:02}-{value % 100:02}"
    if kind == "boolean":
        return "yes" if value else "no"
    if isinstance(value, list):
        exact = Fraction(*value)
        decimal = Decimal(exact.numerator) / exact.denominator
        return format(decimal, "f") if decimal == exact else f"{exact.numerator}r{exact.denominator}"
    return str(value)


def cases(tables: Sequence[KeyedTable]) -> Iterator[Case]:
    """In the order of the key if all the tables are, and otherwise as they first appear."""
    by_length = all(table.in_length_order for table in tables)
    streams = [table.groups(number, by_length) for number, table in enumerate(tables)]
    return _merged(streams) if by_length or all(table.in_text_order for table in tables) else _gathered(streams)


def _merged(streams: list[Iterator[Group]]) -> Iterator[Case]:
    current = ""
    parts: Parts = []
    keyless: list[Case] = []  # They wait for the case that they interrupt.
    for _, key, number, rows in heapq.merge(*streams):
        if not key:
            keyless.append((key, [(number, rows)]))
        elif key == current:
            parts.append((number, rows))
        else:
            if parts:
                yield current, parts
            if keyless:
                yield from keyless
                keyless = []
            current, parts = key, [(number, rows)]
    if parts:
        yield current, parts
    yield from keyless


def _gathered(streams: list[Iterator[Group]]) -> Iterator[Case]:
    found: dict[object, Case] = {}
    for stream in streams:
        for _, key, number, rows in stream:
            found.setdefault(key or object(), (key, []))[1].append((number, rows))
    yield from found.values()
