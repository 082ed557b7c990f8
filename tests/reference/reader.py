"""Reads the part of the language that the papers need: no arithmetic, choices or aggregates."""

import re
from collections.abc import Callable
from functools import lru_cache

from .tree import COMPARISONS, FALSE, MODALITIES, QUANTIFIERS, TRUE, Node, OutOfScopeError, node, text

STRING = r'"(?:\\.|[^"\\])*"'
TOKEN = re.compile(STRING + r"|<=>|<->|:-|:~|=>|->|/\\|\\/|!=|<=|>=|&[km](?=\s*\{)|#?\w+|-\d+|\S")
ARROWS = ("=>", "<=>", "->", "<->")
LOOSEST_FIRST = (("=>", "<=>"), ("|",), ("&",), ("not",), ("->", "<->"), ("\\/",), ("/\\",), ("-",))


class Reader:
    def __init__(self, source: str) -> None:
        self.tokens = ["", *reversed(TOKEN.findall(re.sub("%.*", "", source)))]

    def peek(self) -> str:
        return self.tokens[-1]

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.peek() in wanted else ""

    def need(self, wanted: str) -> None:
        if self.peek() != wanted:
            raise OutOfScopeError(f"expected {wanted!r}, found {self.peek()!r}")
        self.tokens.pop()

    def separated(self, item: Callable[[], Node]) -> tuple[Node, ...]:
        items = [item()]
        while self.take(","):
            items.append(item())
        return tuple(items)

    def term(self) -> Node:
        # A tuple is kept whole, as a constant: only the ground goals for clingo's programs have them.
        if self.take("("):
            items = self.separated(self.term)
            self.need(")")
            return Node(f"({','.join(map(text, items))})")
        if not re.fullmatch(STRING + r"|-?\w+|#inf|#sup", self.peek()):
            raise OutOfScopeError(f"expected a term, found {self.peek()!r}")
        name = self.tokens.pop()
        if name.isdigit() or not self.take("("):
            return Node(name)
        args = self.separated(self.term)
        self.need(")")
        return Node(name, args)

    def formula(self, level: int = 0) -> Node:
        if level == len(LOOSEST_FIRST):
            return self.primary()
        symbols = LOOSEST_FIRST[level]
        if symbols[0] in ("not", "-"):
            return node(symbols[0], self.formula(level)) if self.take(*symbols) else self.formula(level + 1)
        left = self.formula(level + 1)
        while symbol := self.take(*symbols):
            left = node(symbol, left, self.formula(level if symbol in ARROWS else level + 1))
        return left

    def goal(self) -> Node:
        parts = self.separated(self.formula)
        return parts[0] if len(parts) == 1 else Node("&", parts)

    def enclosed(self, opening: str, closing: str) -> Node:
        self.need(opening)
        inside = self.goal()
        self.need(closing)
        return inside

    def primary(self) -> Node:
        if self.peek() == "(":
            return self.enclosed("(", ")")
        if symbol := self.take(*MODALITIES):
            return node(symbol, self.enclosed("{", "}"))
        if symbol := self.take(*QUANTIFIERS):
            return node(symbol, Node(self.tokens.pop()), self.enclosed("(", ")"))
        if symbol := self.take("#true", "#false"):
            return Node(symbol)
        left = self.term()
        symbol = self.take(*COMPARISONS)
        return node(symbol, left, self.term()) if symbol else left

    def statement(self) -> Node:
        if self.take(":~"):
            return self.weak_constraint()
        if self.take("#assume"):
            return node("#assume", self.term() if self.take("@") else Node("0"), self.statement())
        if self.take("#default"):
            statement = self.default()
        elif self.take("#equality"):
            statement = node("#equality", self.term())
        elif self.take("#abducible"):
            statement = node("#abducible", self.formula(), *self.list_after(":"))
        else:
            statement = node(":-", FALSE if self.peek() == ":-" else self.formula(), *self.list_after(":-"))
        self.need(".")
        return statement

    def list_after(self, separator: str) -> tuple[Node, ...]:
        return self.separated(self.formula) if self.take(separator) else ()

    def default(self) -> Node:
        prerequisite = TRUE if self.peek() == ":" else self.formula()
        self.need(":")
        justifications = () if self.peek() == "/" else self.separated(self.formula)
        self.need("/")
        return node("#default", prerequisite, Node("&", justifications), self.formula())

    def weak_constraint(self) -> Node:
        body = self.separated(self.formula)
        self.need(".")
        self.need("[")
        weight = self.term()
        priority = self.term() if self.take("@") else Node("0")
        terms = self.separated(self.term) if self.take(",") else ()
        self.need("]")
        return node(":~", node("[]", weight, priority, *terms), *body)


def read_program(source: str) -> list[Node]:
    reader = Reader(source)
    statements = []
    while reader.peek():
        statements.append(reader.statement())
    return statements


@lru_cache(maxsize=4096)
def read_goal(source: str) -> Node:
    reader = Reader(source)
    goal = reader.goal()
    reader.need("")
    return goal


def read_formulas(source: str) -> tuple[Node, ...]:
    reader = Reader(source)
    formulas = reader.separated(reader.formula) if reader.peek() else ()
    reader.need("")
    return formulas
