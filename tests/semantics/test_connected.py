"""Programs too large for the reference, on which one guess or one support at a time would never finish."""

import clingo
import pytest
from bench import connected
from oracles.product import loaded

pytestmark = pytest.mark.parametrize("engine", ["prolog", "clasp"])


def answer_sets(job):
    control = clingo.Control([*job.flags[:-1], "0", "--warn=none"])
    control.add(job.peer)
    control.ground([("base", [])])
    with control.solve(yield_=True) as found:
        return {frozenset(map(str, model.symbols(shown=True))) for model in found}


def test_normal_defaults_give_the_maximal_models(engine):
    job = connected.clauses(24, 2)
    maximal = answer_sets(job)
    with loaded(job.program, engine=engine) as kb:
        listed = [frozenset(model.literals) for model in kb.models()]
    assert (len(listed), set(listed)) == (len(maximal), maximal)


@pytest.mark.parametrize("form", ["#default : {0} / {0}.", "#assume {0}."])
def test_a_gate_is_sound_if_no_minimal_diagnosis_has_it(engine, form):
    job = connected.reiter(40, 7)
    diagnoses = answer_sets(job)
    gates = [f"g{n}" for n in range(40)]
    description = [line for line in job.program.splitlines() if not line.startswith("#default")]
    with loaded("\n".join(description + [form.format(f"ok({gate})") for gate in gates]), engine=engine) as kb:
        sound = {binding["G"] for binding in kb.query("ok(G)").bindings}
    assert len(diagnoses) > 50
    assert sound == {gate for gate in gates if not any(f"ab({gate})" in each for each in diagnoses)}


@pytest.mark.parametrize("missing, answer", [(None, "yes"), (17, "unknown")])
def test_reasoning_by_cases_does_not_visit_each_case(engine, missing, answer):
    program = "e(0).\n"
    for n in range(30):
        program += f"a({n}) | b({n}). a({n}) -> c({n}). c({n}) /\\ e({n}) -> e({n + 1}).\n"
        program += f"b({n}) -> c({n}).\n" * (n != missing)
    with loaded(program, engine=engine) as kb:
        assert kb.query("e(30)").answer == answer


def test_a_conflict_is_settled_apart_from_the_others_in_its_theory(engine):
    diamond = "#default : d(N) / d(N). #default : h(N) / h(N). -(d(N) /\\ h(N)). (d(N) \\/ h(N)) /\\ awake -> a(N).\n"
    program = "#default : awake / awake.\n" + "".join(diamond.replace("N", str(n)) for n in range(30))
    with loaded(program, engine=engine) as kb:
        assert [kb.query(goal).answer for goal in ("a(7)", "d(7)", "d(7) /\\ h(7)")] == ["yes", "unknown", "no"]


def test_each_default_gives_the_next_its_prerequisite(engine):
    program = "p(0).\n" + "".join(f"#default p({n}) : q({n}) / q({n}). q({n}) -> p({n + 1}).\n" for n in range(60))
    with loaded(program + "-q(40).", engine=engine) as kb:
        assert len(kb.query("p(N)").bindings) == 41


def test_a_model_shows_no_formula_that_the_others_entail(engine):
    links = [f"p({n}) -> p({n + 1})" for n in range(40)]
    leaps = [f"p({n}) -> p({n + 2})" for n in range(39)]
    with loaded("".join(f"{formula}.\n" for formula in leaps + links), engine=engine) as kb:
        (model,) = kb.models()
    assert sorted(model.formulas) == sorted(links)


def test_no_fault_guarantees_an_observation_if_faulty_gates_may_work(engine):
    job = connected.certain(60)
    with loaded(job.program, engine=engine) as kb:
        assert next(iter(kb.abduce("seen"))).hypotheses
        assert {frozenset(each.hypotheses) for each in kb.abduce("seen", mode="cautious")} == answer_sets(job)


def test_a_conformant_plan_soaks_every_parcel(engine):
    with loaded(connected.parcels(9).program, engine=engine) as kb:
        plan = next(iter(kb.models())).known
    assert sorted(action[5] for action in plan) == list("123456789")


@pytest.mark.parametrize(
    "veto",
    [":- bad, guard.", "odd :- bad, guard, not odd.", "-bad :- guard.", "good :- guard. bad :- good, never."],
)
def test_a_counter_model_defeats_no_set_that_removes_it(engine, veto):
    program = f"#abducible guard. #abducible never. good | bad. {veto}"
    with loaded(program, engine=engine) as kb:
        assert [each.hypotheses for each in kb.abduce("good", mode="cautious")] == [("guard",)]
