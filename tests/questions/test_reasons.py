"""What explanations say to people: all the failures, forced choices, wordings, citations and prose."""

import re
import shlex
from dataclasses import replace
from pathlib import Path

import pytest
from oracles.proof_checker import FlawError, check_completeness, check_table_rows, check_with_clingo
from paribus import KnowledgeBase
from paribus._prose import paragraph

EXAMPLES = Path(__file__).parents[2] / "examples"
BOOK = [
    "applicant(ann). age(ann,70). savings(ann,20000). pay(ann,1,900). pay(ann,2,300).",
    "earns(P,E) :- applicant(P), E = #sum{ Amount,Slip : pay(P,Slip,Amount) }.",
    "rich(P) :- savings(P,S), S > 16000.",
    "award(P,X) :- applicant(P), resident(P), age(P,A), A < 66, not rich(P), earns(P,E), X = 400-E/2, X > 0.",
]
ROW = ["{ at(C,1..3) } = 1 :- C = 1..3.", ":- at(C,V), at(D,V), C < D.", ":- not at(1,1).", ":- not at(2,2)."]


def why(lines, goal=None, **options):
    with KnowledgeBase.from_text("\n".join(lines)) as kb:
        return kb.why(goal, **options)


def beneath(result, step):
    return [result.steps[number - 1] for number in step.children]


def only(result, **fields):
    (step,) = (step for step in result.steps if all(getattr(step, key) == value for key, value in fields.items()))
    return step


def altered(result, step, **fields):
    return replace(result, steps=tuple(replace(one, **fields) if one is step else one for one in result.steps))


def test_each_failed_condition_is_given_down_to_its_figures():
    result = why(BOOK, "award(ann,X)")
    failures = beneath(result, only(result, kind="blocked"))
    assert [step.formula for step in failures] == ["resident(ann)", "70 < 66", "rich(ann)", "-200 > 0"]
    assert [step.formula for step in beneath(result, failures[-1])] == ["earns(ann,1200)", "-200 = 400-1200/2"]
    assert "Amount,Slip : pay(ann,Slip,Amount)" in only(result, kind="aggregate").formula


def test_an_open_subject_brings_in_no_conditions_that_hold():
    result = why(BOOK, "award(P,X)")
    assert "applicant(ann)" not in [step.formula for step in beneath(result, only(result, kind="blocked"))]


def test_a_condition_that_some_value_meets_is_not_blamed():
    result = why(["knows(ann,1..9). good(9).", "ok(P) :- vetted(P), knows(P,Q), good(Q)."], "ok(ann)")
    assert not any(step.formula and step.formula.startswith("good") for step in result.steps)


@pytest.mark.parametrize(
    "rest", ["big(X)", "Y = #days(date(2023,2,X),date(2024,1,1)), Y > 0", "kind(X,K), K > 3"], ids=str
)
def test_a_condition_that_the_question_never_reached_brings_no_error_or_warning(rest):
    lines = ["n(0). n(X+1) :- n(X). big(X) :- n(Y), Y < -X.", "kind(30,odd). small(1).", f"p(X) :- small(X), {rest}."]
    result = why(lines, "p(30)", strict=True)
    assert (result.holds_in, result.warnings) == ("none", ())


def test_a_forced_choice_shows_the_constraints_behind_it():
    result = why(ROW, "at(3,3)")
    check_with_clingo(ROW, result)
    assert {step.formula for step in result.steps if step.kind == "ruled_out"} == {"at(3,1)", "at(3,2)"}
    assert {step.line for step in result.steps if step.kind == "forced"} == {1, 3, 4}


def test_a_choice_that_only_a_case_split_forces():
    lines = ["{ a; b; c }.", ":- not a, b.", ":- not a, not b.", ":- c, b."]
    result = why(lines, "a")
    assert {step.line for step in beneath(result, only(result, kind="required"))} == {2, 3}


def test_a_free_choice_is_not_called_forced():
    assert {step.kind for step in why(["{ a; b }.", ":- a, b."], "a", mode="brave").steps} == {"choice", "goal"}


def test_the_checker_sees_flaws_in_the_new_steps():
    forced, refused = why(ROW, "at(3,3)"), why(BOOK, "award(ann,X)")
    for lines, result, step in (
        (ROW, forced, only(forced, kind="ruled_out", formula="at(3,1)")),
        (BOOK, refused, only(refused, kind="aggregate")),
    ):
        with pytest.raises(FlawError):
            check_with_clingo(lines, altered(result, step, children=step.children[1:]))
    blocked = only(refused, kind="blocked")
    with pytest.raises(FlawError):
        check_completeness(BOOK, altered(refused, blocked, children=blocked.children[:-1]))


def test_a_fact_from_a_table_cites_its_row(tmp_path):
    table = tmp_path / "pay.csv"
    table.write_text("amount,person,slip\n5,bob,1\n7.25,ann,1\n9,ann,2\n")
    rules = "#input pay(person: name, slip: integer, amount: decimal). sum(T) :- T = #sum{ A,S : pay(ann,S,A) }."
    with KnowledgeBase.from_text(rules) as kb:
        kb.load_data(table)
        result = kb.why("sum(16.25)")
    columns = {"pay": ["person", "slip", "amount"]}
    assert check_table_rows(result, columns) == 2
    with pytest.raises(FlawError):
        check_table_rows(altered(result, only(result, line=3), line=2), columns)


