"""Python values as terms of the language, and back.

A value goes to Prolog in a wire form that doors/wire.pl builds a term from. No reader sees it, so no
string can become program text:

    "ann"   7   ["r", 1, 3]   ["s", text]   ["f", name, argument...]   ["l", item...]   ["-", term]   ["inf"]   ["sup"]
"""

from __future__ import annotations

import re
from contextlib import suppress
from datetime import date, datetime, time
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any, NoReturn

from ._errors import InputError

_MOST_DIGITS = 4000  # Python refuses to write a longer integer as JSON.


class Text(str):
    """A string of the language, such as `"Ann Lee"`. A plain `str` is a name, and the two are never equal."""

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and str.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__

    def __repr__(self) -> str:
        return f"Text({str.__repr__(self)})"


class Variable:
    """A value that an answer leaves open, within its `conditions`. In a pattern for `vary`, any value.

    The `name` is the value as it is printed, which may be an expression, such as `7000-S`.
    """

    __slots__ = ("name",)
    __match_args__ = ("name",)

    def __init__(self, name: str = "_") -> None:
        self.name = name

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Variable) and self.name == other.name

    def __hash__(self) -> int:
        return hash((Variable, self.name))

    def __repr__(self) -> str:
        return f"Variable({self.name!r})"


class Term:
    """A compound term or a literal: `Term("born", "ann", date(1990, 1, 2))`. `-term` is its classical negation."""

    __slots__ = ("name", "args", "negative")
    __match_args__ = ("name", "args")
    name: str
    args: tuple[Any, ...]
    negative: bool

    def __init__(self, name: str, *args: Any, negative: bool = False) -> None:
        if not isinstance(name, str):
            raise TypeError(f"the name of a Term is a str, not {type(name).__name__}")
        object.__setattr__(self, "name", name)
        object.__setattr__(self, "args", args)
        object.__setattr__(self, "negative", negative)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a Term cannot be changed")

    def __neg__(self) -> Term:
        return Term(self.name, *self.args, negative=not self.negative)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Term):
            return NotImplemented
        return (self.name, self.negative, self.args) == (other.name, other.negative, other.args)

    def __hash__(self) -> int:
        return hash((self.name, self.negative, _hashable(self.args)))

    def __reduce__(self) -> tuple[Any, ...]:
        return (Term.__neg__, (-self,)) if self.negative else (Term, (self.name, *self.args))

    def __repr__(self) -> str:
        return f"{'-' * self.negative}Term({', '.join(map(repr, (self.name, *self.args)))})"


def _hashable(value: Any) -> Any:
    return tuple(map(_hashable, value)) if isinstance(value, list | tuple) else value


def fact_wire(fact: Term) -> Any:
    """The wire form of a literal."""
    if not isinstance(fact, Term):
        raise TypeError(f"a fact is a Term or text in the Paribus language, not {type(fact).__name__}")
    return to_wire(fact)


def pattern_wire(pattern: Any) -> Any:
    """As to_wire, but a Variable is ["any"]."""
    if isinstance(pattern, Term):
        wire = ["f", pattern.name, *map(pattern_wire, pattern.args)]
        return ["-", wire] if pattern.negative else wire
    if isinstance(pattern, tuple | list):
        return [*(["l"] if isinstance(pattern, list) else ["f", ""]), *map(pattern_wire, pattern)]
    return ["any"] if isinstance(pattern, Variable) else to_wire(pattern)


def to_wire(value: Any) -> Any:
    kind = type(value)
    if kind is str or kind is int:
        return value
    if isinstance(value, Term):
        wire = ["f", value.name, *map(to_wire, value.args)]
        return ["-", wire] if value.negative else wire
    if isinstance(value, Decimal):
        return _decimal_wire(value)
    if isinstance(value, date):
        return _date_wire(value)
    if isinstance(value, str):
        return ["s", str.__str__(value)] if isinstance(value, Text) else str.__str__(value)
    if isinstance(value, tuple):
        return ["f", "", *map(to_wire, value)]
    if isinstance(value, list):
        return ["l", *map(to_wire, value)]
    if isinstance(value, bool):
        raise TypeError("a bool is no term: give Term(...) for a true fact, and -Term(...) for a false one")
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Fraction):
        return ["r", value.numerator, value.denominator]
    if isinstance(value, Real):
        return _decimal_wire(Decimal(str(value)))
    raise TypeError(f"{'None' if value is None else 'a ' + kind.__name__} has no counterpart in the Paribus language")


