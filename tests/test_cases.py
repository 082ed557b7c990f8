"""The worked examples of the five papers, and programs that once went wrong, through the command line."""

import json
from pathlib import Path

import pytest
from cases.run import Case, load, matches
from oracle_product import command_line


@pytest.mark.parametrize("case", load([]), ids=lambda case: f"{case['group']}-{case['name']}-{case['args'][0]}")
def test_case(case: Case, tmp_path: Path, capfd: pytest.CaptureFixture[str]) -> None:
    program = tmp_path / "case.lp"
    program.write_text(case["program"], encoding="utf-8")
    command, *options = case["args"]
    status = command_line(command, str(program), *options, "--json")
    output = capfd.readouterr()
    assert status == 0, output
    assert matches(case["expect"], json.loads(output.out)), f"expected {case['expect']}\ngot {output.out}"
