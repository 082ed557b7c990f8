"""Random default theories against the reference, under each semantics."""

import pytest
from generators import defaults
from oracles.comparison import Comparison, seeds
from oracles.pairs import ClingoPairs

COMPARISONS = {
    "reiter": (Comparison(defaults.reiter_theory), 30),
    "general": (Comparison(defaults.general_theory), 30),
    "nested-program": (Comparison(defaults.nested_program), 30),
    "hypotheses": (Comparison(defaults.theory_with_hypotheses), 15),
    "variables": (Comparison(defaults.theory_with_variables), 15),
    "three-valued-program": (Comparison(defaults.three_valued_program, checks=False), 25),
    "three-valued-extended": (Comparison(defaults.three_valued_extended_program, checks=False), 25),
    "three-valued-theory": (Comparison(defaults.three_valued_theory, checks=False), 20),
    "three-valued-variables": (Comparison(defaults.three_valued_program_with_variables, checks=False), 15),
    "three-valued-safe": (Comparison(defaults.three_valued_safe_program, ClingoPairs, checks=False), 15),
    "three-valued-large": (Comparison(defaults.three_valued_large_program, ClingoPairs, checks=False), 15),
}


@pytest.mark.parametrize("family", COMPARISONS)
def test_theories_agree(family: str) -> None:
    comparison, count = COMPARISONS[family]
    comparison.assert_agreement(seeds(count))
