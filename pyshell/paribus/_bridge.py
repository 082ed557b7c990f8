"""Sends a request to doors/bridge.pl and returns its reply.

One thread of ours does all the reasoning, and callers wait their turn. Prolog's tables are private
to an engine, and SWI-Prolog aborts if an engine moves between threads. The waiting caller is also
free to receive Ctrl-C in Python's usual way, and then signals the reasoning thread to stop.
"""

from __future__ import annotations

import json
import os
import signal
import sys
import threading
import time
from contextlib import suppress
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_void_p, string_at
from queue import SimpleQueue
from typing import Any

from . import _boot
from ._errors import EngineError, InputError, LimitError

Json = dict[str, Any]

_ERRORS = {"input": InputError, "limit": LimitError, "engine": EngineError}
_CANCEL = signal.SIGURG  # Ignored by default, and hardly used by programs that might host us.
_C_STACK_BYTES = 128 << 20  # Prolog recurses in C over deep terms. Only what is used takes memory.
_CVT_STRING = 0x2
_LONGEST_SECONDS = 10**9
_REPORTING_SECONDS = 0.5  # For a request that hardly waited to say what it had found when its time was up.
_GRACE_SECONDS = 0.02  # Lets the alarm in Prolog go off first for a request that did not wait.
_WHEELS = ("clingo-5.8.",)  # Those whose output we can read, as in pyproject.toml.
# Newer versions of Prolog refuse to read these unless they are escaped.
_BIDIRECTIONAL_MARKS = "\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
_decode = json.JSONDecoder(strict=False).decode
_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def _request_text(message: Json) -> str:
    text = _encode(message)
    for mark in "" if text.isascii() else _BIDIRECTIONAL_MARKS:
        text = text.replace(mark, f"\\u{ord(mark):04x}")
    return text


def _wheel_command() -> list[str]:
    """How to run the clingo wheel as clasp, if a version that we know is installed. Nothing of it is imported."""
    with suppress(OSError, StopIteration):
        folder = next(path for path in sys.path if path and os.path.isfile(f"{path}/clingo/__init__.py"))
        if any(name.startswith(_WHEELS) and name.endswith(".dist-info") for name in os.listdir(folder)):
            return [sys.executable, "-P", "-m", "clingo", "--mode=clasp"]
    return []


