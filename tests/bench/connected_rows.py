"""The rows for programs that do not fall into small parts. `connected.py` has them, with clingo's encodings."""

import inspect
import re
import sys
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import connected
from connected import Job
from harness import Bench, answer_sets
from measure import Run, run_once
from rows import Lines, start_up
from table import Line

Check = Callable[[Bench, Job, Run, Any], bool]
"""Whether our reply to a job is right, given clingo's run."""


def peer_sets(bench: Bench, job: Job, extra: str) -> list[frozenset[str]]:
    """What clingo's encoding gives with some more statements. This run is not timed."""
    command = [sys.executable, "-P", "-m", "clingo", "--outf=2", "--warn=none", *job.flags]
    words = (*command, str(bench.file(f"{job.peer}\n{extra}")))
    if words not in bench.runs:
        bench.runs[words] = run_once(words, bench.limit)
    return answer_sets(bench.runs[words])


def at_least(literals: Iterable[str]) -> str:
    return "".join(f":- not {literal}.\n" for literal in sorted(literals))


def at_most(literals: Iterable[str], pattern: str) -> str:
    return "".join(f"ours({literal}).\n" for literal in sorted(literals)) + f":- {pattern}, not ours({pattern}).\n"


def is_a_model(bench: Bench, job: Job, clingo: Run, reply: Any) -> bool:
    (model,) = (frozenset(each["literals"]) for each in reply["models"])
    extra = at_least(model) + (at_most(model, "apart(A,B)") if "apart" in job.program else "")
    return [{atom for atom in each if not atom.startswith("ours(")} for each in peer_sets(bench, job, extra)] == [model]


def same_models(bench: Bench, job: Job, clingo: Run, reply: Any) -> bool:
    ours, theirs = [frozenset(model["literals"]) for model in reply["models"]], answer_sets(clingo)
    return len(ours) == len(theirs) and set(ours) == set(theirs)


def same_values(bench: Bench, job: Job, clingo: Run, reply: Any) -> bool:
    theirs = {atom[atom.index("(") + 1 : -1] for each in answer_sets(clingo) for atom in each}
    return sorted(value for binding in reply["bindings"] for value in binding.values()) == sorted(theirs)


def provable(bench: Bench, job: Job, clingo: Run, reply: Any) -> bool:
    return reply["answer"] == "yes" and len(answer_sets(clingo)) == 1


def same_minimal_sets(bench: Bench, job: Job, clingo: Run, reply: Any) -> bool:
    """Where both lists are cut short they may differ, and clingo is asked about each of our sets."""
    if "models" in reply:
        faults = {f"ab({gate})" for gate in re.findall(r"#default : ok\((\w+)\)", job.program)}
        ours = [frozenset(faults - {"ab" + ok[2:] for ok in model["literals"]}) for model in reply["models"]]
    else:
        ours = [frozenset(each) for each in reply["explanations"]]
    theirs, pattern = answer_sets(clingo), "buy(N,M)" if "buy" in job.peer else "ab(G)"
    if "size" in job.args and set(map(len, ours)) != {len(theirs[-1])}:
        return False
    return len(set(ours)) == len(ours) == len(set(theirs)) and all(
        each in theirs or set(peer_sets(bench, job, at_most(each, pattern))) == {each} for each in ours
    )


CHECKS: dict[str, Check] = {
    **dict.fromkeys(("latin", "carts", "swaps", "crates", "slots", "clauses"), is_a_model),
    **dict.fromkeys(("seatings", "preferred"), same_models),
    **dict.fromkeys(("ring", "suspects"), same_values),
    **dict.fromkeys(("chain", "loops"), provable),
    **dict.fromkeys(("fewest", "smallest", "certain", "reiter"), same_minimal_sets),
}


def beside_clingo(bench: Bench, make: Callable[..., Job], size: int, *options: str) -> tuple[Run, Run]:
    job = make(size, bench.seed)
    clingo = bench.clingo(bench.file(job.peer), *job.flags)
    command, *arguments = job.args

    def is_right(reply: Any) -> bool:
        return CHECKS[make.__name__](bench, job, clingo, reply)

    return bench.paribus(command, bench.file(job.program), *arguments, *options, is_right=is_right), clingo


def row(make: Callable[..., Job]) -> Callable[[Bench], Lines]:
    name, grounding = make.__name__, make in connected.GROUNDING

    def lines(bench: Bench) -> Lines:
        size = bench.size(inspect.signature(make).parameters["size"].default)
        title = f"`{name} {size}`"
        ours, clingo = beside_clingo(bench, make, size)
        yield Line(title, ours, "clingo", clingo, 5 if grounding else 15)
        if grounding:
            yield Line(title, ours, "clingo", clingo, 5, memory=True)
        alone, _ = beside_clingo(bench, make, size, "--engine", "prolog")
        yield Line(f"{title}, `--engine prolog`", alone, "clingo", clingo, None)
        if name in ("ring", "chain", "loops"):
            larger = Line(f"`{name} {10 * size}`", beside_clingo(bench, make, 10 * size)[0], title, ours, 12)
            yield from (larger, replace(larger, memory=True))

    return lines


def soak_every_parcel(bench: Bench, size: int, *options: str) -> Run:
    job = connected.parcels(size)

    def is_right(reply: Any) -> bool:
        (world_view,) = reply["world_views"]
        plan = [tuple(map(int, re.findall(r"\d+", literal))) for literal in world_view["known"]]
        parcels, ticks = sorted(parcel for parcel, _ in plan), sorted(tick for _, tick in plan)
        return (parcels, ticks, world_view["possible"]) == (list(range(1, size + 1)), list(range(size)), [])

    return bench.paribus(job.args[0], bench.file(job.program), *job.args[1:], *options, is_right=is_right)


def parcels(bench: Bench) -> Lines:
    start = start_up(bench)
    yield Line("`parcels 12`", soak_every_parcel(bench, 12), "our start-up", start, 15)
    alone = soak_every_parcel(bench, 12, "--engine", "prolog")
    yield Line("`parcels 12`, `--engine prolog`", alone, "our start-up", start, None)
    yield Line("`parcels 20`", soak_every_parcel(bench, 20), "our start-up", start, None)


ROWS = {make.__name__: row(make) for make in [*connected.GROUNDING, *connected.SEARCH]} | {"parcels": parcels}
