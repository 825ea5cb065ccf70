"""The driving of steps that touch nothing. Offsets are from the robot, in cells."""

from __future__ import annotations

import cmath
import math

import numpy as np

from sim.controllers.mapper.layout import Layout, Points

# In radii.
OFF_WALL = 1.08  # the nearest that its centre comes to a wall
OFF_ROBOT = 2.2  # and to another robot's
PASSING_ROOM = 2.6  # between two robots that pass each other without slowing much

EXACT = 1e-4  # cells within which a step counts as having gone as it was meant to
MOST_DRIFT = 0.75  # share of a step by which motors can err, even at their top speed

WORTHWHILE = 0.5  # share of a step below which going round beats squeezing past
# To the right first, so that two robots that meet head on pass each other.
SWERVES = [cmath.rect(1, math.radians(a)) for a in (0, -25, 25, -50, 50, -75, -100, 75, 100)]


class Surroundings:
    """The walls and robots that could be in a robot's way on this tick."""

    def __init__(self, layout: Layout, walls: Points, robots: list[complex], doubt: float) -> None:
        """Take offsets to both. `doubt` is how much nearer than they seem the walls may be."""
        self._layout, self._walls = layout, walls
        radius = layout.radius
        self._off_wall = off_wall = OFF_WALL * radius + doubt
        # For each thing, the direction to it and how far a step may go in that direction. Another
        # robot may come as far toward this one, so each has half of the gap.
        near = walls[abs(walls) < off_wall + layout.stride].tolist()
        self._limits = [(at / abs(at), abs(at) - off_wall) for at in near if at]
        self._limits += [(at / abs(at), (abs(at) - OFF_ROBOT * radius) / 2) for at in robots if at]

    def has_room(self, offset: complex) -> bool:
        """Tell whether the robot can go straight to an offset without a wall stopping it."""
        ahead = np.clip((self._walls / offset).real, 0, 1) * offset
        return bool((abs(self._walls - ahead)[ahead != 0] >= self._off_wall).all())

    def free_share(self, step: complex) -> float:
        """Return the share of a step, from 0 to 1, that is safe to take."""
        share = 1.0
        for direction, room in self._limits:
            if (toward := (step / direction).real) > 1e-9:
                share = min(share, room / toward)
        return max(share, 0.0)

    def toward(self, offset: complex) -> complex:
        """Return a safe step toward an offset, turned aside as little as gets it past."""
        step = offset * min(1, self._layout.stride / abs(offset)) if offset else 0j
        for swerve in SWERVES:
            if (share := self.free_share(step * swerve)) >= WORTHWHILE:
                return step * swerve * share
        return step * self.free_share(step)


class Motors:
    """Learns the robot's drift from where GPS says that a step took it, and steers against it.

    The drift is fixed, so once it is known, a step that ends elsewhere can only be a slide.
    """

    def __init__(self, top_stride: float) -> None:
        self._top_stride = top_stride
        self._drift = self._command = 0j
        self._knows_drift = False

    def had_hold(self, moved: complex) -> bool:
        """Tell whether the motors explain how the robot has moved, and learn from it if so."""
        command, size = self._command, abs(self._command)
        error = abs(moved - command - self._drift * size)
        if error > EXACT and (self._knows_drift or abs(moved - command) > MOST_DRIFT * size):
            return False
        if size > 0.1:  # rounding would swamp a smaller step's error
            self._drift = (moved - command) / size
            # A step that the top speed has cut short can come out right with a wrong drift.
            self._knows_drift |= error < EXACT / 100 and abs(moved) < self._top_stride - EXACT
        return True

    def command(self, step: complex) -> complex:
        """Return what to ask of the motors, so that with the drift they make this step."""
        along, slack = (step * self._drift.conjugate()).real, 1 - abs(self._drift) ** 2
        length = (math.sqrt(along**2 + slack * abs(step) ** 2) - along) / slack if slack > 0 else 0
        self._command = step - self._drift * length
        return self._command
