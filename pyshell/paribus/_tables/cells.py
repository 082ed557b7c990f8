"""From a cell to a value of its column's type, in the form that kb/tables.pl takes.

A name or a text is a string, a number an integer or [numerator, denominator], a date the integer YYYYMMDD, a Boolean
1 or 0, and an empty cell None.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from datetime import date, datetime, time
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any, NamedTuple
from unicodedata import normalize

EXPECTED = {
    "name": "a name",
    "text": "text",
    "integer": "an integer",
    "decimal": "a decimal number",
    "date": "a date",
    "boolean": "a boolean (yes or no)",
}
_MOST_DIGITS = 1000
_TYPOGRAPHY = {0x2212: "-", 0x2013: "-", 0x2019: "'", **{code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}}
_TRUTHS = {
    **dict.fromkeys("true t yes y on 1 1.0 wahr ja vrai oui verdadero sí si vero sim waar".split(), 1),
    **dict.fromkeys("false f no n off 0 0.0 falsch nein faux non falso não nee onwaar".split(), 0),
}
_MONTHS = "january february march april may june july august september october november december".split()

_PLAIN_NUMBER = re.compile(r"(-?[0-9]{1,30})(?:\.([0-9]{1,30}))?").fullmatch
_NUMBER = re.compile(
    r"(?P<open>\()?(?P<sign>[-+]?)(?:[$£€¥₹]\s?(?P<inner>-?))?(?P<digits>[0-9.,](?:[0-9.,']|\s(?=[0-9]))*)"
    r"(?:[eE](?P<exponent>[-+]?[0-9]{1,3}))?(?:\s?[$£€¥₹])?(?P<after>-?)(?(open)\))"
).fullmatch
_DIGITS = {
    mark: re.compile(
        rf"(?=.*[0-9])(?P<whole>[0-9]*|[1-9][0-9]{{0,2}}(?P<gap>[{other}'\s])[0-9]{{3}}(?:(?P=gap)[0-9]{{3}})*{lakhs})"
        rf"(?:[{mark}](?P<part>[0-9]+))?"
    ).fullmatch
    for mark, other, lakhs in ((".", ",", "|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"), (",", ".", ""))
}
_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}").fullmatch
_PLAIN_COLUMNS = {
    kind: re.compile(rf"(?:(?:{cell})?\n)*+").fullmatch
    for kind, cell in (
        ("integer", "-?[0-9]{1,30}"),
        ("decimal", r"-?[0-9]{1,30}(?:\.[0-9]{1,30})?"),
        ("date", "[0-9]{4}-[0-9]{2}-[0-9]{2}"),
    )
}
_YEAR_FIRST = re.compile(r"([0-9]{4})(?:[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})|([0-9]{2})([0-9]{2}))").fullmatch
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{2})").fullmatch
_DAY, _MONTH = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th)?", r"(?P<month>[a-z]{3,9})"
_WORDED_DATES = [
    re.compile(rf"{first}[-./ ]+{second}[-./, ]+(?P<year>[0-9]{{4}}|[0-9]{{2}})").fullmatch
    for first, second in ((_DAY, _MONTH), (_MONTH, _DAY))
]
_MIDNIGHT = re.compile(r"[t ](?:0?0:00(?::00(?:\.0+)?)?(?:z|[-+][0-9]{2}:?[0-9]{2})?|12:00(?::00)? ?am)$")


class Style(NamedTuple):
    """How a table writes dates and numbers. None is "not known"."""

    dates: str | None = None  # dmy or mdy
    decimal_mark: str | None = None
    points_usual: bool = False  # Whether 1.234 has a decimal point, though nothing shows what 1,234 has.


class Unreadable(NamedTuple):
    """Stands for a cell that has no value of any type."""

    cause: str
    whole_row: bool = False


class BadCellError(Exception):
    """Its argument, if it has one, says more than that the type is wrong."""


def converter(kind: str, given: Style, seen: Style) -> Callable[[Any], Any]:
    """`given` is the user's word, which every cell must keep to. `seen` only settles cells that read both ways."""
    of_text: Callable[[str], Any] = {
        "name": _name,
        "text": _composed,
        "integer": lambda text: _whole(_number(text, given, seen)),
        "decimal": lambda text: _number(text, given, seen),
        "date": lambda text: _date(text, given, seen),
        "boolean": _boolean,
    }[kind]

    def convert(cell: Any) -> Any:
        if isinstance(cell, str):
            return of_text(text) if (text := cell.strip()) else None
        return None if is_empty(cell) else _typed(kind, cell)

    return convert


