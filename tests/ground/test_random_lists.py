"""Recursion over random lists and numerals on bound calls, against Python's own list operations."""

from itertools import permutations
from math import factorial
from pathlib import Path
from random import Random

import pytest
from oracles.comparison import seeds
from oracles.product import loaded

PROGRAM = (Path(__file__).parents[1] / "cases" / "lists.pl").read_text()


def numeral(number: int) -> str:
    return "s(" * number + "z" + ")" * number


# For two lists: a goal, and the values of its variable R.
GOALS = {
    "append": lambda xs, ys: (f"app({xs},{ys},R)", [xs + ys]),
    "suffix": lambda xs, ys: (f"app({xs},R,{xs + ys})", [ys]),
    "prefixes": lambda xs, ys: (f"app(R,_,{xs})", [xs[:end] for end in range(len(xs) + 1)]),
    "member": lambda xs, ys: (f"mem(R,{xs}), not mem(R,{ys})", set(xs) - set(ys)),
    "reverse": lambda xs, ys: (f"rev({xs},R)", [xs[::-1]]),
    "length": lambda xs, ys: (f"len({xs},R)", [len(xs)]),
    "sum": lambda xs, ys: (f"total({xs},0,R)", [sum(xs)]),
    "permutations": lambda xs, ys: (f"perm({xs[:4]},R)", map(list, set(permutations(xs[:4])))),
    "sort": lambda xs, ys: (f"isort({xs},R)", [sorted(xs)]),
    "difference": lambda xs, ys: (f"minus({xs},{ys},R)", [[x for x in xs if x not in ys]]),
    "largest": lambda xs, ys: (f"largest({xs},R)", sorted(xs)[-1:]),
    "parity": lambda xs, ys: (f"mem(R,{[xs, [0, *xs]]}), even(R)", [[0, *xs] if len(xs) % 2 else xs]),
    "addition": lambda xs, ys: (f"add({numeral(len(xs))},{numeral(len(ys))},R)", [numeral(len(xs + ys))]),
    "factorial": lambda xs, ys: (f"fact({4 * len(xs)},R)", [factorial(4 * len(xs))]),
}


@pytest.mark.parametrize("name", GOALS)
def test_bound_calls(name: str) -> None:
    with loaded(PROGRAM, ".pl") as kb:
        for seed in seeds(6):
            rng = Random(seed)
            goal, values = GOALS[name](*([rng.randint(-2, 5) for _ in range(rng.randint(0, 6))] for _ in range(2)))
            got = sorted(binding["R"].replace(" ", "") for binding in kb.query(goal).bindings)
            assert got == sorted(str(value).replace(" ", "") for value in values), f"seed {seed}: {goal}"
