"""Exact numbers and dates, against Python's fractions, decimal and datetime."""

import calendar
import itertools
import math
import random
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction
from operator import eq, ge, gt, le, lt, ne

import pytest
from paribus import KnowledgeBase, ParibusError


def text(value):
    if isinstance(value, date):
        return f"date({value.year},{value.month},{value.day})"
    value = Fraction(value)
    if 10**200 % value.denominator:
        return f"{value.numerator}r{value.denominator}"
    with localcontext(prec=400):
        return f"{Decimal(value.numerator) / value.denominator:f}"


def number(draw):
    return Fraction(draw.randint(-3000, 3000), draw.choice([1, 1, 2, 3, 7, 10, 100, 1000]))


def rounded(value, places):
    with localcontext(prec=400):
        return Fraction((Decimal(value.numerator) / value.denominator).quantize(Decimal(10) ** -places, ROUND_HALF_UP))


def expression(draw, depth):
    if depth == 0:
        value = number(draw)
        return f"({text(value)})", value
    (left, a), (right, b) = expression(draw, depth - 1), expression(draw, draw.randrange(depth))
    places, exponent = draw.randrange(4), draw.randint(-2, 2)
    unit = Fraction(10) ** (1 - places)
    forms = [
        (f"({left}+{right})", a + b),
        (f"({left}-{right})", a - b),
        (f"({left}*{right})", a * b),
        (f"(|{left}|)", abs(a)),
        (f"#min({left},{right})", min(a, b)),
        (f"#max({left},{right})", max(a, b)),
        (f"#round({left},{places})", rounded(a, places)),
        (f"#floor({left},{places - 1})", math.floor(a / unit) * unit),
        (f"#ceil({left},{places - 1})", math.ceil(a / unit) * unit),
    ]
    if a:
        forms += [(f"({right}/{left})", b / a), (f"({left}**{exponent})", a**exponent)]
    return draw.choice(forms)


def values(program, goal="r(I,X)"):
    with KnowledgeBase.from_text(program) as kb:
        return {tuple(binding.values()) for binding in kb.query(goal).bindings}


def check(cases, preface=""):
    program = preface + "".join(f"r({index},{written}).\n" for index, (written, _) in enumerate(cases))
    assert values(program) == {(str(index), text(value)) for index, (_, value) in enumerate(cases)}


def test_random_arithmetic():
    draw = random.Random(1)
    check([expression(draw, draw.randint(1, 3)) for _ in range(500)], "#division exact.\n")


def test_a_long_run_of_facts_is_exact():
    draw = random.Random(2)
    sizes = [10 ** draw.randint(1, 18) for _ in range(1500)]
    numbers = [Fraction(draw.randint(-size, size), 10 ** draw.randint(0, 7)) for size in sizes]
    check([(text(value), value) for value in numbers])


def some_day(draw):
    year, month = draw.choice([1600, 1900, 2000, 2023, 2024, draw.randint(500, 9000)]), draw.choice([1, 2, 2, 3, 7, 12])
    return date(year, month, min(draw.choice([1, 15, 28, 29, 30, 31]), calendar.monthrange(year, month)[1]))


