"""Random programs that invite a grounding without end, against clingo."""

from random import Random

import pytest
from generators import runaways
from oracles.comparison import difference, seeds
from oracles.peer import Clingo
from oracles.product import ask
from paribus import KnowledgeBase
from reference.tree import OutOfScopeError

# Far above what these programs have, and soon reached by one that runs away.
MOST_ATOMS = 5000


def assert_agreement(trial, statements):
    """The product's answers for `statements` are clingo's for those of the trial."""
    oracle, source = Clingo("\n".join(trial.statements)), "\n".join(statements)
    with KnowledgeBase.from_text(source, max_atoms=MOST_ATOMS, time_limit=20) as kb:
        for question in trial.steps:
            try:
                assert difference(oracle, question, oracle.answer(question), ask(kb, question)) is None
                if question.command == "query" and not question.mode:
                    assert kb.why(question.subject).roots
            except Exception as error:
                error.add_note(f"{source}\n> {question}")
                raise


@pytest.mark.parametrize(("family", "count"), [(runaways.growing_calls, 12), (runaways.guessed_bound, 40)])
def test_what_clingo_grounds_is_answered(family, count):
    declined = 0
    for seed in seeds(count):
        trial = family(Random(seed))
        try:
            assert_agreement(trial, trial.statements)
        except OutOfScopeError:
            declined += 1
    assert declined <= len(seeds(count)) // 4


def test_an_endless_rule_is_not_needed_for_what_another_proves():
    for seed in seeds(25):
        rng = Random(seed)
        trial, endless = runaways.proved_beside_endless(rng)
        statements = [*trial.statements, *endless]
        rng.shuffle(statements)
        assert_agreement(trial, statements)
