"""The catching of an intruder by a robot's sensor. Between ticks, both go straight and evenly."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from sim.controllers.status import Mode
from sim.level.model import Point
from sim.recording.model import Recording
from sim.results.intruders.ground import Array


class Encounter(NamedTuple):
    """The closest that an intruder came to a robot's sensor in one move, or its catch."""

    robot: int  # the one that catches it, or else comes nearest
    gap: float  # metres by which it stays out of range; 0 if it is caught
    tick: float  # of the catch, or else of that nearest approach

    @property
    def caught(self) -> bool:
        return self.gap == 0


def watchers(recording: Recording, tick: int) -> Array:
    """Return where each working robot stands. A wreck senses nothing, so it has NaN."""
    broken = recording.modes[tick] == Mode.BROKEN
    return np.where(broken[:, None], np.nan, recording.positions[tick])


def encounter(
    recording: Recording, tick: float, start: Point, end: Point, span: float = 1.0
) -> Encounter:
    """Find the catch or closest approach of an intruder that goes from `start` to `end`.

    The move begins at `tick` and takes `span` ticks, all within one whole tick.
    """
    reach, row = recording.level.reach, min(int(tick), recording.last_tick)
    here = watchers(recording, row)
    step = recording.positions[min(row + 1, recording.last_tick)] - here
    offsets, ends = here + step * (tick % 1) - start, here + step * (tick % 1 + span) - end
    shares, distances = nearest_approach(offsets, ends)
    if not (within := np.flatnonzero(distances <= reach)).size:
        robot = int(distances.argmin())
        return Encounter(robot, float(distances[robot] - reach), tick + span * float(shares[robot]))
    share, robot = min(
        (_entry(offsets[robot], ends[robot], reach), robot) for robot in within.tolist()
    )
    return Encounter(robot, 0.0, tick + span * share)


def nearest_approach(starts: Array, ends: Array) -> tuple[Array, Array]:
    """Return how far along each straight move it is nearest the origin, and how near.

    A move with NaN in it is infinitely far.
    """
    steps = ends - starts
    squares = np.maximum((steps**2).sum(axis=-1), 1e-24)
    shares = np.nan_to_num(-(starts * steps).sum(axis=-1) / squares).clip(0, 1)
    distances = np.linalg.norm(starts + shares[..., None] * steps, axis=-1)
    return shares, np.where(np.isnan(distances), np.inf, distances)


def _entry(start: Array, end: Array, reach: float) -> float:
    """Return how far along a move it first comes within reach of the origin, given that it does."""
    step, outside = end - start, start @ start - reach**2
    if outside <= 0:
        return 0.0
    closing = -(start @ step)
    root = math.sqrt(max(0.0, float(closing**2 - (step @ step) * outside)))
    return float(outside / max(closing + root, outside))
