"""Random programs in clingo's everyday language and in Prolog style, against clingo."""

from functools import partial

import pytest
from generators import asp, binding, variables
from generators.prolog_style import as_prolog
from oracles.comparison import Comparison, seeds
from oracles.peer import Clingo

COMPARISONS = {
    **{construct: (Comparison(partial(asp.program_with, construct), Clingo), 6) for construct in asp.CONSTRUCTS},
    **{f"free-{kind}": (Comparison(partial(binding.program_with, kind), Clingo), 7) for kind in binding.KINDS},
    "prolog-style": (Comparison(variables.prolog_style_program, Clingo, render=as_prolog, suffix=".pl"), 15),
}


@pytest.mark.parametrize("family", COMPARISONS)
def test_constructs_agree(family: str) -> None:
    comparison, count = COMPARISONS[family]
    comparison.assert_agreement(seeds(count))
