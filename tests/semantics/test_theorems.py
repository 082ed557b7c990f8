"""Theorems 3 to 6 of Zhou, Lin and Zhang, as properties of the product's consistent extensions."""

from collections import Counter
from collections.abc import Sequence
from random import Random

import pytest
from generators.defaults import Formulas, general_theory
from generators.trial import some
from oracles.comparison import seeds
from oracles.product import loaded
from reference.embedded import default_extensions, stable_models
from reference.extensions import satisfies
from reference.grounding import core, rule_formula
from reference.reader import read_goal, read_program
from reference.theories import Language, Theory
from reference.tree import Node, text

LANGUAGE = Language(map(Node, "abcde"))


def product_extensions(statements: Sequence[str]) -> Counter[Theory]:
    with loaded("\n".join(statements)) as kb:
        return Counter(LANGUAGE.theory(map(read_goal, model.literals + model.formulas)) for model in kb.models())


@pytest.mark.parametrize("most_consequents", [1, 3], ids=["theorem 3, Reiter", "theorem 4, disjunctive"])
def test_a_default_theory_has_the_extensions_of_its_rule_base(most_consequents: int) -> None:
    for seed in seeds(40):
        rng = Random(seed)
        words = Formulas(rng)
        facts = some(rng, 0, 2, words.fact)
        defaults = [words.default(rng.randint(1, most_consequents)) for _ in range(rng.randint(1, 4))]
        trees = read_program("\n".join(defaults))
        expected = Counter(default_extensions([read_goal(fact) for fact in facts], trees, LANGUAGE))
        for rules in (defaults, [f"{text(rule_formula(default, ()))}." for default in trees]):
            program = [f"{fact}." for fact in facts] + rules
            assert product_extensions(program) == expected, f"seed {seed}: {' '.join(program)}"


def test_theorem_5_the_extensions_of_a_general_logic_program_are_its_stable_models() -> None:
    for seed in seeds(60):
        rng = Random(seed)
        words = Formulas(rng)
        words.compound = words.classical_negation = 0
        formulas = [words.nested(3) for _ in range(rng.randint(1, 3))]
        expected = Counter(map(LANGUAGE.theory, stable_models([read_goal(formula) for formula in formulas])))
        program = [f"{formula}." for formula in formulas]
        assert product_extensions(program) == expected, f"seed {seed}: {' '.join(program)}"


def test_theorem_6_a_constraint_removes_just_the_extensions_that_satisfy_its_rule() -> None:
    removed = kept = 0
    for seed in seeds(50):
        rng = Random(seed)
        program, rule = general_theory(rng).statements, Formulas(rng).nested()
        before = product_extensions(program)
        expected = Counter(theory for theory in before if not satisfies(theory, core(read_goal(rule), ())))
        program.append(f"not ({rule}).")
        assert product_extensions(program) == expected, f"seed {seed}: {' '.join(program)}"
        kept, removed = kept + len(expected), removed + len(before) - len(expected)
    assert kept and removed, "the seeds show only one side of the theorem"
