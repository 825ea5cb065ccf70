"""The window's own symbols, traced into SVG paths, so that a page cannot come to differ."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager

import numpy as np
from numpy.typing import ArrayLike

from sim.level.model import Point
from sim.view.camera import Array, PixelRect
from sim.view.canvas import Box, Canvas, Lines, Marker, Outlines, Places, Shape
from sim.view.drawing.legend import Symbol
from sim.view.theme import ROBOT_RADIUS, Colour, Theme

Part = tuple[str, str | None, str | None, float]  # a path, its fill, its edge and the edge's width


def css(colour: Colour) -> str:
    """Write a colour as CSS does, such as #ff8000."""
    return "#" + bytes(colour).hex()


def traced(symbol: Symbol) -> Callable[[Theme], list[Part]]:
    """Turn a symbol into a function from a theme to SVG paths.

    They lie round the origin at a radius of 1. The width of an edge stays in pixels.
    """

    def parts(theme: Theme) -> list[Part]:
        tracer = _Tracer()
        symbol(tracer, np.zeros(2), ROBOT_RADIUS, theme)
        return tracer.parts

    return parts


def ring(ink: Callable[[Theme], Colour], width: float) -> Symbol:
    """Return a symbol that is a ring, `width` pixels wide."""
    return lambda canvas, at, radius, theme: canvas.ring(at, radius, ink(theme), width)


def disc(canvas: Canvas, at: Array, radius: float, theme: Theme) -> None:
    """Draw the symbol that is a plain dot."""
    canvas.disc(at, radius, theme.text)


def _through(points: ArrayLike) -> str:
    return "M" + " ".join(f"{each:.3g}" for each in np.round(np.ravel(points) / ROBOT_RADIUS, 3))


class _Tracer(Canvas):
    """A canvas that notes what is drawn on it as SVG paths."""

    def __init__(self) -> None:
        self.parts: list[Part] = []

    def _add(self, path: str, fill: Colour | None, edge: Colour | None, width: float) -> None:
        self.parts.append((path, css(fill) if fill else None, css(edge) if edge else None, width))

    def polygons(
        self, outlines: Outlines, colour: Colour, edge: Colour | None = None, width: float = 1
    ) -> None:
        self._add("".join(f"{_through(each)}z" for each in outlines), colour, edge, width)

    def polygon(self, points: ArrayLike, colour: Colour, holes: Outlines = ()) -> None:
        self.polygons([np.asarray(points), *holes], colour)

    def fill(self, rect: Box, colour: Colour) -> None:
        self.polygon(np.multiply([(0, 0), (1, 0), (1, 1), (0, 1)], rect[2:]) + rect[:2], colour)

    def lines(self, lines: Lines, colour: Colour, width: float) -> None:
        self._add("".join(map(_through, lines)), None, colour, width)

    def stack(self, markers: tuple[Marker, ...], centres: Places) -> None:
        for marker in markers:
            shape, radius, fill, edge, width, offset, _ = marker
            for at in np.reshape(centres, (-1, 2)):
                path = _through(at + marker.outline())
                if shape is Shape.DISC:  # true arcs stay round at any zoom
                    size = radius / ROBOT_RADIUS
                    half = f"a{size:.3f} {size:.3f} 0 0 0 "
                    across = 2 * round(size, 3)
                    path = f"{_through(at + offset - (radius, 0))}{half}{across} 0{half}{-across} 0"
                self._add(f"{path}z", fill, edge, width)

    def clipped(self, rect: PixelRect) -> AbstractContextManager[None]:
        raise TypeError("A symbol cannot be clipped.")

    def text(
        self,
        text: str,
        at: Point,
        size: float,
        colour: Colour,
        bold: bool = False,
        align: float = 0,
    ) -> None:
        raise TypeError("A symbol cannot hold words.")
