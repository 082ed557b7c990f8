"""How the solver finds, shares, interrupts and ends clasp processes."""

import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(not Path("/proc/self/stat").exists(), reason="watches processes through /proc")

SOLVER = Path(__file__).parents[2] / "prolog/paribus/solve/solver.pl"

HELPERS = """
% Unsatisfiable, and out of reach from about 12 holes.
pigeons(Engine, Holes, Solver) :-
    Atoms is Holes * (Holes + 1),
    numlist(1, Atoms, All),
    findall(rule([], Body),
            (   between(0, Holes, P), findall(L, (between(1, Holes, H), L is -(P * Holes + H)), Body)
            ;   between(1, Atoms, A), between(A, Atoms, B), A < B, (B - A) mod Holes =:= 0, Body = [A, B]
            ),
            Rules),
    solver_new([engine(Engine)], Solver),
    solver_add(Solver, Atoms, [choice(All, [])|Rules]).

% Exactly one model, in which the last atom is true.
chain(Engine, Atoms, Solver) :-
    findall(rule([B], [A]), (between(2, Atoms, B), A is B - 1), Rules),
    solver_new([engine(Engine)], Solver),
    solver_add(Solver, Atoms, [rule([1], [])|Rules]).

say(Solver, Assumptions, Options) :-
    catch(( solver_solve(Solver, Assumptions, Options, Result), functor(Result, Name, _), say(Name) ),
          error(paribus(engine, Message), _),
          ( paribus_errors:message_text(Message, Text), say(Text) )).

say(Term) :- writeln(Term), flush_output.
pause :- read(_).
"""


