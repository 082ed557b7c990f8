"""Random logic programs against the reference and clingo: models, status, queries, check and abduction."""

import pytest
from generators import ground, variables
from oracles.comparison import Comparison, seeds
from oracles.peer import Clingo, ClingoOnInstances

COMPARISONS = {
    "normal": (Comparison(ground.normal_program), 36),
    "disjunctive": (Comparison(ground.disjunctive_program), 24),
    "abductive": (Comparison(ground.abductive_program), 18),
    "large": (Comparison(ground.large_program, Clingo), 12),
    "safe": (Comparison(variables.safe_program, Clingo), 30),
    "stratified": (Comparison(variables.stratified_program, Clingo), 18),
    "structured": (Comparison(variables.structured_program, Clingo), 18),
    "safe-abductive": (Comparison(variables.safe_abductive_program, Clingo), 12),
    "unsafe": (Comparison(variables.unsafe_program, ClingoOnInstances), 24),
}


@pytest.mark.parametrize("family", COMPARISONS)
def test_programs_agree(family: str) -> None:
    comparison, count = COMPARISONS[family]
    comparison.assert_agreement(seeds(count))
