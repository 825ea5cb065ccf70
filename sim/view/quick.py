"""A canvas for a picture in motion, where nobody can study the edge of a line."""

from __future__ import annotations

import cmath
import math
from itertools import pairwise

import numpy as np
import pygame
from numpy.typing import ArrayLike

from sim.view.canvas import Lines, Shape
from sim.view.raster import RasterCanvas
from sim.view.theme import RGB, Colour, mix

MOST_LINES = 60  # beyond that, the exact strokes are the quicker ones
WIDEST = 3  # pixels; likewise
HAIR = 1.5  # pixels: a thinner line is drawn as a single hairline


class QuickCanvas(RasterCanvas):
    """A thin line is a few of pygame's hairlines side by side, paler in place of transparent."""

    def __init__(self, surface: pygame.Surface, under: RGB, zooming: bool) -> None:
        """`under` is the colour that most lines will lie on."""
        super().__init__(surface)
        self._under, self._zooming = under, zooming

    def marker(
        self,
        shape: Shape,
        centres: ArrayLike,
        radius: float,
        fill: Colour | None,
        edge: Colour | None = None,
        width: float = 1,
    ) -> None:
        """A zoom keeps to whole pixels, as each new size would need a sprite for each fraction."""
        places = np.rint(centres) if self._zooming else centres
        super().marker(shape, places, radius, fill, edge, width)

    def _stroke(self, lines: Lines, colour: Colour, width: float, closed: bool = False) -> None:
        if len(lines) > MOST_LINES or width > WIDEST:
            super()._stroke(lines, colour, width, closed)
            return
        ink = mix(self._under, colour[:3], pygame.Color(colour).a / 255)
        side = (width - 1) / 2
        shifts = (-side, side) if width <= 2 else (-side, 0.0, side)
        for line in (line for line in lines if len(line) > 1):
            points = (line - 0.5).tolist()  # pygame's are the pixels' middles
            for hair in [points] if width < HAIR else _beside(points, shifts):
                drawn = pygame.draw.aalines(self.surface, ink, closed, hair)
                self.painted.append(drawn.inflate(2, 2))


def _beside(points: list[list[float]], shifts: tuple[float, ...]) -> list[list[list[float]]]:
    """The line again, so many pixels to its side."""
    ways = [cmath.rect(1, math.atan2(y1 - y0, x1 - x0)) for (x0, y0), (x1, y1) in pairwise(points)]
    turns = [cmath.phase(before + after) for before, after in pairwise(ways[:1] + ways + ways[-1:])]
    rows = [(x, y, math.sin(a), math.cos(a)) for (x, y), a in zip(points, turns, strict=True)]
    return [[[x - shift * sin, y + shift * cos] for x, y, sin, cos in rows] for shift in shifts]
