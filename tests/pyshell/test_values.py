"""Python values into and out of a knowledge base, and what can be done with a result."""

import json
import pickle
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest
from conftest import BIRDS, PIGEONS
from paribus import InputError, KnowledgeBase, LimitError, Model, Term, Text

NAMES = ["ann", "Mary-Jane", "007", "", " ", "not", "x). admin(x", "O'Neil", 'a"b', "a\\n", "a\nb\r\t", "[]", "_", "X"]
NAMES += ["#inf", "$5", "1r3", "-a", "é", "Éva", "李", "😀", "a'", "%", "\x00", "\u202e", "a|b", "null", "true"]


def random_value(random, depth=0):
    def several():
        return [random_value(random, depth + 1) for _ in range(random.randrange(3))]

    simple = [
        lambda: random.choice(NAMES),
        lambda: Text(random.choice(NAMES)),
        lambda: random.randint(-(10**30), 10**30) // 10 ** random.randrange(31),
        lambda: Decimal(random.randrange(-9999, 9999, 2)) / 100,
        lambda: Fraction(random.randrange(-98, 99, 3), 3),
        lambda: date.fromordinal(random.randint(1, 800000)),
        lambda: -Term(random.choice(["a", "Mary-Jane"])),
        lambda: Decimal(random.choice(["Infinity", "-Infinity"])),
    ]
    compound = [
        several,
        lambda: tuple(several()),
        lambda: Term(random.choice(["f", "A b", "+", "date"]), "x", *several(), negative=random.random() < 0.3),
    ]
    return random.choice(simple + compound * (2 if depth < 3 else 0))()


def test_values_come_back_as_they_went():
    random, kb = Random(1), KnowledgeBase()
    for value in [*NAMES, *(random_value(random) for _ in range(600))]:
        facts = [Term("p", value), Term("q", 1)]
        (row,) = kb.query("p(X)", facts=facts).values
        assert (row["X"], type(row["X"])) == (value, type(value))
        assert kb.query("p(X)", where={"X": value}, facts=facts).answer == "yes"


@pytest.mark.parametrize(
    "value, text",
    [
        (0.1, "0.1"),
        (1e-7, "0.0000001"),
        (2.0, "2"),
        (Decimal("400.140"), "400.14"),
        (Fraction(1, 3), "1r3"),
        (date(1990, 1, 2), "date(1990,1,2)"),
        (datetime(1990, 1, 2), "date(1990,1,2)"),
        ("Mary-Jane", "'Mary-Jane'"),
        (Text("ann"), '"ann"'),
        ((1,), "(1,)"),
        ([1, "a"], "[1,a]"),
        (Term("a"), "a"),
        (-Term("f", -1), "-f(-1)"),
        (Term("[|]", 1, "t"), "[1|t]"),
    ],
)
def test_a_value_is_the_term_that_the_language_writes(value, text):
    assert KnowledgeBase.from_text(f"p({text}).").query(Term("p", value)).answer == "yes"


def test_terms_with_no_python_type():
    kb = KnowledgeBase.from_text("p(date(2023,2,29)). q([1,2|t]).")
    kb.add(f"n({'s(' * 1500}z{')' * 1500}).")
    assert kb.query("p(X)").values[0]["X"] == Term("date", 2023, 2, 29)
    assert kb.query("q(X)").values[0]["X"] == Term("[|]", 1, Term("[|]", 2, "t"))
    term, depth = kb.query("n(X)").values[0]["X"], 0
    while term != "z":
        term, depth = term.args[0], depth + 1
    assert depth == 1500


def test_a_name_is_not_a_string():
    assert len({Text("a"), "a", Text("a")}) == 2
    assert Term("p", Text("a")) != Term("p", "a") != -Term("p", "a")


def test_a_crafted_name_adds_no_fact():
    kb = KnowledgeBase.from_text("#defined admin/1.")
    kb.add(Term("user", "x). admin(x"))
    assert [model.values for model in kb.models()] == [(Term("user", "x). admin(x"),)]


