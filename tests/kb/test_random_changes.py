"""One knowledge base through random additions and removals, against an oracle that starts afresh at each step."""

from collections.abc import Callable
from functools import partial
from random import Random

import pytest
from generators import asp, defaults, epistemic, ground, variables
from generators.histories import history
from generators.trial import Trial
from oracles.comparison import Comparison, Oracle, seeds
from oracles.pairs import ClingoPairs
from oracles.peer import Clingo, ClingoOnInstances
from reference.knowledge import Reference


def changing(generator: Callable[[Random], Trial], oracle: Callable[[str], Oracle] = Reference) -> Comparison:
    return Comparison(partial(history, generator), oracle, checks=False)


COMPARISONS = {
    "stratified": (changing(variables.stratified_program, Clingo), 18),
    "safe": (changing(variables.safe_program, Clingo), 9),
    "domain": (changing(variables.unsafe_program, ClingoOnInstances), 9),
    "aggregates": (changing(partial(asp.program_with, "aggregate"), Clingo), 4),
    "optimisation": (changing(partial(asp.program_with, "optimisation"), Clingo), 2),
    "abductive": (changing(ground.abductive_program), 5),
    "assumptions": (changing(ground.prioritised_system), 5),
    "defaults": (changing(defaults.reiter_theory), 5),
    "three-valued": (changing(defaults.three_valued_program_with_variables), 5),
    "games": (changing(defaults.three_valued_safe_program, ClingoPairs), 4),
    "epistemic": (changing(epistemic.specification), 4),
}


@pytest.mark.parametrize("family", COMPARISONS)
def test_histories_agree(family: str) -> None:
    comparison, count = COMPARISONS[family]
    comparison.assert_agreement(seeds(count))
