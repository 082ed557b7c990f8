"""What Tab offers: commands, files, options and their values, and the program's predicates and their arguments."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from .._errors import InputError
from .._options import RESOURCES, WARNINGS
from .entries import masked, split_command
from .interpreter import ACTIONS, SETTINGS, find_action

_DIRECTIVES = (
    "#abducible #add_days #add_months #add_years #ask #assume #ceil #cite #const #count #date #days #decimal #default "
    "#defined #division #edge #equality #exact #exists #expect #external #false #floor #forall #include #input "
    "#integer #max #maximize #min #minimize #months #pred #program #project #round #show #sum #true #years"
).split()

Values = Callable[[str, int, str], list[str]]  # For a predicate's name, an argument's place from 1, and what is typed.


class Offer(NamedTuple):
    text: str
    replaces: int  # How many characters before the cursor.
    about: str = ""


def offers(typed: str, predicates: Sequence[tuple[str, int]], values: Values | None = None) -> list[Offer]:
    """The completions of the text before the cursor."""
    if re.fullmatch(r"\s*:\w*", typed):
        return _starting(typed.lstrip(), ((":" + one.name, one.summary) for one in ACTIONS.values()))
    name = split_command(typed)[0]
    try:
        action = find_action(name or "query")
    except InputError:
        return []
    *before, word = re.split(r"(?<!\\)\s+", typed.lstrip())
    accepted = {flag: option for option in (*action.options, *WARNINGS, *RESOURCES) for flag in option.flags}
    if action.name in ("load", "data", "unload", "save"):
        return _files(word)
    if action.name == "help":
        return _starting(word.lstrip(":"), ((one.name, one.summary) for one in ACTIONS.values()))
    if action.name == "set":
        if len(before) == 1:
            return _starting(word, ((name, option.help) for name, option in SETTINGS.items()))
        return _choices(word, [*SETTINGS[before[-1]].choices, "default"]) if before[-1] in SETTINGS else []
    if before and before[-1] in accepted and accepted[before[-1]].value:
        return _choices(word, accepted[before[-1]].choices)
    if word.startswith("--") or action.options and not action.argument:
        return _starting(word, ((flag, option.help) for flag, option in accepted.items()))
    if re.fullmatch(r"\w+(\|\w+)+", action.argument):
        return _choices(word, action.argument.split("|"))
    if values and (place := _open_argument(typed)) and place[0] in dict(predicates):
        return [Offer(value, len(place[2])) for value in values(*place)]
    return _names(typed, predicates, bare=action.name == "list") if action.argument else []


def _open_argument(typed: str) -> tuple[str, int, str] | None:
    """The name before the innermost open bracket, the place of the argument being typed, and its text so far."""
    opened: list[tuple[str, int, int]] = []
    for match in re.finditer(r"(?<![\w])'[^']*'|([\w']*)[(\[{]|[)\]},]", masked(typed)):
        if match[1] is not None:
            opened.append((match[1], 1, match.end()))
        elif opened and match[0] == ",":
            opened[-1] = (opened[-1][0], opened[-1][1] + 1, match.end())
        elif opened and match[0] in ")]}":
            opened.pop()
    return (opened[-1][0], opened[-1][1], typed[opened[-1][2] :].lstrip()) if opened else None


def _starting(word: str, candidates: Iterable[tuple[str, str]]) -> list[Offer]:
    return [Offer(text, len(word), about) for text, about in candidates if text.startswith(word)]


def _choices(word: str, choices: Iterable[str]) -> list[Offer]:
    return _starting(word, ((choice, "") for choice in choices))


def _names(typed: str, predicates: Sequence[tuple[str, int]], bare: bool) -> list[Offer]:
    word = re.split(r"[^\w'#]", typed)[-1]
    if word.startswith("#"):
        return _choices(word, _DIRECTIVES)
    opening = "" if bare else "("
    return _starting(word, ((name + opening if arity else name, f"{name}/{arity}") for name, arity in predicates))


def _files(word: str) -> list[Offer]:
    folder, start = os.path.split(word.replace("\\ ", " "))
    names = []
    with suppress(OSError), os.scandir(os.path.expanduser(folder) or ".") as found:
        names = [one.name + ("/" if one.is_dir() else "") for one in found if start or not one.name.startswith(".")]
    return _choices(start.replace(" ", "\\ "), (name.replace(" ", "\\ ") for name in sorted(names)))
