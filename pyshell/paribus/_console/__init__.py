"""The console: an interpreter of entries, fed from a terminal or from a pipe."""

from __future__ import annotations

import io
import sys
from typing import Any

from .._output import Output
from . import changes  # noqa: F401  (it registers its commands)
from .entries import entries
from .interpreter import Interpreter


def run_console(files: list[str], values: dict[str, Any]) -> int:
    tables = values.get("data", [])
    if sys.stdin.isatty() and sys.stdout.isatty():
        from .terminal import converse

        return converse(Interpreter(Output(as_json="json" in values), values, interactive=True), files, tables)
    interpreter = Interpreter(Output(as_json="json" in values, colour=False), values, interactive=False)
    return _follow_pipe(interpreter, files, tables)


def _follow_pipe(interpreter: Interpreter, files: list[str], tables: list[str]) -> int:
    """Carries out every entry, and returns the gravest exit status among them."""
    status = interpreter.attempt(lambda: interpreter.start(files, tables))
    if status:
        return status
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(encoding="utf-8-sig", errors="replace")
    for entry in entries(sys.stdin):
        status = max(status, interpreter.enter(entry))
        if interpreter.finished or status == 130:
            break
    return status
