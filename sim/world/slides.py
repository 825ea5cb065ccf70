"""Which robots are sliding after a shove, and how they slow down."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import pymunk

from sim.level.model import Level, Point

BOUNCE = 0.7  # share of its speed into a wall that a robot gets back; squared between two robots


class Bump(NamedTuple):
    """A touch that began in a slide. It is shown and heard, but is not counted as a contact."""

    robot: int  # one that slides
    other: int | None  # a robot or a wreck; None for an obstacle or the fence
    place: Point


class Slides:
    """The robots whose motors have no hold. Pymunk moves them, and this only slows them evenly.

    A knocked robot comes to rest with the one that knocked it, so no slide outlasts its shove.
    """

    def __init__(self, level: Level, discs: Sequence[pymunk.Circle]) -> None:
        self._discs, self._dt = discs, level.dt
        self._ticks = level.tick_at(level.slide_seconds)
        self.ticks_left: dict[int, int] = {}  # by robot, from the start of this tick
        # Each one's velocity over its ticks left, which is constant until it hits something.
        self._rates: dict[int, pymunk.Vec2d] = {}

    def shove(self, robot: int, by: Point) -> None:
        self._loosen(robot, self._ticks)
        self._rates[robot] = pymunk.Vec2d(*by) * (2 / (self._ticks**2 * self._dt))

    def knock(self, one: int, other: int) -> None:
        """Make both of two robots that touch slide, if either does."""
        if ticks := max(self.ticks_left.get(one, 0), self.ticks_left.get(other, 0)):
            self._loosen(one, ticks)
            self._loosen(other, ticks)

    def stop(self, robot: int) -> None:
        self.ticks_left.pop(robot, None)
        self._rates.pop(robot, None)
        self._discs[robot].elasticity = 0

    def top_speed(self) -> float:
        return max(math.hypot(*rate) * self.ticks_left[n] for n, rate in self._rates.items())

    def write_velocities(self, share: float) -> None:
        """Give each sliding body its velocity at a share of the way through the tick."""
        for robot, rate in self._rates.items():
            self._body(robot).velocity = rate * (self.ticks_left[robot] - share)

    def read_velocities(self, share: float) -> None:
        """Take over the velocities that pymunk's solver has left, with their bounces and knocks."""
        for robot, ticks in self.ticks_left.items():
            self._rates[robot] = self._body(robot).velocity / (ticks - share)

    def end_tick(self) -> None:
        for robot in list(self.ticks_left):
            self.ticks_left[robot] -= 1
            if not self.ticks_left[robot]:
                self.stop(robot)

    def _loosen(self, robot: int, ticks: int) -> None:
        if robot in self._rates:  # its speed is kept, and spread over the longer time
            self._rates[robot] *= self.ticks_left[robot] / ticks
        self.ticks_left[robot] = ticks
        self._discs[robot].elasticity = BOUNCE

    def _body(self, robot: int) -> pymunk.Body:
        body = self._discs[robot].body
        assert body
        return body