def plain_column(kind: str, cells: Sequence[Any], given: Style, seen: Style) -> list[Any] | None:
    """What `converter` would make of the cells, several times as fast, or None unless all are plainly written."""
    try:
        joined = "\n".join(cells)
    except TypeError:
        return None
    if kind in ("name", "text"):
        return [cell.strip() or None for cell in cells] if joined.isascii() and "$" not in joined else None
    if kind == "boolean":
        return [_TRUTHS.get(cell) for cell in cells] if set(cells) - {""} <= _TRUTHS.keys() else None
    if not _PLAIN_COLUMNS[kind](joined + "\n") or joined.count("\n") >= len(cells):
        return None
    if kind == "integer":
        return [int(cell) if cell else None for cell in cells]
    if kind == "decimal":
        parts = [cell.partition(".") for cell in cells] if _mark(".", given, seen) == "." else None
        return parts and [(int(whole + part), 10 ** len(part)) if whole else None for whole, _, part in parts]
    try:
        return [date.fromisoformat(cell) and int(cell.replace("-", "")) if cell else None for cell in cells]
    except ValueError:
        return None


def is_empty(cell: Any) -> bool:
    if isinstance(cell, str):
        return not cell.strip()
    if isinstance(cell, float | date):
        return bool(cell != cell)  # NaN and NaT are how frames leave a gap.
    return cell is None or type(cell).__name__ == "NAType"


def _typed(kind: str, cell: Any) -> Any:
    if isinstance(cell, Unreadable):
        raise BadCellError(cell.cause)
    if type(cell).__name__ in ("bool", "bool_"):
        if kind in ("name", "text", "boolean"):
            return int(cell) if kind == "boolean" else str(cell).lower()
    elif isinstance(cell, date):
        if isinstance(cell, datetime) and cell.time() != time():
            if kind == "date":
                raise BadCellError("it has a time of day")
            if kind in ("name", "text"):
                return cell.isoformat(" ")
        elif kind in ("name", "text", "date"):
            return _date_number(cell.year, cell.month, cell.day) if kind == "date" else cell.isoformat()[:10]
    elif isinstance(cell, Real | Decimal):
        return _typed_number(kind, cell)
    elif kind in ("name", "text") and type(cell).__name__ in ("UUID", "time"):
        return str(cell)
    raise BadCellError


def _typed_number(kind: str, cell: Any) -> Any:
    if not isinstance(cell, Integral | Fraction):
        cell = Decimal(str(cell))
        if not cell.is_finite() or abs(cell.adjusted()) > _MOST_DIGITS:
            raise BadCellError
    exact = Fraction(int(cell) if isinstance(cell, Integral) else cell)
    if kind in ("integer", "decimal"):
        number = exact.numerator if exact.denominator == 1 else [exact.numerator, exact.denominator]
        return _whole(number) if kind == "integer" else number
    text = format(cell, "f") if exact.denominator > 1 and isinstance(cell, Decimal) else str(exact)
    return _date(text, Style(), Style()) if kind == "date" else _boolean(text) if kind == "boolean" else text


def _composed(text: str) -> str:
    if text.isascii():
        return text
    if re.search("[\ud800-\udfff]", text):
        raise BadCellError("it is not valid Unicode")
    return normalize("NFC", text)


def _name(text: str) -> str:
    if text in ("$inf", "$sup"):
        raise BadCellError("Paribus keeps that name for itself")
    return text if text.isascii() else _composed(text)


def _boolean(text: str) -> int:
    truth = _TRUTHS.get(text)
    if truth is None:
        truth = _TRUTHS.get(normalize("NFKC", text).casefold().removesuffix("."))
    if truth is None:
        raise BadCellError
    return truth


def _whole(number: Any) -> int:
    if isinstance(number, int):
        return number
    whole, rest = divmod(int(number[0]), int(number[1]))
    if rest:
        raise BadCellError
    return whole


def _number(text: str, given: Style, seen: Style) -> Any:
    if plain := _PLAIN_NUMBER(text):
        whole, part = plain.groups()
        if part is None:
            return int(whole)
        if _mark(text, given, seen) == ".":
            return [int(whole + part), 10 ** len(part)]
    readings = _number_readings(text)
    if given.decimal_mark and readings and given.decimal_mark not in readings:
        raise BadCellError(f"the decimal mark is `{given.decimal_mark}`")
    if len(set(readings.values())) > 1:
        mark = _mark(text, given, seen)
        if mark is None:
            raise BadCellError(
                "it is ambiguous, as the mark may set off decimals or thousands; "
                "say which with --decimal-mark . or --decimal-mark ,"
            )
        readings = {mark: readings[mark]}
    for number in readings.values():
        return [number.numerator, number.denominator]
    raise BadCellError


