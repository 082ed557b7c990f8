"""Sums of rounded amounts in one unknown become bounds on it, which are checked with Python's fractions."""

import math
import operator
import re
from fractions import Fraction
from random import Random

import pytest
from oracles.comparison import seeds
from oracles.product import loaded

RELATIONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}
RELATIONS["!="] = operator.ne
ROUNDINGS = {
    "floor": math.floor,
    "ceil": math.ceil,
    "round": lambda x: math.floor(abs(x) + Fraction(1, 2)) * (1 if x > 0 else -1),
}
BOUND = re.compile(r"[A-Z]\w* (<|<=|>|>=|=|!=) (-?[\d.r]+)")
VALUE = re.compile(r"gross\((-?[\d.r]+)\)")


def number(text):
    return Fraction(text.replace("r", "/"))


def amount(draw, depth):
    """Its text, and a function of the unknown G."""
    if not depth:
        return "G", lambda g: g
    text, inner = amount(draw, depth - 1)
    name, places = draw.choice(list(ROUNDINGS)), draw.choice([0, 0, 1])
    rate, shift = draw.choice(["0.2", "0.55", "-0.3", "1.5", "2"]), draw.choice(["0", "0.5", "-1.25"])

    def value(g):
        return Fraction(ROUNDINGS[name]((inner(g) * number(rate) + number(shift)) * 10**places), 10**places)

    return f"#{name}({text}*({rate})+({shift}),{places})", value


def bounds_of(explanation):
    """Its conditions as (relation, number), or None if one is more than a bound."""
    bounds = [BOUND.fullmatch(text) for text in explanation.conditions]
    values = [("=", number(found[1])) for text in explanation.hypotheses if (found := VALUE.fullmatch(text))]
    return [(found[1], number(found[2])) for found in bounds] + values if all(bounds) else None


@pytest.mark.parametrize("kind", ["decimal", "integer"])
def test_the_bounds_hold_just_where_the_comparison_does(kind):
    simplified = 0
    for seed in seeds(30):
        draw = Random(seed)
        parts = [
            (draw.choice([1, -1, 3]), *amount(draw, depth)) for depth in (draw.randrange(3), 1, draw.randint(1, 2))
        ]
        relation, limit = draw.choice(list(RELATIONS)), draw.randint(-3, 3)
        total = " + ".join(f"({factor})*{text}" for factor, text, _ in parts)
        program = f"#ask gross(#{kind}). goal :- gross(G), {total} {relation} {limit}."
        with loaded(program) as kb:
            cases = [bounds_of(each) for each in kb.abduce("goal")]
        if None in cases:
            continue
        simplified += 1
        ends = [end + Fraction(step, 10**6) for case in cases for _, end in case for step in (-1, 0, 1)]
        for gross in range(-60, 61) if kind == "integer" else [Fraction(n, 40) for n in range(-400, 401)] + ends:
            holds = RELATIONS[relation](sum(factor * value(gross) for factor, _, value in parts), limit)
            assert holds == any(all(RELATIONS[op](gross, end) for op, end in case) for case in cases), (program, gross)
    assert simplified >= 0.7 * len(seeds(30))


def test_the_gross_pay_for_a_net_amount():
    """At 2547.25 the deductions are 299.95, 119.94 and 127.36, which leaves 2000."""
    program = """#ask gross(#decimal).
    net(G - #round(#max(0,G-1047.5)*0.2, 2) - #round(#max(0,G-1048)*0.08, 2) - #floor(G*0.05, 2)) :- gross(G).
    enough :- net(N), N >= 2000."""
    with loaded(program) as kb:
        assert [bounds_of(each) for each in kb.abduce("enough")] == [[(">=", Fraction("2547.25"))]]
