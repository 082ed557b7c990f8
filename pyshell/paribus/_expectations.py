"""A program and its expectations, as pytest collects, runs and reports them."""

from __future__ import annotations

import os
import warnings
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from . import _reasons as reasons
from . import _render as render
from . import _tree as tree
from ._errors import ParibusError, ParibusWarning, SeenWarnings
from ._session import Session

Json = dict[str, Any]

_EXPLAINING_SECONDS = 5


class Unmet(AssertionError):
    pass


class ProgramFile(pytest.File):
    def collect(self) -> Iterator[Expectation]:
        self.seen_warnings = SeenWarnings()
        try:
            self.program = Session()
            self.program.load([["file", os.path.relpath(self.path)]], {})
            expectations = self.program.ask("expectations", {})["expectations"]
        except ParibusError as error:
            raise self.CollectError(str(error)) from None
        names: Counter[str] = Counter()
        for expectation in expectations:
            # Without the line, so that a name outlasts an edit above it.
            name = f"{expectation['expected']} {expectation['goal']}"
            names[name] += 1
            unique = name if names[name] == 1 else f"{name} #{names[name]}"
            yield Expectation.from_parent(self, name=unique, file=self, expectation=expectation)


class Expectation(pytest.Item):
    def __init__(self, *, file: ProgramFile, expectation: Json, **node: Any) -> None:
        super().__init__(**node)
        self._file = file
        self._expectation = expectation
        self._source = Path(expectation["file"]).absolute()

    def runtest(self) -> None:
        stream = self._file.program.open("run", {"number": self._expectation["number"]})
        try:
            stream.has_more()
            outcome = stream.take()
        finally:
            stream.close()
        for found in (*stream.head.get("warnings", ()), *outcome.get("warnings", ())):
            self._warn(ParibusWarning(**found))
        if not outcome["passed"]:
            hints = [f"hint: {hint}" for hint in outcome["hints"]]
            lines = [*render.failure(outcome), *hints, "", f"#expect {render.expectation(outcome)}."]
            raise Unmet("\n".join([*lines, *self._reasons(outcome)]))

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        if isinstance(excinfo.value, Unmet | ParibusError | ParibusWarning):
            return str(excinfo.value)
        return super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self._source, self._expectation["line"] - 1, f"#expect {self.name}"

    def _warn(self, warning: ParibusWarning) -> None:
        if self._file.seen_warnings.is_new(warning):
            warnings.warn_explicit(warning, ParibusWarning, warning.file or str(self.path), warning.line or 0)

    def _reasons(self, outcome: Json) -> list[str]:
        """Nothing if they cannot be had: the test has failed all the same."""
        goal = outcome["goal"] if outcome["status"] == "consistent" else None
        # The blank lines make the facts cite the line of their `#expect`.
        text = "\n" * (outcome["line"] - 1) + "".join(f"{fact}. " for fact in outcome.get("with", ()))
        question = {"goal": goal, "facts": [["text", outcome["file"], text]], "time_limit": _EXPLAINING_SECONDS}
        try:
            why = self._file.program.ask("why", question)
        except ParibusError:
            return []
        return [reasons.text(why, tree.comfortable_depth(why["steps"], why["roots"]))]
