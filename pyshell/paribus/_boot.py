"""Starts SWI-Prolog in this process, from a cached saved state where there can be one.

A saved state holds our compiled modules and the libraries that they use. Compiling those
would take far longer than most questions.
"""

from __future__ import annotations

import _locale
import atexit
import builtins
import os
import stat
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from typing import Any

from ._errors import EngineError

_FLAGS = ["-q", "-f", "none", "--no-packs", "--no-tty"]
_LOCATION = ("LIBSWIPL_PATH", "SWI_HOME_DIR")  # With these set, pyswip does not search.
_STATES_KEPT = 12
_SEAL_BYTES = 4
# Runs Prolog from a given library. The `swipl` on the path may be another version, whose state would abort ours.
_RUN_LIBRARY = """
import ctypes, os, sys
words = list(map(os.fsencode, sys.argv[2:]))
arguments = (ctypes.c_char_p * (len(words) + 1))(*words)
ctypes.CDLL(sys.argv[1], ctypes.RTLD_GLOBAL).PL_initialise(len(words), arguments)
sys.exit(1)
"""
_INSTALL = (
    "Paribus needs SWI-Prolog 9 or later. On Debian or Ubuntu, type `sudo apt-get install swi-prolog-nox`; "
    "on macOS, `brew install swi-prolog`"
)


def start() -> tuple[Any, str | None]:
    """Returns pyswip's foreign interface, and the file to load if the bridge is not in Prolog yet."""
    core = _foreign_interface()
    # This hook crashes if a query is open, and waits a second for our thread.
    atexit.unregister(core.cleanupProlog)
    sources = _source_folder()
    bridge = os.path.join(sources, "paribus", "doors", "bridge.pl")
    if core.PL_is_initialised(None, None):
        return core, bridge
    home = core.SWI_HOME_DIR
    if home and not os.path.exists(os.path.join(home, "boot.prc")):
        raise EngineError(_INSTALL)
    with _environment(_unicode_locale()):
        state = _saved_state(core, sources, bridge)
        words = ["swipl", *(["-x", state] if state else []), *_options(core)]
        # Prolog keeps pointers into this array.
        core.paribus_arguments = (core.c_char_p * (len(words) + 1))(*map(os.fsencode, words))
        if not core._lib.PL_initialise(len(words), core.paribus_arguments):
            raise EngineError("SWI-Prolog did not start. " + _INSTALL)
    return core, None if state else bridge


def _options(core: Any) -> list[str]:
    return [*_FLAGS, f"--home={core.SWI_HOME_DIR}"] if core.SWI_HOME_DIR else _FLAGS


def _foreign_interface() -> Any:
    """pyswip.core alone: importing the package would start Prolog with the user's init file and no signals."""
    if "pyswip.core" in sys.modules:
        return sys.modules["pyswip.core"]
    package = find_spec("pyswip")
    spec = package and PathFinder.find_spec("pyswip.core", package.submodule_search_locations)
    if spec is None or spec.loader is None:
        raise EngineError("the Python package pyswip is not installed")
    core = module_from_spec(spec)
    exit_function = sys.exit
    location_file = _location_file()
    location = _remembered_location(location_file)
    if location:
        vars(core)["__builtins__"] = {**vars(builtins), "__import__": _import_for_pyswip}
    try:
        with _environment(location):
            spec.loader.exec_module(core)
    except Exception as error:
        raise EngineError(_INSTALL) from error
    finally:
        sys.exit = exit_function
    if core.PL_VERSION < 90000:
        raise EngineError(_INSTALL)
    if location_file and not location:
        _remember_location(location_file, core)
    sys.modules["pyswip.core"] = core
    return core


class _Unused:
    """Stands for a module with which pyswip searches for Prolog. Those take a tenth of our start-up to import."""

    PIPE = -1

    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        if name in ("find_library", "Popen"):
            return lambda *given, **named: getattr(import_module(self._module), name)(*given, **named)
        return getattr(import_module(self._module), name)


def _import_for_pyswip(name: str, *others: Any) -> Any:
    return _Unused(name) if name in ("ctypes.util", "subprocess") and others[2] else __import__(name, *others)


def _source_folder() -> str:
    """The Prolog sources: inside the package once installed, or else in the checkout."""
    package = os.path.dirname(os.path.abspath(__file__))
    installed = os.path.join(package, "prolog")
    return installed if os.path.isdir(installed) else os.path.normpath(os.path.join(package, "..", "..", "prolog"))


@contextmanager
def _environment(variables: dict[str, str]) -> Iterator[None]:
    before = {name: os.environ[name] for name in variables if name in os.environ}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in variables:
            del os.environ[name]
        os.environ.update(before)


