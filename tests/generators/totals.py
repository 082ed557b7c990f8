"""Aggregates with elements that cannot matter to their bounds, but do to their value and its proof."""

from random import Random

from .trial import Trial, queries, rule, some, trial

ELEMENTS = ["W : on(W)", "W : crate(W), not on(W)", "W-20,W : on(W)", "0 : not x", "k : not x", "-5 : not x"]
ELEMENTS += ["20 : crate(20)", "20 : not x", "30 : x"]
BOUNDS = ["0", "20", "25", "50", "100", "k", "#inf", "#sup"]


def idle_elements(rng: Random) -> Trial:
    function = rng.choice(["#count", "#sum", "#sum+", "#min", "#max", "#min", "#max"])
    aggregate = f"{function}{{ {'; '.join(some(rng, 1, 3, lambda: rng.choice(ELEMENTS)))} }}"
    test = f"{aggregate} {rng.choice(['<', '<=', '>', '>=', '=', '!='])} {rng.choice(BOUNDS)}"
    statements = ["crate(20;30).", "1 { on(W) : crate(W) } 1.", rng.choice(["{ x }.", "x :- on(W).", "x :- on(20)."])]
    statements += [rule("legal", [rng.choice(["", "", "not "]) + test]), "fine :- legal, on(20)."]
    return trial(rng, statements, queries(["legal", "fine"]))
