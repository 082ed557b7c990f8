"""Programs with recursive aggregates, and with clingo's #external, #edge, #project and incremental loop."""

from random import Random

from .trial import Trial, queries, rule, some, trial

ATOMS = ["a", "b", "c", "d", "e"]
RELATIONS = ["<", "<=", ">", ">=", ">=", "=", "!="]
FUNCTIONS = ["#count", "#sum", "#sum", "#sum", "#sum+", "#min", "#max"]


def literal(rng: Random) -> str:
    return rng.choice(["", "", "", "", "not "]) + rng.choice(ATOMS)


def background(rng: Random) -> list[str]:
    plain = some(rng, 0, 3, lambda: rule(rng.choice(ATOMS), some(rng, 1, 2, lambda: literal(rng))))
    return [f"{{ {'; '.join(rng.sample(ATOMS, rng.randint(1, 2)))} }}.", *plain]


def ground_aggregates(rng: Random, monotone: bool = False) -> Trial:
    scale = rng.choice([1, 1, 1, 997])

    def number(low: int, high: int) -> int:
        return rng.randint(low * scale, high * scale)

    def element() -> str:
        conditions = ", ".join(some(rng, 1, 2, lambda: literal(rng)))
        return f"{number(0 if monotone else -2, 3)},{rng.randint(1, 3)} : {conditions}"

    def aggregate() -> str:
        function = rng.choice(["#count", "#sum", "#max"] if monotone else FUNCTIONS)
        lower = rng.choice(["", "", "", f"{number(-1, 1)} <= "])
        bound = rng.randint(0, 3) if function == "#count" else number(-1, 4)
        relation = ">=" if monotone else rng.choice(RELATIONS)
        return f"{lower}{function}{{ {'; '.join(some(rng, 1, 4, element))} }} {relation} {bound}"

    def head() -> str:
        one, other = rng.sample(ATOMS, 2)
        return rng.choice([one, one, f"{{ {one} }}", one if monotone else f"{one} | {other}"])

    rules = some(rng, 1, 3, lambda: rule(head(), [aggregate(), *some(rng, 0, 1, lambda: literal(rng))]))
    return trial(rng, background(rng) + rules, queries(rng.sample(ATOMS, 2)))


def aggregates_with_variables(rng: Random) -> Trial:
    function, relation = rng.choice(FUNCTIONS), rng.choice(RELATIONS)
    arcs = "; ".join(some(rng, 2, 5, lambda: f"{rng.randint(1, 3)},{rng.randint(1, 3)},{rng.randint(-1, 3)}"))
    rules = [
        f"p(Y) :- n(Y), {function}{{ W,X : arc(X,Y,W), p(X) }} {relation} {rng.randint(0, 2)}.",
        f"p(Y) :- n(Y), {rng.randint(1, 2)} {{ p(X) : arc(X,Y,_); not q(Y) }} {rng.choice(['', '2'])}.",
        f"v(Y,N) :- n(Y), N = {function}{{ W,X : arc(X,Y,W), p(X) }}.",
        f"v(Y,N) :- n(Y), N = {function}{{ M+W,X : arc(X,Y,W), v(X,M); 1 : p(Y) }}, 0 <= N, N < 3.",
        f"p(N) :- N = {function}{{ X : p(X); 2 : n(2) }}, n(N).",
        f"q(N) :- N = {function}{{ X : n(X), not v(X,_); X : q(X) }}, n(N).",
        f"p(Y) :- v(Y,N), N {relation} 1.",
        f"r(1,0). r(Y,T+1) :- r(X,T), arc(X,Y,_), {function}{{ W : r(Z,T), arc(Z,Y,W) }} {relation} 1, T < 3.",
        "s(0). s(T+1) :- s(T), T { p(X) : X <= T; s(T-1) }. p(T) :- s(T), n(T).",
        "p(X) :- q(X).",
        "q(X) :- n(X), not p(X).",
    ]
    seed = rng.choice(["p(1).", "{ p(1) }.", "{ q(1..2) }.", "p(1) | q(2)."])
    statements = ["n(1..3).", f"arc({arcs}).", seed, *rng.sample(rules, rng.randint(2, 4))]
    return trial(rng, statements, queries(["p(X)", "p(2)", "v(3,N)"]))


