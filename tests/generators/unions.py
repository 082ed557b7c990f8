"""Two small programs side by side. The product splits a program into components, and must put them together right."""

from collections.abc import Callable
from random import Random

from reference.questions import Question

from .defaults import Formulas
from .epistemic import LISTINGS, modal, modal_rule
from .ground import Vocabulary
from .trial import Trial, abductions, queries, rule, some, trial


def part(rng: Random, atoms: str, kinds: list[str]) -> tuple[Vocabulary, list[str]]:
    words = Formulas(rng)
    words.atoms = list(atoms)
    makers: dict[str, Callable[[], list[str]]] = {
        "loop": lambda: words.loop(rng.choice([1, 2, 2, 2]), "not "),
        "rules": lambda: some(rng, 1, 2, rng.choice([words.rule, words.rule, words.disjunction, words.constraint])),
        "assume": lambda: words.assumptions(2, most=2),
        "abducible": lambda: words.abducibles()[:2],
        "default": lambda: [words.default(), f"{words.fact()}."],
        "modal": lambda: [modal_rule(words, words.literal)],
        "weak": lambda: [words.weak_constraint()],
    }
    return words, [statement for kind in rng.sample(kinds, 3) for statement in makers[kind]()]


def union(kinds: list[str], rng: Random) -> Trial:
    """Goals span both parts. Sometimes one rule joins them."""
    (left, statements), (right, more) = part(rng, "abc", kinds), part(rng, "xy", kinds)
    statements += more + [rule(right.literal(), [left.condition()])] * (rng.random() < 0.25)

    def goal() -> str:
        one, other = left.condition(), right.condition()
        if "modal" in kinds and rng.random() < 0.4:
            return rng.choice([modal(rng, f"{one} {rng.choice('&|')} {other}"), f"{modal(rng, one)} | {other}"])
        return rng.choice([one, f"{one}, {other}", f"{one} | {other}", f"{left.literal()} \\/ {right.literal()}"])

    listings = LISTINGS if any("&k" in s or "&m" in s for s in statements) else [Question("models")]
    return trial(rng, statements, listings + queries([goal(), goal()]) + abductions(rng, goal))