def _unicode_locale() -> dict[str, str]:
    """Has Prolog read file names as Python does, which is as UTF-8 under LC_ALL=C."""
    if _locale.setlocale(_locale.LC_CTYPE) not in ("C", "POSIX"):
        return {}
    return {"LC_ALL": "en_US.UTF-8" if sys.platform == "darwin" else "C.UTF-8"}


def _cache_file(stamps: object, extension: str) -> str | None:
    """The file in the cache for this state of things."""
    base = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    key = ascii(stamps).encode()
    name = f"{zlib.crc32(key):08x}{zlib.adler32(key):08x}.{extension}"
    return os.path.join(base, "paribus", name) if os.path.isabs(base) else None


def _location_file() -> str | None:
    """Where we remember the library and home of the `swipl` on the path. Asking it takes as long as starting it."""
    programs = (os.path.join(folder, "swipl") for folder in os.get_exec_path())
    program = next((path for path in programs if os.path.exists(path)), None)
    if program is None or any(name in os.environ for name in _LOCATION):
        return None
    return _cache_file(list(_stamps(program)), "location")


def _remembered_location(file: str | None) -> dict[str, str]:
    with suppress(ValueError):
        location = dict(zip(_LOCATION, str(_sealed_content(file or ""), "utf-8").splitlines(), strict=True))
        if all(map(os.path.isabs, location.values())) and all(map(os.path.exists, location.values())):
            return location
    return {}


def _remember_location(file: str, core: Any) -> None:
    with suppress(OSError, ValueError), _draft_of(file) as draft, open(draft, "w", encoding="utf-8") as lines:
        lines.write(f"{core._path}\n{core.SWI_HOME_DIR}\n")


def _saved_state(core: Any, sources: str, bridge: str) -> str | None:
    """The state for this Prolog and these sources, built if need be. None if it cannot be."""
    boot_file = os.path.join(core.SWI_HOME_DIR or "", "boot.prc")
    state = _cache_file([core.PL_VERSION, *_stamps(str(core._path)), *_stamps(boot_file), *_stamps(sources)], "state")
    if state is None or _sealed_content(state):
        return state
    with suppress(OSError):
        _build_state(core, bridge, state)
    return state if _sealed_content(state) else None


def _stamps(path: str) -> Iterator[tuple[str, int, int]]:
    with suppress(OSError):
        status = os.stat(path)
        if stat.S_ISDIR(status.st_mode):
            for name in sorted(os.listdir(path)):
                yield from _stamps(path + os.sep + name)
        else:
            yield path, status.st_mtime_ns, status.st_size


def _seal(file: str, content: bytes | memoryview) -> bytes:
    """The checksum that ends each file in the cache. It covers the name, which says what the file was made for."""
    return zlib.crc32(content, zlib.crc32(os.path.basename(file).encode())).to_bytes(_SEAL_BYTES)


def _sealed_content(file: str) -> bytes | memoryview:
    """Empty if the file is missing, damaged or made for something else. Such a state would abort the process."""
    with suppress(OSError), open(file, "rb") as stream:
        whole = memoryview(stream.read())
        if whole[-_SEAL_BYTES:] == _seal(file, whole[:-_SEAL_BYTES]):
            return whole[:-_SEAL_BYTES]
    return b""


@contextmanager
def _draft_of(file: str) -> Iterator[str]:
    """A name to write under. It is sealed and replaces the file in one step, so no run reads half of it."""
    import tempfile

    os.makedirs(os.path.dirname(file), mode=0o700, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=os.path.dirname(file)) as scratch:
        draft = os.path.join(scratch, "draft")
        yield draft
        with open(draft, "r+b") as stream:
            stream.write(_seal(file, stream.read()))
        os.replace(draft, file)


def _unpack(state: str) -> None:
    """A state is a zip file. Inflating it would take a tenth of Prolog's time to start."""
    from zipfile import ZipFile

    with ZipFile(state) as packed:
        members = {name: packed.read(name) for name in packed.namelist()}
    with ZipFile(state, "w") as plain:
        for name, content in members.items():
            plain.writestr(name, content)


def _build_state(core: Any, bridge: str, state: str) -> None:
    import subprocess

    script = os.path.join(os.path.dirname(bridge), "save_state.pl")
    with suppress(subprocess.CalledProcessError), _draft_of(state) as draft:
        words = ["swipl", *_options(core), "--on-error=status", "-g", "save_state", "-g", "halt", script, "--", draft]
        command = [sys.executable or "python3", "-I", "-S", "-c", _RUN_LIBRARY, str(core._path), *words]
        subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=True)
        _unpack(draft)
    states = [entry for entry in os.scandir(os.path.dirname(state)) if entry.name.endswith(".state")]
    for entry in sorted(states, key=lambda entry: entry.stat().st_mtime)[:-_STATES_KEPT]:
        os.remove(entry.path)
