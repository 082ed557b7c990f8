"""The Python API."""

import dataclasses
import doctest
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path
from textwrap import dedent

import paribus
import pytest
from conftest import BIRDS, PIGEONS
from paribus import InputError, KnowledgeBase, LimitError

ENDLESS = "n(1..40). a(X) :- n(X), not b(X). b(X) :- n(X), not a(X)."


@pytest.fixture
def birds():
    with KnowledgeBase.from_text(BIRDS) as kb:
        yield kb


def test_the_examples_in_the_documentation():
    page = Path(__file__).parents[2] / "docs" / "python.md"
    for failed, attempted in (doctest.testfile(str(page), module_relative=False), doctest.testmod(paribus)):
        assert attempted and not failed


def test_every_exported_name_exists():
    assert all(isinstance(getattr(paribus, name), type) for name in paribus.__all__)


def test_results_are_immutable(birds):
    result = birds.query("bird(X)")
    assert sorted(binding["X"] for binding in result.bindings) == ["polly", "tweety"]
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.answer = "yes"
    with pytest.raises(TypeError):
        result.bindings[0]["X"] = "pingu"


def test_a_result_is_true_only_for_yes(birds):
    goals = ["flies(polly)", "flies(X)", "flies(tweety)", "penguin(polly)", "flies(X), penguin(X)"]
    assert [bool(birds.query(goal)) for goal in goals] == [True, True, False, False, False]


def test_check_takes_the_literals_of_a_model(birds):
    (model,) = birds.models()
    assert birds.check(model.literals).answer == "yes"
    assert birds.check([]).reason


def test_knowledge_bases_live_side_by_side(birds):
    other = KnowledgeBase.from_text(BIRDS)
    other.add("penguin(polly).")
    assert (birds.query("flies(polly)").answer, other.query("flies(polly)").answer) == ("yes", "no")
    other.remove("penguin(polly).")
    assert other.query("flies(polly)").answer == "yes"


@pytest.mark.parametrize(
    ("verb", "text"), [("add", "penguin(polly). oops("), ("remove", "bird(polly). bird(nobody).")]
)
def test_a_failed_change_changes_nothing(birds, verb, text):
    with pytest.raises(InputError):
        getattr(birds, verb)(text)
    assert birds.query("flies(polly)").answer == "yes"


def test_an_error_has_its_position(write):
    path = write("bad.lp", "a.\np(a b).\n")
    with pytest.raises(InputError) as caught:
        KnowledgeBase.from_files(path)
    assert (caught.value.file, caught.value.line, caught.value.column) == (str(path), 2, 5)
    assert str(caught.value).endswith("    p(a b).\n        ^")


def test_files_are_relative_to_the_present_directory(birds, write, tmp_path, monkeypatch):
    write("n.lp", "#const n=1. p(n).")
    monkeypatch.chdir(tmp_path)
    assert KnowledgeBase.from_files(["n.lp"], constants={"n": 7}).query("p(7)").answer == "yes"


def test_a_skipped_directive_is_a_warning(write):
    with pytest.warns(UserWarning, match="p.pl:1"):
        KnowledgeBase.from_files(write("p.pl", ":- table p/1.\np(1).\n"))


@pytest.mark.parametrize(
    "options", [{"mode": "bold"}, {"time_limit": -1}, {"time_limit": float("nan")}, {"max_memory": 1}, {"engine": 3}]
)
def test_bad_options(birds, options):
    with pytest.raises(InputError):
        birds.query("flies(polly)", **options)


def test_an_unknown_keyword(birds):
    with pytest.raises(TypeError, match="timeout"):
        birds.query("flies(polly)", timeout=1)


@pytest.mark.parametrize("goal", ['a"}, halt, {"', "a\0b", "\ud800", ""])
def test_odd_text_is_bad_input(birds, goal):
    with pytest.raises(InputError):
        birds.query(goal)


