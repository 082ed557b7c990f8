"""The answers of an interview so far, and the question that they lead to."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from .. import _render as render
from .._errors import InputError, LimitError, place
from .._session import Session
from .._tables.cells import Style
from .._values import Term, Variable, fact_wire, filled, from_text, pattern_wire
from . import replies

if TYPE_CHECKING:
    from .._results import QueryResult, WhyResult

Json = dict[str, Any]

_SAVED = "% Answers saved by a Paribus interview.\n"
_ASIDE_SECONDS = 5


class Question(NamedTuple):
    """`unknown` is as in `missing`, and `text` is in the words of `#pred`. `choices` has Python values."""

    unknown: str
    type: Literal["truth", "choice", "decimal", "integer", "date"]
    text: str
    choices: tuple[Any, ...] = ()


class _Turn(NamedTuple):
    unknown: str
    fact: Term | None  # None for "don't know".
    printed: str
    step: Json  # The reply of Prolog, with this answer and those before it.


class Interview:
    """The answers hold for this interview alone, and the knowledge base is left as it is."""

    def __init__(self, session: Session, values: Json, style: Style = Style()) -> None:  # noqa: B008
        self._session = session
        self._values = values
        self._style = style
        self._turns: list[_Turn] = []
        self._first = self._ask("interview", [], unknowns=[])
        self._kept: dict[str, str] = {}

    @property
    def question(self) -> Question | None:
        """None once the goal is settled, or all that could settle it was skipped."""
        asked = self._step.get("question")
        if asked is None:
            return None
        return Question(asked["unknown"], asked["type"], asked["text"], tuple(one.value for one in self._choices))

    @property
    def result(self) -> QueryResult:
        """The goal's answer as things stand."""
        from .._results import QueryResult, build

        return build(QueryResult, self._standing())

    @property
    def facts(self) -> tuple[Term, ...]:
        """The answers, as `facts=` and `add` take them."""
        return tuple(turn.fact for turn in self._turns if turn.fact)

    @property
    def skipped(self) -> tuple[str, ...]:
        return tuple(turn.unknown for turn in self._turns if not turn.fact)

    def answer(self, value: Any) -> None:
        """Takes a Python value, or text as a person types it. A bad or impossible one raises InputError."""
        self._accept(self._read(value))

    def skip(self) -> None:
        """Leaves the unknown open, and goes on to what else can settle the goal."""
        self._advance(_Turn(self._pending().unknown, None, "", {}))

    def back(self) -> None:
        """Takes back the last answer or skip."""
        if not self._turns:
            raise InputError("there is no answer to take back")
        self._turns.pop()

    def purpose(self) -> str:
        """Why the question is asked."""
        unknown = pattern_wire(_literal(self._pending().unknown))
        try:
            return _purpose(self._aside("purpose", self._turns, unknowns=[unknown], semantics=None))
        except LimitError:
            return "The answer depends on it."

    def why(self) -> WhyResult:
        """The reasons for the goal's answer as things stand."""
        from .._results import WhyResult, build

        return build(WhyResult, {"complete": True, **self._ask("why", self._turns)})

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the answers as facts. If the knowledge base has read the file, what it had there is kept."""
        lines = [f"{turn.printed}.\n" if turn.fact else f"% not known: {turn.unknown}\n" for turn in self._turns]
        self._write(path, lines)

    def __repr__(self) -> str:
        return f"<Interview: {render.count(len(self._turns), 'answer')}, {'asking' if self.question else 'finished'}>"

    def _write(self, path: str | os.PathLike[str], lines: list[str] | None) -> None:
        """Without lines, this only finds out whether the file can be written."""
        name = os.path.expanduser(path)
        if name.lower().endswith(".pl"):
            raise InputError("answers are saved in the syntax of .lp files, so name one of those")
        try:
            real = os.path.realpath(name)
            if real not in self._kept:
                self._kept[real] = self._to_keep(name)
            with open(name, "a" if lines is None else "w", encoding="utf-8") as file:
                file.write("" if lines is None else _SAVED + self._kept[real] + "".join(lines))
        except OSError as error:
            raise InputError(f"cannot write {name}: {error.strerror}") from None
        except ValueError:
            raise InputError(f"cannot write {replies.quoted(name)}: that is no name for a file") from None

    def _to_keep(self, path: str) -> str:
        if not os.path.isfile(path) or not os.path.getsize(path):
            return ""
        with open(path, encoding="utf-8", errors="replace") as file:
            if file.read(len(_SAVED)) != _SAVED:
                raise InputError(f"{path} exists, and has no saved answers; choose another name")
            earlier = [line.rstrip("\n") + "\n" for line in file if not line.startswith("% not known: ")]
        return "".join(earlier) if os.path.realpath(path) in self._session.files() else ""

    @property
    def _step(self) -> Json:
        return self._turns[-1].step if self._turns else self._first

    @property
    def _choices(self) -> list[replies.Value]:
        return replies.choices(self._step.get("question", {}).get("choices", ()))

    @property
    def _printed_facts(self) -> list[str]:
        return [turn.printed for turn in self._turns if turn.fact]

    def _standing(self) -> Json:
        own = ("question", "worded", "asking")
        return {"complete": True, **{key: value for key, value in self._step.items() if key not in own}}

    def _pending(self) -> Question:
        if (question := self.question) is None:
            raise InputError("the interview has no question left")
        return question

    def _read(self, given: Any) -> replies.Value:
        kind = self._pending().type
        if kind == "choice":
            return replies.read_choice(self._choices, given, self._style)
        return replies.read_value(kind, given, self._style)

    def _accept(self, value: replies.Value) -> None:
        question = self._pending()
        literal = _literal(question.unknown)
        if question.type == "truth":
            fact, printed = (literal, question.unknown) if value.value else (-literal, "-" + question.unknown)
        else:
            fact, printed = _with_value(literal, value.value), filled(question.unknown, value.printed)
        self._advance(_Turn(question.unknown, fact, printed, {}))

    def _advance(self, turn: _Turn) -> None:
        turns = [*self._turns, turn]
        skipped = [pattern_wire(_literal(one.unknown)) for one in turns if not one.fact]
        step = self._ask("interview", turns, unknowns=skipped)
        if step["status"] != "consistent":
            raise InputError(f"that cannot be so{self._obstacle(turns)}")
        self._turns.append(turn._replace(step=step))

    def _obstacle(self, turns: list[_Turn]) -> str:
        try:
            steps = self._aside("why", turns, goal=None, where=None)["steps"]
        except (InputError, LimitError):
            steps = []
        blamed = [step for step in steps if step["kind"] == "statement" and ":-" in (step.get("rule") or "")]
        rules = [f"`{step['rule']}` ({place(step.get('file'), step.get('line'))[:-2]})" for step in blamed[:3]]
        return f", by {render.in_a_row(rules)}" if rules else ": it conflicts with the rules and what is known"

    def _aside(self, question: str, turns: list[_Turn], **more: Any) -> Json:
        return self._ask(question, turns, time_limit=self._values.get("time_limit") or _ASIDE_SECONDS, **more)

    def _ask(self, question: str, turns: list[_Turn], **more: Any) -> Json:
        rows = [[line, fact_wire(turn.fact)] for line, turn in enumerate(turns, 1) if turn.fact]
        facts = [*(self._values.get("facts") or ()), *([["values", "<answers>", rows]] if rows else [])]
        return self._session.ask(question, {**self._values, "facts": facts, **more})


def _literal(printed: str) -> Term:
    value = from_text(printed)
    if isinstance(value, str):
        return Term(value)
    return value if isinstance(value, Term) else Term("date", value.year, value.month, value.day)


def _with_value(pattern: Any, value: Any) -> Any:
    if isinstance(pattern, Term):
        return Term(pattern.name, *_with_value(pattern.args, value), negative=pattern.negative)
    if isinstance(pattern, tuple | list):
        return type(pattern)(_with_value(part, value) for part in pattern)
    return value if isinstance(pattern, Variable) else pattern


def _purpose(found: Json) -> str:
    lines = [f"It helps to settle whether {found['goal']}."]
    if way := found.get("way"):
        where = f", where {render.conditions(way['conditions'])}" if way["conditions"] else ""
        lines.append(f"One way to that is: {render.in_a_row(way['settings'])}{where}.")
    if found["rules"]:
        lines.append("These rules use it:" if found["rules"][1:] else "This rule uses it:")
    for one in found["rules"]:
        source = "; ".join(filter(None, [*one["citations"], place(one["file"], one["line"])[:-2]]))
        lines.append(f"  {one['rule']}.{f'  ({source})' if source else ''}")
    return "\n".join(lines)
