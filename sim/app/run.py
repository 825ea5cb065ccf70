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
from sim.controllers.registry import find_design
from sim.controllers.status import NOBODY
from sim.controllers.team_spec import TeamSpec
from sim.errors import InputError, own_fault
from sim.level.model import Level
from sim.level.start import start_places
from sim.recording.model import Recording
from sim.results.audit import Audit, audit
from sim.results.coverage import Coverage
from sim.results.events import Event, events, with_intruders
from sim.results.intruders.chase import Chase
from sim.results.standings import Standing
from sim.run.streaming import Leash, growing_recordings
from sim.run.team_choice import refusal
from sim.view.paths import Paths

HANG_SECONDS = 5.0
_EVENT_GROWTH = 1.5  # events are listed anew whenever the run has grown so much: a linear cost


class _Cancelled(Exception):
    """Raised within a run's thread, to unwind it."""


class Run:
    """A recording that grows, with all that the window works out from it.

    A thread keeps it up to date. That only swaps whole values in, so a frame needs no lock.
    """

    def __init__(
        self,
        level: Level,
        team: TeamSpec,
        recorded: Recording | None = None,
        count_resources: bool = False,
        leash: Leash | None = None,
    ) -> None:
        """Start simulating, as far as any `leash` allows, or else replay what was `recorded`."""
        self.level, self.team, self._leash = level, team, leash
        self.count_resources = count_resources or bool(recorded and recorded.spending)
        self.recording = recorded or _lined_up(level, team)
        self._events: list[Event] = []  # without the intruders'
        self._all_events: tuple[object, list[Event]] = (None, [])  # and what they were made from
        self.chase: Chase | None = None
        self.uncleared = ClearingJob()
        self.audit: Audit | None = None
        self.standing: Standing | None = None  # once it is audited, if it counts resources
        self.error = ""  # why the run broke off
        self.refused = not recorded and bool(refusal_of(level, team))  # it never set out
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
        """Whether it has ended and been audited, and no more is being worked out."""
        return self._thread.done() and not self.uncleared.busy

    @property
    def hangs(self) -> bool:
        """Whether a user's controller has kept the simulation waiting for long."""
        silent = not self.ended and time.monotonic() - self._heard_at > HANG_SECONDS
        return silent and not self.team.is_built_in

    def code_was_saved(self) -> bool:
        """Tell whether the user has saved the controller's file since this run began."""
        return bool(self._code and self._code.changed(broken=bool(self.error)))

    def curve(self) -> NDArray[np.float64]:
        """Return the share of the free ground swept, on each tick that has been measured."""
        return self.coverage.curve() if self.coverage else np.zeros(1)

    def share(self, tick: float) -> float:
        """Return an estimate of the share of the free ground that is swept by a tick."""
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
        if file := self.team.file:
            self._code = SavedCode(file)
        try:
            growing = growing_recordings(
                self.level, self.team, self._pause, self.count_resources, self._leash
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


def refusal_of(level: Level, team: TeamSpec) -> str:
    """Say why a team will not set out, if it will not.

    A user's controller is not asked, as its code must not run in the window's process.
    """
    return refusal(level, find_design(team.controller)) if team.is_built_in else ""


def _lined_up(level: Level, team: TeamSpec) -> Recording:
    """Return a recording of the team at its start, to be shown until the first tick is in."""
    zeros = np.zeros((1, level.robots.count), np.int16)
    nobody = np.full_like(zeros, NOBODY)
    return Recording(
        level=level,
        controller=str(team),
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
