"""A run in a child process, whose recording streams back as it grows.

A process is slow to start, so it is kept for the next run, unless it has run a user's code, which
may since have been edited.
"""

from __future__ import annotations

import multiprocessing
import time
from collections.abc import Callable, Generator
from contextlib import suppress
from functools import partial
from queue import Empty, LifoQueue

from sim.child_process import ChildProcess
from sim.controllers.registry import is_built_in
from sim.gc_pause import gc_paused
from sim.level.model import Level
from sim.recording.chunks import Chunk, Joiner, chunk_of
from sim.recording.model import Recording

CHUNK_SECONDS = 0.03
CANCEL_SECONDS = 1.0  # that a process gets to drop its run, before it is killed
HANDOVER_SECONDS = 0.2  # for which a busy process is awaited: an edit cancels one and needs one
MOST_IDLE = 2

_idle: LifoQueue[ChildProcess] = LifoQueue()


def growing_recordings(
    level: Level, controller: str, pulse: Callable[[], None], count_resources: bool = False
) -> Generator[Recording, None, None]:
    """Ever longer ones. `pulse` is called often, and may raise to stop the run.

    Whatever breaks the run off raises InputError, after the recording up to that moment.
    """
    child, joiner = _hire(pulse), Joiner(level)
    try:
        for chunk in child.do(partial(_simulate, level, controller, count_resources), pulse):
            yield joiner.add(chunk)
    finally:
        if is_built_in(controller):
            _keep(child)
        else:
            _replace(child)


def _new_process() -> ChildProcess:
    return ChildProcess("sim.run.simulation", CANCEL_SECONDS)


def _hire(pulse: Callable[[], None]) -> ChildProcess:
    pulse()
    with suppress(Empty):
        while True:
            child = _idle.get(timeout=HANDOVER_SECONDS * bool(multiprocessing.active_children()))
            if child.free:
                return child
            child.end()
    pulse()  # quick edits must not each start a process
    return _new_process()


def _keep(child: ChildProcess) -> None:
    child.cancel()
    if child.free and _idle.qsize() < MOST_IDLE:
        _idle.put(child)
    else:
        child.end()


def _replace(child: ChildProcess) -> None:
    ran_out = child.free  # otherwise an edit cancelled it, whose run is starting its own
    child.end()
    if ran_out and _idle.empty():
        _idle.put(_new_process())


def _simulate(
    level: Level, controller: str, count_resources: bool, tell: Callable[[Chunk], None]
) -> None:
    from sim.run.simulation import Simulation  # the window itself need not wait for pymunk

    simulation, sent = Simulation(level, controller, count_resources), 0
    try:
        while simulation.outcome is None:
            tell(chunk_of(simulation.recording(), sent))
            sent, due = simulation.tick + 1, time.monotonic() + CHUNK_SECONDS
            with gc_paused():
                while simulation.outcome is None and time.monotonic() < due:
                    simulation.advance(1)
    finally:  # the ticks before a fault are what its author needs to see
        tell(chunk_of(simulation.recording(), sent))
