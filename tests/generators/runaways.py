"""Programs whose grounding is finite, though following their rules carelessly would never end."""

from random import Random

from reference.questions import Question

from .trial import Trial, queries, rule, some, trial

CALLS = [
    ["p(X) :- q(X,X).", "q(X,X) :- p(f(X))."],
    ["p(X) :- q(X,X).", "q(X,Y) :- p(g(X,Y))."],
    ["p(X) :- q(X,f(f(a))).", "q(X,f(f(a))) :- p(f(X))."],
    ["p(X) :- d(Y), q(X,Y).", "q(X,Y) :- d(Y), p(f(X))."],
    ["p(X) :- r(X,X,X).", "r(X,Y,Y) :- q(f(X),Y).", "q(X,X) :- p(X).", "q(X,Y) :- p(g(X,Y))."],
    ["p(X) :- q(X,X).", "q(X,X) :- p(X+1), X > -3."],
    ["p(X) :- q(X,7).", "q(X,7) :- p(X+2), X > -3."],
    ["p(X) :- q(X,X).", "q(X,f(Y)) :- q(f(X),Y).", "q(X,a) :- p(f(X))."],
]
TERMS = ["a", "b", "f(a)", "f(b)", "f(f(a))", "g(a,a)", "g(f(a),f(a))", "2", "5"]


def growing_calls(rng: Random) -> Trial:
    """Answers shrink, so calls grow; and one call makes room for that by repeating or adding an argument."""
    rules = [each for cycle in rng.sample(CALLS, rng.randint(1, 2)) for each in cycle]
    seeds = some(rng, 1, 3, lambda: rng.choice(["p({}).", "{{ p({}) }}."]).format(rng.choice(TERMS)))
    goals = some(rng, 3, 3, lambda: f"p({rng.choice(TERMS)})")
    return trial(rng, [*rules, *seeds, "d(f(f(b)))."], [*queries(goals), Question("models")])


def stopping_condition(rng: Random) -> tuple[str, list[str]]:
    """A condition on L over guessed predicates that fails for good at some L, and the rules that it needs."""
    last = rng.randint(2, 4)
    total = rng.choice(["#sum{ C : coin(C) }", "#sum+{ C-1 : coin(C) }", "#count{ C : coin(C) }",
                        "#count{ C : d(C), not coin(C) }", "#sum{ -C : coin(C); 4 : x }"])  # fmt: skip
    stop = ["{ stop(1) }.", f"stop({last}) :- d(1)."]
    cycle = ["{ stop(1) }.", "stop(X) :- stop(Y), tie(X,Y).", f"tie({last},9;9,{last};8,9;9,8).", "stop(8) :- d(1)."]
    return rng.choice([
        (f"{total} {rng.choice(['>=', '>', '='])} L", []),
        (f"L <= {total}", []),
        (f"S = {total}, L < S", []),
        ("#max{ C : coin(C) } >= L", []),
        ("#min{ -C : coin(C) } <= -L", []),
        ("L { coin(C) : d(C) }", []),
        ("#sum{ L : d(1); C,c : coin(C) } < 6", []),
        (f"#sum{{ L : stop({last}) }} < 4", stop),
        ("not stop(L)", stop),
        ("not stop(L)", cycle),
        ("not stop(L)", [*stop, "stop(L) :- level(L), x."]),
        ("#sum{ C : coin(C); -1,k : not level(L+1) } >= L", []),
        ("not stop(K), K = L-1", stop),
        ("not not coin(L)", []),
        ("coin(L) : d(1)", []),
        (f"coin(L) : stop({last})", stop),
        ("ok(L) : d(1)", [f"ok(L) :- level(L), L < {last}, not x."]),
        ("not over(L)", [*stop, "over(L) :- stop(L), not free(L).", "free(L) :- d(L), L < 2, x."]),
        ("go", [*stop, f"go :- not stop({last})."]),
    ])  # fmt: skip


def guessed_bound(rng: Random) -> Trial:
    """A count that only a condition over guesses brings to an end."""
    condition, support = stopping_condition(rng)
    recursion = rng.choice([
        [rule("level(L+1)", ["level(L)", condition])],
        ["level(L+1) :- reached(L).", rule("reached(L)", ["level(L)", condition])],
        ["level(M) :- reached(L), M = L+1.", rule("{ reached(L) }", ["level(L)", condition])],
        [rule("level(L+1) | halt(L)", ["level(L)", condition])],
    ])  # fmt: skip
    coins = rng.choice(["{ coin(C) : d(C) }.", "1 { coin(C) : d(C) } 2.", "coin(C) | lost(C) :- d(C)."])
    extra = rng.sample([":- not level(2).", ":- level(4), x.", ":- not coin(1).", "coin(2) :- x."], rng.randint(0, 2))
    goals = some(rng, 2, 2, lambda: f"level({rng.randint(2, 8)})")
    statements = ["d(1..2).", "{ x }.", "level(1).", coins, *recursion, *support, *extra]
    return trial(rng, statements, [*queries([*goals, "level(X)"]), Question("models")])


def proved_beside_endless(rng: Random) -> tuple[Trial, list[str]]:
    """A program, and rules to add that can only give `g(0)` once more, after a search without end."""
    proof = rng.choice([
        ["g(0) :- d(1)."],
        ["g(N) :- e(N), not risky(N).", "risky(1)."],
        ["g(N) :- e(N), h(N).", "{ h(1) }.", "h(0) :- d(1)."],
        ["g(N) :- e(N), #count{ C : d(C), not h(C) } >= 1.", "{ h(1) }."],
        ["g(N) :- e(N), nat(s(s(N)))."],
    ])  # fmt: skip
    endless = rng.choice([
        ["g(N) :- e(N), nat(M), not d(M), not fine(M).", "fine(M) :- nat(M)."],
        ["g(N) :- e(N), far.", "far :- nat(M), not nat(s(M))."],
        ["g(N) :- e(N), not far.", "far :- nat(M), not nat(s(M))."],
        ["g(N) :- e(N), nat(M), not off(M).", "{ off(M) } :- nat(M)."],
        ["g(N) :- e(N), #count{ M : nat(M) } > 3."],
        ["g(N) :- g(M), e(N), nat(K), not nat(s(K))."],
    ])  # fmt: skip
    statements = ["d(1..2).", "e(0).", "{ x }.", "top :- g(0), x.", "nat(0).", "nat(s(0)).", "nat(s(s(0))).", *proof]
    return trial(rng, statements, queries(["g(0)", "top", "not g(0)"])), ["nat(s(M)) :- nat(M).", *endless]
