"""Questions with additions and removals between them, to catch whatever is cached for too long."""

import re
from collections.abc import Callable
from random import Random

from reference.questions import Question

from .trial import Change, Trial

CHANGES = 8


def shape(statement: str) -> str:
    return re.sub(r"\b[A-Z_]\w*", "_", statement)


def history(generator: Callable[[Random], Trial], rng: Random) -> Trial:
    """Starts from part of a program, then takes statements in and out and repeats the same few questions."""
    statements, questions = generator(rng)
    # Whether `remove` tells two rules apart by their variables' names is not at issue here.
    pool = list({shape(statement): statement for statement in statements}.values())
    present = [statement for statement in pool if rng.random() < 0.75]
    result = Trial(list(present), rng.sample(questions, 2))
    favourite = rng.choice([step for step in questions if isinstance(step, Question) and step.command == "query"])
    facts = [statement for statement in pool if ":" not in statement]
    for _ in range(CHANGES):
        statement = rng.choice(facts if facts and rng.random() < 0.4 else pool)
        verb = "remove" if statement in present else "add"
        (present.remove if verb == "remove" else present.append)(statement)
        result.steps.append(Change(verb, statement))
        result.steps.extend(rng.choice([[], [favourite], [favourite], [rng.choice(questions), favourite]]))
    result.steps.append(Question("models"))
    return result
