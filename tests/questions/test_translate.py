"""The translations, judged by clingo and by the brute-force reference."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, combinations
from pathlib import Path
from random import Random
from typing import Any

import pytest
from generators import asp, binding, defaults, variables
from oracles.comparison import canonical, seeds
from oracles.peer import answer_sets
from oracles.product import command_line
from reference.knowledge import Reference
from reference.questions import Question
from reference.tree import OutOfScopeError

Run = Callable[..., dict[str, Any]]
Sets = set[frozenset[str]]
TARGETS = ["clingo", "general"]
CLINGO_PROGRAMS = {
    **{construct: partial(asp.program_with, construct) for construct in asp.CONSTRUCTS},
    **{f"free-{kind}": partial(binding.program_with, kind) for kind in binding.KINDS},
}
MADE_UP = re.compile(r"-?(assumed\d|aux\d|dom\b|not_)")


@pytest.fixture
def run(tmp_path: Path, capfd: pytest.CaptureFixture[str]) -> Run:
    def run_command(command: str, source: str, *options: str, suffix: str = ".lp") -> dict[str, Any]:
        path = tmp_path / f"program{suffix}"
        path.write_text(source, encoding="utf-8")
        command_line(command, str(path), *options, "--json")
        return json.loads(capfd.readouterr().out)

    return run_command


def translated(run: Run, source: str, target: str, *options: str, suffix: str = ".lp") -> str:
    reply = run("translate", source, "--to", target, *options, suffix=suffix)
    assert "program" in reply, (source, reply)
    return reply["program"]


def solved(program: str) -> Sets:
    """With the predicates of `--to general` turned back into classical negation."""
    models = answer_sets(program, most=20000)
    return {frozenset(re.sub("^neg_", "-", literal) for literal in model.literals) for model in models}


def own(literals: Iterable[str]) -> frozenset[str]:
    return frozenset(literal for literal in literals if not MADE_UP.match(literal))


def own_part(models: Sets) -> Sets:
    return set(map(own, models))


def subsets(items: list[Any]) -> Iterator[tuple[Any, ...]]:
    return chain.from_iterable(combinations(items, size) for size in range(len(items) + 1))


def random_rule(rng: Random, heads: list[str], literals: list[str]) -> str:
    body = [rng.choice(["", "not "]) + literal for literal in rng.sample(literals, rng.randint(0, 2))]
    head = rng.choice(heads)
    return f"{head} :- {', '.join(body)}." if body else f"{head or literals[0]}."


@pytest.mark.parametrize("target", TARGETS)
def test_corollary_4_15(run: Run, target: str) -> None:
    """The answer sets of K* are those of each consistent T + E, with E named and the rest negated."""
    literals = ["p", "q", "r", "-p", "-q"]
    for seed in seeds(25):
        rng = Random(seed)
        theory = [random_rule(rng, [*literals, ""], literals) for _ in range(rng.randint(0, 3))]
        hypotheses = list(dict.fromkeys(random_rule(rng, literals, literals) for _ in range(3)))
        numbers = range(len(hypotheses))
        expected = {
            model | {f"{'' if number in kept else '-'}assumed{number + 1}" for number in numbers}
            for kept in subsets(list(numbers))
            for model in solved("\n".join([*theory, *(hypotheses[number] for number in kept)]))
        }
        source = "\n".join([*theory, *(f"#assume {rule}" for rule in hypotheses)])
        assert solved(translated(run, source, target)) == expected, source


@pytest.mark.parametrize("target", TARGETS)
def test_corollary_4_15_with_variables(run: Run, target: str) -> None:
    literals = ["p(X)", "q(X)", "-p(X)", "-q(X)", "p(a)", "q(b)"]

    def instances(rules: list[str]) -> list[str]:
        return list(dict.fromkeys(rule.replace("X", term) for rule in rules for term in "ab"))

    for seed in seeds(15):
        rng = Random(seed)
        theory = ["t(a,b).", *(random_rule(rng, [*literals, ""], literals) for _ in range(2))]
        hypotheses = [random_rule(rng, literals, literals) for _ in range(2)]
        expected = set().union(
            *(solved("\n".join([*instances(theory), *kept])) for kept in subsets(instances(hypotheses)))
        )
        source = "\n".join([*theory, *(f"#assume {rule}" for rule in hypotheses)])
        assert own_part(solved(translated(run, source, target))) == expected, source


def test_theorem_1(run: Run) -> None:
    """The stable models of the translation are the generalized ones, with a counterpart for each absent abducible."""
    abducibles = ["a", "b", "c"]
    for seed in seeds(25):
        rng = Random(seed)
        theory = [random_rule(rng, ["p", "q", "r", ""], ["p", "q", "r", *abducibles]) for _ in range(4)]
        expected = {
            model | {f"not_{atom}" for atom in abducibles if atom not in supposed}
            for supposed in subsets(abducibles)
            for model in solved("\n".join([*theory, *(f"{atom}." for atom in supposed)]))
        }
        source = "\n".join([*theory, *(f"#abducible {atom}." for atom in abducibles)])
        assert solved(translated(run, source, "clingo")) == expected, source


@pytest.mark.parametrize("construct", CLINGO_PROGRAMS)
def test_clingo_programs_keep_their_meaning(run: Run, construct: str) -> None:
    def meaning(program: str) -> set[tuple[Any, ...]]:
        models = answer_sets(program, most=2000)
        return {(own(model.literals), own(model.shown), *filter(None, model.cost)) for model in models}

    compared = 0
    for seed in seeds(4):
        # A body that can never hold may still get a domain predicate.
        source = "\n".join(CLINGO_PROGRAMS[construct](Random(seed)).statements).replace(binding.NO_DOMAIN, "")
        try:
            expected = meaning(source)
        except OutOfScopeError:
            continue
        compared += 1
        assert meaning(translated(run, source, "clingo")) == expected, source
    assert compared


@pytest.mark.parametrize("generator", [defaults.nested_program, variables.unsafe_program])
def test_what_clingo_lacks_is_rewritten(run: Run, generator: Callable[[Random], Any]) -> None:
    compared = 0
    for seed in seeds(30):
        source = "\n".join(generator(Random(seed)).statements)
        reply = run("translate", source, "--to", "clingo")
        if "no implication in the condition" in reply.get("error", {}).get("message", ""):
            continue
        try:
            models = Reference(source).answer(Question("models"))["models"]
        except OutOfScopeError:
            continue
        compared += 1
        assert "program" in reply, (source, reply)
        assert own_part(solved(reply["program"])) == {frozenset(model["literals"]) for model in models}, source
    assert compared >= 10


@pytest.mark.parametrize("generator", [defaults.reiter_theory, defaults.theory_with_hypotheses])
def test_rule_base_has_the_same_extensions(run: Run, generator: Callable[[Random], Any]) -> None:
    def extensions(program: str) -> Any:
        models = Reference(program).answer(Question("models"))["models"]
        return canonical([model["literals"] for model in models])

    for seed in seeds(10):
        source = re.sub(r"@\d+", "", "\n".join(generator(Random(seed)).statements))
        program = translated(run, source, "rules")
        assert "#default" not in program and ":-" not in program
        assert extensions(program) == extensions(source), source


def test_rule_base_is_the_papers(run: Run) -> None:
    source = "#default p : q, -r / s | t.\n#default : / u.\nh(X) :- b(X), not c(X).\n:- a, b.\na \\/ b."
    assert translated(run, source, "rules").splitlines() == [
        "p & not -q & not r => s | t.",
        "u.",
        "b(X) & not c(X) => h(X).",
        "a & b => #false.",
        "a \\/ b.",
    ]


def test_general_program_has_no_classical_negation(run: Run) -> None:
    """Inoue's Example 5.1: without the constraints, the reduced program would have a stable model."""
    program = translated(run, "q :- -p(a), -p(b).\n-q.\n-p(X) :- not p(X).", "general")
    assert "-" not in program.replace(":-", "")
    assert solved(program) == set()


