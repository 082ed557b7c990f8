"""The processes of --jobs.

They are started afresh, as Prolog does not survive a fork. The `multiprocessing` module would also run the user's
script again in each, which breaks one that has no `if __name__ == "__main__"`.
"""

from __future__ import annotations

import gc
import os
import pickle
import subprocess
import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any

from .._errors import EngineError, ParibusError
from .._session import Session
from .batches import COLLECT_AFTER, Decided, decide_packed

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
_TRIES = 2
_MOST_FOR_EACH_CORE = 4


class _Worker:
    def __init__(self) -> None:
        # In a session of its own, so that Ctrl-C reaches only the parent.
        command = [sys.executable, "-P", "-c", _START, *sys.path]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True)
        self._has_plan = False

    def decide(self, name: str, plan: bytes, cases: bytes) -> Decided | ParibusError:
        assert self.process.stdin and self.process.stdout
        _send(self.process.stdin, (name, b"" if self._has_plan else plan, cases))
        self._has_plan = True
        reply: Decided | ParibusError = pickle.load(self.process.stdout)
        return reply

    def stop(self) -> None:
        self.process.kill()
        with suppress(OSError), self.process:
            pass


class Processes:
    """An executor for the batches of one plan. A batch whose process dies is given to a new one, once."""

    def __init__(self, count: int) -> None:
        count = min(count, _MOST_FOR_EACH_CORE * (os.cpu_count() or 1))
        self._threads = ThreadPoolExecutor(count)
        self._all = [_Worker() for _ in range(count)]
        self._idle: SimpleQueue[_Worker] = SimpleQueue()
        self._changing = threading.Lock()
        self._closed = False
        for worker in self._all:
            self._idle.put(worker)

    def submit(self, function: object, name: str, plan: bytes, cases: bytes) -> Future[Decided]:
        assert function is decide_packed
        return self._threads.submit(self._decide, name, plan, cases)

    def _decide(self, name: str, plan: bytes, cases: bytes) -> Decided:
        worker = self._idle.get()
        try:
            for _ in range(_TRIES):
                try:
                    reply = worker.decide(name, plan, cases)
                except (OSError, EOFError, pickle.UnpicklingError):
                    worker = self._replacement(worker)
                    continue
                if isinstance(reply, ParibusError):
                    raise reply
                return reply
            raise EngineError("two processes died on the same cases; the machine may be out of memory")
        finally:
            self._idle.put(worker)

    def _replacement(self, dead: _Worker) -> _Worker:
        with self._changing:
            if self._closed:
                raise EngineError("the run was stopped")
            dead.stop()
            self._all.append(_Worker())
            return self._all[-1]

    def close(self) -> None:
        with self._changing:
            self._closed = True
        for worker in self._all:
            worker.process.kill()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._all:
            worker.stop()


def _send(pipe: IO[bytes], message: object) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def serve() -> None:
    """A worker's life. It ends with its input, even within a batch, and so never outlives its parent."""
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    gc.set_threshold(COLLECT_AFTER)
    requests: SimpleQueue[Any] = SimpleQueue()

    def listen() -> None:
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                requests.put(pickle.load(sys.stdin.buffer))
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    with suppress(ParibusError):
        Session()  # Starts Prolog while the parent reads the tables.
    with suppress(BrokenPipeError):
        while True:
            try:
                _send(replies, decide_packed(*requests.get()))
            except ParibusError as error:
                _send(replies, error)
    os._exit(0)
