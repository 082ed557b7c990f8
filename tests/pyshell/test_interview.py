"""The interview: over a pipe, in the console, in a terminal and from Python."""

import doctest
import json
import random
import re
import shlex
import tempfile
from datetime import date
from decimal import Decimal
from itertools import product
from pathlib import Path

import pytest
from paribus import InputError, KnowledgeBase, Term
from test_console_terminal import Terminal

ROOT = Path(__file__).parents[2]
ASK = ("ask", "grant.lp", "-q", "grant(lea)")
RESIDENT = "Is it true that lea lives in the district? (yes or no)"
TENURE = "lea lives in the home as its ___? (owner, tenant or lodger)"
SAVINGS = "lea has savings of ___? (a number)"


@pytest.fixture
def office(paribus, write):
    write("grant.lp", (ROOT / "examples" / "grant.lp").read_text())
    return paribus


def held(paribus, *replies, words=ASK):
    """The JSON at the end, and the talk."""
    done = paribus(*words, "--json", stdin="".join(reply + "\n" for reply in replies))
    assert done.returncode == 0, done
    return json.loads(done.stdout), done.stderr


def questions(talk):
    return re.findall(r"(?m)^(.*)\n> ", talk)


def test_it_stops_as_soon_as_the_goal_is_settled_and_gives_the_reasons(office):
    done = office(*ASK, stdin="y\nlodger\n5000\n")
    assert (done.returncode, done.stderr, questions(done.stdout)) == (0, "", [RESIDENT, TENURE])
    assert "\nno\n" in done.stdout and "lea pays for the heating" in done.stdout


def test_what_can_no_longer_matter_is_not_asked(office):
    result, talk = held(office, "yes", "ten", "£5,999.99")
    assert questions(talk) == [RESIDENT, TENURE, SAVINGS] and "Taken as 5999.99." in talk
    assert result["answers"] == ["resident(lea)", "tenure(lea,tenant)", "savings(lea,5999.99)"]
    assert result["answer"] == "yes" and result["steps"] and "question" not in result


def test_a_bad_or_impossible_value_is_asked_for_again(office):
    result, talk = held(office, "perhaps", "y", "squatter", "owner", "lots", "-5", "0")
    assert questions(talk) == [RESIDENT, RESIDENT, TENURE, TENURE, SAVINGS, SAVINGS, SAVINGS]
    assert "That cannot be so" in talk and "S < 0" in talk
    assert (result["answer"], result["answers"][-1]) == ("yes", "savings(lea,0)")


def test_not_knowing_leaves_open_only_what_depends_on_it(office):
    result, _ = held(office, "I don’t know.", "lodger")
    assert (result["answer"], result["skipped"]) == ("no", ["resident(lea)"])
    result, _ = held(office, "dunno", "owner", "100")
    assert (result["answer"], result["missing"], "question" in result) == ("unknown", ["resident(lea)"], False)


def test_going_back_and_asking_why(office):
    result, talk = held(office, "back", "y", "skip", "back", "owner", "Why do you ask?", "back", "back", "no")
    assert questions(talk) == [RESIDENT, RESIDENT, TENURE, SAVINGS, TENURE, SAVINGS, SAVINGS, TENURE, RESIDENT]
    assert "no answer to take back" in talk
    assert "whether lea gets the grant" in talk and "Heating Grant Rules, rule 1; grant.lp:" in talk
    assert (result["answer"], result["answers"], result["skipped"]) == ("no", ["-resident(lea)"], [])


def test_when_the_input_ends_the_result_has_the_next_question(office):
    result, _ = held(office, "y")
    assert (result["answer"], result["question"]["unknown"]) == ("unknown", "tenure(lea,_)")
    assert sorted(result["question"]["choices"]) == ["lodger", "owner", "tenant"]
    assert "It depends on" in office(*ASK, stdin="y\nquit\nlodger\n").stdout


def test_saved_answers_are_facts_and_an_interview_goes_on_from_them(office):
    held(office, "y", "?", "owner", words=(*ASK, "--save", "lea.lp"))
    result, talk = held(office, "7000", "1950-05-06", words=(*ASK, "lea.lp", "--save", "lea.lp"))
    assert questions(talk)[0] == SAVINGS and result["answer"] == "yes"
    assert office.json("query", "grant.lp", "lea.lp", "-q", "grant(lea), born(lea,date(1950,5,6))")["answer"] == "yes"
    held(office, "save lea.lp", "n")
    assert (office.folder / "lea.lp").read_text().splitlines()[1:] == ["-resident(lea)."]


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ((*ASK, "--save", "grant.lp"), "has no saved answers"),
        ((*ASK, "--save", "nowhere/a.lp"), "cannot write"),
        ((*ASK, "--save", "a.pl"), ".lp files"),
        (("ask", "-", "-q", "a"), "must be in a file"),
    ],
)
def test_what_would_lose_answers_is_refused_before_the_first_question(office, words, complaint):
    done = office(*words, stdin="y\n")
    assert (done.returncode, done.stdout) == (2, "") and complaint in done.stderr
    assert (office.folder / "grant.lp").read_text().startswith("% A heating")


def test_text_stays_text_and_a_choice_wins_over_a_request(paribus, write):
    write("p.lp", """who('A_, "b). x'). #ask went(W, (back; "x). evil. p(")) : who(W). ok :- went(_, back).""")
    words = ("ask", "p.lp", "-q", "ok", "--save", "a.lp")
    assert held(paribus, "back", words=words)[0]["answer"] == "yes"
    result, talk = held(paribus, ":back", "evil.", "x). evil. p(", words=words)
    assert "no answer to take back" in talk and len(result["answers"]) == 1
    assert paribus.json("models", "a.lp")["models"][0]["literals"] == ["""went('A_, "b). x',"x). evil. p(")"""]