def externals(rng: Random) -> Trial:
    def value() -> str:
        return rng.choice(["", " [true]", " [true]", " [free]", " [free]", " [false]"])

    condition = rng.choice(["n(X)", "n(X), X > 1", "g(X)", "n(X), not g(X)", "n(X), not m(X)", "n(X), x", "h(X)"])
    statements = ["n(1..2).", "m(2).", "{ g(1) }.", "h(X+1) :- g(X).", *background(rng)]
    statements += [f"#external x.{value()}", f"#external -y.{value()}", f"#external z(X) : {condition}.{value()}"]
    uses = ["x", "not x", "-y", "z(1)", "not z(2)"]
    statements += some(rng, 1, 3, lambda: rule(rng.choice(ATOMS), [rng.choice(uses)]))
    statements += rng.sample(["z(X) :- m(X).", "z(1) :- g(1).", "z(2) :- g(2).", "y :- g(1).", "x :- m(1)."], 2)
    return trial(rng, statements, queries(["z(X)", "x", rng.choice(ATOMS)]))


def edges(rng: Random) -> Trial:
    def pair() -> str:
        return f"{rng.randint(1, 3)},{rng.randint(1, 3)}"

    def edge() -> str:
        return f"#edge ({'; '.join(some(rng, 1, 2, pair))}) : {', '.join(some(rng, 1, 2, lambda: literal(rng)))}."

    statements = [*background(rng), f"{{ arc({'; '.join(some(rng, 1, 4, pair))}) }}.", *some(rng, 0, 3, edge)]
    statements.append(rng.choice(["#edge (X,Y) : arc(X,Y).", "#edge (X,Y+1) : arc(X,Y).", "#edge (1..2,3)."]))
    return trial(rng, statements, queries(["arc(X,Y)", rng.choice(ATOMS)]))


def chains(rng: Random) -> Trial:
    def chain() -> str:
        middle = rng.choice(["(X;X+2)", "X..2", "(0;3)", "1..X"])
        return f"{rng.choice(['', 'not '])}{rng.randint(0, 2)} {rng.choice(RELATIONS)} {middle} < {rng.randint(2, 4)}"

    rules = [f"q(X) :- p(X), {chain()}.", f"{chain()} :- p(X).", f"r(N) :- N = #count{{ X : p(X), {chain()} }}."]
    return trial(rng, ["{ p(1..3) }.", *rng.sample(rules, 2)], queries(["q(X)"]))


def projected_program(rng: Random) -> str:
    declarations = ["#project a/0.", "#project p/1.", "#project p(1).", "#project b : c.", "#project p(X) : n(X)."]
    shown = ["#show a/0.", "#show p/1.", "#show.", "#show a : b.", "#show t(X) : p(X), c."]
    statements = [*background(rng), "n(2).", "{ p(1..2) }.", "{ c }.", *rng.sample(["a :- p(1).", ":~ b. [1]"], 1)]
    return "\n".join(statements + rng.sample(rng.choice([declarations, shown]), rng.randint(1, 2)))


def incremental_program(rng: Random) -> str:
    step = ["on(t) :- go(t), not on(t-1).", "seen(T,t) :- go(T).", "idle(t) :- not go(_).", ":- go(t), go(t-1)."]
    step += ["last(t) :- not go(t+1).", "sum(N,t) :- N = #count{ T : on(T) }.", ":~ go(t). [1,t]"]
    step += ["#show at(t) : go(t).", "now(t) :- query(t).", "#external free(t). [free]", "two(t) :- 2 { go(T) }."]
    step += ["was(T) :- go(T), T = t.", "had(N,t) :- N = { was(T) }."]
    step += ["odd(X) :- go(t), X = t*2+1.\n:- odd(X), X > 6.", "mark(X) :- X = t+1.\nmarks(N,t) :- N = { mark(X) }."]
    step += ["#external soon(t+1).\nsoon(t) :- go(t).\nearly(t) :- soon(X), X > t.", "none(t) :- not odd(_)."]
    goals = ["not on(t)", "t < 2", "#count{ T : go(T) } < 2", "go(t)", "not go(t-1)"]
    settings = ["#const imin = 2.", '#const istop = "UNSAT".', "#const k = 1.", "#show go/1."]
    lines = ["#include <incmode>.", f"#const imax = {rng.randint(2, 4)}.", *rng.sample(settings, rng.randint(0, 2))]
    lines += [rng.choice(["on(0).", "{ on(0) }.", ""]), "#program step(t).", "{ go(t) }.", *rng.sample(step, 3)]
    return "\n".join([*lines, "#program check(t).", f":- query(t), {rng.choice(goals)}."])
