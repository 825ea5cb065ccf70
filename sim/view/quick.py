"""A canvas for a picture in motion, where nobody can study the edge of a line."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pygame

from sim.view.canvas import Lines, Marker, Places, Shape, pixels_of
from sim.view.raster import RasterCanvas
from sim.view.sprites import in_view
from sim.view.strokes import SQUARE
from sim.view.theme import RGB, Colour, mix

MOST_POINTS = 500  # beyond that, the exact strokes are the quicker ones
WIDEST = 3  # pixels; likewise
HAIR = 1.5  # pixels: a thinner line is drawn as a single hairline
FEW = 8  # points: a longer hairline is drawn in one go, with no crisp parts
FAR = 1e3  # pixels: pygame takes time over a ring's rim even where that is out of sight


class QuickCanvas(RasterCanvas):
    """A thin line is a few of pygame's hairlines side by side, paler in place of transparent."""

    def __init__(self, surface: pygame.Surface, under: RGB, zooming: bool = False) -> None:
        """`under` is the colour that most lines will lie on."""
        super().__init__(surface)
        self._under, self._zooming = under, zooming

    def stack(self, markers: tuple[Marker, ...], centres: Places) -> None:
        """In a zoom every size is new, so markers keep to whole pixels and rings use no sprite."""
        if not self._zooming:
            super().stack(markers, centres)
            return
        whole = [(round(x), round(y)) for x, y in pixels_of(centres)]
        shape, radius, fill, edge, width = markers[0]
        if fill or not edge or markers[1:] or shape is not Shape.DISC or radius > FAR:
            super().stack(markers, whole)
            return
        ink, outer, pen = self._ink(edge), round(radius + width / 2), max(round(width), 1)
        for place in in_view(self.surface, whole, outer):
            self.painted.append(pygame.draw.aacircle(self.surface, ink, place, outer, pen))

    def _ink(self, colour: Colour) -> RGB:
        return colour if len(colour) == 3 else mix(self._under, colour[:3], colour[3] / 255)

    def _stroke(self, lines: Lines, colour: Colour, width: float, closed: bool = False) -> None:
        if sum(map(len, lines)) > MOST_POINTS or width > WIDEST:
            super()._stroke(lines, colour, width, closed)
            return
        ink, side = self._ink(colour), (width - 1) / 2
        shifts = (0.0,) if width < HAIR else (-side, side) if width <= 2 else (-side, 0.0, side)
        for line in lines:
            if width < HAIR and len(line) > FEW:
                middles = np.subtract(line, 0.5).tolist()
                drawn = pygame.draw.aalines(self.surface, ink, closed, middles)
                self.painted.append(drawn.inflate(2, 2))
                continue
            points = pixels_of(line)
            for start, end in pairwise([*points, points[0]] if closed else points):
                self._segment(start, end, ink, max(round(width), 1), shifts)

    def _segment(
        self,
        start: Sequence[float],
        end: Sequence[float],
        ink: RGB,
        pen: int,
        shifts: tuple[float, ...],
    ) -> None:
        (x0, y0), (x1, y1), surface = start, end, self.surface
        dx, dy = x1 - x0, y1 - y0
        if abs(dx) < SQUARE:  # as crisp as the exact line that it may go on
            bar = (round(x0 - pen / 2), round(min(y0, y1)), pen, abs(round(y1) - round(y0)))
        elif abs(dy) < SQUARE:
            bar = (round(min(x0, x1)), round(y0 - pen / 2), abs(round(x1) - round(x0)), pen)
        else:
            length = math.hypot(dx, dy)
            for shift in shifts:  # less a half, as pygame's places are the pixels' middles
                x, y = -shift * dy / length - 0.5, shift * dx / length - 0.5
                drawn = pygame.draw.aaline(surface, ink, (x0 + x, y0 + y), (x1 + x, y1 + y))
                self.painted.append(drawn.inflate(2, 2))
            return
        self.painted.append(surface.fill(ink, pygame.FRect(bar).clip(surface.get_clip())))
