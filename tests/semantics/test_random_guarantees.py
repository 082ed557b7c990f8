"""Random problems on which the search learns from counter-models, against the reference."""

import pytest
from generators import guarantees
from oracles.comparison import Comparison, seeds

FAMILIES = {"cautious": (guarantees.cautious_problem, 7), "conformant": (guarantees.conformant_problem, 3)}


@pytest.mark.parametrize("engine", ["prolog", "clasp"])
@pytest.mark.parametrize("family", FAMILIES)
def test_guarantees_agree(family: str, engine: str) -> None:
    generator, count = FAMILIES[family]
    Comparison(generator, checks=False, engine=engine).assert_agreement(seeds(count))
