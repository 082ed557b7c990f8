"""The command line: output, options, exit statuses, limits and interrupts."""

import json
import os
import select
import signal
import subprocess
import time

import pytest
from conftest import PIGEONS

TWO = "day. wet :- not dry. dry :- not wet."
LAWN = "#abducible rain. #abducible sprinkler. wet :- rain. wet :- sprinkler."
ENDLESS = "n(1..40). a(X) :- n(X), not b(X). b(X) :- n(X), not a(X)."


@pytest.mark.parametrize(
    ("goal", "text"),
    [
        ("flies(polly)", "yes\n"),
        ("flies(tweety)", "no\n"),
        ("-flies(tweety)", "yes\n"),
        ("penguin(polly)", "unknown (it holds in no model, but it is not known to be false)\n"),
        ("bird(X)", "X = polly\nX = tweety\n"),
        ("flies(X), penguin(X)", "none (no instance has the answer yes)\n"),
    ],
)
def test_query_text(paribus, goal, text):
    done = paribus("query", "birds.lp", "-q", goal)
    assert (done.returncode, done.stdout, done.stderr) == (0, text, "")


def test_query_json(paribus):
    reply = paribus.json("query", "--goal=wet", "-", stdin=TWO)
    assert reply == {"status": "consistent", "complete": True, "answer": "unknown", "holds_in": "some"}


def test_models_are_sorted_and_grouped_with_what_they_share_first(paribus):
    lines = paribus("models", "-", stdin=TWO + " n(10). n(9). n(-2). m(a).").stdout.splitlines()
    assert lines[:4] == ["In every model:", "  day", "  m(a)", "  n(-2), n(9), n(10)"]
    assert lines[4::2] == ["Model 1 adds:", "Model 2 adds:", "2 models."]
    assert sorted(lines[5::2]) == ["  dry", "  wet"]


@pytest.mark.parametrize(("limit", "count", "complete"), [("1", 1, False), ("2", 2, True), ("0", 2, True)])
def test_complete_is_false_only_when_a_list_was_cut_short(paribus, limit, count, complete):
    reply = paribus.json("models", "-", "-n", limit, stdin=TWO)
    assert (len(reply["models"]), reply["complete"]) == (count, complete)


def test_no_model_points_to_the_other_semantics(paribus):
    done = paribus("models", "-", stdin="p :- not p.")
    assert done.returncode == 0
    assert all(words in done.stdout for words in ("incoherent", "--semantics wf", "alternating"))


def test_abduce_gives_the_instance_that_each_explanation_is_for(paribus):
    program = "g(1..2). #abducible faulty(G) : g(G). dead(G) :- faulty(G)."
    reply = paribus.json("abduce", "-", "-q", "dead(G)", stdin=program)
    pairs = sorted(zip(reply["explanations"], [binding["G"] for binding in reply["bindings"]], strict=True))
    assert pairs == [(["faulty(1)"], "1"), (["faulty(2)"], "2")]


def test_abduce_text(paribus):
    lines = paribus("abduce", "-", "-q", "wet", stdin=LAWN).stdout.splitlines()
    assert sorted(line.split(": ")[-1] for line in lines) == ["2 explanations.", "rain", "sprinkler"]


def test_check_gives_its_reason(paribus):
    lines = paribus("check", "-", "--set", "day", stdin=TWO).stdout.splitlines()
    assert lines[0] == "no"
    assert "<stdin>:1" in lines[1]


def test_run_reports_each_question_and_fails_on_a_wrong_expectation(paribus, write):
    write("tests.lp", "?- flies(X).\n#expect no flies(tweety).\n#expect no flies(polly).\n")
    done = paribus("run", "birds.lp", "tests.lp")
    assert done.returncode == 1
    assert "X = polly" in done.stdout
    assert "tests.lp:3: the answer is yes" in done.stdout
    results = paribus.json("run", "birds.lp", "tests.lp", status=1)["results"]
    assert [(one["line"], one.get("passed")) for one in results] == [(1, None), (2, True), (3, False)]


def test_no_expectation_is_met_without_a_model(paribus):
    assert paribus("run", "-", stdin="p :- not p. #expect unknown p.").returncode == 1


def test_constants(paribus):
    reply = paribus.json("query", "-", "-q", "p(X,Y)", "-c", "n=2", "-cm=f(a)", stdin="#const n=1. p(n,m).")
    assert reply["bindings"] == [{"X": "2", "Y": "f(a)"}]


def test_an_undefined_predicate_gets_near_names(paribus):
    done = paribus("query", "birds.lp", "-q", "flys(polly), bird(a,b)")
    assert done.returncode == 0
    assert "nothing defines flys/1; did you mean flies/1?" in done.stderr
    assert "nothing defines bird/2; did you mean bird/1?" in done.stderr