class Allowance:
    """What is left of a time limit. Prolog's own clock cannot count the wait for one's turn."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.left = seconds

    @classmethod
    def of(cls, values: Json) -> Allowance | None:
        """None without a limit, and for a bad one, which Prolog reports. A deadline needs no help."""
        seconds = values.get("time_limit")
        usable = isinstance(seconds, int | float) and seconds > 0 and "deadline" not in values
        return cls(min(values["time_limit"], _LONGEST_SECONDS)) if usable else None


class _Job:
    def __init__(self, message: Json) -> None:
        try:
            self.text = _request_text(message).encode()
        except UnicodeEncodeError:
            raise InputError("the text or file name is not valid Unicode") from None
        except (TypeError, ValueError) as error:
            raise InputError(f"bad argument: {error}") from None
        self.reply: bytes | None = None
        self.withdrawn = False
        self.started: float | None = None
        self.done = threading.Lock()
        self.done.acquire()


class _Reasoner:
    def __init__(self) -> None:
        self._core, self._file_to_load = _boot.start()
        self._get_text = self._core._lib.PL_get_nchars
        self._get_text.argtypes = [c_void_p, POINTER(c_size_t), POINTER(c_char_p), c_int]
        self.process = os.getpid()
        self.jobs: SimpleQueue[_Job] = SimpleQueue()
        self._running: _Job | None = None
        self._changing_job = threading.Lock()
        self.jobs.put(_Job({"do": "start", "clasp_command": _wheel_command(), "cancel_signal": _CANCEL.value}))
        self._thread = threading.Thread(target=self._serve, name="paribus", daemon=True)
        usual_size = threading.stack_size(_C_STACK_BYTES)
        try:
            self._thread.start()
        finally:
            threading.stack_size(usual_size)

    def await_reply(self, job: _Job, seconds: float = -1) -> None:
        """Withdraws the job if it is not done in time. It may have its reply all the same."""
        done = False
        try:
            self.jobs.put(job)
            soon = time.monotonic() + _GRACE_SECONDS * 5
            done = job.done.acquire(timeout=seconds)
            if not done and job.started is not None and job.started < soon:
                done = job.done.acquire(timeout=_REPORTING_SECONDS)
        finally:
            # The signal is repeated because Prolog ignores it until the request has begun.
            while not done and self._cancel(job):
                done = job.done.acquire(timeout=0.05)

    def _cancel(self, job: _Job) -> bool:
        """Whether the job is still running."""
        with self._changing_job:
            job.withdrawn = True
            if self._running is job and self._thread.ident:
                signal.pthread_kill(self._thread.ident, _CANCEL)
            return self._running is job

    def _serve(self) -> None:
        self._core.PL_thread_attach_engine(None)
        if self._file_to_load:
            self._call("system", "use_module", 1, self._file_to_load.encode())
        while True:
            job = self.jobs.get()
            with self._changing_job:
                self._running = None if job.withdrawn else job
            try:
                if self._running:
                    job.started = time.monotonic()
                    job.reply = self._call("paribus_bridge", "serve", 2, job.text)
            except MemoryError:
                job.reply = b'{"error": {"class": "limit", "message": "gave up: the result does not fit in memory"}}'
            with self._changing_job:
                self._running = None
            job.done.release()

    def _call(self, module: str, name: str, arity: int, text: bytes) -> bytes | None:
        """Calls name(+Text) or name(+Text, -Reply). Text is put as a string, so it is never read as a goal."""
        core = self._core
        frame = core.PL_open_foreign_frame()
        try:
            with core.PL_STRINGS_MARK():
                arguments = core.PL_new_term_refs(2)
                size, reply = c_size_t(), c_char_p()
                flags = core.PL_Q_NODEBUG | core.PL_Q_CATCH_EXCEPTION
                answered = (
                    core.PL_put_chars(arguments, core.PL_STRING | core.REP_UTF8, len(text), text)
                    and core.PL_call_predicate(None, flags, core.PL_predicate(name, arity, module), arguments)
                    and self._get_text(arguments + 1, byref(size), byref(reply), _CVT_STRING | core.REP_UTF8)
                )
                return string_at(reply, size.value) if answered else None
        finally:
            core.PL_discard_foreign_frame(frame)


_starting = threading.Lock()
_reasoner: _Reasoner | None = None


def request(message: Json, allowance: Allowance | None = None) -> Json:
    """Raises ParibusError on a failure. An exception while waiting, such as KeyboardInterrupt, cancels the work."""
    global _reasoner
    if _reasoner is None:
        with _starting:
            _reasoner = _reasoner or _Reasoner()
    if _reasoner.process != os.getpid():
        raise EngineError("Paribus cannot be used after a fork; start processes with the `spawn` method")
    job = _Job(message)
    if allowance:
        start = time.monotonic()
        _reasoner.await_reply(job, max(0, allowance.left + _GRACE_SECONDS))
        allowance.left -= time.monotonic() - start
    else:
        _reasoner.await_reply(job)
    reply: Json | None = _decode(job.reply.decode(errors="replace")) if job.reply else None
    if reply is not None and "error" not in reply:
        return reply
    if reply is not None and "best" in reply:
        unproved = LimitError(reply["error"]["message"])
        unproved._best = reply["best"]
        raise unproved
    if allowance and job.withdrawn:
        waiting = "" if reply else ", waiting for other questions to finish"
        raise LimitError(f"gave up at the time limit of {allowance.seconds} s{waiting}")
    if reply is None:
        raise EngineError("a fault in Paribus, please report it: Prolog gave no reply")
    raise _ERRORS[reply["error"].pop("class")](**reply["error"])


def release(message: Json) -> None:
    """Sends a request without waiting, which is all that a finalizer may do."""
    if _reasoner and not sys.is_finalizing():
        _reasoner.jobs.put(_Job(message))
