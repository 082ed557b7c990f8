"""Where clingo's directives meet unknowns, decimals and a question's own facts."""

import pytest
from paribus import InputError, KnowledgeBase

LOOP = """#include <incmode>. #const imax = 5. at(0,0). goal(2).
#program step(t). at(F+1,t) :- at(F,t-1).
#program check(t). :- query(t), goal(N), not at(N,t).
"""


@pytest.mark.parametrize(
    ("program", "options", "words"),
    [
        (LOOP, {"facts": "#ask goal(1..2)."}, "#ask cannot"),
        (LOOP + "#ask late(t).", {}, "#ask cannot"),
        (LOOP, {"vary": ["goal(_)"]}, "varied"),
        (LOOP, {"facts": "#program step(t). :- at(2,t)."}, "one question alone"),
        ("a.", {"facts": "#include <incmode>."}, "one question alone"),
    ],
)
def test_what_the_loop_cannot_heed_is_refused(program, options, words):
    with pytest.raises(InputError, match=words) as caught:
        KnowledgeBase.from_text(program).query("query(2)", **options)
    assert caught.value.line


def test_the_loop_defines_query():
    result = KnowledgeBase.from_text(LOOP).query("query(2)")
    assert (result.answer, result.hints) == ("yes", ())


@pytest.mark.parametrize("value", ["true", "false", "free"])
def test_an_external_can_be_varied(value):
    kb = KnowledgeBase.from_text(f"k(m). #external on(P) : k(P). [{value}] w :- on(m). -w :- not w.")
    result = kb.query("w", vary=["on(m)"])
    assert (result.answer, result.missing) == ("unknown", ("on(m)",))
    assert kb.query("w").answer == {"true": "yes", "false": "no", "free": "unknown"}[value]


def test_a_decimal_constant_puts_division_in_doubt():
    with pytest.raises(InputError, match="decimals"):
        KnowledgeBase.from_text("half(n*2/2).", constants={"n": "1.5"}).query("half(X)")
    kb = KnowledgeBase.from_text("#division exact. half(n*2/2).", constants={"n": "1.5"})
    assert kb.query("half(1.5)").answer == "yes"


@pytest.mark.parametrize("facts", ["student(lea).", "student(lea). student(bob)."])
def test_varying_a_set_of_names_varies_who_is_in_it(facts):
    result = KnowledgeBase.from_text(facts + " g :- student(lea).").query("g", vary=["student(_)"])
    assert (result.answer, result.missing) == ("unknown", ("student(lea)",))


def test_a_name_varies_only_if_there_is_another():
    kb = KnowledgeBase.from_text("season(winter). hot :- season(summer). tenure(lea,owner). h :- tenure(lea,owner).")
    assert kb.query("hot", mode="brave", vary=["season(_)"]).answer == "yes"
    with pytest.raises(InputError, match="#ask"):
        kb.query("h", vary=["tenure(lea,_)"])


def test_prose_words_a_constraint_as_a_comparison(write):
    kb = KnowledgeBase.from_files(write("p.pl", "age(16). old :- age(A), A #>= 14. young :- age(A), A #< 14."))
    assert "16 is at least 14" in kb.why("old").text(prose=True)
    assert "16 is not less than 14" in kb.why("young").text(prose=True)


def test_a_tables_name_without_quotes_earns_a_hint():
    kb = KnowledgeBase.from_text("#input p(id: name).", data={"p": [{"id": "Mary-Jane"}]}, no_warn=["domain"])
    assert "in quotes" in kb.query("p(Mary-Jane)").hints[0]
    assert not kb.query("p('Mary-Jane')").hints


def test_an_external_with_two_values():
    with pytest.raises(InputError, match="different value"):
        KnowledgeBase.from_text("#external e. #external e. [true] a :- e.").query("a")
    released = KnowledgeBase.from_text("#external e. [true] #external e. [release] a :- e.")
    assert [model.literals for model in released.models()] == [()]
