"""When each target is found, worked out from the robots' paths."""

from __future__ import annotations

import math
import random

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.level.model import Level

BATCH = 64  # ticks looked at together


class TargetWatch:
    """Works out when each target is found, which is once it is in reach of any robot's path.

    As with ground, that may be between two ticks. In the fading band beyond, a robot has one draw
    each time it passes, and senses the target once its confidence beats that: a draw on every tick
    would make the odds depend on the time step.
    """

    def __init__(self, level: Level) -> None:
        self._level = level
        self._range = max(level.reach, level.sensors.target.max)
        self._targets = np.array(level.targets, float).reshape(-1, 2)
        self._tree = shapely.STRtree([shapely.Point(target) for target in level.targets])
        self._tick = 0
        self._passes: dict[tuple[int, int], float] = {}  # the draw, by robot and target
        self.found_at = np.full(len(self._targets), math.inf)  # seconds

    def catch_up(self, positions: NDArray[np.float64]) -> None:
        """Update `found_at` from the whole run so far. How often it is called changes nothing."""
        while len(self._targets) and self._tick < len(positions) - 1:
            paths = positions[self._tick : self._tick + BATCH + 1]
            for robot, target in self._near(paths):
                if self.found_at[target] > self._tick * self._level.dt:
                    tick = self._first_sensed(paths[:, robot], robot, target)
                    self.found_at[target] = min(self.found_at[target], tick * self._level.dt)
            self._tick += len(paths) - 1

    def sensing(self, before: NDArray[np.float64], now: NDArray[np.float64]) -> set[int]:
        """Return the robots that sense a target on this step. Call it each tick, or `catch_up`."""
        paths = np.array([before, now])
        robots = {
            robot
            for robot, target in self._near(paths)
            if self._first_sensed(paths[:, robot], robot, target) < math.inf
        }
        self._tick += 1
        return robots

    def _near(self, paths: NDArray[np.float64]) -> list[list[int]]:
        """Return each pair of a robot and a target that may have been in its range."""
        low, high = paths.min(axis=0) - self._range, paths.max(axis=0) + self._range
        near = self._tree.query(shapely.box(low[:, 0], low[:, 1], high[:, 0], high[:, 1]))
        return list(near.T.tolist())

    def _first_sensed(self, places: NDArray[np.float64], robot: int, target: int) -> float:
        """Return the tick, with its fraction, on which a robot senses a target, or infinity."""
        path = places - self._targets[target]
        starts, steps = path[:-1], np.diff(path, axis=0)
        squares = np.maximum((steps**2).sum(axis=1), 1e-24)
        closest = -(starts * steps).sum(axis=1) / squares  # in steps, along the endless line
        shares = closest.clip(0, 1)
        distances = np.hypot(*(starts + shares[:, None] * steps).T)
        reach, first = self._level.reach, math.inf
        for i in np.flatnonzero(distances <= reach)[:1]:
            beside = ((starts[i] + closest[i] * steps[i]) ** 2).sum()
            entry = closest[i] - math.sqrt(max(0.0, reach**2 - beside) / squares[i])
            first = self._tick + i + min(1.0, max(0.0, entry))
        if self._range > reach:
            leaves = np.hypot(*path[1:].T) >= self._range
            for i in np.flatnonzero(distances < self._range).tolist():
                draw = self._draw(robot, target, self._tick + i)
                if draw < self._level.sensors.target.confidence(distances[i]):
                    first = min(first, self._tick + i + shares[i])
                if leaves[i]:
                    del self._passes[robot, target]
        return first

    def _draw(self, robot: int, target: int, tick: int) -> float:
        """Return the random number that decides this robot's present pass of this target."""
        if (robot, target) not in self._passes:
            dice = random.Random(f"target {self._level.seed} {target} {robot} {tick}")
            self._passes[robot, target] = dice.random()
        return self._passes[robot, target]
