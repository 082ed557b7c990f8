"""What every reader gives: numbered rows of cells, among which the header has yet to be found."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple
from unicodedata import normalize

from .._errors import InputError

Row = tuple[int, Sequence[Any]]  # The line, and the cells.


class Grid(NamedTuple):
    name: str
    label: str  # What messages and proofs call it.
    rows: Callable[[], Iterator[Row]]  # Each call starts again.
    separator: str = ""  # Of a text file.
    titled: bool = False  # Whether it was laid out for people, with perhaps a title above and totals below.


@lru_cache(maxsize=4096)
def folded(name: str) -> str:
    """What is left of the name of a column or a table without its case and spacing."""
    return re.sub(r"[\s_\-\u200b\ufeff]+", "", normalize("NFKC", name).casefold())


def record_grid(name: str, label: str, records: Callable[[], Iterable[tuple[int, Any]]]) -> Grid:
    """For numbered mappings, whose header is all the keys that any of them has."""
    header: dict[str, str] = {}
    for line, record in records():
        if not isinstance(record, Mapping):
            raise InputError(
                f"a row has a value for each column's name, and this is a {type(record).__name__}", label, line
            )
        keys = {folded(str(key)): str(key) for key in record}
        if len(keys) < len(record):
            raise InputError("two names in this row differ only in case or spacing", label, line)
        if not keys.keys() <= header.keys():
            header |= {key: spelling for key, spelling in keys.items() if key not in header}

    def rows() -> Iterator[Row]:
        if header:
            yield 0, list(header.values())
        for line, record in records():
            cells = {folded(str(key)): value for key, value in record.items()}
            yield line, [cells.get(key) for key in header]

    return Grid(name, label, rows)
