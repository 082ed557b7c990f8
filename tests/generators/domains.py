"""Programs whose variables no body binds, and whose proofs compute terms that they do not name."""

import re
from random import Random
from typing import NamedTuple

from .trial import rule, some

FACTS = ["base(a).", "size(1)."]
WRITTEN = ["a", "1"]
COMPUTED = ["f(a)", "2"]
"""What the rules can make of the facts."""
FOREIGN = ["c", "f(c)", "f(a)", "2", "7"]
GUESSED, DERIVED = ["g", "h"], ["p", "q"]


class Statement(NamedTuple):
    ours: str
    peer: str
    """For clingo, with `dom(V)` for each variable that no body binds."""


class Program(NamedTuple):
    statements: list[Statement]
    goals: list[str]


def computed(rng: Random, name: str) -> list[str]:
    """A condition on a term that only a proof can give."""
    sign = rng.choice(["", "", "not "])
    return rng.choice([["base(B)", f"{sign}{name}(f(B))"], ["size(S)", f"{sign}{name}(S+1)"]])


def ranging(rng: Random, names: list[str]) -> tuple[list[str], list[str]]:
    """A condition on all of a predicate, and the same for clingo."""
    one, other = rng.choice(names), rng.choice(names)
    bound = f"{rng.choice(['>', '>', '<', '='])} {rng.randint(0, 2)}"
    ours, peer = rng.choice(
        [
            ([f"{one}(Y)"], None),
            ([f"{one}(Y)", f"not {other}(Y)"], None),
            ([f"not {one}(Y)"], [f"not {one}(Y)", "dom(Y)"]),
            ([f"not {one}(_)"], None),
            ([f"#count{{ Z : {one}(Z) }} {bound}"], None),
            ([f"#sum{{ Z : {one}(Z) }} {bound}"], None),
            ([f"#count{{ Z : not {one}(Z) }} {bound}"], [f"#count{{ Z : not {one}(Z), dom(Z) }} {bound}"]),
            ([f"{one}(Z) : {other}(Z)"], None),
        ]
    )
    return ours, peer or ours


def definition(rng: Random, head: str, below: list[str]) -> Statement:
    body = rng.choice([["not base(X)"], ["X != a"], [f"not {rng.choice(below)}(X)"], [f"{rng.choice(below)}(X)"]])
    unbound = body[0].startswith(("not", "X"))
    return Statement(rule(f"{head}(X)", body), rule(f"{head}(X)", body + ["dom(X)"] * unbound))


def guess(rng: Random, name: str) -> Statement:
    peer = f"{{ {name}(X) }} :- dom(X)."
    return Statement(rng.choice([f"#abducible {name}/1.", f"#abducible {name}/1.", f"{{ {name}(X) }}."]), peer)


def program(rng: Random) -> Program:
    names = GUESSED + DERIVED
    statements = [Statement(fact, fact) for fact in FACTS] + [guess(rng, name) for name in GUESSED]
    statements += [definition(rng, "p", GUESSED), definition(rng, "q", [*GUESSED, "p"])]
    if rng.random() < 0.3:
        statements.append(definition(rng, "-" + rng.choice(DERIVED), GUESSED))
    for head in ["alarm", *some(rng, 1, 2, lambda: rng.choice(["", "", "alarm"]))]:
        ours, peer = ranging(rng, names)
        extra = computed(rng, rng.choice(names)) if rng.random() < 0.2 else []
        statements.append(Statement(rule(head, extra + ours), rule(head, extra + peer)))
    for text in [rule("goal", computed(rng, rng.choice(names))), *rng.choice([[], [":- alarm."], [":- not alarm."]])]:
        statements.append(Statement(text, text))
    rng.shuffle(statements)
    named = some(rng, 2, 2, lambda: f"{rng.choice(names)}({rng.choice(FOREIGN)})")
    return Program(statements, ["goal", "goal, not alarm", named[0], f"{named[1]}, not alarm"])


def terms_of(text: str) -> list[str]:
    """The arguments of the unary atoms in a goal or a hypothesis, with their subterms."""
    terms = re.findall(r"\b[ghpq]\((f\(\w\)|\w)\)", text)
    return sorted({*terms, *(term[2:-1] for term in terms if term.startswith("f("))})
