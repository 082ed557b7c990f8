"""Times `query` and `why` on one program: `why_costs.py FILE [MOST]` prints the dearest goal's figures as JSON.

The goals are the shown literals of a model and as many that it lacks. Each question gets a freshly loaded
knowledge base, and its time is the process's CPU time for loading and asking.
"""

import json
import re
import sys
import time
import warnings
from itertools import islice
from pathlib import Path

from paribus import KnowledgeBase


def loaded(file: str) -> KnowledgeBase:
    """With the tables that the commands in the example's comments give it."""
    kb = KnowledgeBase.from_files(file)
    if tables := sorted(set(re.findall(r"--data examples/(\S+)", Path(file).read_text(encoding="utf-8")))):
        kb.load_data(*(Path(file).with_name(table) for table in tables))
    return kb


def shown_literals(file: str) -> tuple[list[str], str]:
    """Those of the first model, or of its world view, and the semantics under which there is one.

    With unknowns or dense time a model cannot be listed, and the literals that the example tests stand in.
    """
    text = Path(file).read_text(encoding="utf-8")
    if "#ask" in text or file.endswith(".pl"):
        return sorted(set(re.findall(r"(?m)^#expect \w+ (?:not )?(\w+\(.*?\))(?: with|\.$)", text))), "stable"
    with loaded(file) as kb:
        for semantics in ("stable", "wf"):
            for model in islice(kb.models(semantics=semantics), 1):
                parts = ("literals", "undefined", "known", "possible")
                return [literal for part in parts for literal in getattr(model, part, ())], semantics
    return [], "stable"


def failure(literal: str, shown: list[str]) -> str:
    """A near literal that the model lacks: one argument comes from another of its predicate, or else the sign turns."""
    words = re.split(r"([(),])", literal)
    others = (re.split(r"([(),])", other) for other in shown)
    for other in (other for other in others if len(other) == len(words) and other[0] == words[0]):
        for place in range(len(words)):
            near = "".join([*words[:place], other[place], *words[place + 1 :]])
            if near not in shown and other[1::2] == words[1::2]:
                return near
    return literal[1:] if literal.startswith("-") else "-" + literal


def timed(file: str, question: str, goal: str, semantics: str) -> tuple[float, str]:
    start = time.process_time()
    with loaded(file) as kb:
        result = getattr(kb, question)(goal, semantics=semantics)
        return time.process_time() - start, result.answer


def costs(file: str, most: int) -> dict[str, object]:
    shown, semantics = shown_literals(file)
    chosen = shown[:: -(-len(shown) // most) or 1]
    goals = [goal for literal in chosen for goal in (literal, failure(literal, shown))]
    rows = []
    for goal in goals[:1] + goals:  # The first question also loads code.
        (query, answer), (why, explained) = (timed(file, question, goal, semantics) for question in ("query", "why"))
        rows.append({"goal": goal, "query": query, "why": why, "agree": answer == explained})
    dearest = max(rows[1:], key=lambda row: row["why"] / row["query"])
    return {**dearest, "goals": len(goals), "agree": all(row["agree"] for row in rows)}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(json.dumps(costs(sys.argv[1], int(sys.argv[2]) if sys.argv[2:] else sys.maxsize)))
