"""Answers for all values of the unknowns, against the plain questions with values filled in.

Where fences leave the unknowns a few values each, all fillings are tried and the answers must be exact. Without fences
the fillings are samples, among them every bound of the conditions and its neighbours.
"""

import re
from contextlib import ExitStack, contextmanager
from fractions import Fraction
from itertools import product
from random import Random

import pytest
from generators.unknowns import Book, number
from oracles.comparison import seeds
from paribus import KnowledgeBase

pytestmark = pytest.mark.filterwarnings("ignore::paribus.ParibusWarning")

GUESSES = ["choice", "disjunction", "loop", "abducible", "assumed", "weak", "modal", "formula", "budget"]
GUESSES += ["circle", "counted", "graph", "doubted", "picked"]
BOUND = re.compile(r"[A-Z]\w* (?:<|<=|>|>=|=|!=) (-?[\d.r]+)")


class Trial:
    def __init__(self, book, exact, open_kb, plain_kb, empty_kb):
        self.book, self.exact, self.open, self.plain, self.empty = book, exact, open_kb, plain_kb, empty_kb
        self.fillings = [values for values in self.samples() if self.ask(values, "#true").status == "consistent"]

    def samples(self):
        windows = [list(one.window) for one in self.book.unknowns]
        if self.exact:
            return list(product(*windows))
        conditions = [text for found in self.open.abduce(self.book.goal) for text in found.conditions]
        bounds = {Fraction(found[1].replace("r", "/")) for text in conditions if (found := BOUND.fullmatch(text))}
        for one, window in zip(self.book.unknowns, windows, strict=True):
            if one.kind == "decimal":
                window += [number(bound + Fraction(step, 1000)) for bound in sorted(bounds) for step in (-1, 0, 1)]
            elif one.kind == "integer":
                window += [number(bound // 1 + step) for bound in sorted(bounds) for step in (-1, 0, 1)]
        draw = self.book.draw
        centres = [tuple(map(draw.choice, windows)) for _ in range(3)]
        lines = [
            (*centre[:place], value, *centre[place + 1 :])
            for centre in centres
            for place, window in enumerate(windows)
            for value in window
        ]
        return sorted(set(lines))

    def facts(self, values):
        return "".join(f"{one.fact(value)}. " for one, value in zip(self.book.unknowns, values, strict=True))

    def ask(self, values, goal, **options):
        return self.plain.query(goal, facts=self.facts(values), **options)

    def check_missing(self, missing, answers):
        decisive = {
            one.atom
            for place, one in enumerate(self.book.unknowns)
            if len({(values[:place], values[place + 1 :], answer) for values, answer in answers.items()})
            > len({(values[:place], values[place + 1 :]) for values in answers})
        }
        assert decisive <= set(missing)
        varies = len(set(answers.values())) > 1
        assert missing or not varies
        if self.exact and (decisive or not varies):
            assert set(missing) == decisive

    def check_query(self):
        goal = self.book.goal
        results = {values: self.ask(values, goal) for values in self.fillings}
        cautious, brave = self.open.query(goal), self.open.query(goal, mode="brave")
        if self.exact or results:
            assert (cautious.status == "consistent") == bool(results)
        if not results:
            return
        answers = {result.answer for result in results.values()}
        somewhere = {values: result.holds_in != "none" for values, result in results.items()}
        expected = answers.pop() if len(answers) == 1 else "unknown"
        assert cautious.answer == expected or (cautious.answer == "unknown" and not self.exact)
        if self.exact or any(somewhere.values()):
            assert bool(brave) == any(somewhere.values()) == (cautious.holds_in != "none")
        self.check_missing(cautious.missing, {values: result.answer for values, result in results.items()})
        self.check_missing(brave.missing, somewhere)

    def check_bindings(self):
        goal = self.book.open_goal
        if not self.fillings:
            return
        found = {values: frozenset(one["Z"] for one in self.ask(values, goal).bindings) for values in self.fillings}
        result = self.open.query(goal)
        certain, always = {one["Z"] for one in result.bindings}, frozenset.intersection(*found.values())
        assert certain == always if self.exact else certain <= always
        self.check_missing(result.missing, found)
        brave = self.open.query(goal, mode="brave")
        cases = list(zip(brave.bindings, brave.conditions or [()] * len(brave.bindings), strict=True))
        for values in self.book.draw.sample(self.fillings, min(4, len(self.fillings))):
            possible = {one["Z"] for one in self.ask(values, goal, mode="brave").bindings}
            given = {
                one["Value"]
                for binding, conditions in cases
                for one in self.ask(values, ", ".join([*conditions, f"Value = {binding['Z']}"])).bindings
                if conditions
            }
            assert given <= possible <= given | {binding["Z"] for binding, conditions in cases if not conditions}

    def applies(self, values, settings):
        return bool(self.empty.query(", ".join(["#true", *settings]), facts=self.facts(values)))

    def check_explanations(self, mode):
        goal, explanations = self.book.goal, []
        for found in self.open.abduce(goal, mode=mode):
            settings = [text for text in found.hypotheses if re.match(r"-?u\d", text)]
            explanations.append((frozenset(found.hypotheses) - set(settings), settings, list(found.conditions)))
        explaining = {}
        for values in self.fillings:
            listed = self.plain.abduce(goal, mode=mode, minimal="none", facts=self.facts(values))
            every = explaining[values] = {frozenset(found.hypotheses) for found in listed}
            claimed = {one for one, settings, bounds in explanations if self.applies(values, settings + bounds)}
            assert {one for one in every if not any(other < one for other in every)} <= claimed <= every, values
        for supposed, settings, bounds in explanations[:3] if self.exact else ():
            assert any(self.applies(values, settings + bounds) for values in self.fillings)
            if bounds and all(map(BOUND.fullmatch, bounds)):
                self.check_needed(settings, bounds, lambda values, own=supposed: own in explaining.get(values, ()))

    def check_needed(self, settings, bounds, explained):
        beyond = {"integer": ["-2", "4"], "decimal": ["-1", "-0.25", "0.25", "1", "1.5", "3"]}
        windows = [one.window + beyond.get(one.kind, []) for one in self.book.unknowns]
        failing = [values for values in product(*windows) if not explained(values)]
        for spare in bounds:
            rest = settings + [bound for bound in bounds if bound != spare]
            assert any(self.applies(values, rest) for values in failing), f"{spare} is not needed"

    def check_why(self):
        assert self.open.why(self.book.goal).answer == self.open.query(self.book.goal).answer
        for found in list(self.open.abduce(self.book.goal))[:2]:
            result = self.open.why(self.book.goal, given=found)
            assert result.answer == "yes" and result.steps[result.roots[0] - 1].holds


@contextmanager
def trial(seed, exact, extras=(), most=3):
    book = Book(Random(seed), extras, most)
    text = book.text(fenced=exact)
    try:
        with ExitStack() as stack:
            programs = (f"{text}\n{book.asks}", text, "")
            yield Trial(book, exact, *(stack.enter_context(KnowledgeBase.from_text(one)) for one in programs))
    except Exception as error:
        error.add_note(f"seed {seed}, goal {book.goal}:\n{text}\n{book.asks}")
        raise


@pytest.mark.parametrize("exact", [True, False], ids=["all-fillings", "samples"])
def test_rule_books_agree_with_their_fillings(exact):
    for seed in seeds(3):
        with trial(seed, exact) as one:
            one.check_query()
            one.check_bindings()
            one.check_explanations("brave")
            one.check_why()


@pytest.mark.parametrize("guess", GUESSES)
def test_each_filling_is_judged_by_itself(guess):
    for seed in seeds(1):
        with trial(f"{guess}{seed}", True, [guess], most=2) as one:
            one.check_query()
            one.check_bindings()
            if guess != "doubted":  # Its hypotheses have variables, so they are not those of a filling.
                one.check_explanations(one.book.draw.choice(["brave", "cautious"]))
