"""A grid with its header found: the rows below it, cut down to the columns that are wanted."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice
from typing import Any, NamedTuple

from .._errors import InputError
from .._options import suggestion
from .cells import (
    EXPECTED,
    BadCellError,
    Style,
    Unreadable,
    converter,
    evident_marks,
    evident_orders,
    is_empty,
    plain_column,
)
from .grid import Grid, Row, folded

Json = dict[str, Any]
Column = tuple[str, str]  # Its name in an #input, and its type.

_HEADER_WITHIN = 100
_CHUNK = 2000
_TOTAL = re.compile(r"(grand )?totals?:?|sum:?|summe|gesamt", re.IGNORECASE).fullmatch


class Layout(NamedTuple):
    """All that it takes to make values of a table's rows, in whichever process that happens."""

    table: str
    label: str
    header: Sequence[str]
    positions: Mapping[str, int]  # By a column's name, its place in the header.
    given: Style
    seen: Style

    def description(self, columns: Sequence[Column]) -> Json:
        return {"table": self.table, "file": self.label, "columns": columns}

    def converted(self, columns: Sequence[Column], rows: Sequence[Row]) -> tuple[list[Any], dict[int, InputError]]:
        """For each row, its line and a value for each of the columns. Also the first fault of each bad row."""
        width = len(self.header)
        faults = {index: self._too_long(row) for index, row in enumerate(rows) if len(row[1]) > width}
        values: list[Sequence[Any]] = [[line for line, _ in rows]]
        for column in columns:
            position = self.positions[column[0]]
            cells = [row[1][position] for row in rows]
            values.append(plain_column(column[1], cells, self.given, self.seen) or self._each(column, rows, faults))
        return list(zip(*values, strict=True)), faults

    def _each(self, column: Column, rows: Sequence[Row], faults: dict[int, InputError]) -> list[Any]:
        name, kind = column
        convert, position = converter(kind, self.given, self.seen), self.positions[name]
        values = []
        for index, (line, cells) in enumerate(rows):
            try:
                values.append(convert(cells[position]))
            except BadCellError as error:
                message = _complaint(column, cells[position], error)
                faults.setdefault(index, InputError(message, self.label, line, position + 1))
                values.append(None)
        return values

    def _too_long(self, row: Row) -> InputError:
        width = len(self.header)
        message = f"this row has {len(row[1])} cells and the header {width}; quote a cell that has the separator"
        return InputError(message, self.label, row[0], width + 1)


def _complaint(column: Column, cell: Any, error: BadCellError) -> str:
    if isinstance(cell, Unreadable) and cell.whole_row:
        return cell.cause
    found = "" if isinstance(cell, Unreadable) else f", not `{_excerpt(cell)}`"
    return ": ".join([f"the column `{column[0]}` takes {EXPECTED[column[1]]}{found}", *error.args])


def _excerpt(cell: Any) -> str:
    text = "".join(char if char.isprintable() else " " for char in str(cell).strip()[:61])
    return text if len(text) <= 60 else text[:57] + "..."


