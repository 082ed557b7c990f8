"""The Python door."""

from __future__ import annotations

import os
import warnings
from collections.abc import Collection, Iterable, Mapping
from typing import Any, Literal, Self, TypedDict, TypeVar, Unpack

from ._errors import InputError, ParibusWarning, SeenWarnings, place
from ._options import is_constant_name
from ._results import (
    CheckResult,
    Explanation,
    ExtensionClass,
    Model,
    QueryResult,
    Results,
    WhyResult,
    WorldView,
    build,
)
from ._session import Session, proof_request

R = TypeVar("R", QueryResult, CheckResult, WhyResult, Results[Any])


class Settings(TypedDict, total=False):
    """Given to a knowledge base, these hold for all its questions. Given to a question, for that one."""

    engine: Literal["prolog", "clasp", "auto"] | None
    time_limit: float | None
    max_atoms: int | None
    max_term_size: int | None
    max_memory: int | None
    strict: bool | None
    no_warn: str | Collection[str] | None


class KnowledgeBase:
    """A program, and the questions about it. Goals and statements are text in the Paribus language.

    A change that fails leaves the knowledge base as it was. Any thread may call; calls take turns.
    """

    def __init__(self, *, constants: Mapping[str, str | int] | None = None, **settings: Unpack[Settings]) -> None:
        """An empty knowledge base. `constants` override `#const`; a string value is read as a term."""
        for name in constants or ():
            if not is_constant_name(name):
                raise InputError(f"`{name}` cannot name a constant, whose name starts in lower case")
        self._settings: Mapping[str, Any] = {}
        self._settings = self._values(settings)
        self._seen = SeenWarnings()
        self._session = Session({name: str(value) for name, value in (constants or {}).items()})

    @classmethod
    def from_text(
        cls, text: str, *, constants: Mapping[str, str | int] | None = None, **settings: Unpack[Settings]
    ) -> Self:
        kb = cls(constants=constants, **settings)
        _warn(kb._session.load([["text", _text(text)]], kb._values({})))
        return kb

    @classmethod
    def from_files(
        cls,
        *paths: str | os.PathLike[str] | Iterable[str | os.PathLike[str]],
        constants: Mapping[str, str | int] | None = None,
        **settings: Unpack[Settings],
    ) -> Self:
        """Takes paths, or a list of them."""
        flat = [path for one in paths for path in ([one] if isinstance(one, str | os.PathLike) else one)]
        kb = cls(constants=constants, **settings)
        _warn(kb._session.load([["file", os.fspath(path)] for path in flat], kb._values({})))
        return kb

    def add(self, text: str) -> None:
        """Adds statements, each with its full stop."""
        _warn(self._session.add(_text(text), self._values({})))

    def remove(self, text: str) -> None:
        """Removes statements. It is an error if one is not there."""
        _warn(self._session.remove(_text(text), self._values({})))

    def query(
        self,
        goal: str,
        *,
        mode: Literal["cautious", "brave"] = "cautious",
        semantics: Literal["stable", "wf", "alternating"] = "stable",
        **settings: Unpack[Settings],
    ) -> QueryResult:
        """Whether the goal holds in every model, or in brave mode in some; with variables, for which values."""
        values = self._values(settings, goal=_text(goal), mode=mode, semantics=semantics)
        return self._warned(build(QueryResult, self._session.ask("query", values)))

    def models(
        self,
        *,
        semantics: Literal["stable", "wf", "alternating", "classes"] = "stable",
        belief_sets: bool = False,
        **settings: Unpack[Settings],
    ) -> Results[Model | WorldView | ExtensionClass]:
        """The models; world views if the program has `&k` or `&m`; extension classes under `classes`."""
        values = self._values(settings, semantics=semantics, belief_sets=belief_sets)
        return self._warned(Results(self._session.open("models", values)))

    def abduce(
        self,
        goal: str,
        *,
        mode: Literal["brave", "cautious", "default-brave", "default-cautious"] = "brave",
        minimal: Literal["subset", "size", "none"] = "subset",
        **settings: Unpack[Settings],
    ) -> Results[Explanation]:
        """The sets of hypotheses that explain the goal."""
        values = self._values(settings, goal=_text(goal), mode=mode, minimal=minimal)
        return self._warned(Results(self._session.open("abduce", values)))

    def check(self, formulas: str | Iterable[str], **settings: Unpack[Settings]) -> CheckResult:
        """Whether the formulas, given one by one or separated by commas, generate a model."""
        text = formulas if isinstance(formulas, str) else ", ".join(formulas)
        return self._warned(build(CheckResult, self._session.ask("check", self._values(settings, set=text))))

    def why(
        self,
        goal: str | None = None,
        *,
        mode: Literal["cautious", "brave"] = "cautious",
        semantics: Literal["stable", "wf", "alternating"] = "stable",
        given: Explanation | Iterable[str] | None = None,
        **settings: Unpack[Settings],
    ) -> WhyResult:
        """The reasons for the goal's answer. Without a goal, why there is no model or why assumptions are dropped.

        With `given`, a result of `abduce` or its hypotheses, it is a proof of the goal from just those.
        """
        values = self._values(settings, goal=goal if goal is None else _text(goal), mode=mode, semantics=semantics)
        if isinstance(given, Explanation):
            values |= proof_request(values["goal"], given.hypotheses, given.binding)
        elif given is not None:
            values["given"] = [given] if isinstance(given, str) else list(map(_text, given))
        return self._warned(build(WhyResult, self._session.ask("why", values)))

    def lint(self, **settings: Unpack[Settings]) -> tuple[ParibusWarning, ...]:
        """The warnings that need no question. They are returned, and not issued."""
        return tuple(ParibusWarning(**one) for one in self._session.ask("lint", self._values(settings))["warnings"])

    def close(self) -> None:
        """Frees the knowledge base and ends its open iterators."""
        self._session.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _values(self, settings: Settings, **more: Any) -> dict[str, Any]:
        for name in settings.keys() - Settings.__optional_keys__:
            raise TypeError(f"unexpected keyword argument {name!r}")
        values = {**self._settings, **settings, **more}
        if isinstance(values.get("no_warn"), set | frozenset):
            values["no_warn"] = sorted(values["no_warn"])
        return values

    def _warned(self, result: R) -> R:
        for warning in filter(self._seen.is_new, result.warnings):
            warnings.warn(warning, stacklevel=3)
        return result


def _text(text: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"expected text in the Paribus language, not {type(text).__name__}")
    return text


def _warn(notes: list[dict[str, Any]]) -> None:
    for note in notes:
        warnings.warn(place(note.get("file"), note.get("line"), note.get("column")) + note["message"], stacklevel=3)
