"""Random epistemic specifications against the reference, alone and mixed with the other logics."""

import pytest
from generators import epistemic
from oracles.comparison import Comparison, seeds

COMPARISONS = {
    "circular": (Comparison(epistemic.specification), 18),
    "layered": (Comparison(epistemic.layered_specification), 9),
    "modal-goals": (Comparison(epistemic.modal_goals_on_plain_program, checks=False), 6),
    "quantifiers": (Comparison(epistemic.quantified_specification), 9),
    "equality": (Comparison(epistemic.specification_with_equality, checks=False), 2),
    "defaults": (Comparison(epistemic.specification_over_defaults), 9),
    "hypotheses": (Comparison(epistemic.specification_with_hypotheses), 9),
}


@pytest.mark.parametrize("family", COMPARISONS)
def test_specifications_agree(family: str) -> None:
    comparison, count = COMPARISONS[family]
    comparison.assert_agreement(seeds(count))
