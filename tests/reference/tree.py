r"""One tree type for terms, formulas and statements, and its printer.

A node's name is the symbol that is written for it: `p(X)` is `Node("p", (Node("X"),))`, and `a \/ b` is named
`\/`. The statements are:

    :-          head, *body          a constraint has the head #false
    #default    prerequisite, Node("&", justifications), consequent
    #assume     level, statement
    #abducible  literal, *conditions
    :~          Node("[]", (weight, priority, *terms)), *body
    #equality   predicate
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple


class OutOfScopeError(Exception):
    """The oracle has no opinion: the input is too large for it, or the definitions leave the answer open."""


class Node(NamedTuple):
    name: str
    args: tuple[Node, ...] = ()


TRUE = Node("#true")
FALSE = Node("#false")

CLASSICAL = frozenset({"-", "/\\", "\\/", "->", "<->"})
RULE_CONNECTIVES = frozenset({"not", "&", "|", "=>", "<=>"})
MODALITIES = frozenset({"&k", "&m"})
QUANTIFIERS = frozenset({"#exists", "#forall"})
COMPARISONS = frozenset({"=", "!=", "<", "<=", ">", ">="})


def node(name: str, *args: Node) -> Node:
    return Node(name, args)


def subtrees(tree: Node) -> Iterator[Node]:
    yield tree
    for argument in tree.args:
        yield from subtrees(argument)


def mentions(tree: Node, names: frozenset[str] | set[str]) -> bool:
    return any(part.name in names for part in subtrees(tree))


def is_variable(tree: Node) -> bool:
    return tree.name[0].isupper() or tree.name[0] == "_"


def is_number(tree: Node) -> bool:
    return tree.name.lstrip("-").isdigit()


def is_atom(tree: Node) -> bool:
    return tree.name[0].islower() and tree.name != "not"


def atoms(tree: Node) -> Iterator[Node]:
    """The atoms of a formula or statement, with repeats."""
    if is_atom(tree):
        yield tree
    elif tree.name not in COMPARISONS and tree.name not in ("[]", "#equality"):
        for argument in tree.args:
            yield from atoms(argument)


def substitute(tree: Node, replacements: dict[Node, Node]) -> Node:
    if tree in replacements:
        return replacements[tree]
    return Node(tree.name, tuple(substitute(argument, replacements) for argument in tree.args))


def text(tree: Node) -> str:
    """A term or formula in Paribus's syntax."""
    name, args = tree
    if name in ("&", "|") and len(args) < 2:
        return text(args[0] if args else TRUE if name == "&" else FALSE)
    if not args:
        return name
    if name in MODALITIES:
        return f"{name}{{ {text(args[0])} }}"
    if name in QUANTIFIERS:
        return f"{name} {text(args[0])} ({text(args[1])})"
    if name == "not":
        return f"not {_operand(args[0], bare=('-', 'not'))}"
    if name == "-":
        return f"-{_operand(args[0], bare=())}"
    if is_atom(tree):
        return f"{name}({','.join(map(text, args))})"
    return f" {name} ".join(_operand(argument, bare=("-", "not")) for argument in args)


def _operand(tree: Node, bare: tuple[str, ...]) -> str:
    compound = tree.name in CLASSICAL | RULE_CONNECTIVES | COMPARISONS
    return f"({text(tree)})" if compound and tree.name not in bare else text(tree)


def statement_text(statement: Node) -> str:
    name, args = statement
    rest = ", ".join(f"({text(part)})" if part.name in ("=>", "<=>") else text(part) for part in args[1:])
    if name == "#assume":
        level = "" if args[0].name == "0" else f"@{args[0].name}"
        return f"#assume{level} {statement_text(args[1])}"
    if name == "#default":
        justifications = ", ".join(map(text, args[1].args))
        prerequisite = "" if args[0] == TRUE else f"{text(args[0])} "
        return f"#default {prerequisite}: {justifications} / {text(args[2])}."
    if name == ":~":
        weight, priority, *terms = map(text, args[0].args)
        return f":~ {rest}. [{','.join([f'{weight}@{priority}', *terms])}]"
    if name == ":-":
        head = "" if args[0] == FALSE and rest else text(args[0])
        return f"{head} :- {rest}.".lstrip() if rest else f"{head}."
    return f"{name} {text(args[0])}{' : ' if rest else ''}{rest}."
