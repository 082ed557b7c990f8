"""`--with` means the same with or without a full stop, and for `decide` as for `query`."""

import pytest
from paribus import KnowledgeBase


@pytest.mark.parametrize(("program", "facts"), [("p(7/2).", "a, q(7.00)"), ("p(1.5).", "a, q(7/2)")])
def test_facts_without_a_full_stop_put_division_in_doubt(paribus, program, facts):
    assert "decimals" in paribus.json("models", "-", "--with", facts, stdin=program, status=2)["error"]["message"]


@pytest.mark.parametrize(
    ("facts", "answers"),
    [("not on(m).", ["no", "yes"]), ("-on(m).", ["no", "yes"]), ("#external on(m). [free]", ["unknown", "yes"])],
)
def test_decide_sets_externals(facts, answers):
    kb = KnowledgeBase.from_text("#input k(id: name). #external on(P) : k(P). [true] w :- on(_). -w :- not w.")
    decisions = kb.decide("w", data={"k": [{"id": "m"}, {"id": "o"}]}, by="id", facts=facts)
    assert [decision.answer for decision in decisions] == answers
