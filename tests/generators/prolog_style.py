"""A normal program rewritten as an s(CASP) user would write it."""

import re

SPELLINGS = (
    (r"W = ", "W is "),
    (r"!=", r"\\="),
    (r"<=", "=<"),
    (r"not (?=[prd])", r"\\+ "),
    (r"\bb\b", "'b'"),
)


def as_prolog(statements: list[str]) -> str:
    """Rules with the same head become one clause, with `;` between their bodies."""
    facts, bodies = [], dict[str, list[str]]()
    for statement in statements:
        for pattern, replacement in SPELLINGS:
            statement = re.sub(pattern, replacement, statement)
        head, neck, body = statement.removesuffix(".").partition(":-")
        if neck:
            bodies.setdefault(head.strip() or "false", []).append(body.strip())
        else:
            facts.append(statement)
    clauses = [f"{head} :- {' ; '.join(alternatives)}." for head, alternatives in bodies.items()]
    return "\n".join([":- use_module(library(scasp)).", ":- table p/1.", *facts, *clauses])
