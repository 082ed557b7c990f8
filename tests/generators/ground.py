"""Logic programs without variables: normal, disjunctive, abductive, and with assumptions."""

from random import Random

from reference.questions import Question

from .trial import Trial, abductions, queries, rule, some, trial


class Vocabulary:
    """A few atoms, and the parts of rules over them."""

    def __init__(self, rng: Random, least: int = 3, most: int = 6) -> None:
        self.rng = rng
        self.atoms = list("abcdefghijlnopqrstuvwxyz"[: rng.randint(least, most)])
        self.classical_negation = rng.choice([0, 0.15, 0.3])
        self.default_negation = rng.choice([0.15, 0.4, 0.6])

    def literal(self) -> str:
        return ("-" if self.rng.random() < self.classical_negation else "") + self.rng.choice(self.atoms)

    def condition(self) -> str:
        return ("not " if self.rng.random() < self.default_negation else "") + self.literal()

    def body(self, least: int = 0) -> list[str]:
        return [self.condition() for _ in range(max(least, self.rng.choice([0, 1, 1, 1, 2, 2, 2, 3])))]

    def rule(self) -> str:
        return rule(self.literal(), self.body())

    def disjunction(self) -> str:
        return rule(" | ".join(some(self.rng, 2, 3, self.literal)), self.body()[:2] * self.rng.randint(0, 1))

    def constraint(self) -> str:
        return rule("", self.body(least=self.rng.randint(1, 2)))

    def loop(self, size: int, sign: str) -> list[str]:
        members = self.rng.sample(self.atoms, min(size, len(self.atoms)))
        links = zip(members, members[1:] + members[:1], strict=True)
        return [rule(head, [sign + other, *self.body()[: self.rng.random() < 0.3]]) for head, other in links]

    def normal_program(self, constraints: bool = True) -> list[str]:
        rng, scale = self.rng, 1 + len(self.atoms) // 5
        statements = some(rng, 1, len(self.atoms), self.rule)
        for size, sign, chance in ((2, "not ", 0.8), (rng.choice([1, 3]), "not ", 0.15), (rng.randint(1, 3), "", 0.4)):
            for _ in range(scale):
                statements += self.loop(size, sign) if rng.random() < chance else []
        return statements + (some(rng, 1, 2, self.constraint) if constraints and rng.random() < 0.4 else [])

    def goal(self) -> str:
        first, second, third = self.condition(), self.condition(), self.condition()
        compound = [f"{first}, {second}", f"{first} | {second}", f"{first} & ({second} | {third})"]
        return self.rng.choice([self.literal(), self.literal(), first, self.rng.choice(compound)])

    def questions(self) -> list[Question]:
        return [Question("models"), *queries(some(self.rng, 3, 3, self.goal))]

    def abducibles(self) -> list[str]:
        return some(self.rng, 1, 4, lambda: f"#abducible {self.literal()}.")

    def assumptions(self, levels: int, most: int = 4) -> list[str]:
        makers = [self.rule] * 4 + [lambda: f"{self.literal()}."] * 3 + [self.constraint, self.disjunction]
        assumed = dict.fromkeys(some(self.rng, min(2, most), most, lambda: self.rng.choice(makers)()))
        return [assume(self.rng, statement, levels) for statement in assumed]

    def weak_constraint(self) -> str:
        rng = self.rng
        label = f"{rng.choice([-1, 1, 1, 2])}@{rng.randint(0, 1)},{rng.randint(1, 2)}"
        return f":~ {', '.join(self.body(least=1)[:2])}. [{label}]"


def assume(rng: Random, statement: str, levels: int) -> str:
    level = rng.randrange(levels)
    return f"#assume{f'@{level}' if level else ''} {statement}"


def normal_program(rng: Random) -> Trial:
    words = Vocabulary(rng)
    return trial(rng, words.normal_program(), words.questions())


def large_program(rng: Random) -> Trial:
    """Too large for the reference, and large enough for the solver to learn and backjump."""
    words = Vocabulary(rng, 12, 22)
    words.classical_negation /= 3
    choices = [f"{{ {atom} }}." for atom in rng.sample(words.atoms, 5)]
    rules = [rule(words.literal(), words.body(least=2)) for _ in range(2 * len(words.atoms))]
    loops = [*words.loop(4, ""), *words.loop(3, ""), *words.loop(2, "not "), *some(rng, 0, 3, words.disjunction)]
    return trial(rng, choices + rules + loops + some(rng, 0, 2, words.constraint), words.questions())


def disjunctive_program(rng: Random) -> Trial:
    words = Vocabulary(rng)
    head_cycle = words.loop(rng.randint(2, 3), "")
    others = some(rng, 0, 3, words.rule) + some(rng, 0, 1, words.constraint)
    return trial(rng, some(rng, 1, 3, words.disjunction) + head_cycle + others, words.questions())


def abductive_program(rng: Random) -> Trial:
    words = Vocabulary(rng, 4, 6)
    questions = [*words.questions()[:3], *abductions(rng, words.goal), Question("abduce", words.literal())]
    return trial(rng, words.normal_program() + words.abducibles(), questions)


def knowledge_system(rng: Random, levels: int = 1) -> Trial:
    words = Vocabulary(rng, 3, 5)
    words.classical_negation = rng.choice([0, 0.3, 0.45])
    background = words.normal_program()[: rng.randint(1, 6)] + some(rng, 0, 2, words.constraint)
    rivals = some(rng, 2, 3, words.literal)
    clash = [rule("", rivals), *(assume(rng, f"{rival}.", levels) for rival in dict.fromkeys(rivals))]
    hypotheses = clash + words.assumptions(levels, most=2) if rng.random() < 0.4 else words.assumptions(levels)
    hypotheses += words.abducibles()[: rng.random() < 0.3]
    return trial(rng, background + hypotheses, words.questions()[:5] + abductions(rng, words.goal))


def prioritised_system(rng: Random) -> Trial:
    return knowledge_system(rng, levels=3)


def optimising_system(rng: Random) -> Trial:
    """Weak constraints over abducibles or assumptions."""
    words = Vocabulary(rng, 3, 5)
    hypotheses = words.abducibles() if rng.random() < 0.5 else words.assumptions(2, most=3)
    statements = words.normal_program() + hypotheses + some(rng, 1, 3, words.weak_constraint)
    return trial(rng, statements, words.questions()[:5] + abductions(rng, words.goal))
