"""The tick on which each small patch of ground was first sensed: coverage against time.

This is an estimate for charts and live figures. The audit gives the exact area.
"""

from __future__ import annotations

import math

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.level.model import Level
from sim.level.shapes import field_shape, outline, polygons_of
from sim.recording.model import Recording

PATCHES_A_REACH = 4
MOST_PATCHES = 4_000_000  # a larger field gets coarser patches
SLICE = 40_000  # patches looked at in one go: about a millisecond
NEVER = np.iinfo(np.int32).max
BLOCKED = -1  # inside an obstacle, or outside the field


class Coverage:
    """A grid of when ground was first sensed. One thread may extend it while another reads it."""

    def __init__(self, level: Level) -> None:
        self._reach = level.reach
        field = np.array([level.width, level.height])
        side = max(level.reach / PATCHES_A_REACH, math.sqrt(field.prod() / MOST_PATCHES))
        counts = np.clip(np.ceil(field / side), 1, MOST_PATCHES).astype(int)
        self._patch = field / counts
        self.first_sensed = np.full(counts, NEVER, dtype=np.int32)  # by column, then row
        for obstacle in level.obstacles:
            self._block(outline(obstacle))
        for outside in polygons_of(shapely.box(0, 0, *field) - field_shape(level)):
            self._block(outside)
        self._free = int(np.count_nonzero(self.first_sensed == NEVER))
        self._shares = np.zeros(1024)
        self._sensed = 0
        self.tick = 0  # the last one taken in

    @classmethod
    def of(cls, recording: Recording) -> Coverage:
        coverage = cls(recording.level)
        while not coverage.extend(recording):
            pass
        return coverage

    def share(self, tick: float) -> float:
        """Return the share of the free ground, from 0 to 1, that is sensed by a tick."""
        return float(self.curve()[min(max(int(tick), 0), self.tick)])

    def curve(self) -> NDArray[np.float64]:
        """Return the sensed share of the free ground on each tick so far."""
        known = self.tick + 1  # read first: the shares are written before it
        return self._shares[:known]

    def extend(self, recording: Recording) -> bool:
        """Take in a few of a recording's new ticks, and tell whether that was the last."""
        return self.follow(recording.positions)

    def follow(self, positions: NDArray[np.float64]) -> bool:
        """Do as `extend` does, given only the recording's positions."""
        window = np.prod(2 * self._reach / self._patch + 2) * positions.shape[1]
        last = min(self.tick + max(int(SLICE / window), 1), len(positions) - 1)
        if last > self.tick:
            gains = self._sense(positions[self.tick : last + 1])
            if last >= len(self._shares):
                self._shares = np.resize(self._shares, 2 * last)
            totals = self._sensed + gains.cumsum()
            self._shares[self.tick + 1 : last + 1] = totals / self._free if self._free else 1
            self._sensed, self.tick = int(totals[-1]), last
        return self.tick >= len(positions) - 1

    def _block(self, obstacle: shapely.Polygon) -> None:
        box = np.reshape(obstacle.bounds, (2, 2)) / self._patch + [[0], [1]]
        (x0, y0), (x1, y1) = np.clip(box, 0, self.first_sensed.shape).astype(int)
        xs, ys = (
            (np.arange(x0, x1) + 0.5) * self._patch[0],
            (np.arange(y0, y1) + 0.5) * self._patch[1],
        )
        shapely.prepare(obstacle)
        self.first_sensed[x0:x1, y0:y1][shapely.contains_xy(obstacle, xs[:, None], ys)] = BLOCKED

    def _sense(self, positions: NDArray[np.float64]) -> NDArray[np.int64]:
        """Mark the patches whose middle a step came near, and return how many each tick added."""
        starts, steps = positions[:-1].reshape(-1, 2), np.diff(positions, axis=0).reshape(-1, 2)
        step, column, row = self._unsensed_near(starts, steps)
        x = (column + 0.5) * self._patch[0] - starts[step, 0]
        y = (row + 0.5) * self._patch[1] - starts[step, 1]
        dx, dy = steps[step, 0], steps[step, 1]
        along = np.clip((x * dx + y * dy) / np.maximum(dx * dx + dy * dy, 1e-30), 0, 1)
        near = (x - along * dx) ** 2 + (y - along * dy) ** 2 <= self._reach**2
        # Steps are in order of time, so a patch's first mention is its first sensing.
        patches = column[near] * self.first_sensed.shape[1] + row[near]
        patches, first = np.unique(patches, return_index=True)
        ticks = step[near][first] // positions.shape[1]
        self.first_sensed.reshape(-1)[patches] = self.tick + 1 + ticks
        return np.bincount(ticks, minlength=len(positions) - 1)

    def _unsensed_near(
        self, starts: NDArray[np.float64], steps: NDArray[np.float64]
    ) -> tuple[NDArray[np.intp], NDArray[np.intp], NDArray[np.intp]]:
        """Return the step, column and row of each unsensed patch in a window round a step."""
        grid = np.array(self.first_sensed.shape)
        size = np.ceil((np.abs(steps).max(axis=0) + 2 * self._reach) / self._patch) + 1
        size = np.minimum(size, grid).astype(int)
        corners = (np.minimum(starts, starts + steps) - self._reach) // self._patch
        columns, rows = np.clip(corners, 0, grid - size).astype(int).T
        windows = np.lib.stride_tricks.sliding_window_view(self.first_sensed, tuple(size))
        step, across, up = np.nonzero(windows[columns, rows] == NEVER)
        return step, columns[step] + across, rows[step] + up
