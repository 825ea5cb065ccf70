"""Turns what is true into what each robot observes, with the equipment that it carries."""

from __future__ import annotations

import math
import random
from bisect import insort
from collections.abc import Sequence
from typing import Any

import numpy as np
import pymunk
from numpy.typing import NDArray

from sim.controllers.api import Observation, Sighting, Vector
from sim.controllers.equipment import Equipment
from sim.level.model import Circle, Level, Point
from sim.world.ground import Squares
from sim.world.rim import Part, Rim
from sim.world.scanner import Scanner
from sim.world.vicinity import Vicinity

Wall = tuple[float, float, float, int]  # distance, dx, dy, and which solid part

NO_HITS = np.empty((0, 2))
SHORT = 1 - 1e-9  # of the way to a point, so that another part that ends there does not hide it


class Sensors:
    """The sensors and radios of a whole team."""

    def __init__(
        self,
        level: Level,
        equipment: Equipment,
        parts: Sequence[Part],
        shapes: Sequence[pymunk.Shape],
        squares: Squares,
    ) -> None:
        self._level, self._equipment, self._squares = level, equipment, squares
        self._parts, self._shapes = list(parts), list(shapes)
        self._wrecks: list[int] = []
        self._gps = equipment.gps_carriers(level.robots.count)
        self._scanner = Scanner(level, equipment.scanner, parts) if equipment.scanner else None
        self._sensor = level.sensors.proximity
        self._noise = level.noise.sensing
        self._dice = random.Random(f"sensing {level.seed}")
        self._vicinity = Vicinity(level, parts, self._wrecks)
        self._longest_step = 1.05 * level.robots.max_speed * level.dt  # 5% for being pushed
        self._touching = 2 * (level.robots.radius + self._longest_step)
        self._tick = 0
        # The truth about this tick, for the physics and the recording:
        self.walls: dict[int, list[Wall]] = {}  # by robot, nearest first
        self.close_pairs: list[tuple[int, int, float, float]] = []  # two robots and their offset

    def add_wreck(self, robot: int, place: Point, shape: pymunk.Shape) -> None:
        """Have a robot sense nothing from now on, and the others take it for one more obstacle."""
        self._wrecks.append(robot)
        self._parts.append(Rim(Circle(place, self._level.robots.radius)))
        self._shapes.append(shape)
        self._vicinity = Vicinity(self._level, self._parts, self._wrecks)
        if self._scanner:
            self._scanner.add(self._parts[-1:])

    def expect_jumps(self) -> None:
        """Drop what is kept between ticks, as a slide is faster than any robot drives."""
        self._vicinity.expire()

    def observe(self, positions: NDArray[np.float64], said: Sequence[Any]) -> list[Observation]:
        """Return each robot's observation. Call it once a tick, with what each said on the last."""
        self._tick += 1
        self._vicinity.update(positions)
        points: list[list[float]] = positions.tolist()
        seen = [Observation([], [], None) for _ in points]
        self._find_walls(points)
        for robot, walls in self.walls.items():
            seen[robot].obstacles = self._obstacles_in_sight(points[robot], walls)
        radio = self._equipment.radio
        self._add_robots(positions, points, [None] * len(said) if radio == "none" else said, seen)
        if radio == "field":
            heard = tuple(said)
            for observation in seen:
                observation.radio = heard
        if self._scanner:
            near = {robot: [wall[3] for wall in walls] for robot, walls in self.walls.items()}
            scans = self._scanner.scan(positions, near)
            for robot, observation in enumerate(seen):
                observation.scan = scans.get(robot, NO_HITS)
        for robot in self._gps:
            seen[robot].gps = (points[robot][0], points[robot][1])
        if self._equipment.marks:
            for observation, point in zip(seen, points, strict=True):
                observation.ground = self._squares.read(*point)
        if self._noise:
            for observation in seen:
                self._blur(observation)
        return seen

    def _find_walls(self, points: list[list[float]]) -> None:
        """Fill `walls` with the nearest point of each solid part in each robot's range."""
        self.walls = {}
        reach, tick = self._sensor.max, self._tick
        for each in self._vicinity.encounters:
            if each.out_of_range_until > tick:
                continue
            x, y = points[each.robot]
            distance, dx, dy, each.edge = self._parts[each.part].nearest(x, y, each.edge)
            if distance > reach:
                each.out_of_range_until = tick + (distance - reach) / self._longest_step
            elif each.robot in self.walls:
                insort(self.walls[each.robot], (distance, dx, dy, each.part))
            else:
                self.walls[each.robot] = [(distance, dx, dy, each.part)]

    def _obstacles_in_sight(self, point: list[float], walls: list[Wall]) -> list[Vector]:
        offsets = []
        for rank, (distance, dx, dy, part) in enumerate(walls):
            if not self._parts[part].stands_out(*point):
                continue
            if rank and self._hidden(point, dx * SHORT, dy * SHORT, walls[:rank]):
                continue
            if distance <= self._sensor.sure or self._glimpsed(distance):
                offsets.append((dx, dy))
        return offsets[:1] if self._equipment.obstacles == "nearest" else offsets

    def _add_robots(
        self,
        positions: NDArray[np.float64],
        points: list[list[float]],
        said: Sequence[Any],
        seen: list[Observation],
    ) -> None:
        """Add to each observation the robots that are in range and in line of sight."""
        pairs = self._vicinity.pairs
        ends = positions.view(np.complex128).ravel()[pairs]  # complex numbers: fewer numpy calls
        offsets = ends[1] - ends[0]
        distances = np.abs(offsets)
        near = (distances <= self._sensor.max).nonzero()[0]
        firsts, seconds = pairs.take(near, axis=1).tolist()
        walls, sure, touching = self.walls, self._sensor.sure, self._touching
        self.close_pairs = []
        for a, b, offset, distance in zip(
            firsts, seconds, offsets[near].tolist(), distances[near].tolist(), strict=True
        ):
            dx, dy = offset.real, offset.imag
            if distance < touching:
                self.close_pairs.append((a, b, dx, dy))
            # An obstacle can lie between the two only if their distances to obstacles allow it.
            if (
                a in walls
                and b in walls
                and walls[a][0][0] + walls[b][0][0] <= distance
                and self._hidden(points[a], dx, dy, walls[a])
            ):
                continue
            if distance <= sure or self._glimpsed(distance):
                seen[a].robots.append(Sighting(dx, dy, said[b]))
                seen[b].robots.append(Sighting(-dx, -dy, said[a]))

    def _hidden(self, start: list[float], dx: float, dy: float, walls: list[Wall]) -> bool:
        """Tell whether one of `walls` cuts the line of sight from `start` along an offset."""
        x, y = start
        for distance, wall_x, wall_y, part in walls:
            # A convex part lies wholly beyond the tangent at its nearest point.
            if dx * wall_x + dy * wall_y >= distance * distance:
                hides = self._parts[part].hides(x, y, dx, dy)
                if hides is None:
                    hides = bool(self._shapes[part].segment_query((x, y), (x + dx, y + dy)))
                if hides:
                    return True
        return False

    def _glimpsed(self, distance: float) -> bool:
        """Draw whether something beyond the sure range is sensed on this tick."""
        return self._dice.random() < self._sensor.confidence(distance)

    def _blur(self, observation: Observation) -> None:
        """Add sensing noise to every offset in an observation."""
        gauss, noise = self._dice.gauss, self._noise
        observation.obstacles = [
            (gauss(x, noise), gauss(y, noise)) for x, y in observation.obstacles
        ]
        observation.obstacles.sort(key=lambda offset: math.hypot(*offset))
        for other in observation.robots:
            other.dx, other.dy = gauss(other.dx, noise), gauss(other.dy, noise)
        if ground := observation.ground:
            ground.middle = gauss(ground.middle[0], noise), gauss(ground.middle[1], noise)
