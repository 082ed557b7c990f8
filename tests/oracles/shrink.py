"""Makes a failing trial as small as it can while it still fails."""

from collections.abc import Callable, Iterator

from generators.trial import Trial
from reference.reader import read_program
from reference.tree import CLASSICAL, RULE_CONNECTIVES, Node, OutOfScopeError, statement_text


def smaller_trees(tree: Node) -> Iterator[Node]:
    name, args = tree
    if name in CLASSICAL | RULE_CONNECTIVES:
        yield from args
    if name == ":-":
        yield from (Node(name, args[:place] + args[place + 1 :]) for place in range(1, len(args)))
    for place, argument in enumerate(args):
        # The justifications of a default are a list, not a formula to be replaced by one of its parts.
        if (name, place) != ("#default", 1):
            yield from (Node(name, (*args[:place], part, *args[place + 1 :])) for part in smaller_trees(argument))


def smaller_statements(statement: str) -> Iterator[str]:
    try:
        trees = read_program(statement)
    except OutOfScopeError:
        return
    if len(trees) == 1:
        yield from map(statement_text, smaller_trees(trees[0]))


def smaller_trials(trial: Trial) -> Iterator[Trial]:
    statements, steps = trial
    if len(steps) > 1:
        yield Trial(statements, steps[-1:])
    for place in range(len(steps) - 1):
        yield Trial(statements, steps[:place] + steps[place + 1 :])
    for place in range(len(statements)):
        yield Trial(statements[:place] + statements[place + 1 :], steps)
    for place, statement in enumerate(statements):
        for smaller in smaller_statements(statement):
            if smaller not in statements:
                yield Trial([*statements[:place], smaller, *statements[place + 1 :]], steps)


def shrink(trial: Trial, fails: Callable[[Trial], bool]) -> Trial:
    """The last step is the question that fails, and always stays."""
    while smaller := next(filter(fails, smaller_trials(trial)), None):
        trial = smaller
    return trial
