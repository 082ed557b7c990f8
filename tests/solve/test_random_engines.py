"""Random programs with clasp as the engine. The other random tests are too small for `auto` to hand over to it."""

from functools import partial

import pytest
from generators import asp, epistemic, ground
from oracles.comparison import Comparison, seeds
from oracles.peer import Clingo

COMPARISONS = {
    "large": (Comparison(ground.large_program, Clingo, engine="clasp"), 4),
    "aggregates": (Comparison(partial(asp.program_with, "aggregate"), Clingo, engine="clasp"), 4),
    "assumptions": (Comparison(ground.prioritised_system, engine="clasp"), 4),
    "disjunctive": (Comparison(ground.disjunctive_program, engine="clasp"), 4),
    "modalities": (Comparison(epistemic.specification_over_defaults, engine="clasp"), 4),
}


@pytest.mark.parametrize("family", COMPARISONS)
def test_clasp_answers_agree(family: str) -> None:
    comparison, count = COMPARISONS[family]
    comparison.assert_agreement(seeds(count))
