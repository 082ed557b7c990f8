"""Random piecewise-linear rule books over a few unknowns."""

from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction
from random import Random

OPS = ["<", "<=", ">", ">=", "=", "!="]
DAYS = [date(2024, 2, 27) + timedelta(offset) for offset in range(5)]


def day(value):
    return f"date({value.year},{value.month},{value.day})"


def number(value):
    value = Fraction(value)
    return str(value.numerator) if value.denominator == 1 else f"{value.numerator}r{value.denominator}"


@dataclass
class Unknown:
    name: str
    kind: str
    window: list[str]
    fence: str = ""

    @property
    def atom(self):
        return self.name if self.kind == "truth" else f"{self.name}(_)"

    @property
    def ask(self):
        if self.kind == "truth":
            return f"#ask {self.name}."
        return f"#ask {self.name}({'(red;green;blue)' if self.kind == 'choice' else '#' + self.kind})."

    def fact(self, value):
        return f"{value}{self.name}" if self.kind == "truth" else f"{self.name}({value})"


def unknown(kind, name):
    """`fence` leaves it just the values of its `window`."""
    if kind == "truth":
        return Unknown(name, kind, ["", "-"])
    if kind == "choice":
        return Unknown(name, kind, ["red", "green", "blue"])
    if kind == "date":
        fence = f":- {name}(D), not {day(DAYS[0])} <= D <= {day(DAYS[-1])}."
        return Unknown(name, kind, [day(one) for one in DAYS], fence)
    if kind == "integer":
        return Unknown(name, kind, ["-1", "0", "1", "2", "3"], f":- {name}(N), not -1 <= N <= 3.")
    fence = f":- {name}(X), X != -0.5, X != 0, X != 0.5, X != 1.25, X != 2."
    return Unknown(name, kind, ["-0.5", "0", "0.5", "1.25", "2"], fence)


