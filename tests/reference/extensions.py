"""Extensions (Zhou, Lin and Zhang, Definition 1) and world views (Gelfond, Definition 1) of core formulas."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Protocol

from .theories import Language, Theory
from .tree import FALSE, MODALITIES, RULE_CONNECTIVES, TRUE, Node, OutOfScopeError, substitute, subtrees

MOST_MODAL_FORMULAS = 6


class Beliefs(Protocol):
    def entails(self, fact: Node) -> bool: ...


def satisfies(beliefs: Beliefs, formula: Node, view: Sequence[Beliefs] = ()) -> bool:
    """Truth in a consistent set of beliefs, which is one member of a view."""
    name, args = formula
    if name == "=>":
        return not satisfies(beliefs, args[0], view) or satisfies(beliefs, args[1], view)
    if name == "&":
        return all(satisfies(beliefs, part, view) for part in args)
    if name == "|":
        return any(satisfies(beliefs, part, view) for part in args)
    if name == "not":
        return not satisfies(beliefs, args[0], view)
    if name in MODALITIES:
        return (all if name == "&k" else any)(satisfies(member, args[0], view) for member in view)
    return beliefs.entails(formula)


def reduct(formula: Node, theory: Theory) -> Node:
    if not satisfies(theory, formula):
        return FALSE
    if formula.name == "not":
        return TRUE
    if formula.name in RULE_CONNECTIVES:
        return Node(formula.name, tuple(reduct(part, theory) for part in formula.args))
    return formula


def facts_in(formula: Node) -> Iterator[Node]:
    if formula.name in RULE_CONNECTIVES:
        for part in formula.args:
            yield from facts_in(part)
    else:
        yield formula


def conclusions(formula: Node) -> Iterator[Node]:
    """The facts outside every `not` and every premise. Some of them generate each extension."""
    if formula.name not in RULE_CONNECTIVES:
        yield formula
    elif formula.name != "not":
        for part in formula.args[1:] if formula.name == "=>" else formula.args:
            yield from conclusions(part)


def extensions(rules: Sequence[Node], language: Language) -> list[Theory]:
    """The consistent extensions."""
    given = language.theory(rule for rule in rules if rule.name not in RULE_CONNECTIVES)
    base = Node("&", tuple(rules))

    def is_minimal(theory: Theory) -> bool:
        reduced = reduct(base, theory)
        # A theory satisfies a rule base by virtue of which of its facts it entails, so no others need trying.
        smaller = (other for other in given.enlargements(filter(theory.entails, facts_in(reduced))) if other != theory)
        return not any(satisfies(other, reduced) for other in smaller)

    candidates = list(given.enlargements(conclusions(base)))
    return [theory for theory in candidates if theory.consistent and satisfies(theory, base) and is_minimal(theory)]


def world_views(rules: Sequence[Node], language: Language) -> list[list[Theory]]:
    """The consistent, non-empty world views. Without modalities there is at most one: all the extensions."""
    modal = sorted({part for rule in rules for part in subtrees(rule) if part.name in MODALITIES})
    if len(modal) > MOST_MODAL_FORMULAS:
        raise OutOfScopeError(f"{len(modal)} modal formulas")
    views = []
    for values in product((TRUE, FALSE), repeat=len(modal)):
        guess = dict(zip(modal, values, strict=True))
        view = extensions([substitute(rule, guess) for rule in rules], language)
        if view and all(satisfies(view[0], formula, view) == (guess[formula] == TRUE) for formula in modal):
            views.append(view)
    return views
