"""The lines of the benchmark's table: a run, what it is measured beside, and the target for their ratio."""

from dataclasses import dataclass

from measure import Run

HEADER = "| Workload | Paribus | Beside | Ratio | Target | Verdict |\n| --- | --- | --- | --- | --- | --- |"


def cell(run: Run) -> str:
    if run.fault:
        return run.fault
    if run.timed_out:
        return f"over {run.seconds:.0f} s"
    time = f"{run.seconds * 1000:.2f} ms" if run.seconds < 0.02 else f"{run.seconds:.2f} s"
    return f"{time}, {run.megabytes:.0f} MB" if run.megabytes else time


@dataclass(frozen=True)
class Line:
    title: str
    ours: Run
    rival_name: str
    rival: Run
    target: float | None
    memory: bool = False
    """Whether the ratio is of peak memory instead of time."""

    @property
    def ratio(self) -> float:
        return self.ours.megabytes / self.rival.megabytes if self.memory else self.ours.seconds / self.rival.seconds

    @property
    def verdict(self) -> str:
        if self.ours.fault or self.rival.fault:
            return "FAILED"
        if self.ours.timed_out:
            return "timed out"
        if self.rival.timed_out:
            return "not compared: the other timed out"
        if self.target is None:
            return "reported"
        return "met" if self.ratio <= self.target else "missed"

    def __str__(self) -> str:
        ratio = f"{self.ratio:.3g}" if self.ours.finished and self.rival.finished else ""
        if self.ours.timed_out and self.rival.finished and not self.memory:
            ratio = f"over {self.ratio:.3g}"
        title = self.title + (", memory" if self.memory else "")
        target = "" if self.target is None else f"at most {self.target:g}"
        cells = [title, cell(self.ours), f"{self.rival_name}: {cell(self.rival)}", ratio, target, self.verdict]
        return f"| {' | '.join(cells)} |"
