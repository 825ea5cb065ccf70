"""The moving of a level as a whole. Inside the program, its box always starts at the origin."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from sim.level.model import Circle, Level, Obstacle, Point, Rectangle, Wall


def at_origin(level: Level) -> Level:
    """Shift a level to put its outline's box at the origin, and keep that corner as `origin`."""
    if not level.outline:
        return level
    xs, ys = zip(*level.outline, strict=True)
    moved = shifted(level, (-min(xs), -min(ys)))
    width, height = map(max, zip(*moved.outline, strict=True))
    return replace(moved, width=width, height=height, origin=level.in_file((min(xs), min(ys))))


def shifted(level: Level, by: Point) -> Level:
    """Move every place in a level, and leave its size and `origin` alone."""
    if by == (0, 0):
        return level
    return replace(
        level,
        outline=_points(level.outline, by),
        obstacles=tuple(shifted_obstacle(each, by) for each in level.obstacles),
        targets=_points(level.targets, by),
        start=_points(level.start, by),
        intruders=tuple(replace(each, at=_points([each.at], by)[0]) for each in level.intruders),
    )


def shifted_obstacle(obstacle: Obstacle, by: Point) -> Obstacle:
    if isinstance(obstacle, Circle | Rectangle):
        return replace(obstacle, center=_points([obstacle.center], by)[0])
    if isinstance(obstacle, Wall):
        return replace(obstacle, path=_points(obstacle.path, by))
    return replace(obstacle, corners=_points(obstacle.corners, by))


def _points(points: Iterable[Point], by: Point) -> tuple[Point, ...]:
    """Shift points by adding decimals, so that a typed number comes back as it was typed."""
    dx, dy = Decimal(str(by[0])), Decimal(str(by[1]))
    return tuple((float(Decimal(str(x)) + dx), float(Decimal(str(y)) + dy)) for x, y in points)
