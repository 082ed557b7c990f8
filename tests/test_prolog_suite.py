"""Runs SWI-Prolog's check/0 and each plunit file, with warnings as errors."""

import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SWIPL = ["swipl", "-f", "none", "--no-packs", "--on-error=status", "--on-warning=status", "-p", "library=prolog"]
# Lets the Prolog tests run under PARIBUS_ENGINE=clasp where the wheel is the only clasp.
WHEEL = [sys.executable, "-P", "-m", "clingo", "--mode=clasp"]
USE_WHEEL = f"create_prolog_flag(paribus_clasp_command, {WHEEL}, [])"


def swipl(*goals):
    words = [word for goal in goals for word in ("-g", goal)]
    done = subprocess.run(
        [*SWIPL, *words, "-t", "halt"], cwd=ROOT, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=240
    )
    output = done.stdout + done.stderr
    assert done.returncode == 0, output
    return output


def test_check_finds_nothing():
    files = sorted(str(path.relative_to(ROOT)) for path in (ROOT / "prolog").rglob("*.pl"))
    output = swipl(f"load_files({files}, [if(not_loaded), imports([])])", "check")
    assert "Checking undefined predicates" in output


@pytest.mark.parametrize("name", sorted(str(path.relative_to(ROOT)) for path in ROOT.glob("tests/*/test_*.pl")))
def test_plunit(name):
    assert "passed" in swipl(USE_WHEEL, f"load_files('{name}')", "run_tests")
