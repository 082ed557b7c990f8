"""Puts the same questions to the product and to an oracle, on seeded random programs.

PARIBUS_SEEDS=20 runs twenty times as many seeds as the default.
"""

import json
import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from random import Random
from typing import Any, NamedTuple, Protocol

from generators.trial import Change, Trial
from reference.grounding import rule_formula
from reference.knowledge import Reference
from reference.questions import Answer, Question
from reference.reader import read_program
from reference.tree import Node, OutOfScopeError, text

from oracles.product import ask, loaded
from oracles.shrink import shrink

DRAWS = 5


class Oracle(Protocol):
    def answer(self, question: Question) -> Answer: ...
    def generating_sets(self) -> list[list[str]]: ...
    def flaw_in(self, model: Answer) -> str | None: ...


class Disagreement(NamedTuple):
    step: int
    kind: str
    expected: Any
    got: Any


def seeds(count: int) -> range:
    return range(max(1, round(count * float(os.environ.get("PARIBUS_SEEDS", "1")))))


def flattened(formula: Node) -> Node:
    """Without the grouping of conjunctions and disjunctions, on which printers may differ."""
    parts = [flattened(part) for part in formula.args]
    if formula.name in ("&", "|", "/\\", "\\/"):
        parts = [leaf for part in parts for leaf in (part.args if part.name == formula.name else [part])]
    return Node(formula.name, tuple(parts))


def canonical(value: Any, key: str = "") -> Any:
    """Lists but costs in order and without empty entries, and hypotheses as the formulas they stand for."""
    if isinstance(value, dict):
        entries = {name: canonical(item, name) for name, item in value.items()}
        return {name: item for name, item in sorted(entries.items()) if item not in ([], None, False)}
    if key == "cost":
        return list(value) if any(value or ()) else []
    if isinstance(value, list):
        return sorted((canonical(item, key) for item in value), key=json.dumps)
    if key == "explanations":
        return text(flattened(rule_formula(read_program(f"{value}.")[0], ())))
    return value.replace(" ", "") if isinstance(value, str) else value


def same_cost(one: list[int], other: list[int]) -> bool:
    """Equal, but for priorities that one grounder leaves out because nothing can be paid at them."""
    short, long = sorted((one, other), key=len)
    if len(short) == len(long):
        return short == long
    return any(same_cost(short, long[:at] + long[at + 1 :]) for at, amount in enumerate(long) if not amount)


def with_priorities_of(expected: Answer, got: Answer) -> Answer:
    """Each cost that is the expected one is written as the oracle writes it. Optimal models share their cost."""
    cost = next((model.get("cost") for model in expected.get("models") or ()), None)
    if not cost or not got.get("models"):
        return got
    models = [model | {"cost": cost} if same_cost(cost, [*model.get("cost", ())]) else model for model in got["models"]]
    return got | {"models": models}


def without(value: Any, keys: set[str]) -> Any:
    if isinstance(value, dict):
        return {name: without(item, keys) for name, item in value.items() if name not in keys}
    return [without(item, keys) for item in value] if isinstance(value, list) else value


def listed_models(answer: Answer) -> Iterator[Answer]:
    yield from answer.get("models") or ()
    for view in answer.get("world_views") or ():
        yield from (member | {"dropped": view.get("dropped", [])} for member in view.get("belief_sets") or ())


def difference(oracle: Oracle, question: Question, expected: Answer, got: Answer) -> tuple[str, Any, Any] | None:
    # `formulas` and `dropped` have several right values, which the oracle judges below.
    ignored = {"formulas", "dropped"} | ({"cost"} if isinstance(oracle, Reference) else set())
    got = with_priorities_of(expected, got)
    for key in expected:
        wanted, found = canonical({key: expected[key]}), canonical(without({key: got.get(key)}, ignored))
        if wanted != found:
            return key, wanted.get(key), found.get(key)
    if question.command == "check" and got["answer"] == "no" and not got.get("reason"):
        return "reason", "a reason for the no", got
    for model in () if question.semantics else listed_models(got):
        if flaw := oracle.flaw_in(model):
            return "model", f"not this model: {flaw}", model
    return None


