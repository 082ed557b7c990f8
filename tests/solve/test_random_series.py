"""Random programs with enough models and conflicts to reach cores, series and the census, on every engine.

clingo lists all the answer sets of each, and the expected result is picked out of those by the definition.
"""

import random
from collections.abc import Iterable
from itertools import islice

import clingo
import paribus
import pytest
from oracles.comparison import seeds

pytestmark = pytest.mark.filterwarnings("ignore::paribus.ParibusWarning")
ENGINES = pytest.mark.parametrize("engine", ["prolog", "clasp", "auto"])


def answer_sets(program: str) -> set[frozenset[str]]:
    control = clingo.Control(["0", "--warn=none"])
    control.add(program)
    control.ground()
    with control.solve(yield_=True) as models:
        return {frozenset(map(str, model.symbols(shown=True))) for model in models}


def listed(kb: paribus.KnowledgeBase, **options: str) -> list[list[str]]:
    return ordered(model.literals for model in kb.models(**options))


def ordered(sets: Iterable[Iterable[str]]) -> list[list[str]]:
    return sorted(map(sorted, sets))


def assert_queries_agree(kb: paribus.KnowledgeBase, models: list[frozenset[str]], name: str, **options: str) -> None:
    for mode, combine in (("brave", frozenset.union), ("cautious", frozenset.intersection)):
        found = {f"{name}({row['X']})" for row in kb.query(f"{name}(X)", mode=mode, **options).bindings}
        assert found == {atom for atom in (combine(*models) if models else ()) if atom.startswith(name + "(")}


def literal(draw: random.Random, size: int, negative: float) -> str:
    return f"{'not ' * (draw.random() < negative)}x({draw.randint(1, size)})"


def constraints(draw: random.Random, size: int, count: int, negative: float) -> str:
    bodies = ([literal(draw, size, negative) for _ in range(draw.choice([2, 3, 3]))] for _ in range(count))
    return "".join(f":- {', '.join(body)}.\n" for body in bodies)


def one_part(size: int) -> str:
    return f"any :- x(1..{size}).\n"


def loops(draw: random.Random, size: int) -> str:
    rules = [f"y({draw.randint(1, 4)}) :- y({draw.randint(1, 4)}), {literal(draw, size, 0.3)}." for _ in range(6)]
    rules += [f"y({draw.randint(1, 4)}) :- {literal(draw, size, 0.3)}." for _ in range(2)]
    return "\n".join([*rules, "y(1) | y(2) :- x(1). y(1) :- y(2). y(2) :- y(1)." * (draw.random() < 0.3), ""])


@ENGINES
def test_long_lists_have_each_model_once(engine: str) -> None:
    for seed in seeds(3):
        draw = random.Random(seed)
        program = "{ x(1..11) }.\n" + one_part(11) + constraints(draw, 11, draw.randint(3, 12), 0.5) + loops(draw, 11)
        kb = paribus.KnowledgeBase.from_text(program, engine=engine)
        assert listed(kb) == ordered(answer_sets(program)), program


@ENGINES
def test_optimal_models_are_the_cheapest(engine: str) -> None:
    for seed in seeds(7):
        draw = random.Random(seed)
        weights = draw.choice([[1], [1], [1, 2], [2, 3, 5], range(-3, 30), [10**10, 10**10 + 1]])
        levels = draw.choice([1, 1, 2, 3])
        base = "{ x(1..11) }.\n" + one_part(11) + constraints(draw, 11, draw.randint(8, 20), 0.9) + loops(draw, 11)
        atoms = [f"x({n})" for n in range(1, 12)] + [f"y({n})" for n in range(1, 4)]
        prices = [(atom, draw.random() < 0.9, draw.choice(weights), draw.randrange(levels)) for atom in atoms]
        weak = "".join(f":~ {'not ' * (not on)}{atom}. [{w}@{level},{atom}]\n" for atom, on, w, level in prices)
        costs = {
            model: [sum(w for atom, on, w, at in prices if at == top and (atom in model) == on) for top in (2, 1, 0)]
            for model in answer_sets(base)
        }
        least = min(costs.values(), default=None)
        optimal = [model for model, cost in costs.items() if cost == least]
        kb = paribus.KnowledgeBase.from_text(base + weak, engine=engine)
        assert listed(kb) == ordered(optimal), base + weak
        assert_queries_agree(kb, optimal, "x")


@ENGINES
def test_smallest_explanations_are_the_smallest(engine: str) -> None:
    for seed in seeds(4):
        draw = random.Random(seed)
        rules = "".join(f"met({n}) :- x({draw.randint(1, 12)}).\n" for n in range(9) for _ in range(3))
        rules += "ready :- met(N) : N = 0..8.\n" + constraints(draw, 12, 3, 0.2)
        every = answer_sets(rules + "{ x(1..12) }. :- not ready. #show x/1.")
        kb = paribus.KnowledgeBase.from_text(rules + "#abducible x(N) : N = 1..12.", engine=engine)
        fewest = min(map(len, every), default=0)
        found = ordered(one.hypotheses for one in kb.abduce("ready", minimal="size"))
        assert found == ordered(one for one in every if len(one) == fewest), rules


