"""Results that are found one at a time."""

from __future__ import annotations

import marshal
import zlib
from collections import deque
from collections.abc import Callable
from copy import deepcopy
from threading import RLock
from typing import Any, Generic, Self, TypeVar

from ._errors import ParibusWarning
from ._results import Explanation, ExtensionClass, Json, Model, Status, WorldView, build
from ._session import Stream, listed

T = TypeVar("T")

_KINDS: dict[str, Callable[..., Any]] = {
    "models": Model,
    "world_views": WorldView,
    "classes": ExtensionClass,
    "explanations": Explanation,
}
_SHOWN = 10
_BATCH = 64
_PACKED = 64


class _Archive:
    """The results that were taken. They repeat each other, so packed they cost a long iteration little memory."""

    def __init__(self) -> None:
        self._packed: list[bytes] = []
        self._loose: list[Json] = []

    def add(self, item: Json) -> None:
        self._loose.append(item)
        if len(self._loose) == _PACKED:
            self._packed.append(zlib.compress(marshal.dumps(self._loose), 1))
            self._loose = []

    def items(self) -> list[Json]:
        """Copies of them all."""
        return [item for pack in self._packed for item in marshal.loads(zlib.decompress(pack))] + deepcopy(self._loose)


class Results(Generic[T]):
    """A lazy iterator over the results for the knowledge base as it was when the question was asked."""

    def __init__(self, stream: Stream) -> None:
        self._stream: Stream | None = stream
        self._head = stream.head
        self._ahead: deque[Json] = deque()  # Found, and not yet taken.
        self._behind = _Archive()
        self._all_found = False
        self._taken = 0
        self._taking = RLock()

    @property
    def status(self) -> Status:
        status: Status = self._head["status"]
        return status

    @property
    def complete(self) -> bool:
        """Whether the search has come to the end of the results."""
        return self._all_found

    @property
    def hints(self) -> tuple[str, ...]:
        return tuple(self._head.get("hints", ()))

    @property
    def warnings(self) -> tuple[ParibusWarning, ...]:
        return tuple(ParibusWarning(**warning) for warning in self._head.get("warnings", ()))

    def to_dict(self) -> Json:
        """The command line's JSON, with all the results, taken or not. The rest can still be taken after."""
        with self._taking:
            self._search()
            items = [*self._behind.items(), *deepcopy(self._ahead)]
            return listed({**deepcopy(self._head), "complete": self._all_found}, items)

    def close(self) -> None:
        """Ends the search and frees what it holds. Dropping the iterator does the same."""
        stream, self._stream = self._stream, None
        while self._ahead:
            self._behind.add(self._ahead.popleft())
            self._taken += 1
        if stream:
            stream.close()

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> T:
        with self._taking:
            self._search(1)
            if not self._ahead:
                raise StopIteration
            self._taken += 1
            self._behind.add(self._ahead[0])
            result: T = build(_KINDS[self._head["lists"]], self._ahead.popleft())
        return result

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __getstate__(self) -> Json:
        """A search cannot be pickled, so it is finished first."""
        with self._taking:
            self._search()
            own = {"_ahead": self._ahead.copy(), "_behind": deepcopy(self._behind)}
            return {**vars(self), **own, "_stream": None, "_taking": None}

    def __setstate__(self, state: Json) -> None:
        vars(self).update(state, _taking=RLock())

    def __repr__(self) -> str:
        return f"<Results: {self._head['lists'].replace('_', ' ')}, {self.status}, {self._taken} taken>"

    def _repr_html_(self) -> str:
        from ._notebook import listing_html

        with self._taking:
            self._search(_SHOWN + 1)
            ahead = list(self._ahead)
        return listing_html(self._head, ahead[:_SHOWN], self._taken + 1, len(ahead) > _SHOWN)

    def _search(self, wanted: int | None = None) -> None:
        """Goes on until that many results are waiting, or to the end."""
        while (stream := self._stream) and (wanted is None or len(self._ahead) < wanted):
            if stream.has_more(1 if wanted else _BATCH):
                self._ahead.append(stream.take())
            else:
                self._stream, self._all_found = None, True
