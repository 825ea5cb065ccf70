"""Short lists of what may be near each robot, so that a tick costs the same on any level."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.level.model import Level
from sim.world.rim import Part

LIFETIME = 24  # ticks for which the lists hold, however the robots move


@dataclass(slots=True)
class Encounter:
    """A robot and a solid part that it may sense, with what makes the next look cheap."""

    robot: int
    part: int
    edge: int = 0  # the nearest, last time
    out_of_range_until: float = 0.0  # tick


class Vicinity:
    """The pairs of robots, and of robot and solid part, that may come in range of each other."""

    def __init__(self, level: Level, parts: Sequence[Part], wrecks: Collection[int]) -> None:
        self._range = level.sensors.proximity.max
        self._travel = 1.05 * LIFETIME * level.robots.max_speed * level.dt  # 5% for being pushed
        self._parts = shapely.STRtree([_box(part) for part in parts])
        self._works = np.isin(np.arange(level.robots.count), list(wrecks), invert=True)
        self._ticks_left = 0
        self.pairs: NDArray[np.intp] = np.empty((2, 0), np.intp)  # robots, the lower number first
        self.encounters: list[Encounter] = []

    def expire(self) -> None:
        """Have the next `update` make the lists anew."""
        self._ticks_left, self.encounters = 0, []

    def update(self, positions: NDArray[np.float64]) -> None:
        """Make the lists anew if they have run out. Call it once a tick."""
        if self._ticks_left == 0:
            self._ticks_left = LIFETIME
            pairs = _close_pairs(positions, self._range + 2 * self._travel)
            self.pairs = pairs[:, self._works[pairs].all(axis=0)]
            x, y, reach = positions[:, 0], positions[:, 1], self._range + self._travel
            near = self._parts.query(shapely.box(x - reach, y - reach, x + reach, y + reach))
            near = near[:, self._works[near[0]]]
            known = {(each.robot, each.part): each for each in self.encounters}
            self.encounters = [
                known.get(pair) or Encounter(*pair) for pair in zip(*near.tolist(), strict=True)
            ]
        self._ticks_left -= 1


def _box(part: Part) -> shapely.Polygon:
    xs, ys = zip(*part.corners, strict=True)
    grown = part.radius
    west, south, east, north = min(xs) - grown, min(ys) - grown, max(xs) + grown, max(ys) + grown
    return shapely.Polygon.from_bounds(west, south, east, north)


def _close_pairs(positions: NDArray[np.float64], reach: float) -> NDArray[np.intp]:
    """Return every pair within `reach` in x, in order: a team is spread out along x, not y."""
    order = np.argsort(positions[:, 0], kind="stable")
    xs = positions[order, 0]
    later = np.searchsorted(xs, xs + reach, side="right") - np.arange(len(xs)) - 1
    first = np.repeat(np.arange(len(xs)), later)
    second = first + 1 + np.arange(len(first)) - np.repeat(np.cumsum(later) - later, later)
    pairs = np.sort(order[np.stack([first, second])], axis=0)
    return pairs[:, np.lexsort(pairs[::-1])]
