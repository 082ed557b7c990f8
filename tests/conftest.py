"""Fixtures for running Paribus as its users do."""

import json
import signal
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

BIRDS = """\
bird(polly). penguin(tweety).
bird(X) :- penguin(X).
-flies(X) :- penguin(X).
flies(X) :- bird(X), not -flies(X).
"""

# Fourteen pigeons in thirteen holes, if `crowded`: far beyond any solver that reasons by resolution.
PIGEONS = """\
pigeon(1..14). hole(1..13).
crowded :- not roomy. roomy :- not crowded.
in(P,H) :- crowded, pigeon(P), hole(H), not out(P,H).
out(P,H) :- crowded, pigeon(P), hole(H), not in(P,H).
placed(P) :- in(P,_).
clash :- in(P,H), in(Q,H), P < Q.
clash :- pigeon(P), not placed(P).
housed :- crowded, not clash.
"""


@pytest.fixture(scope="session", autouse=True)
def _interruptible() -> None:
    """A shell ignores SIGINT in a background job, and so would every process that a test means to interrupt."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


class Paribus:
    """The installed command, run in a scratch folder."""

    command = str(Path(sys.executable).with_name("paribus"))

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def __call__(self, *words: str, stdin: str = "", **options: Any) -> subprocess.CompletedProcess[str]:
        done = subprocess.run(
            [self.command, *words], input=stdin, capture_output=True, text=True, cwd=self.folder, timeout=120, **options
        )
        assert "Traceback" not in done.stderr
        return done

    def json(self, *words: str, stdin: str = "", status: int = 0, **options: Any) -> Any:
        done = self(*words, "--json", stdin=stdin, **options)
        assert (done.returncode, done.stderr) == (status, ""), done.stdout
        return json.loads(done.stdout)


@pytest.fixture
def write(tmp_path: Path) -> Callable[[str, str], Path]:
    def write_file(name: str, text: str) -> Path:
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write_file


@pytest.fixture
def paribus(tmp_path: Path, write: Callable[[str, str], Path]) -> Paribus:
    """The command, in a folder with birds.lp and pigeons.lp."""
    write("birds.lp", BIRDS)
    write("pigeons.lp", PIGEONS)
    return Paribus(tmp_path)
