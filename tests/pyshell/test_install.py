"""Installing: the wheel, the pack, the start-up cache, and a machine without SWI-Prolog."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def run(*words, **options):
    return subprocess.run([*map(str, words)], stdin=subprocess.DEVNULL, capture_output=True, text=True, **options)


@pytest.fixture
def checkout(tmp_path):
    """A copy of what a user would clone."""
    folder = tmp_path / "source" / "paribus"
    for name in ("prolog", "pyshell"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pack.pl", "pyproject.toml", "README.md", "Makefile", "setup.sh"):
        shutil.copy(ROOT / name, folder)
    return folder


def test_a_wheel_runs_without_the_checkout_and_notices_changed_sources(checkout, paribus, tmp_path):
    built = run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", cwd=checkout)
    assert built.returncode == 0, built.stderr
    site = tmp_path / "sïte packages"
    with zipfile.ZipFile(next((checkout / "dist").glob("*.whl"))) as wheel:
        wheel.extractall(site)
    shutil.rmtree(checkout)
    # With -S the dependencies are found through the path, but not the editable install.
    path = os.pathsep.join([str(site), sysconfig.get_path("purelib")])
    environment = {**os.environ, "PYTHONPATH": path, "XDG_CACHE_HOME": str(tmp_path / "cäche"), "LC_ALL": "C"}

    def hint():
        words = ("-S", "-m", "paribus", "query", "birds.lp", "-q", "flies(polly), not swims")
        done = run(sys.executable, *words, cwd=paribus.folder, env=environment)
        assert done.stdout == "yes\n", done.stderr
        return done.stderr

    assert hint() == "hint: nothing defines swims/0\n"
    (paribus.folder / "test_birds.lp").write_text('#include "birds.lp". #expect yes flies(polly).')
    tested = run(sys.executable, "-S", "-m", "pytest", "-q", "test_birds.lp", cwd=paribus.folder, env=environment)
    assert "1 passed" in tested.stdout, tested.stdout + tested.stderr
    messages = site / "paribus" / "prolog" / "paribus" / "questions" / "lint" / "messages.pl"
    messages.write_text(messages.read_text().replace("nothing defines", "no rule defines"))
    assert hint() == "hint: no rule defines swims/0\n"


def test_the_pack_installs_and_loads_without_python_or_warnings(checkout, paribus, tmp_path):
    """By the manual's own command, on a fresh account, with nobody to answer a prompt."""
    account = {"PATH": os.environ["PATH"], "HOME": str(tmp_path)}
    (goal,) = re.findall(r'swipl -g "(pack_install.*)" -t halt', (ROOT / "docs" / "prolog.md").read_text())
    swipl = ("swipl", "-q", "-f", "none", "--on-error=status", "--on-warning=status", "-t", "halt", "-g")
    installed = run(*swipl, goal, cwd=checkout, env=account)
    assert installed.returncode == 0, installed.stderr
    assert not (checkout / ".venv").exists()
    shutil.rmtree(checkout / "pyshell")
    goal = "kb_load(b, 'birds.lp'), forall(kb_holds(b, flies(X)), writeln(X))"
    done = run(*swipl, "use_module(library(paribus))", "-g", goal, cwd=paribus.folder, env=account)
    assert (done.returncode, done.stdout, done.stderr) == (0, "polly\n", "")


def test_a_faulty_block_is_reported_and_loads_nothing(write):
    program = ":- use_module(library(paribus)).\n:- begin_kb(b).\np :- not q.\nq :- ).\n:- end_kb.\n"
    swipl = ("swipl", "-f", "none", "-p", f"library={ROOT / 'prolog'}")
    done = run(*swipl, "-g", "kb_holds(b, p)", "-t", "halt", write("faulty.pl", program))
    assert "the block has errors" in done.stderr
    assert "knowledge_base `b' does not exist" in done.stderr


def answer_with_cache(paribus, folder):
    environment = {**os.environ, "XDG_CACHE_HOME": str(folder)}
    return paribus.json("query", "birds.lp", "-q", "flies(polly)", env=environment)["answer"]


