"""Grounding in bulk, against clingo: random programs, and cases that need some size."""

from random import Random

import pytest
from generators import bulk, large
from oracles.comparison import Comparison, seeds
from oracles.peer import Clingo, answer_sets
from paribus import KnowledgeBase, LimitError

RIGHT = "path(X,Y) :- link(X,Y). path(X,Z) :- link(X,Y), path(Y,Z)."
MUTUAL = "path(X,Y) :- link(X,Y). path(X,Z) :- link(X,Y), on(Z,Y). on(Z,X) :- path(X,Z)."


@pytest.mark.parametrize(
    "generator", [bulk.mirrored_program, bulk.sharing_program, bulk.crowded_program, bulk.recursive_program]
)
def test_programs_agree(generator):
    Comparison(generator, Clingo, checks=False).assert_agreement(seeds(7))


def test_programs_that_cross_the_thresholds_agree():
    Comparison(large.large_program, Clingo, checks=False).assert_agreement(seeds(4))


def values(kb, goal, name):
    return sorted(int(row[name]) for row in kb.query(goal).bindings)


@pytest.mark.parametrize("rules", [RIGHT, MUTUAL])
def test_right_recursion_from_one_source_needs_no_table_for_each_node(rules):
    """Tables would hold 25 million answers."""
    kb = KnowledgeBase.from_text("link(I,I+1) :- I = 1..4999. link(5000,1)." + rules, max_memory=100)
    assert values(kb, "path(1,X)", "X") == list(range(1, 5001))


def test_many_long_walks_to_one_answer():
    kb = KnowledgeBase.from_text("n(1..300). root(1,1). root(X,R) :- n(X), n(X-1), root(X-1,R).")
    assert values(kb, "n(X), X > 100, root(X,R), R < 2", "X") == list(range(101, 301))
    kb.add("root(200,7).")
    assert values(kb, "n(X), X > 100, root(X,R), R > 2", "X") == list(range(200, 301))


def test_a_stored_predicate_follows_changes():
    kb = KnowledgeBase.from_text("n(1..50). big(X) :- n(X), not small(X). small(1).")
    assert values(kb, "big(X)", "X") == list(range(2, 51))
    kb.add("small(2).")
    assert kb.query("big(2)").answer == "unknown"
    assert values(kb, "big(X)", "X") == list(range(3, 51))
    kb.add("big(X+50) :- small(X).")
    assert kb.query("big(52)").answer == "yes"


def test_a_finite_predicate_is_held_to_the_memory_limit_and_not_called_a_runaway():
    kb = KnowledgeBase.from_text("n(1..3000). p(1,X) :- n(X). p(Y,X) :- p(Z,X), n(Y), Y = Z+1.", max_memory=60)
    with pytest.raises(LimitError, match="memory limit") as limit:
        kb.query("#count{ X : p(X,Y) } > 1")
    assert "ever more" not in str(limit.value)
    assert kb.query("p(7,7)").answer == "yes"


def test_blame_reaches_the_facts_beneath_a_block_of_constraints():
    crowd = "".join(f"guest({n}). " for n in range(400))
    rules = "1 { at(X,1..2) } 1 :- guest(X).\n:- at(X,T), at(Y,T), foes(X,Y).\n"
    program = f"{crowd}\n{rules}foes(1,2).\nfoes(2,3).\nfoes(3,1).\nfoes(7,8).\n"
    assert not answer_sets(program)
    blamed = str(KnowledgeBase.from_text(program).why())
    assert all(fact in blamed for fact in ("foes(1,2)", "foes(2,3)", "foes(3,1)", "guest(3)"))
    assert "foes(7,8)" not in blamed


@pytest.mark.parametrize(("step", "term"), [("n(X+1)", "3"), ("n(f(X,X))", "f(0,0)")])
def test_a_constraint_may_join_a_finite_piece_of_an_infinite_predicate_with_itself(step, term):
    program = f"{{ on }}. n(0). {step} :- n(X), on. pair(0,{term}). :- pair(X,Y), n(X), n(Y)."
    kb = KnowledgeBase.from_text(program, max_atoms=5000)
    assert kb.query("on", mode="brave").answer == "no"


def test_a_join_that_two_predicates_share_outlives_a_change_to_one():
    program = "n(1..3). { g(X) } :- n(X). 1 { a; b } 1 :- g(X), g(Y), X < Y."
    kb = KnowledgeBase.from_text(program)
    for more in ("", "a :- g(1), not g(2).", "b :- g(3), not g(1).", "g(4)."):
        kb.add(more)
        program += more
        assert {frozenset(map(str, model.literals)) for model in kb.models()} == {
            model.literals for model in answer_sets(program)
        }


def test_a_counter_that_is_too_long_to_list_is_asked_as_far_as_needed():
    kb = KnowledgeBase.from_text("n(0). n(X+1) :- n(X). pick(3; 2500). { on(X) } 1 :- pick(X), n(X). #show on/1.")
    assert kb.query("on(2500)", mode="brave").answer == "yes"
    assert len(list(kb.models())) == 4


def test_the_type_of_an_ask_is_not_in_the_domain():
    kb = KnowledgeBase.from_text("#ask x(#decimal). x(1). p(A) :- not q(A).")
    assert values(kb, "p(A)", "A") == [1]


def test_facts_of_one_question_leave_no_trace_in_stores_and_conditions():
    program = """n(1..30). big(X) :- n(X), not small(X). #defined small/1.
        link(X,X+1) :- big(X). path(X,Y) :- link(X,Y). path(X,Z) :- link(X,Y), path(Y,Z).
        { on(X) } :- big(X), X < 5. 1 { a; b } 1 :- on(X), on(Y), link(X,Y). :- b, on(X), path(X,31)."""
    kb = KnowledgeBase.from_text(program)
    for facts in ("", "small(2).", "small(9). small(3).", "", "small(1). small(3).", "link(4,1)."):
        models = answer_sets(program + facts)
        for goal, pattern in (("big(X)", "big({})"), ("path(1,X)", "path(1,{})"), ("path(X,_), X = 3", "link({},4)")):
            right = [x for x in range(32) if any(pattern.format(x) in model.literals for model in models)]
            assert sorted(int(row["X"]) for row in kb.query(goal, mode="brave", facts=facts).bindings) == right
        assert len(list(kb.models(facts=facts))) == len(models)


@pytest.mark.parametrize("seed", range(2))
def test_a_predicate_with_very_many_ground_rules(seed):
    rng = Random(seed)
    rules = [f"p({rng.randrange(400)}) :- {rng.choice('ppq')}({rng.randrange(400)})." for _ in range(500)]
    rules += [f"p({rng.randrange(400)}) :- on({n % 4}), {'not ' * (n % 2)}low({n % 3})." for n in range(12)]
    program = "{ on(0..2) }. low(0). q(X) :- p(X), not on(1). total(S) :- S = #count{ X : q(X), X < 60 }."
    program += "\n".join(rules)
    kb, models = KnowledgeBase.from_text(program), answer_sets(program)
    brave = [x for x in range(400) if any(f"q({x})" in model.literals for model in models)]
    assert sorted(int(row["X"]) for row in kb.query("q(X)", mode="brave").bindings) == brave
    assert {frozenset(map(str, model.literals)) for model in kb.models()} == {model.literals for model in models}