def test_a_plan_that_no_world_view_has():
    with KnowledgeBase.from_files(EXAMPLES / "yale.lp") as kb:
        assert "&k{ -holds(loaded,0) }" in only(kb.why("occurs(load,1)"), kind="constraint").rule


@pytest.mark.parametrize(
    "rule", ["s(X) :- s(twin(X,X)).", "s(X) :- s(box(X,_)). s(X) :- s(box(_,X)). s(X) :- s(b(X))."]
)
def test_a_refutation_does_not_follow_ever_larger_terms(rule):
    result = why(["s(twin(nut,nut)). s(box(nut,nut)).", rule], "s(bolt)")
    assert len(result.steps) < 40 and max(len(step.formula or "") for step in result.steps) < 50


def test_the_most_specific_wording_wins_wherever_it_stands():
    lines = ['#pred kids(P,N) :: "@(P) has @(N) children".', '#pred kids(P,0) :: "@(P) has no children".']
    for order in (lines, lines[::-1]):
        said = [only(why([*order, "kids(a,0). kids(b,2)."], goal), kind="fact") for goal in ("kids(a,0)", "kids(b,2)")]
        assert [step.sentence for step in said] == ["a has no children", "b has 2 children"]


def test_negations_and_open_values_are_worded():
    lines = ['#pred owes(P,Sum) :: "@(P) owes @(Sum) pence".', '#pred not barred(P) :: "@(P) is in good standing".']
    result = why([*lines, "ok :- not owes(al,_), not barred(al)."], "ok")
    for text in (result.text(), result.text(prose=True)):
        assert "there is no Sum for which al owes Sum pence" in text and "al is in good standing" in text


def test_a_citation_names_the_next_statement_alone():
    lines = ['#cite "Act 1". #cite "Reg 2". a :- b. b :- c.', '#cite "Form 3". c.', '#cite "Reg 4".', "d :- not a."]
    result = why(lines, "d")
    assert [(step.formula, step.citation) for step in result.steps if step.line] == [
        ("c", "Form 3"),
        ("b", None),
        ("a", "Act 1; Reg 2"),
        (None, "Reg 4"),
    ]
    assert "Reg 4 does not apply, because" in result.text(prose=True)


def test_prose_has_no_rule_text_even_without_wordings(paribus, write):
    write("p.lp", "\n".join(BOOK))
    text = paribus("why", "p.lp", "-q", "award(ann,X)", "--prose").stdout
    assert not any(sign in text for sign in (":-", "(ann", "#sum", "p.lp"))
    assert "- 'age' for ann is 70, which is not less than 66\n" in text
    assert "20000 is more than 16000" in text and "400 - 600 = -200" in text
    line = paragraph(paribus.json("why", "p.lp", "-q", "award(ann,X)"), one_line=True)
    assert line.startswith("There is no 'award' for ann, because ") and "\n" not in line and "900" in line


def test_what_says_nothing_is_left_out():
    lines = ["parent(p,a). parent(p,b). size(a,35).", "sib(X,Y) :- parent(P,X), parent(P,Y), X != Y, tall(Y)."]
    assert "a != a" not in why(lines, "sib(a,Y)").text()
    assert "is false" not in why(lines, "sib(a,a)").text()
    assert "35 = 35" not in why([*lines, "ok :- size(a,N), N = 30+5."], "ok").text()


def test_many_instances_of_a_constraint_are_named_once():
    pigeons = ["{ crowd }.", "{ in(P,1..4) } = 1 :- P = 1..5, crowd.", ":- in(P,H), in(Q,H), P < Q."]
    assert why(pigeons, "crowd").text().count("would be violated") == 2


def test_lines_are_wrapped():
    goal = f"p({','.join(f'argument{number}' for number in range(30))})"
    result = why([f"{goal} :- q.", "q."], goal)
    for prose in (False, True):
        assert max(map(len, result.text(prose=prose, width=60).splitlines())) <= 60


def test_a_yes_that_rests_on_hypotheses_says_so_first():
    lines = ["#abducible rain.", "#assume open.", "wet :- rain, open.", "dry."]
    assert (
        why(lines, "wet", mode="brave").text().startswith("yes, resting on the hypothesis rain and the assumption open")
    )
    assert why(lines, "dry").text().startswith("yes\n")


def test_without_a_goal_the_stored_query_is_explained_unless_there_is_more_to_report():
    assert (why(["p(1).", "?- p(X)."]).goal, why(["p(1).", "?- p(1)."]).answer) == ("p(X)", "yes")
    assert why(["p(1).", "#assume -p(1).", "?- p(1)."]).goal is None


def test_wf_is_advised_only_where_it_helps(paribus):
    advised = [
        "--semantics wf" in paribus("query", "-", "-q", "a", stdin=text).stdout for text in ("a :- not a.", "a. -a.")
    ]
    assert advised == [True, False]


def test_a_conclusion_in_an_argument_is_worded_too():
    lines = ['#pred says(R,C) :: "under @(R), @(C)".', '#pred may(P) :: "@(P) may vote".', "says(act,may(al))."]
    assert only(why(lines, "says(act,may(al))"), kind="fact").prose == "under act, al may vote"


def test_the_manual_shows_real_sentences(paribus, write):
    manual = (EXAMPLES.parent / "docs" / "explanations.md").read_text()
    write("rules.lp", re.search(r"```prolog\n(.*?)```", manual, re.DOTALL)[1])
    command, _, shown = re.search(r"```console\n(.*?)```", manual, re.DOTALL)[1].partition("\n")
    assert paribus(*shlex.split(command)[2:]).stdout == shown
