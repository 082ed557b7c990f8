"""Random programs with findall/3, if-then-else, tables and the list library, against SWI-Prolog itself."""

import subprocess
from pathlib import Path
from random import Random

from generators.prolog_programs import program
from oracles.comparison import seeds
from oracles.product import loaded
from paribus import InputError

# One line for each goal: its answers, without repeats. Duplicates can multiply, and then it is `costly`.
ASK = """
ask(File, Goals) :-
    style_check(-singleton), style_check(-no_effect), style_check(-discontiguous), style_check(-var_branches),
    load_files(File:File, []),
    forall(member(R-Goal, Goals),
           ( call_with_inference_limit(findall(R, File:Goal, All), 50000, Result), answers(Result, All), nl )).
answers(inference_limit_exceeded, _) :- !, write(costly).
answers(_, All) :- sort(All, Set), forall(member(Answer, Set), format('~w ', [Answer])).
"""


def prolog_answers(folder: Path, programs: list[tuple[str, list[str]]]) -> list[set[str]]:
    calls = []
    for number, (text, goals) in enumerate(programs):
        (folder / f"p{number}.pl").write_text(text)
        calls.append(f":- ask(p{number}, [{', '.join(f'R-{goal}' for goal in goals)}]).")
    (folder / "ask.pl").write_text(ASK + "\n".join(calls) + "\n")
    command = ["swipl", "-f", "none", "-g", "halt", "ask.pl"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=60, stdin=subprocess.DEVNULL)
    assert "ERROR" not in done.stderr and "raised" not in done.stderr, done.stderr
    return [set(line.split()) for line in done.stdout.splitlines()]


def with_constraints(text: str) -> str:
    """The arithmetic has its values, so a constraint must do the same."""
    return text.replace(" is ", " #= ").replace(" < ", " #< ").replace(" =< ", " .=<. ").replace(" =:= ", " #= ")


def test_answers_are_prologs(tmp_path: Path) -> None:
    numbers = list(seeds(9))
    programs = [program(Random(seed)) for seed in numbers]
    expected = prolog_answers(tmp_path, programs)
    assert len(expected) == sum(len(goals) for _, goals in programs)
    answers, refused = iter(expected), 0
    for seed, (text, goals) in zip(numbers, programs, strict=True):
        with loaded(with_constraints(text) if seed % 2 else text, ".pl") as kb:
            for goal, want in zip(goals, answers, strict=False):
                if want == {"costly"}:
                    continue
                try:
                    got = {binding["R"].replace(" ", "") for binding in kb.query(goal).bindings}
                except InputError as error:
                    assert "depends on the order of the answers" in str(error), f"seed {seed}: {goal}\n{text}"
                    refused += 1
                    continue
                assert got == want, f"seed {seed}: {goal}\n{text}"
                if got:
                    assert kb.why(goal.replace("R", min(got))).steps, f"seed {seed}: {goal}\n{text}"
                assert kb.why(goal.replace("R", "77")).steps, f"seed {seed}: {goal}\n{text}"
    assert refused < len(expected) / 10
    assert sum(map(bool, expected)) > len(expected) / 3


def test_a_change_reaches_what_was_collected() -> None:
    text = "m(1).\nall(L) :- findall(X, m(X), L).\nhas(X) :- member(X, [a]).\n"
    with loaded(text, ".pl") as kb:

        def values(goal: str, **options: str) -> list[str]:
            return [binding["R"] for binding in kb.query(goal, **options).bindings]

        assert values("all(R)") == ["[1]"]
        kb.add("m(2).")
        assert values("all(R)") == ["[1,2]"]
        assert values("all(R)", facts="m(3).") == ["[1,2,3]"]
        kb.remove("m(1).")
        assert (values("all(R)"), values("has(R)")) == (["[2]"], ["a"])
        kb.add("member(b, [a]).")
        assert values("has(R)") == ["b"]