def test_a_syntax_error_shows_its_line_with_a_caret(paribus, write):
    write("bad.lp", "a.\np(a b).\n")
    done = paribus("models", "bad.lp")
    heading, line, caret = done.stderr.splitlines()
    assert (done.returncode, done.stdout) == (2, "")
    assert heading.startswith("bad.lp:2:5: error: ") and "expected" in heading
    assert line[caret.index("^") :] == "b)."
    error = paribus.json("models", "bad.lp", status=2)["error"]
    assert (error["file"], error["line"], error["column"]) == ("bad.lp", 2, 5)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("query birds.lp", "needs -q"),
        ("query birds.lp -q", "needs a value"),
        ("models", "needs a file"),
        ("models absent.lp", "absent.lp"),
        ("modles birds.lp", "did you mean models?"),
        ("birds.lp models", "the command comes first"),
        ("models birds.lp --semantic wf", "did you mean --semantics?"),
        ("models birds.lp -n many", "a whole number"),
        ("models birds.lp --time-limit 0", "positive"),
        ("models birds.lp -c N=1", "NAME=VALUE"),
        ("query birds.lp -q a --semantics classes", "stable, wf or alternating"),
    ],
)
def test_bad_usage(paribus, words, message):
    done = paribus(*words.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr


def test_the_engine_can_come_from_the_environment(paribus):
    environment = {**os.environ, "PARIBUS_ENGINE": "steam"}
    assert "steam" in paribus.json("models", "birds.lp", status=2, env=environment)["error"]["message"]
    assert paribus.json("models", "birds.lp", "--engine", "prolog", env=environment)["complete"]


def test_help_lists_the_options_of_a_command(paribus):
    assert "paribus abduce FILE... -q GOAL" in paribus("--help").stdout
    assert "--minimal subset|size|none" in paribus("abduce", "--help").stdout


def test_closed_standard_streams(paribus):
    script = '"$0" models birds.lp <&- >&-'
    done = subprocess.run(["sh", "-c", script, paribus.command], cwd=paribus.folder, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


def test_translate_and_trace(paribus):
    assert ":- " in paribus.json("translate", "birds.lp", "--to", "clingo")["program"]
    steps = paribus.json("trace", "-", stdin=TWO)["steps"]
    assert paribus("trace", "-", stdin=TWO).stdout.splitlines() == [step["text"] for step in steps]


def test_text_stays_text(paribus):
    string = r'"a \"b\" \\ \n), halt, (é 🐧"'
    reply = paribus.json("query", "-", "-q", "halt, shell(X)", stdin=f"halt. shell({string}).")
    assert reply["bindings"] == [{"X": string}]


def test_names_and_paths_beyond_ascii_in_the_c_locale(paribus, write):
    write("règles.lp", "café(thé).")
    reply = paribus.json("query", "règles.lp", "-q", "café(X)", env={**os.environ, "LC_ALL": "C"})
    assert reply["bindings"] == [{"X": "thé"}]


def test_giving_up_is_not_a_no(paribus):
    reply = paribus.json("query", "pigeons.lp", "-q", "housed", "--mode", "brave", "--time-limit", "0.5", status=3)
    assert "answer" not in reply
    assert "time limit" in reply["error"]["message"]


def test_a_time_limit_keeps_the_results_so_far(paribus):
    reply = paribus.json("models", "-", "--time-limit", "1.5", stdin=ENDLESS, status=3)
    assert reply["models"] and reply["status"] == "consistent" and not reply["complete"]


def test_a_runaway_stops_at_the_memory_limit(paribus):
    words = ("models", "-", "--max-memory", "40", "--max-atoms", "1000000000")
    assert "--max-memory" in paribus.json(*words, stdin="n(0). n(X+1) :- n(X).", status=3)["error"]["message"]


def start(paribus, *words):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([paribus.command, *words], cwd=paribus.folder, **pipes)


def test_a_result_is_printed_during_a_slow_search_which_ctrl_c_then_stops(paribus, write):
    write("slow.lp", PIGEONS + "#expect yes pigeon(1).\n#expect yes not housed.\n")
    with start(paribus, "run", "slow.lp") as process:
        try:
            assert select.select([process.stdout], [], [], 60)[0]
            assert b"pigeon(1)" in process.stdout.readline()
            process.send_signal(signal.SIGINT)
            assert process.wait(20) == 130
            assert process.stderr.read() == b"Interrupted.\n"
        finally:
            process.kill()


def test_an_interrupt_gives_one_json_object(paribus):
    os.mkfifo(paribus.folder / "pipe.lp")
    with start(paribus, "query", "pipe.lp", "-q", "housed", "--mode", "brave", "--json") as process:
        try:
            (paribus.folder / "pipe.lp").write_text(PIGEONS)
            time.sleep(0.5)
            process.send_signal(signal.SIGINT)
            assert process.wait(20) == 130
            assert json.load(process.stdout)["error"]["message"] == "interrupted"
        finally:
            process.kill()


def test_a_reader_that_leaves_ends_the_run_quietly(paribus, write):
    write("endless.lp", ENDLESS)
    with start(paribus, "models", "endless.lp") as process:
        try:
            process.stdout.readline()
            process.stdout.close()
            assert (process.wait(30), process.stderr.read()) == (141, b"")
        finally:
            process.kill()


def test_hypotheses_can_be_given_as_abduce_lists_them(paribus, write):
    write("p.lp", "#abducible a(1). #abducible b. #abducible c. g :- a(1), b, c.")
    assert paribus.json("why", "p.lp", "-q", "g", "--given", "a(1), b, c")["answer"] == "yes"


def test_what_is_likely_forgotten_gets_a_note(paribus, write):
    write("p.lp", "#input age(person: name, age: integer). adult(P) :- age(P,A), A >= 18.")
    write("age.csv", "person,age\nann,20\n")
    assert "no data is given for the table `age`" in paribus("why", "p.lp", "-q", "adult(ann)").stderr
    assert paribus("query", "p.lp", "-q", "adult(ann)", "--data", "age.csv").stderr == ""
    assert "no #ask" in paribus("ask", "p.lp", "-q", "adult(ann)").stderr
    assert "as --data age.csv" in paribus("query", "p.lp", "age.csv", "-q", "adult(ann)").stderr
