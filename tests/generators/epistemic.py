"""Epistemic specifications, alone and mixed with the other logics."""

from collections.abc import Callable
from random import Random

from reference.questions import Question

from .defaults import Formulas
from .ground import Vocabulary, assume
from .trial import Trial, abductions, queries, rule, some, trial
from .variables import UnsafeRules

LISTINGS = [Question("models"), Question("models", belief_sets=True)]


def modal(rng: Random, inside: str) -> str:
    return f"{rng.choice(['', '', 'not ', 'not ', '-'])}&{rng.choice('km')}{{ {inside} }}"


def modal_rule(words: Vocabulary, inside: Callable[[], str]) -> str:
    rng = words.rng
    head = rng.choice([words.literal()] * 6 + ["", f"{words.literal()} | {words.literal()}"])
    modalities = [modal(rng, inside()) for _ in range(rng.choice([1, 1, 1, 2]))]
    return rule(head, modalities + some(rng, 0, 1, words.condition))


def questions(words: Vocabulary) -> list[Question]:
    subjective = modal(words.rng, words.goal().replace(",", " &"))
    mixed = f"{modal(words.rng, words.literal())}{words.rng.choice([',', ' |'])} {words.condition()}"
    return LISTINGS + queries([words.goal(), subjective, mixed])


def specification(rng: Random) -> Trial:
    words = Vocabulary(rng, 3, 5)

    def inside() -> str:
        one, other = words.literal(), words.literal()
        return rng.choice([one, one, one, f"not {one}", f"{one} & {other}", f"{one} | {other}"])

    objective = [words.disjunction(), *some(rng, 0, 2, words.rule), *words.loop(2, "not ")[: rng.choice([0, 2])]]
    objective += [words.constraint()] * (rng.random() < 0.25)
    return trial(rng, objective + some(rng, 1, 3, lambda: modal_rule(words, inside)), questions(words))


def layered_specification(rng: Random) -> Trial:
    """Modalities look only downwards, but a constraint or a complementary pair above may remove belief sets."""
    lower, upper = Vocabulary(rng, 3, 3), Vocabulary(rng, 3, 3)
    upper.atoms = ["x", "y"]
    statements = [
        lower.disjunction(),
        *lower.loop(2, "not "),
        *some(rng, 1, 2, lambda: modal_rule(upper, lower.literal)),
    ]
    veto = [upper.condition(), lower.condition()]
    statements.append(rule(rng.choice(["", "-x", "-a", "y"]), veto))
    statements.append(rule("z", [modal(rng, upper.literal())]))
    lower.atoms += ["x", "y", "z"]
    return trial(rng, statements, questions(lower))


def modal_goals_on_plain_program(rng: Random) -> Trial:
    words = Vocabulary(rng)
    return trial(rng, words.normal_program(), questions(words)[2:])


def quantified_specification(rng: Random) -> Trial:
    rules = UnsafeRules(rng, wide=False)

    def quantified(inside: Callable[[str], str] = str) -> str:
        one, other = rules.literal(["V"]), rules.literal(["V"])
        scope = rng.choice([one, one, f"{one} & {other}", f"{one} | {other}"])
        return f"{rng.choice(['', '', '', '-'])}#{rng.choice(['exists', 'forall'])} V ({inside(scope)})"

    def subjective() -> str:
        return rng.choice([modal(rng, quantified()), quantified(lambda scope: modal(rng, scope))])

    def statement() -> str:
        return rng.choice(
            [
                rule(quantified(), some(rng, 0, 1, rules.condition)),
                rule(rules.literal(), [rng.choice(["", "not "]) + quantified()]),
                rule(rules.literal(), [modal(rng, rules.literal())]),
                rule(rules.literal(rules.constants), [subjective()]),
                f"{rules.literal()} {rng.choice('&||')} {rules.literal()}.",
            ]
        )

    asked = LISTINGS[1:] + queries([quantified(), subjective(), modal(rng, rules.literal())])
    return trial(rng, rules.facts() + some(rng, 2, 3, statement), asked)


def specification_with_equality(rng: Random) -> Trial:
    options = ["same(a,b).", "same(a,b) | t.", "same(b,a) :- not t.", "-p(b).", "t :- p(b).", "t :- -same(a,b)."]
    options += ["-p(X) :- not &m{ p(X) }.", "p(b) | t."]
    statements = ["#equality same.", "p(a).", "t :- p(b), -p(b).", *rng.sample(options, rng.randint(1, 2))]
    return trial(rng, statements, LISTINGS[1:] + queries([rng.choice(["p(b)", "same(b,a)", "p(X)"])]))


def specification_over_defaults(rng: Random) -> Trial:
    words = Formulas(rng, 3, 4)
    statements = words.reiter_theory()[:4] + some(rng, 1, 2, lambda: modal_rule(words, words.fact))
    return trial(rng, statements, questions(words))


def specification_with_hypotheses(rng: Random) -> Trial:
    words = Vocabulary(rng, 3, 4)
    doubtful = assume(rng, modal_rule(words, words.literal), 2)
    hypotheses = rng.sample([*words.assumptions(2, most=2), *words.abducibles()[:2], doubtful], rng.randint(1, 3))
    statements = [words.disjunction(), words.rule(), modal_rule(words, words.literal), *hypotheses]

    def goal() -> str:
        return rng.choice([words.literal(), modal(rng, words.literal())])

    return trial(rng, statements, questions(words)[:6] + abductions(rng, goal))
