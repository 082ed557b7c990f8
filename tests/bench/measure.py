"""Runs a whole process under a time-out, and records its time, peak memory and output."""

import os
import signal
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

REPEAT_BELOW_SECONDS = 1.5
LAUNCHER = os.path.join(os.path.dirname(__file__), "launch.py")


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str = ""
    timed_out: bool = False
    fault: str = ""
    """Why the run does not count: it failed, or its answer is wrong."""

    @property
    def finished(self) -> bool:
        return not self.timed_out and not self.fault

    def expecting(self, is_right: Callable[[str], bool]) -> "Run":
        if not self.finished:
            return self
        try:
            return self if is_right(self.output) else replace(self, fault="wrong answer")
        except (ValueError, LookupError):
            return replace(self, fault="the answer could not be checked")


def run_once(command: Sequence[str], limit: float) -> Run:
    with tempfile.TemporaryFile("w+", encoding="utf-8") as output, tempfile.TemporaryFile("w+") as report:
        process = subprocess.Popen(
            [sys.executable, "-S", LAUNCHER, str(report.fileno()), *command],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.DEVNULL,
            pass_fds=[report.fileno()],
            start_new_session=True,
        )
        try:
            launched = process.wait(limit) == 0
        except subprocess.TimeoutExpired:
            return Run(limit, 0, timed_out=True)
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
                process.wait()
        if not launched:
            return Run(0, 0, fault="did not start")
        report.seek(0)
        output.seek(0)
        seconds, kilobytes, status = report.read().split()
        # clingo reports satisfiable, unsatisfiable and exhausted in its exit status.
        fault = "" if int(status) in (0, 10, 20, 30) else f"exit status {status}"
        return Run(float(seconds), int(kilobytes) / 1024, output.read(), fault=fault)


def measure(command: Sequence[str], limit: float) -> Run:
    """One run, or the median of five where one is short enough for noise to matter."""
    runs = [run_once(command, limit)]
    if runs[0].finished and runs[0].seconds < REPEAT_BELOW_SECONDS:
        runs += [run_once(command, limit) for _ in range(4)]
    return median(runs)


def median(runs: Sequence[Run]) -> Run:
    """A time-out counts as the slowest run, and one fault spoils the series."""
    middle = statistics.median_high(run.seconds for run in runs)
    return next((run for run in runs if run.fault), None) or next(run for run in runs if run.seconds == middle)
