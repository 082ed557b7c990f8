"""The rows of the benchmark. Each function runs one group and yields its lines."""

import json
import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

from harness import HERE, Bench, answer_sets
from measure import Run, median
from table import Line

Lines = Iterator[Line]

MILLISECOND = Run(0.001, 0)
# clingo 5.8 needs seconds for these seeds of `colour 1500`. Which solver is lucky on one varies, so there are two.
HARD_SEEDS = (1, 6)
PREFERRED_EXTENSIONS = """
{ in(X) } :- arg(X).
out(X) :- att(Y,X), in(Y).
:- in(X), out(X).
:- in(X), att(Y,X), not out(Y).
#show in/1.
"""
TABLED_GAME = """
:- table win/1.
win(X) :- move(X,Y), tnot(win(Y)).
main :- ( call_delays(win(1), Delays) -> ( Delays == true -> write(yes) ; write(unknown) ) ; write(no) ).
"""


def answers(expected: str) -> Callable[[Any], bool]:
    return lambda reply: reply["answer"] == expected


def query_beside_clingo(bench: Bench, goal: str, *files: Path) -> tuple[Run, Run]:
    """For programs with one answer set. clingo prints only the goal, as Paribus does."""
    clingo = bench.clingo(*files, bench.file(f"#show. #show yes : {goal}. #show no : -{goal}."))

    def is_right(reply: Any) -> bool:
        (shown,) = answer_sets(clingo)
        return reply["answer"] == next(iter(shown), "unknown")

    return bench.paribus("query", *files, "-q", goal, is_right=is_right), clingo


def startup(bench: Bench) -> Lines:
    ours, clingo = query_beside_clingo(bench, "sunny", bench.program("fact"))
    yield Line("one fact", ours, "clingo", clingo, 3.5)


def start_up(bench: Bench) -> Run:
    return query_beside_clingo(bench, "sunny", bench.program("fact"))[0]


def policy(bench: Bench) -> Lines:
    size = bench.size(100_000)
    ours, clingo = query_beside_clingo(bench, "granted(p1)", bench.program("policy", size))
    yield Line(f"`policy {size}`", ours, "clingo", clingo, 0.4)
    yield Line(f"`policy {size}`", ours, "clingo", clingo, 1, memory=True)


def reach(bench: Bench) -> Lines:
    size = bench.size(2000)
    ours, clingo = query_beside_clingo(bench, f"reach(1,{size})", bench.program("reach", size))
    yield Line(f"`reach {size}`", ours, "clingo", clingo, 0.05)


def session(bench: Bench, size: int, *extra: Path) -> dict[str, Run]:
    """The times of `session.py`: loading with the first query, a later query, and a change with a query."""
    files = [bench.program("policy", size), *extra]
    clingo = bench.clingo(*files, bench.file("#show granted/1. #show -granted/1."))

    def is_right(output: str) -> bool:
        (model,) = answer_sets(clingo)
        reply = json.loads(output)
        expected = {g: "yes" if g in model else "no" if f"-{g}" in model else "unknown" for g in reply["answers"]}
        # The added income makes p1's household a supported one.
        return reply["answers"] == expected and reply["after"] == "unknown"

    run = bench.run(sys.executable, HERE / "session.py", str(size), *files, patience=2).expecting(is_right)
    return {key: Run(json.loads(run.output)[key], 0) if run.finished else run for key in ("first", "later", "change")}


def api(bench: Bench) -> Lines:
    size = bench.size(100_000)
    yield Line(
        f"`policy {size}`, median later query from Python", session(bench, size)["later"], "limit", MILLISECOND, 1
    )


def guards(bench: Bench) -> Lines:
    size = bench.size(100_000)
    for name, guard in (("a constraint", ":- granted(X), supported(X)."), ("`-granted`", "-granted(X) :- barred(X).")):
        title, extra = f"`policy {size}` with {name}", bench.file(guard)
        ours, clingo = query_beside_clingo(bench, "granted(p1)", bench.program("policy", size), extra)
        yield Line(title, ours, "clingo", clingo, 1)
        times = session(bench, size, extra)
        yield Line(f"{title}, median later query", times["later"], "limit", MILLISECOND, 1)
        yield Line(f"{title}, add a fact and ask", times["change"], "load and first query", times["first"], 0.1)


