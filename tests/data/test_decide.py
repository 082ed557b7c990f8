"""`decide` from the command line and from Python."""

import csv
import json
import os
import pickle
import pty
import random
import signal
import subprocess
import sys
import time
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
from bench import caseload
from oracles.peer import answer_sets
from paribus import InputError, KnowledgeBase, ParibusWarning
from paribus._decide.writers import separated_text

EXAMPLES = Path(__file__).parents[2] / "examples"
RULES = """\
#input age(person: name, age: integer) from people.
#input student(person: name, student: boolean) from people.
#input pay(person: name, amount: decimal).
#input limit(most: decimal).
#const bonus = 1.5.
earns(P,E) :- age(P,_), E = #sum{ A : pay(P,A) }.
award(P,M-E+bonus) :- earns(P,E), limit(M), E < M.
someone_studies :- student(_).
-someone_studies :- -student(_).
:- age(_,A), A < 0.
#pred award(P,X) :: "@(P) is awarded @(X)".
"""
DATA = ("--data", "people.csv", "--data", "pay.csv", "--data", "limit.csv", "--by", "person")
DECIDE = ("decide", "rules.lp", *DATA, "-q")
AWARDS = "person,answer,P,X,reason\ncy,yes,cy,71.25,\nann,none,,,\nMary-Jane,yes,Mary-Jane,101.5,\n"


@pytest.fixture
def office(paribus, write):
    write("rules.lp", RULES)
    write("people.csv", "person,age,student\ncy,30,yes\nann,41,no\nMary-Jane,19,\n")
    write("pay.csv", "person,amount\ncy,10\nann,200\ncy,20.25\n")
    write("limit.csv", "most\n100\n")
    return paribus


def rows(text):
    return list(csv.reader(text.splitlines(keepends=True)))[1:]


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_row_for_each_case_in_the_order_of_the_input(office, jobs):
    done = office(*DECIDE, "award(P,X)", "--jobs", jobs)
    assert (done.returncode, done.stdout, done.stderr) == (0, AWARDS, "")


def test_a_ground_goal_sees_only_its_case(office):
    assert office(*DECIDE, "someone_studies").stdout == "person,answer,reason\ncy,yes,\nann,no,\nMary-Jane,unknown,\n"
    assert [row[1] for row in rows(office(*DECIDE, "someone_studies", "--mode=brave").stdout)] == ["yes", "no", "no"]


def test_a_row_for_each_binding(office):
    assert [row[:3] for row in rows(office(*DECIDE, "pay(_,A)").stdout)] == [
        ["cy", "yes", "10"], ["cy", "yes", "20.25"], ["ann", "yes", "200"], ["Mary-Jane", "none", ""]
    ]  # fmt: skip


def test_a_bad_record_spoils_only_itself(office, write):
    write("people.csv", "person,age,student\na,old,\nb,-1,\n,5,\nc,5,yes\nc,5,no\nd,1,,x\ncy,30,\n")
    write("pay.csv", "person,amount\n")
    done = office(*DECIDE, "award(P,X)")
    found = rows(done.stdout)
    assert [row[:2] for row in found] == [[key, "error"] for key in ("a", "b", "", "c", "d")] + [["cy", "yes"]]
    causes = [
        "people.csv:2:2: the column `age`",
        "rules.lp:10: this case breaks the constraint `:- age(b,-1), -1 < 0`",
        "people.csv:4:1: this row has no `person`",
        "student(c)",
        "4 cells",
    ]
    assert [cause in row[4] for cause, row in zip(causes, found, strict=False)] == [True] * 5, found
    assert done.returncode == 2 and "5 of 6 cases" in done.stderr


def test_a_broken_line_of_json_spoils_only_itself(write):
    path = write("t.jsonl", '{"id": 1}\n{"id": 2\n{"id": 3}\n')
    with KnowledgeBase.from_text("#input t(id: integer).") as kb:
        found = list(kb.decide("t(_)", data=path, by="id"))
    assert [(one.case, one.answer) for one in found] == [(1, "yes"), (None, "error"), (3, "yes")]
    assert "t.jsonl:2" in found[1].reason and "not JSON" in found[1].reason


