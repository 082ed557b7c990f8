"""Statements put together freely from terms, literals and conditions, of which clingo picks the safe ones.

They try the ways in which clingo binds a variable, and pools, intervals and undefined arithmetic in every place.
Bodies use the facts (n, t, e) and the guesses (a, x), and heads derive g, h and u: no aggregate is recursive.
"""

from collections.abc import Callable
from random import Random

import clingo
from reference.questions import Question

from .trial import Trial, queries, rule, some, trial

BASE = ["#const k = 3.", "n(0;2;12).", "t(2;c;-c;f(14);-f(6);(8,c)).", "e(0,2;2,c;2,12).", "{ a(0;2) }.", "{ x }."]
# Never applies, but makes the domain too large to gather, so that a variable which ranges over it is an error.
NO_DOMAIN = "u :- never, huge(1..100000000)."
RELATIONS = ["=", "!=", "<", "<=", ">", ">="]


def is_safe(statement: str) -> bool:
    """clingo drops what is plainly undefined before it looks at safety, so it must judge the statement without that."""
    codes = []
    control = clingo.Control(logger=lambda code, message: codes.append(code))
    try:
        control.add("base", [], f"{BASE[0]} {statement.replace('1/0', '1/1')}")
        control.ground([])
    except RuntimeError:
        return False
    return clingo.MessageCode.OperationUndefined not in codes


