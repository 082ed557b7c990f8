"""Random knowledge systems against the reference: extension bases, priorities and the four kinds of explanation."""

import pytest
from generators import ground, variables
from oracles.comparison import Comparison, seeds

COMPARISONS = {
    "one-level": (Comparison(ground.knowledge_system), 24),
    "priorities": (Comparison(ground.prioritised_system), 18),
    "variables": (Comparison(variables.system_with_variables), 9),
    "weak-constraints": (Comparison(ground.optimising_system), 9),
}


@pytest.mark.parametrize("family", COMPARISONS)
def test_systems_agree(family: str) -> None:
    comparison, count = COMPARISONS[family]
    comparison.assert_agreement(seeds(count))
