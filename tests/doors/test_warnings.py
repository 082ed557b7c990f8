"""Warnings of likely mistakes, through each door."""

import random
import warnings

import pytest
from oracles.peer import answer_sets
from paribus import InputError, KnowledgeBase, ParibusWarning
from paribus._options import WARNING_KINDS

pytestmark = pytest.mark.filterwarnings("ignore::paribus.ParibusWarning")

TYPO = "driver(kim). suspended(kim).\nmay_drive(D) :- driver(D), not suspnded(D).\n"
SAVINGS = 'savings(lea,"500"). savings(bob,20000).\nover(P) :- savings(P,S), S > 16000.\n'


def places(found):
    return [(one.kind, one.line) for one in found]


@pytest.mark.parametrize(
    ("program", "kind", "words"),
    [
        (TYPO, "undefined", "did you mean suspended/1?"),
        ("age(kim,40).\nadult(P) :- age(P).", "undefined", "did you mean age/2?"),
        ("n(1).\ntop(M) :- n(A), max(A,2,M).", "undefined", "#max"),
        ("n(1).\ntop(M) :- n(A), M = max(A,2).", "undefined", "#max"),
        ("a.\n{ p(X) : q(X) }.", "undefined", "q/1"),
        ("a.\n:- #count{ X : q(X) } > 1.", "undefined", "q/1"),
        ("a.\n#default b : c / c.", "undefined", "b/0"),
        ("a.\nage(Lea,40).", "singleton", "Lea"),
        ("m(a). paid(a).\nvote(Member) :- m(Member), paid(Membr).", "singleton", "Membr"),
        ("a.\njoined(lea,2019-11-12).", "date", "2019-11-12"),
        ("a.\njoined(lea,12/11/2019).", "date", "division"),
    ],
)
def test_lint_finds(program, kind, words):
    (found,) = KnowledgeBase.from_text(program).lint()
    assert (found.kind, found.line) == (kind, 2)
    assert words in found.message


@pytest.mark.parametrize(
    ("program", "goal"),
    [
        ("#defined barred/1. q(b). ok(X) :- q(X), not barred(X).", "ok(b)"),
        ("bird(a). flies(X) :- bird(X), not -flies(X).", "flies(a)"),
        ("p(a). q(b). -p(X) :- not p(X).", "-p(b)"),
        ('e(1,2). n(X) :- e(X,_Y). #abducible h(X) : n(X). #pred n(X) :: "@(X)". ?- n(X).', "n(1)"),
        ("p(10-2-3).", "p(5)"),
        ("item(a;5). size(5;7;8;9). big(X) :- item(X), size(X), X > 3.", "big(X)"),
        ("size(5). big(X) :- size(X), X > 3.", "not big(a)"),
        ("v(a,x). v(b,5). num(b;c;d;e). big(K) :- num(K), v(K,V), V+1 > 3.", "not big(a)"),
        ("v(none;5). none(none). big(V) :- v(V), not none(V), V > 3.", "big(V)"),
        ("q(1). p(X+1) :- q(X).", "not p(a)"),
        ("n(a;b). before(X,Y) :- n(X), n(Y), X < Y.", "before(a,b)"),
        ("#defined w/1. low :- M = #max{ X : w(X) }, M < 3.", "low"),
    ],
)
def test_idioms_are_clean(program, goal):
    assert KnowledgeBase.from_text(program, strict=True).query(goal)


