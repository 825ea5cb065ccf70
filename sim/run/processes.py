"""Simulations in processes of their own, which hand over their recordings as these grow.

The window needs that: Python runs one thread at a time, and a thread that hangs in a user's
controller could never be stopped. A process is kept for the next run, as it is slow to start.
"""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
import time
import traceback
from collections.abc import Callable, Generator
from contextlib import suppress
from multiprocessing.connection import Connection
from queue import Empty, LifoQueue

from sim.errors import InputError
from sim.level.model import Level
from sim.run.instalments import Instalment, Joiner, instalment
from sim.run.recording import Recording

INSTALMENT_SECONDS = 0.03
ROBOT_TICKS_A_LOOK = 200  # between two looks at the clock and the pipe
POLL_SECONDS = 0.05
RECALL_SECONDS = 1.0  # that a worker gets to drop its run, before it is killed
HANDOVER_SECONDS = 0.2  # for which a busy worker is awaited: an edit recalls one and needs one
MOST_IDLE = 2
_DIED = "The simulation stopped without saying why. Memory may have run out."

_idle: LifoQueue[_Worker] = LifoQueue()


def growing_recordings(
    level: Level, controller: str, pulse: Callable[[], None]
) -> Generator[Recording, None, None]:
    """Ever longer ones. `pulse` is called often, and may raise to stop the run.

    Whatever breaks the run off raises InputError, after the recording up to that moment.
    """
    worker, joiner = _hire(), Joiner(level)
    try:
        pulse()
        worker.begin(level, controller)
        while isinstance(news := worker.next_news(pulse), Instalment):
            yield joiner.add(news)
    finally:
        worker.dismiss()
    if news:
        raise InputError(news)


def _hire() -> _Worker:
    with suppress(Empty):
        while True:
            worker = _idle.get(timeout=HANDOVER_SECONDS * bool(multiprocessing.active_children()))
            if worker.alive:
                return worker
    return _Worker()


class _Worker:
    """It answers a run with instalments, and then a text: the error, or nothing."""

    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")  # a fork would copy the window's threads
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs,), daemon=True)
        self._busy = False
        with theirs:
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

    def dismiss(self) -> None:
        if self._busy:
            self._recall()
        if not self._busy and _idle.qsize() < MOST_IDLE:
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


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the window's to act on
    if hasattr(os, "nice"):  # on a busy machine, frames come first
        os.nice(5)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            if order := pipe.recv():  # or a recall that came after its run had ended
                pipe.send(_carry_out(pipe, *order))


def _die_with_parent() -> None:
    """Even if the window was killed while a user's controller hangs."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


def _carry_out(pipe: Connection, level: Level, controller: str) -> str:
    """Returns why the run broke off, if it did."""
    from sim.run.simulation import Simulation  # the window itself need not wait for pymunk

    simulation, sent, due, fault = None, 0, 0.0, ""
    try:
        simulation = Simulation(level, controller)
        while simulation.outcome is None:
            if pipe.poll():
                return ""
            if time.monotonic() >= due:
                pipe.send(instalment(simulation.recording(), sent))
                sent, due = simulation.tick + 1, time.monotonic() + INSTALMENT_SECONDS
            simulation.advance(max(1, ROBOT_TICKS_A_LOOK // level.robots.count))
    except InputError as error:
        fault = str(error)
    except Exception as error:  # a fault of our own
        traceback.print_exc()
        fault = f"Abreast could not go on with this run: {error!r}"
    if simulation:
        pipe.send(instalment(simulation.recording(), sent))
    return fault
