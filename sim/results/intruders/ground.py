"""The ground that intruders keep to, and how one moves over it."""

from __future__ import annotations

import math

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.level.model import Level, Point
from sim.level.shapes import field_shape, polygons_of, solid

Array = NDArray[np.float64]

ELBOW_ROOM = 0.5  # robot radii that an intruder keeps from obstacles and the field's edge
SHORTER_TRIES = 4  # halvings of a move that is blocked


def free_ground(level: Level) -> shapely.MultiPolygon:
    """Return the field outside its obstacles."""
    return shapely.MultiPolygon(list(polygons_of(field_shape(level) - solid(level))))


class Walkable:
    """The ground on which an intruder can stand and move.

    It is not for two threads at once, as shapely's prepared shapes are not.
    """

    def __init__(self, level: Level) -> None:
        self._free = free_ground(level)
        self._walkable = self._free.buffer(-ELBOW_ROOM * level.robots.radius, quad_segs=4)
        shapely.prepare([self._free, self._walkable])

    def nearest(self, place: Point) -> Point:
        """Return the nearest place where an intruder can stand, or `place` if there is none."""
        if self._walkable.is_empty or shapely.intersects_xy(self._walkable, *place):
            return place
        x, y = shapely.shortest_line(self._walkable, shapely.Point(place)).coords[0]
        return x, y

    def holds(self, places: Array) -> NDArray[np.bool_]:
        """Return whether an intruder can stand on each place. The last axis is x and y."""
        return np.asarray(shapely.intersects_xy(self._walkable, places[..., 0], places[..., 1]))

    def step(self, place: Point, move: Point) -> Point:
        """Return where a move ends. It slides along what it meets, in one straight, free line."""
        (x, y), (dx, dy) = place, move
        for _ in range(SHORTER_TRIES):
            end = self.nearest((x + dx, y + dy))
            no_faster = math.dist(place, end) <= math.hypot(*move) * (1 + 1e-9)
            if no_faster and self._free.covers(shapely.linestrings([place, end])):
                return end
            dx, dy = dx / 2, dy / 2
        return place

    def open_ways(self, place: Point, ends: Array) -> NDArray[np.bool_]:
        """Return whether the straight way from a place to each end keeps to the free ground."""
        return np.asarray(shapely.covers(self._free, rays(place, ends)))


def rays(place: Point, ends: Array) -> NDArray[np.object_]:
    """Return a line from a place to each end. The last axis of `ends` is x and y."""
    lines = shapely.linestrings(np.stack(np.broadcast_arrays(place, ends), axis=-2))
    return np.asarray(lines)