@pytest.mark.parametrize(
    ("rule", "kind"),
    [
        ("p :- v(X), X > 3.", "not-a-number"),
        ("p :- v(X), not X <= 3.", "not-a-number"),
        ("p :- v(X), v(X+1).", "not-a-number"),
        ("p :- v(X), |X| = 1.", "not-a-number"),
        ("p :- v(1..n).", "not-a-number"),
        ("p :- not v(X), X != a.", "domain"),
        ("{ p }. :- p, not v(X), X != a.", "domain"),
        ("p :- #sum{ X : v(X) } = 0.", "not-a-number"),
        ("{ q }. p :- #count{ X : v(X), q } < limit.", "not-a-number"),
        ("p :- 3 < limit.", "not-a-number"),
        ("p :- #count{ X : v(X), X/2 = 1 } = 0.", "not-a-number"),
        ("{ p } :- v(X), X > 3.", "not-a-number"),
        ("{ p }. :- p, v(X), X < 3.", "not-a-number"),
        ("p. :- v(X), X < 3.", "not-a-number"),
        ("p :- r(9). r(0). r(N+1) :- r(N), N < 9, v(X), X > N.", "not-a-number"),
        ("p :- r(_). r(N) :- N = 1..200, v(X), X > N.", "not-a-number"),
    ],
)
def test_a_question_warns_each_time_it_is_asked(rule, kind):
    kb = KnowledgeBase.from_text(f"v(a).\n{rule}")
    first = kb.query("p")
    assert places(first.warnings) == [(kind, 2)]
    assert kb.query("p") == first
    assert kb.query("p", no_warn=kind).warnings == ()
    for _ in range(2):
        with pytest.raises(InputError, match=kind):
            kb.query("p", strict=True)
    assert kb.query("p") == first


def test_a_question_does_not_inherit_warnings():
    kb = KnowledgeBase.from_text(SAVINGS)
    assert places(kb.query("over(lea)").warnings) == [("not-a-number", 2)]
    assert kb.query("over(bob)", strict=True).answer == "yes"
    assert places(kb.why("over(lea)").warnings) == places(kb.models().warnings) == [("not-a-number", 2)]
    assert places(kb.query("savings(P,S), S > 1").warnings) == [("not-a-number", None)]


def careless_program(rng):
    rules = ["v(a;1;5). w(1;5). many(1..60)."]
    for name in "pqrs" * 2:
        other = rng.choice("pqrs")
        tests = [f"{other}(X)", f"not {other}(X)", "X > 2", "X+1 < 5", f"not {other}(Z), Z != X"]
        body = [rng.choice(["v(X)", "w(X)", "many(Y), Y > 1, w(X)"]), *rng.sample(tests, rng.randint(0, 2))]
        head = rng.choice([f"{name}(X)"] * 6 + [f"{{ {name}(X) }}", f"-{name}(X)", ""])
        rules.append(f"{head} :- {', '.join(body)}.")
    return "\n".join(rules)


def test_warnings_are_those_of_a_fresh_knowledge_base():
    kinds = set()
    for seed in range(20):
        rng = random.Random(seed)
        program = careless_program(rng)
        kb = KnowledgeBase.from_text(program)
        for _ in range(4):
            goal = f"{rng.choice('pqrs')}({rng.choice('a15X')})"
            result = kb.query(goal)
            assert result == KnowledgeBase.from_text(program).query(goal), (program, goal)
            kinds |= {warning.kind for warning in result.warnings}
    assert kinds >= {"domain", "not-a-number"}


def test_warnings_follow_changes():
    kb = KnowledgeBase.from_text(TYPO)
    for change, text, expected in [
        (kb.add, "driver(lea).", [("undefined", 2)]),
        (kb.add, "suspnded(lea).", []),
        (kb.remove, "suspnded(lea).", [("undefined", 2)]),
        (kb.add, "#defined suspnded/1.", []),
        (kb.add, "driver(Max).", [("singleton", 1)]),
        (kb.remove, "driver(Max).", []),
    ]:
        change(text)
        assert places(kb.lint()) == expected


def test_unused_constants():
    program = "#const rate = 55. #const base = n+1. cut(base*rate/100)."
    (found,) = KnowledgeBase.from_text(program, constants={"rat": 63, "rate": 1, "n": 2}).lint()
    assert (found.kind, found.line) == ("unused-constant", None) and "did you mean rate?" in found.message
    assert KnowledgeBase.from_text("p(1).", constants={"n": 1}).query("p(n)", strict=True)


def test_python_issues_each_warning_once():
    kb = KnowledgeBase.from_text(TYPO)
    with warnings.catch_warnings(record=True) as issued:
        warnings.simplefilter("always")
        results = [kb.query("may_drive(kim)"), kb.check("driver(kim)"), kb.abduce("may_drive(kim)")]
    assert [(one.category, one.filename) for one in issued] == [(ParibusWarning, __file__)]
    assert {result.warnings for result in results} == {(issued[0].message,)}
    assert kb.query("may_drive(kim)", strict=True, no_warn=set(WARNING_KINDS)).answer == "yes"
    with pytest.raises(InputError, match="singelton"):
        kb.query("driver(kim)", no_warn=["singelton"])


