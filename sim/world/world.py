"""The world as the tick uses it: robots sense, and then they move."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence
from typing import Any

from sim.controllers.api import Observation, Vector
from sim.controllers.equipment import Equipment
from sim.level.model import Level, Point
from sim.world.bodies import Bodies, Motion
from sim.world.ground import Square, Squares
from sim.world.rim import solid_parts
from sim.world.sensors import Sensors


class World:
    """The true state of a run's bodies and ground, with the sensors that read it."""

    def __init__(self, level: Level, equipment: Equipment) -> None:
        self._level = level
        parts = solid_parts(level)
        self._bodies = Bodies(level, parts)
        self._squares = Squares(level)
        self._sensors = Sensors(level, equipment, parts, self._bodies.shapes, self._squares)
        dice = random.Random(f"drift {level.seed}")
        bearings = [dice.uniform(0, math.tau) for _ in range(level.robots.count)]
        self._drift = level.noise.drift
        self._drifts = [(self._drift * math.cos(b), self._drift * math.sin(b)) for b in bearings]
        self.positions = self._bodies.positions()

    def wreck(self, robot: int) -> None:
        """Break a robot down, before a `sense`. `move` must give it no velocity from then on."""
        x, y = self.positions[robot].tolist()
        self._sensors.add_wreck(robot, (x, y), self._bodies.wreck(robot))

    def shove(self, robot: int, by: Point) -> None:
        """Start a robot sliding on the next `move`. The robot is not told."""
        self._bodies.shove(robot, by)

    def sense(self, said: Sequence[Any]) -> list[Observation]:
        """Return each robot's observation, given what each said on the last tick."""
        return self._sensors.observe(self.positions, said)

    def mark(self, robots: Sequence[int]) -> dict[int, Square]:
        """Mark the square under each of these robots, from the next `sense` on, and return them."""
        marked = {robot: self._squares.under(*self.positions[robot].tolist()) for robot in robots}
        self._squares.mark(marked.values())
        return marked

    def nearest_obstacles(self) -> list[float]:
        """Return the true x, y, x, y... offsets at the last `sense`, with NaN for none."""
        offsets = [math.nan] * (2 * len(self.positions))
        for robot, walls in self._sensors.walls.items():
            _, offsets[2 * robot], offsets[2 * robot + 1], _ = walls[0]
        return offsets

    def move(self, wanted: Sequence[Vector]) -> Motion:
        """Move every body on by one tick. Call it after a `sense`."""
        velocities = self._what_the_motors_do(wanted)
        motion = self._bodies.drive(velocities, self._may_touch(velocities))
        self.positions = self._bodies.positions()
        if motion.slid:
            self._sensors.expect_jumps()
        return motion

    def _what_the_motors_do(self, wanted: Sequence[Vector]) -> list[float]:
        """Return the x, y, x, y... velocities, with drift added and the top speed kept."""
        limit = self._level.robots.max_speed
        velocities: list[float] = []
        for robot, (vx, vy) in enumerate(wanted):
            speed = math.hypot(vx, vy)
            if self._drift:
                error_x, error_y = self._drifts[robot]
                vx, vy = vx + error_x * speed, vy + error_y * speed
                speed = math.hypot(vx, vy)
            if speed > limit:
                vx, vy = vx / speed * limit, vy / speed * limit
            velocities += (vx, vy)
        return velocities

    def _may_touch(self, velocities: list[float]) -> bool:
        """Tell whether any body would cross the tangent of a solid part or of another body."""
        radius, dt = self._level.robots.radius, self._level.dt
        for robot, walls in self._sensors.walls.items():
            vx, vy = velocities[2 * robot], velocities[2 * robot + 1]
            for distance, dx, dy, _ in walls:
                if distance <= radius or (vx * dx + vy * dy) * dt >= (distance - radius) * distance:
                    return True
        for a, b, dx, dy in self._sensors.close_pairs:
            vx = velocities[2 * a] - velocities[2 * b]
            vy = velocities[2 * a + 1] - velocities[2 * b + 1]
            distance = math.hypot(dx, dy)
            gap = distance - 2 * radius
            if gap <= 0 or (vx * dx + vy * dy) * dt >= gap * distance:
                return True
        return False
