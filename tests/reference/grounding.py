"""Naive grounding over the domain, and the rule formula that a ground statement stands for."""

import operator
from collections.abc import Iterator, Sequence
from itertools import count, product
from typing import Any

from .reader import read_program
from .tree import (
    CLASSICAL,
    COMPARISONS,
    FALSE,
    MODALITIES,
    QUANTIFIERS,
    RULE_CONNECTIVES,
    TRUE,
    Node,
    atoms,
    is_number,
    is_variable,
    mentions,
    node,
    substitute,
    subtrees,
)

COMPARE = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def domain_of(statements: Sequence[Node]) -> list[Node]:
    """The ground arguments of atoms, with their ground subterms."""
    arguments = (argument for statement in statements for atom in atoms(statement) for argument in atom.args)
    return sorted({term for argument in arguments for term in subtrees(argument) if not free_variables(term)})


def free_variables(tree: Node) -> list[Node]:
    bound = {part.args[0] for part in subtrees(tree) if part.name in QUANTIFIERS}
    return sorted({part for part in subtrees(tree) if is_variable(part)} - bound)


def name_anonymous(tree: Node) -> Node:
    """Gives each `_` a name of its own. Under `not` it means "for no value"."""
    numbers = count()

    def named(part: Node) -> Node:
        if part.name == "_":
            return Node(f"_{next(numbers)}")
        args = tuple(map(named, part.args))
        if part.name == "not":
            for variable in free_variables(args[0]):
                if variable.name.startswith("_"):
                    args = (node("#exists", variable, args[0]),)
        return Node(part.name, args)

    return named(tree)


def instances(tree: Node, domain: Sequence[Node]) -> Iterator[tuple[dict[Node, Node], Node]]:
    tree = name_anonymous(tree)
    variables = free_variables(tree)
    for values in product(domain, repeat=len(variables)):
        binding = dict(zip(variables, values, strict=True))
        yield binding, substitute(tree, binding)


def term_order(term: Node) -> tuple[Any, ...]:
    """clingo's order: numbers, then symbols by arity, name and arguments."""
    return (0, int(term.name)) if is_number(term) else (1, len(term.args), term.name, *map(term_order, term.args))


def core(formula: Node, domain: Sequence[Node]) -> Node:
    """A ground formula as classical facts under `not`, `&`, `|`, `=>` and the modalities."""
    name, args = formula
    if name in COMPARISONS:
        return TRUE if COMPARE[name](*map(term_order, args)) else FALSE
    if name in QUANTIFIERS:
        cases = (core(substitute(args[1], {args[0]: term}), domain) for term in domain)
        return Node("|" if name == "#exists" else "&", tuple(cases))
    if name not in CLASSICAL and name not in RULE_CONNECTIVES and name not in MODALITIES:
        return formula
    parts = tuple(core(argument, domain) for argument in args)
    if name == "-":
        return negation(parts[0])
    if name == "<=>":
        return node("&", Node("=>", parts), Node("=>", parts[::-1]))
    return Node(name, parts)


def negation(formula: Node) -> Node:
    """`-` moved inward through a core formula (Gelfond, section 2)."""
    name, args = formula
    if name in ("not", "-"):
        return args[0]
    if name in MODALITIES:
        return node("not", formula)
    if name in ("&", "|"):
        return Node("|" if name == "&" else "&", tuple(map(negation, args)))
    if name == "=>":
        return node("&", args[0], negation(args[1]))
    return node("-", formula)


def rule_formula(statement: Node, domain: Sequence[Node]) -> Node:
    """The core formula for a ground rule, default or abducible."""
    name, (head, *body) = statement
    if name == "#default":
        prerequisite, justifications, head = statement.args
        body = [prerequisite, *(node("not", node("-", justification)) for justification in justifications.args)]
    elif name == "#abducible":
        head = node("|", head, node("not", head))
    return core(node("=>", node("&", *body), head) if body else head, domain)


def is_plain(statement: Node) -> bool:
    """Whether a statement counts towards the status `contradictory` (Inoue, Proposition 2.6)."""
    name, args = statement
    if name == "#default":
        return not args[1].args
    if name != ":-":
        return False
    parts = args[0].args if len(args) == 1 and args[0].name == "=>" else args
    return not any(mentions(part, {"not", "=>", "<=>", *MODALITIES}) for part in parts)


def with_equality_rules(statements: Sequence[Node]) -> list[Node]:
    """Replaces `#equality` by the rules of Gelfond's section 3.3."""
    expanded = [statement for statement in statements if statement.name != "#equality"]
    signatures = sorted({(atom.name, len(atom.args)) for statement in expanded for atom in atoms(statement)})
    for same in (statement.args[0].name for statement in statements if statement.name == "#equality"):
        rules = [
            f"{same}(X,X). {same}(X,Y) :- {same}(Y,X). {same}(X,Y) :- {same}(X,Z), {same}(Z,Y).",
            f"-{same}(X,Y) :- not &m{{ {same}(X,Y) }}.",
        ]
        for (name, arity), sign in product(signatures, ("", "-")):
            for place in range(arity):
                old, new = (",".join(v if i == place else f"A{i}" for i in range(arity)) for v in "XY")
                rules.append(f"{sign}{name}({new}) :- {same}(X,Y), {sign}{name}({old}).")
        expanded += read_program(" ".join(rules))
    return expanded
