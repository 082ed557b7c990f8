"""Unknown values: what is said, how it is worded, and what is refused."""

from itertools import product
from random import Random

import pytest
from oracles.comparison import seeds
from oracles.proof_checker import Checker, FlawError
from paribus import InputError, KnowledgeBase, LimitError

pytestmark = pytest.mark.filterwarnings("ignore::paribus.ParibusWarning")

X = "#ask x(#decimal). #ask y(#decimal).\n"
N = "#ask n(#integer). #ask m(#integer).\n"
D = "#ask a(#date). #ask b(#date).\n"
AWARD = """
applicant(lea). born(lea,date(1990,1,2)).
age(P, #years(B, date(2026,4,1))) :- born(P,B).
earnings(P,E) :- applicant(P), E = #sum{ A,S : payment(P,S,A) }.
excluded(P) :- student(P), children(P,0).
qualifies(P) :- age(P,A), 18 <= A < 66, not excluded(P).
most(P, 400 + #min(N,2)*300) :- children(P,N).
paid(P) :- qualifies(P), most(P,M), earnings(P,E), M - #round(#max(0,E-100)*0.5, 2) > 0.
:- children(_,N), N < 0.
"""
LEA = "children(lea,1). -student(lea). payment(lea,1,1000). payment(lea,2,900)."


def explanations(program, goal="p", **options):
    with KnowledgeBase.from_text(program) as kb:
        return {
            ", ".join([*(f"{name} = {value}" for name, value in one.binding.items()), *one.hypotheses, *one.conditions])
            for one in kb.abduce(goal, **options)
        }


def query(program, goal="p", **options):
    with KnowledgeBase.from_text(program) as kb:
        return kb.query(goal, **options)


@pytest.mark.parametrize(
    "program, expected",
    [
        (X + "p :- x(X), X < 3, X < 5.", {"x(X), X < 3"}),
        (X + "p :- x(X), 0 < X <= 3. p :- x(X), 3 < X < 5.", {"x(X), X > 0, X < 5"}),
        (X + "p :- x(X), X < 3. p :- x(X), X > 3.", {"x(X), X != 3"}),
        (X + "p :- x(X), X < 3. p :- x(X), X >= 3.", {""}),
        (X + "p :- x(X), X <= 3, 2*X >= 6.", {"x(3)"}),
        (X + "p :- x(X), y(Y), X+Y > 3, X > 1, Y > 5.", {"x(X), y(Y), X > 1, Y > 5"}),
        (X + "p :- x(X), y(Y), X < Y, X+2*Y > 3.", {"x(X), y(Y), X < Y, X+2*Y > 3"}),
        (X + "p :- x(X), X < 3. :- x(X), X < 0.", {"x(X), X >= 0, X < 3"}),
        (X + "p :- x(X), #round(X,1) = -0.3.", {"x(X), X > -0.35, X <= -0.25"}),
        (X + "p :- tax(I,T), x(I), T > 50. tax(I,T) :- I > 100, T = I*0.2.", {"x(I), I > 250"}),
        (X + "p :- small(X), x(X). small(X) :- 0 < X < 5.", {"x(X), X > 0, X < 5"}),
        (X + "p :- #count{ X : x(X); Y : y(Y) } = 1.", {"x(X), y(Y), X = Y"}),
        (N + "p :- n(N), N < 3. p :- n(N), 3 <= N <= 4.", {"n(N), N <= 4"}),
        (N + "p :- n(N), #mod(N,3) = 1.", {"n(N), #mod(N,3) = 1"}),
        (N + "p :- n(N), #mod(N,2) = 1, #mod(N,4) = 0.", set()),
        (N + "p :- n(N), m(M), 2*N = 2*M+1.", set()),
        (N + "p :- c(2). c(N) :- n(N). c(N-1) :- c(N), N > 0. :- n(N), N > 5.", {"n(N), N >= 2, N <= 5"}),
        (D + "p :- a(A), #years(A,date(2026,2,28)) >= 18.", {"a(A), A <= date(2008,2,28)"}),
        (D + "p :- a(date(Y,_,_)), Y < 2000.", {"a(A), A <= date(1999,12,31)"}),
        (D + "p :- a(A), b(B), #days(A,B) > 28.", {"a(A), b(B), #days(A,B) > 28"}),
        (D + "p :- a(A), b(B), #years(A,B) >= 18, #years(A,B) >= 16.", {"a(A), b(B), #years(A,B) >= 18"}),
        ("#ask a. #ask b. p :- a, b. p :- not a.", {"-a", "b"}),
        ("#ask a. #abducible w. p :- a. p :- w.", {"a", "w"}),
        ("#ask a. #abducible w. p :- a. p :- w. :- w, a.", {"a", "-a, w"}),
        (X + "#abducible h(Y) : x(X), Y = 2*X. p :- h(Y), Y > 3.", {"x(X), h(2*X), X > 1.5"}),
        ("#ask t((own;rent)). #ask r(#decimal) : t(rent). p :- r(R), R > 500.", {"t(rent), r(R), R > 500"}),
    ],
)
def test_conditions_read_as_a_person_would_write_them(program, expected):
    assert explanations(program) == expected


