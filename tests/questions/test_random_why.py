"""Explanations of random programs, step by step against the reference."""

from contextlib import suppress
from functools import partial
from random import Random

import pytest
from generators import asp, defaults, epistemic, ground, rule_books, runaways, totals, variables
from oracles.comparison import seeds
from oracles.proof_checker import Checker, check_completeness, check_with_clingo
from paribus import KnowledgeBase
from reference.tree import OutOfScopeError

CHECKED = {
    "normal": (ground.normal_program, 40),
    "disjunctive": (ground.disjunctive_program, 25),
    "abductive": (ground.abductive_program, 10),
    "assumptions": (ground.prioritised_system, 15),
    "variables": (variables.unsafe_program, 15),
    "reiter": (defaults.reiter_theory, 20),
    "epistemic": (epistemic.specification, 15),
}
AGAINST_CLINGO = {
    "totals": (totals.idle_elements, 40),
    "guessed-bounds": (runaways.guessed_bound, 12),
    "aggregates": (partial(asp.program_with, "aggregate"), 8),
    "assignments": (partial(asp.program_with, "aggregate_assignment"), 8),
}
# The reference cannot read these, or has other models for them, so only the roots are judged.
OTHERS = {
    **{construct: partial(asp.program_with, construct) for construct in asp.CONSTRUCTS},
    "arithmetic": variables.safe_program,
    "general": defaults.general_theory,
    "nested": defaults.nested_program,
    "costs": ground.optimising_system,
    "pairs": defaults.three_valued_extended_program,
    "pairs-of-theories": defaults.three_valued_theory,
    "quantifiers": epistemic.quantified_specification,
    "mixed": epistemic.specification_with_hypotheses,
}


def explanations(trial):
    with KnowledgeBase.from_text("\n".join(trial.statements)) as kb:
        yield None, kb.why()
        for question in (one for one in trial.steps if one.command == "query"):
            options = {"mode": question.mode or "cautious", "semantics": question.semantics or "stable"}
            yield question, kb.why(question.subject, **options)


def explained(family, count, judge):
    """The number of results that were judged."""
    judged = 0
    for seed in seeds(count):
        trial = family(Random(seed))
        try:
            with suppress(OutOfScopeError):
                judged += judge(trial)
        except Exception as error:
            error.add_note(f"seed {seed}:\n" + "\n".join(trial.statements))
            raise
    return judged


def check_steps(trial):
    checker, judged = Checker(trial.statements), 0
    for question, result in explanations(trial):
        if result.status != "consistent":
            checker.check_blame(result)
            return 1
        if question:
            checker.check_roots(result)
            judged += 1
    return judged


def check_truths(trial):
    """1 if clingo confirmed any step."""
    results = (result for question, result in explanations(trial) if question)
    return int(sum(check_with_clingo(trial.statements, result) for result in results) > 0)


def check_roots(trial):
    """1 if any root was compared with the answer to a question."""
    judged = 0
    for question, result in explanations(trial):
        goals = [step for step in (result.steps[root - 1] for root in result.roots) if step.kind == "goal"]
        truths = [step.holds for step in goals if step.formula == result.goal]
        assert result.roots or not question, result
        if result.answer == "yes":
            assert truths == [True], result.text()
        elif result.holds_in == "some":
            assert truths[0] and not truths[1], result.text()
        elif result.answer:
            assert True not in truths, result.text()
        judged += bool(result.answer and goals)
    return min(judged, 1)


@pytest.mark.parametrize("name", CHECKED)
def test_every_step_is_valid_and_blame_is_minimal(name):
    family, count = CHECKED[name]
    assert explained(family, count, check_steps) >= count // 2


@pytest.mark.parametrize("name", AGAINST_CLINGO)
def test_every_truth_and_value_fits_one_answer_set(name):
    family, count = AGAINST_CLINGO[name]
    assert explained(family, count, check_truths) >= len(seeds(count)) // 2


@pytest.mark.parametrize("name", OTHERS)
def test_the_roots_agree_with_the_answer(name):
    assert explained(OTHERS[name], 6, check_roots) >= len(seeds(6)) // 3


def explained_goals(family, count):
    for seed in seeds(count):
        statements, goals = family(Random(seed))
        with KnowledgeBase.from_text("\n".join(statements)) as kb:
            for result in map(kb.why, goals):
                check_with_clingo(statements, result)
                yield statements, result


def test_a_refusal_names_every_condition_that_fails():
    assert max(check_completeness(*pair) for pair in explained_goals(rule_books.rule_book, 12)) >= 3


def test_what_is_said_to_be_forced_is_forced_by_its_reasons():
    kinds = {step.kind for _, result in explained_goals(rule_books.latin_square, 5) for step in result.steps}
    assert {"forced", "ruled_out"} <= kinds
