"""Making and reshaping obstacles. Results are rounded, so that saved levels stay readable."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import groupby

import shapely

from sim.level.hull import convex_hull, is_convex
from sim.level.model import Circle, Obstacle, Outline, Point, Polygon, Rectangle, Wall
from sim.level.shapes import outline


def tidy(point: Point, digits: int) -> Point:
    """Round a point to so many decimals."""
    return (round(point[0], digits), round(point[1], digits))


def corners_of(shape: shapely.Geometry) -> tuple[Point, ...]:
    """Return the corners of a line, or of a polygon that has no holes."""
    corners = shapely.get_coordinates(shape).tolist()
    return tuple(
        (x, y) for x, y in (corners[:-1] if isinstance(shape, shapely.Polygon) else corners)
    )


def bends(obstacle: Polygon | Rectangle | Outline | Wall) -> tuple[Point, ...]:
    """Return the points that define an obstacle: its corners, or a wall's path."""
    return obstacle.path if isinstance(obstacle, Wall) else obstacle.corners


def middle(obstacle: Obstacle) -> Point:
    if isinstance(obstacle, Circle | Rectangle):
        return obstacle.center
    centroid = outline(obstacle).centroid
    return (centroid.x, centroid.y)


def solid(points: Sequence[Point]) -> Polygon | Outline | None:
    """Return the obstacle within these corners, or None if it has no area or its sides cross."""
    corners = [point for place, point in enumerate(points) if point != points[place - 1]]
    if len(corners) < 3 or not shapely.Polygon(corners).is_valid:
        return None
    return convex_hull(corners) if is_convex(corners) else Outline(tuple(corners))


def wall(points: Sequence[Point], thickness: float) -> Wall | None:
    path = tuple(point for point, _ in groupby(points))
    return Wall(path, thickness) if path[1:] else None


def as_convex(obstacle: Obstacle) -> Obstacle | None:
    """Return an outline's or a wall's convex hull, and any other obstacle as it is."""
    return convex_hull(bends(obstacle)) if isinstance(obstacle, Outline | Wall) else obstacle


def box(corner: Point, opposite: Point, angle: float, digits: int) -> Rectangle | None:
    """Return the rectangle between opposite corners, turned by `angle` degrees, if it has area."""
    along, across = _turned((opposite[0] - corner[0], opposite[1] - corner[1]), -angle)
    size = tidy((abs(along), abs(across)), digits)
    centre = ((corner[0] + opposite[0]) / 2, (corner[1] + opposite[1]) / 2)
    return Rectangle(tidy(centre, digits + 1), size, angle) if min(size) > 0 else None


def disc(centre: Point, rim: Point, digits: int) -> Circle | None:
    radius = round(math.dist(centre, rim), digits)
    return Circle(centre, radius) if radius > 0 else None


def transformed(
    obstacle: Obstacle, digits: int, degrees: float = 0.0, factor: float = 1.0
) -> Obstacle | None:
    """Turn and scale an obstacle about its middle. Return None if nothing is left of it."""
    x, y = centre = middle(obstacle)
    if isinstance(obstacle, Polygon | Outline | Wall):
        arms = [_turned((u - x, v - y), degrees) for u, v in bends(obstacle)]
        corners = [tidy((x + u * factor, y + v * factor), digits) for u, v in arms]
        if isinstance(obstacle, Wall):
            return wall(corners, obstacle.thickness)
        return convex_hull(corners) if isinstance(obstacle, Polygon) else solid(corners)
    if isinstance(obstacle, Circle):
        return disc(tidy(centre, digits), (x + obstacle.radius * factor, y), digits)
    size = tidy((obstacle.size[0] * factor, obstacle.size[1] * factor), digits)
    angle = round(math.remainder(obstacle.angle + degrees, 360), 6)
    return Rectangle(tidy(centre, digits + 1), size, angle) if min(size) > 0 else None


def with_corner_at(obstacle: Obstacle, corner: int, point: Point, digits: int) -> Obstacle | None:
    """Return an obstacle with one corner moved to a point, or None if that spoils it.

    A rectangle stays one, about the opposite corner. A circle's rim follows the point.
    """
    if isinstance(obstacle, Circle):
        return disc(obstacle.center, point, digits)
    if isinstance(obstacle, Rectangle):
        return box(obstacle.corners[corner - 2], point, obstacle.angle, digits)
    corners = bends(obstacle)
    # Where a wall comes back to a corner, as a pen's does, it stays joined there.
    moved = [point if each == corners[corner] else each for each in corners]
    return wall(moved, obstacle.thickness) if isinstance(obstacle, Wall) else solid(moved)


def _turned(vector: Point, degrees: float) -> Point:
    turned = complex(*vector) * 1j ** (degrees / 90)
    return (turned.real, turned.imag)
