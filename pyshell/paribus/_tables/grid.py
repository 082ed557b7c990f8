"""What every reader gives: numbered rows of cells, among which the header has yet to be found."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple
from unicodedata import normalize

from .._errors import InputError
from .cells import Unreadable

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
    first_fault = None
    for line, record in records():
        if fault := _fault(record):
            first_fault = first_fault or InputError(fault.cause, label, line)
        else:
            header |= {folded(str(key)): str(key) for key in record if folded(str(key)) not in header}
    if first_fault and not header:
        raise first_fault

    def rows() -> Iterator[Row]:
        if header:
            yield 0, list(header.values())
        for line, record in records():
            if fault := _fault(record):
                yield line, [fault] * len(header)
            else:
                cells = {folded(str(key)): value for key, value in record.items()}
                yield line, [cells.get(key) for key in header]

    return Grid(name, label, rows)


def _fault(record: Any) -> Unreadable | None:
    if isinstance(record, Unreadable):
        return record
    if not isinstance(record, Mapping):
        return Unreadable(f"a row has a value for each column's name, and this is a {type(record).__name__}", True)
    if len({folded(str(key)) for key in record}) < len(record):
        return Unreadable("two names in this row differ only in case or spacing", True)
    return None
