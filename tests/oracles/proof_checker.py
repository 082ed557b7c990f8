"""Validates the result of `why` against the brute-force reference or clingo. The program has one statement a line."""

import csv
import re
from graphlib import TopologicalSorter
from itertools import combinations

import clingo
from reference.extensions import conclusions, satisfies, world_views
from reference.grounding import core, free_variables, instances, rule_formula
from reference.knowledge import Reference
from reference.reader import read_goal, read_program
from reference.tree import RULE_CONNECTIVES, Node, OutOfScopeError, is_variable, node, subtrees

from oracles.comparison import flattened
from oracles.peer import answer_sets

DERIVED = ("fact", "rule", "choice", "hypothesis", "assumption", "example")
# Beneath these, the steps speak of a model that would be, were a constraint or an assumption left out.
SUPPOSING = ("forbidden", "required", "dropped")
FORCED = ("forced", "ruled_out")
MOST_STATEMENTS = 9
AGGREGATE = re.compile(r"#(?:count|sum\+?|min|max)\{.*\}")


class FlawError(Exception):
    pass


def require(condition, step, problem):
    if not condition:
        raise FlawError(f"{problem}: {step}")


def unwrapped(statement):
    return statement.args[1] if statement.name == "#assume" else statement


def positive_premises(formula):
    """The facts that must hold for the body of a core rule formula to hold."""
    if formula.name == "=>":
        yield from conjuncts(formula.args[0])
        yield from positive_premises(formula.args[1])


def conjuncts(formula):
    if formula.name in ("&", "/\\"):
        for part in formula.args:
            yield from conjuncts(part)
    elif formula.name not in (*RULE_CONNECTIVES, "&k", "&m", "#true", "#false"):
        yield formula


