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
    """A target within the level's reach of a path is found, as ground is, between ticks too.

    In the fading band beyond, a robot has one chance each time it passes, drawn at its closest
    approach: a draw on every tick would make the odds depend on the time step.
    """

    def __init__(self, level: Level) -> None:
        self._level = level
        self._range = max(level.reach, level.sensors.target.max)
        self._targets = np.array(level.targets, float).reshape(-1, 2)
        self._tree = shapely.STRtree([shapely.Point(target) for target in level.targets])
        self._tick = 0
        self._passes: dict[tuple[int, int], tuple[float, float]] = {}  # least distance, and when
        self.found_at = np.full(len(self._targets), math.inf)  # seconds

    def catch_up(self, positions: NDArray[np.float64], ended: bool) -> None:
        """Takes the whole run so far; the result does not depend on how often it is called."""
        while len(self._targets) and self._tick < len(positions) - 1:
            paths = positions[self._tick : self._tick + BATCH + 1]
            low, high = paths.min(axis=0) - self._range, paths.max(axis=0) + self._range
            near = self._tree.query(shapely.box(low[:, 0], low[:, 1], high[:, 0], high[:, 1]))
            for robot, target in near.T.tolist():
                if self.found_at[target] > self._tick * self._level.dt or self._passes:
                    self._follow(paths[:, robot] - self._targets[target], robot, target)
            self._tick += len(paths) - 1
        if ended:
            for robot, target in list(self._passes):
                self._end_pass(robot, target)

    def _follow(self, path: NDArray[np.float64], robot: int, target: int) -> None:
        """`path` is measured from the target."""
        starts, steps = path[:-1], np.diff(path, axis=0)
        squares = np.maximum((steps**2).sum(axis=1), 1e-24)
        closest = -(starts * steps).sum(axis=1) / squares  # in steps, along the endless line
        shares = closest.clip(0, 1)
        distances = np.hypot(*(starts + shares[:, None] * steps).T)
        reach = self._level.reach
        for i in np.flatnonzero(distances <= reach)[:1]:
            beside = ((starts[i] + closest[i] * steps[i]) ** 2).sum()
            entry = closest[i] - math.sqrt(max(0.0, reach**2 - beside) / squares[i])
            self._find(target, self._tick + i + min(1.0, max(0.0, entry)))
        if self._range > reach:
            leaves = np.hypot(*path[1:].T) >= self._range
            for i in np.flatnonzero(distances < self._range):
                approach = (float(distances[i]), float(self._tick + i + shares[i]))
                self._passes[robot, target] = min(
                    approach, self._passes.get((robot, target), approach)
                )
                if leaves[i]:
                    self._end_pass(robot, target)

    def _end_pass(self, robot: int, target: int) -> None:
        distance, tick = self._passes.pop((robot, target))
        dice = random.Random(f"target {self._level.seed} {target} {robot} {int(tick)}")
        if dice.random() < self._level.sensors.target.confidence(distance):
            self._find(target, tick)

    def _find(self, target: int, tick: float) -> None:
        self.found_at[target] = min(self.found_at[target], tick * self._level.dt)
