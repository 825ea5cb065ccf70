"""The patches into which the sensors cut the ground, and which of them an intruder could be in.

An intruder of any speed can be anywhere in a patch that it can be in at all. From one moment to
the next it is held back only by ground that is sensed all the while: for a robot that goes
straight, the overlap of its two discs. That errs only towards calling ground uncleared, and the
error shrinks with the step, so a step whose result is in doubt is halved.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.level.model import Level
from sim.level.shapes import polygons_of
from sim.results.intruders.catching import nearest_approach
from sim.results.intruders.ground import Array, free_ground

Shapes = NDArray[np.object_]
Mask = NDArray[np.bool_]

CORNERS = 64  # of a disc. They lie on its circle, so it falls at most 0.12% short, and never over.
FINEST = 1 / 400  # of the sensor's range: no robot's step is halved below this
ROUNDING = 1e-9  # of the sensor's range


@dataclass(frozen=True)
class Patches:
    """The ground that no robot senses at one moment."""

    robots: Array  # NaN for a wreck
    discs: Shapes  # None for a wreck
    shapes: Shapes
    spots: Shapes  # a point inside each shape
    uncleared: Mask


@dataclass(frozen=True)
class Interval:
    """One step of the robots, with the patches before and after it."""

    share: float  # of the whole move, at this step's end
    before: Patches
    after: Patches
    flooded: Mask  # of the patches before: those that were cleared, and have been broken into
    rooms: Shapes  # the pieces of ground within which an intruder could move meanwhile


class PatchCutter:
    """Cuts a level's free ground into patches, and carries "uncleared" from moment to moment."""

    def __init__(self, level: Level) -> None:
        self.ground, self.reach = free_ground(level), level.reach
        self._disc = shapely.get_coordinates(shapely.Point(0, 0).buffer(self.reach, CORNERS // 4))

    def patches(self, robots: Array) -> Patches:
        """Return the patches between robots at these places, with all of them uncleared."""
        working = ~np.isnan(robots[:, 0])
        discs = np.full(len(robots), None)
        discs[working] = shapely.polygons(robots[working, None] + self._disc)
        shapes = self._outside(discs)
        spots = np.asarray(shapely.point_on_surface(shapes))
        return Patches(robots, discs, shapes, spots, np.ones(len(shapes), bool))

    def steps(self, before: Patches, robots: Array) -> Iterator[Interval]:
        """Follow the robots straight to new places, in as many steps as it takes to be sure."""
        start, done, goals = before.robots, 0.0, [(1.0, self.patches(robots))]
        longest = np.nan_to_num(np.hypot(*(robots - start).T)).max()
        while goals:
            share, after = goals[-1]
            step, in_doubt = self._step(before, after, share)
            if in_doubt and (share - done) * longest > FINEST * self.reach:
                middle = (done + share) / 2
                goals.append((middle, self.patches(start + (robots - start) * middle)))
            else:
                goals.pop()
                before, done = step.after, share
                yield step

    def _step(self, before: Patches, after: Patches, share: float) -> tuple[Interval, bool]:
        """Return one step, and whether a shorter one might find more ground cleared."""
        proven = self._never_sensed(before, after)
        if proven.all() and before.uncleared.all():
            return Interval(share, before, after, ~before.uncleared, after.shapes), False
        rooms = self._outside(shapely.intersection(before.discs, after.discs))
        was_in, is_in = self._holding(rooms, before.spots), self._holding(rooms, after.spots)
        entered = was_in[:, before.uncleared].any(axis=1)
        was_in, is_in = was_in[entered], is_in[entered]
        flooded = was_in.any(axis=0) & ~before.uncleared
        changed = (was_in.sum(axis=1) > 1) | (is_in.sum(axis=1) > 1)
        in_doubt = (is_in[changed] & ~proven).any() or self.is_notable(before.shapes[flooded])
        after = replace(after, uncleared=np.asarray(is_in.any(axis=0)))
        return Interval(share, before, after, flooded, rooms[entered]), bool(in_doubt)

    def is_notable(self, flooded: Shapes) -> bool:
        """Tell whether a flood is large enough to list: slivers open and close in every corner."""
        return bool(shapely.area(flooded).sum() >= self.reach**2)

    def _never_sensed(self, before: Patches, after: Patches) -> Mask:
        """Return, for each patch after, whether an intruder could have stood still on its spot."""
        spots = shapely.get_coordinates(after.spots)[:, None]
        _, distances = nearest_approach(before.robots - spots, after.robots - spots)
        was_uncleared = self._holding(before.shapes[before.uncleared], after.spots).any(axis=0)
        return np.asarray(was_uncleared & (distances > self.reach).all(axis=1))

    def _outside(self, sensed: Shapes) -> Shapes:
        return polygons_of(self.ground - shapely.union_all(sensed))

    def _holding(self, shapes: Shapes, spots: Shapes) -> Mask:
        """Return whether each shape holds each spot, by shape and spot."""
        holds = np.zeros((len(shapes), len(spots)), bool)
        pairs = shapely.STRtree(spots).query(shapes, "dwithin", ROUNDING * self.reach)
        holds[tuple(pairs)] = True
        return holds
