"""The table of decisions as CSV, TSV, JSON Lines or a workbook."""

from __future__ import annotations

import csv
import io
import json
import os
import re
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date
from decimal import Decimal
from typing import IO, Any

from .._errors import InputError

Rows = Sequence[Sequence[Any]]

_SHEET_ROWS = 1 << 20
_SHEET_DIGITS = 15
_FORMULA = re.compile(r"[\t\r]|\s*[-=+@＝＋－＠]").match
_NEEDS_CARE = re.compile(r'[-=+@＝＋－＠](?<![^\s,"E].)|[\t\r]').search  # Or a Decimal has an exponent.
_NEGATIVE_FRACTION = re.compile(r"-[0-9]+r[0-9]+").fullmatch
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def separated_text(rows: Rows, separator: str = ",") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(rows)
    if not _NEEDS_CARE(text.getvalue()):
        return text.getvalue()
    text = io.StringIO()
    # With CR in the line end, the writer quotes a cell that has one. That line end is then taken back.
    csv.writer(_LineEnds(text), delimiter=separator).writerows([_inert(cell) for cell in row] for row in rows)
    return text.getvalue()


class _LineEnds:
    def __init__(self, text: io.StringIO) -> None:
        self._text = text

    def write(self, line: str) -> None:
        self._text.write(line[:-2] + "\n")


def _inert(cell: Any) -> Any:
    """A leading apostrophe keeps a spreadsheet from running text as a formula."""
    if type(cell) is str:
        return "'" + cell if cell and _FORMULA(cell) and not _NEGATIVE_FRACTION(cell) else cell
    return format(cell, "f") if type(cell) is Decimal else cell


def _write_separated(separator: str) -> Callable[[IO[bytes], list[str], Iterable[Rows]], None]:
    def write(file: IO[bytes], header: list[str], batches: Iterable[Rows]) -> None:
        file.write(separated_text([header], separator).encode())
        for rows in batches:
            file.write(separated_text(rows, separator).encode())

    return write


def _write_json_lines(file: IO[bytes], header: list[str], batches: Iterable[Rows]) -> None:
    keys = list(map(_json_cell, header))
    for rows in batches:
        for row in rows:
            members = ", ".join(f"{key}: {_json_cell(cell)}" for key, cell in zip(keys, row, strict=True))
            file.write(f"{{{members}}}\n".encode())


def _json_cell(cell: Any) -> str:
    if isinstance(cell, Decimal):
        return format(cell, "f")
    return json.dumps(cell.isoformat() if isinstance(cell, date) else cell, ensure_ascii=False)


def _write_workbook(file: IO[bytes], header: list[str], batches: Iterable[Rows]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet("decisions")

    def typed(cell: Any) -> Any:
        if isinstance(cell, Decimal | int) and len(Decimal(cell).as_tuple().digits) > _SHEET_DIGITS:
            cell = format(Decimal(cell), "f")  # A spreadsheet would round it.
        elif isinstance(cell, date) and cell.year < 1900:
            cell = cell.isoformat()
        if not isinstance(cell, str):
            return cell
        text = WriteOnlyCell(sheet, _NOT_IN_XML.sub("\ufffd", cell))
        text.data_type = "s"
        return text if cell else None

    try:
        sheet.append(list(map(typed, header)))
        for count, row in enumerate((row for rows in batches for row in rows), 2):
            if count > _SHEET_ROWS:
                raise InputError(f"a sheet holds {_SHEET_ROWS:,} rows, and there are more; write a .csv file")
            sheet.append(list(map(typed, row)))
    except BaseException:
        sheet.close()
        raise
    book.save(file)


def writer(path: str) -> Callable[[IO[bytes], list[str], Iterable[Rows]], None]:
    """The one for the suffix."""
    suffix = os.path.splitext(path)[1].lower()
    if suffix in (".xls", ".ods", ".json", ".parquet", ".sqlite", ".db", ".lp", ".pl"):
        raise InputError(f"cannot write a {suffix} file; the formats are .csv, .tsv, .jsonl and .xlsx")
    if suffix == ".xlsx":
        from importlib.util import find_spec

        if not find_spec("openpyxl"):
            raise InputError("writing a workbook needs openpyxl: pip install 'paribus[xlsx]'")
        return _write_workbook
    if suffix in (".jsonl", ".ndjson"):
        return _write_json_lines
    return _write_separated("\t" if suffix == ".tsv" else ",")


@contextmanager
def replacing(path: str) -> Iterator[IO[bytes]]:
    """A new file, which takes the place of `path` only if all goes well. A pipe or a device is written to."""
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".paribus-{os.urandom(6).hex()}.part")
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            with open(path, "wb") as file:
                yield file
            return
        if os.path.exists(target) and not os.access(target, os.W_OK):
            raise InputError(f"cannot write {path}: Permission denied")
        with open(draft, "xb") as file:
            with suppress(FileNotFoundError):
                shutil.copymode(target, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    finally:
        with suppress(OSError):
            os.unlink(draft)