def test_an_integer_with_few_cases_is_taken_out_of_a_sum():
    asks = "#ask children(lea,#integer). #ask student(lea). #ask payment(lea,1,#decimal)."
    assert explanations(AWARD + asks, "paid(lea)") == {
        "-student(lea), payment(lea,1,A), A < 899.99",
        "children(lea,N), payment(lea,1,A), N > 0, A < 1499.99",
        "children(lea,N), payment(lea,1,A), N >= 2, A < 2099.99",
    }


def test_a_value_that_depends_on_an_unknown_is_given_as_arithmetic():
    program = X + "v(2*X+1) :- x(X). :- x(X), X < 0."
    assert explanations(program, "v(V)") == {"V = 2*X+1, x(X), X >= 0"}
    assert query(program, "v(V)", mode="brave").conditions == (("x(X)", "X >= 0"),)
    assert query(program, "v(V)").bindings == ()
    assert query(program + ":- x(X), X > 0.", "v(V)").bindings == ({"V": "1"},)


def test_unknowns_that_constraints_tie_together_are_still_missing():
    assert query(X + "p :- x(X), X > 5. :- x(X), y(Y), X+Y != 10.").missing == ("x(_)",)


def test_a_fact_with_arithmetic_answers_an_ask():
    assert query("#ask s(P,#decimal) : q(P). q(a;b). s(a,3*2).", "s(a,6)").answer == "yes"


def test_each_of_many_guesses_finds_the_values_that_give_it_a_model():
    program = "i(1..30). #ask v(I,#decimal) : i(I). k(I) | o(I) :- i(I). :- o(I). :- k(I), v(I,V), V < I."
    assert query(program, "v(7,V), V >= 7, k(7)", mode="brave").conditions == (("v(7,V)", "V >= 7"),)
    assert query(program + ":- k(9), v(9,V), V >= 9.", "k(1)").status != "consistent"


def test_only_the_constraints_that_call_for_a_hypothesis_join_an_explanation():
    program = "i(1..40). #ask v(I,#decimal) : i(I). #abducible w(I) : i(I). :- w(I), v(I,V), V > I. p :- w(1)."
    assert explanations(program) == {"v(1,V), w(1), V <= 1"}
    assert explanations(program + ":- not w(9), v(9,V), V < 0.") == {
        "v(9,V), v(1,V2), w(1), V >= 0, V2 <= 1",
        "v(9,V), v(1,V2), w(1), w(9), V <= 9, V2 <= 1",
    }
    with KnowledgeBase.from_text(program) as kb:
        assert kb.why("p", given=["v(1,V)", "V <= 1", "w(1)"]).answer == "yes"


def test_truths_and_choices_are_listed_and_checked():
    with KnowledgeBase.from_text("#ask t((own;rent)). #ask a. p :- a, t(own). :- -a, t(own).") as kb:
        models = {frozenset(model.literals) for model in kb.models()}
        assert models == {frozenset(one.split()) for one in ["a t(own) p", "a t(rent)", "-a t(rent)"]}
        assert kb.check("a, t(rent)") and not kb.check("a")


def test_a_type_is_no_term_of_the_domain():
    with KnowledgeBase.from_text("#ask x(#decimal). x(1). p(A) :- not q(A).") as kb:
        assert [set(model.literals) for model in kb.models()] == [{"x(1)", "p(1)"}]


