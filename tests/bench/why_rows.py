"""The rows for `why`: on each example, the goal whose explanation costs most beside its query."""

import json
import sys
from dataclasses import replace
from pathlib import Path

from harness import HERE, Bench
from measure import run_once
from rows import Lines
from table import Line

EXAMPLES = HERE.parents[1] / "examples"
RUNAWAYS = {
    "doubling": ("stock(twin(nut,nut)). stock(X) :- stock(twin(X,X)).", "stock(bolt)"),
    "packing": (
        "has(box(nut,washer)). has(X) :- has(box(X,_)). has(Y) :- has(box(_,Y)). "
        "kit(X) :- has(X). kit(X) :- kit(box(X,X)). kit(X) :- kit(bag(X)).",
        "kit(bolt)",
    ),
}


def example_line(bench: Bench, file: Path) -> Line:
    most = [] if bench.shrink == 1 else ["2"]
    run = run_once([sys.executable, str(HERE / "why_costs.py"), str(file), *most], 4 * bench.limit)
    run = run.expecting(lambda output: json.loads(output)["agree"])
    if not run.finished:
        return Line(f"`why` on `{file.name}`", run, "`query`", run, 10)
    found = json.loads(run.output)
    why, query = (replace(run, seconds=found[question], megabytes=0) for question in ("why", "query"))
    return Line(f"`why {found['goal']}`, dearest of {found['goals']} in `{file.name}`", why, "`query`", query, 10)


def why(bench: Bench) -> Lines:
    for file in sorted([*EXAMPLES.glob("*.lp"), *EXAMPLES.glob("*.pl")]):
        yield example_line(bench, file)
    for name, (program, goal) in RUNAWAYS.items():
        ours, query = (
            bench.paribus(question, bench.file(program), "-q", goal, is_right=lambda reply: reply["holds_in"] == "none")
            for question in ("why", "query")
        )
        yield Line(f"`why` on {name} terms", ours, "`query`", query, 10)


ROWS = {"why-examples": why}