@ENGINES
def test_many_maximal_sets(engine: str) -> None:
    for seed in seeds(2):
        draw = random.Random(seed)
        shuffled = draw.sample(range(1, 14), 13)
        rules = "".join(f":- x({a}), x({b}), x({c}).\n" for a, b, c in zip(*[iter(shuffled)] * 3, strict=False))
        rules += one_part(13) + constraints(draw, 13, 2, 0.15) + "{ z } :- not x(1). out(N) :- N = 1..13, not x(N).\n"
        every = answer_sets(rules + "{ x(1..13) }.")
        kept = {model: frozenset(atom for atom in model if atom.startswith("x(")) for model in every}
        maximal: list[frozenset[str]] = []
        for one in sorted(set(kept.values()), key=len, reverse=True):
            maximal += [] if any(one < other for other in maximal) else [one]
        models = [model for model in every if kept[model] in maximal]
        program = rules + "#assume x(N) :- N = 1..13.\n"
        kb = paribus.KnowledgeBase.from_text(program, engine=engine)
        assert listed(kb) == ordered(models), program
        assert_queries_agree(kb, models, "out")
        cheapest = max(len(kept[model]) for model in models)
        kb.add(":~ out(N). [1,N]")
        assert listed(kb) == ordered(model for model in models if len(kept[model]) == cheapest), program


@ENGINES
def test_many_preferred_extensions(engine: str) -> None:
    for seed in seeds(2):
        draw = random.Random(seed)
        attacks = [(a, a ^ 1) for a in range(14)] + [(draw.randrange(14), b) for b in (14, 15, 16, 17, 18)]
        attacks += [(14, 15), (15, 16), (16, 14), (17, 18)] + [(a, 19) for a in range(0, 19, 2)]
        base = "arg(0..19). #show in/1. out(A) :- att(B,A), in(B). " + "".join(f"att({a},{b})." for a, b in attacks)
        admissible = answer_sets(base + "{ in(A) } :- arg(A). :- in(A), out(A). :- att(B,A), in(A), not out(B).")
        preferred: list[frozenset[str]] = []
        for one in sorted(admissible, key=len, reverse=True):
            preferred += [] if any(one < other for other in preferred) else [one]
        kb = paribus.KnowledgeBase.from_text(base + "in(A) :- arg(A), not out(A).", engine=engine)
        assert listed(kb, semantics="alternating") == ordered(preferred), base
        assert_queries_agree(kb, preferred, "in", semantics="alternating")


def test_well_founded_model_of_layered_loops() -> None:
    """Against the alternating fixpoint, on programs where loops lose their sources one after another."""
    for seed in seeds(36):
        draw = random.Random(seed)
        rules = []
        for head in range(40):
            block = range(head - head % 4, head - head % 4 + 4)
            rules += [(head, draw.sample(block, draw.choice([1, 1, 2])), []) for _ in range(draw.randint(1, 2))]
            if draw.random() < 0.5:
                below = draw.randrange(40) if draw.random() < 0.1 else draw.randint(max(0, head - 8), head)
                rules.append((head, [draw.randrange(40)] * (draw.random() < 0.2), [below]))

        def least(context: set[int], rules: list[tuple[int, list[int], list[int]]] = rules) -> set[int]:
            model: set[int] = set()
            while new := {h for h, pos, neg in rules if model >= {*pos} and context.isdisjoint(neg)} - model:
                model |= new
            return model

        lower: set[int] = set()
        while (following := least(least(lower))) != lower:
            lower = following
        bodies = ((h, [f"p({a})" for a in pos] + [f"not p({a})" for a in neg]) for h, pos, neg in rules)
        program = "".join(f"p({head}) :- {', '.join(body)}.\n" for head, body in bodies)
        (pair,) = paribus.KnowledgeBase.from_text(program).models(semantics="wf")
        expected = [[f"p({atom})" for atom in atoms] for atoms in (lower, least(lower) - lower)]
        assert [sorted(pair.literals), sorted(pair.undefined)] == list(map(sorted, expected)), program


@ENGINES
def test_questions_under_an_optimum_that_only_cores_prove(engine: str) -> None:
    """Each need takes one of six makes, so a second purchase is a pigeonhole away from the bound."""
    program = """need(1..25). { buy(N,1..6) } :- need(N). met(N) :- buy(N,_). :- need(N), not met(N).
        spare :- buy(N,M), buy(N,K), M < K. x(M) :- buy(_,M).
        #minimize{ 1@2,N,M : buy(N,M) }. #minimize{ 1@1,N,M : buy(N,M), M > 2 }."""
    kb = paribus.KnowledgeBase.from_text(program, engine=engine)
    assert kb.query("spare", mode="brave").answer == "no"
    assert sorted(row["M"] for row in kb.query("x(M)", mode="brave").bindings) == ["1", "2"]
    models = list(islice(kb.models(), 40))
    assert {model.cost for model in models} == {(25, 0)} and len({model.literals for model in models}) == 40


def test_lists_survive_the_loss_of_their_processes() -> None:
    """More lists are open than processes may wait, so each search starts over at every turn."""
    program = "{ x(1..8) }.\n" + one_part(8)
    streams = [iter(paribus.KnowledgeBase.from_text(program, engine="clasp").models()) for _ in range(8)]
    found: list[list[tuple[str, ...]]] = [[] for _ in streams]
    for _ in range(3):
        for stream, models in zip(streams, found, strict=True):
            models += (model.literals for model in islice(stream, 90))
    assert [ordered(models) for models in found] == [ordered(answer_sets(program))] * 8


@ENGINES
def test_a_goal_holds_in_all_of_too_many_maximal_sets_to_visit(engine: str) -> None:
    """Each of the 2^30 keeps one assumption of every pair."""
    program = """n(1..30). #assume a(N) :- n(N). #assume b(N) :- n(N). :- a(N), b(N).
        c(N) :- a(N). c(N) :- b(N). all :- c(N) : n(N)."""
    assert paribus.KnowledgeBase.from_text(program, engine=engine, time_limit=60).query("all").answer == "yes"
