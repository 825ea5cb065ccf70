"""Making and reshaping obstacles. Results are rounded, so that saved levels stay readable."""

from __future__ import annotations

import math

import numpy as np
import shapely

from sim.level.hull import convex_hull
from sim.level.model import Circle, Obstacle, Point, Polygon, Rectangle


def tidy(point: Point, digits: int) -> Point:
    return (round(point[0], digits), round(point[1], digits))


def middle(obstacle: Obstacle) -> Point:
    if isinstance(obstacle, Polygon):
        centroid = shapely.Polygon(obstacle.corners).centroid
        return (centroid.x, centroid.y)
    return obstacle.center


class StrokeHull:
    """The hull of a stroke as it grows, without the corners that no eye would miss."""

    def __init__(self, start: Point) -> None:
        self._outermost = np.array([start, start])  # only these can be corners, however long it is
        self.polygon: Polygon | None = None

    def add(self, points: list[Point], tolerance: float) -> None:
        hull = shapely.convex_hull(shapely.linestrings(np.concatenate((self._outermost, points))))
        if isinstance(hull, shapely.Point):
            return
        self._outermost = shapely.get_coordinates(hull)
        simpler = shapely.simplify(hull, tolerance, preserve_topology=False)
        clockwise = shapely.get_coordinates(simpler).tolist()
        self.polygon = convex_hull([(x, y) for x, y in clockwise[:0:-1]])


def box(corner: Point, opposite: Point, angle: float, digits: int) -> Rectangle | None:
    along, across = _turned((opposite[0] - corner[0], opposite[1] - corner[1]), -angle)
    size = tidy((abs(along), abs(across)), digits)
    centre = ((corner[0] + opposite[0]) / 2, (corner[1] + opposite[1]) / 2)
    return Rectangle(tidy(centre, digits + 1), size, angle) if min(size) > 0 else None


def disc(centre: Point, rim: Point, digits: int) -> Circle | None:
    radius = round(math.dist(centre, rim), digits)
    return Circle(centre, radius) if radius > 0 else None


def transformed(
    obstacle: Obstacle,
    digits: int,
    shift: Point = (0.0, 0.0),
    degrees: float = 0.0,
    factor: float = 1.0,
) -> Obstacle | None:
    """Turned and scaled about its middle, then shifted. None if nothing is left of it."""
    x, y = middle(obstacle)
    to = (x + shift[0], y + shift[1])
    if isinstance(obstacle, Polygon):
        arms = [_turned((u - x, v - y), degrees) for u, v in obstacle.corners]
        corners = [tidy((to[0] + u * factor, to[1] + v * factor), digits) for u, v in arms]
        return convex_hull(corners)
    if isinstance(obstacle, Circle):
        return disc(tidy(to, digits), (to[0] + obstacle.radius * factor, to[1]), digits)
    size = tidy((obstacle.size[0] * factor, obstacle.size[1] * factor), digits)
    angle = round(math.remainder(obstacle.angle + degrees, 360), 6)
    return Rectangle(tidy(to, digits + 1), size, angle) if min(size) > 0 else None


def with_corner_at(obstacle: Obstacle, corner: int, point: Point, digits: int) -> Obstacle | None:
    """A rectangle stays one, about the opposite corner; a circle's rim follows the point."""
    if isinstance(obstacle, Circle):
        return disc(obstacle.center, point, digits)
    corners = obstacle.corners
    if isinstance(obstacle, Rectangle):
        return box(corners[corner - 2], point, obstacle.angle, digits)
    return convex_hull([*corners[:corner], point, *corners[corner + 1 :]])


def _turned(vector: Point, degrees: float) -> Point:
    turned = complex(*vector) * 1j ** (degrees / 90)
    return (turned.real, turned.imag)