def months_later(day, count):
    year, month = divmod(day.year * 12 + day.month - 1 + count, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def months_between(first, last):
    if last < first:
        return -months_between(last, first)
    return (last.year - first.year) * 12 + last.month - first.month - (last.day < first.day)


def test_random_dates():
    draw, cases = random.Random(3), []
    for _ in range(150):
        first, last, count = some_day(draw), some_day(draw), draw.randint(-400, 400)
        early, late = sorted([first, last])
        age = late.year - early.year - ((late.month, late.day) < (early.month, early.day))
        cases += [
            (f"#days({text(first)},{text(last)})", (last - first).days),
            (f"#months({text(first)},{text(last)})", months_between(first, last)),
            (f"#years({text(early)},{text(late)})", age),
            (f"#add_days({text(first)},{(last - first).days})", last),
            (f"#add_days({text(first)},{count})", first + timedelta(count)),
            (f"#add_months({text(first)},{count})", months_later(first, count)),
            (f"#add_years({text(first)},{count})", months_later(first, 12 * count)),
        ]
    check(cases)


RELATIONS = {"<": lt, "<=": le, ">": gt, ">=": ge, "=": eq, "!=": ne}


@pytest.mark.parametrize("engine", ["prolog", "clasp"])
def test_random_sums_and_costs(engine):
    draw = random.Random(4)
    for _ in range(25):
        weights, costs = ([Fraction(draw.randint(-6, 9), draw.choice([1, 3, 4, 10])) for _ in range(4)] for _ in "wc")
        relation = draw.choice(list(RELATIONS))
        bound = sum(draw.sample(weights, 2)) + draw.choice([0, 0, Fraction(1, 7)])
        program = "".join(f"w({i},{text(weights[i])}). c({i},{text(costs[i])}). " for i in range(4))
        program += f"{{ t(0..3) }}. :- not #sum{{ W,I : t(I), w(I,W) }} {relation} {text(bound)}. #show t/1."
        subsets = [subset for size in range(5) for subset in itertools.combinations(range(4), size)]
        allowed = [subset for subset in subsets if RELATIONS[relation](sum(weights[i] for i in subset), bound)]
        cost = {frozenset(f"t({i})" for i in subset): sum(costs[i] for i in subset) for subset in allowed}
        with KnowledgeBase.from_text(program, engine=engine) as kb:
            assert {frozenset(model.literals) for model in kb.models()} == set(cost), program
            kb.add(":~ t(I), c(I,C). [C@0.5,I]")
            found = {frozenset(model.literals): model.cost for model in kb.models()}
        assert found == {model: (price,) for model, price in cost.items() if price == min(cost.values())}, program


def test_random_spans():
    draw = random.Random(5)
    for _ in range(40):
        low, high, factor = (Fraction(draw.randint(1, 12), draw.choice([1, 2, 3])) for _ in range(3))
        first, second = draw.choice(["<", "<="]), draw.choice(["<", "<="])
        program = f"l({text(-low)}). r(X) :- l(L), L {first} {text(factor)}*X, X {second} {text(high)}."
        wanted = [x for x in range(-40, 40) if RELATIONS[first](-low, factor * x) and RELATIONS[second](x, high)]
        assert values(program, "r(X)") == {(str(x),) for x in wanted}, program


@pytest.mark.parametrize(
    ("program", "wanted"),
    [
        ("r(0.5..2.5).", "1 2"),
        ("p(3;4;0.5). r(X) :- p(2*X).", "2 0.25"),
        ("p(3). n(1.5;7;8;9). r(X) :- p(2*X), n(X).", "1.5"),
        ("p(3). m(1;7;8;9). n(Y+0.5) :- m(Y). r(X) :- p(2*X), n(X).", "1.5"),
        ("p(3;4). n(X) :- 1 <= X <= 5. r(X) :- p(2*X), n(X).", "2"),
        ("p(1). r(X) :- p(X*0.4).", "2.5"),
        ("#division exact. p(1.25). r(X) :- p(X/2+1).", "0.5"),
        ("r(X) :- 0 <= Y <= 1, X = Y+0.5.", "0.5 1.5"),
        ("f(0.25). r(X) :- f(F), X = Y+F, 0 <= Y <= 1.", "0.25 1.25"),
        ("n(1.5;2). r(X) :- n(X), 1 < X < 2.", "1.5"),
        ("n(1). r(X) :- n(X), X < X+0.5.", "1"),
        ("n(1.5;a;1;2). r(M) :- M = #min{ X : n(X), X > 1 }.", "1.5"),
        ("n(1.5;2;3). whole(2;3;4;5). r(X) :- n(X), X \\ 2 = 0, whole(X).", "2"),
        ("#division integer. n(0.5). r(7/2).", "3"),
        ("d(date(2025,10,1)). r(#min(D,date(2025,9,30))) :- d(D).", "date(2025,9,30)"),
        ("#const rate = 0.2. r(-rate*3).", "-0.6"),
    ],
)
def test_values(program, wanted):
    assert values(program, "r(X)") == {(value,) for value in wanted.split()}


@pytest.mark.parametrize(
    ("program", "words"),
    [
        ("n(4.00).\nr(X/3) :- n(X).", "must say what"),
        ("#input n(n: decimal).\nr(X/3) :- n(X).", "must say what"),
        ("n(0.5).\nr(2 ** -1).", "must say what"),
        ("n(0.5). " * 900 + "\nr(7/2).", "must say what"),
        ("#division integer. n(0.5).\nr(X/3) :- n(X).", "for integers"),
        ("#division integer. n(0.5).\nr(Y) :- n(X), Y+1 = X/3.", "for integers"),
        ("n(0.5).\nr(X) :- n(X), X & 1 = 0.", "bitwise"),
        ("n(0.5).\nr(4**X) :- n(X).", "exponent"),
        ("n(0.5).\nr(1) \\/ 4**X > 1 :- n(X).", "exponent"),
        ("n(0.5).\nr(#round(1,X)) :- n(X).", "places"),
        ("n(0.5).\nr(#add_days(date(2025,1,1),X)) :- n(X).", "days, months or years"),
        ("n(date(2025,2,29)).\nr(X) :- n(X), #days(date(2025,1,1),X) > 0.", "no such day"),
        ("a.\nr(X) :- 0 < X < #days(date(2025,1,1),date(2025,13,1)).", "no such day"),
        ("n(99999999).\nr(1.5**X) :- n(X).", "too large"),
    ],
    ids=lambda value: value[-30:],
)
def test_refusals(program, words):
    with pytest.raises(ParibusError, match=words) as raised:
        values(program, "r(X)")
    assert raised.value.line == 2


def test_division_is_settled_across_changes():
    with KnowledgeBase.from_text("half(7/2).") as kb:
        with pytest.raises(ParibusError, match="must say what"):
            kb.add("pay(0.5).")
        assert kb.query("half(6/2)").answer == "yes"
        kb.remove("half(7/2).")
        kb.add("pay(0.5).")
        with pytest.raises(ParibusError, match="in a goal"):
            kb.query("pay(1/2)")
        assert kb.query("pay(#exact(1,2))").answer == "yes"


def test_each_file_has_its_own_division(paribus, write):
    write("exact.lp", '#division exact. #include "whole.lp". a(7/2).')
    write("whole.lp", "b(7/2).")
    merged = paribus("translate", "exact.lp", "--to", "rules").stdout
    for source in ["exact.lp", "-"]:
        found = paribus.json("query", source, "-q", "a(A), b(B)", stdin=merged)
        assert found["bindings"] == [{"A": "3.5", "B": "3"}]


def test_constants_from_the_command_line(paribus):
    program = "#division exact. #const rate = 1. r(3*rate)."
    assert paribus.json("query", "-", "-q", "r(X)", "-c", "rate=0.1", stdin=program)["bindings"] == [{"X": "0.3"}]
    assert "in doubt" in paribus("query", "-", "-q", "r(X)", "-c", "rate=1/3", stdin=program).stderr


@pytest.mark.parametrize("term", ["0.5", "#round(X)", "#exact(X,2)", "#days(X,X)"])
def test_clingo_cannot_say(paribus, term):
    done = paribus("translate", "-", "--to", "clingo", stdin=f"n(1).\nr({term},X) :- n(X).")
    assert done.returncode == 2
    assert ":2:1: error: cannot translate" in done.stderr


@pytest.mark.parametrize("decimal", ["rate(0.5).", "rate(R) :- R = 0.5.", "#ask rate(#decimal)."])
def test_division_is_whole_again_once_the_last_decimal_is_removed(decimal):
    kb = KnowledgeBase.from_text(f"{decimal} n(7). fee(1.5).")
    kb.remove(decimal)
    with pytest.raises(ParibusError, match="decimals"):
        kb.add("half(N/2) :- n(N).")
    kb.add(decimal)
    kb.remove("fee(1.5).")
    kb.remove(decimal)
    kb.add("half(N/2) :- n(N).")
    assert kb.query("half(3)").answer == "yes"
