#!/usr/bin/env python3
"""The programs of `workloads.py` and three more: `more_workloads.py NAME SIZE SEED` prints one."""

import random
import sys

from workloads import WORKLOADS, Lines


def fact(size: int, rng: random.Random) -> Lines:
    """The smallest program, to measure start-up."""
    yield "% query: sunny"
    yield "sunny."


def conflicts(size: int, rng: random.Random) -> Lines:
    """`size` people with two conflicting assumptions each, so 2**size extension bases."""
    yield "% query: active(n1)"
    yield "#assume pacifist(X) :- quaker(X)."
    yield "#assume -pacifist(X) :- republican(X)."
    yield "active(X) :- pacifist(X)."
    yield "active(X) :- -pacifist(X)."
    for i in range(1, size + 1):
        yield f"quaker(n{i}). republican(n{i})."


def moves(size: int, rng: random.Random) -> Lines:
    """The moves of a game on `size` positions: a binary tree whose leaves lead back into it or end the game.

    Every position can be reached from the first, and few games end, so many positions are drawn.
    """
    for i in range(1, size + 1):
        children = [child for child in (2 * i, 2 * i + 1) if child <= size]
        if not children and rng.random() > 0.001:
            children = [i >> rng.randint(1, 3) or 1]
        yield from (f"move({i},{child})." for child in children)


if __name__ == "__main__":
    make = (WORKLOADS | {f.__name__: f for f in (fact, conflicts, moves)})[sys.argv[1]]
    sys.stdout.writelines(line + "\n" for line in make(int(sys.argv[2]), random.Random(int(sys.argv[3]))))