def sets_to_check(oracle: Callable[[str], Oracle], statements: list[str], rng: Random) -> Iterator[list[str]]:
    """A model, and near misses: that model with a formula more or less, and a model of nearly the same program."""
    own = oracle("\n".join(statements)).generating_sets()
    nearby = oracle("\n".join(rng.sample(statements, len(statements) - 1))).generating_sets()
    if own:
        model = rng.choice(own)
        yield model
        formulas = sorted({formula for each in own + nearby for formula in each})
        yield sorted(set(model) ^ set(rng.sample(formulas, min(1, len(formulas)))))
    others = [each for each in nearby if each not in own]
    yield from rng.sample(others, min(2, len(others)))


@dataclass
class Comparison:
    generator: Callable[[Random], Trial]
    oracle: Callable[[str], Oracle] = Reference
    checks: bool = True
    """Whether to add `check` questions, made from the oracle's models."""
    render: Callable[[list[str]], str] = "\n".join
    suffix: str = ".lp"
    engine: str | None = None
    taken: int = 0
    declined: int = 0

    def trial(self, seed: int) -> Trial:
        rng = Random(seed)
        # Most random programs have one model and nothing to explain, so most seeds take the best of several.
        trial = max((self.generator(rng) for _ in range(DRAWS if seed % 4 else 1)), key=self.richness)
        try:
            sets = list(sets_to_check(self.oracle, trial.statements, rng)) if self.checks else []
        except OutOfScopeError:
            sets = []
        trial.steps.extend(dict.fromkeys(Question("check", ", ".join(formulas)) for formulas in sets))
        return trial

    def richness(self, trial: Trial) -> int:
        answers = [step[2] for _, step in self.expectations(trial) if not isinstance(step, Change)]
        lists = [(key, value) for answer in answers for key, value in answer.items() if isinstance(value, list)]
        return sum(min(3, sum(map(bool, value))) * (1 if key == "bindings" else 2) for key, value in lists)

    def expectations(self, trial: Trial) -> Iterator[tuple[int, Change | tuple[Oracle, Question, Answer]]]:
        """The changes that apply, and the questions on which the oracle has an opinion."""
        present, oracle = list(trial.statements), None
        for number, step in enumerate(trial.steps):
            if isinstance(step, Change):
                if (step.statement in present) == (step.verb == "remove"):
                    (present.remove if step.verb == "remove" else present.append)(step.statement)
                    oracle = None
                    yield number, step
                continue
            try:
                oracle = oracle or self.oracle("\n".join(present))
                expected = oracle.answer(step)
            except OutOfScopeError:
                continue
            yield number, (oracle, step, expected)

    def disagreement(self, trial: Trial) -> Disagreement | None:
        steps = list(self.expectations(trial))
        self.taken += len(steps)
        self.declined += len(trial.steps) - len(steps)
        if not steps:
            return None
        # A program that fails to load fails at its first step.
        number = steps[0][0]
        try:
            with loaded(self.render(trial.statements), self.suffix, self.engine) as kb:
                for number, step in steps:
                    if isinstance(step, Change):
                        getattr(kb, step.verb)(step.statement)
                    elif found := difference(*step, ask(kb, step[1])):
                        return Disagreement(number, *found)
        except Exception as error:
            return Disagreement(number, type(error).__name__, "an answer", str(error))
        return None

    def report(self, seed: int) -> str | None:
        """What goes wrong on one seed, shrunk."""
        trial = self.trial(seed)
        first = self.disagreement(trial)
        if first is None:
            return None

        def fails_alike(smaller: Trial) -> bool:
            found = self.disagreement(smaller)
            return found is not None and (found.kind, found.step) == (first.kind, len(smaller.steps) - 1)

        smallest = shrink(Trial(trial.statements, trial.steps[: first.step + 1]), fails_alike)
        last = self.disagreement(smallest) or first
        steps = "\n".join(f"> {step}" for step in smallest.steps)
        program = self.render(smallest.statements)
        return f"seed {seed}, {last.kind}\n{program}\n{steps}\nexpected {last.expected}\ngot      {last.got}"

    def assert_agreement(self, chosen: Iterable[int]) -> None:
        for seed in chosen:
            report = self.report(seed)
            assert report is None, report
        assert self.taken > self.declined, "the oracle declined most questions, so little was compared"