def test_a_case_that_reaches_a_limit_spoils_only_itself():
    rules = "#input n(id: integer, n: integer). up(N) :- n(_,N). up(N+1) :- up(N), N > 0. big :- up(N), N < 0."
    data = [{"id": "007", "n": 0}, {"id": 8, "n": 1}, {"id": 9, "n": -1}]
    with KnowledgeBase.from_text(rules) as kb:
        found = list(kb.decide("big", data=data, by="id", max_atoms=500))
    assert [(one.case, one.answer) for one in found] == [(7, "unknown"), (8, "error"), (9, "yes")]
    assert "500" in found[1].reason


BOOKS = {
    "settled": "r(X) :- e(_,X,_), not s(X). r(Y) :- r(X), e(_,X,Y). goal(X) :- r(X). :- e(_,X,X), s(X).",
    "count": "goal(N) :- N = #count{ X,Y : e(_,X,Y) }. :- e(_,X,Y), e(_,Y,X), X < Y, s(Y).",
    "guess": "{ in(X) } :- s(X). :- e(_,X,Y), in(X), in(Y). :- e(_,X,_), s(X), not in(X). goal(X) :- s(X), not in(X).",
    "odd loop": "win(X) :- e(_,X,Y), not win(Y). goal(X) :- win(X).",
    "optimum": "{ in(X) } :- s(X). :~ s(X), not in(X). [X,X] :- e(_,X,Y), in(X), in(Y). goal(X) :- in(X).",
}


@pytest.mark.parametrize("book", BOOKS)
def test_each_case_gets_what_clingo_gives_it_alone(book):
    draw = random.Random(book)
    edges = sorted({(draw.randrange(40), draw.randint(1, 4), draw.randint(1, 4)) for _ in range(90)})
    data = {"e": [dict(zip("cxy", edge, strict=True)) for edge in edges], "s": [{"x": 2}, {"x": 3}]}
    with KnowledgeBase.from_text(
        "#input e(c: integer, x: integer, y: integer). #input s(x: integer)." + BOOKS[book]
    ) as kb:
        found = list(kb.decide("goal(X)", data=data, by="c"))
    assert [one.case for one in found] == sorted({edge[0] for edge in edges})
    for one in found:
        own = "".join(f"e{edge}." for edge in edges if edge[0] == one.case)
        models = answer_sets(f"{BOOKS[book]} s(2;3). {own} #show goal/1.")
        best = [set(model.shown) for model in models if model.cost == min(other.cost for other in models)]
        expected = set.intersection(*best) if best else "error"
        assert ("error" if one.answer == "error" else {f"goal({b['X']})" for b in one.bindings}) == expected, own


def test_small_and_large_cases_leave_nothing_to_each_other():
    rules = """e(0,1,2). e(0,2,3). pair(f(X),f(Y)) :- e(_,X,Y). r(A,B) :- pair(A,B). r(A,C) :- r(A,B), pair(B,C).
               goal(N,M) :- N = #count{ A,B : r(A,B) }, M = #count{ A : pair(A,_), not r(A,A) }."""
    draw = random.Random(3)
    sizes = enumerate(draw.choices([1, 5, 25, 45], k=30), 1)
    edges = sorted({(case, draw.randrange(25), draw.randrange(25)) for case, size in sizes for _ in range(size)})
    with KnowledgeBase.from_text("#input e(c: integer, x: integer, y: integer)." + rules) as kb:
        found = list(kb.decide("goal(N,M)", data=[dict(zip("cxy", edge, strict=True)) for edge in edges], by="c"))
    assert len(found) == 30
    for one in found:
        (model,) = answer_sets(rules + "".join(f"e{edge}." for edge in edges if edge[0] == one.case) + "#show goal/2.")
        assert ["goal({N},{M})".format(**binding) for binding in one.bindings] == list(model.shown)


