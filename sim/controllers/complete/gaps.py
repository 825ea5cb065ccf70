"""A gap in the line, and the obstacle that caused it.

Obstacles have no identity. A robot keeps to one as an eye does, by taking on each tick the nearest
point that lies closest to where it saw it last.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from sim.controllers.api import Vector


class Gap(NamedTuple):
    """The open side of a robot on a track, and what the robot knows of its cause."""

    cause: Vector | None  # offset to the obstacle that took or hides the neighbour
    neighbour_ahead: bool  # when it was last seen
    guessed: bool = False  # it did not see the neighbour go, and blames the likeliest obstacle
    waited: int = 0  # ticks since its side came clear
    taken_before: int = 0  # robots that it knows the cause to have taken, counted up to two

    @property
    def witnessed_cause(self) -> Vector | None:
        return None if self.guessed else self.cause


def is_clear(obstacle: Vector, place: Vector, margin: float) -> bool:
    """Tell whether the obstacle is behind, and the place surely over `margin` outside it."""
    return obstacle[1] < 0 and beyond_tangent(obstacle, place) < -margin


def closest(obstacles: list[Vector], point: Vector) -> int:
    """Return the index of the obstacle whose nearest point lies closest to `point`."""
    if len(obstacles) == 1:
        return 0
    return min(range(len(obstacles)), key=lambda index: math.dist(obstacles[index], point))


def beyond_tangent(obstacle: Vector, point: Vector) -> float:
    """Return how far a point lies past the tangent at an obstacle's nearest point.

    All of a convex obstacle lies past it, so a point with a negative value is certainly outside.
    """
    distance = math.hypot(*obstacle)
    return (obstacle[0] * point[0] + obstacle[1] * point[1]) / distance - distance


def may_be_same(mine: Vector, theirs: Vector, to_them: Vector, tolerance: float) -> bool:
    """Tell whether two robots' nearest points can lie on one convex obstacle."""
    (x, y), (their_x, their_y), (dx, dy) = mine, theirs, to_them
    return (
        beyond_tangent(mine, (dx + their_x, dy + their_y)) > -tolerance
        and beyond_tangent(theirs, (x - dx, y - dy)) > -tolerance
    )


def likeliest_cause(obstacles: list[Vector], point: Vector, tolerance: float) -> Vector | None:
    """Return the nearest obstacle that may hold the point."""
    return next((each for each in obstacles if beyond_tangent(each, point) > -tolerance), None)
