"""Asks for each applicant of `caseload.py` with `facts=`: `caseload_session.py FOLDER` prints the figures as JSON."""

import csv
import json
import statistics
import sys
import time
from collections import defaultdict
from datetime import date
from decimal import Decimal
from pathlib import Path

from paribus import KnowledgeBase, Term


def applicants(folder: Path) -> dict[str, list[Term]]:
    facts = defaultdict(list)
    for person, born, savings, children, student in csv.reader((folder / "people.csv").read_text().splitlines()[1:]):
        facts[person] += [
            Term("applicant", person),
            Term("born", person, date.fromisoformat(born)),
            Term("savings", person, Decimal(savings)),
            Term("children", person, int(children)),
            Term("student", person) if student == "true" else -Term("student", person),
        ]
    for person, slip, amount in csv.reader((folder / "payslips.csv").read_text().splitlines()[1:]):
        facts[person].append(Term("payment", person, int(slip), Decimal(amount)))
    return facts


def session(folder: Path) -> dict[str, object]:
    kb = KnowledgeBase.from_files(folder / "support.lp")
    times, awards = [], []
    for person, facts in applicants(folder).items():
        start = time.perf_counter()
        values = kb.query("award(P,X)", where={"P": person}, facts=facts).values
        times.append(time.perf_counter() - start)
        awards += [[person, str(found["X"])] for found in values]
    return {"median": statistics.median(times), "awards": awards}


if __name__ == "__main__":
    print(json.dumps(session(Path(sys.argv[1]))))
