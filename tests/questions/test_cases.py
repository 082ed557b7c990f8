"""The worked examples of the five papers, and programs that once went wrong, through the command line."""

import json
from pathlib import Path

import pytest
from cases.run import Case, load, matches
from oracles.product import command_line


@pytest.mark.parametrize("case", load([]), ids=lambda case: f"{case['group']}-{case['name']}-{case['args'][0]}")
def test_case(case: Case, tmp_path: Path, capfd: pytest.CaptureFixture[str], monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    file = case.get("file", "case.lp")
    for name, text in {file: case["program"], **case.get("files", {})}.items():
        Path(name).write_text(text, encoding="utf-8")
    command, *options = case["args"]
    status = command_line(command, file, *options, "--json")
    output = capfd.readouterr()
    assert status == (2 if "error" in case["expect"] else 0), output
    assert matches(case["expect"], json.loads(output.out)), f"expected {case['expect']}\ngot {output.out}"
