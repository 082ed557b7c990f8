"""The well-founded and alternating semantics of larger programs, through clingo.

Each rule is stated twice: for the lower set with `not` read in the upper one, and the other way round. The answer
sets of the result are the pairs (T(I), I) in which I is an alternating fixpoint.
"""

from functools import cached_property

from reference.alternating import Pair, judge_pairs
from reference.questions import Answer, Question, answer_query
from reference.reader import read_goal
from reference.tree import OutOfScopeError

from oracles.peer import AnswerSet, Clingo, answer_sets, terms_in


def sided(statement: str, here: str, there: str) -> str:
    def condition(part: str) -> str:
        if part.startswith("not "):
            return f"not {there}({part[4:]})"
        return part if " " in part else f"{here}({part})"

    head, _, body = (part.strip() for part in statement.removesuffix(".").partition(":-"))
    conditions = ", ".join(map(condition, body.split(", "))) if body else "#true"
    return f"{here}({head or 'violated'}) :- {conditions}."


def side(model: AnswerSet, name: str) -> AnswerSet:
    inside = frozenset(literal[len(name) + 1 : -1] for literal in model.literals if literal.startswith(name))
    return AnswerSet(inside, [], [])


class ClingoPairs:
    """For safe normal programs without classical negation, one statement a line. Only comparisons hold spaces."""

    def __init__(self, source: str) -> None:
        self.source = source
        lines = source.splitlines()
        doubled = [sided(line, "lower", "upper") for line in lines]
        doubled += [sided(line, "upper", "lower") for line in lines if not line.startswith(":-")]
        doubled.append(":- lower(A), not upper(A), A != violated.")
        self.pairs = [Pair(side(m, "lower"), side(m, "upper")) for m in answer_sets("\n".join(doubled), most=800)]

    @cached_property
    def status_without_model(self) -> str:
        return "contradictory" if Clingo(self.source).status == "contradictory" else "incoherent"

    def under(self, semantics: str | None) -> list[Pair]:
        if semantics == "wf":
            pairs = [max(self.pairs, key=lambda pair: len(pair.upper.literals))]
        elif semantics == "alternating":
            uppers = [pair.upper.literals for pair in self.pairs]
            pairs = [pair for pair in self.pairs if not any(upper < pair.upper.literals for upper in uppers)]
        else:
            raise OutOfScopeError(f"the semantics {semantics}")
        return [pair for pair in pairs if "violated" not in pair.lower.literals]

    def answer(self, question: Question) -> Answer:
        pairs = self.under(question.semantics)
        status = {"status": "consistent" if pairs else self.status_without_model}
        if question.command == "models":
            sets = [(pair.lower.literals, pair.upper.literals - pair.lower.literals) for pair in pairs]
            return status | {"models": [{"literals": list(true), "undefined": list(rest)} for true, rest in sets]}
        terms = terms_in(read_goal(question.subject), [pair.upper for pair in pairs])
        return status | answer_query(question, judge_pairs(pairs), terms)
