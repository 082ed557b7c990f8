"""Colours for what is being typed."""

from __future__ import annotations

import re

from .entries import STRING

STYLES = {
    "command": "ansiblue bold",
    "comment": "ansibrightblack italic",
    "string": "ansigreen",
    "keyword": "ansimagenta",
    "option": "ansiblue",
    "variable": "ansicyan",
    "number": "ansiyellow",
    "connective": "bold",
}

_TOKEN = re.compile(
    "|".join(
        f"(?P<{kind}>{pattern})"
        for kind, pattern in {
            "command": r"^\s*:[a-z]+",
            "comment": r"%.*",
            "string": STRING,
            "keyword": r"#[a-z]+|&[km]\b|not\b",
            "option": r"--[a-z][a-z-]+",
            "variable": r"_*[A-Z][\w']*|_\b",
            "number": r"[0-9]+",
            "plain": r"\w[\w']*",
            "connective": r":-|:~|\?-|<?[-=]>|/\\|\\/|\\\+|[-|&¬∧∨→↔⇒⇔←]",
        }.items()
    )
    + "|."
)


def tokens(line: str) -> list[tuple[str, str]]:
    """The line in pieces, each with its kind."""
    return [(match.lastgroup or "plain", match[0]) for match in _TOKEN.finditer(line)]
