"""From what a user gives as data to the tables that the `#input` statements name."""

from __future__ import annotations

import io
import os
import stat
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, BinaryIO

from .._errors import InputError
from .._options import alternatives
from .cells import Style
from .grid import Grid, folded, record_grid
from .stores import frame_grid, is_frame, sqlite_grids, workbook_grids
from .table import Column, Json, Table
from .text_files import Opener, TextFile, json_grid, separated_grids

Declared = Mapping[str, Sequence[Column]]  # By table.
Source = tuple[str | None, Any]  # The table, if the user named it, and a path, a frame or records.

_OTHER_FORMATS = {b"\xd0\xcf\x11\xe0": "an .xls or a locked workbook", b"PAR1": "a Parquet file", b"\x1f\x8b": "packed"}


def command_sources(words: Iterable[str]) -> list[Source]:
    """For the values of --data, each FILE or TABLE=FILE."""
    sources: list[Source] = []
    for word in words:
        table, equals, path = word.partition("=")
        sources.append((table, path) if equals and not os.path.exists(word) else (None, word))
    return sources


def python_sources(data: Any) -> list[Source]:
    """For a path, a mapping from tables to their data, or a list of those."""
    if isinstance(data, Mapping):
        return [(str(table), one) for table, source in data.items() for one in _each(source)]
    if _is_path(data) or is_frame(data):
        return [(None, data)]
    if not isinstance(data, Iterable) or isinstance(data, bytes):
        raise TypeError(f"data is a path, a data frame, dicts or a mapping of tables, not {type(data).__name__}")
    items = list(data)
    if all(_is_path(item) or _names_tables(item) for item in items):
        return [source for item in items for source in python_sources(item)]
    return [(None, items)]


def _is_path(source: object) -> bool:
    return isinstance(source, str | os.PathLike)


def _names_tables(item: object) -> bool:
    return isinstance(item, Mapping) and any(is_frame(value) or isinstance(value, list) for value in item.values())


def _each(source: Any) -> list[Any]:
    several = isinstance(source, list | tuple) and source and all(_is_path(one) or is_frame(one) for one in source)
    return list(source) if several else [source]


def given_style(values: Json) -> Style:
    for key, choices in (("dates", ("dmy", "mdy")), ("decimal_mark", (".", ","))):
        if values.get(key) not in (None, *choices):
            raise InputError(f"{key} is `{choices[0]}` or `{choices[1]}`, not `{values[key]}`")
    return Style(values.get("dates"), values.get("decimal_mark"))


