"""The comparison behind the random tests must see the differences that matter."""

import pytest
from reference.questions import Question

from oracles.comparison import canonical, difference
from oracles.peer import Clingo


def test_the_order_of_a_cost_matters():
    assert canonical({"cost": [0, 1]}) != canonical({"cost": [1, 0]})


@pytest.mark.parametrize(
    ("cost", "agrees"), [([0, 1], True), ([0, 0, 1], True), ([1, 0], False), ([1, 0, 0], False), ([], False)]
)
def test_a_cost_paid_at_another_priority_is_a_difference(cost, agrees):
    oracle, question = Clingo("a.\n{ b }.\n:~ b. [1@2]\n:~ a. [1@1]"), Question("models")
    got = {"status": "consistent", "models": [{"literals": ["a"], "cost": cost}]}
    assert (difference(oracle, question, oracle.answer(question), got) is None) == agrees