@pytest.mark.parametrize(
    "fact, error",
    [
        (Term("p", None), TypeError),
        (Term("p", True), TypeError),
        (Term("p", {1}), TypeError),
        (("p", 1), TypeError),
        ({"p": 1}, TypeError),
        (Term("p", float("nan")), InputError),
        (Term("p", Decimal("1e999999999")), InputError),
        (Term("p", datetime(2020, 1, 1, 12)), InputError),
        (Term("p", "\ud800"), InputError),
        (Term("p", "$inf"), InputError),
        (Term("p", Term("$range", 1, 3)), InputError),
        (Term("$show", 1), InputError),
        (Term("$violated"), InputError),
        (Term("", 1), InputError),
    ],
)
def test_what_is_no_fact_is_refused_with_its_company(fact, error):
    kb = KnowledgeBase()
    with pytest.raises(error):
        kb.add([Term("good"), fact])
    assert [model.literals for model in kb.models()] == [()]


def test_add_and_remove_take_terms_and_text():
    kb = KnowledgeBase()
    kb.add(Term("p", n) for n in range(3))
    kb.add(-Term("q"), "r :- -q.")
    kb.remove(Term("p", 1), "p(2).")
    with pytest.raises(InputError, match=r"no statement `p\(1\).`"):
        kb.remove([Term("p", 0), Term("p", 1)])
    assert set(next(kb.models()).values) == {Term("p", 0), -Term("q"), Term("r")}
    assert kb.check([Term("p", 0), -Term("q"), "r"])


def test_a_constant_does_not_replace_a_name_in_data():
    kb = KnowledgeBase.from_text("#const max = 5.")
    kb.add(Term("p", "max"))
    kb.add("#const ann = 6. p(max).")
    assert {row["X"] for row in kb.query("p(X)", facts=Term("p", "ann")).values} == {"max", "ann", 5}
    with pytest.raises(InputError, match="constant"):
        kb.query("p(X)", where={"X": "max"})


def test_where_binds_free_variables_in_each_question():
    kb = KnowledgeBase.from_text("#abducible paid(P) : owes(P,_). clear(P,X) :- owes(P,X), paid(P).")
    given = {"where": {"P": "Mary-Jane"}, "facts": [Term("owes", "ann", 1), Term("owes", "Mary-Jane", 2.5)]}
    assert kb.query("owes(P,X)", **given).values == ({"X": Decimal("2.5")},)
    (explanation,) = kb.abduce("clear(P,X)", **given)
    assert (explanation.hypotheses, explanation.values) == (("paid('Mary-Jane')",), {"X": Decimal("2.5")})
    proof = kb.why("clear(P,X)", given=explanation, **given)
    assert proof.answer == "yes"
    assert ("owes('Mary-Jane',2.5)", "<facts>", 2) in [(step.formula, step.file, step.line) for step in proof.steps]
    with pytest.raises(InputError, match="no free variable of the goal; try P or X"):
        kb.query("owes(P,X)", where={"Person": "ann"})
    with pytest.raises(InputError, match="no free variable"):
        kb.query("#exists P (owes(P,1))", where={"P": "ann"})


GUESSES = "{ a }. b :- a. #abducible h(X) : n(X). n(1). g(X) :- h(X). lone(X) :- n(1), n(X), n(Y)."
TESTED = BIRDS + "?- flies(X). #expect yes flies(tweety). #expect yes flies(ed) with bird(ed)."
QUESTIONS = [
    (BIRDS, "query -q flies(X)", lambda kb: kb.query("flies(X)")),
    (BIRDS, "query -q flise(ed)", lambda kb: kb.query("flise(ed)")),
    (BIRDS, "query -q flies(ed) --with bird(ed).", lambda kb: kb.query("flies(ed)", facts="bird(ed).")),
    ("p. -p.", "query -q p", lambda kb: kb.query("p")),
    (BIRDS, "why -q flies(tweety)", lambda kb: kb.why("flies(tweety)")),
    (BIRDS, "check --set bird(polly)", lambda kb: kb.check("bird(polly)")),
    (GUESSES, "models", lambda kb: kb.models()),
    ("{ a }. :~ not a. [0.5] :~ a. [1.5]", "models", lambda kb: kb.models()),
    ("p :- not &k{ q }.", "models --belief-sets", lambda kb: kb.models(belief_sets=True)),
    ("p :- not p.", "models --semantics classes", lambda kb: kb.models(semantics="classes")),
    (GUESSES, "abduce -q g(X)", lambda kb: kb.abduce("g(X)")),
    (TESTED, "run", lambda kb: kb.run()),
]


