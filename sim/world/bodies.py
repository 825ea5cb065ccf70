"""The robots' bodies and the obstacles, in a pymunk space."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pymunk
from numpy.typing import NDArray
from pymunk import batch

from sim.level.model import Level, Point
from sim.level.start import start_places
from sim.world.rim import Part
from sim.world.slides import Bump, Slides

SLOP = 0.005  # radii of overlap that the solver leaves alone
SUBSTEP = 0.03  # radii that a body may travel between two looks for contact
INSTANT = 1e-6  # share of a substep in which the solver takes the push out of the velocities


class Motion(NamedTuple):
    """What happened to the bodies on one tick, besides moving."""

    contacts: list[tuple[int, int | None]]  # that began: a robot, and another or None for a solid
    slid: list[int]  # the robots that slid
    bumps: list[Bump]


class Bodies:
    """The pymunk space, in which robots are driven, shoved and wrecked."""

    def __init__(self, level: Level, parts: Sequence[Part]) -> None:
        robots = level.robots
        self._dt = level.dt
        self._max_speed, self._radius = robots.max_speed, robots.radius
        self._space = pymunk.Space()
        self._space.solver_mode = pymunk.SolverMode.BASELINE  # the same bits on every processor
        self._space.collision_slop = SLOP * robots.radius
        self._space.on_collision(begin=self._note_contact, post_solve=self._note_touching)
        self._numbers: dict[int, int] = {}  # by body id
        self._wrecks: set[int] = set()
        self._motion = Motion([], [], [])

        self.shapes = [_shape(part, self._space.static_body) for part in parts]
        self._owners = {shape: part.owner for shape, part in zip(self.shapes, parts, strict=True)}
        self._touching: set[frozenset[object]] = set()  # on this tick
        self._touched: set[frozenset[object]] = set()  # on the last
        for shape in self.shapes:
            shape.elasticity = 1  # it is multiplied by a robot's, which is 0 unless it slides
        self._space.add(*self.shapes)
        self._discs: list[pymunk.Circle] = []
        for number, start in enumerate(start_places(level)):
            body = pymunk.Body(1, math.inf)  # a kinematic body would pass through obstacles
            body.position = start
            self._discs.append(pymunk.Circle(body, robots.radius))
            self._space.add(body, self._discs[-1])
            self._numbers[body.id] = number
        self._slides = Slides(level, self._discs)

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
        """Make a robot's body one that nothing can push, and return its shape."""
        self._slides.stop(robot)
        self._wrecks.add(robot)
        disc = self._discs[robot]
        assert disc.body
        disc.body.body_type = pymunk.Body.KINEMATIC
        disc.elasticity = 1
        return disc

    def shove(self, robot: int, by: Point) -> None:
        """Start a robot sliding on the next `drive`. A wreck stays where it is."""
        if robot not in self._wrecks:
            self._slides.shove(robot, by)

    def drive(self, velocities: Sequence[float], may_touch: bool) -> Motion:
        """Run one tick at the given x, y, x, y... velocities, which a sliding robot ignores."""
        self._velocities.put(self._cells, velocities)
        self._touching, self._touched = set(), self._touching
        motion = self._motion = Motion([], [], [])
        if self._slides.ticks_left:
            self._creep(max(self._max_speed, self._slides.top_speed()))
            motion.slid.extend(sorted(self._slides.ticks_left))
            self._slides.end_tick()
        elif may_touch:
            self._creep(self._max_speed)
        else:
            batch.set_space_bodies(self._space, batch.BodyFields.VELOCITY, self._write)
            self._space.step(self._dt)
        return motion

    def _creep(self, top_speed: float) -> None:
        """Run one tick in substeps, as pymunk moves first and looks for contact afterwards."""
        substeps = math.ceil(top_speed * self._dt / (SUBSTEP * self._radius))
        substep = self._dt / substeps
        for done in range(substeps):
            share = (done + 0.5) / substeps
            batch.set_space_bodies(self._space, batch.BodyFields.VELOCITY, self._write)
            self._slides.write_velocities(share)
            self._space.step(substep * INSTANT)
            self._slides.read_velocities(share)  # the long step's are spoilt by cached impulses
            self._space.step(substep * (1 - INSTANT))

    def _note_contact(self, arbiter: pymunk.Arbiter, _space: pymunk.Space, _data: object) -> None:
        robots = self._robots(arbiter)
        if len(robots) == 1:
            if (pair := self._pair(arbiter)) in self._touching | self._touched:
                return  # sliding on to the obstacle's next side is no new contact
            self._touching.add(pair)
        robots.sort(key=lambda robot: robot not in self._slides.ticks_left)
        robot, other = robots[0], robots[1] if robots[1:] else None
        if robot in self._slides.ticks_left:
            x, y = arbiter.contact_point_set.points[0].point_a
            self._motion.bumps.append(Bump(robot, other, (x, y)))
        else:
            self._motion.contacts.append((robot, other))

    def _note_touching(self, arbiter: pymunk.Arbiter, _space: pymunk.Space, _data: object) -> None:
        self._touching.add(self._pair(arbiter))
        if self._slides.ticks_left:
            robots = self._robots(arbiter)
            if len(robots) == 2 and self._wrecks.isdisjoint(robots):
                self._slides.knock(*robots)

    def _robots(self, arbiter: pymunk.Arbiter) -> list[int]:
        return sorted(self._numbers[b.id] for b in arbiter.bodies if b.id in self._numbers)

    def _pair(self, arbiter: pymunk.Arbiter) -> frozenset[object]:
        """Return the two that touch: a robot's disc, and another or a whole obstacle."""
        return frozenset(self._owners.get(shape, shape) for shape in arbiter.shapes)


def _shape(part: Part, ground: pymunk.Body) -> pymunk.Shape:
    if len(part.corners) == 1:
        return pymunk.Circle(ground, part.radius, part.corners[0])
    if len(part.corners) == 2:
        return pymunk.Segment(ground, part.corners[0], part.corners[1], part.radius)
    return pymunk.Poly(ground, part.corners)
