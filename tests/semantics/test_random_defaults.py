"""Random default theories against the reference, under each semantics."""

import pytest
from generators import defaults
from oracles.comparison import Comparison, seeds
from oracles.pairs import ClingoPairs

COMPARISONS = {
    "reiter": (Comparison(defaults.reiter_theory), 18),
    "general": (Comparison(defaults.general_theory), 18),
    "nested-program": (Comparison(defaults.nested_program), 18),
    "hypotheses": (Comparison(defaults.theory_with_hypotheses), 9),
    "variables": (Comparison(defaults.theory_with_variables), 9),
    "three-valued-program": (Comparison(defaults.three_valued_program, checks=False), 15),
    "three-valued-extended": (Comparison(defaults.three_valued_extended_program, checks=False), 15),
    "three-valued-theory": (Comparison(defaults.three_valued_theory, checks=False), 12),
    "three-valued-variables": (Comparison(defaults.three_valued_program_with_variables, checks=False), 9),
    "three-valued-safe": (Comparison(defaults.three_valued_safe_program, ClingoPairs, checks=False), 9),
    "three-valued-large": (Comparison(defaults.three_valued_large_program, ClingoPairs, checks=False), 9),
}


@pytest.mark.parametrize("family", COMPARISONS)
def test_theories_agree(family: str) -> None:
    comparison, count = COMPARISONS[family]
    comparison.assert_agreement(seeds(count))