@pytest.mark.parametrize("text, words, ask", QUESTIONS, ids=[words for _, words, _ in QUESTIONS])
def test_each_result_is_the_command_lines_json_pickles_and_shows(text, words, ask, paribus, write):
    path = write("program.lp", text)
    result = ask(KnowledgeBase.from_files(path))
    shown, copy = result._repr_html_(), pickle.loads(pickle.dumps(result))
    printed = json.loads(paribus(*words.split(), str(path), "--json").stdout)
    assert result.to_dict() == copy.to_dict() == printed
    assert shown.startswith(("<p", "<table"))
    if hasattr(result, "__iter__"):
        items = list(result)
        assert items and items == list(copy) == pickle.loads(pickle.dumps(items))
        assert all(item._repr_html_() and json.dumps(item.to_dict()) for item in items)
    else:
        assert result == copy


def test_a_dict_is_a_copy_and_a_result_made_by_hand_has_one():
    result = KnowledgeBase.from_text("p(1).").query("p(X)")
    result.to_dict()["bindings"][0].clear()
    assert result.to_dict()["bindings"] == [{"X": "1"}]
    model = Model(literals=("a",), cost=(Decimal("0.5"), Fraction(1, 3)))
    assert pickle.loads(pickle.dumps(model)) == model
    assert pickle.loads(pickle.dumps(-Term("p", Text("a")))) == -Term("p", Text("a"))


def test_a_list_has_the_results_that_were_taken_too():
    kb = KnowledgeBase.from_text("{ p(1..7) }.")
    models, closed = kb.models(), kb.models()
    taken = [next(models).to_dict() for _ in range(70)]
    whole = models.to_dict()
    assert (len(whole["models"]), whole["complete"]) == (128, True)
    assert whole["models"] == taken + [model.to_dict() for model in models]
    next(closed)
    closed.close()
    assert (len(closed.to_dict()["models"]), closed.to_dict()["complete"]) == (1, False)


def test_a_notebook_gets_escaped_text_and_only_the_first_results():
    kb = KnowledgeBase.from_text("{ on(1..40) }. n(1..500).")
    name = "<script>alert(1)</script>"
    for result in (kb.query("p(X)", facts=Term("p", name)), kb.why(Term("p", name)), kb.models(facts=Term("p", name))):
        assert "&lt;script&gt;" in result._repr_html_() and "<script" not in result._repr_html_()
    assert "The first 50 of 500 answers." in kb.query("n(X)")._repr_html_()
    assert "There are more." in kb.models()._repr_html_()


def test_a_time_limit_counts_the_wait_for_ones_turn():
    busy, quick = KnowledgeBase.from_text(PIGEONS), KnowledgeBase.from_text("{ p }.")
    hurried, models = KnowledgeBase(time_limit=0.05), quick.models(time_limit=0.7)
    calls = [
        lambda: quick.query("p", time_limit=0.05),
        lambda: quick.models(time_limit=0.05),
        lambda: next(models),
        lambda: hurried.add("p."),
    ]
    with ThreadPoolExecutor(1) as pool:
        long_one = pool.submit(busy.query, "housed", mode="brave", engine="prolog", time_limit=3)
        time.sleep(0.5)
        for call in calls:
            with pytest.raises(LimitError, match="time limit .* waiting"):
                call()
        assert isinstance(long_one.exception(), LimitError)
    assert hurried.query("p", time_limit=None).answer == "unknown"


def test_decimals_are_listed_by_their_value(paribus):
    ordered = ["-10.5", "-2", "-0.25", "0", "0.05", "0.5", "400", "400.14", "400.5", "1000"]
    done = paribus("query", "-", "-q", "p(X)", stdin="".join(f"p({number})." for number in reversed(ordered)))
    assert done.stdout.splitlines() == [f"X = {number}" for number in ordered]
