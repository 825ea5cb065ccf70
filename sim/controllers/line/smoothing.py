"""A Kalman filter on each offset in sight, for a robot whose sensor is noisy.

An offset is expected to have changed by the step that the robot asked for on the last tick and, to
another robot, by the step that that one says it asked for. Nothing out of sight is remembered.
Offsets are complex numbers here, along the compass's axes.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from sim.controllers.api import Observation, Sighting, Vector

SLIP = 0.1  # strides by which a tick's expected change is taken to be wrong, as by drift
SETTLING = 2  # spacings of straight driving that a trim starts from, so that it cannot swing
GATE = 4.5  # standard deviations from the expected point beyond which an obstacle is another one


class Neighbour(NamedTuple):
    """The estimate of the offset to another robot."""

    offset: complex
    variance: float  # m², of each part


class Wall(NamedTuple):
    """The estimate of an obstacle's nearest point.

    How that slides depends on a shape that the robot cannot see, so the bearing is smoothed only
    while the robot stands still or heads straight for it.
    """

    distance: float
    bearing: complex  # of length 1
    variance: float  # m², of the distance
    variance_across: float

    @property
    def offset(self) -> complex:
        return self.distance * self.bearing


class Smoother:
    """One robot's estimates of all that it has in sight."""

    def __init__(self, noise: float, stride: float) -> None:
        self._noise, self._slip = noise**2, (SLIP * stride) ** 2  # variances
        self._walls: list[Wall] = []
        self._robots: dict[int, Neighbour] = {}

    def smoothed(self, seen: Observation, own_step: Vector) -> Observation:
        """Take in a tick's readings, and return them with the estimates in their place."""
        step = complex(*own_step)
        walls = [self._wall(complex(*offset), step) for offset in seen.obstacles]
        self._walls = sorted(walls, key=lambda wall: wall.distance)
        self._robots = {other.message.number: self._robot(other, step) for other in seen.robots}
        robots = [
            Sighting(*_parts(self._robots[other.message.number].offset), other.message)
            for other in seen.robots
        ]
        return Observation([_parts(wall.offset) for wall in self._walls], robots, seen.gps)

    def _robot(self, other: Sighting, step: complex) -> Neighbour:
        """Update the estimate of the offset to another robot."""
        measured, before = complex(other.dx, other.dy), self._robots.get(other.message.number)
        if before is None:
            return Neighbour(measured, self._noise)
        expected = before.offset + complex(*other.message.step) - step
        gain = self._gain(before.variance)
        return Neighbour(expected + gain * (measured - expected), gain * self._noise)

    def _wall(self, measured: complex, step: complex) -> Wall:
        """Update the estimate of the obstacle that a reading belongs to, or start a new one."""
        before = min(self._walls, key=lambda wall: abs(wall.offset - measured), default=None)
        reach = abs(step) + GATE * math.sqrt(2 * self._noise)
        if before is None or abs(before.offset - measured) > reach:
            return Wall(abs(measured), measured / abs(measured), self._noise, self._noise)
        sideways = (step / before.bearing).imag
        gain_across = self._gain(before.variance_across + sideways**2)
        bearing = before.bearing + gain_across * (measured / abs(measured) - before.bearing)
        bearing /= abs(bearing)
        nearer = (step / before.bearing + step / bearing).real / 2
        # A step along a face closes in on it by as much as the bearing is wrong.
        lean = before.variance_across / max(before.distance**2, self._noise)  # radians²
        expected, gain = before.distance - nearer, self._gain(before.variance + lean * sideways**2)
        distance = abs(expected + gain * (abs(measured) - expected))
        return Wall(distance, bearing, gain * self._noise, gain_across * self._noise)

    def _gain(self, variance: float) -> float:
        """Return the weight of a new reading, against an estimate of this variance a tick ago."""
        return (variance + self._slip) / (variance + self._slip + self._noise)


class Trim:
    """The steering that has cancelled a robot's drift so far, and so will where it has no guide."""

    def __init__(self, spacing: float) -> None:
        self.slant = 0.0  # metres east for each metre swept
        self._swept = SETTLING * spacing

    def learn(self, east: float, ahead: float) -> None:
        """Average in one step that the robot has asked for on its track."""
        self._swept += ahead
        self.slant += (east - self.slant * ahead) / self._swept


def _parts(offset: complex) -> Vector:
    return offset.real, offset.imag
