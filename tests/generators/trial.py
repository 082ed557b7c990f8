"""A random program with the questions to put to it and the changes to make in between."""

from collections.abc import Callable, Iterable
from random import Random
from typing import NamedTuple, TypeVar

from reference.questions import Question

T = TypeVar("T")

ABDUCTION_MODES = ("brave", "cautious", "default-brave", "default-cautious")


class Change(NamedTuple):
    verb: str
    """`add` or `remove`."""
    statement: str

    def __str__(self) -> str:
        return f"{self.verb} {self.statement}"


class Trial(NamedTuple):
    statements: list[str]
    steps: list[Question | Change]


def trial(rng: Random, statements: Iterable[str], questions: Iterable[Question]) -> Trial:
    """Both in random order: no answer may depend on the order of statements, or on what was asked before."""
    result = Trial(list(dict.fromkeys(statements)), list(dict.fromkeys(questions)))
    rng.shuffle(result.statements)
    rng.shuffle(result.steps)
    return result


def some(rng: Random, least: int, most: int, make: Callable[[], T]) -> list[T]:
    return [make() for _ in range(rng.randint(least, most))]


def rule(head: str, body: Iterable[str], separator: str = ", ") -> str:
    joined = separator.join(body)
    return f"{head} :- {joined}.".lstrip() if joined else f"{head or '#false'}."


def queries(goals: Iterable[str], semantics: str | None = None) -> list[Question]:
    return [Question("query", goal, mode, semantics) for goal in goals for mode in (None, "brave")]


def abductions(rng: Random, goal: Callable[[], str], criteria: Iterable[str] = ("size", "none")) -> list[Question]:
    """One question for each mode."""
    choices = ["subset", *criteria]
    return [Question("abduce", goal(), mode, minimal=rng.choice(choices)) for mode in ABDUCTION_MODES]
