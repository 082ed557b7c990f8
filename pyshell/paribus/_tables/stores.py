"""Tables whose cells have types of their own: SQLite files, workbooks and data frames."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from decimal import Decimal
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

from .._errors import InputError
from .cells import Unreadable
from .grid import Grid, Row
from .text_files import Opener

_UNCALCULATED = Unreadable("the result of its formula was not saved; open the workbook in a spreadsheet and save it")


def sqlite_grids(path: str) -> list[Grid]:
    listing = "select name from sqlite_master where type in ('table', 'view')"
    with _database(path) as database:
        names = [name for (name,) in database.execute(listing)]
    return [Grid(name, f"{path}[{name}]", partial(_sqlite_rows, path, name)) for name in names]


@contextmanager
def _database(path: str) -> Iterator[Any]:
    import sqlite3

    address = Path(path).resolve().as_uri() + "?mode=ro"
    try:
        with closing(sqlite3.connect(address, uri=True, check_same_thread=False)) as database:
            yield database
    except sqlite3.Error as error:
        raise InputError(f"cannot read the SQLite file: {error}", path) from None


def _sqlite_rows(path: str, name: str) -> Iterator[Row]:
    with _database(path) as database:
        cursor = database.execute('select * from "{}"'.format(name.replace('"', '""')))
        yield 0, [column[0] for column in cursor.description]
        yield from enumerate(cursor, 1)


def workbook_grids(label: str, opener: Opener) -> list[Grid]:
    with _workbook(label, opener, results=True) as book:
        names = [sheet.title for sheet in book.worksheets]
    return [Grid(name, f"{label}[{name}]", partial(_sheet_rows, label, opener, name), titled=True) for name in names]


@contextmanager
def _workbook(label: str, opener: Opener, *, results: bool) -> Iterator[Any]:
    try:
        from openpyxl import load_workbook
    except ImportError:
        raise InputError("reading a workbook needs openpyxl: pip install 'paribus[xlsx]'", label) from None
    with opener() as file:
        try:
            with warnings.catch_warnings(action="ignore"):  # They are about styles and extensions.
                book = load_workbook(file, read_only=True, data_only=results, keep_links=False)
            with closing(book):
                yield book
        except InputError:
            raise
        except Exception as error:  # A damaged file can make the library raise anything.
            raise InputError(f"cannot read this as an .xlsx workbook: {error}", label) from None


def _sheet_rows(label: str, opener: Opener, name: str) -> Iterator[Row]:
    """The library gives either formulas or their results, and a missing result must not pass for an empty cell."""
    results = enumerate(_sheet_cells(label, opener, name, results=True), 1)
    for line, cells in enumerate(_sheet_cells(label, opener, name, results=False), 1):
        if any(cell.data_type == "f" for cell in cells):
            saved = next(row for number, row in results if number == line)
            yield (
                line,
                [
                    _result(result) if cell.data_type == "f" else _value(cell)
                    for cell, result in zip(cells, saved, strict=True)
                ],
            )
        else:
            yield line, list(map(_value, cells))


def _sheet_cells(label: str, opener: Opener, name: str, *, results: bool) -> Iterator[Any]:
    with _workbook(label, opener, results=results) as book:
        sheet = book[name]
        sheet.reset_dimensions()  # Some programs state them wrongly.
        yield from sheet.iter_rows()


def _result(cell: Any) -> Any:
    return _UNCALCULATED if cell.value is None and cell.data_type != "str" else _value(cell)


def _value(cell: Any) -> Any:
    if cell.data_type == "e":
        return Unreadable(f"it has the spreadsheet's error {cell.value}")
    if isinstance(cell.value, float) and not cell.value.is_integer():
        return Decimal(f"{cell.value:.15g}")  # The digits that a spreadsheet shows.
    return cell.value


def is_frame(source: object) -> bool:
    return any(kind.__name__ in ("DataFrame", "LazyFrame") for kind in type(source).__mro__)


def frame_grid(name: str, frame: Any) -> Grid:
    """A pandas or Polars frame, known by its methods, so that neither is imported."""
    if hasattr(frame, "iloc"):
        return Grid(name, f"<{name}>", partial(_pandas_rows, frame))
    return Grid(name, f"<{name}>", partial(_polars_rows, frame.collect() if hasattr(frame, "collect") else frame))


def _pandas_rows(frame: Any) -> Iterator[Row]:
    levels = [level for level in frame.index.names if level is not None and level not in frame.columns]
    columns = [*map(frame.index.get_level_values, levels), *(column for _, column in frame.items())]
    yield 0, [*levels, *frame.columns]
    yield from zip(count(1), zip(*map(_pandas_cells, columns), strict=True), strict=False)


def _pandas_cells(column: Any) -> Iterable[Any]:
    cells = column
    if str(column.dtype).lower().startswith(("float32", "float16")):  # Widening would add digits.
        cells = (Decimal(str(cell)) for cell in column.to_numpy(dtype=str(column.dtype).lower()[:7], na_value=0))
    return (None if missing else cell for cell, missing in zip(cells, column.isna(), strict=True))


def _polars_rows(frame: Any) -> Iterator[Row]:
    narrow = [column.cast(str).cast(float) for column in frame.get_columns() if str(column.dtype) == "Float32"]
    yield 0, frame.columns
    yield from enumerate(frame.with_columns(narrow).iter_rows(), 1)
