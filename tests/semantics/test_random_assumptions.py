"""Random knowledge systems against the reference: extension bases, priorities and the four kinds of explanation."""

import pytest
from generators import ground, variables
from oracles.comparison import Comparison, seeds

COMPARISONS = {
    "one-level": (Comparison(ground.knowledge_system), 40),
    "priorities": (Comparison(ground.prioritised_system), 30),
    "variables": (Comparison(variables.system_with_variables), 15),
    "weak-constraints": (Comparison(ground.optimising_system), 15),
}


@pytest.mark.parametrize("family", COMPARISONS)
def test_systems_agree(family: str) -> None:
    comparison, count = COMPARISONS[family]
    comparison.assert_agreement(seeds(count))
