"""Sends a request to doors/bridge.pl and returns its reply.

Every request runs in one Prolog engine, which keeps the tables. A lock lends that engine
to one Python thread at a time.
"""

from __future__ import annotations

import json
import os
import signal
import sys
import threading
from collections import deque
from contextlib import suppress
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_void_p, string_at
from importlib.util import find_spec
from typing import Any

from . import _boot
from ._errors import EngineError, InputError, LimitError, ParibusError

Json = dict[str, Any]

_ERRORS = {"input": InputError, "limit": LimitError, "engine": EngineError}
_CVT_STRING = 0x2
_decode = json.JSONDecoder(strict=False).decode
_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


class _Prolog:
    def __init__(self) -> None:
        core, bridge = _boot.start()
        self.process = os.getpid()
        self._core = core
        library = core._lib
        library.PL_create_engine.argtypes = [c_void_p]
        library.PL_create_engine.restype = c_void_p
        self._set_engine = library.PL_set_engine
        self._set_engine.argtypes = [c_void_p, POINTER(c_void_p)]
        self._get_text = library.PL_get_nchars
        self._get_text.argtypes = [c_void_p, POINTER(c_size_t), POINTER(c_char_p), c_int]
        self._engine = library.PL_create_engine(None)
        if bridge:
            self._call("system", "use_module", bridge.encode(), arity=1)
        clasp = [sys.executable, "-m", "clingo", "--mode=clasp"] if find_spec("clingo") else []
        self.serve({"do": "start", "clasp_command": clasp})

    def serve(self, message: Json) -> Json:
        try:
            text = _encode(message).encode()
        except UnicodeEncodeError:
            raise InputError("the text or file name is not valid Unicode") from None
        except (TypeError, ValueError) as error:
            raise InputError(f"bad argument: {error}") from None
        reply = self._call("paribus_bridge", "serve", text)
        if reply is None:
            raise EngineError("a fault in Paribus, please report it: Prolog gave no reply")
        result: Json = _decode(reply.decode(errors="replace"))
        return result

    def _call(self, module: str, name: str, text: bytes, arity: int = 2) -> bytes | None:
        """Calls name(+Text) or name(+Text, -Reply). Text is put as a string, so it is never read as a goal."""
        core = self._core
        previous = c_void_p()
        self._set_engine(self._engine, byref(previous))
        try:
            frame = core.PL_open_foreign_frame()
            try:
                with core.PL_STRINGS_MARK():
                    arguments = core.PL_new_term_refs(2)
                    core.PL_put_chars(arguments, core.PL_STRING | core.REP_UTF8, len(text), text)
                    predicate = core.PL_predicate(name, arity, module)
                    flags = core.PL_Q_NODEBUG | core.PL_Q_CATCH_EXCEPTION
                    if not core.PL_call_predicate(None, flags, predicate, arguments) or arity == 1:
                        return None
                    size, reply = c_size_t(), c_char_p()
                    self._get_text(arguments + 1, byref(size), byref(reply), _CVT_STRING | core.REP_UTF8)
                    return string_at(reply, size.value)
            finally:
                core.PL_discard_foreign_frame(frame)
        finally:
            self._set_engine(previous, None)


_lock = threading.RLock()
_prolog: _Prolog | None = None
_deferred: deque[Json] = deque()
_serving = False


def request(message: Json) -> Json:
    """Raises ParibusError on a failure, and KeyboardInterrupt on Ctrl-C."""
    global _prolog, _serving
    if _prolog and _prolog.process != os.getpid():
        raise EngineError("Paribus cannot be used after a fork; start processes with the `spawn` method")
    # Where the program handles Ctrl-C in its own way, we leave it alone.
    cancellable = (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    with _lock:
        if _serving:
            raise EngineError("Paribus cannot be used from a signal handler or finalizer that interrupts it")
        try:
            _serving = True
            _prolog = _prolog or _Prolog()
            while _deferred:
                _prolog.serve(_deferred.popleft())
            reply = _prolog.serve({**message, "cancellable": cancellable})
        finally:
            _serving = False
            if cancellable:
                signal.signal(signal.SIGINT, signal.default_int_handler)
    if "error" in reply:
        kind = reply["error"].pop("class")
        if kind == "cancelled":
            raise KeyboardInterrupt
        raise _ERRORS[kind](**reply["error"])
    return reply


def release(message: Json) -> None:
    """Frees something in Prolog. Finalizers call this at any moment, so it may wait for the next request."""
    if sys.is_finalizing():
        return
    if not _lock.acquire(blocking=False):
        _deferred.append(message)
        return
    try:
        if _serving:
            _deferred.append(message)
        else:
            with suppress(ParibusError):
                request(message)
    finally:
        _lock.release()
