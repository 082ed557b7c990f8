"""Small random theories inside a large one, where entailment is guessed and checked, against the reference."""

from functools import partial
from random import Random

import pytest
from generators import defaults, epistemic, ground
from generators.unions import union
from oracles.comparison import Comparison, seeds
from oracles.product import loaded

FAMILIES = {
    "reiter": (defaults.reiter_theory, 4),
    "general": (defaults.general_theory, 4),
    "disjunctive": (ground.disjunctive_program, 2),
    "hypotheses": (defaults.theory_with_hypotheses, 2),
    "weak-constraints": (partial(union, ["rules", "abducible", "default", "weak"]), 2),
    "modalities": (epistemic.specification_over_defaults, 2),
    "three-valued": (defaults.three_valued_theory, 2),
}


@pytest.mark.parametrize("engine", ["prolog", "clasp"])
@pytest.mark.parametrize("family", FAMILIES)
def test_large_theories_agree(family: str, engine: str) -> None:
    generator, count = FAMILIES[family]
    checks = family != "three-valued"
    comparison = Comparison(generator, checks=checks, render=defaults.in_one_large_theory, engine=engine)
    comparison.assert_agreement(seeds(count))


@pytest.mark.parametrize("generator", [defaults.reiter_theory, defaults.general_theory])
def test_why_answers_as_it_does_on_the_small_theory(generator) -> None:
    for seed in seeds(3):
        trial = generator(Random(seed))
        goals = [(step.subject, step.mode or "cautious") for step in trial.steps if step.command == "query"]
        outcomes = []
        for render in ("\n".join, defaults.in_one_large_theory):
            with loaded(render(trial.statements)) as kb:
                results = [kb.why(), *(kb.why(goal, mode=mode) for goal, mode in goals)]
            outcomes.append([(each.status, each.answer, bool(each.roots)) for each in results])
        assert outcomes[0] == outcomes[1], trial.statements
