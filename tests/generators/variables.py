"""Programs with variables: safe ones, which clingo grounds, and unsafe ones, which need the domain."""

import re
from random import Random

from reference.questions import Question

from .ground import assume
from .trial import Trial, abductions, queries, rule, some, trial

GIVEN = {"d": 1, "e": 2}
DERIVED = {"p": 1, "q": 1, "r": 2, "s": 1, "t": 0}


def atom(name: str, arguments: list[str]) -> str:
    return f"{name}({','.join(arguments)})" if arguments else name


class SafeRules:
    """Rules whose grounding is finite. In a stratified program a predicate negates only earlier ones."""

    def __init__(self, rng: Random, stratified: bool = False) -> None:
        self.rng = rng
        self.stratified = stratified
        self.constants = rng.choice([["1", "2", "3"], ["0", "1", "2"], ["a", "b", "c"], ["1", "2", "a"]])
        self.functions = rng.random() < 0.4
        self.patterns = ["f(X)"]
        self.constructions = ["f({})"]
        self.inline_arithmetic = True
        self.comparisons = ["!=", "!=", "<", "<=", ">", ">=", "="]
        self.classical_negation = rng.choice([0, 0, 0.2])
        self.arities = GIVEN | DERIVED

    def literal(self, names: list[str], terms: list[str]) -> str:
        name = self.rng.choice(names)
        sign = "-" if name in DERIVED and self.rng.random() < self.classical_negation else ""
        return sign + atom(name, [self.rng.choice(terms) for _ in range(self.arities[name])])

    def facts(self) -> list[str]:
        rng, constants = self.rng, self.constants
        facts = [f"d({constant})." for constant in rng.sample(constants, rng.randint(2, 3))]
        facts += some(rng, 2, 4, lambda: self.literal(["e"], constants) + ".")
        terms = constants + [f"f({constants[0]})"] * self.functions
        return facts + some(rng, 0, 2, lambda: self.literal(list(DERIVED), terms) + ".")

    def body(self, positive: list[str], negative: list[str]) -> tuple[list[str], list[str]]:
        """The conditions, and the terms that they make safe."""
        rng = self.rng
        patterns = ["X"] * 5 + ["Y"] * 4 + ["Z", "_", rng.choice(self.constants)] + self.patterns * self.functions
        body = some(rng, 1, 2, lambda: self.literal(positive + list(GIVEN), patterns))
        bound = [variable for variable in "XYZ" if variable in "".join(body)]
        if re.search(r"X[+-]|[*-]X", "".join(body)):
            # Unchecked, p(X) :- p(X+1) would count down for ever.
            body += ["X > -2", "X < 4"]
        terms = bound * 4 + [rng.choice(self.constants)]
        if bound and rng.random() < 0.3:
            body.append(f"{rng.choice(bound)} {rng.choice(self.comparisons)} {rng.choice(terms)}")
        if bound and self.constants[0].isdigit() and rng.random() < 0.3:
            variable = rng.choice(bound)
            value = rng.choice([f"{variable}+1", f"{variable}-1", f"2*{variable}", f"{variable}+{rng.choice(terms)}"])
            body += [f"d({bound_variable})" for bound_variable in bound if bound_variable in value]
            if self.inline_arithmetic and rng.random() < 0.5:
                terms += [value] * 4
            else:
                body.append(f"W = {value}")
                terms += ["W"] * 4
        if bound and self.functions and rng.random() < 0.3:
            body.append(f"d({bound[0]})")
            terms += [rng.choice(self.constructions).format(bound[0])] * 4
        for _ in range(rng.choice([0, 0, 1, 1, 2])):
            literal = self.literal(negative, terms + ["_"])
            # clingo takes `_` under `not` only in an atom without a sign.
            body.append(f"not {literal.lstrip('-') if '_' in literal else literal}")
        rng.shuffle(body)
        return list(dict.fromkeys(body)), terms

    def rule(self) -> str:
        names = list(self.arities)
        head = self.rng.choice(list(DERIVED))
        place = names.index(head)
        odd_loops = not self.stratified and self.rng.random() < 0.3
        positive = names[: place + 1] if self.stratified else names
        body, terms = self.body(positive, names if odd_loops else names[:place])
        return rule(self.literal([head], terms), body)

    def constraint(self) -> str:
        body, terms = self.body(list(self.arities), list(self.arities))
        return rule("", [*body, self.literal(list(DERIVED), terms)])

    def choice(self) -> list[str]:
        one, other = self.rng.sample("pqs", 2)
        return [f"{one}(X) :- d(X), not {other}(X).", f"{other}(X) :- d(X), not {one}(X)."]

    def program(self) -> list[str]:
        rng = self.rng
        statements = self.facts() + some(rng, 3, 7, self.rule) + some(rng, 0, 1, self.constraint)
        return statements + (self.choice() if not self.stratified and rng.random() < 0.7 else [])

    def ground_goal(self) -> str:
        terms = self.constants * 2 + [f"f({self.constants[0]})"] * self.functions
        first, second = (self.literal(list(DERIVED), terms) for _ in range(2))
        return self.rng.choice([first, first, f"not {first}", f"{first}, not {second}", f"{first} | {second}"])

    def open_goal(self) -> str:
        first = self.rng.choice(["p(X)", "q(X)", "s(X)", "r(X,Y)", "r(X,X)", f"r({self.constants[0]},X)", "-p(X)"])
        second = self.literal(list(self.arities), ["X"])
        return self.rng.choice([first, first, f"{first}, {second}", f"not {second}, {first}", f"d(X), not {second}"])

    def questions(self) -> list[Question]:
        return [Question("models"), *queries([self.ground_goal(), self.ground_goal(), self.open_goal()])]


