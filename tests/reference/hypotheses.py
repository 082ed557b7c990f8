"""Inoue's maximal sets of assumptions and four kinds of explanation, over the whole power set."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import combinations

from .extensions import Beliefs, satisfies
from .tree import Node, OutOfScopeError

MOST_HYPOTHESES = 6

Hypotheses = frozenset[Node]
Views = Sequence[Sequence[Beliefs]]


def subsets(hypotheses: Collection[Node]) -> Iterator[Hypotheses]:
    if len(hypotheses) > MOST_HYPOTHESES:
        raise OutOfScopeError(f"{len(hypotheses)} hypotheses")
    for size in range(len(hypotheses) + 1):
        yield from map(frozenset, combinations(hypotheses, size))


def best(consistent: Collection[Hypotheses], level: Callable[[Node], int]) -> list[Hypotheses]:
    """The sets to which no other is preferred. With one level, these are the maximal ones (Definition 3.5)."""

    def beats(one: Hypotheses, other: Hypotheses) -> bool:
        highest = max(map(level, one ^ other))
        return all(level(hypothesis) != highest for hypothesis in other - one)

    return [kept for kept in consistent if not any(other != kept and beats(other, kept) for other in consistent)]


def truth_values(views: Views, goal: Node) -> list[bool]:
    return [satisfies(beliefs, goal, view) for view in views for beliefs in view]


def explanations(
    outcomes: Mapping[Hypotheses, Views], level: Callable[[Node], int], goal: Node, mode: str
) -> list[Hypotheses]:
    """Definitions 3.11 and 3.12. `outcomes` has the world views of T with each consistent set of hypotheses."""
    enough = all if mode.endswith("cautious") else any
    if not mode.startswith("default"):
        return [chosen for chosen, views in outcomes.items() if enough(truth_values(views, goal))]
    confirming = [kept for kept in best(outcomes, level) if enough(truth_values(outcomes[kept], goal))]
    brave = explanations(outcomes, level, goal, "brave")
    return [chosen for chosen in brave if any(chosen <= kept for kept in confirming)]


def minimal(sets: Sequence[Hypotheses], criterion: str) -> list[Hypotheses]:
    if criterion == "subset":
        return [one for one in sets if not any(other < one for other in sets)]
    if criterion == "size":
        return [one for one in sets if len(one) == min(map(len, sets))]
    return list(sets)
