"""The robots' paths with only the corners kept, so that a whole run redraws in a moment."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from sim.recording.model import Recording
from sim.view.camera import Array, Camera

SLICE = 4_000  # robot-ticks thinned at a time: about a millisecond
FINEST = 1 / 500  # of the sensor's reach: the error that the closest zoom shows
TOLERANCE = 0.3  # pixels


def position_at(recording: Recording, tick: float) -> Array:
    """Return where each robot is at a moment, which may lie between two ticks."""
    whole = min(int(tick), recording.last_tick)
    here = recording.positions[whole]
    there = recording.positions[min(whole + 1, recording.last_tick)]
    places: Array = here + (there - here) * (tick - whole)
    return places


class _Known(NamedTuple):
    """The thinned paths as far as a tick."""

    tick: int
    slices: tuple[Array, ...]  # rows of x, y, tick and robot
    boxes: Array | None  # the least and the greatest corner of each robot's path


class Paths:
    """The thinned paths of one run, which are added to as it grows.

    Two threads may share it, as what it knows is swapped whole.
    """

    def __init__(self) -> None:
        self._known = _Known(0, (), None)
        self._latest: tuple[object, list[Array]] = (None, [])

    def catch_up(self, recording: Recording, tick: float | None = None) -> bool:
        """Thin the run as far as `tick`, or else one slice further. Return whether none is left."""
        step, known = min(max(SLICE // recording.positions.shape[1], 16), 64), self._known
        goal = min(known.tick + step if tick is None else int(tick), recording.last_tick)
        while (last := known.tick + step) <= goal:
            corners, _ = _thinned(
                _stamped(recording, known.tick, last), recording.level.reach * FINEST
            )
            boxes = _grown(known.boxes, recording.positions[known.tick : last + 1])
            known = self._known = _Known(last, (*known.slices, corners), boxes)
        return last > recording.last_tick

    def lines(
        self, recording: Recording, camera: Camera, until: float, start: int = 0
    ) -> list[Array]:
        """Return, in pixels, the paths from `start` to `until` of the robots near the view."""
        asked = (recording, camera, until, start)
        if self._latest[0] != asked:  # the sensed ground and the trails ask for the same
            self._latest = (asked, self._lines(*asked))
        return self._latest[1]

    def _lines(self, recording: Recording, camera: Camera, until: float, start: int) -> list[Array]:
        self.catch_up(recording, until)
        known = _Known(start, (), None) if start else self._known
        whole, margin = int(until), recording.level.reach
        since = min(known.tick, whole)
        low, high = _grown(known.boxes, recording.positions[since : whole + 2])
        near = ((high + margin >= camera.bounds[:2]) & (low - margin <= camera.bounds[2:])).all(1)
        if not near.any():
            return []
        earlier = np.concatenate([np.empty((0, 4)), *known.slices])
        earlier = earlier[(earlier[:, 2] < since) & near[earlier[:, 3].astype(int)]]
        latest = np.vstack((_stamped(recording, since, whole), _stamped(recording, whole, whole)))
        latest[-len(near) :, :2] = position_at(recording, until)
        rows = np.vstack((earlier, latest[near[latest[:, 3].astype(int)]]))
        rows[:, 3] = near.cumsum()[rows[:, 3].astype(int)] - 1  # shapely wants no number skipped
        rows = rows[np.argsort(rows[:, 3], kind="stable")]
        points, counts = _thinned(rows, TOLERANCE / camera.scale)
        pixels, ends = camera.project(points[:, :2]), counts.cumsum().tolist()
        return [pixels[start:end] for start, end in zip([0, *ends], ends, strict=False)]


def _stamped(recording: Recording, first: int, last: int) -> Array:
    """Return a row of x, y, tick and robot for each robot on each of those ticks."""
    positions = recording.positions[first : last + 1].swapaxes(0, 1)
    rows = np.empty((*positions.shape[:2], 4))
    rows[..., :2] = positions
    rows[..., 2] = np.arange(first, last + 1)
    rows[..., 3] = np.arange(len(positions))[:, None]
    return rows.reshape(-1, 4)


def _grown(boxes: Array | None, positions: Array) -> Array:
    """Return the box round each robot's path, enlarged to hold more positions."""
    places = positions if boxes is None else np.concatenate((boxes, positions))
    return np.array((places.min(axis=0), places.max(axis=0)))


def _thinned(rows: Array, tolerance: float) -> tuple[Array, np.ndarray]:
    """Thin paths by Douglas and Peucker's method. Return the rows kept, and each robot's count."""
    lines = shapely.linestrings(rows[:, :3], indices=rows[:, 3].astype(int))
    lines = shapely.simplify(lines, tolerance, preserve_topology=False)
    points, robots = shapely.get_coordinates(lines, include_z=True, return_index=True)
    return np.column_stack((points, robots)), np.bincount(robots)
