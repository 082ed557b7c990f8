"""Scripted tests: `#expect` on the command line, from Python and under pytest."""

import re
import subprocess
import sys

import pytest
from paribus import KnowledgeBase, Term

RULES = """\
#defined age/2.
award(P,316.98) :- age(P,A), 18 <= A < 25.
award(P,400.14) :- age(P,A), A >= 25.
slip(ann,1,10). slip(ann,2,20). slip(bob,1,30). total(60). -open(shop).
:- age(_,A), A < 0.
"""
TESTS = """\
#include "rules.lp".
#expect yes award(ann,400.14) with age(ann,30).
#expect yes award(ann,400) with age(ann,30).
#expect yes not award(ann,_).
#expect yes award(ann,400) with age(ann,-1).
"""


@pytest.mark.parametrize(
    "expectation, instead",
    [
        ("yes award(ann,400) with age(ann,30), age(bob,20)", ["award(ann,400.14)"]),
        ("yes award(ann,316.98) with age(bob,20)", []),
        ("yes slip(ann,2,10)", ["slip(ann,2,20)"]),
        ("yes slip(ann,3,10)", ["slip(ann,1,10)"]),
        ("yes slip(ann,3,30)", ["slip(ann,1,10)", "slip(ann,2,20)"]),
        ("yes total(50)", ["total(60)"]),
        ("yes open(shop)", ["-open(shop)"]),
        ("yes not slip(bob,_,_)", ["slip(bob,1,30)"]),
        ("yes #exists X (total(X) & X > 100)", ["total(60)"]),
        ("no total(60)", []),
    ],
)
def test_a_failure_shows_what_holds(expectation, instead):
    (outcome,) = KnowledgeBase.from_text(f"{RULES}#expect {expectation}.").run()
    assert (outcome.passed, list(outcome.instead)) == (False, instead)


def test_endless_instances_do_not_hide_a_failure():
    result = KnowledgeBase.from_text("n(0). n(s(X)) :- n(X). #expect yes n(a).").run()
    assert [outcome.goal for outcome in result.failures] == ["n(a)"]


def test_each_expectation_has_its_own_facts_and_those_of_the_run(write):
    write("rules.lp", RULES)
    kb = KnowledgeBase.from_files(write("test_awards.lp", TESTS + "?- age(P,A)."))
    result = kb.run()
    assert [outcome.passed for outcome in result] == [True, False, True, False, None]
    assert (bool(result), result.status, result[3].status) == (False, "consistent", "contradictory")
    assert (result[0].facts, result[0].line, result[4].values) == (("age(ann,30)",), 2, ())
    result = kb.run(facts=Term("age", "ann", 20))
    assert [outcome.passed for outcome in result] == [True, False, False, False, None]
    assert result[4].values == ({"P": "ann", "A": 20},)


def test_the_command_line(paribus, write):
    write("rules.lp", RULES)
    write("test_awards.lp", TESTS)
    done = paribus("run", "test_awards.lp")
    assert (done.returncode, done.stderr) == (1, "")
    assert done.stdout.splitlines()[1:4] == [
        "FAILED  #expect yes award(ann,400) with age(ann,30).",
        "        test_awards.lp:3: the answer is unknown",
        "        what holds: award(ann,400.14)",
    ]


@pytest.mark.parametrize(
    "facts", [["age(a,20).", "age(b,30)."], ["age(a,20). age(b,30)."], ["age(a,20), age(b,30)"], ["age(a;b,30)"]]
)
def test_with_on_the_command_line(facts, paribus, write):
    write("rules.lp", RULES)
    words = [word for fact in facts for word in ("--with", fact)]
    assert paribus.json("query", "rules.lp", "-q", "award(b,X)", *words)["bindings"] == [{"X": "400.14"}]


def test_a_fault_in_with_has_its_position(paribus):
    done = paribus("models", "birds.lp", "--with", "bird(ed")
    assert (done.returncode, done.stderr.split(" ")[0]) == (2, "<with>:1:8:")


def run_pytest(folder, *words):
    command = [sys.executable, "-m", "pytest", "-p", "paribus.pytest_plugin", "-v", *words]
    return subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120)


def test_pytest_makes_a_test_of_each_expectation(write, tmp_path):
    write("rules.lp", RULES + "#expect no open(shop).")
    write("test_awards.lp", TESTS + "#expect yes award(ann,X). #expect yes total(60).")
    done = run_pytest(tmp_path)
    assert re.findall(r"(?m)^test_awards.lp::(.*?) (?:<- \S+ )?(PASSED|FAILED)", done.stdout) == [
        ("no open(shop)", "PASSED"),
        ("yes award(ann,400.14)", "PASSED"),
        ("yes award(ann,400)", "FAILED"),
        ("yes not award(ann,_)", "PASSED"),
        ("yes award(ann,400) #2", "FAILED"),
        ("yes award(ann,X)", "FAILED"),
        ("yes total(60)", "PASSED"),
    ]
    assert "what holds: award(ann,400.14)" in done.stdout
    assert "age(ann,-1)  [test_awards.lp:5]" in done.stdout
    assert "has a free variable" in done.stdout and "Traceback" not in done.stdout
    assert "1 passed" in run_pytest(tmp_path, "test_awards.lp::yes award(ann,400.14)").stdout


def test_a_file_that_does_not_load_is_an_error_of_collection(write, tmp_path):
    write("test_broken.lp", "p(a.\n#expect yes p.")
    done = run_pytest(tmp_path)
    assert done.returncode == 2 and "test_broken.lp:1:" in done.stdout


def test_a_run_without_such_files_does_not_start_prolog(write, tmp_path):
    write("rules.lp", RULES)
    write("test_other.py", "import sys\ndef test(): assert not {'paribus._bridge', 'pyswip'} & set(sys.modules)")
    assert "1 passed" in run_pytest(tmp_path).stdout
