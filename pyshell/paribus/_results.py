"""The results of the Python API. Fields have the names of the JSON's keys."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, fields
from threading import Lock
from types import MappingProxyType
from typing import Any, Generic, Literal, Self, TypeVar

from . import _tree as tree
from ._errors import ParibusWarning
from ._render import why_headline, why_page
from ._session import Stream

Status = Literal["consistent", "contradictory", "incoherent"]
Answer = Literal["yes", "no", "unknown"]
T = TypeVar("T")


@dataclass(frozen=True, slots=True, kw_only=True)
class QueryResult:
    """`answer` is for a ground goal, and None without a model. `bindings` is for a goal with variables."""

    status: Status
    complete: bool = True
    answer: Answer | None = None
    holds_in: Literal["all", "some", "none"] | None = None
    bindings: tuple[Mapping[str, str], ...] | None = None
    hints: tuple[str, ...] = ()
    warnings: tuple[ParibusWarning, ...] = ()

    def __bool__(self) -> bool:
        """Whether the answer is yes, or there is a binding. Otherwise `if kb.query(...)` would always pass."""
        return self.answer == "yes" or bool(self.bindings)


@dataclass(frozen=True, slots=True, kw_only=True)
class CheckResult:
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
class Model:
    """Only a member of an extension class can be `inconsistent`."""

    literals: tuple[str, ...] = ()
    formulas: tuple[str, ...] = ()
    dropped: tuple[str, ...] = ()
    undefined: tuple[str, ...] = ()
    upper_inconsistent: bool = False
    inconsistent: bool = False
    cost: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class WorldView:
    known: tuple[str, ...]
    possible: tuple[str, ...]
    dropped: tuple[str, ...] = ()
    belief_sets: tuple[Model, ...] | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class ExtensionClass:
    members: tuple[Model, ...]
    minimal: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class Explanation:
    """`binding` is the instance of the goal that is explained, and is empty for a ground goal."""

    hypotheses: tuple[str, ...]
    binding: Mapping[str, str]


@dataclass(frozen=True, slots=True, kw_only=True)
class Step:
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


@dataclass(frozen=True, slots=True, kw_only=True)
class WhyResult:
    """The fields of the query, and its reasons. `roots` has the ids of the steps that answer the question."""

    status: Status
    complete: bool = True
    goal: str | None = None
    answer: Answer | None = None
    holds_in: Literal["all", "some", "none"] | None = None
    bindings: tuple[Mapping[str, str], ...] | None = None
    hints: tuple[str, ...] = ()
    warnings: tuple[ParibusWarning, ...] = ()
    roots: tuple[int, ...]
    steps: tuple[Step, ...]

    def text(self, depth: int = 0) -> str:
        """The indented tree, down to `depth` levels, or whole for 0."""
        plain = self._as_json()
        return "\n".join([why_headline(plain), *tree.lines(plain["steps"], self.roots, depth, lambda _, text: text)])

    def html(self) -> str:
        """A self-contained page with a collapsible tree."""
        return why_page(self._as_json(), self.goal)

    def _as_json(self) -> dict[str, Any]:
        own = {field.name: getattr(self, field.name) for field in fields(self)}
        return {**own, "steps": [asdict(step) for step in self.steps]}


def build(kind: Callable[..., T], value: dict[str, Any]) -> T:
    """The result object for a JSON object."""
    names = [field.name for field in fields(kind)]  # type: ignore[arg-type]
    return kind(**{name: _frozen(name, value[name]) for name in names if name in value})


def _frozen(name: str, value: Any) -> Any:
    if name in ("belief_sets", "members"):
        return tuple(build(Model, model) for model in value)
    if name == "warnings":
        return tuple(ParibusWarning(**warning) for warning in value)
    if name == "steps":
        return tuple(build(Step, step) for step in value)
    if isinstance(value, list):
        return tuple(map(MappingProxyType, value)) if value and isinstance(value[0], dict) else tuple(value)
    return MappingProxyType(value) if isinstance(value, dict) else value


_KINDS: dict[str, Callable[..., Any]] = {
    "models": Model,
    "world_views": WorldView,
    "classes": ExtensionClass,
    "explanations": Explanation,
}


class Results(Generic[T]):
    """A lazy iterator over the results for the knowledge base as it was when the question was asked."""

    def __init__(self, stream: Stream) -> None:
        self._stream = stream
        self._kind = _KINDS[stream.head["lists"]]
        self._closed = False
        self._taking = Lock()

    @property
    def status(self) -> Status:
        status: Status = self._stream.head["status"]
        return status

    @property
    def complete(self) -> bool:
        """Whether the iteration has come to the end of the results."""
        return self._stream.exhausted

    @property
    def hints(self) -> tuple[str, ...]:
        return tuple(self._stream.head.get("hints", ()))

    @property
    def warnings(self) -> tuple[ParibusWarning, ...]:
        return tuple(ParibusWarning(**warning) for warning in self._stream.head.get("warnings", ()))

    def close(self) -> None:
        """Ends the search and frees what it holds. Dropping the iterator does the same."""
        self._closed = True
        self._stream.close()

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> T:
        with self._taking:
            if self._closed or not self._stream.has_more():
                raise StopIteration
            result: T = build(self._kind, self._stream.take())
        return result

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
