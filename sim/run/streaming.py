"""A run in a child process, whose recording streams back as it grows.

A process is slow to start, so it is kept for the next run, unless it has run a user's code, which
may since have been edited.
"""

from __future__ import annotations

import math
import multiprocessing
import threading
import time
from collections.abc import Callable, Generator
from contextlib import suppress
from functools import partial
from queue import Empty, LifoQueue
from typing import TYPE_CHECKING

from sim.child_process import POLL_SECONDS, ChildProcess
from sim.controllers.team_spec import TeamSpec
from sim.gc_pause import gc_paused
from sim.level.model import Level, Shove
from sim.recording.chunks import Chunk, Joiner, chunk_of
from sim.recording.model import Recording

if TYPE_CHECKING:
    from sim.run.simulation import Simulation

CHUNK_SECONDS = 0.03
CANCEL_SECONDS = 1.0  # that a process gets to drop its run, before it is killed
HANDOVER_SECONDS = 0.2  # for which a busy process is awaited: an edit cancels one and needs one
MOST_IDLE = 2

_idle: LifoQueue[ChildProcess] = LifoQueue()
_under_way: list[Simulation] = []  # in a child: its one run, which outlasts each task


class Leash:
    """Holds a run back at a tick, until it is released to go on with other shoves."""

    def __init__(self) -> None:
        self.tick = 0  # the last that may be simulated
        self.released: Level | None = None  # the level, with those shoves
        self.slack = threading.Event()  # set whenever either has changed

    def extend(self, tick: int) -> None:
        self.tick = tick
        self.slack.set()

    def release(self, level: Level) -> None:
        self.released = level
        self.slack.set()


def growing_recordings(
    level: Level,
    team: TeamSpec,
    pulse: Callable[[], None],
    count_resources: bool = False,
    leash: Leash | None = None,
) -> Generator[Recording, None, None]:
    """Yield ever longer recordings of a run. `pulse` is called often, and may raise to stop it.

    Whatever breaks the run off raises InputError, after the recording up to that moment.
    """
    child, joiner = _hire(pulse), Joiner(level)
    try:
        for chunk in child.do(partial(_begin, level, team, count_resources), pulse):
            yield joiner.add(chunk)
        while leash and leash.released is None:
            pulse()
            if leash.slack.wait(POLL_SECONDS):
                leash.slack.clear()
                for chunk in child.do(partial(_go_on, leash.tick, None), pulse):
                    yield joiner.add(chunk)
        joiner.level = (leash and leash.released) or level
        for chunk in child.do(partial(_go_on, math.inf, joiner.level.shoves), pulse):
            yield joiner.add(chunk)
    finally:
        if team.is_built_in:
            _keep(child)
        else:
            _replace(child)


def _new_process() -> ChildProcess:
    return ChildProcess("sim.run.simulation", CANCEL_SECONDS)


def _hire(pulse: Callable[[], None]) -> ChildProcess:
    """Return an idle process, or else a new one."""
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
    """Stop a process's work, and keep it for the next run if it stops in time."""
    child.cancel()
    if child.free and _idle.qsize() < MOST_IDLE:
        _idle.put(child)
    else:
        child.end()


def _replace(child: ChildProcess) -> None:
    """End a process that has run a user's code, and have a fresh one ready."""
    ran_out = child.free  # otherwise an edit cancelled it, whose run is starting its own
    child.end()
    if ran_out and _idle.empty():
        _idle.put(_new_process())


def _begin(
    level: Level, team: TeamSpec, count_resources: bool, tell: Callable[[Chunk], None]
) -> None:
    """In the child: set a run up, and send its first tick."""
    from sim.run.simulation import Simulation  # the window itself need not wait for pymunk

    _under_way.clear()
    _under_way.append(simulation := Simulation(level, team, count_resources))
    tell(chunk_of(simulation.recording(), 0))


def _go_on(until: float, shoves: tuple[Shove, ...] | None, tell: Callable[[Chunk], None]) -> None:
    """In the child: simulate up to a tick, and send what is new. `shoves` are the final ones."""
    if shoves is None:
        simulation = _under_way[0]
    else:
        simulation = _under_way.pop()  # so that an idle process does not hold on to it
        simulation.set_shoves(shoves)
    while simulation.outcome is None and simulation.tick < until:
        sent, due = simulation.tick + 1, time.monotonic() + CHUNK_SECONDS
        try:
            with gc_paused():
                while not simulation.outcome and simulation.tick < until and time.monotonic() < due:
                    simulation.advance(1)
        finally:  # the ticks before a fault are what its author needs to see
            tell(chunk_of(simulation.recording(), sent))