def _decimal_wire(number: Decimal) -> Any:
    if number.is_nan():
        raise InputError("NaN is not a number; leave out a fact whose value is not known")
    if number.is_infinite():
        return ["inf" if number < 0 else "sup"]
    if abs(number.adjusted()) > _MOST_DIGITS:
        raise InputError(f"the number {number:.3e} has too many digits")
    return ["r", *number.as_integer_ratio()]


def _date_wire(day: date) -> Any:
    if day != day:  # pandas' NaT
        raise InputError("NaT is not a date; leave out a fact whose value is not known")
    if isinstance(day, datetime) and day.time() != time():
        raise InputError(f"{day} has a time of day, which a date has not; give its .date()")
    return ["f", "date", day.year, day.month, day.day]


_TOKEN = re.compile(
    r"""(?P<number>-?[0-9]+(?:\.[0-9]+|r[0-9]+)?)
      | (?P<string>"(?:[^"\\]|\\.)*")
      | (?P<mark>[\[\]),|])
      | (?=\S)(?P<sign>-?)(?P<name>'(?:[^'\\]|\\.)*'|[^\s(),|\[\]]*)(?P<opens>\(?)""",
    re.VERBOSE | re.DOTALL,
)
_WORD = re.compile(r""""(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\w[\w']*""", re.DOTALL)
_ESCAPES = {"n": "\n", "r": "\r"}
_EXTREMES = {"#inf": Decimal("-Infinity"), "#sup": Decimal("Infinity")}


def from_text(printed: str) -> Any:
    """The Python value of a term as results print it. It keeps a stack, as terms can be deeper than Python recurses."""
    openers: list[re.Match[str]] = []
    levels: list[list[Any]] = [[]]
    for token in _TOKEN.finditer(printed):
        mark = token["mark"]
        if token["opens"] or mark in ("[", "|"):
            openers.append(token)
            levels.append([])
        elif mark in (")", "]"):
            opener, parts = openers.pop(), levels.pop()
            if opener["mark"] == "|":
                openers.pop()
                value = _partial_list(levels.pop(), parts[0])
            else:
                value = parts if mark == "]" else _compound(opener, parts)
            levels[-1].append(value)
        elif not mark:
            levels[-1].append(_constant(token))
    return levels[0][0]


def _constant(token: re.Match[str]) -> Any:
    if number := token["number"]:
        whole, _, divisor = number.partition("r")
        if "." in number:
            return Decimal(number)
        # By way of Decimal, which has no limit on digits.
        return Fraction(int(Decimal(whole)), int(Decimal(divisor))) if divisor else int(Decimal(whole))
    if token["string"]:
        return Text(_unquoted(token["string"]))
    if token["name"] in _EXTREMES:
        return _EXTREMES[token["name"]]
    if token["name"] == "_":
        return Variable()
    return -Term(_name(token)) if token["sign"] else _name(token)


def _is_variable(word: str) -> bool:
    """A name that looked like this would have been printed in quotes."""
    start = word.lstrip("_")[:1]
    return start.isupper() or word.startswith("_") and not start.isalpha()


def is_open(printed: str) -> bool:
    return any(map(_is_variable, _WORD.findall(printed)))


def answer_value(printed: str) -> Any:
    """As from_text, for a value that may have a variable."""
    return Variable(printed) if is_open(printed) else from_text(printed)


def filled(printed: str, value: str) -> str:
    """A printed term with the printed value in the place of its `_`."""
    return _TOKEN.sub(lambda token: value if token["name"] == "_" else token[0], printed)


def _compound(opener: re.Match[str], arguments: list[Any]) -> Any:
    name, negative = _name(opener), bool(opener["sign"])
    if not name and not negative:
        return tuple(arguments)
    if name == "date" and not negative and [type(part) for part in arguments] == [int, int, int]:
        with suppress(ValueError, OverflowError):
            return date(*arguments)
    return Term(name, *arguments, negative=negative)


def _partial_list(items: list[Any], tail: Any) -> Any:
    for item in reversed(items):
        tail = Term("[|]", item, tail)
    return tail


def _name(token: re.Match[str]) -> str:
    return _unquoted(token["name"]) if token["name"].startswith("'") else token["name"]


def _unquoted(quoted: str) -> str:
    return re.sub(r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[1]), quoted[1:-1])
