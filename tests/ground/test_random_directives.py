"""Recursive aggregates and clingo's directives on random programs, against clingo."""

import json
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from random import Random

import clingo
import pytest
from generators import directives
from oracles.comparison import Comparison, seeds
from oracles.peer import Clingo, answer_sets
from oracles.product import command_line, loaded
from reference.tree import OutOfScopeError

FAMILIES = {
    "ground-aggregates": (directives.ground_aggregates, 20),
    "aggregates-with-variables": (directives.aggregates_with_variables, 12),
    "externals": (directives.externals, 8),
    "edges": (directives.edges, 8),
    "chains": (directives.chains, 6),
}
MADE_UP = re.compile(r"\$(edge|node|clear|taken|possible|external)|blame gave up")


class WithDirectives(Clingo):
    """Only what has no directive is plain, in telling a contradiction from incoherence."""

    @property
    def status(self) -> str:
        if self.models:
            return "consistent"
        lines = [line for line in self.source.splitlines() if not line.startswith(("#edge", "#external"))]
        return "contradictory" if Clingo("\n".join(lines)).status == "contradictory" else "incoherent"


def each_program(generate: Callable[[Random], str], count: int, judge: Callable[[str], None]) -> None:
    for seed in seeds(count):
        source = generate(Random(seed))
        try:
            with suppress(OutOfScopeError):
                judge(source)
        except Exception as error:
            error.add_note(f"seed {seed}:\n{source}")
            raise


def listed(source: str, **options: bool) -> list[list[str]]:
    with loaded(source) as kb:
        return sorted(sorted(map(str, model.literals)) for model in kb.models(**options))


@pytest.mark.parametrize("engine", ["prolog", "clasp"])
@pytest.mark.parametrize("family", FAMILIES)
def test_answers_agree(family: str, engine: str) -> None:
    generator, count = FAMILIES[family]
    Comparison(generator, WithDirectives, engine=engine).assert_agreement(seeds(count if engine == "prolog" else 4))


@pytest.mark.parametrize("family", FAMILIES)
def test_a_translation_has_the_same_answer_sets(family: str, tmp_path: Path, capfd: pytest.CaptureFixture[str]) -> None:
    def judge(source: str) -> None:
        expected = sorted(model.shown for model in answer_sets(source))
        (tmp_path / "program.lp").write_text(source)
        command_line("translate", str(tmp_path / "program.lp"), "--to", "clingo", "--json")
        translated = json.loads(capfd.readouterr().out)["program"]
        found = [[each for each in model.shown if not each.startswith("aux")] for model in answer_sets(translated)]
        assert sorted(found) == expected

    each_program(lambda rng: "\n".join(FAMILIES[family][0](rng).statements), 8, judge)


@pytest.mark.parametrize("family", FAMILIES)
def test_why_agrees_and_shows_no_internal_atom(family: str) -> None:
    def judge(source: str) -> None:
        models = answer_sets(source)
        with loaded(source) as kb:
            assert not MADE_UP.search(str(kb.why()))
            for atom in sorted(frozenset().union(*(model.literals for model in models)))[-3:] + ["a"] * bool(models):
                result = kb.why(atom, mode="brave")
                assert (result.answer == "yes") == any(atom in model.literals for model in models)
                assert not MADE_UP.search(f"{result} {kb.why(atom)}")

    each_program(lambda rng: "\n".join(FAMILIES[family][0](rng).statements), 6, judge)


def test_a_monotone_aggregate_is_explained_without_a_circle() -> None:
    def judge(source: str) -> None:
        with loaded(source) as kb:
            for atom in frozenset().union(*(model.literals for model in answer_sets(source))):
                result = kb.why(atom, mode="brave")
                steps = {step.id: step for step in result.steps}
                waiting = list(result.roots)
                for step in map(steps.get, waiting):
                    assert step.kind != "recurs"
                    waiting += [child for child in step.children if steps[child].holds]

    each_program(lambda rng: "\n".join(directives.ground_aggregates(rng, monotone=True).statements), 20, judge)


def test_a_projection_lists_each_class_once() -> None:
    def judge(source: str) -> None:
        everything = [model.shown for model in answer_sets(source)]
        found = listed(source, project=True)
        if "#project" not in source:
            assert found == sorted(map(list, set(map(tuple, everything))))
            return
        control = clingo.Control(logger=lambda code, message: None)
        projected: set[int] = set()
        control.register_observer(type("Observer", (), {"project": lambda _, atoms: projected.update(atoms)})())
        control.add("base", [], source)
        control.ground([("base", [])])
        atoms = {str(atom.symbol) for atom in control.symbolic_atoms if atom.literal in projected}
        assert all(model in everything for model in found)
        classes = {tuple(sorted(atoms.intersection(model))) for model in everything}
        assert sorted(tuple(sorted(atoms.intersection(model))) for model in found) == sorted(classes)

    each_program(directives.projected_program, 30, judge)


def last_step(source: str) -> list[list[str]]:
    """clingo's incremental loop, through its multi-shot interface."""
    control = clingo.Control(["0", "--opt-mode=optN", "--eq=0"], logger=lambda code, message: None)
    control.add("base", [], source.replace("#include <incmode>.", ""))
    control.add("check", ["t"], "#external query(t).")
    least, most, stop = (control.get_const(name) for name in ("imin", "imax", "istop"))
    for step in range(most.number):
        now = [clingo.Number(step)]
        control.release_external(clingo.Function("query", [clingo.Number(step - 1)]))
        control.ground([("step", now) if step else ("base", []), ("check", now)])
        control.assign_external(clingo.Function("query", now), True)
        with control.solve(yield_=True) as models:
            found = {
                str(sorted(model.symbols(atoms=True))): sorted(set(map(str, model.symbols(shown=True))))
                for model in models
                if model.optimality_proven or not model.cost
            }
        if step + 1 >= (least.number if least else 0) and bool(found) == (stop is None):
            break
    return sorted(found.values())


def test_the_incremental_loop_ends_in_the_same_models() -> None:
    def judge(source: str) -> None:
        assert listed(source) == last_step(source)

    each_program(directives.incremental_program, 25, judge)
