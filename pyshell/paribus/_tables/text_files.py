"""CSV, TSV and JSON Lines, in the encodings that programs may have."""

from __future__ import annotations

import codecs
import csv
import io
import json
import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import partial
from typing import Any, BinaryIO

from .._errors import InputError
from .cells import Unreadable
from .grid import Grid, Row, record_grid

Opener = Callable[[], BinaryIO]

_BLOCK = 1 << 20
_SEPARATORS = ",;\t|"
_WIDE_STARTS = (  # Without a byte-order mark, the zero bytes of the first character tell.
    (rb"\xff\xfe\0\0|[^\0]\0\0\0", "utf-32-le"),
    (rb"\0\0\xfe\xff|\0\0\0[^\0]", "utf-32-be"),
    (rb"\xff\xfe|[^\0]\0", "utf-16-le"),
    (rb"\xfe\xff|\0[^\0]", "utf-16-be"),
)
_decode_json = json.JSONDecoder(parse_float=Decimal, parse_constant=str).decode


class TextFile:
    def __init__(self, label: str, opener: Opener) -> None:
        self.label = label
        self.first_legacy_line: int | None = None  # The first that is not UTF-8, once it has been read.
        self._opener = opener
        with opener() as file:
            start = file.read(4)
        self._encoding = next((name for mark, name in _WIDE_STARTS if re.match(mark, start)), "utf-8")
        self._plain = self._is_plain()

    def _is_plain(self) -> bool:
        """Whether the lines after the first can be taken as they are decoded."""
        decoder = codecs.getincrementaldecoder(self._encoding)()
        plain, skip = True, 1
        with self._opener() as file:
            try:
                while block := file.read(_BLOCK):
                    text = "\0" if self._encoding == "utf-8" and b"\0" in block else decoder.decode(block)
                    if "\0" in text:
                        raise InputError("this is not a text file, a workbook or a SQLite file", self.label)
                    plain &= "\x1a" not in text and "\r\r\n" not in text and text.find("\ufeff", skip) < 0
                    skip = 0
                decoder.decode(b"", final=True)
            except UnicodeDecodeError:
                if self._encoding != "utf-8":
                    message = f"the file starts as {self._encoding[:6].upper()}, but is damaged; save it as UTF-8"
                    raise InputError(message, self.label) from None
                return False
        return plain

    def lines(self) -> Iterator[str]:
        if not self._plain:
            yield from self._mended_lines()
            return
        with io.TextIOWrapper(self._opener(), self._encoding) as file:
            yield file.readline().lstrip("\ufeff")
            yield from file

    def _mended_lines(self) -> Iterator[str]:
        """Each line is judged alone, since pasting puts both encodings into one file."""
        narrow = self._encoding == "utf-8"
        with io.TextIOWrapper(self._opener(), "latin-1" if narrow else self._encoding, newline="") as file:
            number, previous = 0, ""
            for line in file:
                doubled, previous = line == "\r\n" and previous.endswith("\r"), line
                if not doubled:
                    number += 1
                    text = self._decoded(line.encode("latin-1"), number) if narrow else line
                    yield text.lstrip("\ufeff").rstrip("\r\n\x1a") + "\n"

    def _decoded(self, line: bytes, number: int) -> str:
        try:
            return line.decode()
        except UnicodeDecodeError:
            self.first_legacy_line = self.first_legacy_line or number
        try:
            return line.decode("cp1252")
        except UnicodeDecodeError:
            message = "this line is neither UTF-8 nor Windows-1252; save the file as UTF-8"
            raise InputError(message, self.label, number) from None

    def first_character(self) -> str:
        return next((line.lstrip()[0] for line in self.lines() if line.strip()), "")


def separated_grids(name: str, file: TextFile) -> list[Grid]:
    """A reading for each separator. The header will show which is right."""
    return [Grid(name, file.label, partial(_separated_rows, file, mark), mark, titled=True) for mark in _SEPARATORS]


def _separated_rows(file: TextFile, separator: str) -> Iterator[Row]:
    reader = csv.reader(file.lines(), delimiter=separator, skipinitialspace=True, strict=True)
    again = enumerate(file.lines(), 1)
    line = 1
    while True:
        try:
            for cells in reader:
                yield line, cells
                line = reader.line_num + 1
            return
        except csv.Error as error:
            # Within one line, a stray quotation mark cannot have swallowed other rows.
            text = next(text for number, text in again if number == line)
            if reader.line_num > line or not (cells := _loose_cells(text, separator)):
                raise InputError(_csv_trouble(str(error)), file.label, line) from None
        yield line, cells
        line += 1


def _loose_cells(text: str, separator: str) -> list[str]:
    """As a spreadsheet reads a line in which text follows a closing quotation mark. Empty if one stays open."""
    reader = csv.reader([text, ""], delimiter=separator, skipinitialspace=True)
    try:
        cells = next(reader)
    except csv.Error:
        return []
    return cells if reader.line_num == 1 else []


def _csv_trouble(error: str) -> str:
    if "field limit" in error:
        return f"a cell has over {csv.field_size_limit():,} characters, or its quotation mark is never closed"
    if "end of data" in error:
        return "a quotation mark in this row is never closed"
    return 'a quotation mark in this row is not closed at the end of its cell; within a quoted cell, write " as ""'


def json_grid(name: str, file: TextFile) -> Grid:
    if file.first_character() != "[":
        return record_grid(name, file.label, partial(_json_lines, file))
    records = _json_value("".join(file.lines()), file.label, 1)
    return record_grid(name, file.label, lambda: enumerate(records, 1))


def _json_lines(file: TextFile) -> Iterator[tuple[int, Any]]:
    for number, line in enumerate(file.lines(), 1):
        if text := line.rstrip():
            try:
                yield number, _json_value(text, file.label, number)
            except InputError as error:
                yield number, Unreadable(error.message, whole_row=True)


def _json_value(text: str, label: str, line: int) -> Any:
    try:
        return _decode_json(text)
    except json.JSONDecodeError as error:
        message = f"this is not JSON with an object on each line: {error.msg[0].lower()}{error.msg[1:]}"
        raise InputError(message, label, line + error.lineno - 1, error.colno) from None
    except (ValueError, ArithmeticError, RecursionError):
        raise InputError("a value is too long or too deeply nested", label, line) from None
