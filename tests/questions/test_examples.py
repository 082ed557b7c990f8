"""Every example meets its own `#expect` lines, and those written for clingo give its answers."""

from pathlib import Path

import pytest
from oracles.peer import answer_sets
from oracles.product import command_line
from paribus import KnowledgeBase

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.mark.parametrize("path", sorted([*EXAMPLES.rglob("*.lp"), *EXAMPLES.rglob("*.pl")]), ids=lambda path: path.name)
def test_example_runs(path: Path, capfd: pytest.CaptureFixture[str]) -> None:
    assert command_line("run", str(path), "--strict") == 0, capfd.readouterr()
    # An unknown number has no end of models, and the tank's model has a literal for every rational time.
    if "#ask" not in path.read_text() and path.name != "tank.pl":
        assert command_line("models", str(path), "--strict", "-n", "1") == 0, capfd.readouterr()


@pytest.mark.parametrize(
    ("name", "constants", "count"),
    [
        ("queens", {}, 4),
        ("queens", {"n": 3}, 0),
        ("queens", {"n": 7}, 40),
        ("sudoku", {}, 1),
        ("blocks", {}, 1),
        ("blocks", {"horizon": 2}, 0),
    ],
)
def test_example_agrees_with_clingo(name: str, constants: dict[str, int], count: int) -> None:
    path = EXAMPLES / f"{name}.lp"
    expected = answer_sets(path.read_text(), *(f"--const={key}={value}" for key, value in constants.items()))
    assert len(expected) == count
    with KnowledgeBase.from_files(path, constants=constants) as kb:
        got = [(sorted(model.literals), list(model.cost)) for model in kb.models()]
    assert sorted(got) == sorted((model.shown, model.cost) for model in expected)