def safe_program(rng: Random) -> Trial:
    rules = SafeRules(rng)
    return trial(rng, rules.program(), rules.questions())


def stratified_program(rng: Random) -> Trial:
    rules = SafeRules(rng, stratified=True)
    return trial(rng, rules.program(), rules.questions())


def structured_program(rng: Random) -> Trial:
    """Bodies take terms and sums apart, so that going top-down the calls grow, or are only partly bound."""
    rules = SafeRules(rng, stratified=rng.random() < 0.5)
    rules.constants, rules.functions = ["0", "1", "2"], True
    rules.patterns = rng.sample(["f(X)", "f(f(X))", "f(_)", "g(X,Y)", "g(X,X)", "g(Y,f(X))", "(X,Y)"], 3)
    rules.patterns += rng.sample(["X+1", "X-1", "2*X", "3-X"], 1)
    rules.constructions = ["f({})", "f(f({}))", "g({0},{0})", "g(1,f({}))", "({},2)"]
    terms = [construction.format(constant) for construction in rules.constructions for constant in "01"]
    facts = some(rng, 4, 8, lambda: rules.literal(list(DERIVED), terms + rules.constants * 2) + ".")
    goals = [rules.literal(["p", "q", "r", "s"], ["X", "f(X)", "g(X,Y)", "g(X,X)", *terms[:4]]) for _ in range(2)]
    return trial(rng, rules.program() + facts, rules.questions() + queries(goals))


def safe_abductive_program(rng: Random) -> Trial:
    """The abducible predicate heads no rule."""
    rules = SafeRules(rng)
    rules.arities = {"h": 1} | rules.arities
    users = some(rng, 1, 3, lambda: rule(rules.literal(list(DERIVED), ["X"]), ["h(X)", *rules.body(["h"], ["h"])[0]]))
    statements = [*rules.program(), *users, "#abducible h(X) : d(X)."]
    return trial(rng, statements, rules.questions()[:3] + abductions(rng, rules.ground_goal))


def prolog_style_program(rng: Random) -> Trial:
    """A safe program that means the same after `as_prolog`: it orders only numbers, and evaluates only in `is`."""
    rules = SafeRules(rng)
    rules.inline_arithmetic = False
    if rng.random() < 0.6:
        rules.constants, rules.functions = ["1", "2", "3"], False
    else:
        rules.constants, rules.comparisons = ["a", "b", "c"], ["=", "!="]
    return trial(rng, rules.program(), rules.questions())


class UnsafeRules:
    """Rules in which nothing need bind a variable. Every term is a variable or belongs to the domain."""

    def __init__(self, rng: Random, wide: bool) -> None:
        self.rng = rng
        self.constants = rng.choice([["a", "b"], ["1", "2"], ["a", "f(a)"]] + [["a", "b", "g(c,1)"]] * wide)
        self.arities = {"p": 1, "q": 1, "t": 0} | ({"r": 2, "s": 1} if wide else {})
        self.terms = ["X"] * 5 + ["Y"] * (2 if wide else 0) + [rng.choice(self.constants)]
        self.classical_negation = rng.choice([0, 0.2, 0.35])

    def literal(self, terms: list[str] | None = None) -> str:
        name = self.rng.choice(list(self.arities))
        sign = "-" if self.rng.random() < self.classical_negation else ""
        return sign + atom(name, [self.rng.choice(terms or self.terms) for _ in range(self.arities[name])])

    def condition(self) -> str:
        return self.rng.choice(["", "not "]) + self.literal()

    def rule(self) -> str:
        return rule(self.literal(), some(self.rng, 0, 2, self.condition))

    def facts(self) -> list[str]:
        given = [f"d({constant})." for constant in self.constants]
        return given + some(self.rng, 0, 2, lambda: self.literal(self.constants) + ".")

    def ground_goal(self) -> str:
        first, second = self.literal(self.constants), self.literal(self.constants)
        return self.rng.choice([first, first, f"not {first}", f"{first}, not {second}"])

    def questions(self) -> list[Question]:
        open_goal = self.rng.choice([self.literal(), self.condition(), f"{self.condition()}, {self.condition()}"])
        return [Question("models"), *queries([self.ground_goal(), open_goal])]


def unsafe_program(rng: Random) -> Trial:
    rules = UnsafeRules(rng, wide=True)

    def with_extras() -> str:
        extra = rng.choice(["X != Y", "X < Y", "X = Y", "not r(X,_)", "not p(_)", "r(_,X)"])
        return rule(rules.literal(), [extra, *some(rng, 0, 1, rules.condition)])

    statements = rules.facts() + some(rng, 2, 4, rules.rule) + some(rng, 0, 2, with_extras)
    statements += ["p(X) :- not q(X).", "q(X) :- not p(X)."] * (rng.random() < 0.4)
    statements += [rule("", some(rng, 2, 3, rules.condition))] * (rng.random() < 0.3)
    return trial(rng, statements, rules.questions())


def system_with_variables(rng: Random) -> Trial:
    """Assumptions and abducibles that stand for one hypothesis an instance."""
    rules = UnsafeRules(rng, wide=False)
    levels = rng.choice([1, 3])
    hypotheses = some(rng, 0, 2, lambda: assume(rng, rules.rule(), levels))
    if len(hypotheses) < 2:
        hypotheses.append(f"#abducible {rng.choice(['p(X)', 'q(X) : d(X)', '-p(X)', 't'])}.")
    background = some(rng, 1, 3, rules.rule) + some(rng, 0, 1, lambda: rule("", some(rng, 2, 2, rules.condition)))
    questions = rules.questions() + abductions(rng, rules.ground_goal, criteria=["size"])
    return trial(rng, rules.facts() + background + hypotheses, questions)