def _mark(text: str, given: Style, seen: Style) -> str | None:
    return given.decimal_mark or seen.decimal_mark or ("." if seen.points_usual and "." in text else None)


def _number_readings(text: str) -> dict[str, Fraction]:
    """The value under each decimal mark that gives it one."""
    found = _NUMBER(text.translate(_TYPOGRAPHY)) if len(text) <= _MOST_DIGITS else None
    if not found:
        return {}
    signs = [sign for sign in found.group("open", "sign", "inner", "after") if sign]
    if len(signs) > 1:
        return {}
    scale = Fraction(10) ** int(found["exponent"] or 0) * (1 if signs in ([], ["+"]) else -1)
    readings = {}
    for mark, match in _DIGITS.items():
        if (digits := match(found["digits"])) and not (found["exponent"] and digits["gap"]):
            part = digits["part"] or ""
            readings[mark] = Fraction(int(re.sub("[^0-9]", "", digits["whole"]) + part), 10 ** len(part)) * scale
    return readings


def _date(text: str, given: Style, seen: Style) -> int:
    if _ISO_DATE(text):
        return _date_number(int(text[:4]), int(text[5:7]), int(text[8:]))
    text = _date_part(text)
    if found := _YEAR_FIRST(text):
        return _date_number(*(int(part) for part in found.groups() if part))
    if found := _YEAR_LAST(text):
        year, first, second = _year(found[4]), int(found[1]), int(found[3])
        # Nobody writes the month first with points.
        order = given.dates or _evident_order(first, second) or seen.dates or ("dmy" if found[2] == "." else None)
        if order is None and first != second:
            raise BadCellError(
                "it is ambiguous, as the day or the month may come first; say which with --dates dmy or --dates mdy"
            )
        return _date_number(year, first, second) if order == "mdy" else _date_number(year, second, first)
    for match in _WORDED_DATES:
        if found := match(text):
            for month, name in enumerate(_MONTHS, 1):
                if name.startswith(found["month"]):
                    return _date_number(_year(found["year"]), month, int(found["day"]))
    if re.search("[0-9]:[0-9]{2}", text):
        raise BadCellError("it has a time of day")
    if re.fullmatch(r"[0-9]{5}(\.[0-9]+)?", text):
        raise BadCellError("it looks like a spreadsheet's count of days; format the column as dates")
    raise BadCellError("write it as 2001-12-31")


def _date_part(text: str) -> str:
    return _MIDNIGHT.sub("", text.translate(_TYPOGRAPHY).lower())


def _year(digits: str) -> int:
    if len(digits) < 4:
        raise BadCellError("it is ambiguous, as the year has no century; write it with four digits")
    return int(digits)


def _evident_order(first: int, second: int) -> str | None:
    return "dmy" if second <= 12 < first <= 31 else "mdy" if first <= 12 < second <= 31 else None


def _date_number(year: int, month: int, day: int) -> int:
    try:
        date(year, month, day)
    except ValueError:
        raise BadCellError("there is no such day") from None
    return year * 10000 + month * 100 + day


def evident_orders(cells: Iterable[Any]) -> set[str]:
    """The orders of day and month that some cell cannot do without."""
    texts = [cell for cell in cells if isinstance(cell, str) and cell[4:5] != "-"]
    matches = (_YEAR_LAST(_date_part(text.strip())) for text in texts)
    return {order for found in matches if found and (order := _evident_order(int(found[1]), int(found[3])))}


def evident_marks(cells: Sequence[Any], known: set[str]) -> set[str]:
    """The decimal marks that some cell cannot do without, besides those that are `known`."""
    marks = set(known)
    with suppress(TypeError):
        if "." in marks and _PLAIN_COLUMNS["decimal"]("\n".join(cells) + "\n"):
            return marks
    for cell in cells:
        if isinstance(cell, str) and ("," in cell or ("." in cell and ("." not in marks or cell.count(".") > 1))):
            readings = _number_readings(cell.strip())
            if len(readings) == 1:
                marks.update(readings)
    return marks
