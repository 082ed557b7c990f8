"""The console's knowledge base, with the changes that made it. To take one back, the others are made again."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from typing import Any, NamedTuple

from .._errors import InputError
from .._render import finished
from .._session import Session, file_sources

Json = dict[str, Any]
Stamp = tuple[int, int] | None


class Change(NamedTuple):
    kind: str  # load, reload, data, add or remove
    words: tuple[str, ...] = ()  # Files, tables, or one text.


class State(NamedTuple):
    changes: tuple[Change, ...]
    constants: Mapping[str, str]
    cause: str = ""  # The command that led here.


class Workspace:
    """Each method that changes it does so whole or not at all, and returns the notes."""

    def __init__(self, constants: Mapping[str, str]) -> None:
        self.session = Session(constants)
        self.state = State((), constants)
        self._earlier: list[State] = []
        self._stamps: dict[str, Stamp] = {}  # Of each file, when it was last read.

    def named(self, kind: str) -> list[str]:
        return _named(self.state.changes, kind)

    def apply(self, change: Change, values: Json) -> list[Json]:
        notes = _make(self.session, change, self.state.changes, values)
        changed = self.state._replace(changes=(*self.state.changes, change))
        if change.kind != "reload":
            self._earlier.append(self.state)
            changed = changed._replace(cause=" ".join([":" + change.kind, *change.words]))
        self.state = changed
        if change.kind in ("load", "data", "reload"):
            read = {_path(word) for word in change.words}
            stamps = self._current_stamps()
            earlier = {path: stamp for path, stamp in self._stamps.items() if path not in read}
            self._stamps = stamps if change.kind == "reload" else stamps | earlier
        return notes

    def unload(self, names: Sequence[str], values: Json) -> list[Json]:
        """Forgets files and tables, or with no names all of them."""
        loaded = [*self.named("load"), *self.named("data")]
        gone = {word for name in names for word in _meant(name, loaded)} if names else set(loaded)
        if not gone:
            raise InputError("no file is loaded")
        kept = (one._replace(words=tuple(word for word in one.words if word not in gone)) for one in self.state.changes)
        changes = tuple(one for one in kept if one.words or one.kind == "reload")
        return self._move_to(State(changes, self.state.constants, " ".join([":unload", *names])), values)

    def set_constants(self, constants: Mapping[str, str], values: Json) -> list[Json]:
        return self._move_to(State(self.state.changes, constants, ":const"), values)

    def undo(self, values: Json) -> list[Json]:
        if not self._earlier:
            raise InputError("there is no change to undo")
        notes = self._rebuild(self._earlier[-1], values)
        self._earlier.pop()
        return notes

    def program(self) -> str:
        """All the statements, as one file that means the same."""
        with closing(self.session.open("list", {"name": ""})) as stream:
            listed = []
            while stream.has_more():
                listed.append(stream.take())
        overridden = tuple(f"#const {name} " for name in self.state.constants)
        # An exact division is listed as #exact, so each `/` that is left is a whole one.
        lines = ["#division integer"] if any(one.startswith("#division") for one in listed) else []
        lines += [f"#const {name} = {value}" for name, value in self.state.constants.items()]
        lines += [one for one in listed if not one.startswith(("#division", *overridden))]
        text = "".join(finished(line) + "\n" for line in lines)
        self._check_copy(text)
        return text

    def _check_copy(self, text: str) -> None:
        """What only a Prolog file can say would be refused in the copy, or be a predicate that nothing defines."""
        with closing(Session()) as copy:
            try:
                copy.load([["text", text]], {})
                faults = _undefined(copy) - _undefined(self.session)
            except InputError as error:
                faults = {error.message}
        if faults:
            raise InputError(f"the program cannot be saved, as in the syntax of .lp files {min(faults)}")

    def _move_to(self, state: State, values: Json) -> list[Json]:
        former = self.state
        notes = self._rebuild(state, values)
        self._earlier.append(former)
        return notes

    def _rebuild(self, state: State, values: Json) -> list[Json]:
        session, notes = Session(state.constants), []
        for place, change in enumerate(state.changes):
            try:
                _make(session, change, state.changes[:place], values)
            except InputError as error:
                if change.kind != "remove":
                    raise
                notes.append({"message": f"`:remove {change.words[0]}` no longer applies: {error.message}"})
        self.session.close()
        self.session, self.state = session, state
        stamps = self._current_stamps()
        edited = sorted(path for path, stamp in stamps.items() if self._stamps.get(path, stamp) != stamp)
        self._stamps |= stamps
        return notes + [{"message": f"{os.path.relpath(path)} has changed, and was read again"} for path in edited]

    def _current_stamps(self) -> dict[str, Stamp]:
        return {path: _stamp(path) for path in {*self.session.files(), *map(_path, self.named("data"))}}


def _path(word: str) -> str:
    """Of a FILE or a TABLE=FILE."""
    return os.path.realpath(os.path.expanduser(word if os.path.exists(word) else word.split("=", 1)[-1]))


def _stamp(path: str) -> Stamp:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def _undefined(session: Session) -> set[str]:
    warnings = session.ask("lint", {})["warnings"]
    return {one["message"].partition(";")[0] for one in warnings if one["kind"] == "undefined"}


def _named(changes: Iterable[Change], kind: str) -> list[str]:
    return list(dict.fromkeys(word for change in changes if change.kind == kind for word in change.words))


def _meant(name: str, loaded: Sequence[str]) -> list[str]:
    """A file by any path to it or by its last name, or a table by its own name."""
    found = [word for word in loaded if os.path.realpath(word) == os.path.realpath(name)]
    found = found or [word for word in loaded if name in (os.path.basename(word), *word.split("=", 1))]
    if not found:
        raise InputError(f"{name} is not loaded" + (f"; these are: {', '.join(loaded)}" if loaded else ""))
    return found


def _make(session: Session, change: Change, before: Sequence[Change], values: Json) -> list[Json]:
    if change.kind == "load":
        return session.load(file_sources(change.words), values)
    if change.kind == "add":
        return session.add(change.words[0], values)
    if change.kind == "remove":
        return session.remove(change.words[0], values)
    notes = session.reload(values) if change.kind == "reload" else []
    if tables := change.words or _named(before, "data"):
        from .._tables import load_data

        notes += load_data(session, tables, values)
    return notes
