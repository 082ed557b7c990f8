"""Groups the rows of the tables into cases. Tables in the order of the key are never held in memory."""

from __future__ import annotations

import heapq
import operator
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import groupby
from typing import Any

from .._tables.cells import BadCellError, Style, converter, is_empty
from .._tables.grid import Row
from .._tables.table import Layout, Table

Parts = list[tuple[int, list[Row]]]  # The rows of each table, which its number stands for.
Case = tuple[str, Parts]  # The key is empty for a row that has none, which is a case by itself.
Rank = Callable[[str], Any]

# As text; and as numbers, which also suits p9 before p10.
_ORDERS: tuple[Rank, ...] = (str, lambda key: (len(key), key))


class KeyedTable:
    """A table that has the column of the key. Making one reads it through."""

    def __init__(self, table: Table, by: str, kind: str, style: Style) -> None:
        position = table.position(by)
        assert position is not None
        self.table, self._position = table, position
        self.orders = list(_ORDERS)  # Those that its keys keep to.
        self.row_count = 0
        self._last: list[str] = []
        self._key = key_reader(kind, style, Style())
        self.layout: Layout = table.survey(style, table.rows(), self._note_order)
        if kind in ("date", "decimal"):  # Only now is it known how these are written.
            self._key = key_reader(kind, style, self.layout.seen)
            self.orders, self.row_count, self._last = list(_ORDERS), 0, []
            table.survey(style, table.rows(), self._note_order)

    def _note_order(self, rows: list[Row]) -> None:
        self.row_count += len(rows)
        if self.orders:
            keys = self._last + [key for _, cells in rows if (key := self._key(cells[self._position]))]
            self._last = keys[-1:]
            self.orders = [order for order in self.orders if _ascending(list(map(order, keys)))]

    def groups(self, number: int) -> Iterator[tuple[str, int, list[Row]]]:
        """Each run of rows with one key."""
        read, position = self._key, self._position
        for key, rows in groupby(self.table.rows(), lambda row: read(row[1][position])):
            if key:
                yield key, number, list(rows)
            else:
                yield from ((key, number, [row]) for row in rows)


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
            return "" if is_empty(cell) else str(cell).strip().encode(errors="replace").decode()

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
    streams = [table.groups(number) for number, table in enumerate(tables)]
    order = next((order for order in _ORDERS if all(order in table.orders for table in tables)), None)
    return _gathered(streams) if order is None else _merged(streams, order)


def _merged(streams: list[Iterator[tuple[str, int, list[Row]]]], order: Rank) -> Iterator[Case]:
    current: str = ""
    parts: Parts = []
    keyless: list[Case] = []  # They wait for the case that they interrupt.
    for key, number, rows in heapq.merge(*streams, key=lambda group: order(group[0])):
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


def _gathered(streams: list[Iterator[tuple[str, int, list[Row]]]]) -> Iterator[Case]:
    found: dict[object, Case] = {}
    for stream in streams:
        for key, number, rows in stream:
            found.setdefault(key or object(), (key, []))[1].append((number, rows))
    yield from found.values()
