"""Questions, and what an answer looks like: the command line's JSON, as plain data."""

import shlex
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Any

from .grounding import core, free_variables, instances, name_anonymous, negation
from .hypotheses import Views, truth_values
from .reader import read_goal
from .tree import Node, text

Answer = dict[str, Any]
Judge = Callable[[Node], tuple[list[bool], list[bool]]]
"""For a ground goal: in which models it is true, and in which it is false."""


@dataclass(frozen=True)
class Question:
    command: str
    subject: str = ""
    """The goal, or the formulas to check."""
    mode: str | None = None
    semantics: str | None = None
    minimal: str | None = None
    belief_sets: bool | None = None

    @classmethod
    def from_arguments(cls, arguments: Sequence[str]) -> "Question":
        command, *rest = (argument for argument in arguments if argument != "--belief-sets")
        options = {flag.lstrip("-"): value for flag, value in zip(rest[::2], rest[1::2], strict=True)}
        subject = options.pop("q", "") or options.pop("set", "")
        return cls(command, subject, **options, belief_sets="--belief-sets" in arguments or None)

    def options(self) -> dict[str, Any]:
        values = {field.name: getattr(self, field.name) for field in fields(self)[2:]}
        return {name: value for name, value in values.items() if value}

    def __str__(self) -> str:
        words = [self.command]
        if self.command != "models":
            words += ["--set" if self.command == "check" else "-q", self.subject]
        for name, value in self.options().items():
            words += ["--belief-sets"] if name == "belief_sets" else [f"--{name}", value]
        return shlex.join(words)


def judge_in(views: Views) -> Judge:
    return lambda goal: (truth_values(views, goal), truth_values(views, negation(goal)))


def answer_query(question: Question, judge: Judge, domain: Sequence[Node]) -> Answer:
    def verdict(ground: Node) -> Answer:
        true, false = judge(core(ground, domain))
        if not true:
            return {"answer": None}
        if question.mode == "brave":
            return {"answer": "yes" if any(true) else "no"}
        return {
            "answer": "yes" if all(true) else "no" if all(false) else "unknown",
            "holds_in": "all" if all(true) else "some" if any(true) else "none",
        }

    goal = name_anonymous(read_goal(question.subject))
    if not free_variables(goal):
        return verdict(goal)
    confirmed = (binding for binding, ground in instances(goal, domain) if verdict(ground)["answer"] == "yes")
    return {"bindings": [{text(variable): text(term) for variable, term in each.items()} for each in confirmed]}
