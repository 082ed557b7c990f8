"""Random programs in two independent parts, mixing the logics, against the reference."""

from functools import partial

import pytest
from generators.unions import union
from oracles.comparison import Comparison, seeds

COMPARISONS = {
    "hypotheses": (Comparison(partial(union, ["loop", "rules", "assume", "abducible"])), 7),
    "weak-constraints": (Comparison(partial(union, ["loop", "rules", "assume", "abducible", "weak"])), 5),
    "defaults": (Comparison(partial(union, ["loop", "rules", "assume", "abducible", "default"])), 5),
    "modalities": (Comparison(partial(union, ["loop", "rules", "modal", "assume", "abducible"])), 5),
}


@pytest.mark.parametrize("family", COMPARISONS)
def test_unions_agree(family: str) -> None:
    comparison, count = COMPARISONS[family]
    comparison.assert_agreement(seeds(count))
