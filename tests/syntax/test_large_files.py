"""Files that are large enough to be read ahead in a second thread."""

import pytest
from paribus import InputError, KnowledgeBase

COUNT = 40_000


def facts(name):
    return "".join(f"{name}({number}).\n" for number in range(1, COUNT + 1))


def test_every_fact_and_rule_arrives(tmp_path):
    file = tmp_path / "large.lp"
    file.write_text(facts("a") + "both(X) :- a(X), b(X).\n" + facts("b") + "total(S) :- S = #sum{ X : both(X) }.")
    kb = KnowledgeBase.from_files(file)
    assert kb.query(f"total({COUNT * (COUNT + 1) // 2})").answer == "yes"


def test_a_late_error_has_its_line_and_adds_nothing():
    kb = KnowledgeBase()
    with pytest.raises(InputError) as caught:
        kb.add(facts("a") + facts("b") + "c(.\n" + facts("d"))
    assert (caught.value.line, caught.value.column) == (2 * COUNT + 1, 3)
    assert kb.query("a(1)").answer == "unknown"
