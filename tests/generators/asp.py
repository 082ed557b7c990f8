"""Programs in clingo's everyday language.

They have three layers, so that no aggregate is recursive: facts (n, w, e), guesses (a, b, x, y, z), and what is
derived from them (g, h, u, v, val). Each method named in CONSTRUCTS gives statements that use one construct.
"""

from random import Random

from reference.questions import Question

from .trial import Trial, queries, rule, some, trial

RELATIONS = ["=", "!=", "<", "<=", ">", ">="]
TERMS = ["1", "-2", "10", "a", "b", "ab", '"a"', '"B"', '""', "f(1)", "f(a)", "g(0)", "f(1,2)", "(1,2)", "(1,)", "()"]
TERMS += ["(a,(1,2))", "#inf", "#sup", "-a", "-f(1)"]
CONSTRUCTS = (
    "choice",
    "disjunction",
    "conditional_literal",
    "aggregate",
    "aggregate_assignment",
    "head_aggregate",
    "pool",
    "interval",
    "tuples",
    "double_negation",
    "constant",
    "show",
    "term_order",
    "arithmetic",
    "optimisation",
)


class Constructs:
    def __init__(self, rng: Random) -> None:
        self.rng = rng

    def pick(self, *options: str) -> str:
        return self.rng.choice(options)

    def number(self, least: int = 0, most: int = 3) -> str:
        return str(self.rng.randint(least, most))

    def guessed(self, term: str = "") -> str:
        if term:
            return f"{self.pick('a', 'a', 'b')}({term})"
        return self.pick("x", "y", "z", self.guessed(self.number(1, 3)))

    def condition(self, term: str = "") -> str:
        return self.pick("", "", "not ") + self.guessed(term)

    def body(self) -> list[str]:
        return some(self.rng, 0, 1, self.condition)

    def bounded(self, middle: str, least: int = 0, most: int = 3, variable: str = "") -> str:
        def bound() -> str:
            return variable if variable and self.rng.random() < 0.5 else self.number(least, most)

        left = self.pick(f"{bound()} ", f"{bound()} {self.pick(*RELATIONS)} ")
        right = self.pick(f" {bound()}", f" {self.pick(*RELATIONS)} {bound()}")
        return self.pick(left + middle, middle + right, middle + right, left + middle + right)

    def base(self) -> list[str]:
        facts = ["n(1..3).", *(f"w({item},{self.number(-3, 4)})." for item in "123")]
        facts += some(self.rng, 1, 3, lambda: f"e({self.number(1, 3)},{self.number(1, 3)}).")
        guess = self.pick(
            "{ a(X) : n(X) }.", "{ a(1); a(2) }.", "a(X) | b(X) :- n(X).", "a(1). a(3).", "{ a(X) } :- n(X)."
        )
        return [*facts, guess, self.pick("{ x }.", "x | y.", "x.", "b(X) :- n(X), not a(X).")]

    def choice(self) -> list[str]:
        def element() -> str:
            conditional = f"b(X) : n(X), {self.pick('X > 1', 'a(X)', 'not a(X)', 'e(X,_)', 'x')}"
            return self.pick("y", "z", "-z", self.guessed(), "b(X) : n(X)", "b(1..2)", conditional)

        elements = "{ " + "; ".join(some(self.rng, 0, 3, element)) + " }"
        per_item = rule(self.bounded("{ b(Y) : e(X,Y); z }", 0, 2, "X"), ["n(X)", *self.body()])
        return [self.pick(rule(elements, self.body()), rule(self.bounded(elements, 0, 2), self.body()), per_item)]

    def disjunction(self) -> list[str]:
        head = self.pick(" | ", " ; ", ", ").join(
            some(self.rng, 2, 3, lambda: self.pick("y", "z", "-y", "b(1)", "b(2)"))
        )
        cycle = self.pick("y :- z. z :- y.", "b(X) :- b(Y), e(Y,X).", "y :- b(1). b(1) :- y, x.")
        return [self.pick(rule(head, self.body()), "b(X) | b(Y) :- e(X,Y).", "y | not z.", "not x | z :- a(1)."), cycle]

    def conditional_literal(self) -> list[str]:
        conditions = self.pick("n(Y)", "e(Y,_)", "a(Y)", "n(Y), not a(Y)", "n(Y), Y > 1")
        return [
            self.pick(
                rule(self.pick("u", "v", ""), [f"{self.condition('Y')} : {conditions}", *self.body()], "; "),
                rule("g(X)", ["n(X)", f"{self.condition('Y')} : e(X,Y)"], "; "),
                rule("h(X)", ["a(X)", f"X {self.pick(*RELATIONS)} Y : a(Y)"], "; "),
                rule("g(X)", ["n(X)", "g(Y) : e(Y,X)", *self.body()], "; "),
                rule(f"h(Y) : {conditions}", self.body()),
                rule(f"h(Y) : {conditions}; u", self.body()),
                rule("v", ["#false : a(Y), b(Y)"]),
            )
        ]

    def aggregate_set(self, outer: bool) -> str:
        def element() -> str:
            return self.pick(
                f"Y : n(Y), {self.condition('Y')}",
                f"W,Y : w(Y,W), {self.condition('Y')}",
                f"W : w(Y,W), {self.guessed('Y')}",
                f"{self.number(-2, 3)} : {self.condition()}",
                f"{self.number(-2, 3)},{self.pick('k', 'l')} : {self.condition()}, {self.condition()}",
                f"Y : e(X,Y), {self.condition('Y')}" if outer else "Y-2,Y : a(Y)",
                "W,Y : w(Y,W)",
                self.pick("k : x", "Y*Y : b(Y)"),
            )

        function = self.pick("#count", "#sum", "#sum", "#sum+", "#min", "#max")
        return f"{function}{{ {'; '.join(some(self.rng, 1, 2, element))} }}"

    def aggregate(self) -> list[str]:
        sign = self.pick("", "", "", "not ", "not not ")
        counted = f"{{ {self.condition('Y')} : n(Y); {self.condition()} }}"
        return [
            self.pick(
                rule(self.pick("u", "v", "v", ""), [sign + self.bounded(self.aggregate_set(False), -2, 4)]),
                rule("g(X)", ["n(X)", sign + self.bounded(self.aggregate_set(True), -2, 4, "X")]),
                rule(self.pick("u", ""), [sign + self.bounded(counted)]),
            )
            for _ in range(2)
        ]

    def aggregate_assignment(self) -> list[str]:
        assignment = self.pick(
            rule("val(S)", [f"S = {self.aggregate_set(False)}", *self.body()]),
            rule("val(S)", [f"{self.aggregate_set(False)} = S", f"S > {self.number(-1, 2)}"]),
            rule("val((X,S))", ["n(X)", f"S = {self.aggregate_set(True)}"]),
            rule("val(S)", ["S = { a(Y) : n(Y) }"]),
        )
        return [assignment, self.pick("u :- val(S), S > 1.", "h(S+1) :- val(S).", "v :- not val(0).")]

    def head_aggregate(self) -> list[str]:
        function = self.pick("#count", "#sum", "#min", "#max")
        return [rule(self.bounded(f"{function}{{ W,Y : h(Y) : w(Y,W) }}", -1, 3), self.body())]

    def pool(self) -> list[str]:
        pool = ";".join(some(self.rng, 2, 3, lambda: self.number(1, 3)))
        return [
            self.pick(
                rule(f"g({pool})", self.body()),
                rule("u", [self.condition(pool)]),
                rule("val(X)", [f"X = ({pool})", self.condition("X")]),
                f"val(f({pool}),(k;l)). e(1,2;{pool.replace(';', ',2;')},3).",
                f"{{ h({pool}) }} = 1.",
                f"h({pool}) | v.",
                f"val(({pool})+({pool})).",
            )
        ]

    def interval(self) -> list[str]:
        interval = f"{self.number(0, 2)}..{self.number(1, 3)}"
        return [
            self.pick(
                rule(f"g({interval})", self.body()),
                rule("u", [self.condition(interval)]),
                rule("h(X)", [f"X = {interval}", self.condition("X")]),
                "val((X,1..X)) :- a(X).",
                "val(Y) :- e(X,Z), Y = X..Z.",
                f"val(({interval})*2).",
                f"g(X) :- a(X), X = {interval}.",
                f"v :- #count{{ X : X = {interval}, a(X) }} > 1.",
            )
        ]

    def tuples(self) -> list[str]:
        maker = self.pick("val((X,Y)) :- e(X,Y), a(X).", "val((X,)) :- a(X).", "val(P) :- P = (X,k), a(X).", "val(()).")
        user = self.pick("g(X) :- val((X,_)).", "h(X) :- val(P), (X,) = P.", "g(X) :- e(X,Y), (X,Y) < (2,2).")
        return [maker, user, self.pick("u :- e(X,Y), (X,Y) != (Y,X).", "v :- not val((1,_)).")]

    def double_negation(self) -> list[str]:
        return [
            self.pick(
                rule("u", ["not not u", *self.body()]),
                rule(self.pick("v", "y", ""), [f"not not {self.guessed()}", *self.body()]),
                "g(X) :- n(X), not not g(X), a(X).",
                "y :- not not z. z :- y.",
                rule(f"not not {self.guessed()}", self.body()),
                rule(f"not {self.guessed()}", self.body()),
            )
        ]

    def constant(self) -> list[str]:
        definition = self.pick(f"#const top = {self.number(1, 3)}.", "#const top = low+1. #const low = 1.")
        return [definition, self.pick("g(1..top).", "u :- a(top).", ":- top < { a(X) }.", "val(f(top)). top.")]

    def show(self) -> list[str]:
        forms = ["#show.", "#show a/1.", "#show x/0.", "#show -z/0.", "#show g/1.", "#show X : a(X).", "#show done."]
        forms += ["#show f(X,Y) : e(X,Y), not a(X).", "#show a(X) : b(X).", '#show (X,"s") : a(X), x.', "#defined k/2."]
        return self.rng.sample(forms, self.rng.randint(1, 3))

    def term_order(self) -> list[str]:
        facts = [f"term({term})." for term in self.rng.sample(TERMS, 4)]
        return [
            *facts,
            self.pick(
                f"val((X,Y)) :- term(X), term(Y), X {self.pick('<', '>=')} Y.",
                f"val(M) :- M = {self.pick('#min', '#max')}{{ X : term(X); Y : a(Y) }}.",
                f"val(X) :- term(X), not X <= {self.pick(*TERMS)}.",
            ),
        ]

    def arithmetic(self) -> list[str]:
        def operand() -> str:
            return self.pick("W", "W", "X", self.number(1, 4), f"({self.number(-7, -1)})", "|W|", "-X")

        def operator() -> str:
            return self.pick("/", "/", "\\", "\\", "+", "-", "*", "**", "&", "?", "^")

        expression = f"{operand()} {operator()} {operand()} {self.pick('+', '-', '*', '/')} {operand()}"
        return [
            self.pick(f"val((X,{expression})) :- w(X,W).", f"g(X) :- w(X,W), {expression} > 0."),
            self.pick("h(X) :- a(X+1).", "h(X) :- a(2*X).", "h(X) :- a(Y), Y = X-1.", "h(X) :- n(X), 1 < X < 3."),
        ]

    def optimisation(self) -> list[str]:
        def statement() -> str:
            level = self.pick("", "@1", "@2", "@-1")
            direction = self.pick("#minimize", "#maximize")
            return self.pick(
                f":~ {self.condition()}. [{self.number(-2, 3)}{level}]",
                f":~ w(X,W), {self.condition('X')}. [W{level}{self.pick('', ',X')}]",
                f":~ {self.guessed('X')}. [1@X]",
                f"{direction}{{ W{level},X : w(X,W), {self.condition('X')} }}.",
                f"{direction}{{ 1{level},X : a(X); 2{level} : {self.condition()} }}.",
            )

        return some(self.rng, 1, 3, statement)

    def goal(self) -> str:
        item = self.number(1, 3)
        return self.pick("u", "v", "y", f"g({item})", f"h({item})", f"val({item})", self.condition(), "y | z")


def program_with(construct: str, rng: Random) -> Trial:
    """A program that uses the construct, and up to two others."""
    parts = Constructs(rng)
    names = dict.fromkeys([construct, *rng.sample(CONSTRUCTS, rng.randint(0, 2))])
    statements = parts.base() + [statement for name in names for statement in getattr(parts, name)()]
    goals = [parts.goal(), parts.pick("g(X)", "h(X)", "val(X)", "b(X)")]
    return trial(rng, statements, [Question("models"), *queries(goals)])
