"""The console without a terminal: piped input, entries, completion and highlighting."""

import json

import pytest
from paribus._console.completion import offers
from paribus._console.entries import is_finished, pasted_entries
from paribus._console.highlight import tokens
from paribus._console.workspace import Change, Workspace
from paribus._session import Session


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


def answers(paribus, entries, *words):
    done = paribus(*words, stdin="\n".join(entries))
    assert (done.returncode, done.stderr) == (0, "")
    return [line.split(" (")[0] for line in done.stdout.splitlines()]


def test_undo_takes_back_each_kind_of_change(paribus, write):
    write("p.lp", "#const n = 1. a. size(n).")
    entries = [":add a.", ":undo", "a", ":remove a.", ":list a", ":undo", "a", ":const n=2", "size(X)", ":undo"]
    entries += ["size(X)", ":add b.", ":unload p.lp", ":list", ":undo", "a, b"]
    assert answers(paribus, entries, "p.lp") == ["yes", "No statements.", "yes", "X = 2", "X = 1", "b.", "yes"]
    assert "no change to undo" in paribus(stdin=":undo").stderr


def test_constants_come_from_the_command_line_too_and_keep_what_was_added(paribus, write):
    write("p.lp", "#const n = 1. size(n).")
    entries = ["size(X)", ":add size(n+10).", ":const n 3", ":const", "size(13)", ":const n=default", "size(11)"]
    assert answers(paribus, entries, "p.lp", "-c", "n=2") == ["X = 2", "n = 3", "yes", "yes"]


def test_a_saved_program_means_the_same_and_overwrites_nobodys_file(paribus, write):
    write("p.lp", "#division exact. #const n = 1. half(n/2). gone. { a }. :~ a. [1@1]")
    write("q.lp", "#division integer. whole(7/2).")
    entries = [":remove gone.", ":add b :- not a.", ":const n=3", ":save all.lp", ":save all.lp"]
    assert answers(paribus, entries, "p.lp", "q.lp") == []
    assert [set(model["literals"]) for model in paribus.json("models", "all.lp")["models"]] == [
        {"half(1.5)", "whole(3)", "b"}
    ]
    assert "was not written by :save" in paribus("p.lp", stdin=":save q.lp").stderr
    assert (paribus.folder / "q.lp").read_text().startswith("#division integer. whole")


def test_supposed_facts_hold_until_they_are_dropped_and_why_recalls_them(paribus):
    entries = [":with bird(tim)", "flies(tim)", ":with none", "flies(tim)", "flies(jo) --with 'bird(jo), bird(al)'"]
    assert answers(paribus, [*entries, ":why"], "birds.lp")[:4] == ["yes", "unknown", "yes", "yes"]


def test_tables_are_loaded_reloaded_and_unloaded(paribus, write):
    write("p.lp", "#input age(person: name, age: integer) from people.")
    write("people.csv", "person,age\nann,30\n")
    entries = ["age(ann,X)", ":reload", "age(ann,X)", ":unload people.csv", "age(P,30)", ":data people.csv"]
    replies = answers(paribus, [*entries, "age(P,30)"], "p.lp", "--data", "people.csv")
    assert replies == ["X = 30", "X = 30", "none", "P = ann"]


@pytest.mark.parametrize(
    ("entry", "advice"),
    [
        ("male(jim).", ":add male(jim)."),
        ("assertz((a :- b)).", ":add"),
        ("assert(male(jim)).", ":add male(jim)."),
        ("consult('family.pl').", ":load family.pl"),
        ("['family.pl'].", ":load family.pl"),
    ],
)
def test_prolog_habits_point_to_the_commands(paribus, entry, advice):
    assert advice in paribus("birds.lp", stdin=entry).stderr


def test_paths_stay_relative_after_reload(paribus):
    assert "[a fact, birds.lp:" in paribus("birds.lp", stdin=":reload\n:why bird(polly)").stdout


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("paid(", ["ann", "'Mary-Jane'"]),
        (":why rich(a", ["ann"]),
        ("paid('Mary-Jane', ", ["5", "7"]),
        ("paid(f(a,b),7", ["7"]),
        ("paid(ann,5), ri", ["rich("]),
    ],
)
def test_argument_values_are_completed_from_the_facts_beneath(typed, expected):
    session = Session()
    session.add("paid(ann,5). paid('Mary-Jane',7). rich(P) :- paid(P,N), N > 6. other(alf).", {})
    assert {offer.text for offer in offers(typed, session.predicates(), session.argument_values)} == set(expected)


def test_saved_citations_stay_with_their_statements(paribus, write):
    write("p.lp", '#cite "Form 1".\nf.\n#cite "Act 2".\ng :- f.\nh :- g.')
    assert answers(paribus, [":save all.lp"], "p.lp") == []
    steps = paribus.json("why", "all.lp", "-q", "h")["steps"]
    assert [step.get("citation") for step in steps[:3]] == ["Form 1", "Act 2", None]


def test_decide_takes_the_loaded_tables_and_what_is_supposed(paribus, write):
    write("p.lp", "#input age(person: name, age: integer). #defined least/1. adult :- age(_,A), least(L), A >= L.")
    write("age.csv", "person,age\nann,17\nbob,21\n")
    entries = [":data age.csv", ":with least(18)", ":decide adult --by person", ":with none"]
    entries += [":decide adult --by person --with 'least(16)' -o out.csv", "adult"]
    assert answers(paribus, entries, "p.lp") == ["person,answer,reason", "ann,unknown,", "bob,yes,", "unknown"]
    assert (paribus.folder / "out.csv").read_text() == "person,answer,reason\nann,yes,\nbob,yes,\n"
    assert "decide needs --by" in paribus("p.lp", "--data", "age.csv", stdin=":decide adult").stderr


def test_a_program_that_would_mean_something_else_is_not_saved(paribus, write):
    write("p.pl", "size(N) :- length([a,b,c], N).")
    done = paribus("p.pl", stdin="size(N)\n:save all.lp\n:save all.pl")
    assert (done.returncode, done.stdout) == (2, "N = 3\n")
    assert "cannot be saved" in done.stderr and "name one of those" in done.stderr
    assert not list(paribus.folder.glob("all.*"))


def test_a_file_that_was_edited_is_not_read_again_in_silence(write):
    write("part.lp", "a.")
    files = str(write("p.lp", '#include "part.lp".')), str(write("q.lp", "b."))
    workspace = Workspace({})
    workspace.apply(Change("load", files), {})
    assert workspace.set_constants({"n": "1"}, {}) == []
    write("part.lp", "a. c.")
    (note,) = workspace.undo({})
    assert note["message"].endswith("part.lp has changed, and was read again")
    write("q.lp", "b. d.")
    workspace.apply(Change("reload"), {})
    assert workspace.set_constants({"n": "2"}, {}) == []


def test_statements_that_end_in_brackets_are_added_and_saved(paribus):
    entries = [":add #external a. [true]", ":add #const l = [1]. #external b.", "a", ":save all.lp"]
    assert answers(paribus, entries) == ["yes"]
    assert paribus.json("query", "all.lp", "-q", "a, not b")["answer"] == "yes"


def test_a_goal_with_a_blank_is_not_offered_as_a_fact(paribus):
    remarks = paribus("birds.lp", stdin="male(_).").stderr
    assert "male/1" in remarks and ":add" not in remarks
