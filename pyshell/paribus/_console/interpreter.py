"""The console's state and commands. It knows nothing of terminals."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from .. import _options as options
from .. import _render as render
from .._commands import COMMANDS, Command, ask, for_loading, for_prolog, open_listing, prepare_advice, show_all
from .._errors import InputError, SeenWarnings
from .._listing import Listing
from .._options import Option
from .._output import Output
from .._session import Session, proof_request
from .entries import masked, split_command, split_options
from .workspace import Change, Workspace

Json = dict[str, Any]

_ROWS_A_PAGE = 20
_QUOTES = "'\" "
_STATEMENT = re.compile(r":-|:~|^#(?!exists|forall|true|false|count|sum|min\b|max\b)")
# These win where the start of a name would fit several commands.
_SHORT_NAMES = {"?": "help", "q": "quit", "exit": "quit", "c": "check", "s": "set", "w": "why"}
_PROLOG_HABITS = {
    **dict.fromkeys(("assert", "asserta", "assertz"), ":add"),
    **dict.fromkeys(("retract", "retractall"), ":remove"),
    **dict.fromkeys(("consult", "ensure_loaded", "load_files"), ":load"),
    "listing": ":list",
    "make": ":reload",
}
_SHARED = (*options.WARNINGS, *options.RESOURCES)
_OF_TABLES = (options.DATES, options.DECIMAL_MARK)
_OF_QUESTIONS = (options.QUERY_MODE, options.QUERY_SEMANTICS, options.PROSE)
_SETTINGS = {option.key: option for option in (*_OF_QUESTIONS, *_OF_TABLES, *_SHARED)}
SETTINGS = {key.replace("_", "-"): option for key, option in _SETTINGS.items()}
for _switch in (options.STRICT, options.PROSE):
    SETTINGS[_switch.key] = _switch._replace(value="on|off", convert=lambda word: word == "on")


class Interpreter:
    def __init__(self, out: Output, values: Json, *, interactive: bool) -> None:
        self.out = out
        self.interactive = interactive
        self.workspace = Workspace(dict(values.get("constants", ())))
        self.settings = {key: value for key, value in values.items() if key in _SETTINGS}
        self.supposed: list[str] = []  # The facts of :with.
        self.unloaded: list[str] = []  # The files of a load that failed, for :reload to try again.
        self.predicates: list[tuple[str, int]] = []
        self.finished = False
        self.more: Callable[[bool], int] | None = None  # Shows the next page, or given True all the rest.
        self.last_question: Json = {}  # What :why explains by default.
        self.last_abduction: tuple[str, list[Json]] = ("", [])  # The goal, and the explanations listed so far.
        out.why_command, out.lint_command = ":why", ":lint"

    @property
    def session(self) -> Session:
        return self.workspace.session

    def enter(self, entry: str) -> int:
        """Carries out one entry, and returns the exit status that it deserves."""
        return self.attempt(lambda: self._interpret(entry))

    def attempt(self, work: Callable[[], int | None]) -> int:
        with self.out.working():
            return self.out.reporting(lambda: work() or 0)

    def _interpret(self, entry: str) -> int | None:
        self.out.phase = ""
        name, text = split_command(entry)
        if name is not None:
            return find_action(name).perform(self, text)
        code = masked(text).strip()
        if not code:
            return 0
        if code == ";":
            return self.show_more(rest=False)
        if _STATEMENT.search(code):
            raise InputError("that is a statement, and the prompt takes goals; put :add before it to add it")
        meant = {"halt": "quit", "exit": "quit", "quit": "quit", "help": "help"}.get(code.rstrip("."))
        if meant and (code.rstrip("."), 0) not in self.session.predicates():
            return ACTIONS[meant].perform(self, "")
        self._refuse_prolog_habit(text.removeprefix("?-").strip().removesuffix("."))
        return _question(COMMANDS["query"], self, text)

    def _refuse_prolog_habit(self, goal: str) -> None:
        if re.fullmatch(r"\[[^\[\]]+\]", goal):
            raise InputError(f"to load a file, type :load {goal[1:-1].strip(_QUOTES)}")
        match = re.fullmatch(r"(\w+)(?:\((.*)\))?", goal, re.DOTALL)
        if match and match[1] in _PROLOG_HABITS and match[1] not in dict(self.session.predicates()):
            command, inner = _PROLOG_HABITS[match[1]], (match[2] or "").strip()
            inner = inner[1:-1] if inner.startswith("(") and inner.endswith(")") else inner
            inner = inner.strip(_QUOTES) if command == ":load" else inner + "." * (command in (":add", ":remove"))
            raise InputError(f"a goal changes nothing here; type {command} {inner}".strip())

    def start(self, files: list[str], tables: list[str]) -> None:
        if files:
            self.load(files)
        if tables:
            self.load_tables(tables)

    def load(self, files: list[str]) -> None:
        self.unloaded = files
        self.apply("reading", Change("load", tuple(files)))
        self.unloaded = []
        self.confirm(f"Loaded {', '.join(files)}.")

    def load_tables(self, tables: list[str]) -> None:
        self.apply("reading", Change("data", tuple(tables)))
        self.confirm(f"Loaded {', '.join(tables)}.")

    def apply(self, phase: str, change: Change) -> None:
        self.change(phase, partial(self.workspace.apply, change))

    def change(self, phase: str, act: Callable[[Json], list[Json]]) -> None:
        self.out.phase, self.more = phase, None
        of_tables = {option.key: self.settings[option.key] for option in _OF_TABLES if option.key in self.settings}
        self.out.notes(act(for_loading(self.settings) | of_tables))
        if self.interactive:
            self.predicates = self.session.predicates()
        if self.pages and phase == "reading":
            self.out.seen_warnings = SeenWarnings()
            self.out.warnings(self.session.ask("lint", {"no_warn": self.settings.get("no_warn")}))

    def confirm(self, message: str) -> None:
        if self.interactive:
            self.out.write([self.out.paint("faint", message)])

    @property
    def pages(self) -> bool:
        return self.interactive and not self.out.as_json

    def show(self, listing: Listing, limit: int | None) -> int:
        """Shows a page of a stream on a terminal, and elsewhere all of it."""
        if not self.pages:
            return show_all(listing, limit, self.out)
        self.more = None
        listing.advance(limit if limit is not None else listing.kind.page)
        if listing.stream.exhausted:
            return listing.finish()
        self.more = lambda rest: self.show(listing, 0 if rest else limit)
        self.confirm("There are more: type ; for the next, or :all for the rest.")
        return 0

    def show_more(self, rest: bool) -> int:
        if self.more is None:
            self.confirm("There are no further results.")
            return 0
        return self.more(rest)

    def show_rows(self, rows: list[str], rest: bool = False) -> int:
        shown = len(rows) if rest or len(rows) <= _ROWS_A_PAGE + 2 else _ROWS_A_PAGE
        self.more = partial(self.show_rows, rows[shown:]) if rows[shown:] else None
        self.out.write(rows[:shown])
        if self.more:
            self.confirm(f"There are {len(rows) - shown:,} more: type ; for the next, or :all for the rest.")
        return 0


class Action(NamedTuple):
    name: str
    argument: str
    summary: str
    perform: Callable[[Interpreter, str], int | None]
    options: tuple[Option, ...] = ()

    @property
    def usage(self) -> str:
        return f":{self.name} {self.argument}".strip()


ACTIONS: dict[str, Action] = {}
Perform = Callable[[Interpreter, str], int | None]


def action(name: str, argument: str, summary: str) -> Callable[[Perform], Perform]:
    """Registers a command, with its help."""

    def register(perform: Perform) -> Perform:
        ACTIONS[name] = Action(name, argument, summary, perform)
        return perform

    return register


def find_action(name: str) -> Action:
    """The command with this name, or the only one that starts so."""
    name = _SHORT_NAMES.get(name, name)
    candidates = [name] if name in ACTIONS else [full for full in ACTIONS if full.startswith(name)]
    if len(candidates) == 1:
        return ACTIONS[candidates[0]]
    if candidates:
        raise InputError(f":{name} could be {options.alternatives([':' + full for full in candidates])}")
    hint = options.suggestion(":" + name, [":" + full for full in ACTIONS]) or "; :help lists the commands"
    raise InputError(f"there is no command :{name}{hint}")


def _question(command: Command, console: Interpreter, text: str) -> int:
    accepted = [*command.options, *_SHARED, *(options.TABLES if command.name == "decide" else ())]
    text, given = split_options(text, accepted, ":" + command.name)
    # A setting applies where its option means the same; the mode of a query is not that of abduction.
    values = {key: value for key, value in console.settings.items() if _applies(_SETTINGS[key], accepted)} | given
    if console.supposed:
        values["facts"] = [*console.supposed, *given.get("facts", ())]
    if command.name == "decide" and console.workspace.named("data"):
        values.setdefault("data", console.workspace.named("data"))
    if command.name == "why" and re.fullmatch(r"[0-9]*\.?", text):
        values = values | _recalled(console, text.rstrip(".")) | given
    elif command.argument:
        if not text and command.argument is not options.SET:
            raise InputError(f"something is missing: {ACTIONS[command.name].usage}")
        text = text.removeprefix("?-").strip()
        values[command.argument.key] = command.argument.read(text.rstrip(".") if command.argument.choices else text)
    elif text.strip("."):
        raise InputError(f":{command.name} takes only options, not `{text}`; see :help {command.name}")
    out, console.more = console.out, None
    if command.name not in ("why", "lint"):
        kept = ("semantics", "facts", "vary", *(("goal", "mode") if command.name == "query" else ()))
        console.last_question = {key: values[key] for key in kept if values.get(key, "classes") != "classes"}
    if command.name == "ask":
        return _interview(console, values)
    if command.lines is None and command.name != "decide":
        listing = open_listing(command.name, console.session, values, out)
        if command.name == "abduce":
            console.last_abduction = (values["goal"], listing.explanations)
            console.last_question = console.last_question | {"explanation": 1, "goal": values["goal"]}
        return console.show(listing, values.get("limit"))
    if command.name != "query" or out.as_json:
        return ask(command, console.session, values, out)
    prepare_advice(console.session, values, out)
    out.phase = "reasoning"
    result = console.session.ask("query", for_prolog(values))
    out.warnings(result)
    console.show_rows(render.answer(out, result, values), rest=not console.pages)
    out.hints(result)
    if console.interactive and _looks_like_a_fact(text, result):
        console.confirm(f"That asked whether it holds. To add it as a fact, type :add {text}")
    elif result.get("hints") and _looks_like_a_fact(text, result):
        out.remark("hint", f"to add it as a fact, type :add {text}")
    return 0


def _interview(console: Interpreter, values: Json) -> int:
    from .._interview.dialogue import Dialogue

    dialogue = Dialogue(console.session, values, console.out)
    try:
        return dialogue.hold()
    finally:
        facts = dialogue.interview._printed_facts
        console.last_question |= {"goal": values["goal"], "facts": [*values.get("facts", ()), *facts]}
        if facts:
            console.confirm(f"The answers were for this question alone. To go on with them: :with {', '.join(facts)}")


def _looks_like_a_fact(text: str, result: Json) -> bool:
    """One ground literal with its full stop, of which nothing is known."""
    plain = re.fullmatch(r"-?\w+(\([^()]*(\([^()]*\)[^()]*)*\))?\.", masked(text))
    has_blank = re.search(r"\b_\b", masked(text))
    return bool(plain and not has_blank) and (result.get("answer"), result.get("holds_in")) == ("unknown", "none")


def _recalled(console: Interpreter, number: str) -> Json:
    """The goal and options for :why, given nothing or the number of an explanation."""
    goal, explanations = console.last_abduction
    if not number and "explanation" not in console.last_question:
        return console.last_question
    facts = {key: console.last_question.get(key) for key in ("facts", "vary")}
    if not number and not explanations:
        return {**facts, "goal": goal, "mode": "brave", "semantics": "stable"}
    if not 1 <= int(number or 1) <= len(explanations):
        raise InputError(f"there is no explanation {number} to open; :abduce lists them")
    chosen = explanations[int(number or 1) - 1]
    return facts | proof_request(goal, chosen)


def _applies(setting: Option, accepted: list[Option]) -> bool:
    return setting in accepted or setting is options.QUERY_SEMANTICS and options.MODEL_SEMANTICS in accepted


def _register_question(command: Command) -> None:
    argument = command.argument.value.strip("'") if command.argument else ""
    argument = f"[{argument} | N]" if command.optional else argument
    perform = partial(_question, command)
    ACTIONS[command.name] = Action(command.name, argument, command.summary, perform, command.options)


for _command in COMMANDS.values():
    _register_question(_command)


@action("more", "", "show further results; so does ; by itself")
def _more(console: Interpreter, text: str) -> int:
    return console.show_more(rest=False)


@action("all", "", "show all the remaining results")
def _all(console: Interpreter, text: str) -> int:
    return console.show_more(rest=True)


@action("list", "[NAME]", "list the statements, or those that mention a predicate")
def _list(console: Interpreter, text: str) -> int:
    name = text.rstrip(".").lstrip("-").partition("/")[0].partition("(")[0].strip()
    return console.show(open_listing("list", console.session, {"name": name}, console.out), None)


@action("set", "[NAME VALUE]", "show the settings, or change one; the value `default` resets it")
def _set(console: Interpreter, text: str) -> None:
    words = text.removesuffix(".").replace("=", " ").split()
    if not words:
        rows = [(f"{name} {_shown(console.settings.get(one.key))}", _about(one)) for name, one in SETTINGS.items()]
        console.out.write(options.help_rows(rows))
        return
    name = words[0].lstrip("-").replace("_", "-")
    if name not in SETTINGS:
        raise InputError(f"there is no setting {name}{options.suggestion(name, SETTINGS) or '; :set lists them'}")
    option = SETTINGS[name]
    if len(words) < 2 or len(words) > 2 and not option.repeats:
        raise InputError(f"give one value: :set {name} {option.value}")
    if words[1] == "default":
        console.settings.pop(option.key, None)
    elif option.repeats:
        console.settings[option.key] = [option.read(word.rstrip(",")) for word in words[1:]]
    else:
        console.settings[option.key] = option.read(words[1])


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    return " ".join(value) if isinstance(value, list) else "default" if value is None else str(value)


def _about(setting: Option) -> str:
    return f"{setting.value}: {setting.help}" if setting.choices else setting.help


@action("help", "[COMMAND]", "show this help, or a command's options")
def _help(console: Interpreter, text: str) -> None:
    if text.strip("."):
        one = find_action(text.strip(":."))
        shared = _SHARED if one.name in COMMANDS else ()
        console.out.write([f"{one.usage}    {one.summary}", *options.option_help([*one.options, *shared])])
        return
    console.out.write(
        [
            "Type a goal, such as `flies(polly).` or `bird(X), not flies(X).`, or a command:",
            "",
            *options.help_rows(((one.usage, one.summary) for one in ACTIONS.values()), 22),
            "",
            "Questions take the command line's options, as in `:models -n 2 --semantics wf`.",
            "Tab completes. Alt-Enter starts a new line. Ctrl-C stops a question. Ctrl-D leaves.",
        ]
    )


@action("quit", "", "leave the console")
def _quit(console: Interpreter, text: str) -> None:
    console.finished = True