def test_command_line(paribus):
    question = ("query", "-", "-q", "may_drive(kim)")
    done = paribus(*question, stdin=TYPO)
    assert (done.returncode, done.stdout) == (0, "yes\n")
    assert done.stderr.startswith("<stdin>:2:1: warning: nothing defines suspnded/1")
    assert paribus.json(*question, "--strict", stdin=TYPO, status=2)["error"]["line"] == 2
    assert "warnings" not in paribus.json(*question, "--strict", "--no-warn", "undefined", stdin=TYPO)
    assert paribus(*question, "--no-warn", "typos", stdin=TYPO).returncode == 2


def test_lint_command(paribus):
    assert paribus.json("lint", "birds.lp")["warnings"] == []
    (found,) = paribus.json("lint", "-", stdin=TYPO, status=1)["warnings"]
    assert sorted(found) == ["column", "file", "kind", "line", "message"]
    flood = "".join(f"p{number}(X).\n" for number in range(20))
    assert len(paribus("lint", "-", stdin=flood).stdout.splitlines()) == 20
    assert "15 more" in paribus("query", "-", "-q", "p1(a)", stdin=flood).stderr.splitlines()[5]


def test_run_warns_once_for_each_place(paribus):
    result = paribus.json("run", "-", stdin=SAVINGS + "?- over(bob). ?- over(lea). ?- over(P).")
    assert [(one["kind"], one["line"]) for one in result["warnings"]] == [("not-a-number", 2)]


def test_console(paribus, write):
    write("typo.lp", TYPO)
    done = paribus("typo.lp", stdin="may_drive(kim).\nmay_drive(kim).\n")
    assert (done.stdout, done.stderr.count("warning:")) == ("yes\nyes\n", 1)
    done = paribus("typo.lp", stdin=":set strict on\ndriver(kim).\n:set no-warn date undefined\ndriver(kim).\n")
    assert (done.returncode, done.stdout, done.stderr.count("error:")) == (2, "yes\n", 1)


WEIGHTS = """\
weight(crate,unweighed). weight(box,70). weight(bag,5).
heavy(C) :- weight(C,W), W >= 50.
light(C) :- weight(C,W), W < 50.
other(C) :- weight(C,W), \\+ W >= 50.
next(C) :- weight(C,W), \\+ W+1 < 50.
odd(C) :- weight(C,W), W =\\= 5.
late(C) :- weight(C,W), W @>= 50.
small(N) :- 1 =< N, N < 3.
"""
DERIVED = "heavy(box) light(bag) other(bag) other(crate) next(box) next(crate) odd(box) late(box) late(crate)"


def test_prolog_compares_only_numbers(paribus, write):
    expected = sorted([*DERIVED.split(), "small(1)", "small(2)"])

    def derived(literals):
        return sorted(one for one in literals if not one.startswith("weight"))

    results = KnowledgeBase.from_files(write("weights.pl", WEIGHTS)).models()
    assert places(results.warnings) == [("not-a-number", line) for line in range(2, 8)]
    assert [derived(model.literals) for model in results] == [expected]
    translated = paribus.json("translate", "weights.pl", "--to", "clingo")["program"]
    assert [derived(model.shown) for model in answer_sets(translated)] == [expected]
    rules = paribus.json("translate", "weights.pl", "--to", "rules")["program"]
    assert [derived(model.literals) for model in KnowledgeBase.from_text(rules).models()] == [expected]


def test_prolog_comparisons_are_explained_and_removed_as_printed(write):
    kb = KnowledgeBase.from_files(write("weights.pl", WEIGHTS))
    assert "not unweighed >= 50" in kb.why("other(crate)").text()
    assert [step.holds for step in kb.why("heavy(crate)").steps if step.formula == "unweighed >= 50"] == [False]
    kb.remove("heavy(C) :- weight(C,W), W >= 50.")
    assert not kb.query("heavy(box)")


def test_a_stored_goal_is_warned_of_its_own_variable():
    kb = KnowledgeBase.from_text("s(1). t(2). ?- not s(X).")
    with pytest.warns(ParibusWarning):
        assert [warning.kind for warning in kb.run().warnings] == ["domain"]