def test_the_domain_of_a_case_is_its_own():
    with KnowledgeBase.from_text("#input likes(who: name, what: name). other(X) :- not likes(_,X).") as kb:
        data = [{"who": "ann", "what": "tea"}, {"who": "bob", "what": "jam"}]
        with pytest.warns(ParibusWarning, match="domain"):
            assert [one.bindings for one in kb.decide("other(X)", data=data, by="who")] == [
                ({"X": "ann"},),
                ({"X": "bob"},),
            ]


def test_a_warning_is_given_once_and_is_one_case_s_error_if_strict():
    rules = """#input v(id: integer, v: name) from t. #input n(id: integer, n: integer) from t.
               w(V) :- v(_,V). w(N) :- n(_,N). big :- w(X), X+1 > 3."""
    data = [{"id": n, "v": "x" if n in (20, 45) else None, "n": 1} for n in range(60)] + [{"id": 59, "n": 1}]
    with KnowledgeBase.from_text(rules) as kb:
        with pytest.warns(ParibusWarning) as caught:
            assert {one.answer for one in kb.decide("big", data=data, by="id")} == {"unknown"}
        assert [one.message.kind for one in caught] == ["not-a-number", "repeated-row"]
        assert [one.case for one in kb.decide("big", data=data, by="id", strict=True) if one.answer == "error"] == [
            20,
            45,
            59,
        ]


def test_why_gives_the_reasons(office):
    found = rows(office(*DECIDE, "award(P,X)", "--why").stdout)
    assert [row[:4] for row in found] == [row[:4] for row in rows(AWARDS)]
    assert "cy is awarded 71.25" in found[0][4] and "200" in found[1][4] and "cy" not in found[1][4].split()


def test_against_lists_whom_a_change_affects(office, write):
    write("old.lp", RULES.replace("E < M", "E < 300, not student(P)").replace("#const bonus = 1.5.", ""))
    write("old-rates.lp", "#const bonus = 1.5.")
    assert office("decide", "rules.lp", "--against", "old.lp", "old-rates.lp", *DATA, "-q", "award(_,X)").stdout == (
        "person,answer,X,reason,old_answer,old_X,old_reason\ncy,yes,71.25,,none,,\nann,none,,,yes,-98.5,\n"
    )
    assert rows(office(*DECIDE, "award(P,X)", "--against", "rules.lp").stdout) == []


def test_output_formats_keep_text_from_running(office, write):
    from openpyxl import load_workbook

    write("rules.lp", "#input t(id: name, s: text, x: decimal, d: date).")
    write("t.csv", 'id,s,x,d\n=1+1,"@SUM(A1), ""b""",-0.5,2001-04-03\n-2,+x,12345678901234567.5,2001-04-03\n')
    for name in ("out.csv", "out.jsonl", "out.xlsx"):
        assert office("decide", "rules.lp", "--data=t.csv", "--by=id", "-q", "t(_,S,X,D)", "-o", name).returncode == 0
    assert rows((office.folder / "out.csv").read_text()) == [
        ["'=1+1", "yes", '\'@SUM(A1), "b"', "-0.5", "2001-04-03", ""],
        ["'-2", "yes", "'+x", "12345678901234567.5", "2001-04-03", ""],
    ]
    assert json.loads((office.folder / "out.jsonl").read_text().splitlines()[1], parse_float=Decimal) == {
        "id": "-2", "answer": "yes", "S": "+x", "X": Decimal("12345678901234567.5"), "D": "2001-04-03", "reason": ""
    }  # fmt: skip
    _, first, second = load_workbook(office.folder / "out.xlsx").active.rows
    assert [(cell.value, cell.data_type) for cell in (first[0], first[3], second[3])] == [
        ("=1+1", "s"), (-0.5, "n"), ("12345678901234567.5", "s")
    ]  # fmt: skip
    assert first[4].value.date() == date(2001, 4, 3)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ((*DECIDE, "award(P,"), "error"),
        ((*DECIDE[:-3], "--by", "persn", "-q", "a"), "did you mean person"),
        ((*DECIDE[:-3], "-q", "a"), "needs --by"),
        (("decide", "rules.lp", "--by", "person", "-q", "a"), "needs --data"),
        ((*DECIDE, "a", "--scheduler", ""), "such as tcp://"),
        ((*DECIDE, "a", "--against", "none.lp"), "none.lp"),
    ],
)
def test_a_failed_run_leaves_the_output_as_it_was(office, write, words, message):
    out = write("out.csv", "earlier")
    before = set(office.folder.iterdir())
    done = office(*words, "-o", "out.csv")
    assert (done.returncode, out.read_text(), set(office.folder.iterdir())) == (2, "earlier", before)
    assert message in done.stderr


