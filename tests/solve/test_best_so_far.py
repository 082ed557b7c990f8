"""An optimisation that runs out of time reports its best model, in every door."""

import json
import subprocess
import sys
from pathlib import Path

import paribus
import pytest

# Any 13 of the 14 pigeons fit, and no solver soon proves that not all do. The `extra` part is optimised apart.
PIGEONS = """{ in(P,1..13) } 1 :- P = 1..14. :- H = 1..13, 2 { in(1..14,H) }.
housed(P) :- in(P,_). #minimize{ 1,P : not housed(P), P = 1..14 }.
1 { extra(1..3) } 1. #minimize{ N@0,extra : extra(N) }. 1 { free(1..2) } 1. fact."""


def assert_is_a_model(literals: list[str], cost: list[int]) -> None:
    seats = [literal[3:-1].split(",") for literal in literals if literal.startswith("in(")]
    (extra,) = (int(literal[6]) for literal in literals if literal.startswith("extra("))
    assert len({pigeon for pigeon, _ in seats}) == len({hole for _, hole in seats}) == len(seats)
    assert "fact" in literals and ("free(1)" in literals) != ("free(2)" in literals)
    assert cost == [14 - len(seats) + extra]


def run(*options: str) -> subprocess.CompletedProcess[str]:
    command = [sys.executable, "-m", "paribus", "models", "-", "--time-limit", "2", *options]
    return subprocess.run(command, input=PIGEONS, capture_output=True, text=True, timeout=60)


def test_python_error_has_the_best_model() -> None:
    with pytest.raises(paribus.LimitError) as caught:
        paribus.KnowledgeBase.from_text(PIGEONS).models(time_limit=1, engine="prolog")
    assert_is_a_model(list(caught.value.best.literals), list(caught.value.best.cost))


def test_json_has_the_best_model_apart_from_the_models() -> None:
    done = run("--json", "--engine", "clasp")
    reply = json.loads(done.stdout)
    assert (done.returncode, reply["complete"], reply["models"]) == (3, False, [])
    assert_is_a_model(reply["best"]["literals"], reply["best"]["cost"])


def test_text_says_that_it_is_not_proved() -> None:
    done = run()
    assert done.returncode == 3 and "not proved optimal" in done.stdout and "time limit" in done.stderr


def test_prolog_error_has_the_best_model(tmp_path: Path) -> None:
    (tmp_path / "pigeons.lp").write_text(PIGEONS)
    library = Path(__file__).parents[2] / "prolog"
    goal = """use_module(library(paribus)), kb_load(pigeons, 'pigeons.lp'),
        catch(kb_model(pigeons, _, [time_limit(1.5)]), error(paribus(limit, out_of_time(_)), best(Best)), true),
        get_dict(literals, Best, Literals), memberchk(fact, Literals)"""
    command = ["swipl", "-p", f"library={library}", "-g", goal, "-t", "halt"]
    assert subprocess.run(command, cwd=tmp_path, timeout=60).returncode == 0