class Table:
    def __init__(self, name: str, source: str, readings: Sequence[Grid], columns: Sequence[Column]) -> None:
        """`source` tells it from other files of the same table. Of several readings, the one that fits is taken."""
        self.name, self.source, self.columns = name, source, columns
        self._grid, self._header_line, self._header = _best_header(readings, [column for column, _ in columns])
        self.label = self._grid.label
        self.totals_line: int | None = None
        self.is_void = not self._header
        if self.is_void and self._grid.titled:
            raise InputError("this is empty, and has not even a header", self.label)
        if self.is_void:
            self._header = list(dict.fromkeys(column for column, _ in columns))
        self._positions = {column: self._required(column) for column, _ in columns}

    def position(self, column: str) -> int | None:
        places = [place for place, cell in enumerate(self._header) if folded(cell) == folded(column)]
        exact = [place for place in places if self._header[place] == column]
        if len(exact or places) > 1:
            raise InputError(f"the header has `{column}` twice", self.label, self._header_line or None, places[1] + 1)
        return (exact or places)[0] if places else None

    def _required(self, column: str) -> int:
        place = self.position(column)
        if place is None:
            names = [_excerpt(cell) for cell in self._header if cell]
            hint = suggestion(column, names) or f"; its header has {', '.join(names[:12])}"
            message = f"the table `{self.name}` has no column `{column}`{hint}"
            raise InputError(message, self.label, self._header_line or None)
        return place

    def rows(self) -> Iterator[Row]:
        """Each has a cell for each column of the header, and more only if something stands beyond those."""
        header, width, titled = self._header, len(self._header), self._grid.titled
        rows = self._grid.rows()
        next((line for line, _ in rows if line == self._header_line), None)
        for line, cells in rows:
            if len(cells) != width:
                cells = _fitted(cells, width)
            first = cells[0]
            if type(first) is not str or not first.strip():
                if all(map(is_empty, cells)):
                    continue
            elif titled and first == header[0] and list(cells) == header and width > 1:  # Files joined end to end.
                continue
            if line != self.totals_line:
                yield line, cells

    def survey(self, given: Style, rows: Iterable[Row], also: Callable[[list[Row]], None] | None = None) -> Layout:
        """Reads all the rows for what they show of the table's habits. `also` sees them too, a list at a time."""
        orders: set[str] = set()
        marks: set[str] = set()
        remaining, last = iter(rows), None
        while chunk := list(islice(remaining, _CHUNK)):
            if last and also:
                also([last])
            last = chunk[-1]
            for name, kind in self.columns:
                position = self._positions[name]
                if kind == "date":
                    orders |= evident_orders([cells[position] for _, cells in chunk])
                elif kind in ("integer", "decimal"):
                    marks = evident_marks([cells[position] for _, cells in chunk], marks)
            if also:
                also(chunk[:-1])
        points_usual = self._grid.separator != ";" and marks != {","}
        seen = Style(_only(orders), _only(marks), points_usual)
        layout = Layout(self.name, self.label, self._header, self._positions, given, seen)
        if last and self._has_totals(last, layout):
            self.totals_line = last[0]
        elif last and also:
            also([last])
        return layout

    def _has_totals(self, last: Row, layout: Layout) -> bool:
        """A name is not enough: the numbers must add up."""
        if not self._grid.titled or not any(isinstance(cell, str) and _TOTAL(cell.strip()) for cell in last[1]):
            return False
        for position in range(len(self._header)):
            number = converter("decimal", layout.given, layout.seen)
            try:
                total = _fraction(number(last[1][position]))
                parts = (_fraction(number(cells[position])) for line, cells in self.rows() if line != last[0])
                first, second = next(parts, None), next(parts, None)
                if total and first is not None and second is not None and first + second + sum(parts) == total:
                    return True
            except BadCellError:
                continue
        return False


def _fraction(number: Any) -> Fraction:
    return Fraction(*number) if isinstance(number, list) else Fraction(number or 0)


def _only(found: set[str]) -> str | None:
    return next(iter(found)) if len(found) == 1 else None


def _fitted(cells: Sequence[Any], width: int) -> list[Any]:
    kept = list(cells)
    while len(kept) > width and is_empty(kept[-1]):
        kept.pop()
    return kept + [None] * (width - len(kept))


def _best_header(readings: Sequence[Grid], wanted: Sequence[str]) -> tuple[Grid, int, list[str]]:
    """The first row that names the most of the wanted columns. A table with no rows at all has an empty header."""
    names = set(map(folded, wanted))
    best: tuple[Grid, int, list[str]] = (readings[0], 0, [])
    best_score, failure = (-1, False, 0), None
    for grid in readings:
        try:
            for line, cells in islice(grid.rows(), _HEADER_WITHIN if grid.titled else 1):
                header = ["" if is_empty(cell) else str(cell).strip() for cell in cells]
                found = len(names.intersection(map(folded, header)))
                score = (found, len(header) > 1, -line)
                if any(header) and score > best_score:
                    best, best_score = (grid, line, header), score
                # A title can be the name of a column too, but it stands alone in its row.
                if found == len(names) and (len(header) > 1 or not grid.separator):
                    break
        except InputError as error:
            failure = failure or error
    if failure and best_score[0] <= 0:
        raise failure
    return best
