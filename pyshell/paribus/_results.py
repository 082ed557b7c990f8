"""The results of the Python API. Fields have the names of the JSON's keys."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from decimal import Decimal
from fractions import Fraction
from functools import cache
from types import MappingProxyType
from typing import Any, Literal, TypeVar

from . import _reasons as reasons
from ._errors import ParibusWarning
from ._values import Term, answer_value, from_text

Json = dict[str, Any]
Status = Literal["consistent", "contradictory", "incoherent"]
Answer = Literal["yes", "no", "unknown"]
T = TypeVar("T")


class _Result:
    __slots__ = ("_json",)
    _json: Json

    def to_dict(self) -> Json:
        """What the command line prints for it under `--json`."""
        if hasattr(self, "_json"):
            plain: Json = _plain(self._json)
            return plain
        kind: Any = type(self)
        own = {key: getattr(self, name) for name, key in _keys(kind)}
        return {key: _plain(value) for key, value in own.items() if value is not None}

    def __reduce__(self) -> tuple[Any, ...]:
        return build, (type(self), self.to_dict())

    def _repr_html_(self) -> str | None:
        from ._notebook import result_html

        return result_html(self)


class _Answered(_Result):
    __slots__ = ("_converted",)
    _converted: tuple[Mapping[str, Any], ...]
    bindings: tuple[Mapping[str, str], ...] | None

    @property
    def values(self) -> tuple[Mapping[str, Any], ...]:
        """The bindings, with Python values for their strings."""
        if not hasattr(self, "_converted"):
            object.__setattr__(self, "_converted", tuple(map(_values, self.bindings or ())))
        return self._converted


@dataclass(frozen=True, slots=True, kw_only=True)
class QueryResult(_Answered):
    """`answer` is for a ground goal, and None without a model. `bindings` is for a goal with variables.

    `missing` has the unknowns that can change either. If a binding leaves a value open, `conditions` has a
    tuple for each binding.
    """

    status: Status
    complete: bool = True
    answer: Answer | None = None
    holds_in: Literal["all", "some", "none"] | None = None
    bindings: tuple[Mapping[str, str], ...] | None = None
    conditions: tuple[tuple[str, ...], ...] | None = None
    missing: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()
    warnings: tuple[ParibusWarning, ...] = ()

    def __bool__(self) -> bool:
        """Whether the answer is yes, or there is a binding. Otherwise `if kb.query(...)` would always pass."""
        return self.answer == "yes" or bool(self.bindings)


@dataclass(frozen=True, slots=True, kw_only=True)
class CheckResult(_Result):
    """On a no, `reason` says why, and `file` and `line` name the rule if one is at fault."""

    status: Status
    complete: bool = True
    answer: Literal["yes", "no"]
    reason: str | None = None
    file: str | None = None
    line: int | None = None
    warnings: tuple[ParibusWarning, ...] = ()

    def __bool__(self) -> bool:
        return self.answer == "yes"


@dataclass(frozen=True, slots=True, kw_only=True)
class Model(_Result):
    """Only a member of an extension class can be `inconsistent`."""

    literals: tuple[str, ...] = ()
    formulas: tuple[str, ...] = ()
    dropped: tuple[str, ...] = ()
    undefined: tuple[str, ...] = ()
    upper_inconsistent: bool = False
    inconsistent: bool = False
    cost: tuple[int | Decimal | Fraction, ...] = ()

    @property
    def values(self) -> tuple[Any, ...]:
        """The literals as `Term`s."""
        return _terms(self.literals)


@dataclass(frozen=True, slots=True, kw_only=True)
class WorldView(_Result):
    known: tuple[str, ...]
    possible: tuple[str, ...]
    dropped: tuple[str, ...] = ()
    belief_sets: tuple[Model, ...] | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class ExtensionClass(_Result):
    members: tuple[Model, ...]
    minimal: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class Explanation(_Result):
    """`binding` is the instance of the goal that is explained, and is empty for a ground goal.

    `conditions` bound the variables of the hypotheses, which stand for the values of unknowns.
    """

    hypotheses: tuple[str, ...]
    binding: Mapping[str, str]
    conditions: tuple[str, ...] = ()

    @property
    def values(self) -> Mapping[str, Any]:
        """The binding, with Python values for its strings."""
        return _values(self.binding)


@dataclass(frozen=True, slots=True, kw_only=True)
class Step(_Result):
    """One step of an explanation. `children` has the ids of its reasons, and each id is a place in `steps`, from 1."""

    id: int
    kind: str
    children: tuple[int, ...]
    formula: str | None = None
    holds: bool | None = None
    sentence: str | None = None
    note: str | None = None
    rule: str | None = None
    file: str | None = None
    line: int | None = None
    value: str | None = None
    belief_set: tuple[str, ...] | None = None
    first: tuple[str, ...] | None = None
    second: tuple[str, ...] | None = None
    minimal: bool | None = None
    prose: str | None = None
    prose_working: str | None = None
    working: str | None = None
    denial: str | None = None
    citation: str | None = None
    trivial: bool | None = None
    conditions: tuple[str, ...] | None = None
    example: tuple[str, ...] | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class WhyResult(_Answered):
    """The fields of the query, and its reasons. `roots` has the ids of the steps that answer the question.

    With unknowns, the reasons are for the values in `example`, and the answer is the same under the `conditions`.
    """

    status: Status
    complete: bool = True
    goal: str | None = None
    answer: Answer | None = None
    holds_in: Literal["all", "some", "none"] | None = None
    bindings: tuple[Mapping[str, str], ...] | None = None
    missing: tuple[str, ...] = ()
    conditions: tuple[Any, ...] | None = None
    example: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()
    warnings: tuple[ParibusWarning, ...] = ()
    roots: tuple[int, ...]
    steps: tuple[Step, ...]

    def text(self, depth: int = 0, *, prose: bool = False, width: int = 0) -> str:
        """The indented tree, or with `prose` its sentences. A `depth` of 0 is all levels, and a `width` of 0 any."""
        return reasons.text(self.to_dict(), depth, prose, width)

    def html(self, *, prose: bool = False) -> str:
        """A self-contained page with a collapsible tree."""
        return reasons.html(self.to_dict(), self.goal, prose)


@dataclass(frozen=True, slots=True, kw_only=True)
class Outcome(_Answered):
    """The result of a stored `?-` or `#expect`. After a failure, `instead` has literals like the goal's that hold."""

    status: Status
    goal: str
    answer: Answer | None = None
    holds_in: Literal["all", "some", "none"] | None = None
    bindings: tuple[Mapping[str, str], ...] | None = None
    conditions: tuple[tuple[str, ...], ...] | None = None
    missing: tuple[str, ...] = ()
    expected: Answer | None = None
    passed: bool | None = None
    facts: tuple[str, ...] = field(default=(), metadata={"key": "with"})
    instead: tuple[str, ...] = ()
    file: str | None = None
    line: int | None = None
    column: int | None = None
    hints: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        """Whether an `#expect` was met. For a `?-`, as for a query."""
        return self.answer == "yes" or bool(self.bindings) if self.passed is None else self.passed


