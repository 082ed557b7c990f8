"""Random programs of the kinds that are grounded in bulk: mirrored constraints, shared aggregates and heads,
loops that are filled from the bottom up, and recursions that only hand their answers on."""

from random import Random

from reference.questions import Question

from generators.trial import Change, Trial

NODES = range(1, 5)


def edge(rng: Random, name: str) -> str:
    return f"{name}({rng.choice(NODES)},{rng.choice(NODES)})."


def graph(rng: Random, name: str, most: int) -> list[str]:
    return sorted({edge(rng, name) for _ in range(rng.randint(2, most))})


def with_changes(rng: Random, statements: list[str], goals: list[str]) -> Trial:
    """Questions before and after a fact comes and a statement goes, so that nothing kept may be stale."""

    def questions() -> list[Question]:
        asked = [Question("query", goal, mode=rng.choice(["brave", "cautious"])) for goal in rng.sample(goals, 3)]
        return rng.sample([*asked, Question("models")], 4)

    changes = [Change("add", edge(rng, "e")), Change("remove", rng.choice(statements))]
    return Trial(statements, [*questions(), changes[0], *questions(), changes[1], *questions()])


def guessed(rng: Random) -> list[str]:
    return ["n(1..4).", *graph(rng, "e", 5), *graph(rng, "f", 4), "{ g(X,Y) } :- e(X,Y).", "g(X,Y) :- f(X,Y), X < Y."]


def mirrored_program(rng: Random) -> Trial:
    """Half of these constraints only look symmetric."""
    bodies = ["g(X,Z), g(Y,Z)", "g(X,Y), g(Y,X)", "g(X,U), g(Y,V), U != V", "g(X,Y)", "g(X,Z), g(Z,Y)",
              "g(X,Z), not g(Y,Z), n(Y)", "g(X,U), g(Y,V), U < V", "g(X,_), g(_,Y)", "g(X,X), g(Y,Y)",
              "g(X,Z+1), g(Y,Z+1), n(Z)", "g(X,Z+1), g(Y,Z), n(Z)", "g(X,Z), g(Y,Z), f(X,Y)", "g(X,1), g(Y,2)",
              "n(X), n(Y), not g(X,Y), not g(Y,X), e(X,Y), e(Y,X)", "g(X,Z), g(Y,Z), bad"]  # fmt: skip
    constraints = [f":- {body}, X != Y." for body in rng.sample(bodies, 2)]
    denial = rng.choice([[], [":- bad."], [":- g(X,X)."]])
    statements = [*guessed(rng), *constraints, "bad :- g(1,_), g(_,1).", *denial]
    return with_changes(rng, statements, ["g(X,Y)", "g(1,X)", "bad", "not g(2,1)"])


def sharing_program(rng: Random) -> Trial:
    def condition(variable: str) -> str:
        function, bound = rng.choice(["#count", "#sum", "#max"]), rng.randint(0, 3)
        return rng.choice([
            f"{function}{{ Z : g({variable},Z) }} {rng.choice(['>', '=', '<', '!='])} {bound}",
            f"not {function}{{ Z : g(Z,{variable}) }} >= {bound}",
            f"S{variable} = {function}{{ Z : g({variable},Z) }}, S{variable} > {bound}",
            f"g({variable},_)", f"g(_,{variable})", f"not g({variable},_)", f"e({variable},_)",
            f"#true : g({variable},Z), #false" if bound == 0 else f"g({variable},Z) : f({variable},Z)",
        ])  # fmt: skip

    heads = ["", "h(X)", "h(X) | k(Y)", "1 { h(X); k(Y) } 1", "{ k(X) }", "k(Y)"]
    rules = [f"{head} :- f(X,Y), {condition('X')}; {condition('Y')}." for head in rng.sample(heads, 2)]
    loop = rng.choice([[], ["h(X) :- f(X,Y), h(Z) : e(X,Z)."], ["k(X) :- k(_), g(X,_)."]])
    return with_changes(rng, [*guessed(rng), *rules, *loop], ["h(X)", "k(X)", "h(1) | k(2)", "g(X,Y)"])


def crowded_program(rng: Random) -> Trial:
    """Each head has enough instances to go in blocks."""
    literals = ["g(A,B)", "g(B,X)", "not g(A,X)", "not g(B,A)", "not h(A)", "not k(B)", "h(B)", "k(A)",
                "not not g(X,B)", "not e(A,B)", "#count{ Z : g(A,Z) } > 1",
                "#count{ Z : g(A,Z), g(B,X) } > 0"]  # fmt: skip
    heads = ["h(X)", "{ h(X) }", "k(X)", "h(X) | k(X)", "bad", "1 { h(X); k(X) } 1"]
    rules = [
        f"{head} :- f(X,Y), n(A), n(B), n(C), C != A, C+X+Y != B, {'; '.join(rng.sample(literals, rng.randint(1, 3)))}."
        for head in rng.sample(heads, 3)
    ]
    denial = rng.choice([[], [":- bad."], [":- h(1)."]])
    return with_changes(rng, [*guessed(rng), *rules, *denial], ["h(X)", "k(X)", "bad", "g(X,Y)"])


def recursive_program(rng: Random) -> Trial:
    link = rng.choice(["e", "e", "g"])
    rules = [
        f"p(X,Z) :- {link}(X,Y), p(Y,Z).", f"p(X,Z) :- p(X,Y), {link}(Y,Z).", "p(X,Z) :- p(X,Y), p(Y,Z).",
        "p(X,Z) :- f(X,Y), q(Z,Y).", "q(Z,X) :- e(X,Y), p(Y,Z).", "q(X,Z) :- f(X,Y), p(Y,Z).",
        "p(X,Z) :- e(X,Y), not f(Y,Y), p(Y,Z).", "p(X,Z) :- e(X,Y), p(Y,Z), Z != X.", "p(X,Y) :- p(Y,X).",
        "p(X,Z) :- n(X), n(X+1), p(X+1,Z).", "p(X,Z+1) :- f(X,Y), p(Y,Z), Z < 4.", "p(X,X) :- f(X,Y), p(Y,X).",
        "p(X,Z) :- n(X), p(X/2,Z).", "p(X,Z) :- n(X), n(Z), p(Y,Z) : e(X,Y).", "p(2,Z) :- p(3,Z).", "p(4,1).",
    ]  # fmt: skip
    base = guessed(rng) if link == "g" else ["n(1..4).", *graph(rng, "e", 7), *graph(rng, "f", 4)]
    start = rng.choice([f"p(X,Y) :- {link}(X,Y).", "p(X,X) :- f(X,_)."])
    goals = ["p(1,X)", "p(X,2)", "p(X,Y)", "p(3,4)", "q(X,1)", "q(2,X)", "p(X,X)", "n(X), p(X,Y), not p(Y,X)"]
    return with_changes(rng, [*base, start, *rng.sample(rules, rng.randint(1, 4))], goals)
