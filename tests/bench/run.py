#!/usr/bin/env python3
"""Measures Paribus beside clingo, as whole processes, checks the answers, and prints one Markdown table.

Times are wall-clock; a run shorter than 1.5 s is the median of five. Memory is the peak resident size of the
largest process. The exit status is 1 if a run failed or gave a wrong answer, but not for a missed target.
"""

import argparse
import os
import platform
import sys
import tempfile
import time
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

from harness import PARIBUS, Bench, OutOfTimeError
from measure import run_once
from table import HEADER

HERE = Path(__file__).parent
GROUPS = ["rows", *sorted(path.stem for path in HERE.glob("*_rows.py"))]
ROWS = {name: row for group in GROUPS for name, row in import_module(group).ROWS.items()}


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)}; by default all")
    parser.add_argument("--timeout", type=float, default=30, help="seconds for one run; twice that for the largest")
    parser.add_argument("--budget", type=float, default=1800, help="seconds after which no further run starts")
    parser.add_argument("--shrink", type=int, default=1, help="divide every size by this, to try the benchmark out")
    parser.add_argument("--seed", type=int, default=1, help="for the connected programs")
    options = parser.parse_args()
    for row in options.rows:
        if row not in ROWS:
            parser.error(f"no row {row}; choose from {', '.join(ROWS)}")
    return options


def main() -> int:
    options = arguments()
    swipl = run_once(["swipl", "--version"], options.timeout).output.split(" for ")[0]
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"{machine}; Python {platform.python_version()}, {swipl}, clingo {version('clingo')}\n\n{HEADER}")
    failed = False
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), options.timeout, time.monotonic() + options.budget, options.shrink, options.seed)
        # The first start compiles the Prolog files.
        run_once([PARIBUS, "models", str(bench.program("fact"))], options.timeout)
        for name in options.rows or ROWS:
            try:
                for line in ROWS[name](bench):
                    print(line, flush=True)
                    failed |= line.verdict == "FAILED"
            except OutOfTimeError:
                print(f"| {name} | | | | | not run: the budget of {options.budget:g} s is spent |", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
