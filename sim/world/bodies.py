"""The robots' bodies and the obstacles, in a pymunk space."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
import pymunk
from numpy.typing import NDArray
from pymunk import batch

from sim.level.model import Level
from sim.level.start import start_places
from sim.world.rim import Part

SLOP = 0.005  # radii of overlap that the solver leaves alone
SUBSTEP = 0.03  # radii that a body may travel between two looks for contact
INSTANT = 1e-6  # share of a substep in which the solver takes the push out of the velocities


class Bodies:
    def __init__(self, level: Level, parts: Sequence[Part]) -> None:
        robots = level.robots
        self._dt = level.dt
        self._substeps = math.ceil(robots.max_speed * level.dt / (SUBSTEP * robots.radius))
        self._space = pymunk.Space()
        self._space.solver_mode = pymunk.SolverMode.BASELINE  # the same bits on every processor
        self._space.collision_slop = SLOP * robots.radius
        self._space.on_collision(begin=self._note_contact, post_solve=self._note_touching)
        self._numbers: dict[int, int] = {}  # by body id
        self._contacts: list[tuple[int, int | None]] = []

        self.shapes = [_shape(part, self._space.static_body) for part in parts]
        self._owners = {shape: part.owner for shape, part in zip(self.shapes, parts, strict=True)}
        self._touching: set[frozenset[object]] = set()  # on this tick
        self._touched: set[frozenset[object]] = set()  # on the last
        self._space.add(*self.shapes)
        self._discs: list[pymunk.Circle] = []
        for number, start in enumerate(start_places(level)):
            body = pymunk.Body(1, math.inf)  # a kinematic body would pass through obstacles
            body.position = start
            self._discs.append(pymunk.Circle(body, robots.radius))
            self._space.add(body, self._discs[-1])
            self._numbers[body.id] = number

        # A batch's rows come in the space's own order, with the static body among them.
        self._read, self._write = batch.Buffer(), batch.Buffer()
        batch.get_space_bodies(self._space, batch.BodyFields.BODY_ID, self._read)
        ids = list(memoryview(self._read.int_buf()).cast("P"))
        row_of = {body_id: row for row, body_id in enumerate(ids)}
        rows = np.array([row_of[body_id] for body_id in self._numbers])
        self._cells = 2 * rows[:, None] + [0, 1]  # of each robot's x and y
        self._velocities = np.zeros(2 * len(ids))
        self._write.set_float_buf(self._velocities)

    def positions(self) -> NDArray[np.float64]:
        self._read.clear()
        batch.get_space_bodies(self._space, batch.BodyFields.POSITION, self._read)
        positions: NDArray[np.float64] = np.frombuffer(self._read.float_buf()).take(self._cells)
        return positions

    def wreck(self, robot: int) -> pymunk.Shape:
        """Makes its body one that nothing can push."""
        disc = self._discs[robot]
        assert disc.body
        disc.body.body_type = pymunk.Body.KINEMATIC
        return disc

    def drive(self, velocities: Sequence[float], may_touch: bool) -> list[tuple[int, int | None]]:
        """Runs one tick at the given x, y, x, y... velocities.

        Returns the contacts that began: a robot, and another or None for an obstacle.
        """
        self._velocities.put(self._cells, velocities)
        self._touching, self._touched = set(), self._touching
        if may_touch:
            self._creep()
        else:
            batch.set_space_bodies(self._space, batch.BodyFields.VELOCITY, self._write)
            self._space.step(self._dt)
        contacts, self._contacts = self._contacts, []
        return contacts

    def _creep(self) -> None:
        """Pymunk moves first and looks afterwards, so near a contact it must move very little."""
        substep = self._dt / self._substeps
        for _ in range(self._substeps):
            batch.set_space_bodies(self._space, batch.BodyFields.VELOCITY, self._write)
            self._space.step(substep * INSTANT)
            self._space.step(substep * (1 - INSTANT))

    def _note_contact(self, arbiter: pymunk.Arbiter, _space: pymunk.Space, _data: object) -> None:
        robots = sorted(self._numbers[b.id] for b in arbiter.bodies if b.id in self._numbers)
        if len(robots) > 1:
            self._contacts.append((robots[0], robots[1]))
        elif (pair := self._pair(arbiter)) not in self._touching | self._touched:
            self._touching.add(pair)  # sliding on to the obstacle's next side is no new contact
            self._contacts.append((robots[0], None))

    def _note_touching(self, arbiter: pymunk.Arbiter, _space: pymunk.Space, _data: object) -> None:
        self._touching.add(self._pair(arbiter))

    def _pair(self, arbiter: pymunk.Arbiter) -> frozenset[object]:
        """A robot's disc, and the obstacle of which it touches a part."""
        return frozenset(self._owners.get(shape, shape) for shape in arbiter.shapes)


def _shape(part: Part, ground: pymunk.Body) -> pymunk.Shape:
    if len(part.corners) == 1:
        return pymunk.Circle(ground, part.radius, part.corners[0])
    if len(part.corners) == 2:
        return pymunk.Segment(ground, part.corners[0], part.corners[1], part.radius)
    return pymunk.Poly(ground, part.corners)
