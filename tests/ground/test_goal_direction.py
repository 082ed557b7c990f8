"""Questions that end only because the work follows the goal, or splits into parts. None is timed."""

import pytest
from bench import workloads
from oracles.peer import answer_sets
from paribus import InputError, KnowledgeBase, LimitError

PEOPLE = "person(1..300). "
ALL_KNOWN = "all :- #forall X (person(X) => &k{ d(X) })."


@pytest.mark.parametrize(
    ("program", "goal", "answer"),
    [
        ("nat(0). nat(s(X)) :- nat(X).", "nat(s(s(0)))", "yes"),
        ("n(0). n(X+1) :- n(X).", "n(500)", "yes"),
        ("p(f(f(a))). p(X) :- p(f(X)).", "p(b)", "unknown"),
        ("{ c(1..2) }. n(1). n(L+1) :- n(L), not #sum{ C : c(C) } < L.", "not #exists X (n(X), X > 4)", "yes"),
        ("p(0,0). p(X,s(Y)) :- p(s(X),Y). p(s(X),0) :- p(X,0).", "p(0,s(s(0)))", "yes"),
        ("p(10). p(X-1) :- p(X), X > 0.", "p(3), not p(11), not p(-1)", "yes"),
        ("even(z). even(s(s(X))) :- even(X). -even(X) :- not even(X).", "even(s(z))", "no"),
        ("nat(0). nat(s(X)) :- nat(X). even(0). even(s(X)) :- nat(X), not even(X).", "even(s(s(0)))", "yes"),
        ("n(0). n(X+1) :- n(X). in(a,h,2). in(b,h,3). in(c,k,X) :- n(X).", "#sum{ N,P : in(P,h,N) } = 5", "yes"),
        (PEOPLE + "a(X) | b(X) :- person(X). c(X) :- a(X). c(X) :- b(X).", "c(7)", "yes"),
        (PEOPLE + "#assume p(X) :- person(X). #assume q(X) :- person(X). c :- p(X), q(X). -c.", "p(7) | q(7)", "yes"),
        (PEOPLE + "#assume p(X) :- person(X). :- p(X), p(X+1).", "p(1) | p(2)", "yes"),
        (PEOPLE + r"#default person(X) : p(X) / p(X). person(X) => -(p(X) /\ p(X+1)).", "p(1) | p(2)", "yes"),
        (PEOPLE + r"a(1) \/ b. person(X) => a(X) -> a(X+1). -b. #default a(301) : c / c.", "c", "yes"),
        (PEOPLE + "a(X) | b(X) :- person(X). d(X) :- person(X), not &k{ a(X) }. " + ALL_KNOWN, "all", "yes"),
    ],
)
def test_the_answer_comes(program, goal, answer):
    with KnowledgeBase.from_text(program, time_limit=120) as kb:
        assert kb.query(goal).answer == answer


def test_a_world_view_of_two_to_the_thousand_belief_sets():
    with KnowledgeBase.from_text("n(1..1000). a(X) | b(X) :- n(X). d(X) :- &m{ a(X) }. #show d/1. #show a/1.") as kb:
        (view,) = kb.models()
    assert (len(view.known), len(view.possible)) == (1000, 1000)


def test_entailment_with_too_many_minimal_sets_of_premises():
    """Each of 14 links holds for either of two reasons, so `end` has 2**14 minimal supports."""
    links = r"n(1..14). at(1). #default n(X) : l(X) / l(X). #default n(X) : r(X) / r(X). "
    steps = r"n(X) => at(X) /\ (l(X) \/ r(X)) -> at(X+1). #default at(15) : end / end. "
    with KnowledgeBase.from_text(links + steps + "{ cut }. -l(7) & -r(7) :- cut.") as kb:
        assert kb.query("end | cut").answer == "yes"
        assert kb.query("end, cut", mode="brave").answer == "no"
        assert kb.query("end").holds_in == "some"


@pytest.mark.parametrize(
    ("program", "goal", "status"),
    [
        ("p(X) :- not r(X). -p(X) :- not s(X). r(a).", "p(a)", "consistent"),
        ("p(X) :- not r(X). -p(X) :- not s(X). r(a).", "p(new)", "incoherent"),
    ],
)
def test_the_guards_hold_for_a_term_that_only_the_goal_names(program, goal, status):
    assert KnowledgeBase.from_text(program).query(goal).status == status


def test_the_guards_hold_for_a_guess_about_a_computed_term():
    kb = KnowledgeBase.from_text("#abducible p(X). r(3). q :- r(X), p(X+1). :- p(X), X > 3.")
    assert list(kb.abduce("q")) == []


def test_a_variable_inside_an_argument_ranges_over_the_domain():
    kb = KnowledgeBase.from_text("k(int). same(X,X).")
    assert [dict(row) for row in kb.query("same(f(A),f(B))").bindings] == [{"A": "int", "B": "int"}]