@pytest.mark.parametrize(
    "program, vary, expected",
    [
        (AWARD + LEA, "payment(lea,2,_)", {"payment(lea,2,A), A < 499.99"}),
        (AWARD + LEA, "earnings(lea,_)", {"earnings(lea,E), E < 1499.99"}),
        ("#input s(n: integer). s(1). paid(lea) :- s(S), 2 < S < 4.", "s(_)", {"s(3)"}),
        ("s(1). paid(lea) :- s(S), 2 < S < 4.", "s(_)", {"s(S), S > 2, S < 4"}),
        ("s(lea,1;bob,2). paid(lea) :- s(lea,S), s(bob,T), S > T.", "s(lea,_)", {"s(lea,S), S > 2"}),
        ("t(lea,own). paid(P) :- t(P,T), T = rent.", "t(lea,_)", {"t(lea,rent)"}),
        ("student(lea). paid(lea) :- not student(lea).", "student(lea)", {"-student(lea)"}),
        ("paid(lea) :- student(lea).", "student(lea)", {"student(lea)"}),
    ],
)
def test_vary_says_what_would_have_to_change_and_changes_nothing(program, vary, expected):
    assert explanations(program, "paid(lea)", vary=[vary]) == expected
    with KnowledgeBase.from_text(program) as kb:
        before = [set(model.literals) for model in kb.models()]
        assert kb.query("paid(lea)", vary=[vary], mode="brave")
        assert [set(model.literals) for model in kb.models()] == before


def test_vary_takes_and_leaves_a_fact_of_one_question():
    with KnowledgeBase.from_text("p :- x(X), X > 3.") as kb:
        assert kb.query("p", facts="x(4).", vary=["x(_)"]).missing == ("x(_)",)
        assert kb.query("x(X)").bindings == ()


def test_a_refusal_under_vary_loses_nothing():
    with KnowledgeBase.from_text("x(2). y(1+2). p :- x(X), y(Y), X*Y = 6.") as kb:
        with pytest.raises(InputError, match="product"):
            kb.query("p", vary=["x(_)", "y(_)"])
        assert kb.query("p").answer == "yes"


@pytest.mark.parametrize(
    "program, words",
    [
        (X + "p :- x(X), y(Y), X*Y > 3.", "product of two unknowns"),
        (X + "p :- x(X), #exact(1,X) > 3.", "division by an unknown"),
        (X + "p :- x(X), #mod(X,2) = 1.", "need integers"),
        (X + "p :- x(X), X**2 > 3.", r"`\*\*`"),
        (N + "q(1..N) :- n(N). p :- q(K), K > 3.", "interval"),
        (N + "p :- n(N), #days(date(N,1,1),date(2000,1,1)) > 0.", "unknown year"),
        (D + "p :- a(A), b(B), n(N), #years(A,B) > N. #ask n(#integer).", "known number only"),
        (X + "{ p }. :~ p, x(X). [X]", "weak constraint"),
        (X + "x(0) :- q. q. p :- x(_).", "one unknown value"),
        (X + "{ q }. #ask r : q. p :- r.", "depend on a guess"),
        (X + "#ask x(#integer). p :- x(1).", "asked for twice"),
        (X + "#equality eq. p :- x(1).", "#equality"),
        ("\n#ask x(#decimal). -q(A) :- not q(A). p :- -q(X), X > 3.", "ranges over all terms"),
        ("\n#ask s(#decimal,#date).", "one unknown value"),
        ("\n#ask s(a,b;c).", "parentheses"),
        ("\n#ask s(#float).", "no type"),
        ("\n#ask s(lea,decimal).", "#decimal"),
        ("\n#ask -s.", "expected an atom"),
    ],
)
def test_what_cannot_be_decided_is_refused_by_name_and_position(program, words):
    with pytest.raises(InputError, match=words) as caught:
        query(program)
    assert caught.value.line == 2


def test_a_product_that_no_values_reach_is_not_refused():
    assert query(X + "p :- x(X), y(Y), X > 1, X < 0, X*Y > 3.", mode="brave").answer == "no"


def test_a_recursion_without_a_bound_meets_a_limit():
    with pytest.raises(LimitError, match="c/1"):
        query(N + "c(N) :- n(N). c(N-1) :- c(N), N > 0.", "c(0)")


