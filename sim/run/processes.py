"""Simulations in processes of their own, which hand over their recordings as these grow.

The window needs that: Python runs one thread at a time, and a thread that hangs in a user's
controller could never be stopped. A process is slow to start, so it is kept for the next run,
unless it has run a user's code, which may since have been edited.
"""

from __future__ import annotations

import multiprocessing
import signal
import sys
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from queue import Empty, LifoQueue

from sim.controllers.registry import BUILT_IN
from sim.errors import InputError
from sim.level.model import Level
from sim.run.instalments import Instalment, Joiner
from sim.run.recording import Recording
from sim.run.worker import serve

POLL_SECONDS = 0.05
RECALL_SECONDS = 1.0  # that a worker gets to drop its run, before it is killed
HANDOVER_SECONDS = 0.2  # for which a busy worker is awaited: an edit recalls one and needs one
MOST_IDLE = 2
_DIED = "The simulation's process ended: it crashed, was told to exit, or ran out of memory."

_idle: LifoQueue[_Worker] = LifoQueue()


def growing_recordings(
    level: Level, controller: str, pulse: Callable[[], None]
) -> Generator[Recording, None, None]:
    """Ever longer ones. `pulse` is called often, and may raise to stop the run.

    Whatever breaks the run off raises InputError, after the recording up to that moment.
    """
    worker, joiner = _hire(pulse), Joiner(level)
    try:
        worker.begin(level, controller)
        while isinstance(news := worker.next_news(pulse), Instalment):
            yield joiner.add(news)
    finally:
        worker.dismiss(keep=controller in BUILT_IN)
    if controller not in BUILT_IN and _idle.empty():
        _idle.put(_Worker())  # ready for the next edit
    if news:
        raise InputError(news)


def _hire(pulse: Callable[[], None]) -> _Worker:
    pulse()
    with suppress(Empty):
        while True:
            worker = _idle.get(timeout=HANDOVER_SECONDS * bool(multiprocessing.active_children()))
            if worker.alive:
                return worker
    pulse()  # quick edits must not each start a process
    return _Worker()


class _Worker:
    """Our end of one."""

    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")  # a fork would copy the window's threads
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=serve, args=(theirs,), daemon=True)
        self._busy = False
        with theirs, _deaf_to_ctrl_c():
            self._process.start()

    @property
    def alive(self) -> bool:
        return self._process.is_alive()

    def begin(self, level: Level, controller: str) -> None:
        self._busy = True
        with suppress(OSError):  # the next news will tell
            self._pipe.send((level, controller))

    def next_news(self, pulse: Callable[[], None]) -> Instalment | str:
        try:
            pulse()
            while not self._pipe.poll(POLL_SECONDS):
                pulse()
            news: Instalment | str = self._pipe.recv()
        except (EOFError, OSError):
            return _DIED
        self._busy = isinstance(news, Instalment)
        return news

    def dismiss(self, keep: bool) -> None:
        if keep and self._busy:
            self._recall()
        if keep and not self._busy and _idle.qsize() < MOST_IDLE:
            _idle.put(self)
            return
        self._process.kill()
        self._process.join()
        self._pipe.close()

    def _recall(self) -> None:
        deadline = time.monotonic() + RECALL_SECONDS
        with suppress(EOFError, OSError):
            self._pipe.send(None)
            while self._busy and self._pipe.poll(max(deadline - time.monotonic(), 0)):
                self._busy = isinstance(self._pipe.recv(), Instalment)


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """A process that is started meanwhile stays so, even before it has imported anything."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # whose own start would undo the mask
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
