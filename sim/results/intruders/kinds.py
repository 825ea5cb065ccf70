"""The kinds of intruder, and how each chooses its way."""

from __future__ import annotations

import math
import random

import numpy as np
import shapely

from sim.level.model import Level
from sim.level.shapes import outline
from sim.results.intruders.ground import Array, Walkable, rays

STRAIGHT = 6  # spacings over which a wanderer's heading drifts by about a radian
SIGHT = 4  # target ranges, unless the level says
HEADINGS = np.arange(24) * math.tau / 24  # that one in flight chooses from
LOOKS = np.array([0.08, 0.2, 0.4, 0.7, 1.0])  # shares of its sight at which it judges each
RESOLVE = 0.03  # target ranges that keeping its heading is worth, so that it does not dither


class Wanderer:
    """An intruder that strolls in slow curves, and turns away from what it bumps into."""

    def __init__(self, level: Level, index: int, ground: Walkable) -> None:
        given = level.intruders[index]
        self.place = ground.nearest(given.at)
        self._level, self._ground = level, ground
        self._stride = level.dt * (level.robots.speed if given.speed is None else given.speed)
        self._dice = random.Random(f"intruder {level.seed} {index}")
        self._heading = self._dice.uniform(0, math.tau)

    def move(self, robots: Array, robot_steps: Array) -> None:
        """Move for one tick, given where the robots stand and how they last moved."""
        drift = math.sqrt(self._stride / (STRAIGHT * self._level.robots.spacing))
        self._heading += self._dice.gauss(0, drift)
        if self._walk() < 0.9 * self._stride:
            self._heading += self._dice.uniform(0.25, 0.75) * math.tau

    def _walk(self) -> float:
        """Take one stride along the heading, and return how far it got."""
        before, stride = self.place, self._stride
        move = (stride * math.cos(self._heading), stride * math.sin(self._heading))
        self.place = self._ground.step(before, move)
        return math.dist(before, self.place)


class Fugitive(Wanderer):
    """An intruder that wanders until it sees robots, and then keeps as far from them as it can."""

    def __init__(self, level: Level, index: int, ground: Walkable) -> None:
        super().__init__(level, index, ground)
        sight = level.intruders[index].sight
        self._sight = SIGHT * level.sensors.target.sure if sight is None else sight
        self._solids = shapely.STRtree([outline(each) for each in level.obstacles])

    def move(self, robots: Array, robot_steps: Array) -> None:
        seen = np.flatnonzero(np.hypot(*(robots - self.place).T) < self._sight)
        if seen.size:
            hidden, _ = self._solids.query(rays(self.place, robots[seen]), "intersects")
            seen = np.delete(seen, hidden)
        if seen.size and self._stride:
            self._heading = self._safest(robots[seen], robot_steps[seen])
            self._walk()
        else:
            super().move(robots, robot_steps)

    def _safest(self, robots: Array, robot_steps: Array) -> float:
        """Choose the heading with most room, if robots keep going and obstacles block the way."""
        directions = np.column_stack((np.cos(HEADINGS), np.sin(HEADINGS)))[:, None]
        looks = LOOKS * self._sight
        is_open = self._ground.open_ways(self.place, self.place + directions * looks[:, None])
        reached = np.maximum.accumulate(is_open * looks, axis=1)  # heading, look
        places = self.place + directions * reached[..., None]
        expected = robots + robot_steps * (looks / self._stride)[:, None, None]  # look, robot
        room = np.linalg.norm(places[:, :, None] - expected, axis=-1).min(axis=2)
        resolve = RESOLVE * self._level.reach * np.cos(HEADINGS - self._heading)
        return float(HEADINGS[(room.min(axis=1) + 0.2 * room.mean(axis=1) + resolve).argmax()])


KINDS = {"wander": Wanderer, "flee": Fugitive}