class Book:
    """`rules` define the truths p0, p1, ... and the amounts v0(_), v1(_), ..., each from earlier ones."""

    def __init__(self, draw: Random, extras=(), most=3):
        self.draw = draw
        kinds = [draw.choice(["decimal", "integer"])]
        others = ["decimal", "integer", "date", "date", "truth", "truth", "choice"]
        kinds += draw.choices(others, k=draw.randint(1, most - 1))
        self.unknowns = [unknown(kind, f"u{place}") for place, kind in enumerate(kinds)]
        self.amounts = [one.name for one in self.unknowns if one.kind in ("decimal", "integer")]
        self.truths = [one.name for one in self.unknowns if one.kind == "truth"]
        self.rules = ["rate(0,1). rate(1,0.5). rate(2,2)."]
        for place in range(draw.randint(2, 3)):
            if place == 1:
                self.rules += [self.extra(kind) for kind in extras]
            self.rules += self.amount(f"v{place}")
            self.amounts.append(f"v{place}")
            self.rules += [f"p{place} :- {self.body()}." for _ in range(draw.randint(1, 2))]
            self.truths.append(f"p{place}")
        self.goal, self.open_goal = self.truths[-1], f"{self.amounts[-1]}(Z)"
        if draw.random() < 0.6:
            self.rules.append(f"-{self.goal} :- {draw.choice([f'not {self.goal}', self.body()])}.")
        if draw.random() < 0.4:
            self.rules.append(f":- {self.body(2)}.")

    def constant(self):
        return self.draw.choice(["0", "1", "1", "2", "3", "0.5", "1.25", "(-1)"])

    def expression(self, variables, depth=2):
        if depth == 0 or self.draw.random() < 0.25:
            return self.draw.choice(variables)
        inner, constant = self.expression(variables, depth - 1), self.constant()
        other = self.draw.choice([constant, self.expression(variables, depth - 1)])
        rounded = f"#{self.draw.choice(['round', 'floor', 'ceil'])}({inner}*0.75,{self.draw.choice([0, 0, 1])})"
        shapes = [f"({inner}+{other})", f"({inner}-{other})", f"{constant}*{inner}", f"|{inner}|", rounded]
        return self.draw.choice([*shapes, f"#min({inner},{other})", f"#max({inner},{other})"])

    def operands(self, suffix):
        names = self.draw.sample(self.amounts, min(len(self.amounts), self.draw.choice([1, 1, 2])))
        variables = [f"{letter}{suffix}" for letter in "AB"[: len(names)]]
        return ", ".join(f"{name}({variable})" for name, variable in zip(names, variables, strict=True)), variables

    def amount(self, name):
        draw, (literals, variables) = self.draw, self.operands("")
        first, second = draw.choice(self.amounts), draw.choice(self.amounts)
        match draw.randrange(6):
            case 0:
                tag = draw.choice(["", ",1"])
                elements = f"A{tag} : {first}(A), {self.condition(1)}; B : {second}(B); 1 : {self.condition(2)}"
                function = draw.choice(["sum", "sum", "sum+", "count", "min", "max"])
                return [f"{name}(V) :- V = #{function}{{ {elements} }}, #inf < V < #sup."]
            case 1:
                test = f"w{name} :- {self.condition(1)}."
                own = f"{name}({self.expression(variables)}) :- {literals}, w{name}."
                return [test, own, f"{name}({self.constant()}) :- not w{name}."]
            case 2:
                return [f"{name}(R) :- {first}(A), rate(A,R).", f"{name}(A) :- {first}(A), not rate(A,_)."]
        return [f"{name}({self.expression(variables)}) :- {literals}."]

    def condition(self, suffix):
        draw = self.draw
        op, special = draw.choice(OPS), draw.choice(self.unknowns)
        if self.truths and draw.random() < 0.4:
            return draw.choice(["", "not "]) + draw.choice(self.truths)
        if special.kind == "choice":
            return f"{special.name}(C{suffix}), C{suffix} {op} {draw.choice(special.window)}"
        if special.kind == "date":
            own, count = f"D{suffix}", draw.choice([1, -1, 12])
            later = draw.choice([one.name for one in self.unknowns if one.kind == "date"])
            tests = [
                f"{own} {op} {draw.choice(special.window)}",
                f"#years({own},date(2042,{draw.choice(['2,28', '3,1'])})) {op} 18",
                f"#months(date(2023,12,29),{own}) {op} 2",
                f"#add_years({own},1) {op} date(2025,2,28)",
                f"{draw.choice(self.amounts)}(A{suffix}), #days(date(2024,2,28),{own}) {op} A{suffix}",
                f"{draw.choice(self.amounts)}(A{suffix}), #months(date(2023,12,29),{own}) {op} A{suffix}",
                f"{later}(E{suffix}), #months({own},#add_days(E{suffix},{draw.choice([29, -30, 365])})) {op} {count}",
                f"{own} = date(_,M{suffix},_), M{suffix} {op} 2",
            ]
            return f"{special.name}({own}), {draw.choice(tests)}"
        if special.kind == "integer" and draw.random() < 0.2:
            divided = draw.choice(["N{0}/2", "N{0}\\2", "#div(N{0},2)", "#mod(N{0},2)"]).format(suffix)
            return f"{special.name}(N{suffix}), {divided} {op} {draw.randint(0, 1)}"
        if draw.random() < 0.15:
            return f"not {draw.choice(self.amounts)}({self.constant()})"
        literals, variables = self.operands(suffix)
        return f"{literals}, {self.expression(variables, 1)} {op} {self.constant()}"

    def body(self, size=0):
        return ", ".join(self.condition(place) for place in range(size or self.draw.randint(1, 2)))

    def extra(self, kind):
        first, second, third = self.condition(1), self.condition(2), self.condition(3)
        amount = self.draw.choice(self.amounts)
        name, other = f"{kind}1", f"{kind}2"
        self.truths += [name, name, other]
        return {
            "choice": f"{{ {name}; {other} }} :- {first}. :- not {name}, {second}, {third}.",
            "disjunction": f"{name} | {other} :- {first}. {other} :- {second}.",
            "loop": f"{name} :- not {other}, {first}. {other} :- not {name}. odd :- not odd, {other}, {second}.",
            "abducible": f"#abducible {name}. #abducible {other} : {first}. :- {name}, {other}, {second}.",
            "assumed": f"#assume {name}. #assume {other}. :- {name}, {first}. :- {name}, {other}, {second}.",
            "weak": f"{name} | {other}. :~ {name}, {first}. [2] :~ {other}, {second}. [1]",
            "modal": f"a | b :- {first}. a :- {second}. {name} :- &k{{ a }}. {other} :- not &m{{ b }}.",
            "formula": f"a \\/ {name}. -a :- {first}. {other} :- a \\/ {name}, {second}.",
            "budget": f"{{ {name}; {other} }}. :- {amount}(A), #sum{{ 1 : {name}; A,x : {other} }} < A.",
            "circle": f"{name} :- not not {name}, {first}. {other} :- &m{{ {other} }}, {second}.",
            "counted": f"{name} :- #count{{ 1 : not {name}; 2 : {first} }} = 0. {other} :- {second}, not {name}.",
            "graph": f"#edge (1,2) : {first}. #edge (2,1) : {name}. {{ {name} }}. {other} :- {name}, {second}.",
            "doubted": f"#assume {name} :- {amount}(A), A > 0. :- {name}, {first}. #abducible {other}.",
            "picked": f"pick(A) | {other} :- {amount}(A). pick(1) :- {first}. {name} :- pick(B), B > 0.",
        }[kind]

    def text(self, fenced):
        fences = [one.fence for one in self.unknowns if fenced]
        return "\n".join(["#division integer.", *self.rules, *fences])

    @property
    def asks(self):
        return "\n".join(one.ask for one in self.unknowns)