def test_iterators_are_lazy_and_can_be_interleaved():
    kb = KnowledgeBase.from_text(ENDLESS)
    pairs = list(islice(zip(kb.models(), kb.models(), strict=True), 5))
    assert len({first for first, _ in pairs}) == len({second for _, second in pairs}) == 5


def test_an_iterator_answers_for_the_knowledge_base_as_it_was(birds):
    models = birds.models()
    birds.add("penguin(polly).")
    assert (models.status, models.complete) == ("consistent", False)
    assert ["flies(polly)" in model.literals for model in models] == [True]
    assert models.complete


def test_an_iterator_outlives_its_name_for_the_knowledge_base():
    assert len(list(KnowledgeBase.from_text("a :- not b. b :- not a.").models())) == 2


def test_use_after_close(birds):
    models = birds.models()
    birds.close()
    for use in (lambda: birds.query("flies(polly)"), lambda: next(models)):
        with pytest.raises(InputError, match="closed"):
            use()


@pytest.mark.parametrize("limit", [{"time_limit": 0.3}, {"max_atoms": 1000}, {"max_memory": 32, "max_atoms": 10**9}])
def test_the_knowledge_base_survives_a_limit(birds, limit):
    birds.add("n(0). n(X+1) :- n(X).")
    with pytest.raises(LimitError):
        birds.query("n(X), X < 0", **limit)
    with pytest.raises(LimitError):
        birds.models(**limit)
    assert birds.query("flies(polly)").answer == "yes"


def test_threads_take_turns(birds):
    endless = KnowledgeBase.from_text(ENDLESS).models()

    def work(number):
        birds.add(f"bird(b{number}).")
        return birds.query(f"flies(b{number})").answer, next(endless)

    with ThreadPoolExecutor(4) as pool:
        answers, models = zip(*pool.map(work, range(24)), strict=True)
    assert set(answers) == {"yes"}
    assert len(set(models)) == 24


def run_script(text):
    done = subprocess.run([sys.executable, "-c", dedent(text)], capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


def test_ctrl_c_stops_a_question_and_is_pythons_again_afterwards():
    assert run_script(f"""
        import os, signal, threading, time
        from paribus import KnowledgeBase
        kb = KnowledgeBase.from_text({PIGEONS!r})
        for work in (lambda: kb.query("housed", mode="brave"), lambda: time.sleep(30)):
            threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
            try:
                work()
            except KeyboardInterrupt:
                print(kb.query("hole(13)").answer)
    """) == ["yes", "yes"]


def test_the_host_keeps_its_signals_and_exits_cleanly_with_open_iterators():
    assert run_script(f"""
        import signal, threading
        from paribus import KnowledgeBase
        signal.signal(signal.SIGTERM, lambda *_: print("mine"))
        starter = threading.Thread(target=KnowledgeBase)
        starter.start()
        starter.join()
        models = KnowledgeBase.from_text({ENDLESS!r}).models()
        print(len(next(models).literals))
        signal.raise_signal(signal.SIGTERM)
    """) == ["80", "mine"]


@pytest.mark.parametrize("order", ["import pyswip; kb = KnowledgeBase()", "kb = KnowledgeBase(); import pyswip"])
def test_beside_the_programs_own_use_of_pyswip(order):
    assert run_script(f"""
        from paribus import KnowledgeBase
        {order}
        kb.add("a.")
        print(list(pyswip.Prolog.query("X is 1 + 1"))[0]["X"], kb.query("a").answer)
    """) == ["2", "yes"]


def test_a_forked_child_is_refused():
    assert run_script("""
        import os, warnings
        from paribus import EngineError, KnowledgeBase
        kb = KnowledgeBase()
        warnings.simplefilter("ignore")
        if os.fork() == 0:
            try:
                kb.query("a")
            except EngineError:
                print("refused", flush=True)
            os._exit(0)
        os.wait()
    """) == ["refused"]
