"""clingo's directives as users meet them. The random comparisons are in tests/ground/test_random_directives.py."""

import pytest
from paribus import InputError, KnowledgeBase, LimitError

COUNTER = "#include <incmode>. at(0,0). #program step(t). at(N+1,t) :- at(N,t-1). #program check(t). "
AGES = """born(a,date(2001,2,30)). born(b,date(2001,2,3)). in(b,c1;b,c2;y,c1;z,c3). open(c1;c2).
age(P,N) :- born(P,D), N = #years(D,date(2020,1,1)), in(P,C), open(C)."""


def shown(reply):
    return sorted(sorted(model["literals"]) for model in reply["models"])


@pytest.mark.parametrize(
    ("given", "models"),
    [
        ("alarm", [["alarm", "power"]]),
        ("not power", [[]]),
        ("-power", [["-power"]]),
        ("#external power. [free]", [[], ["calm", "power"]]),
    ],
)
def test_a_question_sets_an_external(paribus, write, given, models):
    write("p.lp", "#external alarm. #external power. [true]\ncalm :- not alarm, power.")
    assert shown(paribus.json("models", "p.lp", f"--with={given}")) == models


def test_an_include_starts_in_its_includers_part_and_ends_it(paribus, write):
    write("more.lp", "idle(2).")
    write("p.lp", 'a(n). #program later. idle(1). #const n = 3. #include "more.lp". b.')
    reply = paribus.json("models", "p.lp")
    assert shown(reply) == [["a(3)", "b"]]
    assert "#program later" in reply["notes"][0]["message"]


def test_the_loop_runs_for_each_question_with_its_facts():
    kb = KnowledgeBase.from_text(COUNTER + ":- query(t), goal(N), not at(N,t). #defined goal/1.")
    for steps in (3, 1):
        assert [row["T"] for row in kb.query("query(T)", facts=f"goal({steps}).").bindings] == [str(steps)]
    assert kb.why("at(2,2)", facts="goal(2).").answer == "yes"


def test_a_loop_without_end_gives_up():
    with pytest.raises(LimitError, match="imax"):
        KnowledgeBase.from_text("#include <incmode>. #program check(t). #const istop = \"UNKNOWN\".").query("a")


@pytest.mark.parametrize(
    ("program", "words"),
    [
        ("#external a. [ture]", r"\[free\]"),
        ("#external a & b.", "an atom after #external"),
        ("{ b }. c :- b. #external a : not c. [true]", "simplifies c/0"),
        (COUNTER + "#ask late.", "#ask cannot"),
        (COUNTER + "#const imax = 0.", "positive integer"),
        (COUNTER + "#const imin = 2. #program base. far :- at(N,_), N > 0.", "never sees the atoms of at/2"),
    ],
)
def test_what_has_no_sure_meaning_is_refused(program, words):
    with pytest.raises(InputError, match=words):
        KnowledgeBase.from_text(program).query("a")


def test_prologs_syntax_has_the_directives(paribus, write):
    write("p.pl", "#external(a, true). #external(p(X) : q(X), free). q(1). q(2). #edge(1, 1, p(1)). #project(a/0).")
    assert shown(paribus.json("models", "p.pl")) == [["a", "p(2)", "q(1)", "q(2)"], ["a", "q(1)", "q(2)"]]
    assert len(paribus.json("models", "p.pl", "--project")["models"]) == 1


def test_an_override_goes_before_a_default():
    assert KnowledgeBase.from_text("#const n = 1. [override] #const n = 2. a(n).").query("a(1)").answer == "yes"


def test_check_blames_an_edge_only_for_a_cycle():
    kb = KnowledgeBase.from_text("{ n(a,b); n(b,a) }. #edge (X,Y) : n(X,Y). x :- y, n(a,b). y :- x.")
    assert "#edge" in kb.check("n(a,b), n(b,a)").reason
    assert "unfounded" in kb.check("n(a,b), x, y").reason


def test_why_shows_the_edges_of_a_cycle():
    kb = KnowledgeBase.from_text("n(a,b). n(b,c). { n(c,a) }. #edge (X,Y) : n(X,Y).")
    edges = {step.rule.partition(" :")[0] for step in kb.why("not n(c,a)").steps if step.kind == "edge"}
    assert edges == {"#edge (a,b)", "#edge (b,c)", "#edge (c,a)"}


def test_a_refusal_waits_for_the_other_conditions():
    kb = KnowledgeBase.from_text(AGES)
    assert [(row["P"], row["N"]) for row in kb.query("age(P,N)").bindings] == [("b", "18")]
    assert kb.why("age(a,18)", facts="in(a,c3).").answer == "unknown"
    with pytest.raises(InputError, match="no such day"):
        kb.query("age(P,N)", facts="in(a,c1).")


def test_a_full_stop_before_a_choice_is_no_decimal_point():
    kb = KnowledgeBase.from_text("p(X):-X=1.1{a(X):p(X)}1.q(Y/2):-Y=2..3.1{b}1.")
    assert [sorted(model.literals) for model in kb.models()] == [["a(1)", "b", "p(1)", "q(1)"]]
    assert KnowledgeBase.from_text("1{a}1.1{b}1.").query("a, b").answer == "yes"
    assert KnowledgeBase.from_text("a. b. c :- X = 1, 1.5{a;b}.").query("c").answer == "yes"
