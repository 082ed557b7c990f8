"""Every command of the guides prints what they show, and every rule that they quote is in the examples.

In what is shown, a line of `...` stands for any lines, and one that starts with `> ` is typed in.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from oracles.peer import answer_sets

ROOT = Path(__file__).parents[2]
GUIDES = ["guide-rule-book.md", "guide-diagnosis.md"]


def blocks(guide, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / guide).read_text(), re.DOTALL)


def commands(guide):
    for block in blocks(guide, "console"):
        for entry in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
            command, *shown = entry.splitlines()
            yield command, shown


def in_order(lines):
    """Explanations are listed as the search finds them, which is no promised order."""
    found = [line for line in lines if line.startswith("Explanation ")]
    return sorted(line.partition(": ")[2] for line in found) + [line for line in lines if line not in found]


@pytest.mark.parametrize("guide", [*GUIDES, "../README.md"])
def test_each_command_prints_what_is_shown(guide, tmp_path):
    folder = shutil.copytree(ROOT / "examples", tmp_path / "examples")
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    entries = list(commands(guide))
    assert len(entries) >= (7 if guide in GUIDES else 3)
    for command, shown in entries:
        typed = "".join(f"{line[2:]}\n" for line in shown if line.startswith("> "))
        done = subprocess.run(
            command, shell=True, cwd=folder, env=environment, input=typed, capture_output=True, text=True, timeout=60
        )
        assert (done.returncode, done.stderr) == (0, ""), command
        pattern = "".join("(?:.*\n)+" if line == "..." else re.escape(line) + "\n" for line in in_order(shown))
        printed = "".join(f"{line}\n" for line in in_order(done.stdout.splitlines()))
        assert re.fullmatch(pattern, printed), f"{command}\n{done.stdout}"


@pytest.mark.parametrize("guide", GUIDES)
def test_the_quoted_rules_are_those_of_the_examples(guide):
    names = re.findall(r"\(\.\./examples/(\w+\.lp)\)", (ROOT / "docs" / guide).read_text())
    written = {line for name in names for line in (ROOT / "examples" / name).read_text().splitlines()}
    quoted = {line for block in blocks(guide, "prolog") for line in block.splitlines()}
    assert quoted and quoted <= written


@pytest.mark.parametrize("goal", ["observed", "observed, high(half)"])
def test_the_diagnoses_shown_are_the_minimal_ones_of_clingo(goal):
    lines = (ROOT / "examples/circuit.lp").read_text().splitlines()
    program = [line for line in lines if not line.startswith("#")]
    program += ["{ faulty(G) } :- gate(G,_,_,_).", f"goal :- {goal}. :- not goal. #show faulty/1."]
    faults = [frozenset(model.shown) for model in answer_sets("\n".join(program))]
    (shown,) = (
        shown
        for command, shown in commands("guide-diagnosis.md")
        if command.replace("'", "") == f"paribus abduce circuit.lp -q {goal}"
    )
    listed = {frozenset(line.partition(": ")[2].split(", ")) for line in shown[:-1]}
    assert listed == {one for one in faults if not any(other < one for other in faults)}
