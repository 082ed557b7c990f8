"""Random epistemic specifications against the reference, alone and mixed with the other logics."""

import pytest
from generators import epistemic
from oracles.comparison import Comparison, seeds

COMPARISONS = {
    "circular": (Comparison(epistemic.specification), 30),
    "layered": (Comparison(epistemic.layered_specification), 15),
    "modal-goals": (Comparison(epistemic.modal_goals_on_plain_program, checks=False), 10),
    "quantifiers": (Comparison(epistemic.quantified_specification), 15),
    "equality": (Comparison(epistemic.specification_with_equality, checks=False), 2),
    "defaults": (Comparison(epistemic.specification_over_defaults), 15),
    "hypotheses": (Comparison(epistemic.specification_with_hypotheses), 15),
}


@pytest.mark.parametrize("family", COMPARISONS)
def test_specifications_agree(family: str) -> None:
    comparison, count = COMPARISONS[family]
    comparison.assert_agreement(seeds(count))
