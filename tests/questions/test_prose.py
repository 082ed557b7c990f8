"""What the sentences of an explanation leave out, and how they word figures and built-ins."""

from pathlib import Path

import pytest
from oracles.proof_checker import check_with_clingo
from paribus import KnowledgeBase

EXAMPLES = Path(__file__).parents[2] / "examples"
GRANT = [
    "pay(dee,6200.5). fee(dee,900).",
    "qualifies(P) :- pay(P,I), I < 6000.",
    "costs(P,C) :- qualifies(P), fee(P,C).",
    "grant(P,#round(C*0.85,2)) :- fee(P,_), costs(P,C).",
]
GATES = [
    "gate(g,conj,a,b). on(a).",
    "out(G) :- gate(G,conj,A,B), on(A), on(B).",
    "out(G) :- gate(G,disj,A,_), on(A).",
    "out(G) :- gate(G,disj,_,B), on(B).",
]


def why(lines, goal):
    with KnowledgeBase.from_text("\n".join(lines)) as kb:
        return kb.why(goal)


def prose(lines, goal):
    return why(lines, goal).text(prose=True).splitlines()


def test_a_refusal_goes_straight_to_its_reason():
    assert prose(GRANT, "grant(dee,_)")[1:] == [
        "there is no 'grant' for dee, because",
        "- dee does not qualify, because",
        "  - 'pay' for dee is 6200.50, which is not less than 6000",
    ]
    assert "not costs(dee,_)" in why(GRANT, "grant(dee,_)").text()


def test_a_figure_that_is_asked_for_or_denied_is_not_passed_over():
    assert "there is no 'costs' for dee, because" in prose(GRANT, "costs(dee,_)")
    assert "- there is no 'costs' for dee, because" in prose([*GRANT, "free :- not costs(dee,_)."], "free")


def test_the_one_subject_that_was_tried_is_named():
    assert prose(GRANT, "grant(P,X)")[1] == "there is no 'grant' for dee, because"
    assert prose([*GRANT, "pay(eve,7000). fee(eve,1)."], "grant(P,X)")[1] == "there is no 'grant', because"


def test_the_first_line_tells_a_refusal_from_an_open_question():
    assert prose(GRANT, "qualifies(dee)")[0] == "This does not follow from the rules and facts."
    assert prose(["{ a }."], "a")[0] == "The rules and facts leave this open."
    assert prose(["a :- b.", "-a."], "a")[0] == "no"


def test_rules_for_another_kind_of_row_are_counted_and_not_shown():
    result = why(GATES, "out(g)")
    check_with_clingo(GATES, result)
    assert sorted(step.line for step in result.steps if step.kind == "blocked") == [2, 3, 4]
    assert "disj" not in result.text() and "2 are for another kind of gate" in result.text()
    assert prose(GATES, "out(g)")[2:] == [
        "- 'gate' holds for g, conj, a and b (this condition is met)",
        "- 'on' does not hold for b",
    ]
    assert prose(GATES, "out(h)")[1:] == ["'out' does not hold for h, as there is no 'gate' for h"]


def test_every_way_to_qualify_is_still_shown():
    lines = ["status(al,visitor).", "ok(P) :- status(P,refugee).", "ok(P) :- status(P,visitor), sponsored(P)."]
    assert "refugee" in why(lines, "ok(al)").text(prose=True)


@pytest.mark.parametrize(("other", "said"), [("b(1.25).", "1.50"), ("b(#round(Y,2)) :- a(Y).", "1.50"), ("", "1.5")])
def test_hundredths_are_filled_up_where_the_program_goes_by_them(other, said):
    result = why(["a(1.5).", f"ok :- a(X), X > 1{', b(_)' * bool(other)}.", other], "ok")
    assert f"- {said} is more than 1" in result.text(prose=True).splitlines()
    assert "1.50" not in result.text()


def test_a_time_step_is_not_read_as_a_value():
    lines = ["does(load,0). age(al,3).", "has(gun,T+1) :- does(load,T), age(al,A), A > 1."]
    assert prose(lines, "has(gun,1)")[1:4] == [
        "'has' holds for gun and 1, because",
        "- 'does' holds for load and 0",
        "- 'age' for al is 3",
    ]


def test_an_exact_division_is_shown_as_it_was_written():
    assert "7/2" in why(["#division exact.", "n(7).", "ok :- n(X), X/2 > 3."], "ok").text()
    assert "#exact(7,2)" in why(["n(7).", "ok :- n(X), #exact(X,2) > 3."], "ok").text()


def test_a_value_that_the_rule_excludes_is_traced_to_its_fact():
    lines = ["tenure(lea,lodger).", "pays(P) :- tenure(P,T), T != lodger."]
    assert prose(lines, "pays(lea)")[2:] == ["- 'tenure' holds for lea and lodger, which the rule excludes"]


def test_built_ins_are_worded(paribus, write):
    write("p.pl", "kids([al,bo]).\nok :- kids(L), length(L,N), member(al,L), \\+ member(cy,L), integer(N).\n")
    assert paribus("why", "p.pl", "-q", "ok", "--prose").stdout.splitlines()[3:] == [
        "- the length of [al,bo] is 2",
        "- al is among [al,bo]",
        "- cy is not among [al,bo]",
        "- 2 is a whole number",
    ]


def test_blamed_pools_and_demands_are_worded():
    lines = prose(["arc(1,2;3,4).", "-arc(3,4)."], None)
    assert "- 'arc' holds for 1 and 2 and 'arc' holds for 3 and 4:" in lines
    assert "- it must be that 'a' holds" in prose([":- not a."], None)


def test_words_for_no_value_are_not_said_of_one_value():
    lines = ['#pred not owes(P,_) :: "@(P) owes nothing".', "owes(al,7)."]
    assert prose(lines, "owes(bo,_)")[1] == "bo owes nothing"
    assert prose(lines, "owes(al,5)")[1] == "'owes' for al is 7, not 5"


def test_a_wrong_amount_is_set_against_the_right_one():
    lines = prose(["fee(al,400).", "grant(P,#min(F*0.5,900)) :- fee(P,F)."], "grant(al,150)")
    assert lines[2] == "- the figure works out at 200, which is not 150, because"


def test_constraints_that_only_together_force_a_choice_are_listed_as_such():
    lines = ["{ crowd }.", "{ in(P,1..4) } = 1 :- P = 1..5, crowd.", ":- in(P,H), in(Q,H), P < Q."]
    opening, *rules = prose(lines, "crowd")[-3:]
    assert opening.endswith("every other case breaks one of these rules:")
    assert not any("would break" in rule for rule in rules)


def test_a_refusal_on_known_facts_brings_in_no_made_up_value():
    book = [f'#include "{EXAMPLES / "childcare_applicant.lp"}".']
    assert prose([*book, "-working(pat)."], "grant(pat,_)") == [
        "This does not follow from the rules and facts.",
        "pat gets no grant, because",
        "- pat does not qualify, because",
        "  - pat does not work",
    ]
    assert any("say that" in line for line in prose([*book, "working(pat)."], "qualifies(pat)"))
