"""The rows for unknown values: `abduce` and the interview, beside our start-up. Python checks every answer."""

import operator
import re
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

import caseload
from harness import Bench
from measure import Run
from rows import Lines, start_up
from table import Line

Filling = Mapping[str, Any]  # A value for each unknown, as `missing` writes it.
Judge = Callable[[Filling], bool]

APPLICANT = """\
applicant(lea). born(lea,date(1990,1,2)).
#ask savings(P,#decimal) : applicant(P).
#ask children(P,#integer) : applicant(P).
#ask student(P) : applicant(P).
#ask payment(P,1,#decimal) : applicant(P).
paid(P) :- award(P,_).
"""
# The award ends within a penny of these earnings, with no child, one, and two or more.
EARNINGS = [Decimal(limit) + Decimal(step) / 100 for limit in ("727.52", "1670.9", "2203.28") for step in range(-2, 3)]
APPLICANT_VALUES = {
    "savings(lea,_)": [Decimal(16000), Decimal("16000.01"), Decimal(0)],
    "children(lea,_)": [0, 1, 2, 5],
    "student(lea)": [False, True],
    "payment(lea,1,_)": [Decimal(0), Decimal(5000), *EARNINGS],
}
FORM_VALUES = {
    **{f"ticked({number})": [True, False] for number in range(1, 6)},
    **{f"amount({number},_)": [100 * number - 1, 100 * number] for number in range(1, 6)},
}
COMPARISONS = {"<=": operator.le, ">=": operator.ge, "!=": operator.ne, "<": operator.lt, ">": operator.gt}


def is_paid(filling: Filling) -> bool:
    savings, children, student, earned = (filling[unknown] for unknown in APPLICANT_VALUES)
    return caseload.award(date(1990, 1, 2), savings, children, student, earned) > 0


def long_form(sections: int) -> str:
    """Each section has a truth and a number, and the goal needs only the first five."""
    lines = [f"section(1..{sections}).", "#ask ticked(N) : section(N).", "#ask amount(N,#decimal) : section(N)."]
    lines += ["passes(N) :- ticked(N), amount(N,A), A < 100*N."]
    lines += [f"other({n}) :- passes({n}), not passes({n + 1})." for n in range(6, sections)]
    return "\n".join([*lines, "granted :- passes(1), passes(2), not passes(3).", "granted :- passes(4), passes(5)."])


def is_granted(filling: Filling) -> bool:
    passes = {n: filling[f"ticked({n})"] and filling[f"amount({n},_)"] < 100 * n for n in range(1, 6)}
    return bool(passes[1] and passes[2] and not passes[3] or passes[4] and passes[5])


def fillings(values: Mapping[str, Sequence[Any]]) -> list[Filling]:
    return [dict(zip(values, chosen, strict=True)) for chosen in product(*values.values())]


def amount(text: str, variables: Mapping[str, Fraction]) -> Fraction:
    """Of a sum of products. Anything else raises ValueError, so that it cannot pass unchecked."""
    total = Fraction(0)
    for sign, term in re.findall(r"([-+]?)([^-+]+)", text.replace(" ", "")):
        value = Fraction(-1 if sign == "-" else 1)
        for factor in term.split("*"):
            value *= variables[factor] if factor in variables else Fraction(factor.replace("r", "/"))
        total += value
    return total


def covers(settings: Sequence[str], conditions: Sequence[str], filling: Filling) -> bool:
    variables = {}
    for setting in settings:
        if setting.lstrip("-") in filling:
            if filling[setting.lstrip("-")] == setting.startswith("-"):
                return False
            continue
        start, _, value = setting[:-1].rpartition(",")
        if value[0].isupper():
            variables[value] = Fraction(filling[f"{start},_)"])
        elif value != "_" and amount(value, {}) != filling[f"{start},_)"]:
            return False
    sides = (re.split(r"(<=|>=|!=|<|>|=)", condition) for condition in conditions)
    return all(
        COMPARISONS.get(sign, operator.eq)(amount(left, variables), amount(right, variables))
        for left, sign, right in sides
    )


def abduce(bench: Bench, file: Path, goal: str, judge: Judge, samples: Sequence[Filling]) -> Run:
    def is_right(reply: Any) -> bool:
        ways = list(zip(reply["explanations"], reply["conditions"], strict=True))
        return all(any(covers(*way, filling) for way in ways) == judge(filling) for filling in samples)

    return bench.paribus("abduce", file, "-q", goal, is_right=is_right)


def slowest_step(bench: Bench, file: Path, goal: str, judge: Judge, samples: list[Filling], person: Filling) -> Run:
    """Each step is a run of its own, start-up included, with the earlier answers as facts. The last gives reasons."""
    facts: list[str] = []
    runs: list[Run] = []
    while True:
        asked: list[str] = []
        run = bench.paribus("ask", file, "-q", goal, *facts, is_right=partial(is_right_step, judge, samples, asked))
        runs.append(run)
        if not run.finished:
            return run
        if not asked:
            return max(runs, key=lambda one: one.seconds)
        unknown, value = asked[0], person[asked[0]]
        samples = [filling for filling in samples if filling[unknown] == value]
        fact = "-" * (not value) + unknown if isinstance(value, bool) else unknown.replace("_", str(value))
        facts += ["--with", fact + "."]


def is_right_step(judge: Judge, samples: Sequence[Filling], asked: list[str], reply: Any) -> bool:
    """It asks for something that matters, or else has the answer of all the samples. Adds the unknown to `asked`."""
    if "question" not in reply:
        return {judge(filling) for filling in samples} == {reply["answer"] == "yes"} and bool(reply["steps"])
    asked.append(unknown := reply["question"]["unknown"])
    values = {filling[unknown] for filling in samples}
    return any(judge({**filling, unknown: value}) != judge(filling) for filling in samples for value in values)


def applicant(bench: Bench) -> Lines:
    file, samples = bench.file(caseload.RULES + APPLICANT), fillings(APPLICANT_VALUES)
    person = dict(zip(APPLICANT_VALUES, (Decimal(0), 0, False, Decimal("727.51")), strict=True))
    title, start = "one applicant with four unknowns", start_up(bench)
    yield Line(f"`abduce`, {title}", abduce(bench, file, "paid(lea)", is_paid, samples), "start-up", start, 5)
    step = slowest_step(bench, file, "paid(lea)", is_paid, samples, person)
    yield Line(f"`ask`, {title}, slowest step", step, "start-up", start, 5)


def many_unknowns(bench: Bench) -> Lines:
    sections = bench.size(100)
    file, samples = bench.file(long_form(sections)), fillings(FORM_VALUES)
    person = {unknown: values[0] for unknown, values in FORM_VALUES.items()}
    title, start = f"{2 * sections} unknowns of which 10 matter", start_up(bench)
    yield Line(f"`abduce`, {title}", abduce(bench, file, "granted", is_granted, samples), "start-up", start, 10)
    step = slowest_step(bench, file, "granted", is_granted, samples, person)
    yield Line(f"`ask`, {title}, slowest step", step, "start-up", start, 10)


ROWS = {"unknowns": applicant, "many-unknowns": many_unknowns}
