"""A gap in the line, and the obstacle that caused it.

Obstacles have no identity. A robot keeps to one as an eye does, by taking on each tick the nearest
point that lies closest to where it saw it last.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from sim.controllers.api import Vector


@dataclass(slots=True)
class Gap:
    """The open side of a robot on a track."""

    cause: Vector | None  # offset to the obstacle that took or hides the neighbour
    neighbour_ahead: bool  # when it was last seen
    guessed: bool = False  # it did not see the neighbour go, and blames the likeliest obstacle
    waited: int = 0  # ticks since its side came clear
    taken_before: int = 0  # robots that it knows the cause to have taken, counted up to two

    @property
    def witnessed_cause(self) -> Vector | None:
        return None if self.guessed else self.cause


def is_clear(obstacle: Vector, place: Vector, margin: float) -> bool:
    """The obstacle is behind, and the place certainly lies more than `margin` outside it."""
    return obstacle[1] < 0 and beyond_tangent(obstacle, place) < -margin


def closest(obstacles: list[Vector], point: Vector) -> int:
    """Which of the obstacles in sight has its nearest point closest to `point`."""
    if len(obstacles) == 1:
        return 0
    return min(range(len(obstacles)), key=lambda index: math.dist(obstacles[index], point))


def beyond_tangent(obstacle: Vector, point: Vector) -> float:
    """How far a point lies past the tangent at an obstacle's nearest point. All of a convex
    obstacle does, so a point with a negative value is certainly outside it."""
    distance = math.hypot(*obstacle)
    return (obstacle[0] * point[0] + obstacle[1] * point[1]) / distance - distance


def may_be_same(mine: Vector, theirs: Vector, to_them: Vector, tolerance: float) -> bool:
    """Whether two robots' nearest points can lie on one convex obstacle."""
    (x, y), (their_x, their_y), (dx, dy) = mine, theirs, to_them
    return (
        beyond_tangent(mine, (dx + their_x, dy + their_y)) > -tolerance
        and beyond_tangent(theirs, (x - dx, y - dy)) > -tolerance
    )


def likeliest_cause(obstacles: list[Vector], point: Vector, tolerance: float) -> Vector | None:
    """The nearest obstacle that may hold the point."""
    return next((each for each in obstacles if beyond_tangent(each, point) > -tolerance), None)
