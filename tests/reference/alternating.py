"""Yuan and You's operator T, and the semantics built on it. The inconsistent theory takes part like any other."""

from collections.abc import Sequence
from typing import NamedTuple

from .grounding import negation
from .questions import Judge
from .theories import Language, Theory
from .tree import FALSE, MODALITIES, RULE_CONNECTIVES, Node, OutOfScopeError, mentions, text


class Default(NamedTuple):
    prerequisites: list[Node]
    blockers: list[Node]
    consequent: Node


class Pair(NamedTuple):
    lower: Theory
    upper: Theory

    def is_true(self, goal: Node) -> bool:
        if goal.name == "not":
            return not Pair(self.upper, self.lower).is_true(goal.args[0])
        if goal.name in ("&", "|"):
            return (all if goal.name == "&" else any)(map(self.is_true, goal.args))
        return self.lower.entails(goal)

    def is_false(self, goal: Node) -> bool:
        return not Pair(self.upper, self.lower).is_true(goal) or self.is_true(negation(goal))


def judge_pairs(pairs: Sequence[Pair]) -> Judge:
    return lambda goal: ([pair.is_true(goal) for pair in pairs], [pair.is_false(goal) for pair in pairs])


def as_default(rule: Node) -> Default:
    body, head = (rule.args[0].args, rule.args[1]) if rule.name == "=>" and rule.args[0].name == "&" else ((), rule)
    default = Default(
        [part for part in body if part.name != "not"], [part.args[0] for part in body if part.name == "not"], head
    )
    if any(mentions(fact, RULE_CONNECTIVES | MODALITIES) for fact in (*default.prerequisites, *default.blockers, head)):
        raise OutOfScopeError(f"{text(rule)} is not a default")
    return default


class DefaultTheory:
    def __init__(self, rules: Sequence[Node], language: Language) -> None:
        defaults = [as_default(rule) for rule in rules]
        self.defaults = [default for default in defaults if default.consequent != FALSE]
        self.constraints = [default for default in defaults if default.consequent == FALSE]
        self.language = language
        # Every value of T is among these, and so is every point that T returns to.
        contexts = language.theory().enlargements(default.consequent for default in self.defaults)
        self.step = {context: self.consequences(context) for context in [*contexts, language.theory([FALSE])]}

    def consequences(self, context: Theory) -> Theory:
        """T(context), Definition 2.1."""
        usable = [default for default in self.defaults if not any(map(context.entails, default.blockers))]
        theory = self.language.theory()
        while True:
            larger = theory.adding(d.consequent for d in usable if all(map(theory.entails, d.prerequisites)))
            if larger == theory:
                return theory
            theory = larger

    def alternating_fixpoints(self) -> list[Theory]:
        return [point for point in self.step if self.step[self.step[point]] == point]

    def well_founded(self) -> list[Pair]:
        points = self.alternating_fixpoints()
        least = next(point for point in points if all(other.includes(point) for other in points))
        greatest = next(point for point in points if all(map(point.includes, points)))
        return self._admitted([Pair(least, greatest)])

    def alternating(self) -> list[Pair]:
        """Definition 4.2."""
        uppers = [point for point in self.alternating_fixpoints() if point.includes(self.step[point])]
        minimal = [point for point in uppers if not any(point != other and point.includes(other) for other in uppers)]
        return self._admitted([Pair(self.step[point], point) for point in minimal])

    def _admitted(self, pairs: list[Pair]) -> list[Pair]:
        def violates(pair: Pair, constraint: Default) -> bool:
            blocked = any(map(pair.upper.entails, constraint.blockers))
            return not blocked and all(map(pair.lower.entails, constraint.prerequisites))

        return [
            pair for pair in pairs if pair.lower.consistent and not any(violates(pair, c) for c in self.constraints)
        ]

    def classes(self) -> dict[frozenset[Theory], bool]:
        """The cycles of T (Definition 2.3), each with whether it is minimal."""
        cycles = set()
        for point in self.step:
            path = [point]
            while self.step[path[-1]] not in path:
                path.append(self.step[path[-1]])
            cycles.add(frozenset(path[path.index(self.step[path[-1]]) :]))

        def below(low: frozenset[Theory], high: frozenset[Theory]) -> bool:
            return all(any(upper.includes(member) for upper in high) for member in low)

        return {c: not any(below(other, c) and not below(c, other) for other in cycles) for c in cycles}
