"""`paribus decide`, and `:decide` in the console."""

from __future__ import annotations

import gc
import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing
from typing import Any

from .._errors import EngineError, InputError
from .._output import Output
from .._session import Session, file_sources
from .._tables import command_sources, limits
from .._tables.table import Json
from .batches import COLLECT_AFTER, Outcome
from .decisions import case_rows, decision, differ, header
from .processes import Processes
from .run import Run
from .writers import replacing, separated_text, writer

Batch = list[tuple[str, Sequence[Outcome]]]

_CONNECTING_SECONDS = 15


def decide_command(session: Session, values: Json, out: Output) -> int:
    for key, usage in (("data", "--data FILE"), ("by", "--by COLUMN, the column that tells the cases apart")):
        if not values.get(key):
            raise InputError(f"decide needs {usage}")
    sources = command_sources(values["data"])
    path = os.path.expanduser(values["output"]) if values.get("output", "-") != "-" else None
    write = writer(path or "")
    _refuse_to_overwrite(path, [*(file for _, file in sources), *values.get("against", ())])
    with ExitStack() as stack:
        stack.callback(gc.set_threshold, *gc.get_threshold())
        gc.set_threshold(COLLECT_AFTER)
        file = stack.enter_context(replacing(path)) if path else None
        sessions = [session, *_old_rules(stack, values, out)]
        executor = _executor(stack, values)
        out.phase = "reading the tables"
        run = Run(sessions, sources, {**values, "executor": executor})
        out.notes(run.notes)
        tally = _Tally(run, out)
        batches = tally.listed(stack.enter_context(closing(run.batches())))
        names = header(run, len(sessions) > 1)
        tables = ([row for key, outcomes in batch for row in case_rows(run, key, outcomes)] for batch in batches)
        listing: Json = {}
        if file:
            write(file, names, tables)
        elif out.as_json:
            listing["decisions"] = [decision(run, *case).to_dict() for batch in batches for case in batch]
        else:
            out.write([separated_text([names])[:-1]])
            for rows in filter(None, tables):
                out.write([separated_text(rows)[:-1]])
    return tally.report(listing, len(sessions) > 1)


class _Tally:
    def __init__(self, run: Run, out: Output) -> None:
        self._run, self._out = run, out
        self._listed = self._errors = 0
        self._first_error = ""
        self._warnings = run.take_warnings()
        out.warnings({"warnings": self._warnings})

    def listed(self, batches: Iterator[Iterator[Any]]) -> Iterator[Batch]:
        self._out.phase = self._run.progress
        for batch in batches:
            self._out.phase = self._run.progress
            listed: Batch = []
            for key, *outcomes in batch:
                if outcomes[0].answer == "error" or outcomes[-1].answer == "error":
                    self._errors += 1
                    self._first_error = self._first_error or next(o.reason for o in outcomes if o.answer == "error")
                if differ(outcomes):
                    listed.append((key, outcomes))
            self._listed += len(listed)
            yield listed

    def report(self, listing: Json, compared: bool) -> int:
        """Returns the exit status."""
        out, count, met = self._out, self._run.cases_done, self._run.take_warnings()
        out.warnings({"warnings": met})
        if out.as_json:
            counts = {"cases": count, "errors": self._errors, **({"changed": self._listed} if compared else {})}
            out.write_json({"complete": True, **counts, **listing, "warnings": self._warnings + met})
        elif self._errors:
            first = self._first_error if len(self._first_error) < 400 else self._first_error[:400] + "…"
            out.remark("error", f"{self._errors:,} of {count:,} cases could not be decided. The first: {first}")
        return 2 if self._errors else 0


def _refuse_to_overwrite(path: str | None, inputs: Sequence[str]) -> None:
    if path and os.path.isfile(path):
        for name in map(os.path.expanduser, inputs):
            if os.path.exists(name) and os.path.samefile(name, path):
                raise InputError(f"the output would replace {name}, which is an input")


def _old_rules(stack: ExitStack, values: Json, out: Output) -> list[Session]:
    if "against" not in values:
        return []
    session = stack.enter_context(closing(Session(dict(values.get("constants", ())))))
    out.notes(session.load(file_sources(values["against"]), limits(values)))
    return [session]


def _executor(stack: ExitStack, values: Json) -> Any:
    if "scheduler" in values:
        return stack.enter_context(_client(values["scheduler"]))
    return stack.enter_context(closing(Processes(values["jobs"]))) if values.get("jobs", 1) > 1 else None


def _client(address: str) -> Any:
    try:
        from distributed import Client
        from distributed.comm import parse_address, registry
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install 'paribus[dask]'") from None
    try:
        scheme, location = parse_address(address)
        registry.get_backend(scheme).get_address_host_port(location)
    except (ValueError, NotImplementedError):
        raise InputError(f"--scheduler takes an address such as tcp://HOST:8786, not `{address}`") from None
    try:
        return Client(address, timeout=_CONNECTING_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call,unused-ignore]
    except (OSError, ValueError) as error:
        raise EngineError(f"cannot reach the scheduler at {address}: {error}") from None
