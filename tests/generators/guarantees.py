"""Programs in which a guess must secure a goal whatever else is chosen: cautious abduction and conformant plans."""

from random import Random

from reference.questions import Question

from .defaults import Formulas
from .epistemic import LISTINGS, modal_rule
from .trial import Trial, queries, rule, some, trial


def uncertain_world(rng: Random, causes: list[str]) -> tuple[Formulas, list[str]]:
    """Choices, loops of both kinds and vetoes, which read `causes`. Its atom `goal` holds in some of their outcomes."""
    words = Formulas(rng, 3, 4)
    words.classical_negation = rng.choice([0, 0, 0.2])

    def cause() -> str:
        return rng.choice(["", "", "not "]) + rng.choice(causes)

    def caused(head: str) -> str:
        return rule(head, [cause(), *words.body()[:1]])

    def either() -> str:
        return f"{words.literal()} | {words.literal()}"

    makers = [
        lambda: [caused(words.literal())],
        lambda: [caused(words.literal())],
        lambda: [caused(either())],
        lambda: [caused(f"{words.literal()} | not {words.literal()}")],
        lambda: [rule("", [cause(), *words.body(least=1)])],
        lambda: [caused(rng.choice([words.nested(1), words.fact(1)]))],
        lambda: [rule(words.literal(), [words.nested()])],
        lambda: words.loop(2, ""),
        lambda: words.loop(rng.choice([2, 2, 3]), "not "),
    ]
    statements = [f"{either()}.", *some(rng, 2, 4, lambda: rule("goal", [cause(), words.condition()]))]
    return words, statements + [each for _ in range(rng.randint(2, 4)) for each in rng.choice(makers)()]


def cautious_problem(rng: Random) -> Trial:
    causes = ["h1", "h2", "h3", "h4"][: rng.randint(3, 4)]
    words, statements = uncertain_world(rng, causes)
    statements += [f"#abducible {cause}." for cause in causes]
    asked = [Question("abduce", "goal", "cautious", minimal=minimal) for minimal in ("subset", "size", "none")]
    return trial(rng, statements, [*asked, Question("abduce", words.goal(), "cautious")])


def conformant_problem(rng: Random) -> Trial:
    actions = ["h1", "h2", "h3"]
    words, statements = uncertain_world(rng, actions)
    for action in actions:
        guessed = [f"{action} :- not &k{{ not {action} }}."]
        agreed = [f"{action} | not {action}.", f":- {action}, not &k{{ {action} }}."]
        statements += rng.choice([guessed, agreed])
    statements.append(rng.choice([":- not &k{ goal }.", "safe :- &k{ goal }.", modal_rule(words, lambda: "goal")]))
    return trial(rng, statements, LISTINGS + queries([rng.choice(actions), "goal"]))
