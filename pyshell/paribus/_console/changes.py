"""The console's commands that change the knowledge base, or save it."""

from __future__ import annotations

import glob
import os
import shlex
from functools import partial

from .. import _options as options
from .._errors import InputError
from .entries import ends_statement, masked
from .interpreter import ACTIONS, Interpreter, action
from .workspace import Change

_SAVED = "% Saved by the Paribus console.\n"


def _file_names(text: str) -> list[str]:
    try:
        words = [text] if os.path.exists(text) else shlex.split(text)
    except ValueError:
        raise InputError("a quotation mark in the file name is not closed") from None
    return [os.path.expanduser(word) for word in words]


def _files_to_read(text: str, name: str) -> list[str]:
    paths = _file_names(text)
    if not paths or "-" in paths:
        raise InputError(f"name the files to load: {ACTIONS[name].usage}")
    return [file for path in paths for file in _matching(path)]


def _matching(path: str) -> list[str]:
    if os.path.exists(path):
        return [path]
    return sorted(glob.glob(path) or glob.glob(path.removesuffix("."))) or [path]


@action("load", "FILE...", "load files, beside what is loaded already")
def _load(console: Interpreter, text: str) -> None:
    console.load(_files_to_read(text, "load"))


@action("data", "[TABLE=]FILE...", "read tables for the #input statements")
def _data(console: Interpreter, text: str) -> None:
    console.load_tables(_files_to_read(text, "data"))


@action("reload", "", "read the loaded files again, and keep what was added")
def _reload(console: Interpreter, text: str) -> None:
    retried = [file for file in console.unloaded if os.path.exists(file)]
    loaded = [*console.workspace.named("load"), *console.workspace.named("data")]
    if not loaded and not retried:
        raise InputError("no file is loaded; use :load FILE")
    if loaded:
        console.apply("reading", Change("reload"))
        console.confirm(f"Reloaded {', '.join(loaded)}.")
    if retried:
        console.load(retried)


@action("unload", "[FILE...]", "forget files or tables, or all of them, and keep what was added")
def _unload(console: Interpreter, text: str) -> None:
    console.change("reading", partial(console.workspace.unload, _file_names(text.removesuffix("."))))
    console.confirm("Unloaded.")


@action("add", "STATEMENT.", "add facts, rules or other statements")
def _add(console: Interpreter, text: str) -> None:
    console.apply("adding", Change("add", (_statements(text, "add"),)))
    console.confirm("Added.")


@action("remove", "STATEMENT.", "remove statements")
def _remove(console: Interpreter, text: str) -> None:
    console.apply("removing", Change("remove", (_statements(text, "remove"),)))
    console.confirm("Removed.")


def _statements(text: str, name: str) -> str:
    code = masked(text).rstrip()
    if not code:
        raise InputError(f"something is missing: {ACTIONS[name].usage}")
    return text if ends_statement(text) else text[: len(code)] + "."


@action("const", "[NAME=VALUE]", "show the constants that are set, or set one; the value `default` resets it")
def _const(console: Interpreter, text: str) -> None:
    constants = dict(console.workspace.state.constants)
    if not text.strip("."):
        console.out.write([f"{name} = {value}" for name, value in constants.items()] or ["No constant is set."])
        return
    try:
        name, value = options.CONSTANT.convert(text.removesuffix(".") if "=" in text else text.replace(" ", "=", 1))
    except ValueError as wanted:
        raise InputError(f":const takes {wanted}, not `{text}`") from None
    constants[name] = value
    if value == "default":
        del constants[name]
    console.change("reading", partial(console.workspace.set_constants, constants))
    console.confirm("Set.")


@action("with", "[FACT, FACT]", "suppose facts in the following questions, or show those; `none` ends it")
def _with(console: Interpreter, text: str) -> None:
    if not text.strip("."):
        console.out.write(console.supposed or ["Nothing is supposed."])
    elif text.removesuffix(".") == "none":
        console.supposed = []
    else:
        console.session.ask("lint", {"facts": [text]})
        console.supposed.append(text)
        console.confirm("Supposed, until :with none.")


@action("undo", "", "take back the last change")
def _undo(console: Interpreter, text: str) -> None:
    cause = console.workspace.state.cause
    console.change("undoing", console.workspace.undo)
    console.confirm(f"Undid {cause}")


@action("save", "FILE", "write all the statements to one file")
def _save(console: Interpreter, text: str) -> None:
    paths = _file_names(text if os.path.exists(text) else text.removesuffix("."))
    if len(paths) != 1:
        raise InputError(f"name one file: {ACTIONS['save'].usage}")
    (path,) = paths
    if path.endswith(".pl"):
        raise InputError("statements are saved in the syntax of .lp files, so name one of those")
    try:
        if os.path.exists(path) and not _was_saved(path):
            raise InputError(f"{path} exists, and was not written by :save; choose another name")
        program = console.workspace.program()
        with open(path, "w", encoding="utf-8") as file:
            file.write(_SAVED + program)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    console.confirm(f"Saved {path}.")


def _was_saved(path: str) -> bool:
    with open(path, encoding="utf-8", errors="replace") as file:
        return file.read(len(_SAVED)) == _SAVED
