"""The grid that every robot lays over the field's outline, and the lengths that go with it.

On the grid a point is a complex number, in cells. Nodes lie at whole numbers, and lanes run along
the imaginary axis.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from sim.controllers.api import Briefing, Vector

PASSAGE = 5  # radii: a passage this wide is always found
LEAST_LANE = 13  # cells; with fewer, half a diagonal takes too much of a passage and of the range
PASSING = 0.95  # cells from a contour's node within which a robot has done it
ON_LANE = 0.04  # the same for a lane's node: the swaths of two lanes only just overlap
HALF_DIAGONAL = math.sqrt(0.5)

Points = NDArray[np.complex128]


@dataclass(frozen=True)
class Layout:
    """The grid's place and scale, which a whole team shares. Lengths are in cells."""

    outline: tuple[complex, ...]
    fenced: bool
    origin: complex  # in metres
    unit: complex  # one cell across the lanes, in metres
    lane: int  # a swath's width; odd, so that a lane has a middle node
    radius: float
    stride: float  # a tick's drive
    noise: float
    clearance: float  # no node this near a wall is driven over
    headland: float  # ground this near a wall is sensed from the contour, and needs no lane

    @staticmethod
    def of(briefing: Briefing) -> Layout:
        assert briefing.outline
        swath = 2 * briefing.target_range
        lane = math.ceil(LEAST_LANE * max(1, swath / (2 * PASSAGE * briefing.radius)) - 1e-6) | 1
        cell = swath / lane
        radius, noise = briefing.radius / cell, briefing.sensing_noise / cell
        clearance = PASSAGE * radius / 2 - HALF_DIAGONAL + noise
        headland = clearance + 1.01 * lane / 2 - PASSING - HALF_DIAGONAL

        corners = [complex(*corner) for corner in briefing.outline]
        unit = cell * (_across_fewest_lanes(corners) if briefing.fenced else 1)
        turned = [corner / unit for corner in corners]
        # The first lane's swath begins where lanes are first needed.
        west = min(z.real for z in turned) + (math.floor(headland) if briefing.fenced else 0)
        origin = complex(west + lane / 2, min(z.imag for z in turned) + 0.5)
        return Layout(
            outline=tuple(z - origin for z in turned),
            fenced=bool(briefing.fenced),
            origin=origin * unit,
            unit=unit,
            lane=lane,
            radius=radius,
            stride=briefing.speed * briefing.dt / cell,
            noise=noise,
            clearance=clearance,
            headland=headland,
        )

    def to_grid(self, place: Vector) -> complex:
        return (complex(*place) - self.origin) / self.unit

    def to_field(self, point: complex) -> Vector:
        place = self.origin + point * self.unit
        return place.real, place.imag


def _across_fewest_lanes(corners: list[complex]) -> complex:
    """Return the direction across the lanes that gives them the fewest ends in a fence."""
    sides = [b - a for a, b in pairwise([*corners, corners[0]]) if a != b]
    longest = sorted(sides, key=abs, reverse=True)[:8]
    options = [1 + 0j, *(-1j * side / abs(side) for side in longest)]
    return min(options, key=lambda across: round(sum(abs((s / across).real) for s in sides), 6))
