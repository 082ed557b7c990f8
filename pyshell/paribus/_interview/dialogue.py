"""`paribus ask`, and `:ask` in the console. It reads a line for each reply, from a terminal or a pipe."""

from __future__ import annotations

import io
import sys
from contextlib import suppress
from typing import Any

from .. import _options as options
from .. import _render as render
from .._commands import for_prolog, prepare_advice
from .._errors import InputError, LimitError, ParibusError
from .._output import Output
from .._session import Session
from .._tables.cells import Style
from . import replies
from .state import Interview, Question

Json = dict[str, Any]

_PHRASES = {
    "skip": "don't know|dont know|do not know|dunno|dk|idk|unknown|not known|not sure|unsure|no idea|skip|pass",
    "why": "why|why do you ask|why do you ask that|why ask|why are you asking",
    "back": "back|go back|undo|previous",
    "stop": "quit|exit|stop|halt|q",
    "help": "help|",
}
_REQUESTS = {phrase: request for request, phrases in _PHRASES.items() for phrase in phrases.split("|")}
_HELP = [
    ("don't know", "leave it open"),
    ("why", "why this is asked"),
    ("back", "take back the last answer"),
    ("save FILE", "write the answers to a file, as facts"),
    ("quit", "stop, and see how things stand"),
]


def ask_command(session: Session, values: Json, out: Output) -> int:
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(encoding="utf-8-sig", errors="replace")
    return Dialogue(session, values, out).hold()


class Dialogue:
    """With --json, standard output has the one object at the end, and the talk goes to standard error."""

    def __init__(self, session: Session, values: Json, out: Output) -> None:
        self._values, self._out = values, out
        self._path: str | None = values.get("save")
        self._stream = sys.stderr if out.as_json else sys.stdout
        self._on_terminal = sys.stdin.isatty()
        prepare_advice(session, values, out)
        out.phase = "reasoning"
        asking = {key: value for key, value in for_prolog(values).items() if key != "deadline"}
        self.interview = Interview(session, asking, Style(values.get("dates"), values.get("decimal_mark")))

    def hold(self) -> int:
        """Returns the exit status."""
        interview = self.interview
        if self._path:
            interview._write(self._path, None)
        self._out.warnings(interview._step)
        if not interview._step["asking"]:
            self._out.notes([{"message": "the program has no #ask, so there is nothing to ask"}])
        if interview.question and self._on_terminal:
            self._say(self._out.paint("faint", "Besides an answer you can type: don't know, why, back, help."))
        try:
            while (question := interview.question) and (reply := self._listen(question)) is not None:
                if not self._heed(reply):
                    break
        except (ParibusError, KeyboardInterrupt) as error:
            return self._out.failure(error, self._record())
        self._conclude()
        return 0

    def _listen(self, question: Question) -> str | None:
        """None at the end of the input."""
        names = [one.shown for one in self.interview._choices]
        wanted = options.alternatives(names) if question.type == "choice" else replies.WANTED[question.type]
        self._say(f"{self._out.paint('strong', question.text)} {self._out.paint('faint', f'({wanted})')}")
        with self._out.waiting():
            reply = self._line()
        if reply is None or not self._on_terminal:
            self._say("" if self._on_terminal else f"> {'(no more input)' if reply is None else _visible(reply)}")
        return reply

    def _line(self) -> str | None:
        if self._on_terminal and self._stream is sys.stdout and sys.stdout.isatty():
            with suppress(ImportError):
                import readline  # noqa: F401  (it gives input() its editing keys)
            try:
                return input("> ")
            except EOFError:
                return None
        if self._on_terminal:
            print("> ", end="", file=self._stream, flush=True)
        line = sys.stdin.readline()
        return line.rstrip("\r\n") if line else None

    def _heed(self, reply: str) -> bool:
        """Whether to go on."""
        interview = self.interview
        request = self._request(reply)
        try:
            if request == "help":
                self._say("Type your answer, or:", *options.help_rows(_HELP, 14))
            elif request == "why":
                self._say(*(part for line in interview.purpose().split("\n") for part in self._fitted(line)))
            elif request == "save":
                self._save_as(reply.strip().partition(" ")[2].strip().strip("\"'"))
            elif request != "stop":
                {"back": interview.back, "skip": interview.skip}.get(request, lambda: self._answer(reply))()
                self._out.warnings(interview._step)
                if self._path:
                    interview.save(self._path)
        except InputError as error:
            complaint = str(error)
            self._say(self._out.paint("bad", complaint[0].upper() + complaint[1:] + "." * (complaint[-1] not in ".?")))
        return request != "stop"

    def _request(self, reply: str) -> str:
        """A choice wins over a request of the same name, which can still be had with a colon before it."""
        if replies.named_choice(self.interview._choices, reply):
            return "answer"
        words = replies.tidied(reply).removeprefix(":").rstrip("? ").removeprefix("i ").removeprefix("i'm ")
        return "save" if words.partition(" ")[0] == "save" else _REQUESTS.get(words, "answer")

    def _answer(self, reply: str) -> None:
        value = self.interview._read(reply)
        if replies.tidied(reply) not in (value.shown.casefold(), "y", "n") and not _is_in_cents(reply, value):
            self._say(self._out.paint("faint", f"Taken as {value.shown}."))
        self.interview._accept(value)

    def _save_as(self, path: str) -> None:
        if not path:
            raise InputError("name the file: save FILE")
        self.interview.save(path)
        self._path = path
        self._say(f"Saved {path}. Further answers will go there too.")

    def _record(self) -> Json:
        interview = self.interview
        pending = {"question": interview._step["question"]} if interview.question else {}
        return {"answers": interview._printed_facts, "skipped": list(interview.skipped), **pending}

    def _conclude(self) -> None:
        out, standing = self._out, self.interview._standing()
        reasons = self._reasons(standing)
        if out.as_json:
            out.write_json({**standing, **(reasons or {}), **self._record()})
            return
        lines = render.answer(out, standing, self._values)
        if reasons:
            from .._reasons import headline, layout

            prose = self._values.get("prose", self.interview._step["worded"])
            if prose and standing.get("answer") == "unknown":
                lines = [headline(reasons, prose=True)]
            lines += layout(out, reasons, self._values | {"prose": prose})
        if self._path and self.interview._turns:
            lines.append(out.paint("faint", f"The answers are in {self._path}."))
        out.write([""] * bool(self.interview._turns or self.interview.question) + lines)
        out.hints(standing)

    def _reasons(self, standing: Json) -> Json | None:
        """An answer that is not settled has none, and one that cannot be explained still stands."""
        if standing.get("missing") or standing["status"] != "consistent":
            return None
        try:
            return self.interview._ask("why", self.interview._turns)
        except (InputError, LimitError) as error:
            self._out.notes([{"message": f"no explanation: {error.message}"}])
            return None

    def _fitted(self, line: str) -> list[str]:
        from textwrap import wrap

        if not self._stream.isatty():
            return [line]
        return wrap(line, self._out.width - 1, subsequent_indent="    ", break_long_words=False, break_on_hyphens=False)

    def _say(self, *lines: str) -> None:
        self._out.write(lines, self._stream)


def _is_in_cents(reply: str, value: replies.Value) -> bool:
    """As 400.10 is. In 6.000 the point may have been meant to set off thousands."""
    return reply.strip() in (f"{value.shown}0", f"{value.shown}.00") and reply.strip()[-3:-2] == "."


def _visible(text: str) -> str:
    return "".join(char if char.isprintable() else " " for char in text)
