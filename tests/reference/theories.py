"""Classical theories as truth tables: a theory is the set of valuations that satisfy it, one bit each."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .tree import FALSE, TRUE, Node, OutOfScopeError, atoms, node, substitute, text

MOST_ATOMS = 15
MOST_THEORIES = 1500


class Language:
    """The valuations of a fixed set of ground atoms."""

    def __init__(self, vocabulary: Iterable[Node]) -> None:
        self.atoms = sorted(set(vocabulary))
        if len(self.atoms) > MOST_ATOMS:
            raise OutOfScopeError(f"{len(self.atoms)} atoms")
        self.all = (1 << (1 << len(self.atoms))) - 1
        self.tables = {TRUE: self.all, FALSE: 0}
        column = self.all
        for place, atom in reversed(list(enumerate(self.atoms))):
            column ^= column >> (1 << place)
            self.tables[atom] = column

    def table(self, fact: Node) -> int:
        """The valuations in which a classical formula is true, whatever atoms outside the language are."""
        if fact not in self.tables:
            self.tables[fact] = self._compute(fact)
        return self.tables[fact]

    def _compute(self, fact: Node) -> int:
        for atom in atoms(fact):
            if atom not in self.atoms:
                return self.table(substitute(fact, {atom: TRUE})) & self.table(substitute(fact, {atom: FALSE}))
        if fact.name == "-":
            return self.all ^ self.table(fact.args[0])
        if fact.name not in ("/\\", "\\/", "->", "<->"):
            raise OutOfScopeError(f"{text(fact)} is not classical")
        left, right = map(self.table, fact.args)
        return {
            "/\\": left & right,
            "\\/": left | right,
            "->": (self.all ^ left) | right,
            "<->": self.all ^ left ^ right,
        }[fact.name]

    def theory(self, facts: Iterable[Node] = ()) -> Theory:
        return Theory(self, self.all).adding(facts)


class Theory(NamedTuple):
    language: Language
    valuations: int

    @property
    def consistent(self) -> bool:
        return self.valuations != 0

    def entails(self, fact: Node) -> bool:
        return self.valuations & self.language.table(fact) == self.valuations

    def includes(self, other: Theory) -> bool:
        return self.valuations & other.valuations == self.valuations

    def adding(self, facts: Iterable[Node]) -> Theory:
        valuations = self.valuations
        for fact in facts:
            valuations &= self.language.table(fact)
        return Theory(self.language, valuations)

    def enlargements(self, facts: Iterable[Node]) -> Iterator[Theory]:
        """This theory with each subset of the facts added; equal results come once."""
        found = {self.valuations: None}
        yield self
        for table in dict.fromkeys(map(self.language.table, facts)):
            for valuations in list(found):
                if valuations & table not in found:
                    found[valuations & table] = None
                    yield Theory(self.language, valuations & table)
            if len(found) > MOST_THEORIES:
                raise OutOfScopeError("too many candidate theories")

    def literals(self) -> list[str]:
        signed = (literal for atom in self.language.atoms for literal in (atom, node("-", atom)))
        return [text(literal) for literal in signed if self.entails(literal)]

    def is_generated_by(self, facts: Iterable[Node]) -> bool:
        whole = TRUE
        for fact in facts:
            whole = node("/\\", whole, fact)
        # Not table(whole): the facts may name atoms outside the language.
        allowed = self.language.all ^ self.language.table(node("-", whole))
        return self.entails(whole) and allowed == self.valuations
