"""Unknowns at each door: `vary`, `missing` and `conditions` as JSON, text and Python values, and in `decide`."""

import pickle
from decimal import Decimal

import pytest
from paribus import InputError, KnowledgeBase, Term, Variable

RULES = """\
#division exact.
person(lea). #ask savings(P, #decimal) : person(P). #ask resident(P) : person(P).
grant(P) :- resident(P), savings(P,S), 3*S < 20000.
-grant(P) :- person(P), not grant(P).
room(P, 7000-S) :- grant(P), savings(P,S).
"""
OFFICE = """\
#input person(person: name) from people.
#input savings(person: name, savings: decimal) from people.
#input resident(person: name, resident: boolean) from people.
#ask savings(P, #decimal) : person(P). #ask resident(P) : person(P).
grant :- resident(P), savings(P,S), S < 6000.
-grant :- not grant.
"""
PEOPLE = "person,savings,resident\nann,10,yes\nbob,,yes\ncy,,no\nMary-Jane,,\ndi,9000,\ned,9000,yes\n"


def test_the_command_line(paribus, write):
    write("p.lp", RULES)
    assert paribus("query", "p.lp", "-q", "grant(lea)").stdout == (
        "unknown\nIt depends on resident(lea) and savings(lea,_).\n"
    )
    known = ("p.lp", "--with", "resident(lea), savings(lea,9000)")
    assert paribus("query", *known, "-q", "grant(lea)").stdout == "no\n"
    varied = (*known, "--vary", "savings(lea,_)")
    reply = paribus.json("abduce", *known, "--vary", "savings/2", "-q", "grant(lea)")
    assert (reply["explanations"], reply["conditions"]) == ([["savings(lea,S)"]], [["S < 20000r3"]])
    assert "savings(lea,S), where S < 20000r3 (about 6666.67)" in paribus("abduce", *varied, "-q", "grant(lea)").stdout
    assert "X = 7000-S, with " in paribus("query", *varied, "-q", "room(lea,X)", "--mode", "brave").stdout


def test_the_console_opens_an_explanation_under_its_conditions(paribus, write):
    write("p.lp", RULES + "resident(lea). savings(lea,9000).")
    done = paribus("p.lp", stdin=":abduce grant(lea) --vary savings(lea,_)\n:why 1\ngrant(lea)\n")
    assert done.stderr == "" and done.stdout.count("S < 20000r3") >= 2
    assert "\nyes" in done.stdout and done.stdout.endswith("\nno\n")


def test_python():
    kb = KnowledgeBase.from_text(RULES)
    result = kb.query("grant(lea)")
    assert result.missing == pickle.loads(pickle.dumps(result)).missing == ("resident(lea)", "savings(lea,_)")
    facts = [Term("person", "A, _"), Term("resident", "A, _"), Term("savings", "A, _", Decimal(9000))]
    asking = {"where": {"P": "A, _"}, "facts": facts, "vary": Term("savings", "A, _", Variable())}
    (explanation,) = kb.abduce("grant(P)", **asking)
    assert (explanation.hypotheses, explanation.conditions) == (("savings('A, _',S)",), ("S < 20000r3",))
    assert kb.why("grant(P)", given=explanation, **asking).answer == "yes"
    result = kb.query("room(P,X)", mode="brave", **asking)
    assert result.values[0]["X"] == Variable("7000-S")
    assert result.conditions == (("savings('A, _',S)", "S < 20000r3"),)
    assert kb.query("savings(P,9000)").bindings == ()  # A fact that was varied has passed with its question.
    with pytest.raises(TypeError):
        kb.add(Term("savings", "lea", Variable()))
    with pytest.raises(InputError, match="vary"):
        kb.run(vary="savings(lea,_)")


def test_decide_names_what_is_missing_for_each_case(paribus, write):
    rules, people = write("p.lp", OFFICE), write("people.csv", PEOPLE)
    assert paribus("decide", "p.lp", "--data", "people.csv", "--by", "person", "-q", "grant").stdout.splitlines() == [
        "person,answer,reason,missing",
        "ann,yes,,",
        'bob,unknown,,"savings(bob,_)"',
        "cy,no,,",
        "Mary-Jane,unknown,,\"resident('Mary-Jane'); savings('Mary-Jane',_)\"",
        "di,no,,",
        "ed,no,,",
    ]
    kb = KnowledgeBase.from_files(rules)
    decisions = list(kb.decide("grant", data=people, by="person", why=True))
    assert [one.answer for one in decisions] == ["yes", "unknown", "no", "unknown", "no", "no"]
    assert decisions[1].missing == ("savings(bob,_)",) and all(one.reason for one in decisions)
    # An unknown that is no cell of the case keeps it off the quick path too.
    shared = list(kb.decide("grant", data=people, by="person", facts="person(zoe). savings(zoe,5)."))
    assert [(one.answer, one.missing) for one in shared[::5]] == [("yes", ()), ("unknown", ("resident(zoe)",))]


def test_an_open_answer_of_a_prolog_file(paribus, write):
    path = write("p.pl", "at(start, 0). at(ajar, T) :- 2 #< T, T #< 3.")
    assert paribus("query", "p.pl", "-q", "at(K,T)").stdout == "K = ajar, any T with T > 2, T < 3\nK = start, T = 0\n"
    result = KnowledgeBase.from_files(path).query("at(ajar,T)")
    assert (result.values[0]["T"], result.conditions) == (Variable("T"), (("T > 2", "T < 3"),))