@dataclass(frozen=True, slots=True, kw_only=True)
class RunResult(_Result):
    """What `paribus run` gives. It is a sequence of its `results`, and is true if every `#expect` was met."""

    status: Status
    complete: bool = True
    results: tuple[Outcome, ...]
    warnings: tuple[ParibusWarning, ...] = ()

    @property
    def failures(self) -> tuple[Outcome, ...]:
        return tuple(outcome for outcome in self.results if outcome.passed is False)

    @property
    def passed(self) -> bool:
        return not self.failures

    def __bool__(self) -> bool:
        return self.passed

    def __iter__(self) -> Iterator[Outcome]:
        return iter(self.results)

    def __len__(self) -> int:
        return len(self.results)

    def __getitem__(self, index: int) -> Outcome:
        return self.results[index]


def build(kind: Callable[..., T], value: Json) -> T:
    """The result object for a JSON object, which it keeps."""
    result = kind(**{name: _frozen(name, value[key]) for name, key in _keys(kind) if key in value})
    object.__setattr__(result, "_json", value)
    return result


@cache
def _keys(kind: Any) -> list[tuple[str, str]]:
    """The name of each field, and its key in JSON."""
    return [(one.name, one.metadata.get("key", one.name)) for one in fields(kind)]


_PARTS: dict[str, Callable[..., Any]] = {"belief_sets": Model, "members": Model, "steps": Step, "results": Outcome}


def _frozen(name: str, value: Any) -> Any:
    if isinstance(value, dict):
        return MappingProxyType(value)
    if not isinstance(value, list):
        return value
    if name in _PARTS:
        return tuple(build(_PARTS[name], part) for part in value)
    if name == "warnings":
        return tuple(ParibusWarning(**warning) for warning in value)
    if name == "cost":
        return tuple(from_text(str(level)) for level in value)
    return tuple(_frozen("", item) for item in value) if value and isinstance(value[0], dict | list) else tuple(value)


def _plain(value: Any) -> Any:
    """A copy made of JSON's own types."""
    if isinstance(value, str | int | None):
        return value
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, ParibusWarning):
        return dict(zip(("kind", "message", "file", "line", "column"), value.args, strict=True))
    return value.to_dict() if isinstance(value, _Result) else str(value).replace("/", "r")


def _values(binding: Mapping[str, str]) -> Mapping[str, Any]:
    return MappingProxyType({name: answer_value(text) for name, text in binding.items()})


def _terms(literals: Iterable[str]) -> tuple[Any, ...]:
    return tuple(Term(value) if type(value) is str else value for value in map(from_text, literals))