def test_the_output_keeps_its_permissions_and_is_never_an_input(office, write):
    (out := write("out.csv", "earlier")).chmod(0o600)
    office(*DECIDE, "award(P,X)", "-o", "out.csv")
    assert (out.read_text(), out.stat().st_mode & 0o777) == (AWARDS, 0o600)
    assert "is an input" in office(*DECIDE, "award(P,X)", "-o", "./pay.csv").stderr


def test_a_misspelt_goal_is_noted(office):
    assert "award/2" in office(*DECIDE, "awrd(P,X)").stderr


def test_a_table_that_was_forgotten_is_noted(office):
    done = office("decide", "rules.lp", *DATA[:2], *DATA[4:], "-q", "award(P,X)")
    assert "no data is given for the table `pay`" in done.stderr


def test_progress_shows_on_a_terminal_and_ctrl_c_leaves_nothing(office, write):
    write("slow.lp", (office.folder / "pigeons.lp").read_text() + "#input age(person: name, age: integer) from people.")
    before, (ours, theirs) = set(office.folder.iterdir()), pty.openpty()
    words = [office.command, "decide", "slow.lp", *DATA[:2], *DATA[6:], "-q", "housed", "-j2", "-o", "out.csv"]
    with subprocess.Popen(words, cwd=office.folder, stderr=theirs, env={**os.environ, "TERM": "xterm"}) as process:
        os.close(theirs)
        shown, deadline = b"", time.monotonic() + 60
        while b"0 cases decided, 0%" not in shown and time.monotonic() < deadline:
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        try:
            assert process.wait(30) == 130
        finally:
            process.kill()
    os.close(ours)
    assert b"0 cases decided, 0%" in shown and set(office.folder.iterdir()) == before


def test_python_gets_typed_decisions_and_the_knowledge_base_stays(office, monkeypatch):
    monkeypatch.chdir(office.folder)
    with KnowledgeBase.from_files("rules.lp", constants={"bonus": 2}, data=["limit.csv", "pay.csv"]) as kb:
        kb.add("pay(cy,1).")
        run = kb.decide(
            "award(P,X)", data={"people": "people.csv", "pay": [{"person": "cy", "amount": 0.1}]}, by="person"
        )
        kb.add("pay(cy,2).")
        first, *_ = run
        assert (first.case, first.answer, first.values) == ("cy", "yes", ({"P": "cy", "X": Decimal("100.9")},))
        assert pickle.loads(pickle.dumps(first)) == first
        assert kb.query("age(P,A)").bindings == () and kb.query("pay(ann,200)").answer == "yes"
        with pytest.raises(InputError, match="jobs"):
            kb.decide("a", data="people.csv", by="person", jobs=0)
    with KnowledgeBase.from_files("rules.lp") as kb:
        decisions = [one.to_dict() for one in kb.decide("award(P,X)", data=DATA[1:6:2], by="person")]
    assert decisions == office.json(*DECIDE, "award(P,X)")["decisions"]


