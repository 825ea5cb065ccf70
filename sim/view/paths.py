"""The robots' paths with only the corners kept, so that a whole run redraws in a moment."""

from __future__ import annotations

import numpy as np
import shapely

from sim.run.recording import Recording
from sim.view.camera import Array, Camera

SLICE = 4_000  # robot-ticks thinned at a time: about a millisecond
FINEST = 1 / 500  # of the sensor's reach: the error that the closest zoom shows
TOLERANCE = 0.3  # pixels


def position_at(recording: Recording, tick: float) -> Array:
    """Where each robot is, between ticks too."""
    whole = min(int(tick), recording.last_tick)
    here, there = (recording.positions[row] for row in (whole, min(whole + 1, recording.last_tick)))
    places: Array = here + (there - here) * (tick - whole)
    return places


class Paths:
    """Follows one run as it grows."""

    def __init__(self) -> None:
        self._corners = np.empty((0, 4))  # x, y, tick, robot; by robot, then by tick
        self._tick = 0

    def catch_up(self, recording: Recording, tick: float | None = None) -> None:
        """Thins the run as far as `tick`; with none, one slice further."""
        step = min(max(SLICE // recording.positions.shape[1], 16), 64)
        goal = min(self._tick + step if tick is None else int(tick), recording.last_tick)
        pieces = [self._corners]
        while self._tick + step <= goal:
            points = _stamped(recording, self._tick, self._tick + step)
            pieces.append(_thinned(points, recording.level.reach * FINEST)[0])
            self._tick += step
        if len(pieces) > 1:
            self._corners = _by_robot(pieces)

    def lines(self, recording: Recording, camera: Camera, until: float) -> list[Array]:
        """The paths up to a moment, in pixels."""
        self.catch_up(recording, until)
        whole = int(until)
        since = min(self._tick, whole)
        pieces = [self._corners[self._corners[:, 2] < since], _stamped(recording, since, whole)]
        now = _stamped(recording, whole, whole)
        now[:, :2] = position_at(recording, until)
        rows = _in_view(_by_robot([*pieces, now]), camera, recording.level.reach)
        if len(rows) == 0:
            return []
        points, counts = _thinned(rows, TOLERANCE / camera.scale)
        pixels, ends = camera.project(points[:, :2]), counts.cumsum().tolist()
        return [pixels[start:end] for start, end in zip([0, *ends], ends, strict=False)]


def _stamped(recording: Recording, first: int, last: int) -> Array:
    """Rows of x, y, tick and robot."""
    positions = recording.positions[first : last + 1].swapaxes(0, 1)
    rows = np.empty((*positions.shape[:2], 4))
    rows[..., :2] = positions
    rows[..., 2] = np.arange(first, last + 1)
    rows[..., 3] = np.arange(len(positions))[:, None]
    return rows.reshape(-1, 4)


def _by_robot(pieces: list[Array]) -> Array:
    rows = np.concatenate(pieces)
    return rows[np.argsort(rows[:, 3], kind="stable")]


def _in_view(rows: Array, camera: Camera, margin: float) -> Array:
    """Without the robots that have never been near the view; the others are numbered anew."""
    robots = rows[:, 3].astype(int)
    starts = np.searchsorted(robots, np.arange(robots[-1] + 1))
    low, high = np.minimum.reduceat(rows[:, :2], starts), np.maximum.reduceat(rows[:, :2], starts)
    overlaps = (high + margin >= camera.bounds[:2]) & (low - margin <= camera.bounds[2:])
    near = overlaps[:, 0] & overlaps[:, 1]
    rows[:, 3] = near.cumsum()[robots] - 1
    kept: Array = rows[near[robots]]
    return kept


def _thinned(rows: Array, tolerance: float) -> tuple[Array, np.ndarray]:
    """Douglas and Peucker's thinning, with the tick riding along as z; and each path's length."""
    lines = shapely.linestrings(rows[:, :3], indices=rows[:, 3].astype(int))
    lines = shapely.simplify(lines, tolerance, preserve_topology=False)
    points, robots = shapely.get_coordinates(lines, include_z=True, return_index=True)
    return np.column_stack((points, robots)), np.bincount(robots)
