"""Default theories: Reiter's, general ones with nested rules, and programs for the three-valued semantics."""

from random import Random

from reference.questions import Question

from .ground import Vocabulary, assume
from .trial import Trial, abductions, queries, rule, some, trial
from .variables import SafeRules, UnsafeRules


class Formulas(Vocabulary):
    def __init__(self, rng: Random, least: int = 3, most: int = 5) -> None:
        super().__init__(rng, least, most)
        self.classical_negation = rng.choice([0.2, 0.4])
        self.compound = rng.choice([0.2, 0.5])

    def fact(self, depth: int = 2) -> str:
        rng = self.rng
        if depth == 0 or rng.random() > self.compound:
            return self.literal()
        connective = rng.choice(["\\/", "\\/", "/\\", "/\\", "->", "->", "<->"])
        return f"{rng.choice(['', '', '', '-'])}({self.fact(depth - 1)} {connective} {self.fact(depth - 1)})"

    def nested(self, depth: int = 2) -> str:
        rng = self.rng
        if depth == 0 or rng.random() < 0.25:
            return self.fact(1)
        connective = rng.choice(["not", "not", "not", "&", "&", "|", "|", "=>", "=>", "=>", "<=>"])
        if connective == "not":
            return f"not {self.nested(depth - 1)}"
        return f"({self.nested(depth - 1)} {connective} {self.nested(depth - 1)})"

    def default(self, consequents: int = 1) -> str:
        rng = self.rng
        consequent = [self.fact() for _ in range(consequents)]
        justifications = consequent[:1] if rng.random() < 0.5 else some(rng, 0, 2, self.fact)
        prerequisite = rng.choice(["", self.fact() + " "])
        return f"#default {prerequisite}: {', '.join(justifications)} / {' | '.join(consequent)}."

    def reiter_theory(self) -> list[str]:
        one, other = self.fact(), self.fact()
        conflicts = [
            [f"#default : {one} / {one}.", f"#default : -({one}) / -({one})."],
            [f"#default : -({one}) / {other}.", f"#default : -({other}) / {one}."],
            [],
        ]
        facts = some(self.rng, 0, 2, lambda: f"{self.fact()}.")
        return facts + self.rng.choice(conflicts) + some(self.rng, 1, 4, self.default)

    def goal(self) -> str:
        return self.rng.choice([self.fact(), self.fact(), self.nested(1), f"-({self.nested()})", super().goal()])


def in_one_large_theory(statements: list[str]) -> str:
    """With a tautology that joins the atoms to a dozen others, so that their entailments are checked lazily."""
    letters = [*"abcdefgxy", *(f"idle{n}" for n in range(12))]
    return "\n".join([*statements, " \\/ ".join(["-idle", "idle", *(f"({x} <-> idle)" for x in letters)]) + "."])


def reiter_theory(rng: Random) -> Trial:
    words = Formulas(rng)
    return trial(rng, words.reiter_theory(), words.questions())


def general_theory(rng: Random) -> Trial:
    words = Formulas(rng)

    def statement() -> str:
        return rng.choice(
            [
                f"{words.nested()}.",
                f"{words.nested()} => {words.nested(1)}.",
                rule(words.nested(1), some(rng, 1, 2, words.nested)),
                words.default(rng.randint(1, 2)),
                f"{words.fact()} | {words.fact()}.",
            ]
        )

    return trial(rng, some(rng, 2, 4, statement), words.questions())


def nested_program(rng: Random) -> Trial:
    """Ferraris's programs: any nesting, but only literals as facts."""
    words = Formulas(rng)
    words.compound, words.classical_negation = 0, rng.choice([0, 0.2])
    return trial(rng, some(rng, 1, 4, lambda: f"{words.nested(3)}."), words.questions())


def theory_with_hypotheses(rng: Random) -> Trial:
    words = Formulas(rng, 3, 4)
    doubtful = some(rng, 0, 3, lambda: rng.choice([words.default(), f"{words.fact()}."]))
    assumed = [assume(rng, statement, 2) for statement in dict.fromkeys(doubtful)]
    statements = words.reiter_theory()[:4] + assumed + words.abducibles()[: 3 - len(assumed)]
    return trial(rng, statements, words.questions()[:5] + abductions(rng, words.goal))


def theory_with_variables(rng: Random) -> Trial:
    rules = UnsafeRules(rng, wide=False)

    def fact() -> str:
        connective = rng.choice(["\\/", "/\\", "->"])
        return rng.choice([rules.literal(), f"({rules.literal()} {connective} {rules.literal()})"])

    def statement() -> str:
        normal = fact()
        guard = rng.choice(["d(X)", fact()])
        return rng.choice([f"#default {guard} : {normal} / {normal}.", f"{guard} => {normal}.", rules.rule()])

    return trial(rng, rules.facts() + some(rng, 2, 4, statement), rules.questions())


def three_valued_questions(goals: list[str]) -> list[Question]:
    listings = [Question("models", semantics=semantics) for semantics in ("wf", "alternating", "classes")]
    return listings + queries(goals, "wf") + queries(goals, "alternating")


def three_valued_program(rng: Random) -> Trial:
    """Only atoms and `not`, as in Yuan and You's section 5."""
    words = Vocabulary(rng, 3, 7)
    words.classical_negation = 0
    statements = words.normal_program(constraints=False) + words.loop(rng.choice([1, 3]), "not ")
    return trial(rng, statements, three_valued_questions([words.goal(), words.goal()]))


def three_valued_extended_program(rng: Random) -> Trial:
    words = Vocabulary(rng, 3, 5)
    words.classical_negation = rng.choice([0, 0.2, 0.35])
    statements = words.normal_program() + words.loop(rng.choice([1, 2, 3]), "not ")
    return trial(rng, statements, three_valued_questions([words.goal(), words.goal()]))


def three_valued_theory(rng: Random) -> Trial:
    words = Formulas(rng, 3, 4)
    statements = words.reiter_theory() + words.loop(rng.randint(1, 2), "not ")[: rng.randint(0, 2)]
    return trial(rng, statements, three_valued_questions([words.fact(), words.literal()]))


def three_valued_program_with_variables(rng: Random) -> Trial:
    rules = UnsafeRules(rng, wide=False)
    rules.classical_negation = rng.choice([0, 0, 0.2])
    goals = [rules.ground_goal(), rules.literal()]
    return trial(rng, rules.facts() + some(rng, 2, 5, rules.rule), three_valued_questions(goals))


def three_valued_safe_program(rng: Random) -> Trial:
    """With a game or an argumentation framework on the edges."""
    rules = SafeRules(rng)
    rules.classical_negation = 0
    edges = some(rng, 2, 6, lambda: f"e({rng.randint(1, 5)},{rng.randint(1, 5)}).")
    game = ["p(X) :- e(X,Y), not p(Y)."]
    framework = ["q(X) :- e(X,_), not s(X).", "s(X) :- e(Y,X), q(Y)."]
    statements = rules.program() + edges + rng.choice([game, framework])
    goals = [rules.ground_goal(), f"{rng.choice('pqs')}({rng.randint(1, 5)})", rules.open_goal()]
    return trial(rng, statements, three_valued_questions(goals))


def three_valued_large_program(rng: Random) -> Trial:
    words = Vocabulary(rng, 10, 18)
    words.classical_negation, words.default_negation = 0, 0.7
    return trial(rng, words.normal_program(), three_valued_questions([words.goal(), words.goal()]))
