"""Open answers: the limit on recursion, the doors, and what is loaded."""

import subprocess
from pathlib import Path

import pytest
from paribus import KnowledgeBase, LimitError, Term

LIBRARY = Path(__file__).parents[2] / "prolog" / "paribus.pl"
ALARM = "ring(4).\nstopped(T) :- S #< T, ring(S).\nasleep(T) :- 0 #< T, not stopped(T).\n"


@pytest.mark.parametrize(
    "recursion",
    ["p(T) :- T #> 0, T #< 1.\np(T) :- p(S), T #= S + 2.", "p(T) :- T #> 0, T #< 1.\np(T) :- S #= T - 2, p(S)."],
)
def test_a_recursion_without_end_meets_the_limit(write, recursion):
    with KnowledgeBase.from_files(write("clock.pl", recursion)) as kb:
        with pytest.raises(LimitError, match=r"clock\.pl:\d.*may have no end"):
            kb.query("p(T)", max_atoms=20_000)
        assert kb.query("p(T), T < 3").conditions == (("T > 0", "T < 1"), ("T > 2", "T < 3"))


def test_open_answers_follow_the_facts(write):
    with KnowledgeBase.from_files(write("alarm.pl", ALARM)) as kb:
        assert kb.query("asleep(T)", facts=[Term("ring", 1)]).conditions == (("T > 0", "T <= 1"),)
        assert kb.query("asleep(T)").conditions == (("T > 0", "T <= 4"),)
        kb.remove("ring(4).")
        kb.add("ring(7).")
        assert kb.query("asleep(T)").conditions == (("T > 0", "T <= 7"),)


def test_prolog_gets_a_constrained_variable_and_clpq_loads_only_then(write):
    path = write("alarm.pl", ALARM)
    goal = (
        f"kb_load(alarm, '{path}'), kb_holds(alarm, asleep(1)), \\+ current_module(clpq),"
        "kb_holds(alarm, asleep(T)), \\+ T = 5, \\+ T = 0, T = 4"
    )
    done = subprocess.run(["swipl", "-g", goal, "-t", "halt", LIBRARY], capture_output=True, text=True, timeout=60)
    assert done.returncode == 0, done.stderr
