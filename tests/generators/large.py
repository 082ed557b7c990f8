"""Random programs with enough atoms to reach stores, blocks and shared bodies, and yet few answer sets."""

from random import Random

from reference.questions import Question

from generators.trial import Change, Trial

SIZE = 7

RULES = [
    "p(X,Y) :- g(X,Y).\np(X,Z) :- g(X,Y), p(Y,Z).",
    "p(X,Y) :- g(X,Y).\np(X,Z) :- p(X,Y), p(Y,Z).",
    "p(X,Y) :- e(X,Y).\np(X,Z) :- e(X,Y), p(Y,Z).",
    "p(X,Y) :- e(X,Y), not g(Y,X).\np(X,Z) :- q(X,Y), g(Y,Z).\nq(X,Y) :- p(X,Y), X != Y.",
    "p(X,Y) :- n(X), n(Y), not g(X,Y).",
    "p(X,0) :- g(X,X).\np(Y,T+1) :- p(X,T), g(X,Y), T < 5.",
    "p(X,Y+D) :- g(X,Y), g(D,X), Y+D < 9.",
    "p(X,S) :- n(X), S = #count{ Y : g(X,Y) }.",
    "p(X,Y) :- g(X,U), g(V,Y), U < V.",
]
BODIES = [
    "p(X,U), g(Y,V), U <= V", "p(X,Z), p(Y,Z), X != Y", "p(X,U), p(Y,V), U < V, X <= Y", "g(X,_), p(_,Y), not g(X,Y)",
    "p(X,Y), p(Y,X), X != Y", "p(X,T), p(Y,T+1), g(X,Y)", "g(X,Y), #count{ Z : p(Z,X) } > 3",
    "g(X,U), g(U,Y), not p(X,Y)", "e(X,Y), p(X,Z) : g(Y,Z)", "p(X,U), p(U,Y), not not g(Y,X), not h(U)",
    "p(X,Y), |X-Y| = 2, X/2 != Y\\3", "g(X,U), g(Y,V), h(U), not k(V)",
]  # fmt: skip
HEADS = ["h(X)", "k(Y)", "bad", "-k(X)", "1 { a; b } 1", "1 { a; b } 2", "{ a }", "a | b", "1 { c(X\\2); c(Y\\2) } 1",
         "2 { a; b; bad }", "{ a; b } 1"]  # fmt: skip
GOALS = ["p(X,Y)", "p(1,X)", "p(X,2)", "p(2,3)", "h(X)", "k(X)", "bad", "a", "not b", "c(X)", "p(X,X)", "g(X,Y), h(X)"]


def large_program(rng: Random) -> Trial:
    def edge() -> str:
        return f"e({rng.randint(1, SIZE)},{rng.randint(1, SIZE)})."

    def rule() -> str:
        return f"{rng.choice(HEADS)} :- {rng.choice(BODIES)}."

    def questions() -> list[Question]:
        asked = [Question("query", goal, mode=rng.choice(["brave", "cautious"])) for goal in rng.sample(GOALS, 3)]
        abduced = Question("abduce", rng.choice(["a", "h(2)", "p(2,3)", "not bad"]), rng.choice(["brave", "cautious"]))
        return rng.sample([*asked, abduced, Question("models")], 3)

    edges = sorted({edge() for _ in range(rng.randint(15, 35))})
    guesses = ["#abducible on(I) : I = 0..2.", "g(X,Y) :- e(X,Y), on((X+Y)\\4).", "g(X,Y) :- e(X,Y), X+Y = 7."]
    rules = sorted({*rng.choice(RULES).split("\n"), *(rule() for _ in range(3))})
    rules += [f":- {rng.choice(BODIES)}, {rng.choice(['on(0)', 'a', 'not b, on(1)'])}."]
    steps: list[Question | Change] = [*questions()]
    changes = [Change("add", "e(3,8)."), Change("remove", rng.choice(edges)), Change("remove", rng.choice(rules)),
               Change("add", f"k(X) :- {rng.choice(BODIES)}."), Change("add", "p(8,2).")]  # fmt: skip
    for change in rng.sample(changes, 3):
        steps += [change, *questions()]
    return Trial([f"n(1..{SIZE}).", *edges, *guesses, *rules], steps)
