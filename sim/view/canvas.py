"""The few drawing operations that a scene is made of. Pixels and vector files each supply them."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from contextlib import AbstractContextManager
from enum import IntEnum, auto
from functools import cache
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from sim.level.model import Point
from sim.view.camera import Array, PixelRect
from sim.view.theme import Colour

Pixels = Sequence[Sequence[float]]  # for a few points, plain Python is quicker than numpy
Places = Pixels | Array
Lines = Sequence[Places] | Array
Outlines = Sequence[Array]
Box = tuple[float, float, float, float]  # left, top, width, height

MARKER_REACH = 1.3  # radii from a marker's centre to its farthest corner


class Shape(IntEnum):
    """The outlines that a `Marker` can have."""

    DISC = auto()
    DIAMOND = auto()
    SQUARE = auto()
    TRIANGLE = auto()
    CROSS = auto()
    MINE = auto()
    GHOST = auto()
    WHEEL = auto()
    POLE = auto()
    PENNANT = auto()
    STAR = auto()


class Marker(NamedTuple):
    """A small shape that is stamped at many places. Its sizes are in pixels."""

    shape: Shape
    radius: float
    fill: Colour | None
    edge: Colour | None = None
    width: float = 1  # of the edge
    offset: Point = (0, 0)  # from the place where it is stamped
    turn: float = 0  # clockwise, in turns

    def outline(self, magnified: float = 1) -> Array:
        """Return its corners, measured from the place where it is stamped."""
        radius = max(self.radius, 0.25) * magnified
        corners = circle(radius) if self.shape is Shape.DISC else _unit_outline(self.shape) * radius
        cos, sin = math.cos(math.tau * self.turn), math.sin(math.tau * self.turn)
        placed: Array = corners @ ((cos, sin), (-sin, cos)) + np.multiply(self.offset, magnified)
        return placed


class Sticker(Protocol):
    """A small drawing that depends only on its own, hashable value, so its pixels can be kept.

    That saves drawing the legend and the plates of labels afresh on every frame.
    """

    @property
    def size(self) -> tuple[int, int]: ...

    def draw(self, canvas: Canvas, left: int, top: int) -> None: ...

    def __hash__(self) -> int: ...


def pixels_of(places: Places) -> Pixels:
    """Return the places as plain pairs of numbers, even if they came in an array."""
    return places.reshape(-1, 2).tolist() if isinstance(places, np.ndarray) else places


def arc(start: float, stop: float, count: int) -> Array:
    """Return `count` points on the unit circle, from one angle to another, in turns."""
    angles = np.linspace(start, stop, count) * 2 * np.pi
    return np.column_stack((np.cos(angles), np.sin(angles)))


@cache
def _regular_polygon(corners: int) -> Array:
    return arc(0, 1, corners + 1)[:-1]


def circle(radius: float) -> Array:
    """Return the corners of a polygon that stays within a tenth of a pixel of a circle."""
    return _regular_polygon(12 + 4 * int(1.7 * radius**0.5)) * radius


@cache
def _unit_outline(shape: Shape) -> Array:
    if shape is Shape.MINE:  # a body with eight horns
        turns = np.arange(8)[:, None] / 8 + (-0.055, -0.026, -0.014, 0.014, 0.026, 0.055)
        lengths = np.tile((0.72, 0.72, 1.15, 1.15, 0.72, 0.72), 8)
        corners = lengths * np.exp(2j * np.pi * turns.ravel())
        return np.column_stack((corners.real, corners.imag))
    if shape is Shape.GHOST:  # a dome over a ragged hem
        hem = np.column_stack((np.linspace(1, -1, 7), np.resize((1.2, 0.8), 7)))
        return np.concatenate((arc(0.5, 1, 13), hem)) * 0.85 - (0, 0.1)
    if shape is Shape.CROSS:
        arm = np.array([1.2 - 0.33j, 1.2 + 0.33j, 0.33 + 0.33j])
        corners = (np.exp(1j * np.pi * (0.25 + np.arange(4)[:, None] / 2)) * arm).ravel()
        return np.column_stack((corners.real, corners.imag))
    if shape is Shape.WHEEL:  # from above, rolling to the right
        half = np.array([(1, -0.4), (1, 0.4), (0.7, 0.68), (-0.7, 0.68)])
        return np.concatenate((half, -half))
    if shape is Shape.STAR:
        return np.array(arc(-0.25, 0.65, 10) * np.resize((1.2, 0.55), 10)[:, None])
    if shape is Shape.POLE:
        return np.array([(-0.075, -1), (0.075, -1), (0.075, 1), (-0.075, 1)])
    if shape is Shape.PENNANT:
        return np.array([(-0.6, -0.7), (1.2, 0), (-0.6, 0.7)])
    if shape is Shape.TRIANGLE:
        return arc(-1 / 4, 5 / 12, 3) * 1.3
    # Both look as large as a disc of radius 1.
    return arc(0, 0.75, 4) * 1.28 if shape is Shape.DIAMOND else arc(1 / 8, 7 / 8, 4) * 1.25


def dashes(start: Point, end: Point, length: float) -> list[Pixels]:
    """Cut a straight line into dashes of about `length`, with one at each end."""
    (x0, y0), (x1, y1) = start, end
    steps = 2 * min(int(math.dist(start, end) / length / 2), 4000) + 1
    cuts = [(x0 + (x1 - x0) * n / steps, y0 + (y1 - y0) * n / steps) for n in range(steps + 1)]
    return [*zip(cuts[::2], cuts[1::2], strict=True)]


class Canvas(ABC):
    """Something to draw on, with smooth edges. Coordinates are pixels from the top left."""

    @abstractmethod
    def clipped(self, rect: PixelRect) -> AbstractContextManager[None]:
        """Within the block, nothing is drawn outside `rect`."""

    @abstractmethod
    def fill(self, rect: Box, colour: Colour) -> None: ...

    @abstractmethod
    def polygons(
        self, outlines: Outlines, colour: Colour, edge: Colour | None = None, width: float = 1
    ) -> None:
        """Fill polygons that have no holes with one colour, and outline them if `edge` is given."""

    @abstractmethod
    def polygon(self, points: ArrayLike, colour: Colour, holes: Outlines = ()) -> None:
        """Fill one polygon, which may have holes."""

    @abstractmethod
    def lines(self, lines: Lines, colour: Colour, width: float) -> None:
        """Draw lines through several lists of points, with round ends and joins."""

    @abstractmethod
    def stack(self, markers: tuple[Marker, ...], centres: Places) -> None:
        """Draw the same markers, one on top of another, at each of the centres."""

    @abstractmethod
    def text(
        self,
        text: str,
        at: Point,
        size: float,
        colour: Colour,
        bold: bool = False,
        align: float = 0,
    ) -> None:
        """Write one line of text.

        `at` is halfway up the line, at its left for an `align` of 0, its middle for 0.5 and its
        right for 1.
        """

    def stick(self, sticker: Sticker, left: float, top: float) -> None:
        """Draw a sticker with its top left corner at the nearest whole pixel."""
        sticker.draw(self, round(left), round(top))

    def line(self, points: Places, colour: Colour, width: float, closed: bool = False) -> None:
        if len(points) > 1:
            self.lines([close(np.asarray(points)) if closed else points], colour, width)

    def marker(self, marker: Marker, centres: Places) -> None:
        self.stack((marker,), centres)

    def disc(self, centres: Places, radius: float, colour: Colour) -> None:
        self.stack((Marker(Shape.DISC, radius, colour),), centres)

    def ring(self, centres: Places, radius: float, colour: Colour, width: float) -> None:
        self.stack((Marker(Shape.DISC, radius, None, colour, width),), centres)

    def box(self, rect: Box, colour: Colour, radius: float, edge: Colour | None = None) -> None:
        """Draw a rectangle with round corners."""
        left, top, width, height = (round(value) for value in rect)
        radius = min(radius, width / 2, height / 2)
        x0, y0 = left + radius + 0.5, top + radius + 0.5
        x1, y1 = left + width - radius - 0.5, top + height - radius - 0.5
        centres = np.repeat([(x1, y1), (x0, y1), (x0, y0), (x1, y0)], 6, axis=0)
        self.polygons([centres + _CORNERS * radius], colour, edge)


_CORNERS = np.concatenate([arc(turn / 4, (turn + 1) / 4, 6) for turn in range(4)])


def close(outline: Array) -> Array:
    """Return the outline with its first point repeated at its end."""
    return np.concatenate((outline, outline[:1]))
