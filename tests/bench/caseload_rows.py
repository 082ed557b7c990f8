"""The rows for `paribus decide`, on the benefit of `caseload.py`. Every award is checked against Python's."""

import csv
import json
import re
import subprocess
import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import zip_longest
from pathlib import Path

from harness import HERE, PARIBUS, Bench
from measure import Run
from rows import MILLISECOND, Lines
from table import Line

DUCKDB = """\
import duckdb, os, sys
os.chdir(sys.argv[1])
duckdb.sql(f"copy ({open('peer.sql').read()} order by substr(person, 2)::int) to 'duckdb.csv'")
"""


def caseload(bench: Bench, size: int) -> Path:
    folder = bench.folder / f"caseload-{size}"
    if not folder.exists():
        subprocess.run([sys.executable, HERE / "caseload.py", str(size), folder], check=True)
    return folder


def records(path: Path) -> Iterator[list[str]]:
    """One at a time, as there may be a million."""
    with path.open(newline="", encoding="utf-8") as file:
        reader = csv.reader(file)
        next(reader)
        yield from reader


def are_the_awards(folder: Path, found: Iterable[list[str]]) -> bool:
    pairs = zip_longest(found, records(folder / "awards.csv"), fillvalue=["", "0"])
    return all(ours[0] == right[0] and Decimal(ours[1]) == Decimal(right[1]) for ours, right in pairs)


def decisions_are_right(folder: Path, size: int) -> bool:
    """Each person has one row, in order, and it has the right award or none."""
    output = folder / "decisions.csv"
    numbered = zip_longest(records(output), range(1, size + 1), fillvalue=["", ""])
    return all(row[0] == f"p{number}" and row[1] in ("yes", "none") for row, number in numbered) and are_the_awards(
        folder, ([row[0], row[3]] for row in records(output) if row[1] == "yes")
    )


def decide(bench: Bench, size: int, patience: float = 1) -> Run:
    folder = caseload(bench, size)
    data = ["--data", folder / "people.csv", "--data", folder / "payslips.csv", "--by", "person"]
    rest = ["-q", "award(P,X)", "--jobs", "2", "-o", folder / "decisions.csv"]
    run = bench.run(PARIBUS, "decide", folder / "support.lp", *data, *rest, patience=patience)
    return run.expecting(lambda _: decisions_are_right(folder, size))


def clingo(bench: Bench, folder: Path) -> Run:
    def is_right(output: str) -> bool:
        pence = sorted((int(number), int(award)) for number, award in re.findall(r"award\(p(\d+),(\d+)\)", output))
        return are_the_awards(folder, ([f"p{number}", str(Decimal(award) / 100)] for number, award in pence))

    return bench.run(sys.executable, "-P", "-m", "clingo", "--warn=none", folder / "peer.lp").expecting(is_right)


def beside_peers(bench: Bench) -> Lines:
    size = bench.size(100_000)
    title = f"`decide`, {size:,} cases, CSV to CSV, `--jobs 2`"
    folder, ours = caseload(bench, size), decide(bench, size)
    yield Line(title, ours, "clingo", clingo(bench, folder), 1.5)
    duckdb = bench.run(sys.executable, "-P", "-c", DUCKDB, folder)
    checked = duckdb.expecting(lambda _: are_the_awards(folder, records(folder / "duckdb.csv")))
    yield Line(title, ours, "DuckDB", checked, None)


def growth(bench: Bench) -> Lines:
    size = bench.size(100_000)
    small, large = decide(bench, size), decide(bench, 10 * size, patience=4)
    title = f"`decide`, {10 * size:,} cases"
    yield Line(title, large, f"{size:,} cases", small, 12)
    yield Line(title, large, f"{size:,} cases", small, 3, memory=True)


def one_case(bench: Bench) -> Lines:
    folder = caseload(bench, bench.size(2000))
    run = bench.run(sys.executable, HERE / "caseload_session.py", folder)
    run = run.expecting(lambda output: are_the_awards(folder, json.loads(output)["awards"]))
    median = replace(run, seconds=json.loads(run.output)["median"], megabytes=0) if run.finished else run
    yield Line("one case from Python with `facts=`, median", median, "limit", MILLISECOND, 1)


ROWS = {"caseload": beside_peers, "caseload-growth": growth, "one-case": one_case}
