"""Random everyday Prolog: facts with repeats, then layers of rules that use the built-ins on the layers beneath.

Each goal gets the arguments that Prolog needs, so that SWI-Prolog itself can say what is right.
"""

from random import Random

TABLES = """
:- table reach/2, near(_,_,min), far(_,_,max).
reach(X, Y) :- e(X, Y).
reach(X, Y) :- reach(X, Z), e(Z, Y).
near(X, Y, Y) :- e(X, Y).
near(X, Y, C) :- near(X, Z, D), e(Z, Y), C is D + Y.
far(X, Y, 1) :- e(X, Y), X < Y.
far(X, Y, C) :- far(X, Z, D), e(Z, Y), Z < Y, C is D + 1.
plus3(X, Y) :- Y is X + 3.
small(X) :- X < 2.
"""

# {n} and {l} are a known number and a known list, {x} a known or a new number, and {N} and {L} new ones.
RELATIONS = [
    "member({x}, {l})", "append({l}, {l}, {L})", "append({L}, _, {l})", "append(_, [{x}], {l})", "length({l}, {x})",
    "nth0({x}, {l}, {x})", "nth1({x}, {l}, {x})", "reverse({l}, {L})", "last({l}, {x})", "select({x}, {l}, {L})",
    "between({n}, 4, {x})", "sum_list({l}, {N})", "max_list([0|{l}], {N})", "min_list([3|{l}], {N})",
    "msort({l}, {L})", "sort({l}, {L})", "numlist(0, 2, {L})", "subtract({l}, {l}, {L})", "union({l}, {l}, {L})",
    "intersection({l}, {l}, {L})", "delete({l}, {n}, {L})", "list_to_set({l}, {L})", "memberchk({x}, {l})",
    "flatten([{l}, [{n}, {l}]], {L})", "permutation([{n}, {n}, 1], {L})", "nextto({x}, {x}, {l})", "succ({n}, {N})",
    "maplist(plus3, {l}, {L})", "include(small, {l}, {L})", "exclude(small, {l}, {L})", "foldl(plus, {l}, 0, {N})",
    "{N} is {n} + {n} mod 3", "{n} < {n}", "{n} =< {n} + 1", "{n} =:= {n}", "{n} \\== {n}", "{n} == {n}",
    "near({n}, {x}, {N})", "far({n}, {x}, {N})", "integer({n})",
]  # fmt: skip


class Body:
    """Writes goals from left to right, keeping track of the variables that have values."""

    def __init__(self, rng: Random, callees: list[str], numbers: list[str]) -> None:
        self.rng, self.callees, self.numbers, self.lists, self.count = rng, callees, numbers, list[str](), 0

    def fresh(self) -> str:
        self.count += 1
        return f"V{self.count}"

    def number(self) -> str:
        return self.rng.choice([*self.numbers, *self.numbers, str(self.rng.randint(0, 3))])

    def some_list(self) -> str:
        written = f"[{', '.join(self.number() for _ in range(self.rng.randint(0, 4)))}]"
        return self.rng.choice([*self.lists, *self.lists, written])

    def fill(self, template: str) -> str:
        numbers, lists, text = [], [], ""
        for piece in template.split("{")[1:]:
            kind, rest = piece.split("}")
            kind = self.rng.choice("nNN") if kind == "x" else kind
            value = {"n": self.number, "l": self.some_list, "N": self.fresh, "L": self.fresh}[kind]()
            {"N": numbers, "L": lists}.get(kind, []).append(value)
            text += value + rest
        self.numbers, self.lists = self.numbers + numbers, self.lists + lists
        return template.split("{")[0] + text

    def scoped(self, write):
        known = self.numbers, self.lists
        text = write()
        self.numbers, self.lists = known
        return text

    def goals(self, depth: int) -> str:
        return ", ".join(self.goal(depth) for _ in range(self.rng.randint(1, 2)))

    def ending(self, depth: int, result: str) -> str:
        return f"{self.goals(depth)}, {result} = {self.number()}"

    def goal(self, depth: int) -> str:
        kind = self.rng.randrange(14 if depth else 6)
        if kind < 3:
            return self.fill(self.rng.choice(self.callees) + "({x}, {x})")
        if kind < 6:
            return self.fill(self.rng.choice(RELATIONS))
        inner, result = depth - 1, self.fresh()
        if kind == 6:
            return f"once(({self.goals(inner)}))"
        if kind == 7:
            return self.scoped(lambda: f"forall(({self.goals(inner)}), ({self.goal(inner)}))")
        if kind == 8:
            return self.fill(f"call({self.rng.choice(self.callees)}, {{x}}, {{x}})")
        if kind == 9:
            goal, template = self.scoped(lambda: (self.goals(inner), self.number()))
            self.lists = [*self.lists, result]
            return f"findall({template}, ({goal}), {result})"
        if kind == 10:
            goal, value = self.scoped(lambda: (self.goals(inner), self.number()))
            # SWI-Prolog 9.0.4 takes an expression that has its value beforehand for a solution, so this one is new.
            each = self.fresh()
            function = self.rng.choice(["count", f"sum({each})", f"max({each})", f"min({each})"])
            text = f"aggregate_all({function}, ({goal}, {each} = {value}), {result})"
        elif kind == 11:
            text = f"aggregate_all(count, reach({self.number()}, _), {result})"
        elif kind == 12:
            left, right = (self.scoped(lambda: self.ending(inner, result)) for _ in range(2))
            text = f"( {left} ; {right} )"
        else:
            then = self.scoped(lambda: f"{self.goals(inner)} -> {self.ending(inner, result)}")
            text = f"( {then} ; {self.scoped(lambda: self.ending(inner, result))} )"
        self.numbers = [*self.numbers, result]
        return text


def rule(rng: Random, name: str, callees: list[str]) -> str:
    """A first argument that no goal begins with is bound by the caller, or by a later goal."""
    body = Body(rng, callees, [])
    if rng.random() < 0.3:
        start = f"{rng.choice(['once', 'call'])}({rng.choice(callees)}(A, V0))"
    else:
        start = f"{rng.choice(callees)}(A, V0)"
    body.numbers = ["A", "V0"]
    goals = body.goals(2)
    return f"{name}(A, B) :- {start}, {goals}, B = {body.number()}."


def program(rng: Random) -> tuple[str, list[str]]:
    """A program, and goals whose answers are the values of R."""
    facts = [f"{name}({rng.randint(0, 3)}, {rng.randint(0, 3)})." for name in "ef" for _ in range(rng.randint(3, 6))]
    lines, callees, goals = [TABLES, *facts], ["e", "f"], []
    for name in ("p", "q", "r"):
        clauses = [rule(rng, name, callees) for _ in range(rng.randint(1, 2))]
        if rng.random() < 0.3:
            clauses.insert(rng.randint(0, len(clauses)), f"{name}(1, 2).")
        lines += [*clauses, f"{name}_pairs([A, B]) :- {name}(A, B)."]
        lines += [f"{name}_all(L) :- findall([A, B], {name}(A, B), L)."]
        goals += [f"{name}({rng.randint(0, 3)}, R)", f"{name}(R, _)", f"{name}_pairs(R)", f"{name}_all(R)"]
        callees = [*callees, name]
    return "\n".join(lines) + "\n", goals
