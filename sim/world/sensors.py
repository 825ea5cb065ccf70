"""The proximity sensor, the radio and GPS: from what is true to what each robot observes."""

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
from sim.level.model import Level
from sim.world.rim import Rim
from sim.world.vicinity import Vicinity

Wall = tuple[float, float, float, int]  # distance, dx, dy, and which obstacle


class Sensors:
    def __init__(self, level: Level, shapes: Sequence[pymunk.Shape], gps: Sequence[int]) -> None:
        self._shapes = shapes
        self._rims = [Rim(each) for each in level.obstacles]
        self._gps = gps
        self._sensor = level.sensors.proximity
        self._noise = level.noise.sensing
        self._dice = random.Random(f"sensing {level.seed}")
        self._vicinity = Vicinity(level)
        self._longest_step = 1.05 * level.robots.max_speed * level.dt  # 5% for being pushed
        self._touching = 2 * (level.robots.radius + self._longest_step)
        self._tick = 0
        # The truth about this tick, for the physics and the recording:
        self.walls: dict[int, list[Wall]] = {}  # by robot, nearest first
        self.close_pairs: list[tuple[int, int, float, float]] = []  # two robots and their offset

    def observe(self, positions: NDArray[np.float64], said: Sequence[Any]) -> list[Observation]:
        """Call once a tick, with what each robot said on the last."""
        self._tick += 1
        self._vicinity.update(positions)
        points: list[list[float]] = positions.tolist()
        seen = [Observation([], [], None) for _ in points]
        self._find_walls(points)
        for robot, walls in self.walls.items():
            seen[robot].obstacles = self._obstacles_in_sight(points[robot], walls)
        self._add_robots(positions, points, said, seen)
        for robot in self._gps:
            seen[robot].gps = (points[robot][0], points[robot][1])
        if self._noise:
            for observation in seen:
                self._blur(observation)
        return seen

    def _find_walls(self, points: list[list[float]]) -> None:
        self.walls = {}
        reach, tick = self._sensor.max, self._tick
        for each in self._vicinity.encounters:
            if each.out_of_range_until > tick:
                continue
            x, y = points[each.robot]
            distance, dx, dy, each.edge = self._rims[each.obstacle].nearest(x, y, each.edge)
            if distance > reach:
                each.out_of_range_until = tick + (distance - reach) / self._longest_step
            elif each.robot in self.walls:
                insort(self.walls[each.robot], (distance, dx, dy, each.obstacle))
            else:
                self.walls[each.robot] = [(distance, dx, dy, each.obstacle)]

    def _obstacles_in_sight(self, point: list[float], walls: list[Wall]) -> list[Vector]:
        offsets = []
        for rank, (distance, dx, dy, _) in enumerate(walls):
            if rank and self._hidden(point, dx, dy, walls[:rank]):
                continue
            if distance <= self._sensor.sure or self._glimpsed(distance):
                offsets.append((dx, dy))
        return offsets

    def _add_robots(
        self,
        positions: NDArray[np.float64],
        points: list[list[float]],
        said: Sequence[Any],
        seen: list[Observation],
    ) -> None:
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
        x, y = start
        for distance, wall_x, wall_y, obstacle in walls:
            # A convex obstacle lies wholly beyond the tangent at its nearest point.
            reaches_tangent = dx * wall_x + dy * wall_y >= distance * distance
            if reaches_tangent and self._shapes[obstacle].segment_query((x, y), (x + dx, y + dy)):
                return True
        return False

    def _glimpsed(self, distance: float) -> bool:
        return self._dice.random() < self._sensor.confidence(distance)

    def _blur(self, observation: Observation) -> None:
        gauss, noise = self._dice.gauss, self._noise
        observation.obstacles = [
            (gauss(x, noise), gauss(y, noise)) for x, y in observation.obstacles
        ]
        observation.obstacles.sort(key=lambda offset: math.hypot(*offset))
        for other in observation.robots:
            other.dx, other.dy = gauss(other.dx, noise), gauss(other.dy, noise)
