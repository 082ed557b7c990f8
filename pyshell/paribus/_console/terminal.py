"""The prompt: prompt_toolkit with our history, keys, completion and colours."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import suppress

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.filters import is_searching
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.lexers import Lexer
from prompt_toolkit.styles import Style

from .._errors import ParibusError
from .completion import offers
from .entries import is_finished, pasted_entries
from .highlight import STYLES, tokens
from .interpreter import Interpreter


def converse(console: Interpreter, files: list[str], tables: list[str]) -> int:
    console.confirm("Paribus. Type a goal, or :help. Ctrl-D leaves.")
    if files or tables:
        console.attempt(lambda: console.start(files, tables))
    else:
        console.confirm("Nothing is loaded yet: use :load FILE, or :add STATEMENT.")
    prompt: PromptSession[str] = PromptSession(
        lambda: [("class:continuation", "(with) " * bool(console.supposed)), ("class:prompt", "?- ")],
        multiline=True,
        prompt_continuation=[("class:continuation", "|  ")],
        history=_history(),
        key_bindings=_keys(),
        lexer=_Highlighter(),
        completer=_Completer(console),
        complete_while_typing=False,
        reserve_space_for_menu=5,
        style=Style.from_dict({**STYLES, "prompt": "bold", "continuation": "ansibrightblack"}),
    )
    while not console.finished:
        with suppress(KeyboardInterrupt):
            try:
                typed = prompt.prompt()
            except EOFError:
                break
            for entry in pasted_entries(typed):
                if console.enter(entry) > 1 or console.finished:
                    break
    return 0


def _history() -> History:
    base = os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
    path = os.path.join(base, "paribus", "history")
    try:
        os.makedirs(os.path.dirname(path), mode=0o700, exist_ok=True)
        open(path, "a+b").close()
    except OSError:
        return InMemoryHistory()
    return FileHistory(path)


def _keys() -> KeyBindings:
    keys = KeyBindings()

    @keys.add("enter", filter=~is_searching)
    def _(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        if buffer.complete_state and buffer.complete_state.current_completion:
            buffer.complete_state = None
        elif is_finished(pasted_entries(buffer.text)[-1]):
            buffer.validate_and_handle()
        else:
            buffer.newline()

    @keys.add("escape", "enter")
    def _(event: KeyPressEvent) -> None:
        event.current_buffer.newline()

    return keys


class _Highlighter(Lexer):
    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        return lambda number: [(f"class:{kind}", text) for kind, text in tokens(document.lines[number])]


class _Completer(Completer):
    def __init__(self, console: Interpreter) -> None:
        self._console = console

    def _values(self, name: str, position: int, prefix: str) -> list[str]:
        try:
            return self._console.session.argument_values(name, position, prefix)
        except ParibusError:
            return []

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        for offer in offers(document.text_before_cursor, self._console.predicates, self._values):
            yield Completion(offer.text, -offer.replaces, display_meta=offer.about)
