"""Where reading is subtle, clingo says what a text means."""

from random import Random

import pytest
from oracles.comparison import seeds
from oracles.peer import answer_sets
from paribus import KnowledgeBase

PROGRAMS = [
    "p(-2**2, 2**3**2, 1..1+1, 1^3?4&5, 7-2-1, -7/2, -7\\2, ~1, -~1, 2- -1, |1-|2-5||).",
    "p(0x1F,0o17,0b11). q(_x,a',a_B'c). r(\"a\\\"\\\\\\n%\", \"%* no *%\").",
    "p((),(,),(a,),(a,b,),(a),f()). q(). r(;1). s(1,2;3). t((1,2;3)). u(-(1,2),--a,-(a;b),|1;-2|).",
    "%* %* *% a. % *% \n *% b.c. % d.\n#! e.\nf.",
    "{a;b;c;d}. h :- a : b, c; d. i :- a; b, c.",
    "{c}. a : c ; b | d, e.",
    "n(-2..6). p(X) :- n(X), X<-1. q(X) :- n(X), 1<X<5. r(X) :- n(X), not 1<X<=5. s(X) :- n(X), X<>1, X==X.",
    "n(0..7). even(X) :- n(X), X & 1 = 0. low(X,Y) :- n(X), Y = X & (X-1). or(X?1) :- n(X).",
    "#program base. a :- . b : . 1 < 2. not c.",
    "a(1). b. #show a/1. #show 4/2 : b. #show -c. #show (x,y) : a(1).",
    "#const n = 2. [default] n {p(1..3)} n. q :- -n < #sum{ -X : p(X); 2 }.",
    "{a;b}. c :- #count{} = 0, 1 #count{ 1 : a; 1 : b }, not 2 { a; not b }. d :- #sum+{ -1 : a; 1,x : b } >= 1.",
]

OPERATORS = ["+", "-", "*", "/", "\\", "&", "?", "^", "..", "+-", "*~"]


def shown(source: str) -> list[list[str]]:
    knowledge = KnowledgeBase.from_text(source)
    try:
        return sorted(sorted(model.literals) for model in knowledge.models())
    finally:
        knowledge.close()


@pytest.mark.parametrize("source", PROGRAMS)
def test_program_is_read_as_clingo_reads_it(source: str) -> None:
    assert shown(source) == sorted(model.shown for model in answer_sets(source))


def expression(rng: Random, size: int) -> str:
    """Mostly without parentheses, so that precedence decides."""
    if size == 1:
        return rng.choice(["", "", "-", "~"]) + str(rng.randint(0, 4)) + rng.choice(["", "", "", "**2"])
    left = rng.randint(1, size - 1)
    text = expression(rng, left) + rng.choice(OPERATORS) + expression(rng, size - left)
    return rng.choice(["{}", "{}", "{}", "({})", "|{}|"]).format(text)


def test_random_expressions() -> None:
    for seed in seeds(3):
        rng = Random(seed)
        source = "\n".join(f"p({number},{expression(rng, rng.randint(2, 4))})." for number in range(100))
        assert shown(source) == [model.shown for model in answer_sets(source)], source
