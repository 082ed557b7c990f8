"""Facts that hold for one question: question after question on one knowledge base, against clingo starting afresh."""

import json
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random

import clingo
import pytest
from oracles.comparison import seeds
from paribus import InputError, KnowledgeBase, LimitError, Term

SETTLED = [
    "path(X,Y) :- edge(X,Y).",
    "path(X,Z) :- path(X,Y), edge(Y,Z).",
    "path(X,Z) :- edge(X,Y), path(Y,Z), not red(X).",
    "out(X) :- path(1,X).",
    "out(X) :- node(X), not red(X), not path(X,X).",
    "out(N) :- N = #count{ X,Y : path(X,Y), node(Z), Z < 9 }.",
    "out(N) :- N = #sum{ X,Y,Z : red(X), node(Y), node(Z) }.",
    "out(X) :- -red(X).",
    "out(X) :- node(X), tagged(f(X)).",
    "red(X) :- edge(X,X).",
    "-red(X) :- node(X), not red(X).",
    ":- path(X,X), red(X), X > 2.",
    ":- red(1), not out(2).",
    ":- tagged(f(X)), tagged(f(Y)), X < 3, Y = X + 1.",
    "tagged(f(10..260)).",
    "edge(1,2). edge(2,3).",
    "red(2).",
]
OPEN = ["{ out(X) } :- red(X).", "out(X) :- edge(X,Y), not out(Y).", ":- out(X), out(Y), edge(X,Y)."]


def program(random, rules):
    chosen = [rule for rule in rules if random.random() < 0.45]
    text = "\n".join(["node(1..4).", *chosen])
    return text.replace("tagged(f(10..260)).", " ".join(f"tagged(f({n}))." for n in range(10, 260)))


def some_facts(random):
    def node():
        return random.randint(1, 4)

    makers = [lambda: Term("edge", node(), node())] * 3 + [
        lambda: Term("red", node()),
        lambda: -Term("red", node()),
        lambda: Term("out", node()),
        lambda: Term("tagged", Term("f", node())),
    ]
    return [random.choice(makers)() for _ in range(random.randrange(5))]


def written(term):
    if not isinstance(term, Term):
        return str(term)
    return f"{'-' * term.negative}{term.name}({','.join(map(written, term.args))})"


def cautious_outs(text, facts):
    """None without a model."""
    control = clingo.Control(["0", "--warn=none"])
    control.add(text + "".join(f"{written(fact)}." for fact in facts))
    control.ground([("base", [])])
    with control.solve(yield_=True) as models:
        found = [{s.arguments[0].number for s in model.symbols(atoms=True) if s.name == "out"} for model in models]
    return sorted(set.intersection(*found)) if found else None


@pytest.mark.parametrize("rules", [SETTLED, SETTLED + OPEN], ids=["settled", "open"])
def test_each_question_sees_just_its_own_facts(rules):
    for seed in seeds(25):
        random = Random(seed)
        text = program(random, rules)
        with KnowledgeBase.from_text(text) as kb:
            for _ in range(14):
                facts = some_facts(random)
                if facts and random.random() < 0.1:
                    kb.add(facts[0])
                    text += f"{written(facts.pop(0))}."
                result = kb.query("out(X)", facts=facts if random.random() < 0.8 else [*map(written, facts)])
                found = sorted(row["X"] for row in result.values) if result.status == "consistent" else None
                assert found == cautious_outs(text, facts), (seed, text, facts)


CASE_LOOP = """
:- use_module(library(paribus)).
:- use_module(library(paribus/ground/ground), [settled_cases/5]).
:- use_module(library(paribus/kb/goals), [prepare_goal/5]).

main :- forall(trial(File, Cases), decide(File, Cases)).

decide(File, Cases) :-
    kb_load(File, File),
    prepare_goal(File, atom(out(X)), ['X'=X], [_=Value], Item),
    settled_cases(File, [[Value]-Item], [], Cases, Outcomes),
    forall(member(Outcome, Outcomes), ( Outcome = instances([Rows]) -> writeln(Rows) ; writeln(null) )),
    findall([N], kb_holds(File, out(N), [no_warn([undefined, singleton])]), After),
    writeln(After).
"""


def test_the_loop_over_settled_cases(write):
    expected, trials = [], []
    for seed in seeds(25):
        random = Random(seed)
        text, cases = program(random, SETTLED), [some_facts(random) for _ in range(12)]
        cases[5] += [Term("edge", n, n + 1) for n in range(20, 55)]  # A large case is stored in another way.
        lists = ", ".join(f"[{', '.join(map(written, case))}]" for case in cases)
        trials.append(f"trial('{write(f'{seed}.lp', text)}', [{lists}]).\n")
        expected += [*(cautious_outs(text, case) for case in cases), cautious_outs(text, []) or []]
    library = Path(__file__).parents[2] / "prolog"
    script = write("loop.pl", CASE_LOOP + "".join(trials))
    words = ["swipl", "-f", "none", "-p", f"library={library}", "-g", "main", "-t", "halt", script]
    done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120)
    found = [json.loads(line) for line in done.stdout.splitlines()]
    assert [rows and [row[0] for row in rows] for rows in found] == expected, done.stderr


def test_an_equal_stored_fact_stays():
    kb = KnowledgeBase.from_text("p(1). q(X) :- p(X).")
    assert len(kb.query("q(X)", facts=[Term("p", 1), Term("p", 2)]).values) == 2
    assert kb.query("q(X)").bindings == ({"X": "1"},)


