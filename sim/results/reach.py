"""The ground that a run's robots could have sensed: at all, and fairly."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from sim.controllers.status import Mode
from sim.level.legality import is_concave
from sim.level.model import Circle, Level, Obstacle
from sim.level.shapes import ROOM, core_bounds, cores, field_shape, free_space, parts_meeting
from sim.recording.model import Recording

NEAR = 0.75  # share of the sensor's range by which a robot must look into a corner or a crack
HAIR = 0.01  # share of a clearance: more than round corners lose by being polygons


class Reach:
    """The ground that a run's robots could get to from where they were. Wrecks are obstacles."""

    def __init__(self, recording: Recording) -> None:
        level = self._level = recording.level
        first, last = recording.positions[0], recording.positions[-1]
        broken = recording.modes[-1] == Mode.BROKEN
        wrecks = [Circle((x, y), level.robots.radius) for x, y in last[broken].tolist()]
        self._room = ROOM * level.robots.radius
        self._been = shapely.MultiPoint(np.vstack([first, last[~broken]]))
        solid = self._hindrances((*level.obstacles, *wrecks))
        self._free = free_space(replace(level, obstacles=solid))

    def possible(self) -> BaseGeometry:
        """Return all within range, through walls too, of any place that a body can get to."""
        radius = self._level.robots.radius
        return self._places(radius).buffer(self._level.reach)

    def fair(self) -> BaseGeometry:
        """Return what a team must sense: all that passages five radii wide lead to."""
        return fair_ground(self._level, self._free, self._places(self._room))

    def _places(self, clearance: float) -> BaseGeometry:
        """Return where a robot can get to while it keeps that far from everything."""
        return parts_meeting(self._free.buffer(-clearance), self._been.buffer(clearance))

    def _hindrances(self, obstacles: tuple[Obstacle, ...]) -> tuple[Obstacle, ...]:
        """Return the obstacles that may hide ground: all but convex ones with room all round."""
        if not obstacles or self._level.reach < self._room:
            return obstacles
        shapes, radii = cores(obstacles)
        crowded = _crowded(shapes, radii + self._room)
        if self._level.fenced:
            fence = field_shape(self._level).exterior
            crowded |= shapely.distance(shapes, fence) <= radii + 2 * self._room
        pairs = zip(obstacles, crowded, strict=True)
        return tuple(each for each, is_crowded in pairs if is_crowded or is_concave(each))


def fair_ground(
    level: Level, free: BaseGeometry, places: BaseGeometry, quad_segs: int = 16
) -> BaseGeometry:
    """Return the free ground that is sensed from `places`, where a robot has room to spare.

    That takes in corners and cracks, but nothing behind a wall. Fewer `quad_segs` are quicker.
    """
    room, free = ROOM * level.robots.radius, parts_meeting(free, places)
    passages = places.buffer(min(room * (1 + HAIR), level.reach), quad_segs) & free
    depth = NEAR * level.sensors.target.sure - room * (1 + 2 * HAIR)
    if depth <= 0:
        return passages
    mouths = (places.buffer(room * (1 + 2 * HAIR), quad_segs) & free) - passages
    return passages | parts_meeting(mouths.buffer(depth, quad_segs) & free, mouths)


def _crowded(shapes: NDArray[np.object_], margins: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Tell for each shape whether its margin meets another's."""
    boxes = np.asarray(shapely.box(*core_bounds(shapes, margins).T))
    tree, crowded = shapely.STRtree(boxes), np.zeros(len(shapes), bool)
    for index, box in enumerate(tree.geometries):
        if not crowded[index]:
            near = np.setdiff1d(tree.query(box), [index])
            near = near[
                shapely.dwithin(shapes[near], shapes[index], margins[near] + margins[index])
            ]
            crowded[near], crowded[index] = True, len(near) > 0
    return crowded
