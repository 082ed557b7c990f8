"""Where one entry ends, and how it divides into a command, options and text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from .._options import Option, parse

STRING = r'"(?:[^"\\\n]|\\.)*"'
COMMENT = r"%\*.*?\*%|%(?!\*)[^\n]*"

_STRING_OR_COMMENT = re.compile(f"{STRING}|{COMMENT}", re.DOTALL)
_COMMAND = re.compile(r"\s*:([A-Za-z?]+)\b|\s*:(\?)")
_DANGLING = re.compile(r"([,;&:=<>+\-/\\∧∨→↔⇒⇔←¬]|\s\||\bnot)$")
_WEAK_CONSTRAINT = re.compile(r":~(?:[^.]|\.\.)*\.\s*(\[.*\])?$", re.DOTALL)
_WITH_BRACKETS = re.compile(r"#(external|const)\b(?:[^.]|\.\.|\.[0-9])*\.\s*\[[^.]*\]$")
_OPTION = re.compile(r"(?<!\S)(--[a-z][a-z-]+(?:=\S*)?(?!\S)|-n(?=\s*[0-9]+(?!\S))[0-9]*|-o(?=\s+\S))")
_VALUE = re.compile(r"""'(.*?)'(?!\S)|"(.*?)"(?!\S)|\S+""")
_TAKE_STATEMENTS = ("add", "remove")
_TAKE_FORMULAS = (None, "query", "abduce", "check", "ask")


def masked(text: str) -> str:
    """The text at the same length, with comments blanked and strings filled with letters."""
    return _STRING_OR_COMMENT.sub(lambda match: ("s" if match[0][0] == '"' else " ") * len(match[0]), text)


def split_command(entry: str) -> tuple[str | None, str]:
    """The name of the command, if the entry is one, and the rest."""
    match = _COMMAND.match(entry)
    return (match[1] or match[2], entry[match.end() :].strip()) if match else (None, entry.strip())


def ends_statement(text: str) -> bool:
    code = masked(text).rstrip()
    weak = _WEAK_CONSTRAINT.search(code)
    if _WITH_BRACKETS.search(code):
        return True
    return bool(weak[1]) if weak else code.endswith(".") and not code.endswith("..")


def is_finished(entry: str) -> bool:
    """A statement needs its full stop. A goal is finished unless it plainly goes on. A blank line ends anything."""
    command, text = split_command(entry)
    code = masked(text).strip()
    if not code or code == ";" or "\n" in entry and not entry.rsplit("\n", 1)[1].strip():
        return True
    if command in _TAKE_STATEMENTS:
        return "%*" not in code and ends_statement(text)
    if command not in _TAKE_FORMULAS or ends_statement(text):
        return True
    unclosed = sum(map(code.count, "([{")) > sum(map(code.count, ")]}"))
    return not (unclosed or "%*" in code or _DANGLING.search(code))


def entries(lines: Iterable[str]) -> Iterator[str]:
    """Joins piped lines into entries."""
    pending = ""
    for line in lines:
        if pending and split_command(line)[0]:
            yield pending
            pending = ""
        pending += line
        if is_finished(pending.removesuffix("\n")):
            yield pending
            pending = ""
    if pending:
        yield pending


def pasted_entries(text: str) -> list[str]:
    """Divides what one prompt received. A line starts an entry if it is a command, or follows a finished goal."""
    found = [""]
    for line in text.split("\n"):
        command, so_far = split_command(found[-1])
        closed = command not in _TAKE_STATEMENTS and (ends_statement(so_far) or command not in _TAKE_FORMULAS)
        if line.strip() and (closed or split_command(line)[0]):
            found.append(line)
        else:
            found[-1] += "\n" + line if found[-1] else line
    return found


def split_options(text: str, options: Sequence[Option], owner: str) -> tuple[str, dict[str, Any]]:
    """Takes the options out from before or after a goal, which may itself start with `-`."""
    switches = {flag for option in options if not option.value for flag in option.flags}
    words: list[str] = []
    flags = {flag for option in options for flag in option.flags}
    while match := next((one for one in _OPTION.finditer(masked(text)) if one[0] != "-o" or "-o" in flags), None):
        flag, after = match[0], text[match.end() :].lstrip()
        words.append(flag)
        value = _VALUE.match(after)
        if value and flag not in switches and "=" not in flag and not flag[-1].isdigit():
            words.append(value[1] or value[2] or value[0].removesuffix("."))
            after = after[value.end() :].lstrip()
        text = text[: match.start()] + after
    return text.strip(), parse(words, options, owner)[1]
