"""The command line."""

from __future__ import annotations

import io
import os
import sys
import time
from collections.abc import Sequence
from typing import Any

from . import _options as options
from ._commands import COMMANDS, Command, ask, for_loading
from ._errors import InputError
from ._output import Output
from ._session import Session, empty_table_note, file_sources

Json = dict[str, Any]

_CLOSED_PIPE = 141  # What a shell reports for a program that SIGPIPE ended.
_TABLE_SUFFIXES = (".csv", ".tsv", ".jsonl", ".xlsx", ".sqlite", ".db")
_kept: list[Session] = []  # Freeing a large knowledge base just before the process ends would only cost time.


def main() -> int:
    _prepare_streams()
    words = sys.argv[1:]
    out = Output(as_json="--json" in words)
    try:
        return out.reporting(lambda: _dispatch(words, out))
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        # Python flushes standard output at exit, and would fail on it again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _CLOSED_PIPE
        out.remark("error", error.strerror or str(error))
        return 2


def _prepare_streams() -> None:
    """Stands in for a stream that the shell has closed, and lets no character be unprintable."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, mode))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # The C locale's ASCII says that nothing was chosen, not that the terminal is limited to it.
            stream.reconfigure(encoding="utf-8" if stream.encoding == "ascii" else None, errors="backslashreplace")


def _dispatch(words: Sequence[str], out: Output) -> int:
    if words and words[0] == "help" and not os.path.exists("help"):
        words = [*words[1:], "--help"]
    command = COMMANDS.get(words[0]) if words else None
    if command is None:
        return _console(words, out)
    own = [*([command.argument] if command.argument else []), *command.options]
    files, values = options.parse(words[1:], [*own, *options.EVERYWHERE], command.name)
    if values.get("help"):
        out.write([f"Usage: {_usage(command)} [OPTION...]", "", command.summary[0].upper() + command.summary[1:], ""])
        out.write(options.option_help([*own, *options.EVERYWHERE]))
        return 0
    if not files:
        raise InputError(f"{command.name} needs a file, or - for standard input: {_usage(command)}")
    if command.argument and not command.optional and command.argument.key not in values:
        raise InputError(f"{command.name} needs {command.argument.flags[0]}: {_usage(command)}")
    if "time_limit" in values:
        values["deadline"] = time.time() + values["time_limit"]
    with out.working():
        return _perform(command, files, values, out)


def _perform(command: Command, files: list[str], values: Json, out: Output) -> int:
    for file in files:
        if file.lower().endswith(_TABLE_SUFFIXES):
            raise InputError(f"{file} is a table and not a program; give each table as --data {file}")
    if command.name == "ask" and "-" in files:
        raise InputError("ask reads its answers from standard input, so the program must be in a file")
    out.phase = "starting"
    session = Session(dict(values.get("constants", ())))
    _kept.append(session)
    out.phase = "" if "-" in files and os.isatty(0) else "reading"
    notes = session.load(file_sources(files), for_loading(values))
    out.notes(notes)
    if "data" in values and command.name != "decide":
        from ._tables import load_data

        out.notes(load_data(session, values["data"], values))
    if command.name in ("query", "why", "abduce") and "facts" not in values:
        out.notes(map(empty_table_note, session.tables_without_data()))
    return ask(command, session, values, out)


def _console(words: Sequence[str], out: Output) -> int:
    misplaced = next((word for word in words if word in COMMANDS and not os.path.exists(word)), None)
    if misplaced:
        raise InputError(f"the command comes first: {_usage(COMMANDS[misplaced])}")
    if words and words[0].isalpha() and not os.path.exists(words[0]):
        hint = options.suggestion(words[0], COMMANDS) or "; `paribus --help` lists the commands"
        raise InputError(f"there is no command or file `{words[0]}`{hint}")
    if "-q" in words or "--goal" in words:
        raise InputError(f"a goal needs a command: {_usage(COMMANDS['query'])}")
    files, values = options.parse(words, [*options.EVERYWHERE, options.VERSION], "the console")
    if values.get("help"):
        out.write(_help())
    elif values.get("version"):
        from importlib.metadata import version

        out.write([f"paribus {version('paribus')}"])
    else:
        from ._console import run_console

        return run_console(files, values)
    return 0


def _usage(command: Command) -> str:
    argument = f"{command.argument.flags[0]} {command.argument.value}" if command.argument else ""
    return f"paribus {command.name} FILE... {f'[{argument}]' if command.optional else argument}".strip()


def _help() -> list[str]:
    rows = [(_usage(command), command.summary) for command in COMMANDS.values()]
    return [
        "Paribus answers questions about rules that have exceptions and knowledge that has gaps.",
        "",
        *options.help_rows([("paribus [FILE...]", "the console"), *rows], 36),
        "",
        "A FILE of - is standard input. `paribus COMMAND --help` lists a command's own options.",
        "",
        *options.option_help([*options.EVERYWHERE, options.VERSION]),
        "",
        "Exit status: 0 answered, 1 an #expect or lint failed, 2 bad input, 3 a limit was reached, 130 interrupted.",
    ]
