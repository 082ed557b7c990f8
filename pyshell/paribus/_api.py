"""The knowledge base as Python programs see it."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Collection, Generator, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, Literal, Self, TypedDict, TypeVar, Unpack

from ._errors import InputError, ParibusWarning, SeenWarnings, place
from ._listing import Listing
from ._options import is_constant_name
from ._output import Output
from ._results import (
    CheckResult,
    Explanation,
    ExtensionClass,
    Model,
    QueryResult,
    RunResult,
    WhyResult,
    WorldView,
    build,
)
from ._session import Session, Source, proof_request
from ._streams import Results
from ._values import Term, fact_wire, pattern_wire, to_wire

if TYPE_CHECKING:
    from ._decide import Decision
    from ._interview import Interview

Facts = str | Term | Iterable[str | Term]
R = TypeVar("R", QueryResult, CheckResult, WhyResult, RunResult, Results[Any])
T = TypeVar("T")


class Settings(TypedDict, total=False):
    """Given to a knowledge base, these hold for all its questions. Given to a question, for that one."""

    engine: Literal["prolog", "clasp", "auto"] | None
    time_limit: float | None
    max_atoms: int | None
    max_term_size: int | None
    max_memory: int | None
    strict: bool | None
    no_warn: str | Collection[str] | None


class QuestionSettings(Settings, total=False):
    """What every question takes. `facts`, and those of the tables in `data`, hold for that question alone.

    The facts that match a pattern in `vary`, such as "savings(lea,_)", become unknowns for it.
    """

    facts: Facts | None
    vary: Facts | None
    data: object
    dates: Literal["dmy", "mdy"] | None
    decimal_mark: Literal[".", ","] | None


class KnowledgeBase:
    """A program, and the questions about it. Goals and statements are text in the Paribus language, or terms.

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
        cls,
        text: str,
        *,
        constants: Mapping[str, str | int] | None = None,
        data: object = None,
        **settings: Unpack[Settings],
    ) -> Self:
        kb = cls(constants=constants, **settings)
        _warn(kb._session.load([["text", _text(text)]], kb._values({})))
        if data is not None:
            kb.load_data(data)
        return kb

    @classmethod
    def from_files(
        cls,
        *paths: str | os.PathLike[str] | Iterable[str | os.PathLike[str]],
        constants: Mapping[str, str | int] | None = None,
        data: object = None,
        **settings: Unpack[Settings],
    ) -> Self:
        """Takes paths, or a list of them. `data` is as for load_data."""
        flat = [path for one in paths for path in ([one] if isinstance(one, str | os.PathLike) else one)]
        kb = cls(constants=constants, **settings)
        _warn(kb._session.load([["file", os.fspath(path)] for path in flat], kb._values({})))
        if data is not None:
            kb.load_data(data)
        return kb

    def add(self, text: Facts, *more: Facts) -> None:
        """Adds terms, or text in which each statement has its full stop."""
        sources = _sources([text, *more], "text", self._session.name_addition())
        _warn(self._session.add_values(sources, self._values({})))

    def remove(self, text: Facts, *more: Facts) -> None:
        """Removes statements. It is an error if one is not there."""
        _warn(self._session.remove_values(_sources([text, *more], "text", "<removed>"), self._values({})))

    def load_data(
        self,
        *data: object,
        dates: Literal["dmy", "mdy"] | None = None,
        decimal_mark: Literal[".", ","] | None = None,
    ) -> None:
        """Adds the facts that `#input` takes from paths, or from a mapping of tables to paths, frames or dicts.

        What a table had from the same file, or from an earlier frame or dicts, is replaced.
        """
        from ._tables import load_sources, python_sources

        sources = [source for one in data for source in python_sources(one)]
        _warn(load_sources(self._session, sources, self._values({}, dates=dates, decimal_mark=decimal_mark)))

    def decide(
        self,
        goal: str | Term,
        *,
        data: object,
        by: str,
        where: Mapping[str, Any] | None = None,
        facts: Facts | None = None,
        why: bool = False,
        against: KnowledgeBase | None = None,
        jobs: int = 1,
        executor: object = None,
        progress: bool = False,
        dates: Literal["dmy", "mdy"] | None = None,
        decimal_mark: Literal[".", ","] | None = None,
        mode: Literal["cautious", "brave"] = "cautious",
        semantics: Literal["stable", "wf", "alternating"] = "stable",
        **settings: Unpack[Settings],
    ) -> Generator[Decision, None, None]:
        """A decision for each case, which is the rows of `data` with one value in the column `by`.

        Each is decided as if alone; `facts` and limits hold for each. `against` leaves only the cases that those
        rules decide differently. `executor` is a Dask client or a concurrent.futures.Executor.
        """
        from ._decide import decide

        if not isinstance(against, KnowledgeBase | None):
            raise TypeError(f"against is a KnowledgeBase, not a {type(against).__name__}")
        values = self._values(settings, **_goal(goal, where), by=by, why=why, mode=mode, semantics=semantics)
        values |= dict(jobs=jobs, executor=executor, progress=progress, dates=dates, decimal_mark=decimal_mark)
        values["facts"] = None if facts is None else _sources([facts], "facts", "<facts>")
        return decide([self._session, *([against._session] if against else [])], data, values)

    def query(
        self,
        goal: str | Term,
        *,
        where: Mapping[str, Any] | None = None,
        mode: Literal["cautious", "brave"] = "cautious",
        semantics: Literal["stable", "wf", "alternating"] = "stable",
        **settings: Unpack[QuestionSettings],
    ) -> QueryResult:
        """Whether the goal holds in every model, or in brave mode in some; with variables, for which values."""
        values = self._question(settings, **_goal(goal, where), mode=mode, semantics=semantics)
        return self._warned(self._ask(QueryResult, "query", values))

    def models(
        self,
        *,
        semantics: Literal["stable", "wf", "alternating", "classes"] = "stable",
        belief_sets: bool = False,
        project: bool = False,
        **settings: Unpack[QuestionSettings],
    ) -> Results[Model | WorldView | ExtensionClass]:
        """The models; world views if the program has `&k` or `&m`; extension classes under `classes`."""
        values = self._question(settings, semantics=semantics, belief_sets=belief_sets, project=project or None)
        return self._warned(Results(self._session.open("models", values)))

    def abduce(
        self,
        goal: str | Term,
        *,
        where: Mapping[str, Any] | None = None,
        mode: Literal["brave", "cautious", "default-brave", "default-cautious"] = "brave",
        minimal: Literal["subset", "size", "none"] = "subset",
        **settings: Unpack[QuestionSettings],
    ) -> Results[Explanation]:
        """The sets of hypotheses that explain the goal."""
        values = self._question(settings, **_goal(goal, where), mode=mode, minimal=minimal)
        return self._warned(Results(self._session.open("abduce", values)))

    def check(self, formulas: Facts, **settings: Unpack[QuestionSettings]) -> CheckResult:
        """Whether the formulas, given one by one or separated by commas, generate a model."""
        given = list(_flattened([formulas]))
        text = ", ".join(one for one in given if isinstance(one, str))
        literals = [fact_wire(one) for one in given if isinstance(one, Term)]
        return self._warned(self._ask(CheckResult, "check", self._question(settings, set=text, literals=literals)))

    def why(
        self,
        goal: str | Term | None = None,
        *,
        where: Mapping[str, Any] | None = None,
        mode: Literal["cautious", "brave"] = "cautious",
        semantics: Literal["stable", "wf", "alternating"] = "stable",
        given: Explanation | Iterable[str] | None = None,
        **settings: Unpack[QuestionSettings],
    ) -> WhyResult:
        """The reasons for the goal's answer. Without a goal, why there is no model or why assumptions are dropped.

        With `given`, a result of `abduce` or its hypotheses, it is a proof of the goal from just those.
        """
        if goal is None and where:
            raise InputError("`where` gives values to the variables of a goal, and there is no goal")
        about = {} if goal is None else _goal(goal, where)
        values = self._question(settings, **about, mode=mode, semantics=semantics)
        if isinstance(given, Explanation):
            values |= proof_request(values.get("goal"), given.to_dict())
        elif given is not None:
            values["given"] = [given] if isinstance(given, str) else list(map(_text, given))
        return self._warned(self._ask(WhyResult, "why", values))

    def interview(
        self,
        goal: str | Term,
        *,
        where: Mapping[str, Any] | None = None,
        semantics: Literal["stable", "wf", "alternating"] = "stable",
        **settings: Unpack[QuestionSettings],
    ) -> Interview:
        """Asks for the unknowns that can change the goal's answer, one at a time. Limits hold for each step."""
        from ._interview import Interview

        return Interview(self._session, self._question(settings, **_goal(goal, where), semantics=semantics))

    def run(
        self,
        *,
        mode: Literal["cautious", "brave"] = "cautious",
        semantics: Literal["stable", "wf", "alternating"] = "stable",
        **settings: Unpack[QuestionSettings],
    ) -> RunResult:
        """Answers each stored `?-` and checks each `#expect`."""
        stream = self._session.open("run", self._question(settings, mode=mode, semantics=semantics))
        listing = Listing(stream, Output(as_json=True), {})
        listing.advance(None)
        return self._warned(build(RunResult, listing.as_json()))

    def lint(self, **settings: Unpack[QuestionSettings]) -> tuple[ParibusWarning, ...]:
        """The warnings that need no question. They are returned, and not issued."""
        return tuple(ParibusWarning(**one) for one in self._session.ask("lint", self._question(settings))["warnings"])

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

    def _question(self, settings: QuestionSettings, **more: Any) -> dict[str, Any]:
        facts, data, vary = settings.pop("facts", None), settings.pop("data", None), settings.pop("vary", None)
        style = {"dates": settings.pop("dates", None), "decimal_mark": settings.pop("decimal_mark", None)}
        values = self._values(settings, **more)
        if facts is not None:
            values["facts"] = _sources([facts], "facts", "<facts>")
        if vary is not None:
            values["vary"] = [one if isinstance(one, str) else pattern_wire(one) for one in _flattened([vary])] or None
        if data is not None:
            from ._tables import python_sources, read_sources

            values["parts"], notes = read_sources(self._session, python_sources(data), values | style)
            _warn(notes, stacklevel=4)
        return values

    def _ask(self, kind: Callable[..., T], question: str, values: dict[str, Any]) -> T:
        return build(kind, {"complete": True, **self._session.ask(question, values)})

    def _warned(self, result: R) -> R:
        for warning in filter(self._seen.is_new, result.warnings):
            warnings.warn(warning, stacklevel=3)
        return result