class Parts:
    """A method that takes `names` uses only the variables with those one-letter names."""

    def __init__(self, rng: Random) -> None:
        self.rng = rng

    def pick(self, *options: str) -> str:
        return self.rng.choice(options)

    def one_of(self, *makers: Callable[[], str]) -> str:
        return self.rng.choice(makers)()

    def number(self) -> str:
        return self.pick("0", "1", "2", "2", "4", "-3", "k", "(k-1)", "(1-k)", "|1-k|", "k*2", "7/k")

    def simple(self, names: str) -> str:
        return self.pick(*names, *names, self.number())

    def pattern(self, names: str) -> str:
        name = self.pick(*names)
        linear = [f"{self.number()}*{name}", f"({name}+5)*(k-1)", f"{name}-7", f"5-{name}", f"-(2*{name}+4)"]
        return self.pick(name, self.pick(*linear), self.pick(f"-{name}", f"f({name}+3)", f"-f({name})", f"({name},_)"))

    def term(self, names: str) -> str:
        first, second = self.simple(names), self.simple(names)
        several = self.pick(f"({first};{second})", f"{first}..{second}", f"({first};{second}+1)", f"(0..{first})*2")
        partial = self.pick(f"4/{first}", f"{first}+2", f"-{first}", f"f(2\\{first})", "1/0", "c")
        return self.pick(first, first, several, partial)

    def comparison(self, names: str) -> str:
        def side() -> str:
            return self.pick(self.simple(names), self.simple(names), self.term(names), self.pattern(names))

        chain = f"{self.simple(names)} {self.pick(*RELATIONS)} {self.simple(names)} {self.pick(*RELATIONS)} {side()}"
        plain = f"{side()} {self.pick(*RELATIONS)} {side()}"
        return self.pick("", "", "", "not ", "not not ") + self.pick(plain, plain, chain)

    def binder(self, name: str, names: str) -> str:
        pattern, term, other = self.pattern(name), self.term(names), self.simple(names)
        low, high = self.pick("-2", "0", "1-k"), self.pick("3", "5", "k+1")
        matched = [f"{self.pick('n', 't', 'a')}({pattern})", f"e({other},{pattern})", f"{self.pick('n', 'a')}({name})"]
        equated = [f"{pattern} = {term}", f"{term} = {pattern}", f"not {pattern} != {term}"]
        equated += [f"({name},1) = ({term},1)", f"not not {name} = {term}", f"not 5 != {name} != {other}"]
        confined = [f"{low} < {name} < {high}", f"{low} <= (k-1)*{name}, not {name} > {high}"]
        confined += [f"{other} = {low}..{name}, {name} < {high}", f"{other} <= {name}, {name} + {other} < {high}"]
        confined += [f"{low} < {name} < {other}, {name} < {high}", f"{low} < {name}, not 3 < {name} > {high}"]
        return self.pick(*self.rng.choice([matched, matched, equated, confined]))

    def literal(self, names: str) -> str:
        def atom() -> str:
            argument = self.term(names)
            text = self.pick(f"a({argument})", f"n({argument})", f"e({argument},_)", f"e({self.pattern(names)},2)", "x")
            return self.pick("", "", "not ", "not not ") + text

        return self.one_of(atom, atom, lambda: self.comparison(names))

    def conditions(self, names: str) -> str:
        parts = [self.binder("L", names + "L"), *some(self.rng, 0, 1, lambda: self.literal(names + "L"))]
        projected = f"n(L), not e({self.term(names + 'L')},_)"
        return self.pick(", ".join(parts), ", ".join(parts), "a(L)", "n(L)", self.literal(names + "L"), projected)

    def conditional(self, names: str) -> str:
        own = self.pick("e(L,M)", "e(L,_)", "a(M)", "M = L+1", "n(L;2*M)", self.literal(names + "LM"))
        return f"{self.pick(own, self.literal(names + 'L'))} : {self.conditions(names)}"

    def bounded(self, middle: str, names: str) -> str:
        return f"{middle} {self.pick(*RELATIONS)} {self.pick('1', '2', self.term(names))}"

    def aggregate(self, names: str) -> str:
        def element() -> str:
            return f"{self.term(names + 'L')}{self.pick('', ',L')} : {self.conditions(names)}"

        function = self.pick("#count", "#sum", "#sum+", "#min", "#max")
        return self.one_of(
            lambda: f"{function}{{ {'; '.join(some(self.rng, 1, 2, element))} }}",
            lambda: f"{{ {'; '.join(some(self.rng, 1, 2, lambda: self.conditional(names)))} }}",
        )

    def body(self, names: str) -> list[str]:
        def bind(name: str) -> str:
            total, pattern = self.aggregate(names.replace(name, "") or "L"), self.pattern(name)
            assigned = self.pick(f"{pattern} = {total}", f"{total} = {pattern}", f"0 < {total} = {name}")
            return assigned if self.rng.random() < 0.15 else self.binder(name, names)

        def extra() -> str:
            return self.one_of(
                lambda: self.literal(names),
                lambda: self.conditional(names),
                lambda: self.pick("", "not ") + self.bounded(self.aggregate(names), names),
            )

        parts = [*map(bind, names), *some(self.rng, 0, 1, extra)]
        return self.rng.sample(parts, len(parts))

    def derived(self, names: str) -> str:
        return self.pick(f"g({self.term(names)})", f"h({self.term(names)})", f"-h({self.term(names)})")

    def disjunct(self, names: str) -> str:
        """clingo tries only the first L for a part before the colon that derives no atom with L, so none is made."""
        local = self.pick("L", "(L;L+1)", "(L,L..2)", "4/L", "-L", f"(L,{self.term(names)})", f"L+({self.term(names)})")
        # In a chain in a head, clingo treats `1/0` unlike any other division by zero.
        comparison = self.comparison(names).replace("1/0", "1/X")
        plain = self.pick(self.derived(names), comparison, f"not a({self.term(names)})", "u")
        conditional = f"{self.pick(f'g({local})', f'h({local})', plain)} : {self.conditions(names)}"
        return self.pick(conditional, conditional, plain)

    def head(self, names: str, kind: str) -> str:
        parts = "; ".join(some(self.rng, 1, 2, lambda: self.disjunct(names)))
        element = f"{self.term(names + 'L')} : {self.derived(names + 'L')} : {self.conditions(names)}"
        function = self.pick("#count", "#sum", "#min", "#max")
        choices = [f"{{ {parts} }}", self.bounded(f"{{ {parts} }}", names)]
        choices.append(self.bounded(f"{function}{{ {element} }}", names))
        return {"rule": f"g(({','.join(names)},))", "disjunction": parts, "choice": self.pick(*choices)}[kind]

    def statement(self, kind: str) -> str:
        if kind == "total":
            return f"g(N) :- X = {self.pick('0', '2')}, N = {self.aggregate('X')}."
        if kind == "condition":
            return f"g(X) :- n(X), {self.conditional('X')}."
        names = self.pick("X", "XY") if kind == "rule" else "X"
        body = self.body(names)
        if kind != "directive":
            small = [self.pick("X = 2", "X = 0", "a(X)")] if kind != "rule" and self.rng.random() < 0.7 else body
            return rule(self.head(names, kind), small, "; ")
        weight = f"{self.term(names)}@{self.pick('1', self.term(names))},{self.term(names)}"
        return self.pick(
            f"#show {self.term(names)} : {'; '.join(body)}.",
            f":~ {'; '.join(body)}. [{weight}]",
            f"#maximize{{ {weight} : {self.binder('X', names)} }}.",
        )


KINDS = ("rule", "disjunction", "choice", "directive", "total", "condition")


def safe_statement(kind: str, rng: Random) -> str:
    parts = Parts(rng)
    return next(filter(is_safe, iter(lambda: parts.statement(kind), None)))


def program_with(kind: str, rng: Random) -> Trial:
    goals = ["g(X)", rng.choice(["g(2)", "h(2)", "g((2,))", "u"])]
    return trial(rng, [*BASE, NO_DOMAIN, safe_statement(kind, rng)], [Question("models"), *queries(goals)])
