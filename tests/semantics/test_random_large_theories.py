"""Small random theories inside a large one, where entailment is guessed and checked, against the reference."""

from functools import partial

import pytest
from generators import defaults, epistemic, ground
from generators.unions import union
from oracles.comparison import Comparison, seeds

FAMILIES = {
    "reiter": (defaults.reiter_theory, 10),
    "general": (defaults.general_theory, 10),
    "disjunctive": (ground.disjunctive_program, 6),
    "hypotheses": (defaults.theory_with_hypotheses, 4),
    "weak-constraints": (partial(union, ["rules", "abducible", "default", "weak"]), 2),
    "modalities": (epistemic.specification_over_defaults, 4),
    "three-valued": (defaults.three_valued_theory, 4),
}


@pytest.mark.parametrize("engine", ["prolog", "clasp"])
@pytest.mark.parametrize("family", FAMILIES)
def test_large_theories_agree(family: str, engine: str) -> None:
    generator, count = FAMILIES[family]
    checks = family != "three-valued"
    comparison = Comparison(generator, checks=checks, render=defaults.in_one_large_theory, engine=engine)
    comparison.assert_agreement(seeds(count))
