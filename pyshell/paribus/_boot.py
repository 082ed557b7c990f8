"""Starts SWI-Prolog in this process, from a cached saved state where there can be one.

A saved state holds our compiled modules and the libraries that they use. Compiling those
would take far longer than most questions.
"""

from __future__ import annotations

import atexit
import os
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from typing import Any

from ._errors import EngineError

_FLAGS = ["-q", "-f", "none", "--no-packs", "--no-tty"]
_STATES_KEPT = 12
_INSTALL = (
    "Paribus needs SWI-Prolog 9 or later. On Debian or Ubuntu, type `sudo apt-get install swi-prolog-nox`; "
    "on macOS, `brew install swi-prolog`"
)


def start() -> tuple[Any, str | None]:
    """Returns pyswip's foreign interface, and the file to load if the bridge is not in Prolog yet."""
    core = _foreign_interface()
    sources = _source_folder()
    bridge = os.path.join(sources, "paribus", "doors", "bridge.pl")
    if core.PL_is_initialised(None, None):
        return core, bridge
    home = core.SWI_HOME_DIR
    if home and not os.path.exists(os.path.join(home, "boot.prc")):
        raise EngineError(_INSTALL)
    with _unicode_locale():
        state = _saved_state(core, sources, bridge)
        words = ["swipl", *(["-x", state] if state else []), *_FLAGS, *([f"--home={home}"] if home else [])]
        # Prolog keeps pointers into this array.
        core.paribus_arguments = (core.c_char_p * (len(words) + 1))(*map(os.fsencode, words))
        if not core._lib.PL_initialise(len(words), core.paribus_arguments):
            raise EngineError("SWI-Prolog did not start. " + _INSTALL)
    return core, None if state else bridge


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
    try:
        spec.loader.exec_module(core)
    except Exception as error:
        raise EngineError(_INSTALL) from error
    finally:
        sys.exit = exit_function
    # This hook crashes if a query is open, and waits a second for any other thread.
    atexit.unregister(core.cleanupProlog)
    if core.PL_VERSION < 90000:
        raise EngineError(_INSTALL)
    sys.modules["pyswip.core"] = core
    return core


def _source_folder() -> str:
    """The Prolog sources: inside the package once installed, or else in the checkout."""
    package = os.path.dirname(os.path.abspath(__file__))
    installed = os.path.join(package, "prolog")
    return installed if os.path.isdir(installed) else os.path.normpath(os.path.join(package, "..", "..", "prolog"))


@contextmanager
def _unicode_locale() -> Iterator[None]:
    """Has Prolog read file names as Python does, which is as UTF-8 under LC_ALL=C."""
    import _locale

    if _locale.setlocale(_locale.LC_CTYPE) not in ("C", "POSIX"):
        yield
        return
    before = os.environ.get("LC_ALL")
    os.environ["LC_ALL"] = "en_US.UTF-8" if sys.platform == "darwin" else "C.UTF-8"
    try:
        yield
    finally:
        if before is None:
            del os.environ["LC_ALL"]
        else:
            os.environ["LC_ALL"] = before


def _saved_state(core: Any, sources: str, bridge: str) -> str | None:
    """The state for this Prolog and these sources, built if need be. None if it cannot be."""
    base = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    if not os.path.isabs(base):
        return None
    folder = os.path.join(base, "paribus")
    stamps = [core.SWI_HOME_DIR, *_stamps(os.path.join(core.SWI_HOME_DIR or "", "boot.prc")), *_stamps(sources)]
    key = ascii(stamps).encode()
    state = os.path.join(folder, f"{core.PL_VERSION}-{zlib.crc32(key):08x}{zlib.adler32(key):08x}.state")
    if not _is_whole(state):
        with suppress(OSError):
            _build_state(bridge, state)
        if not _is_whole(state):
            return None
    return state


def _stamps(path: str) -> Iterator[tuple[str, int, int]]:
    with suppress(OSError):
        if os.path.isdir(path):
            for name in sorted(os.listdir(path)):
                yield from _stamps(os.path.join(path, name))
        else:
            status = os.stat(path)
            yield path, status.st_mtime_ns, status.st_size


def _is_whole(state: str) -> bool:
    """A truncated state would abort the process. A whole one ends with its zip archive's comment."""
    ending = b"SWI-Prolog saved state"
    try:
        with open(state, "rb") as file:
            file.seek(-len(ending), os.SEEK_END)
            return file.read() == ending
    except OSError:
        return False


def _build_state(bridge: str, state: str) -> None:
    import subprocess
    import tempfile

    folder = os.path.dirname(state)
    os.makedirs(folder, mode=0o700, exist_ok=True)
    script = os.path.join(os.path.dirname(bridge), "save_state.pl")
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        draft = os.path.join(scratch, "draft")
        command = ["swipl", *_FLAGS, "--on-error=status", "-g", "save_state", "-t", "halt", script, "--", draft]
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
        if done.returncode == 0:
            os.replace(draft, state)
    states = [entry for entry in os.scandir(folder) if entry.name.endswith(".state")]
    for entry in sorted(states, key=lambda entry: entry.stat().st_mtime)[:-_STATES_KEPT]:
        os.remove(entry.path)
