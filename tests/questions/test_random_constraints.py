"""Open answers of random programs, sampled at and between all their boundaries, against clingo.

Heads lie between 0 and 4, and rules compare differences of times with integers. So a literal has one truth value
on each integer and on each open interval between two, and clingo can solve the program over these regions. It counts
in quarters: the even ones stand for the regions, and a body's own time may need an odd one.
"""

import random
import re
from fractions import Fraction
from itertools import product

import clingo
import pytest
from oracles.comparison import seeds
from paribus import InputError, KnowledgeBase

OPS = {"#<": "<", "#=<": "<=", "#>": ">", "#>=": ">=", "#=": "=", "#\\=": "!="}
KINDS = ["a", "f(a)", "f(b)", "c"]
SHARED = "x :- not y.\ny :- not x.\n"
REGIONS = """
time(-16..32). sample(-2..18). point(0..16).
region(T, T) :- time(T), T \\ 2 = 0.
region(T, T + 1) :- time(T), (T + 16) \\ 4 = 1.
region(T, T - 1) :- time(T), (T + 16) \\ 4 = 3.
kind(a; f(a); f(b); c).
#show goal/3.
"""


def comparison(rng, left, right):
    op, shift, scale = rng.choice([*OPS, "#<", "#>"]), rng.randint(-1, 1), rng.choice([1, 1, 3])
    if right is None:
        limit = rng.randint(0, 4)
        return f"{scale} * {left} {op} {scale * limit}", f"{left} {OPS[op]} {4 * limit}"
    return f"{left} / {scale} {op} ({right} + {shift}) / {scale}", f"{left} {OPS[op]} {right} + {4 * shift}"


def literal(rng, names, time, negated):
    atom, sign = f"{rng.choice(names)}({rng.choice(['K', 'K', 'a', 'f(_)', '_'])},", "not " * negated
    return f"{sign}{atom}{time})", f"{sign}{atom}R{time})"


def rule(rng, head, below, anywhere):
    body = [comparison(rng, "T", None) for _ in range(rng.randint(0, 2))]
    if rng.random() < 0.8 and below:
        body += [comparison(rng, "S", "T") for _ in range(rng.randint(1, 2))]
        negated = rng.random() < 0.4
        body.append(literal(rng, anywhere if rng.random() < 0.3 else below, "S", negated))
    if rng.random() < 0.4 and below:
        body.append(literal(rng, below, "T", rng.random() < 0.7))
    if rng.random() < 0.2:
        body.append((guess := rng.choice(["x", "not x"]), guess))
    kind = rng.choice([("K = a", "K = a"), ("K \\= a", "K != a"), ("K = f(b)", "K = f(b)"), None, None])
    body += [("T #>= 0", "point(T)"), ("T #=< 4", "T \\ 2 = 0"), *filter(None, [kind])]
    rng.shuffle(body)
    ours, theirs = (", ".join(side) for side in zip(*body, strict=True))
    regions = "kind(K), region(T, RT)" + ", region(S, RS)" * ("S" in ours)
    return f"{head} :- {ours}.\n", f"{head} :- {theirs}, {regions}.\n".removeprefix("false")


def program(rng):
    names = ["p", "q", "r", "s"]
    rules = [rule(rng, f"{name}(K,T)", names[:n], names) for n, name in enumerate(names) for _ in range(2)]
    if rng.random() < 0.3:
        ours, theirs = rule(rng, rng.choice(["false", "-s(K,T)"]), names, names)
        rules.append((ours.replace(".\n", ", y.\n"), theirs.replace(".\n", ", y.\n")))
    if rng.random() < 0.4:
        loop = [(rng.choice(names), rng.randint(0, 4)) for _ in range(rng.choice([2, 2, 3]))]
        for (name, time), (other, then) in zip(loop, [*loop[1:], loop[0]], strict=True):
            rules.append(tuple(f"{name}(a,{n * time}) :- not {other}(a,{n * then}).\n" for n in (1, 4)))
    a, b, c, op = rng.randint(1, 3), rng.randint(-3, 3), rng.randint(0, 6), rng.choice(list(OPS))
    first, second = rng.choice(["s", "r"]), rng.choice(["not s", "not r", "q", "not p"])
    rules.append(
        (
            f"goal(K,T,U) :- {first}(K,T), {second}(K,U), {a} * T + {b} * U {op} {c}, U #< 100.\n",
            f"goal(K,T,U) :- {first}(K,RT), {second}(K,RU), {a} * T + {b} * U {OPS[op]} {4 * c},"
            "  sample(T), sample(U), region(T,RT), region(U,RU).\n",
        )
    )
    ours, theirs = ("".join(side) for side in zip(*rules, strict=True))
    return SHARED + ours + ":- T #< 0, T #> 1.\n", SHARED + REGIONS + theirs


def models(text):
    control = clingo.Control(["0", "--warn=none"])
    control.add("base", [], text)
    control.ground([("base", [])])
    with control.solve(yield_=True) as handle:
        shown = [[symbol.arguments for symbol in model.symbols(shown=True)] for model in handle]
    return [{(str(k), t.number, u.number) for k, t, u in model} for model in shown]


def pattern(term):
    return re.sub(r"\b[A-Z_]\w*", ".+", re.escape(term))


def arithmetic(text):
    return re.sub(r"(?<![\w.])\d[\d./]*", r"F('\g<0>')", text.replace(" = ", " == ").replace("r", "/"))


def instances(binding, conditions):
    numeric = [one for one in conditions if not re.match(r"(K|V\d+) !=", one)]
    test = " and ".join([*numeric, f"t = {binding['T']}", f"u = {binding['U']}"])
    code = compile(arithmetic(test), "conditions", "eval")
    for kind in KINDS:
        parts = {"K": kind, "V1": kind[2:-1]}
        excluded = [one.split(" != ") for one in conditions if one not in numeric]
        if re.fullmatch(pattern(binding["K"]), kind) and not any(
            re.fullmatch(pattern(term), parts[name]) for name, term in excluded
        ):
            for t, u in product(range(-2, 19), repeat=2):
                first, second = Fraction(t, 4), Fraction(u, 4)
                if eval(code, {"F": Fraction, "T": first, "t": first, "U": second, "u": second}):
                    yield kind, t, u


def test_open_answers_have_just_the_right_instances(tmp_path):
    compared = filled = 0
    for seed in seeds(24):
        ours, theirs = program(random.Random(seed))
        (path := tmp_path / f"{seed}.pl").write_text(ours, encoding="utf-8")
        expected = models(theirs)
        with KnowledgeBase.from_files(path, no_warn=["singleton", "undefined"]) as kb:
            try:
                results = [kb.query("goal(K,T,U)", mode=mode) for mode in ("brave", "cautious")]
            except InputError as error:
                assert "depends on itself through `not`" in str(error), ours
                continue
            if seed % 4 == 0:
                assert kb.why("goal(K,T,U)", mode="brave").roots, ours
        for result, combine in zip(results, (set.union, set.intersection), strict=True):
            assert (result.status == "consistent") == bool(expected), ours
            conditions = result.conditions or [()] * len(result.bindings)
            found = {one for answer in zip(result.bindings, conditions, strict=True) for one in instances(*answer)}
            assert found == (combine(*expected) if expected else set()), f"seed {seed}\n{ours}"
        compared += 1
        filled += bool(results[0].conditions)
    if compared < len(seeds(24)) / 2 or filled < compared / 4:
        pytest.fail(f"only {compared} programs were compared, and {filled} had open answers")
