"""Work in a process of its own: how one is started, given a task, cancelled and ended.

The window needs that: Python runs one thread at a time, and a thread that hangs in a user's
controller could never be stopped. Cancelling is a message, as Windows has no signal for it.
"""

from __future__ import annotations

import importlib
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from typing import TypeVar

from sim.errors import InputError, own_fault

News = TypeVar("News")
Task = Callable[[Callable[[News], None]], None]
"""Is given a function with which to tell its news. That raises once the task has been cancelled."""

POLL_SECONDS = 0.05
_DIED = "The background process ended: it crashed, was told to exit, or ran out of memory."


@dataclass(frozen=True)
class _TaskOver:
    """The child's last word on a task, with the message of any fault."""

    fault: str = ""


class _Cancelled(BaseException):
    """Raised within a cancelled task, to unwind it past any handler for its faults."""


class ChildProcess:
    """A process that does one task at a time, for one thread at a time."""

    def __init__(self, preload: str, patience: float) -> None:
        """Start it, and have it import `preload`. A cancelled task gets `patience` seconds."""
        context = multiprocessing.get_context("spawn")  # a fork would copy the window's threads
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(
            target=_serve, args=(theirs, preload, patience), daemon=True
        )
        self._patience = patience
        self._busy = False
        with theirs, _deaf_to_ctrl_c():
            self._process.start()

    @property
    def free(self) -> bool:
        return not self._busy and self._process.is_alive()

    def do(self, task: Task[News], pulse: Callable[[], None]) -> Iterator[News]:
        """Run a task, and yield its news. `pulse` is called often, and may raise to stop that.

        The task's fault, or the death of the process, raises InputError.
        """
        self._busy = True
        try:
            self._pipe.send(task)
            while True:
                pulse()
                if self._pipe.poll(POLL_SECONDS):
                    news = self._pipe.recv()
                    if isinstance(news, _TaskOver):
                        break
                    yield news
        except (EOFError, OSError):
            raise InputError(_DIED) from None
        self._busy = False
        if news.fault:
            raise InputError(news.fault)

    def cancel(self) -> None:
        """Stop any task, and wait for it to tidy up. One that hangs leaves this not `free`."""
        deadline = time.monotonic() + self._patience
        with suppress(EOFError, OSError):
            if self._busy:
                self._pipe.send(None)
            while self._busy and self._pipe.poll(max(deadline - time.monotonic(), 0)):
                self._busy = not isinstance(self._pipe.recv(), _TaskOver)

    def end(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """Block Ctrl-C, so that a process started meanwhile ignores it from its first moment."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # whose own start would undo the mask
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(pipe: Connection, preload: str, patience: float) -> None:
    """In the child: carry out tasks from the pipe, until it closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to act on
    if hasattr(os, "nice"):  # on a busy machine, frames come first
        os.nice(5)
    threading.Thread(target=_die_with_parent, args=(patience,), daemon=True).start()
    importlib.import_module(preload)
    with suppress(EOFError, OSError):
        while True:
            if task := pipe.recv():  # or the None that cancelled the last one
                pipe.send(_carry_out(task, pipe))


def _carry_out(task: Task[object], pipe: Connection) -> _TaskOver:
    def tell(news: object) -> None:
        with suppress(OSError):  # the parent has gone
            if not pipe.poll():
                pipe.send(news)
                return
        raise _Cancelled

    try:
        task(tell)
    except _Cancelled:
        pass
    except InputError as error:
        return _TaskOver(str(error))
    except Exception as error:
        return _TaskOver(own_fault(error))
    return _TaskOver()


def _die_with_parent(patience: float) -> None:
    """In the child: exit soon after the parent does, even if a task hangs."""
    if parent := multiprocessing.parent_process():
        parent.join()
        time.sleep(patience)
        os._exit(0)