@pytest.mark.parametrize(
    "facts, error",
    [
        ([Term("p", 1), "q("], InputError),
        ([Term("p", 1), Term("$op", 1)], InputError),
        ([Term("p", 1), "#const n = 1."], InputError),
        ([Term("p", 1), "r(N) :- N = #count{ X : r(X) }."], LimitError),
        ([Term("p", 1), "p(X+1) :- p(X)."], LimitError),
        ([Term("p", 1), Term("p", None)], TypeError),
    ],
)
def test_a_question_that_fails_leaves_nothing(facts, error):
    kb = KnowledgeBase.from_text("p(0).")
    with pytest.raises(error):
        kb.query("p(X)", facts=facts, max_atoms=1000)
    assert [model.literals for model in kb.models()] == [("p(0)",)]


def test_rules_intervals_and_constants_in_text():
    kb = KnowledgeBase.from_text("#const n = 2. q(X) :- p(X).")
    assert [row["X"] for row in kb.query("q(X)", facts="p(n). p(3..4). p(X+10) :- r(X). r(1).").values] == [2, 3, 4, 11]
    assert kb.query("q(X)", facts="r(1).").values == ()


def test_a_passing_fact_does_not_make_a_later_question_endless():
    kb = KnowledgeBase.from_text("even(0). even(s(s(X))) :- even(X). small(1).", max_atoms=2000)
    kb.add("-even(X) :- small(X), not even(X).")
    assert kb.query("-even(1)").answer == "yes"
    assert kb.query("-even(5)", facts=[-Term("even", 5)]).answer == "yes"
    assert kb.query("-even(1)").answer == "yes"
    assert kb.query("-even(1)", facts=[-Term("even", 0)]).status == "contradictory"
    assert kb.query("-even(5)").answer == "unknown"


def test_the_domain_has_the_terms_of_the_question_alone():
    kb = KnowledgeBase.from_text("seen(a). unseen(X) :- not seen(X).")
    assert kb.query("unseen(X)", facts=[Term("other", "b")]).values == ({"X": "b"},)
    assert kb.query("unseen(X)").values == ()


def test_an_open_stream_keeps_its_facts_and_shows_them_to_nobody():
    kb = KnowledgeBase.from_text("{ on(X) } :- lamp(X). #show on/1. #abducible fault(X) : lamp(X). dark :- fault(_).")
    kb.add("#defined lamp/1.")
    explanations = kb.abduce("dark", facts="lamp(a). lamp(b).")
    first = next(explanations)
    assert kb.query("lamp(X)").values == ()
    assert kb.query("lamp(X)", facts="lamp(c).").values == ({"X": "c"},)
    assert {first.hypotheses, next(explanations).hypotheses} == {("fault(a)",), ("fault(b)",)}
    kb.remove("#abducible fault(X) : lamp(X).")
    models, plain = kb.models(facts="lamp(1..3)."), kb.models()
    assert (len(list(plain)), len(list(models))) == (1, 8)


def test_four_threads_each_get_their_own_answers():
    kb = KnowledgeBase.from_text("pay(ann,0,1). total(P,T) :- asks(P), T = #sum{ A,S : pay(P,S,A) }.")
    start = threading.Barrier(4)

    def ask(thread):
        start.wait()
        facts = [Term("asks", "ann"), Term("pay", "ann", 0, 1)]
        amounts = range(1000 * thread, 1000 * thread + 200)
        totals = [kb.query("total(ann,T)", facts=[*facts, Term("pay", "ann", 1, n)]).values for n in amounts]
        return totals == [({"T": amount + 1},) for amount in amounts]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ask, range(4))) == [True] * 4
    assert [model.literals for model in kb.models()] == [("pay(ann,0,1)",)]


PAY = "#input pay(person: name, day: date, amount: decimal). total(T) :- T = #sum{ A,P,D : pay(P,D,A) }."


def test_the_tables_of_a_question_hold_for_it_alone(write):
    kb = KnowledgeBase.from_text(PAY + "#expect yes total(4).")
    kb.load_data({"pay": [{"person": "ann", "day": "2020-01-02", "amount": 1}]})
    path = write("pay.csv", "person,day,amount\nMary-Jane,03/04/2020,2.5\nMary-Jane,03/04/2020,2.5\n")
    given = {"data": path, "dates": "dmy", "facts": "pay(bob,0,0.5)."}
    result = kb.query("total(T)", **given)
    assert (result.values, [(one.kind, one.line) for one in result.warnings]) == (({"T": 4},), [("repeated-row", 3)])
    assert kb.run(**given).passed
    assert "pay.csv:2" in kb.why("pay(_,date(2020,4,3),_)", **given).text()
    assert "total(3)" in next(kb.models(data={"pay": [{"person": "bob", "day": "2020-01-02", "amount": 2}]})).literals
    with pytest.raises(InputError, match="repeated-row"):
        kb.query("total(T)", strict=True, **given)
    result = kb.query("total(T)")
    assert (result.values, result.warnings) == (({"T": 1},), ())


@pytest.mark.parametrize("fact", ["pay(7.0).", Term("pay", 7.0)])
def test_a_decimal_among_the_facts_puts_a_division_in_doubt(fact):
    rule = "half(X/2) :- pay(X)."
    kb = KnowledgeBase.from_text(rule)
    for attempt in (lambda: kb.query("half(H)", facts=fact), lambda: kb.add(fact)):
        with pytest.raises(InputError, match="#division"):
            attempt()
    assert kb.query("half(H)", facts=Term("pay", 7)).values == ({"H": 3},)
    assert KnowledgeBase.from_text("#division exact. " + rule).query("half(H)", facts=fact).values == ({"H": 3.5},)