def test_a_goal_can_name_the_pairs_of_a_prolog_file(write):
    kb = KnowledgeBase.from_files(write("p.pl", "price([apple-3]). in(X,[X|_]). in(X,[_|T]) :- in(X,T)."))
    assert kb.query("price([apple-3])").answer == "yes"
    assert [(row["K"], row["V"]) for row in kb.query("price(L), in(K-V,L)").bindings] == [("apple", "3")]


def test_an_aggregate_may_count_the_step_before():
    kb = KnowledgeBase.from_text("t(1..3). a(1;2). on(0). on(T) :- t(T), #count{ 1 : on(T-1); 2 : a(T) } >= 2.")
    assert [row["T"] for row in kb.query("on(T)").bindings] == ["0", "1", "2"]
    assert kb.query("on(3)").answer == "unknown"


def test_a_quantifier_is_no_classical_operand():
    with pytest.raises(InputError, match="quantifier"):
        KnowledgeBase.from_text("#exists X (p(X)) -> q.")


@pytest.mark.parametrize("rule", ["n(X+1) :- n(X).", "n(s(X)) :- n(X).", "n(f(X,X)) :- n(X).", "n(X*X+2) :- n(X)."])
def test_a_runaway_is_named_and_the_knowledge_base_survives(rule):
    kb = KnowledgeBase.from_text(f"n(0).\n{rule}", max_atoms=20_000)
    with pytest.raises(LimitError) as limit:
        kb.models()
    assert limit.value.line == 2
    assert kb.query("n(0)").answer == "yes"


@pytest.mark.parametrize(
    ("program", "goal"),
    [("{ a }. :~ a. [1]", "&k{ not a }"), ("#assume a. #assume b. :- a, b.", "&m{ a }, &m{ b }, not &k{ a }")],
)
def test_a_modal_goal_ranges_over_the_models_of_a_plain_program(program, goal):
    kb = KnowledgeBase.from_text(program)
    assert kb.query(goal).answer == "yes"
    assert [root.holds for root in kb.why(goal).steps if root.kind == "goal"] == [True]


def test_thousands_of_connected_models_are_each_listed_once():
    """Subsets of 1..16 with no two neighbours are counted by the 18th Fibonacci number."""
    listed = [model.literals for model in KnowledgeBase.from_text("{ a(1..16) }. :- a(X), a(X+1).").models()]
    assert len(listed) == len(set(listed)) == 2584


def test_facts_found_by_a_compound_argument_follow_changes():
    kb = KnowledgeBase.from_text(" ".join(f"owns(p({n}),{n})." for n in range(300)) + " rich(P) :- owns(P,N), N > 9.")
    assert [kb.query(f"rich(p({n}))").answer for n in (5, 50)] == ["unknown", "yes"]
    kb.add("owns(p(5),10).")
    kb.remove("owns(p(50),50).")
    assert [kb.query(f"rich(p({n}))").answer for n in (5, 50)] == ["yes", "unknown"]


@pytest.mark.parametrize("engine", ["clasp", "auto", "prolog"])
def test_all_minimal_diagnoses_of_a_large_circuit(engine):
    program = workloads.program("diagnose", 64)
    choices = program.replace("#abducible faulty(G) :", "{ faulty(G) } :-") + ":- not high(sum(32)). #show faulty/1."
    minimal = answer_sets(choices, "--heuristic=Domain", "--enum-mode=domRec", "--dom-mod=5,16")
    found = KnowledgeBase.from_text(program).abduce("high(sum(32))", engine=engine)
    assert sorted(sorted(one.hypotheses) for one in found) == sorted(model.shown for model in minimal)


@pytest.mark.parametrize("engine", ["clasp", "auto", "prolog"])
def test_a_large_distant_constraint_calls_for_hypotheses(engine):
    program = workloads.program("diagnose", 64) + ":- not high(sum(32)). sunny."
    choices = program.replace("#abducible faulty(G) :", "{ faulty(G) } :-") + "#show faulty/1."
    minimal = answer_sets(choices, "--heuristic=Domain", "--enum-mode=domRec", "--dom-mod=5,16")
    found = KnowledgeBase.from_text(program).abduce("sunny", engine=engine)
    assert sorted(sorted(one.hypotheses) for one in found) == sorted(model.shown for model in minimal)


def test_a_recursive_parser_does_not_pair_each_opening_bracket_with_each_closing_one():
    """The text is (1)(1)(1)..., whose value is its number of ones. A table for each pair would need gigabytes."""
    groups = 3000
    text = "".join(f"at(open,{3 * n}). at(one,{3 * n + 1}). at(close,{3 * n + 2}).\n" for n in range(groups))
    rules = """
    item(P,P+1,1) :- at(one,P).
    item(P,Q+1,V) :- at(open,P), row(P+1,Q,V), at(close,Q).
    row(P,Q,V) :- item(P,Q,V).
    row(P,R,V+W) :- row(P,Q,V), item(Q,R,W).
    """
    with KnowledgeBase.from_text(text + rules, max_memory=200) as kb:
        assert max(int(row["V"]) for row in kb.query("row(0,_,V)").bindings) == groups