def _goal(goal: str | Term, where: Mapping[str, Any] | None) -> dict[str, Any]:
    if where is not None and not (isinstance(where, Mapping) and all(isinstance(name, str) for name in where)):
        raise TypeError('`where` maps the names of variables to values, as {"P": "ann"} does')
    pairs = [[name, to_wire(value)] for name, value in where.items()] if where else None
    return {"goal": fact_wire(goal) if isinstance(goal, Term) else _text(goal), "where": pairs}


def _flattened(arguments: Iterable[Facts]) -> Iterator[str | Term]:
    for argument in arguments:
        several = isinstance(argument, Iterable) and not isinstance(argument, str | bytes | Mapping)
        for one in argument if several else [argument]:  # type: ignore[union-attr]
            if not isinstance(one, str | Term):
                raise TypeError(f"expected a Term or text in the Paribus language, not {type(one).__name__}")
            yield one


def _sources(arguments: Iterable[Facts], text_kind: str, name: str) -> list[Source]:
    """A term is cited by its place among the arguments."""
    given = list(_flattened(arguments))
    texts = [[text_kind, name, one] for one in given if isinstance(one, str)]
    rows = [[line, fact_wire(one)] for line, one in enumerate(given, 1) if isinstance(one, Term)]
    return [*texts, ["values", name, rows]] if rows else texts


def _text(text: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"expected text in the Paribus language, not {type(text).__name__}")
    return text


def _warn(notes: list[dict[str, Any]], stacklevel: int = 3) -> None:
    for note in notes:
        where = place(note.get("file"), note.get("line"), note.get("column"))
        warnings.warn(where + note["message"], stacklevel=stacklevel)
