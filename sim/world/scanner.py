"""The range scanner: a ring of rays that turns a little on every tick."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from sim.level.model import Level
from sim.world.rim import Part

TURN = (math.sqrt(5) - 1) / 2  # of the angle between two rays, each tick: no bearing comes twice


class Scanner:
    """The team's scanners, whose rays end on all that is fixed. Points are complex numbers."""

    def __init__(self, level: Level, rays: int, parts: Sequence[Part]) -> None:
        self._range = level.sensors.proximity.sure
        self._noise = level.noise.sensing
        self._dice = np.random.default_rng(level.seed)
        self._rays = np.exp(1j * math.tau * np.arange(rays) / rays)
        self._turn = np.exp(1j * math.tau * TURN / rays)
        # Each part as sides grown by a radius: rows of start, unit direction, length and radius.
        self._sides = np.empty((0, 4), complex)
        self._rows: list[range] = []  # by part
        self.add(parts)

    def add(self, parts: Sequence[Part]) -> None:
        """Make more solid parts, such as a new wreck, stop the rays."""
        sides: list[tuple[complex, complex, float, float]] = []
        for part in parts:
            corners = [complex(*corner) for corner in part.corners]
            first = len(self._sides) + len(sides)
            for a, b in pairwise(corners if len(corners) == 2 else [*corners, corners[0]]):
                sides.append((a, (b - a) / abs(b - a) if a != b else 1, abs(b - a), part.radius))
            self._rows.append(range(first, len(self._sides) + len(sides)))
        self._sides = np.vstack([self._sides, np.array(sides, complex).reshape(-1, 4)])

    def scan(
        self, positions: NDArray[np.float64], near: Mapping[int, Sequence[int]]
    ) -> dict[int, NDArray[np.float64]]:
        """Return rows of dx, dy where rays end, for each robot that has parts `near` it."""
        self._rays = self._rays * self._turn
        if not near:
            return {}
        rows = [[row for part in parts for row in self._rows[part]] for parts in near.values()]
        counts = np.array([len(each) for each in rows])
        eyes = positions.view(np.complex128).ravel()[list(near)].repeat(counts)
        ranges = self._ranges(eyes, self._sides[[row for each in rows for row in each]])
        ranges = np.minimum.reduceat(ranges, counts.cumsum() - counts)
        ended = ranges <= self._range
        hits = ranges[ended] * self._rays.take(ended.nonzero()[1])
        offsets = hits.view(np.float64).reshape(-1, 2)
        if self._noise:
            offsets = self._dice.normal(offsets, self._noise)
        spans = pairwise([0, *ended.sum(axis=1).cumsum().tolist()])
        return {robot: offsets[first:end] for robot, (first, end) in zip(near, spans, strict=True)}

    def _ranges(
        self, eyes: NDArray[np.complex128], sides: NDArray[np.complex128]
    ) -> NDArray[np.float64]:
        """Return ranges by side and ray. In its own frame, a side runs along the real axis."""
        start, direction, length, radius = sides.T[..., None]
        length, radius = length.real, radius.real
        eye, rays = (eyes[:, None] - start) / direction, self._rays * direction.conj()
        with np.errstate(divide="ignore", invalid="ignore"):  # a ray may be parallel, or miss
            flat = (np.copysign(radius, eye.imag) - eye.imag) / rays.imag
            along = eye.real + flat * rays.real
            ranges = np.where((flat > 0) & (along >= 0) & (along <= length), flat, np.inf)
            for from_end in (eye, eye - length) if radius.any() else ():
                ahead = -(from_end.real * rays.real + from_end.imag * rays.imag)
                round_end = ahead - np.sqrt(ahead**2 - (abs(from_end) ** 2 - radius**2))
                ranges = np.where((round_end > 0) & (round_end < ranges), round_end, ranges)
        return ranges
