"""The options of the command line and the console. One table drives parsing, help and completion."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from ._errors import InputError


class Option(NamedTuple):
    key: str
    flags: tuple[str, ...]
    value: str  # How help shows the value: empty for a switch, and `a|b` for a choice.
    help: str
    convert: Callable[[str], Any] = str  # Raises ValueError with what it wants.
    repeats: bool = False
    takes_several: bool = False  # Whether the operands that follow it are its values too.

    @property
    def choices(self) -> list[str]:
        return self.value.split("|") if "|" in self.value else []

    @property
    def synopsis(self) -> str:
        return f"{', '.join(self.flags)} {self.value}".strip()

    def read(self, text: str) -> Any:
        try:
            if self.choices and text not in self.choices:
                raise ValueError(alternatives(self.choices))
            return self.convert(text)
        except ValueError as wanted:
            raise InputError(f"{self.flags[-1]} takes {wanted}, not `{text}`") from None


def _whole(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", text):
        raise ValueError("a whole number")
    return int(text)


def _positive(text: str) -> int:
    if not re.fullmatch(r"0*[1-9][0-9]{0,17}", text):
        raise ValueError("a positive whole number")
    return int(text)


def _seconds(text: str) -> float:
    if not re.fullmatch(r"[0-9]{1,18}(\.[0-9]*)?|\.[0-9]+", text) or float(text) == 0:
        raise ValueError("a positive number of seconds")
    return int(text) if text.isdigit() else float(text)


def _constant(text: str) -> tuple[str, str]:
    name, _, value = (part.strip() for part in text.partition("="))
    if not value or not is_constant_name(name):
        raise ValueError("NAME=VALUE, with a name that starts in lower case")
    return name, value


def is_constant_name(name: str) -> bool:
    return bool(re.fullmatch(r"_*[^\W\d_][\w']*", name)) and not name.lstrip("_")[0].isupper()


def _warning_kind(text: str) -> str:
    if text not in WARNING_KINDS:
        raise ValueError(alternatives(WARNING_KINDS))
    return text


WARNING_KINDS = (
    "undefined", "singleton", "domain", "not-a-number", "unused-constant", "date", "unsupported", "repeated-row"
)

GOAL = Option("goal", ("-q", "--goal"), "GOAL", "the goal")
SET = Option("set", ("--set",), "'F, F'", "the formulas to check")
TO = Option("to", ("--to",), "clingo|general|rules", "the language to translate to")
LIMIT = Option("limit", ("-n",), "N", "list at most N results; 0, the default, is all", _whole)
QUERY_MODE = Option("mode", ("--mode",), "cautious|brave", "in every model (the default), or in some")
ABDUCE_MODE = Option(
    "mode", ("--mode",), "brave|cautious|default-brave|default-cautious", "what counts as explained (default: brave)"
)
MINIMAL = Option("minimal", ("--minimal",), "subset|size|none", "which explanations to keep (default: subset)")
QUERY_SEMANTICS = Option("semantics", ("--semantics",), "stable|wf|alternating", "what a model is (default: stable)")
MODEL_SEMANTICS = QUERY_SEMANTICS._replace(value="stable|wf|alternating|classes")
BELIEF_SETS = Option("belief_sets", ("--belief-sets",), "", "list the belief sets of each world view")
PROJECT = Option("project", ("--project",), "", "list one model for each setting of the #project or shown atoms")
GIVEN = Option("given", ("--given",), "HYPOTHESIS", "prove the goal from just the hypotheses given", repeats=True)
DEPTH = Option("depth", ("--depth",), "N", "show N levels of the tree; 0 is all (default: about a page)", _whole)
HTML = Option("html", ("--html",), "FILE", "write the tree as a web page")
PROSE = Option("prose", ("--prose",), "", "give the reasons as sentences alone, with no rules")
WITH = Option("facts", ("--with",), "'FACT.'", "add facts for this question alone", repeats=True)
VARY = Option("vary", ("--vary",), "'PATTERN'", "make unknowns of the facts that match, as savings(lea,_)", str, True)
SAVE = Option("save", ("--save",), "FILE", "write the answers to a file, as facts")
DATA = Option("data", ("--data",), "[TABLE=]FILE", "read a table for the #input statements", repeats=True)
DATES = Option("dates", ("--dates",), "dmy|mdy", "whether 03/04/2001 in a table has the day or the month first")
DECIMAL_MARK = Option("decimal_mark", ("--decimal-mark",), ".|,", "what sets off the decimals in a table")
BY = Option("by", ("--by",), "COLUMN", "rows with the same value in this column are one case")
OUTPUT = Option("output", ("-o", "--output"), "FILE", "write to a .csv, .tsv, .jsonl or .xlsx file")
WHY = Option("why", ("--why",), "", "give the reasons for each decision")
JOBS = Option("jobs", ("-j", "--jobs"), "N", "decide in N processes", _positive)
SCHEDULER = Option("scheduler", ("--scheduler",), "ADDRESS", "decide on a Dask cluster")
AGAINST = Option("against", ("--against",), "OLD...", "list only what these rules decide differently", str, True, True)
CONSTANT = Option("constants", ("-c", "--const"), "NAME=VALUE", "set a constant, over any #const", _constant, True)
JSON = Option("json", ("--json",), "", "print the result as one JSON object")
STRICT = Option("strict", ("--strict",), "", "make a warning an error")
NO_WARN = Option("no_warn", ("--no-warn",), "KIND", "leave out the warnings of a kind", _warning_kind, True)
HELP = Option("help", ("-h", "--help"), "", "show help")
VERSION = Option("version", ("--version",), "", "show the version")

# What every question takes, however it is asked.
RESOURCES = (
    Option("time_limit", ("--time-limit",), "S", "give up after S seconds", _seconds),
    Option("engine", ("--engine",), "prolog|clasp|auto", "the solver (default: $PARIBUS_ENGINE, or auto)"),
    Option("max_atoms", ("--max-atoms",), "N", "give up after deriving N atoms", _positive),
    Option("max_term_size", ("--max-term-size",), "N", "give up on a derived term larger than N", _positive),
    Option("max_memory", ("--max-memory",), "MB", "memory for reasoning (default: 2000)", _positive),
)
WARNINGS = (STRICT, NO_WARN)
TABLES = (DATA, DATES, DECIMAL_MARK)
EVERYWHERE = (JSON, CONSTANT, *TABLES, *WARNINGS, *RESOURCES, HELP)


def parse(words: Sequence[str], options: Iterable[Option], owner: str) -> tuple[list[str], dict[str, Any]]:
    """The operands, and the options' values by key. A value may start with `-`, as `-q -flies(tweety)` does."""
    by_flag = {flag: option for option in options for flag in option.flags}
    operands: list[str] = []
    values: dict[str, Any] = {}
    remaining = iter(words)
    taker = operands
    for word in remaining:
        if word == "--":
            operands.extend(remaining)
        elif word == "-" or not word.startswith("-"):
            taker.append(word)
        else:
            taker = operands
            flag, text = _split(word)
            option = by_flag.get(flag)
            if option is None:
                raise InputError(f"{owner} has no option {flag}{suggestion(flag, by_flag)}")
            if not option.value:
                if text is not None:
                    raise InputError(f"{flag} takes no value")
                values[option.key] = True
                continue
            text = next(remaining, None) if text is None else text
            if text is None:
                raise InputError(f"{flag} needs a value: {flag} {option.value}")
            if option.repeats:
                values.setdefault(option.key, []).append(option.read(text))
                taker = values[option.key] if option.takes_several else operands
            elif option.key in values:
                raise InputError(f"{flag} is given twice")
            else:
                values[option.key] = option.read(text)
    return operands, values


def _split(word: str) -> tuple[str, str | None]:
    """The flag and any value joined to it, as in `--mode=brave` and `-n3`."""
    if word.startswith("--"):
        flag, equals, text = word.partition("=")
        return flag, text if equals else None
    return word[:2], word[2:].removeprefix("=") or None


def suggestion(word: str, known: Iterable[str]) -> str:
    from difflib import get_close_matches

    near = get_close_matches(word, list(known), n=1, cutoff=0.7)
    return f"; did you mean {near[0]}?" if near else ""


def alternatives(words: Sequence[str]) -> str:
    return f"{', '.join(words[:-1])} or {words[-1]}" if len(words) > 1 else words[0]


def help_rows(rows: Iterable[tuple[str, str]], width: int = 28) -> list[str]:
    lines = []
    for left, right in rows:
        lines += [f"  {left:{width}}{right}"] if len(left) + 2 <= width else [f"  {left}", " " * (width + 2) + right]
    return lines


def option_help(options: Iterable[Option]) -> list[str]:
    return help_rows((option.synopsis, option.help) for option in options)
