"""The logics that general default logic embeds, each by its own definition (Zhou, Lin and Zhang, 2.3 and 2.4)."""

from collections.abc import Sequence
from itertools import combinations

from .extensions import facts_in
from .theories import Language, Theory
from .tree import FALSE, Node, atoms, node


def default_extensions(facts: Sequence[Node], defaults: Sequence[Node], language: Language) -> list[Theory]:
    """The consistent T that are a minimal Γ(T). With one consequent to a default, these are Reiter's extensions."""

    def is_closed(theory: Theory, context: Theory) -> bool:
        return all(
            any(map(theory.entails, facts_in(consequents)))
            for _, (prerequisite, justifications, consequents) in defaults
            if theory.entails(prerequisite) and not any(context.entails(node("-", q)) for q in justifications.args)
        )

    theories = list(language.theory(facts).enlargements(f for default in defaults for f in facts_in(default.args[2])))
    return [
        theory
        for theory in theories
        if theory.consistent
        and is_closed(theory, theory)
        and not any(other != theory and theory.includes(other) and is_closed(other, theory) for other in theories)
    ]


def is_true(formula: Node, true: frozenset[Node]) -> bool:
    """Classical truth, reading each rule connective as the classical one."""
    values = [is_true(part, true) for part in formula.args]
    match formula.name:
        case "not":
            return not values[0]
        case "&":
            return all(values)
        case "|":
            return any(values)
        case "=>":
            return values[0] <= values[1]
        case "<=>":
            return values[0] == values[1]
    return formula in true


def ferraris_reduct(formula: Node, true: frozenset[Node]) -> Node:
    if not is_true(formula, true):
        return FALSE
    return Node(formula.name, tuple(ferraris_reduct(part, true) for part in formula.args))


def stable_models(formulas: Sequence[Node]) -> list[frozenset[Node]]:
    """Ferraris's stable models of propositional formulas."""
    whole = node("&", *formulas)
    vocabulary = sorted(set(atoms(whole)))
    sets = [frozenset(chosen) for size in range(len(vocabulary) + 1) for chosen in combinations(vocabulary, size)]
    return [x for x in sets if [y for y in sets if y <= x and is_true(ferraris_reduct(whole, x), y)] == [x]]
