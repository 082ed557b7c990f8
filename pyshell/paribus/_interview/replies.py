"""From what a person typed to a value of the question's type. No reader of programs sees it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple
from unicodedata import normalize

from .._errors import InputError
from .._options import alternatives, suggestion
from .._tables.cells import BadCellError, Style, converter
from .._values import Text, from_text

WANTED = {"truth": "yes or no", "decimal": "a number", "integer": "a whole number", "date": "a date, as 2001-12-31"}
_TRUTHS = {
    **dict.fromkeys(("yeah", "yep", "yup", "ye", "sure", "correct", "right"), "yes"),
    **dict.fromkeys(("nope", "nah", "not", "never", "wrong"), "no"),
}
_COUNTS = "zero one two three four five six seven eight nine ten eleven twelve".split()
_NUMBERS = {word: str(number) for number, word in enumerate(_COUNTS)} | dict.fromkeys(("none", "nothing", "nil"), "0")
_FRACTION = re.compile(r"(-?[0-9]{1,30}) ?[/r] ?([1-9][0-9]{0,29})").fullmatch
_DATE_TERM = re.compile(r"date ?\( ?([0-9]{4}) ?, ?([0-9]{1,2}) ?, ?([0-9]{1,2}) ?\)")
_LONGEST_ECHO = 60


class Value(NamedTuple):
    value: Any
    printed: str  # In the syntax of the language.
    shown: str  # As a person would write it.


def tidied(text: str) -> str:
    """Without what people vary: case, spacing, quotation marks around it, and the mark that ends it."""
    words = " ".join(normalize("NFKC", text).replace("\u2019", "'").casefold().split())
    return words.rstrip(".! ").strip("\"'\u2018\u201c\u201d").strip()


def read_value(kind: str, given: Any, style: Style) -> Value:
    """`given` is typed text or a Python value. Raises InputError, with what to type instead."""
    try:
        return _value(kind, _plainer(kind, tidied(given)) if isinstance(given, str) else given, style)
    except BadCellError as error:
        cause = str(error).partition("; say which")[0].partition("; format")[0]
        if "day or the month" in cause:
            cause += ", so write it as 2001-12-31 or 31 December 2001"
        wanted = WANTED[kind].partition(",")[0] if cause else WANTED[kind]
        raise InputError(f"{quoted(given)} is not {wanted}" + (f": {cause}" if cause else "")) from None


def quoted(given: Any) -> str:
    text = "".join(char if char.isprintable() else "?" for char in str(given).strip())
    return f"`{text[:_LONGEST_ECHO]}{'...' * (len(text) > _LONGEST_ECHO)}`"


def _plainer(kind: str, text: str) -> Any:
    if kind == "truth":
        return _TRUTHS.get(text, text)
    if kind == "date":
        return _DATE_TERM.sub(r"\1-\2-\3", text).replace(" of ", " ")
    if found := _FRACTION(text):
        return Fraction(int(found[1]), int(found[2]))
    return _NUMBERS.get(text, text)


def _value(kind: str, given: Any, style: Style) -> Value:
    if kind in ("decimal", "integer"):
        in_thousands = isinstance(given, str) and given.endswith("k")
        number = _cell("decimal", given[:-1] if in_thousands else given, style)
        exact = (Fraction(*number) if isinstance(number, list) else Fraction(number)) * (1000 if in_thousands else 1)
        if kind == "integer" and exact.denominator != 1:
            raise BadCellError
        return _number(exact)
    if kind == "truth":
        truth = bool(_cell("boolean", given, style))
        return Value(truth, "", "yes" if truth else "no")
    digits = _cell("date", given, style)
    day = date(digits // 10000, digits // 100 % 100, digits % 100)
    return Value(day, f"date({day.year},{day.month},{day.day})", day.isoformat())


def _cell(kind: str, given: Any, style: Style) -> Any:
    # The questions are in English, where 6,000 is six thousand. The dialogue says how it took the reply.
    cell = converter(kind, style, Style(decimal_mark="."))(given)
    if cell is None:
        raise BadCellError
    return cell


def _number(exact: Fraction) -> Value:
    if exact.denominator == 1:
        return Value(exact.numerator, str(exact), str(exact))
    places = exact.denominator.bit_length()
    scaled = exact * 10**places
    if scaled.denominator != 1:
        return Value(exact, str(exact).replace("/", "r"), str(exact))
    text = format(Decimal(f"{scaled}e-{places}"), "f").rstrip("0")
    return Value(Decimal(text), text, text)


def choices(printed: Sequence[str]) -> list[Value]:
    """A choice is shown without its quotes, unless it would then look like another."""
    values = [from_text(text) for text in printed]
    shown = ["".join(value) if isinstance(value, str) else text for value, text in zip(values, printed, strict=True)]
    distinct = len(set(shown)) == len(shown) and all(shown)
    return list(map(Value, values, printed, shown if distinct else printed))


def named_choice(options: Sequence[Value], text: str) -> Value | None:
    """The one choice that has this name: exactly, or else but for case and spacing."""
    for key in (str.strip, _loosely):
        found = [one for one in options if key(text) in (key(one.shown), key(one.printed))]
        if len(found) == 1:
            return found[0]
    return None


def read_choice(options: Sequence[Value], given: Any, style: Style) -> Value:
    """By its name, the start of that, its value, or its place in the list unless a choice starts with a digit."""
    names = [one.shown for one in options]
    if not isinstance(given, str) or isinstance(given, Text):
        found = [one for one in options if one.value == given and not isinstance(given, bool)]
    elif named := named_choice(options, given):
        return named
    elif any(not isinstance(one.value, str) or one.shown[0].isdigit() for one in options):
        found = [one for one in options if one.value in _readings(given, style)]
    elif (word := _loosely(given)).isdecimal() and len(word) < 6:
        found = [one for place, one in enumerate(options, 1) if place == int(word)]
    else:
        found = [one for one in options if word and _loosely(one.shown).startswith(word)]
    if len(found) == 1:
        return found[0]
    if found:
        raise InputError(f"{quoted(given)} could be {alternatives([one.shown for one in found])}")
    raise InputError(f"{quoted(given)} is not {alternatives(names)}{suggestion(tidied(str(given))[:200], names)}")


def _loosely(text: str) -> str:
    return re.sub(r"(?<=[^\W\d])-(?=\w)|_", " ", tidied(text)).replace(", ", ",")


def _readings(text: str, style: Style) -> list[Any]:
    readings = []
    for kind in ("decimal", "date"):
        try:
            readings.append(read_value(kind, text, style).value)
        except InputError:
            continue
    return readings