def test_the_console_reads_the_replies_and_keeps_them_for_why_alone(office):
    done = office("grant.lp", stdin=":ask grant(lea)\ny\nlodger\n:why\ngrant(lea)\n")
    assert (done.stderr, questions(done.stdout)) == ("", [RESIDENT, TENURE])
    assert re.findall(r"(?m)^(?:yes|no|unknown)\b", done.stdout) == ["no", "no", "unknown"]


def test_in_a_terminal(office):
    command = shlex.quote(office.command)
    ask = f"{command} ask grant.lp -q 'grant(lea)' --save lea.lp; echo status $?"
    script = f"trap : INT; export XDG_STATE_HOME=$PWD; {ask}; {ask}; {command} grant.lp; sleep 60"
    with tempfile.TemporaryDirectory() as folder:
        terminal = Terminal(f"{folder}/socket")
        terminal.tmux("new-session", "-d", "-x", "120", "-y", "50", "-c", str(office.folder), "sh", "-c", script)

        def reply(text, then):
            terminal.enter(text)
            terminal.wait_for(f"> {re.escape(text)}\n(.*\n)*?{then}")

        try:
            resident, tenure, savings = (re.escape(question) + "\n>" for question in (RESIDENT, TENURE, SAVINGS))
            terminal.wait_for(resident)
            reply("Yes", tenure)
            reply("why", "This rule uses it:\n.*\n" + tenure)
            reply("own", savings)
            reply("back", tenure)
            reply("tenant", savings)
            reply("a bit", "`a bit` is not a number.\n" + savings)
            terminal.type("000")
            terminal.press("Home")
            terminal.enter("5")
            terminal.wait_for(f"> 5000\n\nyes\n(.*\n)*.*pays for the heating(.*\n)*status 0\n.*\n{resident}")
            reply("y", tenure)
            terminal.press("C-c")
            terminal.wait_for(r"Interrupted.\nstatus 130\n(.*\n)*\?-")
            assert (office.folder / "lea.lp").read_text().splitlines()[1:] == ["resident(lea)."]
            terminal.enter(":ask grant(lea)")
            terminal.wait_for(resident)
            reply("n", r"no\n(.*\n)*.*:with -resident\(lea\)\n\?-")
        finally:
            terminal.tmux("kill-server")


def test_from_python():
    with KnowledgeBase.from_files(ROOT / "examples" / "grant.lp") as kb:
        interview = kb.interview("grant(P)", where={"P": "Jo Ng"}, facts=[Term("person", "Jo Ng")])
        given = {"truth": True, "choice": "owner", "decimal": Decimal(8000), "date": date(1970, 1, 2), "integer": 5}
        while question := interview.question:
            with pytest.raises(InputError):
                interview.answer(object())
            interview.answer(given[question.type])
        assert interview.result.answer == interview.why().answer == "yes"
        assert Term("born", "Jo Ng", date(1970, 1, 2)) in interview.facts
        assert kb.query("grant('Jo Ng')", facts=interview.facts + (Term("person", "Jo Ng"),))
        with pytest.raises(InputError, match="no question left"):
            interview.skip()


@pytest.mark.parametrize("seed", range(12))
def test_it_asks_exactly_while_an_answer_can_still_settle_the_goal(seed):
    """On formulas over five truths, against their truth tables. Some of the truths nobody knows."""
    draw, names = random.Random(seed), "abcde"
    bodies = [{name: draw.random() < 0.5 for name in draw.sample(names, draw.randint(1, 3))} for _ in range(3)]
    rules = [f"g :- {', '.join('not ' * (not truth) + name for name, truth in body.items())}." for body in bodies]
    rows = [dict(zip(names, truths, strict=True)) for truths in product((False, True), repeat=len(names))]

    def verdicts(known):
        fitting = (row for row in rows if known.items() <= row.items())
        return frozenset(any(body.items() <= row.items() for body in bodies) for row in fitting)

    def matters(name, known, skipped):
        settings = ({key: row[key] for key in names if key not in skipped} | known for row in rows)
        return any(verdicts(one | {name: True}) != verdicts(one | {name: False}) for one in settings)

    with KnowledgeBase.from_text(" ".join([*(f"#ask {name}." for name in names), *rules, "-g :- not g."])) as kb:
        interview, known, skipped = kb.interview("g"), {}, set()
        while question := interview.question:
            assert question.unknown not in {*known, *skipped} and matters(question.unknown, known, skipped)
            if draw.random() < 0.35:
                skipped.add(question.unknown)
                interview.skip()
            else:
                known[question.unknown] = draw.random() < 0.5
                interview.answer(known[question.unknown])
        assert not any(matters(name, known, skipped) for name in set(names) - skipped - set(known))
        assert interview.result.answer == {(True,): "yes", (False,): "no"}.get(tuple(verdicts(known)), "unknown")


def test_the_manual_shows_a_real_interview(paribus, monkeypatch):
    page = ROOT / "docs" / "interview.md"
    command, _, shown = re.search(r"```console\n(.*?)```", page.read_text(), re.DOTALL)[1].partition("\n")
    (paribus.folder / "examples").symlink_to(ROOT / "examples")
    done = paribus(*shlex.split(command)[2:], stdin="".join(re.findall(r"(?m)^> (.*\n)", shown)))
    assert done.stdout.partition("\nyes\n")[:2] == shown.partition("\nyes\n")[:2]
    monkeypatch.chdir(ROOT)
    failed, attempted = doctest.testfile(str(page), module_relative=False)
    assert attempted and not failed
