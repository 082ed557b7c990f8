"""An answer is true of one ground program, over a domain that has the terms of the goal and of its proof."""

from itertools import combinations
from random import Random

import clingo
import pytest
from generators import domains
from oracles.comparison import seeds
from oracles.product import loaded
from paribus import LimitError


def text(program):
    return "\n".join(statement.ours for statement in program.statements)


def verdicts(kb, goal):
    """Whether there is a model, and whether the goal holds in all, some or none."""
    result = kb.query(goal)
    assert (kb.query(goal, mode="brave").answer == "yes") == (result.holds_in in ("all", "some"))
    return result.holds_in


def explanations(kb, goal):
    return sorted(sorted(each.hypotheses) for each in kb.abduce(goal))


def clingo_verdict(program, goal, domain):
    def satisfiable(constraint):
        control = clingo.Control(["--warn=none"])
        rules = [statement.peer for statement in program.statements] + [f"dom({term})." for term in domain]
        control.add("\n".join([*rules, f"asked :- {goal}.", constraint]))
        control.ground([("base", [])])
        return control.solve().satisfiable

    outcome = satisfiable(":- not asked."), satisfiable(":- asked.")
    return {(True, False): "all", (True, True): "some", (False, True): "none", (False, False): None}[outcome]


def test_answers_are_those_of_one_ground_program():
    told_apart = 0
    for seed in seeds(36):
        program = domains.program(Random(seed))
        with loaded(text(program)) as kb:
            for goal in program.goals:
                least = domains.WRITTEN + domains.terms_of(goal)
                extras = [extra for size in range(3) for extra in combinations(domains.COMPUTED, size)]
                allowed = {clingo_verdict(program, goal, [*least, *extra]) for extra in extras}
                assert verdicts(kb, goal) in allowed, f"{text(program)}\n?- {goal}"
                told_apart += clingo_verdict(program, goal, domains.WRITTEN) not in allowed
    assert told_apart > 0, "no goal's terms mattered"


def test_naming_a_term_of_the_goal_or_of_an_explanation_changes_nothing():
    computed = 0
    for seed in seeds(24):
        program = domains.program(Random(seed))
        with loaded(text(program)) as kb:
            for goal in program.goals:
                before = verdicts(kb, goal), explanations(kb, goal)
                assert kb.why(goal).status == kb.query(goal).status
                supposed = domains.terms_of(" ".join(atom for each in before[1] for atom in each))
                computed += goal == "goal" and bool(set(supposed) & set(domains.COMPUTED))
                for term in {*domains.terms_of(goal), *supposed} - set(domains.WRITTEN):
                    with loaded(f"{text(program)} seen({term}).") as wider:
                        after = verdicts(wider, goal), explanations(wider, goal)
                    assert after == before, f"{text(program)}\n?- {goal}, with seen({term})"
    assert computed > 0, "no explanation had a computed term"


def test_a_domain_that_never_settles_is_given_up():
    with loaded("#abducible lit/1. first(0).\n:- lit(T), not lit(T+1).\nglow :- first(T), lit(T+1).") as kb:
        with pytest.raises(LimitError, match="domain") as raised:
            kb.query("glow", mode="brave", max_atoms=5000)
        assert raised.value.line == 1


def test_a_long_chain_of_computed_terms_settles():
    with loaded("#abducible lit/1. first(0). glow :- first(T), lit(T+1). :- lit(T), T < 12, not lit(T+1).") as kb:
        assert explanations(kb, "glow") == [sorted(f"lit({number})" for number in range(1, 13))]


def test_forbidding_neighbours_adds_no_term():
    with loaded("#abducible lit/1. :- lit(T), lit(T+1). one :- lit(1). two :- lit(1), lit(2).") as kb:
        assert (explanations(kb, "one"), explanations(kb, "two")) == ([["lit(1)"]], [])


def test_an_earlier_question_leaves_no_term_behind():
    with loaded("-p(X) :- not p(X). p(a). w(f(X)) :- p(X). g :- w(Y), -p(Y), -p(Z), Z != a.") as kb:
        assert kb.query("g").answer == "yes"
        assert list(kb.query("-p(X)").bindings) == []
        assert kb.query("g").answer == "yes"
