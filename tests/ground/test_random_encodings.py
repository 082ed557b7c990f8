"""Ordinary hand-written encodings against clingo, with goals drawn at random from their answer sets.

A random program seldom counts down, recurses into a term or sums over a plan, and going top-down must not hang there.
"""

from functools import partial
from pathlib import Path
from random import Random

import clingo
import pytest
from generators.trial import Trial, queries, trial
from oracles.comparison import Comparison, seeds
from oracles.peer import Clingo
from reference.questions import Question

ENCODINGS = sorted((Path(__file__).parents[1] / "cases" / "encodings").glob("*.lp"))


def with_goals(path: Path, rng: Random) -> Trial:
    source = path.read_text()
    goals = []
    for literal in rng.choices(rng.choice(Clingo(source).generating_sets()), k=3):
        symbol = clingo.parse_term(literal)
        arguments = [rng.choice([str(argument), f"V{place}"]) for place, argument in enumerate(symbol.arguments)]
        goals += [literal, f"{literal.partition('(')[0]}({','.join(arguments)})"][: 1 + bool(arguments)]
    # As one statement: without some of its lines, an encoding may have no finite grounding.
    return trial(rng, [source], [Question("models"), *queries(goals)])


@pytest.mark.parametrize("path", ENCODINGS, ids=lambda path: path.stem)
def test_encoding_agrees(path: Path) -> None:
    Comparison(partial(with_goals, path), Clingo).assert_agreement(seeds(1))
