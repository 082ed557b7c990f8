"""The console without a terminal: piped input, entries, completion and highlighting."""

import json

import pytest
from paribus._console.completion import offers
from paribus._console.entries import is_finished, pasted_entries
from paribus._console.highlight import tokens


def test_piped_input(paribus, write):
    write("more.lp", "bird(robin). #defined emperor/1.")
    entries = """\
        % a comment
        flies(polly).
        :add penguin(X)
            :- emperor(X).
        :add emperor(polly)
        :query bird(polly),
               not flies(polly).
        :load more.lp
        ?- flies(X).
        :remove emperor(polly).
        :list penguin
        :reload
        flies(polly)
        :quit
        flies(tweety).
    """
    done = paribus("birds.lp", stdin=entries)
    lines = done.stdout.splitlines()
    assert (done.returncode, done.stderr) == (0, "")
    assert lines[:3] + lines[-1:] == ["yes", "yes", "X = robin", "yes"]
    assert sorted(lines[3:-1]) == [
        "-flies(X) :- penguin(X).",
        "bird(X) :- penguin(X).",
        "penguin(X) :- emperor(X).",
        "penguin(tweety).",
    ]


def test_options_and_settings(paribus):
    entries = """\
        :add a :- not b. b :- not a. #abducible h. g :- h.
        a --mode brave
        :set mode brave
        a.
        :abduce --minimal size g
        :set mode default
        a.
        :models -n 1
        :check a
    """
    replies = [json.loads(line) for line in paribus("--json", stdin=entries).stdout.splitlines()]
    assert [reply.get("answer") for reply in replies] == ["yes", "yes", None, "unknown", None, "yes"]
    assert replies[2]["explanations"] == [["h"]]
    assert (len(replies[4]["models"]), replies[4]["complete"]) == (1, False)


@pytest.mark.parametrize(
    ("entry", "message", "status"),
    [
        (":modles", "did you mean :models?", 2),
        (":re", ":reload or :remove", 2),
        ("p :- q.", "put :add before it", 2),
        (":load absent.lp", "absent.lp", 2),
        (":add penguin(polly). oops(.", "expected", 2),
        (":set time-limit soon", "positive number", 2),
        (":add n(0). n(X+1) :- n(X).\n:models --max-atoms 100", "n(X+1)", 3),
        (":load pigeons.lp\nhoused --mode brave --time-limit 0.3", "time limit", 3),
    ],
)
def test_the_console_goes_on_after_a_failure(paribus, entry, message, status):
    done = paribus("birds.lp", stdin=f"{entry}\nflies(polly).\n")
    assert (done.returncode, done.stdout) == (status, "yes\n")
    assert message in done.stderr


@pytest.mark.parametrize(
    "entry", ["p", "p.", 'p("(").', "p. % so,", ";", ":models", ":load a(", ":add p.", ":add :~ p. [1@2]", "p(\n"]
)
def test_finished_entries(entry):
    assert is_finished(entry)


@pytest.mark.parametrize("entry", ["p(a,", "p,", "p, not", ":add p", ":add p(1..", ':add p(".")', ":add :~ p."])
def test_unfinished_entries(entry):
    assert not is_finished(entry)


def test_a_paste_is_divided_into_entries():
    assert pasted_entries("a.\nb,\nc.\n:models\n:add p.\nq.") == ["a.", "b,\nc.", ":models", ":add p.\nq."]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (":mo", [":models", ":more"]),
        ("bird(X), not -fl", ["flies("]),
        (":list f", ["flies", "fog"]),
        (":models --sem", ["--semantics"]),
        (":abduce fog --mode default", ["default-brave", "default-cautious"]),
        (":set engine p", ["prolog"]),
        (":translate g", ["general"]),
        (":add #ass", ["#assume"]),
        (":load my", ["my\\ rules.lp"]),
        (":nonsense f", []),
    ],
)
def test_completion(typed, expected, write, tmp_path, monkeypatch):
    write("my rules.lp", "")
    monkeypatch.chdir(tmp_path)
    assert [offer.text for offer in offers(typed, [("bird", 1), ("flies", 1), ("fog", 0)])] == expected


def test_highlighting():
    line = ':add note(X,"a % b") :- not p(1). % why'
    assert "".join(text for _, text in tokens(line)) == line
    assert [kind for kind, _ in tokens(line) if kind != "plain"] == [
        *("command", "variable", "string", "connective", "keyword", "number", "comment")
    ]
