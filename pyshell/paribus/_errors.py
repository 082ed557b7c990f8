"""What can go wrong, and the exit status that each failure stands for."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._results import Model


class ParibusError(Exception):
    """A question could not be answered. The position is None where there is none."""

    _exit_status = 2
    _best: dict[str, Any] | None = None

    def __init__(
        self,
        message: str,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
        source: str | None = None,
    ) -> None:
        super().__init__(message, file, line, column, source)
        self.message = message
        self.file = file
        self.line = line
        self.column = column
        self._source = source

    def __str__(self) -> str:
        return "\n".join([place(self.file, self.line, self.column) + self.message, *self._excerpt()])

    def _excerpt(self) -> list[str]:
        """The offending line with a caret beneath, cut down to the part around the caret."""
        if not self._source or not self.column:
            return []
        text, offset = self._source.rstrip("\r\n").replace("\t", " "), self.column - 1
        if offset > 80:
            text, offset = "..." + text[offset - 60 :], 63
        if len(text) > 110:
            text = text[:107] + "..."
        return ["    " + text, "    " + " " * _width(text[:offset].ljust(offset)) + "^"]


class InputError(ParibusError):
    """The program, the goal or an option is wrong or not supported."""


class LimitError(ParibusError):
    """A limit was reached, so nothing is known of the answer."""

    _exit_status = 3

    @property
    def best(self) -> Model | None:
        """If time ran out while `models` was optimising, the cheapest model so far. It is not proved optimal."""
        from ._results import Model, build

        return None if self._best is None else build(Model, self._best)


class EngineError(ParibusError):
    """SWI-Prolog or clasp is missing, or has failed."""


class ParibusWarning(UserWarning):
    """A likely mistake in the program. It never changes an answer. The position is None where there is none."""

    def __init__(
        self, kind: str, message: str, file: str | None = None, line: int | None = None, column: int | None = None
    ) -> None:
        super().__init__(kind, message, file, line, column)
        self.kind = kind
        self.message = message
        self.file = file
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return f"{place(self.file, self.line, self.column)}{self.message} [{self.kind}]"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ParibusWarning) and self.args == other.args

    def __hash__(self) -> int:
        return hash(self.args)


class SeenWarnings:
    """Lets each place warn once, however many questions meet it."""

    def __init__(self) -> None:
        self._seen: set[tuple[object, ...]] = set()

    def is_new(self, warning: ParibusWarning) -> bool:
        # Which value is no number differs from question to question.
        subject = "" if warning.kind == "not-a-number" and warning.line else warning.message
        key = (warning.kind, subject, warning.file, warning.line, warning.column)
        new = key not in self._seen
        self._seen.add(key)
        return new


def place(file: str | None, line: int | None = None, column: int | None = None) -> str:
    parts = [str(part) for part in (file, line, column) if part]
    return ":".join(parts) + ": " if parts else ""


def _width(text: str) -> int:
    from unicodedata import combining, east_asian_width

    return sum(2 if east_asian_width(char) in "WF" else 1 for char in text if not combining(char))