@pytest.mark.parametrize("target", TARGETS)
def test_new_names_are_new(run: Run, target: str) -> None:
    used = "assumed1, not_a, neg_p, neg_assumed1_, dom(z), aux1(z)"
    source = f"""
        t(x). #assume -p. #abducible a. r(X) :- not s(X,_).
        {" ".join(f"clash :- {atom}." for atom in used.split(", "))}
    """
    models = answer_sets(translated(run, source, target))
    assert len(models) == 4
    assert all({"r(x)", "r(z)"} <= model.literals and "clash" not in model.literals for model in models)


def test_prolog_arithmetic_and_constants(run: Run) -> None:
    source = """
        #const k = 1.
        n(-7). n(7). d(-2). d(k).
        r(X, Y, A, B, C, D) :- n(X), d(Y), A is X mod Y, B is X div Y, C is min(X, Y), D is max(X, Y).
    """
    (model,) = solved(translated(run, source, "clingo", "-c", "k=3", suffix=".pl"))
    expected = {f"r({x},{y},{x % y},{x // y},{min(x, y)},{max(x, y)})" for x in (-7, 7) for y in (-2, 3)}
    assert {literal for literal in model if literal.startswith("r(")} == expected


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("a \\/ b.", "classical"),
        ("p :- &k{ q }.", "&k"),
        ("#equality same.", "&k"),
        ("p([a]).", "lists"),
        ("p('New York').", "'New York'"),
        ("p(5000000000).", "32 bits"),
        ("p :- ((a => b) => c).", "implication"),
        ("r(Y) :- n(X), double(X+5,Y).", "double/2"),
    ],
)
def test_refusal_names_the_statement(run: Run, statement: str, cause: str) -> None:
    error = run("translate", f"n(1). double(X,Y) :- Y = 2*X.\n{statement}", "--to", "clingo")["error"]
    assert error["line"] == 2
    assert statement[:4] in error["message"] and cause in error["message"]


def test_trace_returns_the_stable_models(run: Run) -> None:
    """Satoh and Iwayama's Theorem 3."""
    literals = ["p", "q", "r", "s", "-p"]
    for seed in seeds(30):
        rng = Random(seed)
        source = "\n".join(random_rule(rng, [*literals, ""], literals) for _ in range(rng.randint(3, 7)))
        steps = run("trace", source)["steps"]
        assert {frozenset(step["in"]) for step in steps if step["step"] == "model"} == solved(source), source
