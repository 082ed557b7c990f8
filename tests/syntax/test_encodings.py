"""Files as people save them give the result of the clean file."""

import codecs
import json
import os
import subprocess
import unicodedata
from pathlib import Path
from typing import Any

import pytest
from conftest import Paribus
from oracles.product import command_line

SOURCE = """\
% Zoë’s café
guest(zoë). says(zoë, "naïve € “quote”").
served(X) :- guest(X),
    not barred(X).
"""
LITERALS = {"guest(zoë)", 'says(zoë,"naïve € “quote”")', "served(zoë)"}

SAVED = {
    "utf-8": SOURCE.encode(),
    "utf-8-mark": SOURCE.encode("utf-8-sig"),
    "utf-16-little-mark": codecs.BOM_UTF16_LE + SOURCE.encode("utf-16-le"),
    "utf-16-big-mark": codecs.BOM_UTF16_BE + SOURCE.encode("utf-16-be"),
    "utf-16-little": SOURCE.encode("utf-16-le"),
    "utf-16-big": SOURCE.encode("utf-16-be"),
    "utf-32": SOURCE.encode("utf-32"),
    "windows-1252": SOURCE.encode("cp1252"),
    "mixed": "% déjà vu\n".encode("cp1252") + SOURCE.encode(),
    "crlf": SOURCE.replace("\n", "\r\n").encode(),
    "cr": SOURCE.replace("\n", "\r").encode(),
    "utf-16-crlf": SOURCE.replace("\n", "\r\n").encode("utf-16"),
    "no-final-newline": SOURCE.rstrip().encode(),
    "non-breaking-spaces": SOURCE.replace(" :- ", "\u00a0:-\u202f").replace(". ", ".\u00a0").encode(),
    "separate-accents": SOURCE.replace("guest(zoë)", unicodedata.normalize("NFD", "guest(zoë)")).encode(),
}


def models_of(path: Path, capfd: pytest.CaptureFixture[str]) -> Any:
    command_line("models", str(path), "--json")
    return json.loads(capfd.readouterr().out)


def literals(reply: Any) -> set[str]:
    (model,) = reply["models"]
    return set(model["literals"])


@pytest.mark.parametrize("suffix", [".lp", ".pl"])
@pytest.mark.parametrize("saved", SAVED)
def test_saved_file(saved: str, suffix: str, tmp_path: Path, capfd: pytest.CaptureFixture[str]) -> None:
    path = tmp_path / f"guests{suffix}"
    path.write_bytes(SAVED[saved])
    assert literals(models_of(path, capfd)) == LITERALS


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_many_facts_beyond_ascii(encoding: str, tmp_path: Path, capfd: pytest.CaptureFixture[str]) -> None:
    facts = {f'città{n % 3}(é{n},"😀 {n}",москва)' for n in range(600)}
    path = tmp_path / "many.lp"
    path.write_text("".join(f"{fact}.\r\n" for fact in facts), encoding=encoding, newline="")
    assert literals(models_of(path, capfd)) == facts


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_error_position(line_end: str, tmp_path: Path, capfd: pytest.CaptureFixture[str]) -> None:
    path = tmp_path / "wrong.lp"
    path.write_bytes(f"a.{line_end}{line_end}é(ü) :- ,.".encode("utf-8-sig"))
    error = models_of(path, capfd)["error"]
    assert (error["line"], error["column"]) == (3, 9)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        ("a. b.".encode("utf-16")[:-1], "UTF-16"),
        (b"a.\nb(\x81).", "neither UTF-8 nor Windows-1252"),
    ],
)
def test_unreadable_file(content: bytes, cause: str, tmp_path: Path, capfd: pytest.CaptureFixture[str]) -> None:
    path = tmp_path / "wrong.lp"
    path.write_bytes(content)
    assert cause in models_of(path, capfd)["error"]["message"]


def test_plain_locale_and_paths_beyond_ascii(paribus: Paribus) -> None:
    folder = paribus.folder / "données"
    folder.mkdir()
    (folder / "invités.lp").write_text(SOURCE, encoding="utf-8")
    (folder / "règles.lp").write_text('#include "invités.lp". ok(Élève) :- served(Élève).', encoding="utf-8")
    reply = paribus.json("models", "données/règles.lp", env=os.environ | {"LC_ALL": "C"})
    assert literals(reply) == LITERALS | {"ok(zoë)"}


def test_standard_input(paribus: Paribus) -> None:
    done = subprocess.run([paribus.command, "models", "-", "--json"], input=SAVED["utf-16-crlf"], capture_output=True)
    assert literals(json.loads(done.stdout)) == LITERALS


def test_includes_are_relative_and_read_once(tmp_path: Path, capfd: pytest.CaptureFixture[str]) -> None:
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts" / "loop").symlink_to(tmp_path / "parts")
    (tmp_path / "main.lp").write_text('#include "parts/rules.pl". length(rope,3).')
    (tmp_path / "parts" / "rules.pl").write_text("#include('loop/more'). long(X) :- length(X, N), N > 2.")
    (tmp_path / "parts" / "more.pl").write_text("#include '../main.lp'. #include 'loop/rules.pl'. more.")
    assert literals(models_of(tmp_path / "main.lp", capfd)) == {"length(rope,3)", "long(rope)", "more"}


def test_missing_include_is_placed(tmp_path: Path, capfd: pytest.CaptureFixture[str]) -> None:
    (tmp_path / "main.lp").write_text('a.\n#include "absent.lp".')
    error = models_of(tmp_path / "main.lp", capfd)["error"]
    assert error["line"] == 2 and "absent.lp: no such file" in error["message"]