def growth(bench: Bench, name: str, small: int, ask: Callable[[Path], Run]) -> Line:
    size = bench.size(small)
    before, after = ask(bench.program(name, size)), ask(bench.program(name, 10 * size))
    return Line(f"`{name} {10 * size}`", after, f"`{name} {size}`", before, 12)


def always_yes(bench: Bench, goal: str) -> Callable[[Path], Run]:
    """For workloads that are built so that the goal holds at every size."""
    return lambda program: bench.paribus("query", program, "-q", goal, is_right=answers("yes"), patience=2)


def million(bench: Bench) -> Lines:
    line = growth(bench, "policy", 100_000, always_yes(bench, "granted(p1)"))
    yield from (line, replace(line, memory=True))


def assumptions(bench: Bench) -> Lines:
    yield growth(bench, "conflicts", 200, always_yes(bench, "active(n1)"))


def defaults(bench: Bench) -> Lines:
    yield growth(bench, "defaults", 200, always_yes(bench, "active(n1)"))


def argue(bench: Bench) -> Lines:
    size = bench.size(500)
    program = bench.program("argue", size)
    facts = [line for line in program.read_text().splitlines() if ":-" not in line]
    attackers = {f"in({found[1]})" for line in facts if (found := re.fullmatch(r"att\((\d+),1\)\.", line))}
    maximal = ("--heuristic=Domain", "--enum-mode=domRec", "--dom-mod=3,16", "0")
    clingo = bench.clingo(bench.file("\n".join(facts) + PREFERRED_EXTENSIONS), *maximal)

    def is_right(reply: Any) -> bool:
        preferred = answer_sets(clingo)
        accepted, defeated = all("in(1)" in each for each in preferred), all(attackers & each for each in preferred)
        return reply["answer"] == ("yes" if accepted else "no" if defeated else "unknown")

    ours = bench.paribus("query", program, "-q", "in(1)", "--semantics", "alternating", is_right=is_right)
    yield Line(f"`argue {size}`, alternating", ours, "clingo, preferred extensions", clingo, None)


def game(bench: Bench) -> Lines:
    size = bench.size(100_000)
    moves = bench.program("moves", size)
    tabling = bench.run(
        "swipl", "-q", "-g", "main", "-t", "halt", bench.file(f"{TABLED_GAME}:- include('{moves}').", ".pl")
    )
    arguments = (moves, bench.file("win(X) :- move(X,Y), not win(Y)."), "-q", "win(1)", "--semantics", "wf")
    ours = bench.paribus("query", *arguments, is_right=answers(tabling.output))
    yield Line(f"win/move on {size} positions, well-founded", ours, "SWI-Prolog tabling", tabling, 3)


def eligible(bench: Bench) -> Lines:
    def ask(program: Path) -> Run:
        # Nothing depends on the one modal rule, so the world view follows from clingo's consequences of the rest.
        objective = bench.file("\n".join(line for line in program.read_text().splitlines() if "&k" not in line))
        cautious, brave = (bench.clingo(objective, f"--enum-mode={m}", "--quiet=1", "0") for m in ("cautious", "brave"))

        def is_right(reply: Any) -> bool:
            (view,), known, possible = reply["world_views"], answer_sets(cautious)[-1], answer_sets(brave)[-1]
            students = [literal.removeprefix("student") for literal in known if literal.startswith("student")]
            interviews = {f"interview{s}" for s in students if not {f"eligible{s}", f"-eligible{s}"} & known}
            return (set(view["known"]), set(view["possible"])) == (known | interviews, possible - known)

        return bench.paribus("models", program, is_right=is_right)

    yield growth(bench, "eligible", 200, ask)


def is_conformant(plan: tuple[str, ...], loaded: bool) -> bool:
    alive = True
    for action in plan:
        if action == "load" and loaded:
            return False
        alive, loaded = alive and not (action == "pull" and loaded), action == "load"
    return not alive


