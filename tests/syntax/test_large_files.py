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


def test_a_column_of_facts_keeps_its_signs_operator_names_and_lines():
    forms = ["mod({0},dynamic)", "-table({0},-3)", 'is({0},"a, b]")', "-rem({0},f(-xor(1),mod))"]
    written = [forms[number % 4].format(number) for number in range(COUNT)]
    kb = KnowledgeBase.from_text("".join(f"{fact}.\n" for fact in written))
    for number in [*range(100, 104), *range(COUNT - 4, COUNT)]:
        assert {step.line for step in kb.why(written[number]).steps if step.kind == "fact"} == {number + 1}


LAYOUTS = {
    "tabs": "e({0},\t{1}).\n",
    "tight": "e({0},{1}).",
    "wrapped": "e(\n  {0},\n  {1}\n).\n",
    "spaces": "e( {0} , {1} ) .\r\n",
}


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_layout_changes_neither_the_facts_nor_their_lines(layout):
    strings = ['"a).b"', '"(x)"', '"1.5,"', "f(g)"]
    text = "".join(layout.format(number, strings[number % 4] if number % 50 < 4 else 7) for number in range(1000))
    kb = KnowledgeBase.from_text(text)
    assert {row["S"] for row in kb.query("e(N,S)").bindings} == {*strings, "7"}
    assert len(kb.query("e(N,S)").bindings) == 1000
    lines = layout.count("\n")
    assert {step.line for step in kb.why("e(930,7)").steps if step.kind == "fact"} == {930 * lines + 1}
    with pytest.raises(InputError) as caught:
        kb.add(text + "c(.")
    assert (caught.value.line, caught.value.column) == (1000 * lines + 1, 3 if lines else len(text) + 3)
