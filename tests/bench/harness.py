"""What the rows share: program files, and runs of Paribus, clingo and SWI-Prolog on them."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from measure import Run, measure

HERE = Path(__file__).resolve().parent
PARIBUS = os.environ.get("PARIBUS") or str(Path(sys.executable).with_name("paribus"))


class OutOfTimeError(Exception):
    """The budget for the whole benchmark is spent."""


@dataclass
class Bench:
    folder: Path
    limit: float
    deadline: float
    shrink: int = 1
    """Every size is divided by this."""
    seed: int = 1
    """For the connected programs."""
    runs: dict[tuple[str, ...], Run] = field(default_factory=dict)

    def size(self, full: int) -> int:
        return max(8, full // self.shrink)

    def program(self, name: str, size: int = 1, seed: int = 1) -> Path:
        path = self.folder / f"{name}-{size}-{seed}.lp"
        if not path.exists():
            with path.open("w") as file:
                command = [sys.executable, str(HERE / "more_workloads.py"), name, str(size), str(seed)]
                subprocess.run(command, stdout=file, check=True)
        return path

    def file(self, text: str, suffix: str = ".lp") -> Path:
        path = self.folder / f"extra{abs(hash(text))}{suffix}"
        path.write_text(text + "\n")
        return path

    def run(self, *command: str | Path, patience: float = 1) -> Run:
        """Rows that need the same run share it."""
        words = tuple(map(str, command))
        if words not in self.runs:
            if time.monotonic() > self.deadline:
                raise OutOfTimeError
            self.runs[words] = measure(words, self.limit * patience)
        return self.runs[words]

    def paribus(self, *arguments: str | Path, is_right: Callable[[Any], bool], patience: float = 1) -> Run:
        run = self.run(PARIBUS, *arguments, "--json", patience=patience)
        return run.expecting(lambda output: is_right(json.loads(output)))

    def clingo(self, *arguments: str | Path) -> Run:
        run = self.run(sys.executable, "-P", "-m", "clingo", "--outf=2", "--warn=none", *arguments)
        return run.expecting(lambda output: json.loads(output)["Result"] != "UNKNOWN")


def answer_sets(clingo: Run) -> list[frozenset[str]]:
    """Raises ValueError if clingo did not finish, so that an answer that nobody checked cannot pass."""
    witnesses = json.loads(clingo.output)["Call"][-1].get("Witnesses", [])
    return [frozenset(witness["Value"]) for witness in witnesses]