def yale(bench: Bench) -> Lines:
    start = start_up(bench)
    program = HERE.parents[1] / "examples" / "yale.lp"
    plans = [p for p in product(("load", "pull"), repeat=8) if is_conformant(p, True) and is_conformant(p, False)]
    expected = sorted(sorted(f"occurs({action},{step})" for step, action in enumerate(plan, 1)) for plan in plans)

    def is_right(reply: Any) -> bool:
        return sorted(sorted(view["known"]) for view in reply["world_views"]) == expected

    ours = bench.paribus("models", program, "-c", "horizon=8", is_right=is_right)
    yield Line("Yale shooting, horizon 8", ours, "our start-up", start, 30)


def why(bench: Bench) -> Lines:
    size = bench.size(100_000)
    program = bench.program("policy", size)
    query, _ = query_beside_clingo(bench, "granted(p1)", program)
    ours = bench.paribus("why", program, "-q", "granted(p1)", is_right=lambda r: "income(p1,10)" in json.dumps(r))
    yield Line(f"`why` on `policy {size}`", ours, "our query", query, 1.5)


def engine_lines(title: str, ask: Callable[[str], Run], clingo: Run, targets: dict[str, float]) -> Lines:
    runs = {}
    for engine in ("prolog", "clasp"):
        runs[engine] = ask(engine)
        yield Line(f"{title}, `--engine {engine}`", runs[engine], "clingo", clingo, targets.get(engine))
    better = min(runs, key=lambda engine: (not runs[engine].finished, runs[engine].seconds))
    yield Line(f"{title}, `--engine auto`", ask("auto"), f"`--engine {better}`", runs[better], 1.5)


def search(bench: Bench, name: str, size: int, seeds: range, title: str, targets: dict[str, float]) -> Lines:
    goal = {"colour": "red(1)", "hamilton": "reached(1)"}[name]
    programs = [bench.program(name, bench.size(size), seed) for seed in seeds]
    clingo = {program: bench.clingo(program, bench.file(f":- not {goal}. #show.")) for program in programs}

    def ask(engine: str) -> Run:
        runs: list[Run] = []
        for program in programs:
            # Once most seeds have timed out, so has the median.
            if 2 * sum(run.timed_out for run in runs) > len(programs):
                return next(run for run in runs if run.timed_out)
            # Each graph is planted with a solution, and the colours are interchangeable.
            arguments = ("query", program, "-q", goal, "--mode", "brave", "--engine", engine)
            runs.append(bench.paribus(*arguments, is_right=answers("yes")))
        return median(runs)

    rival = median([run.expecting(lambda output: '"SATISFIABLE"' in output) for run in clingo.values()])
    yield from engine_lines(f"`{name} {bench.size(size)}`, {title}", ask, rival, targets)


def colour(bench: Bench) -> Lines:
    return search(bench, "colour", 700, range(1, 6), "median of 5 seeds", {"prolog": 30, "clasp": 5})


def hamilton(bench: Bench) -> Lines:
    return search(bench, "hamilton", 100, range(1, 6), "median of 5 seeds", {"prolog": 30, "clasp": 5})


def hard(bench: Bench) -> Lines:
    for seed in HARD_SEEDS:
        yield from search(bench, "colour", 1500, range(seed, seed + 1), f"hard seed {seed}", {"clasp": 1.5})


def diagnose(bench: Bench) -> Lines:
    size = bench.size(256)
    program, goal = bench.program("diagnose", size), f"high(sum({size // 2}))"
    choices = re.sub(r"#abducible (.*) : ", r"{ \1 } :- ", program.read_text())
    minimal = ("--heuristic=Domain", "--enum-mode=domRec", "--dom-mod=5,16", "0")
    clingo = bench.clingo(bench.file(f"{choices}:- not {goal}. #show faulty/1."), *minimal)

    def is_right(reply: Any) -> bool:
        return sorted(map(sorted, reply["explanations"])) == sorted(map(sorted, answer_sets(clingo)))

    def ask(engine: str) -> Run:
        return bench.paribus("abduce", program, "-q", goal, "--engine", engine, is_right=is_right)

    return engine_lines(f"`diagnose {size}`, all minimal diagnoses", ask, clingo, {"prolog": 30, "clasp": 5})


ROWS: dict[str, Callable[[Bench], Lines]] = {
    row.__name__: row
    for row in (
        *(startup, policy, reach, api, why, guards, million),
        *(assumptions, defaults, argue, game, eligible, yale),
        *(diagnose, hamilton, colour, hard),
    )
}
