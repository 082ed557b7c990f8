"""A knowledge base whose results are plain JSON values. The API, the command line and the console share it."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from itertools import count
from typing import Any

from ._bridge import Allowance, Json, release, request
from ._errors import InputError

Source = list[Any]  # Statements or facts, as wire_items/2 in doors/wire.pl takes them.

DEFAULT_MEMORY = 2000
_LEAST_MEMORY = 32
_ARGUMENTS = "goal set to name given binding deadline where literals number parts vary unknowns".split()
_numbers = count(1)


class Session:
    """Each method takes the options and arguments of its request in one mapping, where None means "not given".

    Under `facts` a question takes a list of texts and sources, which hold for it alone.
    """

    def __init__(self, constants: Mapping[str, str] | None = None) -> None:
        self._name: str | None = None
        self._additions = count(1)
        name = f"paribus_python_{next(_numbers)}"
        request({"do": "create", "kb": name, "constants": list((constants or {}).items())})
        self._name = name

    def load(self, sources: Iterable[list[str]], values: Json) -> list[Json]:
        """A source is ["file", path], ["text", text] or ["stdin"]. Returns the notes, as do the other changes."""
        return self._change("load", values, sources=list(sources))

    def reload(self, values: Json) -> list[Json]:
        return self._change("reload", values)

    def add(self, text: str, values: Json) -> list[Json]:
        return self.add_values([["text", self.name_addition(), text]], values)

    def add_values(self, sources: Iterable[Source], values: Json) -> list[Json]:
        return self._change("add", values, sources=list(sources))

    def name_addition(self) -> str:
        """What stands for the file's name where an added statement is cited."""
        return f"<added {next(self._additions)}>"

    def remove(self, text: str, values: Json) -> list[Json]:
        return self.remove_values([["text", "<removed>", text]], values)

    def remove_values(self, sources: Iterable[Source], values: Json) -> list[Json]:
        return self._change("remove", values, sources=list(sources))

    def argument_values(self, name: str, position: int, prefix: str) -> list[str]:
        message = {**self._message("values", {"time_limit": 2}), "name": name, "position": position, "prefix": prefix}
        values: list[str] = request(message)["values"]
        return values

    def predicates(self) -> list[tuple[str, int]]:
        return sorted({(one["name"], one["arity"]) for one in request(self._message("predicates", {}))["predicates"]})

    def tables_without_data(self) -> list[str]:
        tables = request({**self._message("tables", {}), "step": "inputs"})["tables"]
        return [table["name"] for table in tables if not table["loaded"]]

    def files(self) -> set[str]:
        """The real paths of the files that were read, those of `#include` too."""
        return set(map(os.path.realpath, request(self._message("files", {}))["files"]))

    def ask(self, question: str, values: Json) -> Json:
        return request({**self._message("ask", values), "question": question}, Allowance.of(values))

    def open(self, question: str, values: Json) -> Stream:
        return Stream(self, {**self._message("open", values), "question": question}, Allowance.of(values))

    def close(self, send: Callable[[Json], object] = request) -> None:
        name, self._name = self._name, None
        if name:
            send({"do": "destroy", "kb": name})

    def __del__(self) -> None:
        self.close(release)

    def _change(self, action: str, values: Json, **more: Any) -> list[Json]:
        with suppress(OSError):
            more["directory"] = os.getcwd()
        notes: list[Json] = request({**self._message(action, values), **more}, Allowance.of(values))["notes"]
        return notes

    def _message(self, action: str, values: Json) -> Json:
        if self._name is None:
            raise InputError("the knowledge base is closed")
        options = {name: value for name, value in values.items() if value is not None}
        memory = options.pop("max_memory", DEFAULT_MEMORY)
        if not isinstance(memory, int) or memory < _LEAST_MEMORY:
            raise InputError(f"the memory limit must be a whole number of megabytes, at least {_LEAST_MEMORY}")
        arguments = {name: options.pop(name) for name in _ARGUMENTS if name in options}
        if facts := options.pop("facts", None):
            arguments["facts"] = fact_sources(facts)
        return {"do": action, "kb": self._name, "options": options, "max_memory": memory, **arguments}


class Stream:
    """Results that Prolog finds one at a time. `head` has the status, and in `lists` the name of the results."""

    def __init__(self, session: Session, message: Json, allowance: Allowance | None) -> None:
        self._session = session  # Keeps the knowledge base alive.
        self._number: int | None = next(_numbers)
        self._ahead: list[Any] = []
        self._allowance = allowance
        self.exhausted = False
        self.head: Json = request({**message, "stream": self._number}, allowance)["head"]

    def has_more(self, most: int = 1) -> bool:
        """Searches for the next result, or for up to `most` in one request, and keeps them for `take`."""
        if not self._ahead and not self.exhausted:
            try:
                events = request({"do": "next", "stream": self._number or 0, "most": most}, self._allowance)["events"]
            except BaseException:
                self.close(release)  # A result may have been lost, so the rest would be no complete list.
                raise
            self._ahead = events[::-1]
        if self._ahead and "item" not in self._ahead[-1]:
            self.exhausted, self._number, self._ahead = True, None, []
        return bool(self._ahead)

    def take(self) -> Any:
        """The result that `has_more` found."""
        return self._ahead.pop()["item"]

    def close(self, send: Callable[[Json], object] = request) -> None:
        number, self._number = self._number, None
        self._ahead.clear()
        if number:
            send({"do": "close", "stream": number})

    def __del__(self) -> None:
        self.close(release)


def listed(head: Json, items: list[Any]) -> Json:
    """The command line's JSON for the head of a stream and its items."""
    result = {key: value for key, value in head.items() if key not in ("lists", "conditional")}
    if head["lists"] != "explanations":
        return {**result, head["lists"]: items}
    result["explanations"] = [item["hypotheses"] for item in items]
    if any(item["binding"] for item in items):
        result["bindings"] = [item["binding"] for item in items]
    if head.get("conditional") or any("conditions" in item for item in items):
        result["conditions"] = [item.get("conditions", []) for item in items]
    return result


def proof_request(goal: object, explanation: Json) -> Json:
    """The values that make `why` open an abductive explanation as a proof."""
    from ._values import is_open

    given = [*explanation["hypotheses"], *explanation.get("conditions", ())]
    binding = [(name, value) for name, value in explanation["binding"].items() if not is_open(value)]
    return {"goal": goal, "given": given, "binding": binding, "semantics": "stable"}


def fact_sources(facts: Iterable[str | Source]) -> list[Source]:
    """A text is as --with takes it."""
    return [["facts", "<with>", one] if isinstance(one, str) else one for one in facts]


def empty_table_note(name: str) -> Json:
    """A table that was forgotten would change answers in silence."""
    return {"message": f"no data is given for the table `{name}`, so it is empty"}


def file_sources(paths: Iterable[str]) -> list[list[str]]:
    """The sources for names on a command line, where `-` is standard input."""
    return [["stdin"] if path == "-" else ["file", path] for path in paths]
