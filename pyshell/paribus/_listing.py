"""Shows a stream of results as text, or gathers it as JSON."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from . import _render as render
from ._errors import ParibusWarning, SeenWarnings
from ._output import Output
from ._session import Stream, listed

Json = dict[str, Any]

# Results found within this time of one another are laid out together, so that what they share is shown once.
_BATCH_SECONDS = 0.5
_MOST_AT_ONCE = 64


class Kind(NamedTuple):
    noun: str
    lines: Callable[[Output, Sequence[Any], int, bool], list[str]]
    page: int | None  # How many the console shows at a time.
    counted: bool = True


# By the `lists` of a stream's head.
KINDS = {
    "models": Kind("model", render.models, 5),
    "world_views": Kind("world view", render.world_views, 5),
    "classes": Kind("class", render.classes, 5),
    "explanations": Kind("explanation", render.explanations, 10),
    "steps": Kind("step", render.steps, 40, counted=False),
    "statements": Kind("statement", render.statements, 40, counted=False),
    "results": Kind("result", render.outcomes, None, counted=False),
}


class Listing:
    def __init__(self, stream: Stream, out: Output, values: Json) -> None:
        self.stream = stream
        self.kind = KINDS[stream.head["lists"]]
        self.taken = 0
        self.explanations: list[Json] = []  # Kept so that the console can open one as a proof.
        self._verdicts: list[bool] = []
        self._out = out
        self._values = values
        self._batch: list[Any] = []
        self._batch_started = 0.0
        self._started = time.monotonic()
        self._warnings: list[Json] = []
        self._seen = SeenWarnings()
        self._gather(stream.head.get("warnings", ()))
        out.warnings(stream.head)

    def advance(self, limit: int | None) -> None:
        """Takes up to `limit` more results, and then looks for one more, to learn if the list was cut short."""
        out, last = self._out, self.taken + limit if limit else None
        out.on_tick = None if out.as_json else self._flush_if_old
        try:
            while True:
                out.phase = "searching" + (f", {render.count(self.taken, self.kind.noun)} so far" if self.taken else "")
                if not self.stream.has_more(self._appetite(last)) or self.taken == last:
                    break
                self._take()
        finally:
            with out.lock:
                out.on_tick = None
                if not out.as_json:
                    self._flush()

    def _appetite(self, last: int | None) -> int:
        """How many results to ask for at once: one, unless they have been coming by the thousand a second."""
        pace = self.taken / (time.monotonic() - self._started + 0.1)
        wanted = _MOST_AT_ONCE if last is None else last + 1 - self.taken
        return min(wanted, _MOST_AT_ONCE) if pace > 1000 and self.kind.counted else 1

    def as_json(self) -> Json:
        """The head, with the results taken since the last call."""
        head, items, self._batch = {**self.stream.head, "complete": self.stream.exhausted}, self._batch, []
        if self._warnings:
            head["warnings"] = self._warnings
        return listed(head, items)

    def finish(self) -> int:
        """Ends the output, and returns the exit status."""
        if self._out.as_json:
            self._out.write_json(self.as_json())
        else:
            self._out.write(self._summary())
            self._out.hints(self.stream.head)
        return 0 if all(self._verdicts) else 1

    def _summary(self) -> list[str]:
        status, kind = self.stream.head.get("status"), self.kind
        lines = []
        if kind is KINDS["results"]:
            lines = [self._tally()] if self._verdicts or not self.taken else []
        elif not self.stream.exhausted:
            return [f"Stopped after {render.count(self.taken, kind.noun)}; there are more."]
        elif self.taken:
            return [render.count(self.taken, kind.noun) + "."] if kind.counted else []
        elif kind is KINDS["explanations"]:
            return ["No explanation."] + ([] if status == "consistent" else render.no_model(self._out, str(status), {}))
        if status in ("contradictory", "incoherent"):
            return render.no_model(self._out, status, self._values) + lines
        return lines or ([] if self.taken else [f"No {render.count(0, kind.noun)[2:]}."])

    def _tally(self) -> str:
        if not self._verdicts:
            return "Nothing to run: the program has no `?-` and no `#expect`."
        failed = self._verdicts.count(False)
        total = render.count(len(self._verdicts), "expectation")
        return self._out.paint("bad", f"{failed} of {total} failed.") if failed else f"{total} met."

    def _take(self) -> None:
        item = self.stream.take()
        if isinstance(item, dict) and "passed" in item:
            self._verdicts.append(item["passed"])
        if isinstance(item, dict) and "warnings" in item:
            self._out.warnings(item)
            self._gather(item.pop("warnings"))
        if self.kind is KINDS["explanations"]:
            self.explanations.append(item)
        with self._out.lock:
            if not self._batch:
                self._batch_started = time.monotonic()
            self._batch.append(item)
            self.taken += 1
            if not self._out.as_json:
                self._flush_if_old()

    def _gather(self, warnings: Sequence[Json]) -> None:
        self._warnings += [one for one in warnings if self._seen.is_new(ParibusWarning(**one))]

    def _flush_if_old(self) -> None:
        if time.monotonic() - self._batch_started >= _BATCH_SECONDS:
            self._flush()

    def _flush(self) -> None:
        batch, self._batch = self._batch, []
        if batch:
            first = self.taken - len(batch) + 1
            self._out.write(self.kind.lines(self._out, batch, first, first == 1 and self.stream.exhausted))