@pytest.mark.parametrize("words", [["models"], ["trace"], ["translate", "--to", "clingo"], ["check", "--set", "x(1)"]])
def test_commands_that_list_refuse_an_unknown_number(paribus, words):
    done = paribus(words[0], "-", *words[1:], stdin="a.\n#ask x(#decimal).")
    assert done.returncode != 0 and "<stdin>:2:1" in done.stderr


def test_prolog_files_have_unknowns_too(write):
    rules = "#ask x(#decimal).\np :- x(X), Y is X*2+1, Y > 7, \\+ X #> 9.\n"
    with KnowledgeBase.from_files(write("book.pl", rules)) as kb:
        assert [one.conditions for one in kb.abduce("p")] == [("X > 3", "X <= 9")]
    with KnowledgeBase.from_files(write("all.pl", rules + "q :- findall(X, x(X), []).")) as kb:
        pytest.raises(InputError, kb.query, "q").match("built-in")


@pytest.mark.parametrize("bound, answer, example", [("S > 3", "yes", "x(4)"), ("S > 2", "unknown", "x(3)")])
def test_why_checks_given_conditions_for_all_values(bound, answer, example):
    with KnowledgeBase.from_text(X + "p :- x(X), X > 3.") as kb:
        result = kb.why("p", given=["x(S)", bound])
    assert (result.answer, result.example) == (answer, (example,))


def test_why_names_values_for_which_the_given_hypotheses_have_no_model():
    with KnowledgeBase.from_text("#ask a. #abducible w. p :- w. :- w, not a.") as kb:
        pytest.raises(InputError, kb.why, "p", given=["w"]).match("no model .* where -a")


def test_why_prefers_the_reason_that_needs_no_example():
    with KnowledgeBase.from_text("#ask student. out :- student. out :- rich. rich. p :- not out.") as kb:
        formulas = {step.formula for step in kb.why("p").steps}
    assert "rich" in formulas and "student" not in formulas


def test_why_does_not_blame_an_unknown_that_the_goal_never_reaches():
    with KnowledgeBase.from_text("#ask r(P) : q(P). q(a). s(1). p :- s(N), r(P), N > 1.") as kb:
        assert "missing" not in {step.kind for step in kb.why("p").steps}


def test_the_opposite_of_a_goal_with_a_blank_needs_no_domain():
    assert query(X + "p :- x(X), X > X. -p :- not p.", "p, x(_)").answer == "no"


def test_why_shows_each_way_to_an_answer_that_always_holds():
    with KnowledgeBase.from_text(X + "p :- x(X), X < 5. p :- x(X), X >= 5.") as kb:
        result = kb.why("p")
    assert [result.steps[root - 1].example for root in result.roots] == [("x(0)",), ("x(5)",)]


def test_why_does_not_pass_an_example_off_as_the_answer():
    with KnowledgeBase.from_text(X + "twice(2*X) :- x(X).") as kb:
        first, second, *_ = kb.why("twice(Y)").text(prose=True).splitlines()
    assert "No answer holds for all values" in first and "varies with the unknowns" in second


ASKED = {"#ask t.": ["t.", "-t."], "#ask n(#integer).": [f"n({value})." for value in range(-1, 4)]}


def proves(rules, facts, result, case):
    try:
        Checker([*facts, *rules]).check_case(result, case)
    except FlawError:
        return False
    return True


def test_each_case_is_a_right_proof_for_its_example():
    checked = 0
    for seed in seeds(8):
        draw = Random(seed)
        conditions = ["t", "not t", "-t", "n(1)", "n(N), N < 1", "n(N), N >= 2", "a", "not a"]
        rules = [f"{head} :- {', '.join(draw.sample(conditions[:6], 2))}." for head in ("a", "a")]
        rules += [f"p :- {', '.join(draw.sample(conditions, draw.randint(1, 2)))}." for _ in range(2)]
        with KnowledgeBase.from_text("\n".join([*ASKED, *rules])) as kb:
            result = kb.why("p")
        for case in (step for step in result.steps if step.kind == "case"):
            assert any(proves(rules, facts, result, case) for facts in product(*ASKED.values())), (rules, case)
            checked += 1
    assert checked
