"""Runs a whole process under a time-out, and records its time, peak memory and output."""

import os
import signal
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

REPEAT_BELOW_SECONDS = 1.5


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
    with tempfile.TemporaryFile("w+", encoding="utf-8") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, start_new_session=True
        )
        timer = threading.Timer(limit, os.killpg, (process.pid, signal.SIGKILL))
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        except KeyboardInterrupt:
            os.killpg(process.pid, signal.SIGKILL)
            raise
        finally:
            timer.cancel()
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        megabytes = usage.ru_maxrss / 1024
        if seconds >= limit:
            return Run(limit, megabytes, timed_out=True)
        output.seek(0)
        # clingo reports satisfiable, unsatisfiable and exhausted in its exit status.
        failed = process.returncode not in (0, 10, 20, 30)
        return Run(seconds, megabytes, output.read(), fault=f"exit status {process.returncode}" if failed else "")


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