class Tables:
    """The tables of some sources, in the order given."""

    def __init__(self, sources: Sequence[Source], declared: Declared) -> None:
        self._declared = declared
        self._texts: list[TextFile] = []
        found: dict[tuple[str, str], Table] = {}
        for name, source in sources:
            if _is_path(source):
                tables = list(self._file_tables(name, os.fspath(source)))
            else:
                table = self._declared_name(name or self._only_table(), None)
                tables = [self._object_table(table, source, sum(table == known for known, _ in found))]
            found |= {(table.name, table.source): table for table in tables}
        self.all = list(found.values())

    def notes(self) -> list[Json]:
        """What was guessed, once the tables have been surveyed."""
        legacy = "this line is not UTF-8, and is read as Windows-1252"
        totals = "this row has the totals of those above it, and is left out"
        notes = [(legacy, text.label, text.first_legacy_line) for text in self._texts]
        notes += [(totals, table.label, table.totals_line) for table in self.all]
        return [{"message": message, "file": file, "line": line} for message, file, line in notes if line]

    def _only_table(self) -> str:
        if len(self._declared) > 1:
            raise InputError(f"say which table this is, as in {{{next(iter(self._declared))!r}: rows}}")
        return next(iter(self._declared), "")

    def _matches(self, name: str) -> list[str]:
        return [name] if name in self._declared else [one for one in self._declared if folded(one) == folded(name)]

    def _declared_name(self, name: str, file: str | None) -> str:
        for table in self._matches(name):
            return table
        if not self._declared:
            raise InputError("the program has no #input, which says what facts a table gives", file)
        names = alternatives([f"`{table}`" for table in self._declared])
        advice = "; name the file's table with TABLE=FILE" if file else ""
        raise InputError(f"no #input reads a table `{name}`, only {names}{advice}", file)

    def _table(self, name: str, source: str, readings: Sequence[Grid]) -> Table:
        return Table(name, source, readings, self._declared[name])

    def _object_table(self, name: str, source: Any, earlier: int) -> Table:
        title = f"{name} {earlier + 1}" if earlier else name
        if is_frame(source):
            grid = frame_grid(title, source)
        elif isinstance(source, Iterable) and not isinstance(source, Mapping | bytes):
            records = list(source)
            grid = record_grid(title, f"<{title}>", lambda: enumerate(records, 1))
        else:
            raise TypeError(f"a table is a path, a data frame or an iterable of dicts, not {type(source).__name__}")
        return self._table(name, grid.label, [grid])

    def _file_tables(self, name: str | None, path: str) -> Iterator[Table]:
        path = os.path.expanduser(path)
        opener, identity, stem = _opener(path), os.path.realpath(path), Path(path).stem
        with opener() as file:
            start = file.read(16)
        for mark, kind in _OTHER_FORMATS.items():
            if start.startswith(mark) and not start.decode("latin-1").isprintable():
                raise InputError(f"this is {kind}; save it as CSV or .xlsx", path)
        if start == b"SQLite format 3\0":
            yield from self._inner_tables(name, stem, path, sqlite_grids(path))
        elif start.startswith(b"PK\3\4"):
            yield from self._inner_tables(name, stem, path, workbook_grids(path, opener))
        else:
            table = self._declared_name(name or (self._only_table() if path == "-" else stem), path)
            text = TextFile(path, opener)
            self._texts.append(text)
            is_json = Path(path).suffix.lower() in (".jsonl", ".ndjson", ".json") or text.first_character() == "{"
            yield self._table(table, identity, [json_grid(table, text)] if is_json else separated_grids(table, text))

    def _inner_tables(self, name: str | None, stem: str, path: str, grids: list[Grid]) -> list[Table]:
        """The sheets or tables that have declared names. Failing that, the file is one table, like any other."""
        identity = os.path.realpath(path)
        wanted = [self._declared_name(name, path)] if name else self._declared
        named = [(table, grid) for grid in grids for table in self._matches(grid.name) if table in wanted]
        if named:
            return [self._table(table, f"{identity}[{grid.name}]", [grid]) for table, grid in named]
        listing = ", ".join(f"`{grid.name}`" for grid in grids) or "no table"
        if not name and not self._matches(stem) and self._declared:
            names = alternatives([f"`{table}`" for table in self._declared])
            raise InputError(f"the file has {listing}, but the inputs read {names}; name one with TABLE=FILE", path)
        table = self._declared_name(name or stem, path)
        if len(grids) == 1:
            return [self._table(table, identity, grids)]
        fitting = []
        for grid in grids:
            with suppress(InputError):
                fitting.append(self._table(table, identity, [grid]))
        if len(fitting) != 1:
            count = "several have" if fitting else "none has"
            raise InputError(f"the file has {listing}, and {count} the columns of `{table}`; give one that name", path)
        return fitting


def _opener(path: str) -> Opener:
    """A file is read more than once, so what comes through a pipe is kept."""
    absolute = os.path.abspath(path)

    def open_file() -> BinaryIO:
        try:
            return open(absolute, "rb")
        except (OSError, ValueError) as error:
            raise InputError(f"cannot read {path}: {getattr(error, 'strerror', error)}") from None

    if path == "-":
        content = sys.stdin.buffer.read()
    else:
        with open_file() as file:
            if stat.S_ISREG(os.fstat(file.fileno()).st_mode):
                return open_file
            content = file.read()
    return lambda: io.BytesIO(content)
