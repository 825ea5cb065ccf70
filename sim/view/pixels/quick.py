"""A canvas for a picture in motion, where nobody can study the edge of a line."""

from __future__ import annotations

from itertools import pairwise

import pygame

from sim.view.canvas import Lines, Marker, Pixels, Places, Shape, pixels_of
from sim.view.pixels.raster import RasterCanvas
from sim.view.pixels.sprites import in_view
from sim.view.pixels.strokes import SQUARE
from sim.view.theme import RGB, Colour, mix

MOST_POINTS = 500  # beyond that, the exact strokes are the quicker ones
WIDEST = 3  # pixels; likewise
FEW = 8  # points: a longer hairline is drawn in one go, with no crisp parts
SMOOTH_RING = 24  # pixels of radius: smoothing a larger one takes too long in a zoom
FAR = 1e3  # pixels: pygame takes time over a ring's rim even where that is out of sight


class QuickCanvas(RasterCanvas):
    """A thin line is one of pygame's: whole pixels wide, and paler in place of transparent."""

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
        ring = pygame.draw.aacircle if radius <= SMOOTH_RING else pygame.draw.circle
        for place in in_view(self.surface, whole, outer):
            self.painted.append(ring(self.surface, ink, place, outer, pen))

    def _ink(self, colour: Colour) -> RGB:
        return colour if len(colour) == 3 else mix(self._under, colour[:3], colour[3] / 255)

    def _stroke(self, lines: Lines, colour: Colour, width: float, closed: bool = False) -> None:
        if sum(map(len, lines)) > MOST_POINTS or width > WIDEST:
            super()._stroke(lines, colour, width, closed)
            return
        ink, pen = self._ink(colour), max(round(width), 1)
        for points in map(pixels_of, lines):
            if pen == 1 and len(points) > FEW:
                middles = [(x - 0.5, y - 0.5) for x, y in points]
                drawn = pygame.draw.aalines(self.surface, ink, closed, middles)
                self.painted.append(drawn.inflate(2, 2))
            else:
                self._segments([*points, points[0]] if closed else points, ink, pen)

    def _segments(self, points: Pixels, ink: RGB, pen: int) -> None:
        surface = self.surface
        for (x0, y0), (x1, y1) in pairwise(points):
            if abs(x1 - x0) < SQUARE:  # as crisp as the exact line that it may go on
                bar = (round(x0 - pen / 2), round(min(y0, y1)), pen, abs(round(y1) - round(y0)))
            elif abs(y1 - y0) < SQUARE:
                bar = (round(min(x0, x1)), round(y0 - pen / 2), abs(round(x1) - round(x0)), pen)
            else:  # less a half, as pygame's places are the pixels' middles
                ends = ((x0 - 0.5, y0 - 0.5), (x1 - 0.5, y1 - 0.5))
                self.painted.append(pygame.draw.aaline(surface, ink, *ends, pen).inflate(4, 4))
                continue
            self.painted.append(surface.fill(ink, pygame.FRect(bar).clip(surface.get_clip())))
