"""The benchmark must not report a target as met by a run that was wrong, failed or was cut short."""

import sys

import pytest
from measure import Run, median, run_once
from table import Line

RIVAL = Run(1, 100)


@pytest.mark.parametrize(
    ("ours", "verdict"),
    [
        (Run(2, 10, "yes"), "met"),
        (Run(3, 10, "yes"), "missed"),
        (Run(1, 10, "no"), "FAILED"),
        (Run(1, 10, timed_out=True), "timed out"),
    ],
)
def test_verdict(ours: Run, verdict: str) -> None:
    assert Line("row", ours.expecting("yes".__eq__), "rival", RIVAL, target=2).verdict == verdict


def test_a_crash_is_a_fault() -> None:
    assert run_once([sys.executable, "-c", "raise SystemExit(2)"], limit=60).fault == "exit status 2"


def test_an_endless_run_is_stopped() -> None:
    assert run_once([sys.executable, "-c", "import signal; signal.pause()"], limit=0.05).timed_out


def test_one_wrong_seed_spoils_the_median() -> None:
    assert median([Run(1, 0), Run(2, 0), Run(3, 0, fault="wrong answer")]).fault


def test_peak_memory_is_the_childs_own() -> None:
    ballast = b"x" * 200_000_000
    small, large = (run_once([sys.executable, "-c", f"b'x' * {size}"], limit=60) for size in (1, len(ballast) // 2))
    assert small.megabytes < 50 < large.megabytes
