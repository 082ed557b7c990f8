"""The questions of the command line. The console offers each as `:name`."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import Any, NamedTuple

from . import _options as options
from . import _render as render
from ._errors import InputError, LimitError, ParibusError, place
from ._listing import Listing
from ._options import Option
from ._output import Output
from ._session import Session

Json = dict[str, Any]

_QUICK_SECONDS = 2
_FOR_PYTHON = ("limit", "json", "constants", "depth", "html", "prose", "save", "data", "dates", "decimal_mark")


class Command(NamedTuple):
    name: str  # Also the name of the question in doors/bridge.pl.
    summary: str
    argument: Option | None  # In the console, this is the rest of the line.
    options: tuple[Option, ...]
    lines: Callable[[Output, Json, Json], list[str]] | None = None  # None for a stream: see _listing.KINDS.
    optional: bool = False  # Whether the argument may be left out.


def _warning_lines(out: Output, result: Json, values: Json) -> list[str]:
    return [
        f"{place(one['file'], one['line'], one['column'])}{out.paint('doubt', 'warning:')} "
        f"{one['message']} [{one['kind']}]"
        for one in result["warnings"]
    ] or ["No warnings."]


def _why_lines(out: Output, result: Json, values: Json) -> list[str]:
    from ._reasons import lines

    return lines(out, result, values)


_EVERY_QUESTION = (options.WITH,)
_QUERY_OPTIONS = (options.QUERY_MODE, options.QUERY_SEMANTICS)
_MODELS_OPTIONS = (options.LIMIT, options.MODEL_SEMANTICS, options.BELIEF_SETS, options.PROJECT, options.VARY)
_ABDUCE_OPTIONS = (options.ABDUCE_MODE, options.MINIMAL, options.LIMIT, options.VARY)
_WHY_OPTIONS = (*_QUERY_OPTIONS, options.GIVEN, options.DEPTH, options.PROSE, options.HTML, options.VARY)
_ASK_OPTIONS = (options.SAVE, options.QUERY_SEMANTICS, options.DEPTH, options.PROSE)
_DECIDE_OPTIONS = (options.BY, options.OUTPUT, options.WHY, options.AGAINST, options.JOBS, options.SCHEDULER)
_QUERY_SUMMARY = "does the goal hold, or for which values?"
_WHY_SUMMARY = "explain the answer, or why there is no model"

COMMANDS = {
    command.name: command._replace(options=(*command.options, *_EVERY_QUESTION))
    for command in (
        Command("run", "answer each `?-` and check each `#expect`", None, _QUERY_OPTIONS),
        Command("query", _QUERY_SUMMARY, options.GOAL, (*_QUERY_OPTIONS, options.VARY), render.answer),
        Command("models", "list the models", None, _MODELS_OPTIONS),
        Command("abduce", "which hypotheses would explain the goal?", options.GOAL, _ABDUCE_OPTIONS),
        Command("check", "do these formulas generate a model?", options.SET, (options.VARY,), render.verdict),
        Command("why", _WHY_SUMMARY, options.GOAL, _WHY_OPTIONS, _why_lines, optional=True),
        Command("ask", "ask for what is missing until the goal is settled", options.GOAL, _ASK_OPTIONS),
        Command("decide", "answer for each case in some tables", options.GOAL, (*_DECIDE_OPTIONS, *_QUERY_OPTIONS)),
        Command("translate", "print the program in another language", options.TO, (), render.program),
        Command("trace", "show Satoh and Iwayama's procedure, step by step", None, (options.LIMIT,)),
        Command("lint", "list the likely mistakes in the program", None, (), _warning_lines),
    )
}


def ask(command: Command, session: Session, values: Json, out: Output) -> int:
    """Asks a question, shows all of its result, and returns the exit status."""
    if command.name == "decide":
        from ._decide.command import decide_command

        return decide_command(session, values, out)
    if command.name == "ask":
        from ._interview.dialogue import ask_command

        return ask_command(session, values, out)
    if command.lines is None:
        return show_all(open_listing(command.name, session, values, out), values.get("limit"), out)
    prepare_advice(session, values, out)
    out.phase = "reasoning"
    result = session.ask(command.name, for_prolog(values))
    if "html" in values:
        _write_page(result, values)
    linting = command.name == "lint"
    if not linting:
        out.warnings(result)
    if out.as_json:
        status = {} if linting or "status" in result else {"status": _status_if_quick(session, values)}
        out.write_json({"complete": True, **status, **result})
    else:
        out.write(command.lines(out, result, values))
        out.hints(result)
    return 1 if linting and result["warnings"] else 0


def _write_page(result: Json, values: Json) -> None:
    from ._reasons import html

    text = html(result, values.get("goal"), bool(values.get("prose")))
    try:
        with open(os.path.expanduser(values["html"]), "w", encoding="utf-8") as file:
            file.write(text)
    except OSError as error:
        raise InputError(f"cannot write {values['html']}: {error.strerror}") from None


def prepare_advice(session: Session, values: Json, out: Output) -> None:
    """Lets the output find out, should there be no model, whether another semantics would help."""

    def has_model_under(semantics: str) -> bool:
        try:
            return _status_if_quick(session, values, semantics) == "consistent"
        except InputError:
            return False

    out.has_model_under = has_model_under


def _status_if_quick(session: Session, values: Json, semantics: str = "stable") -> str | None:
    """For an aside. A translation, say, needs no solving, and is often wanted because the solving is hard."""
    shared = (*options.RESOURCES, *_EVERY_QUESTION, options.VARY)
    kept = {option.key: values[option.key] for option in shared if option.key in values}
    question = {**kept, "goal": "#true", "semantics": semantics, "time_limit": _QUICK_SECONDS}
    try:
        status: str = session.ask("query", question)["status"]
    except LimitError:
        return None
    return status


def open_listing(question: str, session: Session, values: Json, out: Output) -> Listing:
    prepare_advice(session, values, out)
    out.phase = "grounding"
    return Listing(session.open(question, for_prolog(values)), out, values)


def show_all(listing: Listing, limit: int | None, out: Output) -> int:
    try:
        listing.advance(limit)
    except (ParibusError, KeyboardInterrupt) as error:
        return out.failure(error, listing.as_json())
    finally:
        listing.stream.close()
    return listing.finish()


def for_prolog(values: Json) -> Json:
    """The values without those that Python acts on."""
    return {key: value for key, value in values.items() if key not in _FOR_PYTHON}


def for_loading(values: Json) -> Json:
    return {key: values[key] for key in ("time_limit", "deadline", "max_memory") if key in values}