class Host:
    """A Prolog process whose clasp notes each process id in a file."""

    def __init__(self, folder, goal, command):
        self.record = folder / "started"
        self.record.touch()
        noting = ["/bin/sh", "-c", 'echo $$ >> "$0"; exec "$@"', str(self.record)]
        if command is None:
            command = [*noting, sys.executable, "-P", "-m", "clingo", "--mode=clasp"]
        (folder / "helpers.pl").write_text(HELPERS)
        flag = f"create_prolog_flag(paribus_clasp_command, {command}, [type(term)]), prompt(_, '')"
        self.process = subprocess.Popen(
            [shutil.which("swipl"), "-f", "none", "-g", flag, "-g", goal, "-t", "halt", SOLVER, folder / "helpers.pl"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            env={**os.environ, "PATH": str(folder)},
        )

    def line(self):
        return self.process.stdout.readline().strip()

    def resume(self):
        self.process.stdin.write("go.\n")
        self.process.stdin.flush()

    def started(self):
        return [int(pid) for pid in self.record.read_text().split()]

    def running(self):
        return [pid for pid in self.started() if status(pid)[0] not in ("gone", "Z")]

    def searching(self):
        """The id of clasp, once it has used more time than starting takes."""
        eventually(lambda: self.started() and status(self.started()[0])[1] > 0.3)
        return self.started()[0]


def status(pid):
    """The state of a process, and the seconds it has run for."""
    try:
        fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return "gone", 0
    return fields[0], int(fields[11]) / os.sysconf("SC_CLK_TCK")


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture
def host(tmp_path):
    hosts = []

    def start(goal, command=None):
        hosts.append(Host(tmp_path, goal, command))
        return hosts[-1]

    yield start
    for each in hosts:
        each.process.kill()
        each.process.communicate()
        eventually(lambda each=each: not each.running())


def test_small_solvers_share_a_process(host):
    prolog = host(
        "length(Solvers, 100), maplist(chain(clasp, 3), Solvers), "
        "forall((between(1, 2, _), member(S, Solvers)), solver_solve(S, [], [], model(model(1, 1, 1)))), say(done)"
    )
    assert prolog.line() == "done"
    assert len(prolog.started()) == 1


def test_solvers_left_open_keep_few_processes_and_still_answer(host):
    prolog = host(
        "length(Solvers, 9), maplist(chain(clasp, 600), Solvers), "
        "forall(member(S, Solvers), solver_solve(S, [600], [], model(_))), "
        "Solvers = [First|_], say(First, [-600], []), pause"
    )
    assert prolog.line() == "core"
    assert len(prolog.running()) <= 6


def test_closing_a_large_solver_ends_its_process(host):
    prolog = host("chain(clasp, 600, S), say(S, [], []), solver_close(S), say(closed), pause")
    assert [prolog.line(), prolog.line()] == ["model", "closed"]
    assert prolog.started() and not prolog.running()


def test_destroying_a_prolog_engine_ends_its_process(host):
    prolog = host(
        "engine_create(x, (chain(clasp, 600, S), say(S, [], []) ; true), E), engine_next(E, _), "
        "engine_destroy(E), say(destroyed), pause"
    )
    assert [prolog.line(), prolog.line()] == ["model", "destroyed"]
    assert prolog.started() and not prolog.running()


def test_killing_the_host_ends_a_search(host):
    prolog = host("pigeons(clasp, 14, S), say(S, [], [])")
    prolog.searching()
    prolog.process.kill()
    eventually(lambda: not prolog.running())


@pytest.mark.parametrize("engine", ["prolog", "clasp", "auto"])
def test_a_time_limit_ends_a_search(host, engine):
    prolog = host(
        f"pigeons({engine}, 14, S), catch(call_with_time_limit(0.3, say(S, [], [])), Ball, say(Ball)), "
        f"pause, chain({engine}, 3, Next), say(Next, [], [])"
    )
    assert prolog.line() == "time_limit_exceeded"
    assert not prolog.running()
    prolog.resume()
    assert prolog.line() == "model"


@pytest.mark.parametrize("blow", [signal.SIGKILL, signal.SIGTERM])
def test_a_clasp_that_dies_searching_is_an_error(host, blow):
    prolog = host("pigeons(clasp, 14, S), say(S, [1], [conflicts(100000000)])")
    os.kill(prolog.searching(), blow)
    assert prolog.line().startswith("clasp stopped without an answer")


@pytest.mark.parametrize("blow", [signal.SIGKILL, signal.SIGTERM])
def test_a_clasp_that_dies_after_a_core_does_not_give_another(host, blow):
    prolog = host("chain(clasp, 600, S), say(S, [-600], []), pause, say(S, [], [])")
    assert prolog.line() == "core"
    os.kill(prolog.started()[0], blow)
    prolog.resume()
    assert prolog.line().startswith(("clasp stopped without an answer", "model"))


def test_an_inconsistent_program_stays_so_after_clasp_leaves(host):
    prolog = host(
        "chain(clasp, 600, S), solver_add(S, 600, [rule([], [600])]), forall(between(1, 4, _), say(S, [1], []))"
    )
    assert [prolog.line() for _ in range(4)] == ["core"] * 4


@pytest.mark.parametrize("engine", ["prolog", "clasp", "auto"])
def test_a_spent_budget_is_not_a_core(host, engine):
    prolog = host(f"pigeons({engine}, 6, S), say(S, [], [conflicts(5)]), say(S, [], [])")
    assert [prolog.line(), prolog.line()] == ["gave_up", "core"]


def test_auto_hands_over_only_what_is_hard_or_large(host):
    prolog = host(
        "chain(auto, 600, Easy), say(Easy, [], []), pause, pigeons(auto, 7, Hard), say(Hard, [], []), pause, "
        "chain(auto, 40000, Large), say(Large, [40000], [])"
    )
    for result, processes in [("model", 0), ("core", 1)]:
        assert (prolog.line(), len(prolog.started())) == (result, processes)
        prolog.resume()
    assert (prolog.line(), len(prolog.started())) == ("model", 2)


def test_auto_carries_on_without_clasp(host):
    assert host("pigeons(auto, 7, S), say(S, [], [])", command=[]).line() == "core"


def test_asking_for_a_missing_clasp_says_how_to_install_it(host):
    goal = "catch(chain(clasp, 3, _), error(paribus(engine, M), _), (paribus_errors:message_text(M, T), say(T)))"
    assert "pip install 'paribus[clasp]'" in host(goal, command=[]).line()


def test_a_command_that_is_not_clasp_is_an_error(host):
    prolog = host("chain(clasp, 3, S), say(S, [], [])", command=["/bin/sh", "-c", "echo no such module >&2"])
    assert prolog.line() == "clasp stopped without an answer: no such module"


def test_a_command_that_does_not_exist_is_an_error(host, tmp_path):
    prolog = host("chain(clasp, 3, S), say(S, [], [])", command=[str(tmp_path / "absent")])
    assert prolog.line().startswith("could not start clasp")


def test_a_clasp_on_the_path_is_found_and_beats_the_wheel(host, tmp_path):
    (tmp_path / "clasp").write_text("#!/bin/sh\necho the one on the path\n")
    (tmp_path / "clasp").chmod(0o755)
    for command in ([], [sys.executable, "-P", "-m", "clingo", "--mode=clasp"]):
        assert host("chain(clasp, 3, S), say(S, [], [])", command).line().endswith("the one on the path")
    assert host("chain(clasp, 3, S), say(S, [], [])").line() == "model"


def test_a_disjunction_moves_from_an_old_clasp_to_the_wheel_or_to_prolog(host, tmp_path):
    old = tmp_path / "clasp"
    old.write_text('#!/bin/sh\necho "libclasp version 3.3.5"\n')
    old.chmod(0o755)
    goal = "chain(clasp, 3, S), solver_add(S, 5, [rule([4, 5], [3])]), solver_solve(S, [-4], [], R), say(R)"
    for command in ([], [sys.executable, "-P", "-m", "clingo", "--mode=clasp"]):
        assert host(goal, command).line() == "model(model(1,1,1,0,1))"


def test_a_recent_clasp_gets_disjunctions(host):
    prolog = host("chain(clasp, 3, S), solver_add(S, 5, [rule([4, 5], [3])]), say(S, [4, 5], []), pause")
    assert prolog.line() == "core"
    assert len(prolog.started()) == 2  # one to tell its version, and one to solve
