"""Answers worked out from the complete list of answer sets that clingo gives."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import clingo
from reference.grounding import core, domain_of, instances
from reference.hypotheses import explanations, minimal
from reference.questions import Answer, Question, answer_query, judge_in
from reference.reader import read_goal, read_program
from reference.tree import TRUE, Node, OutOfScopeError, atoms, mentions, statement_text, text

MOST_MODELS = 150
ABDUCIBLE = re.compile(r"#abducible (.+?)(?: : (.+))?\.$", re.MULTILINE)
NOT_PLAIN = re.compile(r"\bnot\b|[{]|:~|#abducible| : ")


class AnswerSet(NamedTuple):
    literals: frozenset[str]
    shown: list[str]
    cost: list[int]

    def entails(self, fact: Node) -> bool:
        return fact == TRUE or text(fact) in self.literals


def answer_sets(source: str, *options: str, most: int = MOST_MODELS) -> list[AnswerSet]:
    """The answer sets; with weak constraints, the optimal ones."""
    # With its equivalence preprocessing, clasp can repeat or lose answer sets of disjunctive programs.
    control = clingo.Control(["0", "--opt-mode=optN", "--eq=0", *options], logger=lambda code, message: None)
    try:
        control.add("base", [], source)
        control.ground([("base", [])])
    except RuntimeError as error:
        raise OutOfScopeError(f"clingo refuses the program: {error}") from error
    found = {}
    with control.solve(yield_=True) as models:
        for model in models:
            if model.optimality_proven or not model.cost:
                literals = frozenset(map(str, model.symbols(atoms=True)))
                found[literals] = AnswerSet(literals, sorted(set(map(str, model.symbols(shown=True)))), model.cost)
            if len(found) > most:
                raise OutOfScopeError("too many answer sets")
    return list(found.values())


def subterms(symbol: clingo.Symbol) -> Iterator[clingo.Symbol]:
    for argument in symbol.arguments if symbol.type == clingo.SymbolType.Function else ():
        yield argument
        yield from subterms(argument)


def terms_in(goal: Node, models: list[AnswerSet]) -> list[Node]:
    """The terms that the variables of a safe goal can take."""
    names = {atom.name for atom in atoms(goal)}
    symbols = map(clingo.parse_term, frozenset().union(*(model.literals for model in models)))
    return sorted({Node(str(term)) for symbol in symbols if symbol.name in names for term in subterms(symbol)})


class Clingo:
    """For safe programs, one statement a line. An abducible may not head a rule, nor a goal's variable be unsafe."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.models = answer_sets(ABDUCIBLE.sub(lambda found: f"{{ {found[1]} }} :- {found[2] or '#true'}.", source))

    def domain_for(self, goal: Node) -> list[Node]:
        return terms_in(goal, self.models)

    @cached_property
    def status(self) -> str:
        if self.models:
            return "consistent"
        plain = [line for line in self.source.splitlines() if not NOT_PLAIN.search(line)]
        return "incoherent" if answer_sets("\n".join(plain)) else "contradictory"

    def answer(self, question: Question) -> Answer:
        if question.command == "query":
            domain = self.domain_for(read_goal(question.subject))
            return {"status": self.status} | answer_query(question, judge_in([self.models]), domain)
        if question.command == "abduce":
            return self.abduce(question)
        if question.command == "check":
            return self.check(question)
        listed = [{"literals": model.shown, "cost": model.cost} for model in self.models]
        return {"status": self.status, "models": listed}

    def abduce(self, question: Question) -> Answer:
        predicates = tuple(found[1].partition("(")[0] + "(" for found in ABDUCIBLE.finditer(self.source))
        outcomes: dict[frozenset[Node], list[list[AnswerSet]]] = {}
        for model in self.models:
            supposed = frozenset(Node(literal) for literal in model.literals if literal.startswith(predicates))
            outcomes.setdefault(supposed, [[]])[0].append(model)
        goal = core(read_goal(question.subject), ())
        found = explanations(outcomes, lambda _: 0, goal, question.mode or "brave")
        return {"explanations": [list(map(text, each)) for each in minimal(found, question.minimal or "subset")]}

    def check(self, question: Question) -> Answer:
        if "#show" in self.source:
            raise OutOfScopeError("a set to check may or may not be narrowed by #show")
        if any(f"({name})" in question.subject for name in re.findall(r"#const (\w+)", self.source)):
            raise OutOfScopeError("a set to check names a constant")
        literals = frozenset(map(str, clingo.parse_term(f"set({question.subject})").arguments))
        return {"answer": "yes" if any(model.literals == literals for model in self.models) else "no"}

    def generating_sets(self) -> list[list[str]]:
        return sorted(sorted(model.literals) for model in self.models)

    def flaw_in(self, model: Answer) -> str | None:
        return "a logic program has only literals" if model.get("formulas") or model.get("dropped") else None


class ClingoOnInstances(Clingo):
    """For unsafe normal programs: the reference grounds them over the domain, and clingo solves."""

    def __init__(self, source: str) -> None:
        statements = read_program(source)
        self.domain = domain_of(statements)
        if not self.domain:
            raise OutOfScopeError("an empty domain")
        ground = (instance for statement in statements for _, instance in instances(statement, self.domain))
        super().__init__("\n".join(statement_text(self.without_quantifiers(rule)) for rule in ground))

    def without_quantifiers(self, rule: Node) -> Node:
        """`not p(_)` becomes one `not` for each term of the domain."""
        body = []
        for condition in rule.args[1:]:
            if mentions(condition, {"#exists"}):
                body += [Node("not", (case,)) for case in core(condition, self.domain).args[0].args]
            else:
                body.append(condition)
        return Node(rule.name, (rule.args[0], *body))

    def domain_for(self, goal: Node) -> list[Node]:
        if not set(domain_of([goal])) <= set(self.domain):
            raise OutOfScopeError("a call can bind a variable to a term outside the domain")
        return self.domain