def test_a_script_needs_no_main_guard_for_jobs(office):
    script = f"""import paribus
kb = paribus.KnowledgeBase.from_files('rules.lp')
print([one.answer for one in kb.decide('award(P,X)', data={DATA[1:6:2]}, by='person', jobs=2)])"""
    done = subprocess.run(
        [sys.executable, "-"], input=script, text=True, capture_output=True, cwd=office.folder, timeout=60
    )
    assert (done.stdout, done.stderr) == ("['yes', 'none', 'yes']\n", "")


@pytest.mark.parametrize("shuffled", [False, True])
def test_the_awards_of_a_caseload(tmp_path, shuffled):
    caseload.write(2500, tmp_path)
    if shuffled:
        header, *slips = (tmp_path / "payslips.csv").read_text().splitlines()
        (tmp_path / "payslips.csv").write_text("\n".join([header, *random.Random(1).sample(slips, len(slips))]))
    with KnowledgeBase.from_files(tmp_path / "support.lp") as kb:
        found = list(kb.decide("award(P,X)", data=[tmp_path / "people.csv", tmp_path / "payslips.csv"], by="person"))
    assert [one.case for one in found] == [f"p{number}" for number in range(1, 2501)]
    awards = {person: Decimal(amount) for person, amount in rows((tmp_path / "awards.csv").read_text())}
    assert {one.case: one.values[0]["X"] for one in found if one.answer != "none"} == awards


@pytest.mark.parametrize("keys", [["9", "10", "11"], ["10", "11", "9"], ["11", "9", "10"]])
def test_rows_meet_their_case_in_any_order(keys):
    first = [{"id": keys[0], "x": 1}, {"id": None, "x": 9}, {"id": keys[0], "x": 2}, {"id": keys[1], "x": 1}]
    data = {"a": first, "b": [{"id": key, "y": 10} for key in keys]}
    rules = (
        "#input a(id: name, x: integer). #input b(id: name, y: integer). s(S) :- S = #sum{ X : a(_,X); Y : b(_,Y) }."
    )
    with KnowledgeBase.from_text(rules) as kb:
        found = [(one.case, one.values and one.values[0]["S"]) for one in kb.decide("s(S)", data=data, by="id")]
    assert found == [(keys[0], 13), (None, ()), (keys[1], 11), (keys[2], 10)]


@pytest.mark.parametrize(
    ("cell", "written"),
    [
        ("=1", "'=1"),
        (" +1", "' +1"),
        ("\tx", "'\tx"),
        ("a\rb", '"a\rb"'),
        ("a-b", "a-b"),
        (Decimal("1E-7"), "0.0000001"),
    ],
)
def test_a_cell_of_csv(cell, written):
    assert separated_text([[cell, "x"]]) + separated_text([["x", cell]]) == f"{written},x\nx,{written}\n"


@pytest.mark.parametrize(
    ("name", "goal"),
    [("benefits", "granted(P)"), ("birds", "flies(X)"), ("scholarship", "interview(X)")],
)
def test_the_copy_of_a_program_answers_as_the_program_does(name, goal):
    with KnowledgeBase.from_files(EXAMPLES / f"{name}.lp") as kb:
        kb.add("""#input id(id: integer). odd((), (a,), [1|b], "s\\"", 'A b', -x, 1r3, #sup, date(1,2,3)).""")
        for asked in (goal, "odd(A,B,C,D,E,F,G,H,I)"):
            (decision,) = kb.decide(asked, data=[{"id": 1}], by="id")
            assert decision.bindings == kb.query(asked, facts="id(1).").bindings != ()


def test_the_example(paribus):
    data = [word for name in ("families.csv", "invoices.csv") for word in ("--data", str(EXAMPLES / name))]
    done = paribus("decide", str(EXAMPLES / "childcare.lp"), *data, "--by", "parent", "-q", "grant(_,X)", "--strict")
    assert {row[0]: row[2] for row in rows(done.stdout)} == {
        "ann": "340.09", "bob": "", "Mary-Jane": "952.13", "dee": "", "eve": ""
    }  # fmt: skip