def test_the_cache_survives_concurrent_first_runs_and_truncation(paribus, tmp_path):
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(answer_with_cache, [paribus] * 2, [tmp_path] * 2)) == ["yes", "yes"]
    (state,) = (tmp_path / "paribus").glob("*.state")
    state.write_bytes(state.read_bytes()[:5000])
    assert answer_with_cache(paribus, tmp_path) == "yes"
    assert state.stat().st_size > 5000


@pytest.mark.parametrize("kind", ["state", "location"])
def test_a_cache_file_that_is_damaged_in_the_middle_is_made_again(kind, paribus, tmp_path):
    answer_with_cache(paribus, tmp_path)
    (file,) = (tmp_path / "paribus").glob(f"*.{kind}")
    whole = file.read_bytes()
    middle = len(whole) // 2
    damaged = whole[:middle] + bytes(byte ^ 0x55 for byte in whole[middle : middle + 8]) + whole[middle + 8 :]
    file.write_bytes(damaged)
    assert answer_with_cache(paribus, tmp_path) == "yes"
    assert file.read_bytes() != damaged
    made = file.stat().st_mtime_ns
    answer_with_cache(paribus, tmp_path)
    assert file.stat().st_mtime_ns == made


def test_the_state_is_built_by_the_library_that_loads_it(paribus, tmp_path):
    """A version manager's `swipl` may by now stand for another version than the one whose library we load."""
    shim = tmp_path / "shims" / "swipl"
    shim.parent.mkdir()
    shim.write_text(
        f'#!/bin/sh\ncase "$1" in --dump*) exec {shutil.which("swipl")} "$@";; esac\n'
        'for last; do :; done; printf "%0100dPK\\005\\006" 0 > "$last"\n'
    )
    shim.chmod(0o755)
    environment = {**os.environ, "XDG_CACHE_HOME": str(tmp_path), "PATH": f"{shim.parent}:{os.environ['PATH']}"}
    assert paribus.json("query", "birds.lp", "-q", "flies(polly)", env=environment)["answer"] == "yes"
    (state,) = (tmp_path / "paribus").glob("*.state")
    assert zipfile.is_zipfile(state)


def without_clasp_on_the_path(folder, **variables):
    (folder / "bin").mkdir()
    (folder / "bin" / "swipl").symlink_to(shutil.which("swipl"))
    return {**os.environ, "PATH": str(folder / "bin"), **variables}


@pytest.mark.parametrize("path", ["", os.pathsep])
def test_a_clingo_py_in_the_working_directory_is_not_run(path, paribus, write, tmp_path):
    write("clingo.py", f"open({str(tmp_path / 'ran')!r}, 'w')")
    environment = without_clasp_on_the_path(tmp_path, PYTHONPATH=path)
    result = paribus.json("models", "-", "--engine", "clasp", stdin="a | b.", env=environment)
    assert len(result["models"]) == 2
    assert not (tmp_path / "ran").exists()


def test_a_clingo_wheel_of_another_version_is_not_run(paribus, write, tmp_path):
    for name in ("site/clingo", "site/clingo-6.0.0.dist-info"):
        (tmp_path / name).mkdir(parents=True)
    write("site/clingo/__init__.py", f"open({str(tmp_path / 'ran')!r}, 'w')")
    environment = without_clasp_on_the_path(tmp_path, PYTHONPATH=str(tmp_path / "site"))
    done = paribus("models", "-", "--engine", "clasp", stdin="a | b.", env=environment)
    assert done.returncode == 2
    assert "not installed" in done.stderr
    assert not (tmp_path / "ran").exists()


def test_a_cache_that_cannot_be_written(paribus):
    assert answer_with_cache(paribus, paribus.folder / "birds.lp") == "yes"


def test_without_swi_prolog_the_command_says_how_to_install_it(paribus):
    environment = {**os.environ, "LIBSWIPL_PATH": str(paribus.folder / "absent.so"), "SWI_HOME_DIR": "absent"}
    done = paribus("models", "birds.lp", env=environment)
    assert done.returncode == 2
    assert "apt-get install swi-prolog-nox" in done.stderr


def test_set_up_says_what_to_type_where_it_cannot_install(tmp_path):
    (tmp_path / "cat").symlink_to(shutil.which("cat"))
    done = run(ROOT / "setup.sh", env={"PATH": str(tmp_path)})
    assert done.returncode == 1
    assert "sudo apt-get install swi-prolog-nox python3-venv" in done.stderr
