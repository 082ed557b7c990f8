"""Installing: the wheel, the pack, the start-up cache, and a machine without SWI-Prolog."""

import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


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
    messages = site / "paribus" / "prolog" / "paribus" / "doors" / "messages.pl"
    messages.write_text(messages.read_text().replace("nothing defines", "no rule defines"))
    assert hint() == "hint: no rule defines swims/0\n"


def test_the_pack_installs_and_loads_without_python_or_warnings(checkout, paribus, tmp_path):
    packs = tmp_path / "packs"
    packs.mkdir()
    swipl = ("swipl", "-q", "-f", "none", "--no-packs", "--on-error=status", "--on-warning=status", "-t", "halt", "-g")
    options = f"[package_directory('{packs}'), interactive(false), inquiry(false)]"
    installed = run(*swipl, f"pack_install('file://{checkout}', {options})")
    assert installed.returncode == 0, installed.stderr
    assert not (packs / "paribus" / ".venv").exists()
    shutil.rmtree(packs / "paribus" / "pyshell")
    goal = "kb_load(b, 'birds.lp'), forall(kb_holds(b, flies(X)), writeln(X))"
    done = run(*swipl, f"attach_packs('{packs}'), use_module(library(paribus))", "-g", goal, cwd=paribus.folder)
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
