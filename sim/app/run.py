"""A run that the window shows while it is still being simulated."""

from __future__ import annotations

import time
from concurrent.futures import Future
from contextlib import closing

import numpy as np
from numpy.typing import NDArray

from sim.app.background import give_way, in_background
from sim.app.clearing_job import ClearingJob
from sim.app.saved_code import SavedCode
from sim.controllers.naming import base_of
from sim.controllers.registry import find_design, is_built_in, own_file
from sim.controllers.status import NOBODY
from sim.errors import InputError, own_fault
from sim.level.model import Level
from sim.level.start import start_places
from sim.recording.model import Recording
from sim.results.audit import Audit, audit
from sim.results.coverage import Coverage
from sim.results.events import Event, events, with_intruders
from sim.results.intruders.chase import Chase
from sim.results.standings import Standing
from sim.run.streaming import growing_recordings
from sim.run.team_choice import refusal
from sim.view.paths import Paths

HANG_SECONDS = 5.0
_EVENT_GROWTH = 1.5  # events are listed anew whenever the run has grown so much: a linear cost


class _Cancelled(Exception):
    """Unwinds the thread."""


class Run:
    """A thread keeps it up to date. That only swaps whole values in, so a frame needs no lock."""

    def __init__(
        self,
        level: Level,
        controller: str = "paper",
        recorded: Recording | None = None,
        count_resources: bool = False,
    ) -> None:
        """With `recorded`, that is replayed and nothing is simulated."""
        self.level, self.controller = level, controller
        self.count_resources = count_resources or bool(recorded and recorded.spending)
        self.recording = recorded or _lined_up(level, controller)
        self._events: list[Event] = []  # without the intruders'
        self._all_events: tuple[object, list[Event]] = (None, [])  # and what they were made from
        self.chase: Chase | None = None
        self.uncleared = ClearingJob()
        self.audit: Audit | None = None
        self.standing: Standing | None = None  # once it is audited, if it counts resources
        self.error = ""  # why the run broke off
        self.refused = not recorded and bool(refusal_of(level, controller))  # it never set out
        self.ended = recorded is not None  # the recording will grow no more
        self.coverage: Coverage | None = None
        self.paths = Paths()  # kept up with, so that a jump ahead finds little left to do
        self._code: SavedCode | None = None
        self._cancelled = False
        self._heard_at = time.monotonic()
        self._thread: Future[None] = in_background(self._work)

    @property
    def started(self) -> bool:
        """Whether the robots have decided anything yet."""
        return bool(self.recording.rule_texts)

    @property
    def events(self) -> list[Event]:
        chase, clearing = self.chase, self.uncleared.clearing
        sources = (self._events, chase and [*chase.catches], clearing and len(clearing.leaks))
        if sources != self._all_events[0]:
            self._all_events = (sources, with_intruders(self._events, chase, clearing))
        return self._all_events[1]

    @property
    def done(self) -> bool:
        """Ended and audited, and not working out the uncleared ground."""
        return self._thread.done() and not self.uncleared.busy

    @property
    def hangs(self) -> bool:
        """A user's controller has kept the simulation waiting for long."""
        silent = not self.ended and time.monotonic() - self._heard_at > HANG_SECONDS
        return silent and not is_built_in(self.controller)

    def renewed(self) -> Run:
        """Itself; or a new run, if the user has saved the controller since this one began."""
        if self._code and self._code.changed(broken=bool(self.error)):
            return Run(self.level, self.controller, count_resources=self.count_resources)
        return self

    def curve(self) -> NDArray[np.float64]:
        """The share of the free ground sensed, on each tick that has been measured so far."""
        return self.coverage.curve() if self.coverage else np.zeros(1)

    def share(self, tick: float) -> float:
        return self.coverage.share(tick) if self.coverage else 0.0

    def cancel(self) -> None:
        self._cancelled = True

    def _work(self) -> None:
        try:
            if not self.ended:
                self._simulate()
            self._chase(self.recording)
            self._events = events(self.recording)
            self.ended = True
            self._cover(self.recording)
            if self.started:
                self.audit = audit(self.recording, self._pause)
            if self.audit and self.recording.spending:
                self.standing = Standing.of(
                    "", self.recording, self.audit, self.coverage, self.chase
                )
        except _Cancelled:
            pass
        except Exception as error:  # a fault of our own must not take the drawing with it
            self.error, self.ended = own_fault(error), True

    def _simulate(self) -> None:
        listed = 0
        if file := own_file(self.controller):
            self._code = SavedCode(file)
        try:
            growing = growing_recordings(
                self.level, self.controller, self._pause, self.count_resources
            )
            with closing(growing):
                for recording in growing:
                    self._chase(recording)  # first, so that no frame shows them left behind
                    self.recording, self._heard_at = recording, time.monotonic()
                    self._cover(recording)
                    if recording.last_tick >= _EVENT_GROWTH * listed:
                        self._events, listed = events(recording), recording.last_tick
        except InputError as error:
            self.error = str(error)

    def _chase(self, recording: Recording) -> None:
        if self.level.intruders:
            self.chase = self.chase or Chase(self.level)
            self.chase.extend(recording, self._pause)

    def _cover(self, recording: Recording) -> None:
        self._pause()
        self.coverage = self.coverage or Coverage(self.level)
        while not self.coverage.extend(recording):
            self._pause()
        while not self.paths.catch_up(recording):
            self._pause()

    def _pause(self) -> None:
        give_way()
        if self._cancelled:
            raise _Cancelled


def refusal_of(level: Level, controller: str) -> str:
    """A user's controller is not asked: its code must not run in the window's process."""
    return refusal(level, find_design(base_of(controller))) if is_built_in(controller) else ""


def _lined_up(level: Level, controller: str) -> Recording:
    """The team at the start, to be shown until the first tick is in."""
    zeros = np.zeros((1, level.robots.count), np.int16)
    nobody = np.full_like(zeros, NOBODY)
    return Recording(
        level=level,
        controller=controller,
        rule_texts=(),
        outcome=None,
        dt=level.dt,
        positions=np.array([start_places(level)]),
        modes=zeros,
        rules=zeros,
        roles=zeros,
        flags=zeros,
        leaders=nobody,
        followers=nobody,
        nearest=np.full((*zeros.shape, 2), np.nan, np.float32),
        found_at=np.full(len(level.targets), np.inf),
        contacts=np.empty((0, 3), np.int32),
    )
