"""Obstacles as shapely geometry, for gaps, areas and drawing."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from sim.level.model import Circle, Level, Obstacle, Point, Wall

CIRCLE_QUARTER_SEGMENTS = 64  # the outline then lies within 0.008% of a radius of the true circle
ROOM = 2.5  # radii from every wall: a passage has room to spare if it is five radii wide


def outline(obstacle: Obstacle) -> shapely.Polygon:
    """Return the ground that an obstacle covers."""
    if isinstance(obstacle, Circle):
        centre = shapely.Point(obstacle.center)
        return centre.buffer(obstacle.radius, quad_segs=CIRCLE_QUARTER_SEGMENTS)
    if isinstance(obstacle, Wall):  # one that closes has a hole
        return shapely.LineString(obstacle.path).buffer(obstacle.thickness / 2)
    return shapely.polygons(obstacle.corners)


def cores(obstacles: Sequence[Obstacle]) -> tuple[NDArray[np.object_], NDArray[np.float64]]:
    """Return each obstacle as a shape and a radius round it, so gaps to round ones are exact."""
    shapes = np.empty(len(obstacles), dtype=object)
    radii = np.zeros(len(obstacles))
    cornered: dict[int, tuple[Point, ...]] = {}
    for index, obstacle in enumerate(obstacles):
        if isinstance(obstacle, Circle):
            shapes[index], radii[index] = shapely.Point(obstacle.center), obstacle.radius
        elif isinstance(obstacle, Wall):
            shapes[index], radii[index] = shapely.LineString(obstacle.path), obstacle.thickness / 2
        else:
            cornered[index] = obstacle.corners
    if cornered:  # all in one call, which is ten times as quick
        owners = np.repeat(np.arange(len(cornered)), [*map(len, cornered.values())])
        rings = shapely.linearrings([*chain.from_iterable(cornered.values())], indices=owners)
        shapes[[*cornered]] = shapely.polygons(rings)
    return shapes, radii


def core_bounds(shapes: NDArray[np.object_], margins: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return each shape's west, south, east and north, widened by its margin."""
    return np.asarray(shapely.bounds(shapes) + np.outer(margins, [-1, -1, 1, 1]))


def field_shape(level: Level) -> shapely.Polygon:
    return shapely.polygons(level.edge)


def solid(level: Level) -> BaseGeometry:
    """Return the ground that all the obstacles cover together."""
    return shapely.union_all([outline(each) for each in level.obstacles])


def free_space(level: Level) -> BaseGeometry:
    """Return where nothing is solid. With no fence, that goes well beyond all in the level."""
    obstacles = solid(level)
    if level.fenced:
        return field_shape(level) - obstacles
    starts = shapely.MultiPoint(level.start or level.line_up())
    box = shapely.GeometryCollection([field_shape(level), obstacles, starts]).envelope
    margin = (2 + level.robots.count**0.5) * level.robots.spacing + level.reach  # holds the team
    return box.buffer(margin, join_style="mitre") - obstacles


def polygons_of(geometry: BaseGeometry) -> NDArray[np.object_]:
    """Return a geometry's polygons, without the lines and points left where shapes only touch."""
    parts = shapely.get_parts(shapely.get_parts(geometry))  # a collection may hold multipolygons
    return np.asarray(parts[shapely.area(parts) > 0])


def parts_meeting(region: BaseGeometry, other: BaseGeometry) -> shapely.MultiPolygon:
    """Return the polygons of `region` that touch or overlap `other`."""
    parts = polygons_of(region)
    shapely.prepare(other)
    return shapely.MultiPolygon(list(parts[shapely.intersects(other, parts)]))
