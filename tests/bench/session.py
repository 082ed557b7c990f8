"""Times the Python API on a `policy` program: `session.py PEOPLE FILE...` prints the figures and answers as JSON."""

import json
import statistics
import sys
import time

from paribus import KnowledgeBase

QUERIES = 1000


def session(people: int, files: list[str]) -> dict[str, object]:
    start = time.perf_counter()
    kb = KnowledgeBase.from_files(*files)
    answers = {"granted(p1)": kb.query("granted(p1)").answer}
    first = time.perf_counter() - start

    times = []
    for person in range(2, people + 1, max(1, people // QUERIES)):
        goal = f"granted(p{person})"
        start = time.perf_counter()
        answers[goal] = kb.query(goal).answer
        times.append(time.perf_counter() - start)

    start = time.perf_counter()
    kb.add("income(p2,99).")
    after = kb.query("granted(p1)").answer
    change = time.perf_counter() - start
    return {"first": first, "later": statistics.median(times), "change": change, "answers": answers, "after": after}


if __name__ == "__main__":
    print(json.dumps(session(int(sys.argv[1]), sys.argv[2:])))
