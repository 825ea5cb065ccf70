"""Collects a run tick by tick, and hands out recordings of it so far."""

from __future__ import annotations

import struct
from collections.abc import Mapping, Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from sim.controllers.status import NOBODY, RuleText, Status
from sim.level.model import Level
from sim.recording.model import STATUS, Log, Outcome, Recording, Spending, enlarged
from sim.recording.sketches import SketchBook
from sim.run.targets import TargetWatch
from sim.world.bodies import Motion

FIRST_CAPACITY = 512  # ticks
STATUS_FIELDS = len(STATUS)


class Recorder:
    """The growing arrays of one run, which have `ticks` rows so far."""

    def __init__(self, level: Level, controller: str, rule_texts: tuple[RuleText, ...]) -> None:
        self.level, self._controller, self._rule_texts = level, controller, rule_texts
        count = level.robots.count
        self._positions = np.empty((FIRST_CAPACITY, count, 2))
        self._nearest = np.empty((FIRST_CAPACITY, 2 * count), np.float32)
        self._statuses = np.empty((FIRST_CAPACITY, STATUS_FIELDS * count), np.int16)
        self._nearest_row = struct.Struct(f"{2 * count}f")
        self._status_row = struct.Struct(f"{STATUS_FIELDS * count}h")
        self._contacts: list[tuple[int, int, int]] = []
        self._targets = TargetWatch(level)
        self._marks = Log(4, np.int32)
        self._slides = Log(2, np.int32)
        self._bumps = Log(5, np.float64)
        self.sketches = SketchBook()
        self.ticks = 0

    @property
    def positions(self) -> NDArray[np.float64]:
        return self._positions[: self.ticks]

    def add(
        self, positions: NDArray[np.float64], statuses: Sequence[Status], nearest: Sequence[float]
    ) -> None:
        """Record one tick. `nearest` has x, y, x, y... from each robot to its nearest obstacle."""
        if self.ticks == len(self._positions):
            self._positions = enlarged(self._positions, 2 * self.ticks)
            self._nearest = enlarged(self._nearest, 2 * self.ticks)
            self._statuses = enlarged(self._statuses, 2 * self.ticks)
        self._positions[self.ticks] = positions
        # Packing is several times as fast as numpy's own conversion of Python numbers.
        self._nearest_row.pack_into(
            self._nearest.data, self.ticks * self._nearest_row.size, *nearest
        )
        self._status_row.pack_into(
            self._statuses.data, self.ticks * self._status_row.size, *chain.from_iterable(statuses)
        )
        self.ticks += 1

    def add_motion(self, motion: Motion) -> None:
        """Record what happened on the way to the tick that is added next."""
        for robot, other in motion.contacts:
            self._contacts.append((self.ticks, robot, NOBODY if other is None else other))
        for robot in motion.slid:
            self._slides.add([(self.ticks - 1, robot)])
        for robot, other, place in motion.bumps:
            self._bumps.add([(self.ticks, robot, NOBODY if other is None else other, *place)])

    def add_marks(self, tick: int, squares: Mapping[int, tuple[int, int]]) -> None:
        self._marks.add([(tick, robot, *square) for robot, square in squares.items()])

    def recording(self, outcome: Outcome | None, spending: Spending | None = None) -> Recording:
        """Return the run so far. Rows are never rewritten, so it stays true as the run goes on."""
        shape = (self.ticks, self.level.robots.count)
        statuses = self._statuses[: self.ticks].reshape(*shape, STATUS_FIELDS)
        modes, rules, roles, flags, leaders, followers = np.moveaxis(statuses, 2, 0)
        self._targets.catch_up(self.positions)
        return Recording(
            level=self.level,
            controller=self._controller,
            rule_texts=self._rule_texts,
            outcome=outcome,
            dt=self.level.dt,
            positions=self.positions,
            modes=modes,
            rules=rules,
            roles=roles,
            flags=flags,
            leaders=leaders,
            followers=followers,
            nearest=self._nearest[: self.ticks].reshape(*shape, 2),
            found_at=self._targets.found_at.copy(),
            contacts=np.array(self._contacts, np.int32).reshape(-1, 3),
            sketches=self.sketches.rows,
            marks=self._marks.rows,
            spending=spending,
            slides=self._slides.rows,
            bumps=self._bumps.rows,
        )
