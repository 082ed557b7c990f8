"""Both engines of solve/ against clingo, on programs too large for brute force."""

import itertools
import json
import os
import random
import shutil
import subprocess
import sys
from pathlib import Path

import clingo
import pytest

ROOT = Path(__file__).parents[2]
WHEEL = [sys.executable, "-P", "-m", "clingo", "--mode=clasp"]
MOST_MODELS = 25

# Reads case(Atoms, Rules, Assumptions) terms, and prints up to MOST_MODELS models of each, then any core.
DRIVER = f"""
cases(Engine) :-
    read(Case),
    (   Case = case(Atoms, Rules, Assumptions)
    ->  solver_new([engine(Engine)], Solver),
        \\+ \\+ solver_add(Solver, Atoms, Rules),
        garbage_collect,
        models({MOST_MODELS}, Solver, Atoms, Assumptions, Models, Core),
        solver_close(Solver),
        print([Models, Core]), nl,
        cases(Engine)
    ;   true
    ).

models(0, _, _, _, [], null) :- !.
models(Left, Solver, Atoms, Assumptions, Models, Core) :-
    solver_solve(Solver, Assumptions, [], Result),
    (   Result = model(Model)
    ->  findall(Atom, arg(Atom, Model, 1), Trues),
        findall(Literal, (arg(Atom, Model, Bit), Literal is Atom * (2 * Bit - 1)), Body),
        solver_add(Solver, Atoms, [rule([], Body)]),
        Models = [Trues|Rest],
        Next is Left - 1,
        models(Next, Solver, Atoms, Assumptions, Rest, Core)
    ;   Result = core(Core),
        Models = []
    ).
"""


def literals(rng, atoms, count):
    return [rng.choice((1, -1)) * atom for atom in rng.sample(atoms, count)]


def satisfiability(rng):
    """Near the threshold of 4-SAT, so that clauses are learnt and deleted."""
    atoms = list(range(1, 51))
    return 50, [("choice", atoms, [])] + [("rule", [], literals(rng, atoms, 4)) for _ in range(480)]


def loops(rng):
    atoms = list(range(1, 61))
    rules = [("choice", atoms[:15], [])]
    for _ in range(130):
        body = rng.sample(atoms, rng.randint(1, 2)) + literals(rng, atoms[:20], rng.randint(0, 1))
        rules.append(("rule", [rng.choice(atoms[15:])], body))
    return 60, rules + [("rule", [], literals(rng, atoms, 3)) for _ in range(25)]


def head_cycles(rng):
    atoms = list(range(1, 31))
    rules = [("rule", rng.sample(atoms, rng.choice((2, 3, 9))), literals(rng, atoms, 1)) for _ in range(10)]
    rules += [("rule", rng.sample(atoms, 2), []) for _ in range(6)]
    rules += [("choice", rng.sample(atoms, 1), literals(rng, atoms, 2)) for _ in range(5)]
    return 30, rules + [("rule", rng.sample(atoms, 1), rng.sample(atoms, rng.randint(1, 2))) for _ in range(45)]


def saturation(rng):
    """Is there a choice of ten atoms that makes a formula over twelve others valid?"""
    outer, goal = list(range(1, 11)), 35
    rules = [("choice", outer, []), ("rule", [], [-goal])]
    for true in range(11, 35, 2):
        rules += [("rule", [true, true + 1], []), ("rule", [true], [goal]), ("rule", [true + 1], [goal])]
    for _ in range(95):
        inner = [true + rng.randrange(2) for true in rng.sample(range(11, 35, 2), 3)]
        rules.append(("rule", [goal], inner + literals(rng, outer, 1)))
    return goal, rules


def sums(rng):
    rules = [("choice", list(range(1, 17)), [])]
    for head in range(17, 31):
        pairs = [(literal, rng.randint(1, 9)) for literal in literals(rng, range(1, head), 9)]
        rules.append(("weight", head, rng.randint(15, 30), pairs))
    return 30, rules + [("rule", [], literals(rng, range(17, 31), rng.randint(1, 2))) for _ in range(10)]


def long_clauses(rng):
    atoms = list(range(1, 61))
    rules = [("choice", atoms, [])] + [("rule", [], [-a for a in rng.sample(atoms, 45)]) for _ in range(40)]
    return 60, rules + [("rule", [], list(pair)) for pair in itertools.combinations(atoms, 2) if rng.random() < 0.99]


def as_prolog(rule):
    if rule[0] == "weight":
        return f"weight({rule[1]},{rule[2]},[{','.join(f'({literal})-{weight}' for literal, weight in rule[3])}])"
    return f"{rule[0]}({rule[1]},{rule[2]})"


class Oracle:
    def __init__(self, atoms, rules):
        self.atoms = range(1, atoms + 1)
        # With its equivalence preprocessing, clasp gets some disjunctive programs wrong.
        self.control = clingo.Control([str(MOST_MODELS + 1), "--eq=0"])
        with self.control.backend() as backend:
            assert [backend.add_atom(clingo.Function(f"a{atom}")) for atom in self.atoms] == list(self.atoms)
            for kind, head, *body in rules:
                if kind == "weight":
                    backend.add_weight_rule([head], *body)
                else:
                    backend.add_rule(head, *body, choice=kind == "choice")

    def models(self, assumptions):
        with self.control.solve(assumptions, yield_=True) as found:
            return {tuple(atom for atom in self.atoms if model.is_true(atom)) for model in found}

    def accepts(self, model):
        return bool(self.models([atom if atom in model else -atom for atom in self.atoms]))


def prolog(goal, *files, text=""):
    flag = f"create_prolog_flag(paribus_clasp_command, {WHEEL}, [type(term)])"
    command = [shutil.which("swipl"), "-f", "none", "-g", f"{flag}, prompt(_, '')", "-g", goal, "-t", "halt", *files]
    wheel_only = {**os.environ, "PATH": ""}
    done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=120, env=wheel_only)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize("engine", ["prolog", "clasp", "auto"])
@pytest.mark.parametrize("family", [satisfiability, loops, head_cycles, saturation, sums, long_clauses])
def test_models_and_cores_agree_with_clingo(engine, family, tmp_path):
    cases = []
    for seed in range(12 if engine == "prolog" else 3):
        rng = random.Random(seed)
        atoms, rules = family(rng)
        cases.append((atoms, rules, literals(rng, range(1, atoms + 1), seed % 3)))
    driver = tmp_path / "driver.pl"
    driver.write_text(DRIVER)
    text = "".join(f"case({n},[{','.join(map(as_prolog, rules))}],{assumed}).\n" for n, rules, assumed in cases)
    output = prolog(f"cases({engine})", ROOT / "prolog/paribus/solve/solver.pl", driver, text=text)
    for (atoms, rules, assumptions), line in zip(cases, output.splitlines(), strict=True):
        found, core = json.loads(line)
        models, oracle = set(map(tuple, found)), Oracle(atoms, rules)
        assert len(models) == len(found)
        if core is None:
            assert all(oracle.accepts(model) for model in models)
            assert all((literal > 0) == (abs(literal) in model) for model in models for literal in assumptions)
        else:
            assert set(core) <= set(assumptions)
            assert oracle.models(assumptions) == models == oracle.models(core)


def test_clasp_agrees_with_brute_force_on_incremental_programs():
    kinds = "member(Kind, [normal, choice, disjunctive, dense, mixed, bounds])"
    goal = f"forall(({kinds}, between(1, 60, Seed)), agrees_with_brute_force(clasp, Kind, Seed)), print(agreed)"
    assert prolog(goal, ROOT / "tests/solve/test_solve_random.pl") == "agreed"