class Checker:
    def __init__(self, statements):
        self.reference = Reference("\n".join(statements))
        self.domain = self.reference.domain
        self.lines = {
            line: [ground for _, ground in instances(read_program(statement)[0], self.domain)]
            for line, statement in enumerate(statements, 1)
        }

    def formula(self, statement):
        return rule_formula(unwrapped(statement), self.domain)

    def meaning(self, text):
        """A formula of a step, in which a variable stands for any value."""
        return node("|", *(core(ground, self.domain) for _, ground in instances(read_goal(text), self.domain)))

    def check_roots(self, result):
        """Each root must be right, in every step, about one and the same model."""
        self.steps = result.steps
        for step in result.steps:
            require(all(child < step.id for child in step.children), step, "a step lies beneath itself")
            require("$" not in f"{step.formula}{step.rule}", step, "an internal name shows")
        for root in (result.steps[number - 1] for number in result.roots):
            if root.kind == "goal":
                self.check_in_one_of(root, [root], [(model, view) for view in self.reference.views for model in view])

    def check_case(self, result, case):
        """The program has a fact on the line of each `#ask`. The case must be right about one of its models."""
        self.steps = result.steps
        worlds = [(model, view) for view in self.reference.views for model in view]
        for literal in case.example:
            require(all(satisfies(model, self.meaning(literal)) for model, _ in worlds), case, "another example")
        for root in (result.steps[number - 1] for number in case.children):
            if root.kind == "goal":
                self.check_in_one_of(root, [root], worlds)

    def check_in_one_of(self, parent, steps, worlds):
        flaws = []
        for model, view in worlds:
            try:
                return self.check_all(steps, model, view)
            except FlawError as flaw:
                flaws.append(str(flaw))
        raise FlawError(f"no model fits {parent}: {sorted(set(flaws))}")

    def check_all(self, steps, model, view):
        seen, rests_on, pending = set(), {}, list(steps)
        while pending:
            step = pending.pop()
            if step.id in seen or step.kind in SUPPOSING:
                continue
            seen.add(step.id)
            children = [self.steps[number - 1] for number in step.children]
            self.check_step(step, children, model, view)
            if step.kind in (*DERIVED, "entailed"):
                rests_on[step.formula] = [child.formula for child in self.premises(step, children)]
            if step.belief_set is None:
                pending += children
            else:
                listed = [self.meaning(literal) for literal in step.belief_set]
                members = [member for member in view if all(satisfies(member, literal) for literal in listed)]
                self.check_in_one_of(step, children, [(member, view) for member in members])
        TopologicalSorter(rests_on).prepare()  # Raises if a step supports itself, through `recurs` too.

    def premises(self, step, children):
        true = [child for child in children if child.holds and child.kind not in ("modality", "forced")]
        if step.kind == "entailed" or not step.rule:
            return true
        needed = list(positive_premises(self.formula(read_program(step.rule + ".")[0])))
        return [child for child in true if self.meaning(child.formula).args[0] in needed]

    def check_step(self, step, children, model, view):
        if step.holds is not None:
            require(satisfies(model, self.meaning(step.formula), view) == step.holds, step, "wrong truth value")
        if step.kind in DERIVED:
            self.check_derivation(step, children, model, view)
        elif step.kind == "entailed":
            self.check_entailment(step, children)
        elif step.kind in ("failed", "missing"):
            self.check_every_rule_is_tried(step, children)
        elif step.kind == "blocked":
            self.check_blocked(step, children, model, view)
        elif step.kind in FORCED:
            worlds = ((member, every) for every in self.reference.views for member in every)
            truths = {satisfies(member, self.meaning(step.formula), every) for member, every in worlds}
            require(truths == {step.holds}, step, "some model differs")

    def cited(self, text, line):
        """The instances of a statement that are also instances of the program's line."""
        written = read_program(f"{text}.")[0]
        cited = {flattened(self.formula(ground)) for _, ground in instances(written, self.domain)}
        return [formula for formula in map(self.formula, self.lines[line]) if flattened(formula) in cited]

    def check_derivation(self, step, children, model, view):
        theory = self.reference.language.theory
        (fact,) = self.meaning(step.formula).args
        cited = self.cited(step.rule or step.formula, step.line)
        giving = [rule for rule in cited if any(theory([one]).entails(fact) for one in conclusions(rule))]
        require(giving, step, "the line has no such instance")
        name = self.lines[step.line][0].name
        require((name == "#abducible") == (step.kind == "hypothesis"), step, "wrong kind")
        require((name == "#assume") == (step.kind == "assumption"), step, "wrong kind")
        shown = theory(self.meaning(child.formula).args[0] for child in self.premises(step, children))
        firing = [rule for rule in giving if rule.name != "=>" or satisfies(model, rule.args[0], view)]
        require(any(all(map(shown.entails, positive_premises(rule))) for rule in firing), step, "a premise is unproved")

    def check_entailment(self, step, children):
        theory = self.reference.language.theory
        (fact,) = self.meaning(step.formula).args
        used = [self.meaning(child.formula).args[0] for child in children]
        require(theory(used).entails(fact), step, "not entailed")
        spare = any(theory(used[:place] + used[place + 1 :]).entails(fact) for place in range(len(used)))
        require(not spare, step, "a formula is not needed")

    def check_every_rule_is_tried(self, step, children):
        if step.formula:
            wanted = set(self.meaning(step.formula).args)
            lines = {
                line
                for line, statements in self.lines.items()
                if any(wanted & set(conclusions(self.formula(statement))) for statement in statements)
            }
            require(lines <= {child.line for child in children}, step, "a rule for it is not tried")

    def check_blocked(self, step, children, model, view):
        require(children, step, "no condition is named")
        statement = read_program(step.rule + ".")[0]
        optional = statement.name in ("#assume", "#abducible")
        ground = not free_variables(statement) and not any(map(is_variable, subtrees(statement)))
        formula = self.formula(statement)
        if ground and not optional and statement.name == ":-" and statement.args[0].name not in RULE_CONNECTIVES:
            require(not satisfies(model, formula.args[0], view), step, "the body holds")

    def has_model(self, lines):
        """With any choice of the assumptions."""
        statements = [statement for line in lines for statement in self.lines[line]]
        firm = [self.formula(statement) for statement in statements if statement.name != "#assume"]
        assumed = [self.formula(statement) for statement in statements if statement.name == "#assume"]
        choices = (chosen for size in range(len(assumed) + 1) for chosen in combinations(assumed, size))
        return any(world_views([*firm, *chosen], self.reference.language) for chosen in choices)

    def is_to_blame(self, lines):
        """No program between these lines and the whole has a model."""
        others = [line for line in self.lines if line not in lines]
        extras = (extra for size in range(len(others) + 1) for extra in combinations(others, size))
        return not any(self.has_model([*lines, *extra]) for extra in extras)

    def check_blame(self, result):
        if len(self.lines) > MOST_STATEMENTS:
            raise OutOfScopeError("too many statements")
        (root,) = (result.steps[number - 1] for number in result.roots)
        blamed = [result.steps[number - 1] for number in root.children]
        lines = {step.line for step in blamed}
        require(self.is_to_blame(lines), root, f"the lines {lines} can have a model")
        for line in lines:
            require(not self.is_to_blame(lines - {line}), root, f"line {line} is not needed")
        for step in blamed:
            for instance in (result.steps[number - 1] for number in step.children):
                require(self.cited(instance.rule, step.line), instance, "not an instance")
        constraints = any(Node("#false") in conclusions(self.formula(one)) for n in lines for one in self.lines[n])
        require(root.kind == "constraint" or not constraints, root, "a constraint is not called one")


def steps_beneath(result, root):
    """Those that speak of the root's own model."""
    found, pending = {}, [root]
    while pending:
        step = pending.pop()
        if step.id not in found and step.kind not in SUPPOSING:
            found[step.id] = step
            pending += (result.steps[number - 1] for number in step.children)
    return found.values()


