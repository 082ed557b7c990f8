"""Standard output and standard error: colour, messages, and progress during long work."""

from __future__ import annotations

import json
import os
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO

from ._errors import EngineError, ParibusError, ParibusWarning, SeenWarnings, place

_COLOURS = {"good": "32", "bad": "31", "doubt": "33", "strong": "1", "faint": "2"}
_QUIET_SECONDS = 1.0
_TICK_SECONDS = 0.1
_WARNINGS_OF_A_KIND = 5


class Output:
    def __init__(self, *, as_json: bool = False, colour: bool = True) -> None:
        self.as_json = as_json
        self.phase = ""
        self.why_command = "paribus why"  # How to ask for the reason, where the output is shown.
        self.lint_command = "paribus lint"
        self.has_model_under: Callable[[str], bool] = lambda semantics: False
        self.seen_warnings = SeenWarnings()
        self.on_tick: Callable[[], None] | None = None
        self.lock = threading.RLock()
        self._colour = colour and not os.environ.get("NO_COLOR")
        self._coloured = self._colour and _is_terminal(sys.stdout)
        self._progress_shown = False
        self._started = 0.0
        self._notes: list[dict[str, Any]] = []

    @property
    def width(self) -> int:
        with suppress(OSError, ValueError):
            return max(40, os.get_terminal_size(sys.stdout.fileno()).columns or 100)
        return 100

    def paint(self, style: str, text: str) -> str:
        return _painted(style, text) if self._coloured else text

    def write(self, lines: Iterable[str], stream: TextIO | None = None) -> None:
        self._write(stream or sys.stdout, "".join(line + "\n" for line in lines))

    def write_json(self, value: dict[str, Any]) -> None:
        if self._notes:
            value, self._notes = {**value, "notes": self._notes}, []
        self.write([json.dumps(value, ensure_ascii=sys.stdout.encoding.lower() != "utf-8")])

    def remark(self, kind: str, message: str, where: str = "", more: Iterable[str] = ()) -> None:
        label = f"{kind}:"
        text = f"{where}{label} {message}"
        if _is_terminal(sys.stderr):
            import textwrap

            first, newline, rest = text.partition("\n")
            text = textwrap.fill(first, self.width - 1, break_long_words=False, break_on_hyphens=False) + newline + rest
            if self._colour:
                text = text.replace(label, _painted("bad" if kind == "error" else "doubt", label), 1)
        self._write(sys.stderr, "\n".join([text, *more, ""]))

    def notes(self, notes: Iterable[dict[str, Any]]) -> None:
        """In JSON, notes go into the next object."""
        for note in notes:
            if self.as_json:
                self._notes.append(note)
            else:
                self.remark("note", note["message"], place(note.get("file"), note.get("line"), note.get("column")))

    def warnings(self, result: dict[str, Any]) -> None:
        """Shows those that are new, and of a flood only the first few. JSON has them all in its result."""
        if self.as_json:
            return
        counts: Counter[str] = Counter()
        for warning in filter(self.seen_warnings.is_new, (ParibusWarning(**one) for one in result.get("warnings", ()))):
            counts[warning.kind] += 1
            if counts[warning.kind] <= _WARNINGS_OF_A_KIND:
                where = place(warning.file, warning.line, warning.column)
                self.remark("warning", f"{warning.message} [{warning.kind}]", where)
        for kind, count in counts.items():
            if count > _WARNINGS_OF_A_KIND:
                lister = "--json" if kind in ("domain", "not-a-number") else f"`{self.lint_command}`"
                advice = f"{lister} lists all, and `--no-warn {kind}` hides them"
                self.remark("warning", f"{count - _WARNINGS_OF_A_KIND:,} more of the kind {kind}; {advice}")

    def hints(self, result: dict[str, Any]) -> None:
        for hint in result.get("hints", ()):
            self.remark("hint", hint)

    def reporting(self, work: Callable[[], int]) -> int:
        """Does the work and returns its exit status. Only a failure to write gets past this."""
        try:
            return work()
        except (ParibusError, KeyboardInterrupt) as error:
            return self.failure(error)
        except OSError:
            raise
        except Exception as error:
            return self.failure(EngineError(f"a fault in Paribus, please report it: {error!r}"))

    def failure(self, error: ParibusError | KeyboardInterrupt, partial: dict[str, Any] | None = None) -> int:
        """Reports a failure, in JSON with what was found before it, and returns the exit status."""
        cause = error if isinstance(error, ParibusError) else ParibusError("interrupted")
        if self.as_json:
            details = {"message": cause.message, "file": cause.file, "line": cause.line, "column": cause.column}
            best = {} if cause._best is None else {"status": "consistent", "models": [], "best": cause._best}
            self.write_json({"status": None, **(partial or {}), **best, "complete": False, "error": details})
        elif cause is error:
            if cause._best is not None:
                from ._render import best_model

                self.write(best_model(self, cause._best))
            self.remark("error", cause.message, place(cause.file, cause.line, cause.column), cause._excerpt())
        else:
            self._write(sys.stderr, ("\r\x1b[K" if _is_terminal(sys.stderr) else "") + "Interrupted.\n")
        return cause._exit_status if cause is error else 130

    @contextmanager
    def working(self) -> Iterator[None]:
        """Runs a clock beside the work, which shows `phase` on a terminal and calls `on_tick`."""
        done = threading.Event()
        clock = threading.Thread(target=self._tick, args=(done,), daemon=True)
        self._started = time.monotonic()
        clock.start()
        try:
            yield
        finally:
            with self.lock:
                done.set()
                self._clear_progress()

    @contextmanager
    def waiting(self) -> Iterator[None]:
        """For a person, whose time is not the work's."""
        with self.lock:
            phase, self.phase = self.phase, ""
            self._clear_progress()
        try:
            yield
        finally:
            self._started, self.phase = time.monotonic(), phase

    def _tick(self, done: threading.Event) -> None:
        while not done.wait(_TICK_SECONDS):
            with self.lock, suppress(OSError):
                if done.is_set():
                    return
                if self.on_tick:
                    self.on_tick()
                elapsed = time.monotonic() - self._started
                if elapsed >= _QUIET_SECONDS and self.phase and _is_terminal(sys.stderr):
                    status = f"{elapsed:.0f} s: {self.phase} (Ctrl-C stops)"
                    print(f"\r\x1b[K{status[: self.width - 1]}", end="", file=sys.stderr, flush=True)
                    self._progress_shown = True

    def _clear_progress(self) -> None:
        if self._progress_shown:
            self._progress_shown = False
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)

    def _write(self, stream: TextIO, text: str) -> None:
        with self.lock:
            self._clear_progress()
            stream.write(text)
            stream.flush()


def _is_terminal(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") != "dumb"


def _painted(style: str, text: str) -> str:
    return f"\x1b[{_COLOURS[style]}m{text}\x1b[0m"
