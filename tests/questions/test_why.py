"""Explanations through the Python API, the command line and the console."""

import json
from pathlib import Path

import pytest
from paribus import InputError, KnowledgeBase

ROOT = Path(__file__).parents[2]


def why(lines, goal=None, **options):
    with KnowledgeBase.from_text("\n".join(lines)) as kb:
        return kb.why(goal, **options)


def of_kind(result, kind):
    return [step for step in result.steps if step.kind == kind]


def beneath(result, step):
    return [result.steps[number - 1] for number in step.children]


def test_facts_hypotheses_assumptions_and_choices_are_told_apart():
    result = why(["f.", "#abducible h.", "#assume a.", "{ c }.", "g :- f, h, a, c."], "g", mode="brave")
    (rule,) = of_kind(result, "rule")
    assert [(step.kind, step.line) for step in beneath(result, rule)] == [
        ("fact", 1),
        ("hypothesis", 2),
        ("assumption", 3),
        ("choice", 4),
    ]


def test_comparisons_and_aggregates_show_their_values():
    result = why(["pay(a,3). pay(b,4). cap(5).", "ok :- cap(C), #sum{ N,P : pay(P,N) } > C, C*2 > 9."], "ok")
    (total,) = of_kind(result, "aggregate")
    assert total.value == "7"
    assert [step.formula for step in beneath(result, total)] == ["pay(a,3)", "pay(b,4)"]
    assert "10 > 9" in of_kind(result, "comparison")[0].note


def test_a_classical_step_shows_just_the_formulas_used():
    result = why([r"a \/ b.", "a -> c.", "b -> c.", "c -> e.", "#default c : d / d."], "d")
    (step,) = of_kind(result, "entailed")
    assert (step.formula, sorted(child.line for child in beneath(result, step))) == ("c", [1, 2, 3])


def test_a_modality_shows_its_witness():
    result = why(["a | b.", "doubt :- not &k{ a }."], "doubt")
    assert [(step.holds, step.belief_set) for step in of_kind(result, "modality")] == [(False, ("b",))]


def test_why_not_reaches_the_missing_fact():
    result = why(["g :- a, b.", "g :- c.", "a.", "b :- d(_)."], "g")
    assert sorted(step.line for step in of_kind(result, "blocked")) == [1, 2, 4]
    assert sorted(step.formula for step in of_kind(result, "missing")) == ["c", "d(_)"]


def test_why_not_names_the_constraint_that_forbids_and_no_other():
    program = ["tea :- not coffee.", "coffee :- not tea.", "awake :- coffee.", ":- not awake.", ":- tea, coffee."]
    assert [step.line for step in of_kind(why(program, "tea"), "constraint")] == [4]


def test_why_not_names_a_distant_odd_loop():
    """Satoh and Iwayama, section 4.1."""
    result = why(["r :- not r.", "r :- q.", "p :- not q.", "q :- not p."], "p")
    assert [step.line for step in of_kind(result, "odd_loop")] == [1]


def test_why_not_ends_on_an_endless_descent():
    assert of_kind(why(["n(0).", "n(X+1) :- n(X), X < 10."], "n(-1)"), "unexplored")


def test_an_unknown_has_a_model_on_each_side_and_what_matters_of_their_difference():
    result = why(["a | b.", "x | y.", "g :- a.", "z :- b, x."], "g")
    assert [result.steps[root - 1].holds for root in result.roots[:2]] == [True, False]
    (difference,) = of_kind(result, "difference")
    assert (difference.first, difference.second) == (("a", "g"), ("b",))


@pytest.mark.parametrize("semantics", ["wf", "alternating"])
def test_the_loop_that_leaves_a_goal_undefined(semantics):
    result = why(["g :- p.", "p :- q.", "q :- p.", "q :- not p."], "g", semantics=semantics)
    assert [step.line for step in reversed(of_kind(result, "undefined"))] == [1, 2, 4]
    assert [step.formula for step in of_kind(result, "recurs")] == ["p"]


@pytest.mark.parametrize(
    ("program", "kind", "lines"),
    [
        (["p(1..3).", "x.", "q(X) :- p(X).", "-q(2)."], "contradiction", [1, 3, 4]),
        (["a :- not c.", "c.", "x.", ":- not a."], "constraint", [2, 4]),
        (["a.", ":- not a.", "b :- not b."], "odd_loop", [3]),
        (["x.", "p :- not &k{ p }."], "odd_loop", [2]),
    ],
)
def test_blame(program, kind, lines):
    result = why(program)
    assert result.steps[result.roots[0] - 1].kind == kind
    assert [step.line for step in of_kind(result, "statement")] == lines


def test_blame_among_many_facts():
    facts = [f"person({n}). age({n},{20 + n % 50})." for n in range(1000)]
    rules = ["voter(P) :- person(P), not barred(P).", "barred(P) :- age(P,A), A < 16.", ":- voter(P), dead(P)."]
    result = why([*facts, *rules, "dead(7)."])
    assert [step.line for step in of_kind(result, "statement")] == [8, 1001, 1003, 1004]
    assert ":- voter(7), dead(7)" in [step.rule for step in of_kind(result, "instance")]


def test_blame_gives_way_where_doubting_the_facts_makes_the_program_infinite():
    result = why(["n(0). stop(3).", "n(X+1) :- n(X), not stop(X).", ":- n(2)."])
    root = result.steps[result.roots[0] - 1]
    assert (root.minimal, [step.line for step in beneath(result, root)]) == (False, [3])


