"""Squares ruled on the ground, each with a count of the marks that robots have left on it."""

from __future__ import annotations

import math
from collections.abc import Iterable

import shapely

from sim.controllers.api import SIDES, Ground
from sim.level.model import Level
from sim.level.shapes import field_shape

EDGE = 10**9  # marks on a square outside the field: more than any team could leave

Square = tuple[int, int]  # column and row; (0, 0) has its lower left corner at the origin


class Squares:
    """The marks on each square. Those outside the field start high, so as to lead ants back in."""

    def __init__(self, level: Level) -> None:
        self._size, self._field = level.square_size, field_shape(level)
        shapely.prepare(self._field)
        self._counts: dict[Square, int] = {}  # of those that have been read

    def under(self, x: float, y: float) -> Square:
        """Return the square that a place lies on."""
        return math.floor(x / self._size), math.floor(y / self._size)

    def read(self, x: float, y: float) -> Ground:
        """Return what a robot at a place senses of its square and the four beside it."""
        size, (column, row) = self._size, self.under(x, y)
        return Ground(
            size,
            middle=((column + 0.5) * size - x, (row + 0.5) * size - y),
            here=self.count((column, row)),
            beside=tuple([self.count((column + east, row + north)) for east, north in SIDES]),
        )

    def mark(self, squares: Iterable[Square]) -> None:
        for square in squares:
            self._counts[square] = self.count(square) + 1

    def count(self, square: Square) -> int:
        if square not in self._counts:
            self._counts[square] = self._beforehand(*square)
        return self._counts[square]

    def _beforehand(self, column: int, row: int) -> int:
        size = self._size
        box = shapely.box(column * size, row * size, (column + 1) * size, (row + 1) * size)
        if self._field.intersects(box) and not self._field.touches(box):
            return 0
        return EDGE + math.ceil(self._field.distance(box.centroid) / size)
