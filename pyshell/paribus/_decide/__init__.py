"""`decide`: an answer for each case in some tables.

cases.py groups the rows, run.py hands out batches of cases, and batches.py has Prolog decide them.
"""

from __future__ import annotations

import warnings
from collections.abc import Generator, Sequence
from typing import Any

from .._errors import InputError, ParibusWarning, place
from .._session import Session
from .._tables import python_sources
from .decisions import Decision, decisions
from .run import Run

__all__ = ["Decision", "decide"]


def decide(sessions: Sequence[Session], data: Any, values: dict[str, Any]) -> Generator[Decision, None, None]:
    """KnowledgeBase.decide. What is wrong with the request as a whole is raised at once."""
    if type(values["jobs"]) is not int or values["jobs"] < 1:
        raise InputError(f"jobs is a positive whole number, not {values['jobs']!r}")
    if not isinstance(values["by"], str):
        raise TypeError(f"by is the name of a column, not a {type(values['by']).__name__}")
    if values["executor"] is not None and not hasattr(values["executor"], "submit"):
        raise TypeError("executor is a Dask client or a concurrent.futures.Executor")
    run = Run(sessions, python_sources(data), values)
    for note in run.notes:
        warnings.warn(place(note.get("file"), note.get("line")) + note["message"], stacklevel=3)
    for warning in run.take_warnings():
        warnings.warn(ParibusWarning(**warning), stacklevel=3)
    return decisions(run, values["progress"])