def test_a_dropped_assumption_says_what_it_clashes_with():
    result = why(["q. r.", "#assume@1 p :- q.", "#assume@2 -p :- r.", "#assume s."])
    (dropped,) = of_kind(result, "dropped")
    assert dropped.line == 2
    assert [(step.kind, step.line) for step in beneath(result, dropped)] == [("contradiction", None), ("kept", 3)]


def test_each_abductive_explanation_opens_as_a_proof():
    with KnowledgeBase.from_files(ROOT / "examples/circuit.lp") as kb:
        explanations = list(kb.abduce("observed"))
        assert explanations
        for explanation in explanations:
            proof = kb.why("observed", given=explanation)
            assert {step.formula for step in of_kind(proof, "hypothesis")} == set(explanation.hypotheses)
        assert kb.why("observed", given=[]).answer == "no"
        with pytest.raises(InputError, match="not an instance"):
            kb.why("observed", given=["faulty(nothing)"])


def test_an_explanation_of_one_instance_by_a_rule():
    with KnowledgeBase.from_text("bird(a; b). #assume flies(X) :- bird(X), not sick(X,_).") as kb:
        proofs = [kb.why("flies(X)", given=explanation) for explanation in kb.abduce("flies(X)")]
    assert [(proof.goal, proof.answer) for proof in proofs] == [("flies(a)", "yes"), ("flies(b)", "yes")]


def test_a_shared_subproof_is_shown_once_and_depth_is_the_users(paribus, write):
    write("p.lp", "top :- left, right.\nleft :- base.\nright :- base.\nbase :- given.\ngiven.")
    whole = paribus("why", "p.lp", "-q", "top").stdout
    assert (whole.count("given  ["), whole.count("shown above")) == (1, 1)
    shallow = paribus("why", "p.lp", "-q", "top", "--depth", "2").stdout
    assert "left  [" in shallow and "base  [" not in shallow and "--depth" in shallow


def test_a_proof_of_ten_thousand_steps_renders(paribus, write):
    write("p.lp", "n(0).\nn(X+1) :- n(X), X < 5000.")
    lines = paribus("why", "p.lp", "-q", "n(5000)", "--depth", "0").stdout.splitlines()
    assert sum("─ " in line for line in lines) == 10_001
    assert max(map(len, lines)) < 160
    assert len(paribus.json("why", "p.lp", "-q", "n(5000)")["steps"]) == 10_002


def test_a_page_that_cannot_be_written_is_an_error(paribus):
    done = paribus("why", "birds.lp", "--html", "missing/why.html")
    assert (done.returncode, "cannot write" in done.stderr) == (2, True)


def test_the_console_explains_its_last_answer(paribus, write):
    write("p.lp", "#abducible a. #abducible b. g :- a. g :- b. f.")
    entries = ["f", ":why", ":abduce g", ":why 2", ":add :- f.", ":models", ":why"]
    replies = paribus("p.lp", "--json", stdin="\n".join(entries)).stdout.splitlines()
    _, fact, listed, proof, _, blame = map(json.loads, replies)
    assert fact["goal"] == "f"
    assert [step["formula"] for step in proof["steps"] if step["kind"] == "hypothesis"] == listed["explanations"][1]
    assert {step["rule"] for step in blame["steps"] if step["kind"] == "statement"} == {"f", ":- f"}
    assert "`:why`" in paribus("p.lp", stdin=":add :- f.\nf").stdout


@pytest.mark.parametrize("test", ["#max{ W : on(W) } <= 50", "#min{ W : on(W) } >= 0", "#sum{ W : on(W) } < #sup"])
def test_an_aggregate_has_its_value_when_any_choice_meets_the_bound(test):
    result = why(["crate(20;30).", "1 { on(W) : crate(W) } 1.", ":- on(20).", f"legal :- {test}."], "legal")
    (total,) = of_kind(result, "aggregate")
    assert (total.value, [step.formula for step in beneath(result, total)]) == ("30", ["on(30)"])


def test_the_sum_that_ends_a_recursion_is_read_from_a_model():
    lines = ["{ coin(1..2) }.", ":- not coin(1).", ":- not coin(2).", "level(1)."]
    result = why([*lines, "level(L+1) :- level(L), #sum{ C : coin(C) } >= L."], "level(7)")
    totals = of_kind(result, "aggregate")
    assert {step.value for step in totals} == {"3"}
    assert {step.formula[-1] for step in totals if not step.holds} == {"4", "5", "6"}


def test_a_refutation_whose_terms_double_says_where_it_stops():
    assert of_kind(why(["p(a).", "p(X) :- p(g(X,X))."], "p(b)"), "unexplored")


@pytest.mark.parametrize(
    ("lines", "blamed"),
    [
        ([":- not a.", "a :- p, q.", "p :- not c.", "c.", "q."], {1, 4}),
        (["q.", ":- not q.", "{ b }.", ":- b.", ":- not b."], {4, 5}),
    ],
)
def test_facts_that_are_not_tried_do_not_change_the_blame(lines, blamed):
    result = why([*lines, " ".join(f"other({number})." for number in range(400))])
    assert {step.line for step in of_kind(result, "statement")} == blamed
