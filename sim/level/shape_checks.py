"""Faults in the shape of an obstacle or of the field."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

import shapely

from sim.level.fault import Fault, out_of_range, place, too_far
from sim.level.hull import convex_hull
from sim.level.limits import MAX_CORNERS, MAX_LENGTH, MAX_OUTLINE_CORNERS, MIN_LENGTH
from sim.level.model import Circle, Level, Obstacle, Outline, Point, Polygon, Wall

_NO_AREA = "has no area. Give it three or more corners that are not in a line."


def shape_faults(level: Level) -> Iterator[Fault]:
    if level.outline and (cause := _outline_fault(level, level.outline) or _box_fault(level)):
        yield Fault("field.outline", f"field.outline {cause}")
    for number, obstacle in enumerate(level.obstacles, start=1):
        if cause := _obstacle_fault(level, obstacle):
            yield Fault(f"obstacles.{number}", f"obstacle {number} {cause}")


def _obstacle_fault(level: Level, obstacle: Obstacle) -> str | None:
    if isinstance(obstacle, Polygon):
        return _points_fault(obstacle.corners, MAX_CORNERS) or _area_fault(obstacle.corners)
    if isinstance(obstacle, Outline):
        return _outline_fault(level, obstacle.corners)
    if isinstance(obstacle, Wall):
        return _wall_fault(obstacle)
    if isinstance(obstacle, Circle):
        return _size_fault("radius", obstacle.radius) or too_far(obstacle.center)
    if not math.isfinite(obstacle.angle):
        return "has an angle that is not a finite number. Give it in degrees."
    return _size_fault("size", *obstacle.size) or too_far(obstacle.center)


def _wall_fault(wall: Wall) -> str | None:
    if all(math.dist(point, wall.path[0]) < MIN_LENGTH / 2 for point in wall.path):
        return "is a wall with no length. Give its path two or more points, or use a circle."
    return _points_fault(wall.path, MAX_OUTLINE_CORNERS) or _size_fault("thickness", wall.thickness)


def _outline_fault(level: Level, corners: tuple[Point, ...]) -> str | None:
    if cause := _points_fault(corners, MAX_OUTLINE_CORNERS) or _area_fault(corners):
        return cause
    where = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(shapely.Polygon(corners)))
    if not where:
        return None
    return (
        f"crosses or touches itself at {place(level, (float(where[1]), float(where[2])))}. "
        "List its corners in order, once round its edge."
    )


def _box_fault(level: Level) -> str | None:
    """Tell if the outline does not span the field's box. A file's does: it is moved on reading."""
    box = shapely.Polygon(level.outline).bounds
    if math.dist(box, (0, 0, level.width, level.height)) <= MIN_LENGTH:
        return None
    return (
        f"must span the box from (0, 0) to the width and height, ({level.width:g}, "
        f"{level.height:g}). Move it, or change them."
    )


def _points_fault(points: tuple[Point, ...], most: int) -> str | None:
    if len(points) > most:
        return f"has {len(points):,} corners. The limit is {most:,}: use fewer."
    return too_far(*points)


def _area_fault(corners: tuple[Point, ...]) -> str | None:
    return None if convex_hull(corners) else _NO_AREA


def _size_fault(what: str, *sizes: float) -> str | None:
    for size in sizes:
        if remedy := out_of_range(size, MIN_LENGTH, MAX_LENGTH):
            return f"has a {what} of {size:g}. {remedy}"
    return None
