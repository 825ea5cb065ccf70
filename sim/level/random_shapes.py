"""Random obstacles round the origin, sized by the team's spacing."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from random import Random

from sim.level.hull import convex_hull
from sim.level.model import Circle, Obstacle, Outline, Point, Polygon, Rectangle, Wall

Maker = Callable[[Random, float], Obstacle]


def moved(obstacle: Obstacle, by: Point) -> Obstacle:
    """Shift an obstacle, to the nearest millimetre, which keeps a saved level tidy."""

    def shift(point: Point) -> Point:
        return round(point[0] + by[0], 3), round(point[1] + by[1], 3)

    if isinstance(obstacle, Polygon):
        return _hull(map(shift, obstacle.corners), shift((0.0, 0.0)))
    if isinstance(obstacle, Outline):
        return Outline(tuple(map(shift, obstacle.corners)))
    if isinstance(obstacle, Wall):
        return replace(obstacle, path=tuple(map(shift, obstacle.path)))
    return replace(obstacle, center=shift(obstacle.center))


def _hull(points: Iterable[Point], center: Point = (0.0, 0.0)) -> Obstacle:
    """Return the points' convex hull, or a speck if they happen to lie in a line."""
    return convex_hull(list(points)) or Circle(center, 0.01)


def _length(rng: Random, least: float, most: float, spacing: float) -> float:
    """Return a random length in metres, between two bounds that are given in spacings."""
    return max(round(rng.uniform(least, most) * spacing, 3), 0.001)


def rock(rng: Random, spacing: float) -> Obstacle:
    """Make the hull of a handful of points thrown round a stretched, turned ring."""
    size = rng.uniform(0.7, 2.4) * spacing
    stretch, turn = rng.uniform(0.45, 1), rng.uniform(0, math.pi)
    along = complex(math.cos(turn), math.sin(turn))
    points = []
    for _ in range(rng.randint(4, 14)):
        angle, reach = rng.uniform(0, math.tau), size * rng.uniform(0.75, 1.15)
        point = along * reach * complex(math.cos(angle), stretch * math.sin(angle))
        points.append((point.real, point.imag))
    return _hull(points)


def pond(rng: Random, spacing: float) -> Obstacle:
    return Circle((0.0, 0.0), _length(rng, 0.3, 2.2, spacing))


def building(rng: Random, spacing: float) -> Obstacle:
    size = _length(rng, 0.8, 4.5, spacing), _length(rng, 0.8, 4.5, spacing)
    return Rectangle((0.0, 0.0), size, float(rng.choice([0, rng.randrange(180)])))


def wall(rng: Random, spacing: float) -> Obstacle:
    """Make a thin bar, up to wider than a strip of ten, and often along or just off an axis."""
    angle = rng.choice([0, 90]) + rng.choice([0, 0, 1, -1, 5, -5, rng.randrange(90)])
    return Rectangle(
        (0.0, 0.0), (_length(rng, 2, 12, spacing), _length(rng, 0.02, 0.5, spacing)), float(angle)
    )


def pebble(rng: Random, spacing: float) -> Obstacle:
    """Make an obstacle that is small enough to hide between two tracks."""
    size = _length(rng, 0.03, 0.35, spacing)
    return Circle((0.0, 0.0), size) if rng.random() < 0.5 else Rectangle((0.0, 0.0), (size, size))


def snapped_polygon(rng: Random, spacing: float) -> Obstacle:
    """Make a polygon on a grid of half spacings, with flat tops, upright faces and sharp tips."""
    wide, tall = rng.randint(1, 5), rng.randint(1, 6)
    corners = range(rng.randint(3, 6))
    return _hull(
        (rng.randint(-wide, wide) * spacing / 2, rng.randint(-tall, tall) * spacing / 2)
        for _ in corners
    )


def snapped_block(rng: Random, spacing: float) -> Obstacle:
    """Make a box or a circle whose sides are a whole number of half spacings from its middle."""
    if rng.random() < 0.3:
        return Circle((0.0, 0.0), round(rng.randint(1, 5) * spacing / 2, 4))
    return Rectangle(
        (0.0, 0.0), (round(rng.randint(1, 5) * spacing, 4), round(rng.randint(1, 5) * spacing, 4))
    )


NATURAL: tuple[Maker, ...] = (rock, rock, rock, pond, building)
AWKWARD: tuple[Maker, ...] = (snapped_polygon, snapped_polygon, snapped_block, wall, pebble)