def statements_of(step):
    """What a step says, as pairs of a rule body and its truth."""
    if step.holds is not None and step.kind != "goal":
        yield step.formula, step.holds
    if step.value is not None:
        yield f"{AGGREGATE.search(step.formula)[0]} = {step.value}", True
    if step.working:
        yield step.working.replace(" & ", ", "), True
    if step.kind in ("not_chosen", "other_chosen") and " :- " in step.rule:
        yield step.rule.partition(" :- ")[2], True


def check_with_clingo(statements, result):
    """For programs that the reference cannot read: all that a root says is true of one answer set.

    Gives the number of statements checked.
    """
    checked = 0
    for root in (result.steps[number - 1] for number in result.roots):
        if root.kind != "goal":
            continue
        said = [pair for step in steps_beneath(result, root) for pair in statements_of(step)]
        probes = [
            f"said_({number}) :- {body}. :- {'not ' * truth}said_({number})."
            for number, (body, truth) in enumerate(said)
        ]
        require(answer_sets("\n".join([*statements, *probes]), most=5000), root, f"no model fits {said}")
        checked += len(said)
        for step in steps_beneath(result, root):
            check_grounds(statements, result, step)
        for step in (result.steps[number - 1] for number in root.children):
            if step.kind in ("forbidden", "required"):
                check_exclusion(statements, result, root, step)
    return checked


def solvable(statements):
    control = clingo.Control(["--opt-mode=ignore"], logger=lambda code, message: None)
    control.add("base", [], "\n".join(statements))
    control.ground([("base", [])])
    return control.solve().satisfiable


def demand(formula, truth):
    probe = f'probe_("{formula.encode().hex()}")'
    return f"{probe} :- {formula}. :- {'not ' * truth}{probe}."


def check_grounds(statements, result, step):
    """That a step's children are enough for it."""
    children = [result.steps[number - 1] for number in step.children]
    if step.kind in FORCED:
        check_forced(statements, step, children)
    elif step.kind == "aggregate":
        check_total(step, children)


def check_forced(statements, step, children):
    """No answer set differs; and with every atom free, the one rule and the children leave no other way."""
    denied = demand(step.formula, not step.holds)
    require(not solvable([*statements, denied]), step, "an answer set differs")
    if step.rule:
        control = clingo.Control(logger=lambda code, message: None)
        control.add("base", [], "\n".join(statements))
        control.ground([("base", [])])
        free = [f"{atom.symbol}." if atom.is_fact else f"{{ {atom.symbol} }}." for atom in control.symbolic_atoms]
        given = [demand(child.formula, child.holds) for child in children]
        require(not solvable([*free, step.rule + ".", *given, denied]), step, "its reasons leave another way")


def check_total(step, children):
    """The elements shown give the value by themselves."""
    aggregate = AGGREGATE.search(step.formula)[0]
    if "not " not in aggregate:
        elements = [f"{child.formula}." for child in children if child.holds and child.kind != "comparison"]
        require(solvable([*elements, demand(f"{aggregate} = {step.value}", True)]), step, "an element is missing")


def check_exclusion(statements, result, root, step):
    """The constraints that are named rule out the other answer without the help of the rest."""
    children = [result.steps[number - 1] for number in step.children]
    if children and all(child.kind == "constraint" for child in children):
        named = {child.line for child in children}
        kept = [one for line, one in enumerate(statements, 1) if line in named or not one.startswith(":-")]
        if re.fullmatch(r"-?[a-z]\w*(\([a-z0-9_,]*\))?", root.formula):
            require(not solvable([*kept, demand(root.formula, step.kind == "forbidden")]), step, "it is not ruled out")


def check_completeness(statements, result):
    """For a program with one answer set and no recursion: a rule's failure names each ground condition that is false.

    Gives the most that one failure had.
    """
    most = 0
    for step in (step for step in result.steps if step.kind == "blocked"):
        named = {(result.steps[number - 1].formula, result.steps[number - 1].holds) for number in step.children}
        conditions = [one for one in step.rule.partition(" :- ")[2].split(", ") if not re.search("[A-Z_]", one)]
        false = [one for one in conditions if solvable([*statements, demand(one, False)])]
        for condition in false:
            claim = (condition[4:], True) if condition.startswith("not ") else (condition, False)
            require(claim in named, step, f"{condition} is not named")
        most = max(most, len(false))
    return most


def check_table_rows(result, columns):
    """Each fact from a CSV file has the cells of the line that it cites. `columns` names those of each predicate.

    Gives the number of facts checked.
    """
    facts = [step for step in result.steps if step.kind == "fact" and step.file.endswith(".csv")]
    for step in facts:
        with open(step.file, newline="", encoding="utf-8") as file:
            lines = list(csv.reader(file))
        row = dict(zip(lines[0], lines[step.line - 1], strict=True))
        name, _, arguments = step.formula.removesuffix(")").partition("(")
        require(arguments.split(",") == [row[column] for column in columns[name]], step, "the line has other cells")
    return len(facts)
