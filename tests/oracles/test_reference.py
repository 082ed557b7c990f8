"""The oracle on trial: the reference against the papers and clingo, and the comparison against wrong answers."""

from random import Random

import pytest
from cases.run import Case, load, matches
from generators import defaults, epistemic, ground, variables
from generators.trial import Trial
from reference.knowledge import Reference
from reference.questions import Question
from reference.reader import read_program
from reference.tree import statement_text

from oracles.comparison import canonical, difference, seeds
from oracles.peer import Clingo, ClingoOnInstances
from oracles.shrink import shrink

TOO_LARGE = {"trap-left-recursion", "gelfond-3.4"}
AUTHORS = ("gelfond", "inoue", "satoh", "yuan", "zhou", "trap")
PAPERS = [case for case in load([]) if case["name"].startswith(AUTHORS) and case["name"] not in TOO_LARGE]
MODELS = Question("models")


@pytest.mark.parametrize("case", PAPERS, ids=lambda case: case["name"])
def test_reference_gives_the_papers_answers(case: Case) -> None:
    answer = Reference(case["program"]).answer(Question.from_arguments(case["args"]))
    assert matches(case["expect"], answer), answer


def test_equality_gives_an_alias_the_same_facts() -> None:
    """Gelfond, section 3.3: Mike also goes by Misha."""
    rules = "#equality same. prof(mike). -prof(X) :- not &m{ prof(X) }. -rich(misha)."
    for extra, expected in (("", "no"), ("same(mike,misha).", "yes")):
        reference = Reference(rules + extra)
        assert reference.answer(Question("query", "prof(misha)"))["answer"] == expected


def test_alternating_fixpoints_of_yuan_and_you_example_4_1() -> None:
    theory = Reference("a -> c. b -> c. #default : -b / a. #default : -a / b.").default_theory
    points = sorted(point.literals() for point in theory.alternating_fixpoints())
    assert points == [[], ["a", "b", "c"], ["a", "c"], ["b", "c"]]


@pytest.mark.parametrize("generator", [ground.normal_program, ground.disjunctive_program])
def test_reference_agrees_with_clingo(generator) -> None:
    for seed in seeds(60):
        source = "\n".join(generator(Random(seed)).statements)
        assert canonical(Reference(source).answer(MODELS)) == canonical(Clingo(source).answer(MODELS)), source


def test_naive_grounding_agrees_with_clingo() -> None:
    source = "e(a,b).\ne(b,f(a)).\nn(X) :- e(X,_).\nn(Y) :- e(_,Y).\nend(X) :- n(X), not e(X,_).\n"
    source += "p(X) :- n(X), not q(X).\nq(X) :- n(X), n(Y), X < Y, not p(X)."
    expected = Clingo(source).answer(MODELS)
    assert len(expected["models"]) == 4
    assert canonical(ClingoOnInstances(source).answer(MODELS)) == canonical(expected)


@pytest.mark.parametrize(
    "generator",
    [defaults.general_theory, epistemic.quantified_specification, ground.optimising_system, variables.unsafe_program],
)
def test_printed_statements_read_back(generator) -> None:
    for seed in seeds(20):
        statements = read_program("\n".join(generator(Random(seed)).statements))
        assert read_program("\n".join(map(statement_text, statements))) == statements


@pytest.mark.parametrize(
    ("source", "model", "kind"),
    [
        ("a :- not b.", {"literals": ["b"]}, "models"),
        ("a \\/ b.", {"literals": [], "formulas": ["a \\/ -b"]}, "model"),
        ("a \\/ b.", {"literals": [], "formulas": ["a \\/ b", "b \\/ a"]}, "model"),
        ("-a. #assume a. #assume b.", {"literals": ["-a", "b"], "dropped": ["b"]}, "model"),
        ("-a. #assume a. #assume b.", {"literals": ["-a", "b"]}, "model"),
    ],
)
def test_comparison_notices_a_wrong_model(source: str, model: dict[str, list[str]], kind: str) -> None:
    reference = Reference(source)
    found = difference(reference, MODELS, reference.answer(MODELS), {"status": "consistent", "models": [model]})
    assert found is not None and found[0] == kind


def test_shrinking_finds_the_odd_loop() -> None:
    def incoherent(trial: Trial) -> bool:
        return Reference("\n".join(trial.statements)).answer(MODELS)["status"] == "incoherent"

    large = Trial(["a.", "b :- a, not c.", "p :- not p, not d.", "e | f."], [Question("query", "a"), MODELS])
    assert shrink(large, incoherent) == Trial(["p :- not p."], [MODELS])
