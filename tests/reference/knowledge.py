"""A program, and the answer to each question about it."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from .alternating import DefaultTheory, Pair, judge_pairs
from .extensions import conclusions, extensions, satisfies, world_views
from .grounding import core, domain_of, free_variables, instances, is_plain, rule_formula, with_equality_rules
from .hypotheses import Hypotheses, best, explanations, minimal, subsets
from .questions import Answer, Question, answer_query, judge_in
from .reader import read_formulas, read_goal, read_program
from .theories import Language, Theory
from .tree import MODALITIES, Node, OutOfScopeError, atoms, mentions, node, statement_text, text

View = list[Theory]


class Reference:
    def __init__(self, source: str) -> None:
        statements = with_equality_rules(read_program(source))
        self.domain = domain_of(statements)
        self.has_variables = any(map(free_variables, statements))
        self.epistemic = any(mentions(statement, MODALITIES) for statement in statements)
        self.ground = [ground for statement in statements for _, ground in instances(statement, self.domain)]
        self.rules = self.formulas(self.statements(":-", "#default"))
        self.levels = {assumed: int(level.name) for _, (level, assumed) in self.statements("#assume")}
        if len(self.levels) < len(set(self.statements("#assume"))):
            raise OutOfScopeError("one assumption stands at two levels")
        self.language = Language(atom for rule in self.formulas(self.rule_like()) for atom in atoms(rule))

    def statements(self, *kinds: str) -> list[Node]:
        return [statement for statement in self.ground if statement.name in kinds]

    def rule_like(self) -> list[Node]:
        return [*self.statements(":-", "#default", "#abducible"), *self.levels]

    def formulas(self, statements: Iterable[Node]) -> list[Node]:
        return [rule_formula(statement, self.domain) for statement in statements]

    def level(self, hypothesis: Node) -> int:
        return self.levels.get(hypothesis, 0)

    def outcomes(self, rules: list[Node], hypotheses: Sequence[Node]) -> dict[Hypotheses, list[View]]:
        """The world views for each set of hypotheses that has any."""
        tried = {chosen: world_views(rules + self.formulas(chosen), self.language) for chosen in subsets(hypotheses)}
        return {chosen: views for chosen, views in tried.items() if views}

    def cost(self, theory: Theory) -> list[int]:
        weak = self.statements(":~")
        paid = {label for _, (label, *body) in weak if satisfies(theory, core(node("&", *body), self.domain))}
        priorities = sorted({int(statement.args[0].args[1].name) for statement in weak}, reverse=True)
        return [sum(int(label.args[0].name) for label in paid if int(label.args[1].name) == p) for p in priorities]

    def optimal(self, views: list[View]) -> list[View]:
        least = min(self.cost(theory) for view in views for theory in view)
        return [[theory for theory in view if self.cost(theory) == least] for view in views]

    @cached_property
    def bases(self) -> dict[Hypotheses, list[View]]:
        """The world views of each best set of assumptions."""
        outcomes = self.outcomes(self.rules + self.formulas(self.statements("#abducible")), list(self.levels))
        return {kept: outcomes[kept] for kept in best(outcomes, self.level)}

    @cached_property
    def views(self) -> list[View]:
        """Each world view once. The models of a program without modalities make one view."""
        distinct = {frozenset(view) for views in self.bases.values() for view in views}
        if self.epistemic or not distinct:
            return [list(view) for view in distinct]
        return self.optimal([list(frozenset().union(*distinct))])

    @cached_property
    def suppositions(self) -> dict[Hypotheses, list[View]]:
        """As `outcomes`, with each abducible taken as the assumption of its literal."""
        hypotheses = [assumed for _, (_, assumed) in self.statements("#assume")]
        derived = {atom.name for s in self.rule_like() if s.name != ":-" or s.args[1:] for atom in atoms(s.args[0])}
        for _, (literal, *conditions) in self.statements("#abducible"):
            if any(condition.name in derived for condition in conditions):
                raise OutOfScopeError("the condition of an abducible is more than a given fact")
            if all(condition in self.rules for condition in conditions):
                hypotheses.append(node(":-", literal))
        if len(set(self.formulas(hypotheses))) < len(hypotheses):
            raise OutOfScopeError("one hypothesis is stated twice")
        return {chosen: self.optimal(views) for chosen, views in self.outcomes(self.rules, hypotheses).items()}

    @cached_property
    def default_theory(self) -> DefaultTheory:
        if self.statements("#assume", "#abducible", ":~"):
            raise OutOfScopeError("not a default theory")
        return DefaultTheory(self.rules, self.language)

    def status(self, models: Sequence[object]) -> str:
        if models:
            return "consistent"
        plain = self.formulas(filter(is_plain, self.ground))
        return "incoherent" if extensions(plain, self.language) else "contradictory"

    def answer(self, question: Question) -> Answer:
        if question.command in ("query", "abduce"):
            self.require_settled(read_goal(question.subject))
        if question.semantics == "classes":
            return self.classes()
        if question.semantics in ("wf", "alternating"):
            return self.three_valued(question)
        if question.command == "abduce":
            return self.abduce(question)
        status = {"status": self.status(self.views)}
        if question.command == "query":
            return status | answer_query(question, judge_in(self.views), self.domain)
        if question.command == "check":
            facts = [core(fact, self.domain) for fact in read_formulas(question.subject)]
            found = any(theory.is_generated_by(facts) for view in self.views for theory in view)
            return {"answer": "yes" if found else "no"}
        if self.epistemic:
            return status | {"world_views": [describe_view(view, bool(question.belief_sets)) for view in self.views]}
        return status | {"models": [describe(theory) for view in self.views for theory in view]}

    def require_settled(self, goal: Node) -> None:
        if self.has_variables and not set(domain_of([goal])) <= set(self.domain):
            raise OutOfScopeError("a call can bind a variable to a term outside the domain")
        if mentions(goal, MODALITIES) and not self.epistemic and self.statements("#assume", ":~"):
            raise OutOfScopeError("a modal goal over extension bases or optimal models")

    def abduce(self, question: Question) -> Answer:
        goal = core(read_goal(question.subject), self.domain)
        found = explanations(self.suppositions, self.level, goal, question.mode or "brave")
        kept = minimal(found, question.minimal or "subset")
        return {"explanations": [[statement_text(hypothesis)[:-1] for hypothesis in chosen] for chosen in kept]}

    def three_valued(self, question: Question) -> Answer:
        theory = self.default_theory
        pairs = theory.well_founded() if question.semantics == "wf" else theory.alternating()
        status = {"status": self.status(pairs)}
        if question.command == "models":
            return status | {"models": [describe_pair(pair) for pair in pairs]}
        return status | answer_query(question, judge_pairs(pairs), self.domain)

    def classes(self) -> Answer:
        if self.default_theory.constraints or not self.default_theory.well_founded():
            raise OutOfScopeError("the classes of a theory with constraints or contradictory facts")
        classes = self.default_theory.classes().items()
        return {"classes": [{"members": list(map(describe, members)), "minimal": least} for members, least in classes]}

    def generating_sets(self) -> list[list[str]]:
        """For each model, formulas that generate it."""
        facts = set(conclusions(node("&", *self.formulas(self.rule_like()))))
        return sorted(sorted(map(text, filter(theory.entails, facts))) for view in self.views for theory in view)

    def flaw_in(self, model: Answer) -> str | None:
        """Judges the keys of a listed model that have more than one right value."""
        literals = [core(read_goal(literal), ()) for literal in model["literals"]]
        formulas = [core(read_goal(formula), ()) for formula in model.get("formulas", ())]
        generated = [theory for view in self.views for theory in view if theory.is_generated_by(literals + formulas)]
        if not generated:
            return "its literals and formulas do not generate a model"
        for place, formula in enumerate(formulas):
            if self.language.theory(literals + formulas[:place] + formulas[place + 1 :]).entails(formula):
                return f"the formula {text(formula)} is redundant"
        if not self.could_drop(generated[0], model.get("dropped", ())):
            return "no best set of assumptions that gives it leaves out just those dropped"
        return None

    def could_drop(self, model: Theory, dropped: Iterable[str]) -> bool:
        named = set(self.formulas(read_program(f"{assumption}.")[0] for assumption in dropped))
        giving = (kept for kept, views in self.bases.items() if any(model in view for view in views))
        return any(set(self.formulas(self.levels.keys() - kept)) == named for kept in giving)


def describe(theory: Theory) -> Answer:
    return {"literals": theory.literals()} if theory.consistent else {"inconsistent": True}


def describe_pair(pair: Pair) -> Answer:
    true = pair.lower.literals()
    if not pair.upper.consistent:
        return {"literals": true, "upper_inconsistent": True}
    return {"literals": true, "undefined": [literal for literal in pair.upper.literals() if literal not in true]}


def describe_view(view: View, with_members: bool) -> Answer:
    members = [set(theory.literals()) for theory in view]
    known = set.intersection(*members)
    description: Answer = {"known": sorted(known), "possible": sorted(set.union(*members) - known)}
    return description | {"belief_sets": list(map(describe, view))} if with_members else description
