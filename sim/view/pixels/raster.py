"""A canvas of pixels, for the window, video and PNG."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from itertools import accumulate, pairwise

import numpy as np
import pygame
import shapely
from numpy.typing import ArrayLike

from sim.level.model import Point
from sim.view.camera import Array, PixelRect
from sim.view.canvas import (
    Box,
    Canvas,
    Lines,
    Marker,
    Outlines,
    Pixels,
    Places,
    Sticker,
    close,
    pixels_of,
)
from sim.view.pixels import sprites
from sim.view.pixels.strokes import crop, fill_bars, fill_rect, segments_of, stroke
from sim.view.text import render_text
from sim.view.theme import Colour

THIN = 6  # pixels: wider lines are filled, and only their edges are stroked
CROWD = 40  # markers, beyond which numpy places them more quickly than plain Python
SMOOTH_EDGE = 1.5  # pixels of stroke that hide the steps of a filled edge
SMOOTHING_BUDGET = 20_000  # pixels of edge; in a denser tangle nearly all of it is painted over


class RasterCanvas(Canvas):
    """A canvas that draws on a 32-bit pygame surface, which may be a clear one."""

    def __init__(self, surface: pygame.Surface) -> None:
        self.surface = surface

    @contextmanager
    def clipped(self, rect: PixelRect) -> Iterator[None]:
        before = self.surface.get_clip()
        self.surface.set_clip(before.clip(rect))
        try:
            yield
        finally:
            self.surface.set_clip(before)

    def fill(self, rect: Box, colour: Colour) -> None:
        fill_rect(self.surface, pygame.Rect([round(value) for value in rect]), colour)

    def polygons(
        self, outlines: Outlines, colour: Colour, edge: Colour | None = None, width: float = 1
    ) -> None:
        if len(outlines) == 0:
            return
        if len(colour) == 3:
            _fill_polygons(self.surface, outlines, colour)
        else:
            for outline in outlines:
                self._film(outline, colour, ())
        if edge and width > THIN:
            self.lines([close(outline) for outline in outlines], edge, width)
        elif edge or len(colour) == 3:
            self._stroke(outlines, edge or colour, width if edge else SMOOTH_EDGE, closed=True)

    def polygon(self, points: ArrayLike, colour: Colour, holes: Outlines = ()) -> None:
        outline = np.asarray(points, dtype=np.float64)
        if len(outline) < 3:
            return
        if len(holes) == 0:
            self.polygons([outline], colour)
            return
        self._film(outline, colour, holes)
        if len(colour) == 3:
            self.lines([close(np.asarray(ring)) for ring in (outline, *holes)], colour, 1)

    def _film(self, outline: Array, colour: Colour, holes: Outlines) -> None:
        """Fill a polygon by way of a clear surface, so that it can have holes and opacity."""
        clip = self.surface.get_clip()
        low = np.floor(np.maximum(outline.min(axis=0), clip.topleft))
        high = np.ceil(np.minimum(outline.max(axis=0), clip.bottomright))
        if (high > low).all():
            film = pygame.Surface((high - low).tolist(), pygame.SRCALPHA)
            _fill_polygons(film, [outline - low], colour)
            if len(holes):
                _fill_polygons(film, [hole - low for hole in holes], (0, 0, 0, 0))
            self.paste(film, low.tolist())

    def lines(self, lines: Lines, colour: Colour, width: float) -> None:
        if len(lines) == 0:
            return
        if width <= THIN:
            self._stroke(lines, colour, width)
        elif width / 2 <= sprites.LARGE_DISC and len(colour) == 3:
            self._bands(segments_of(lines), colour, width / 2)
        else:
            self._buffers(lines, colour, width / 2)

    def _stroke(self, lines: Lines, colour: Colour, width: float, closed: bool = False) -> None:
        segments = crop(segments_of(lines, closed), self.surface.get_clip(), width)
        stroke(self.surface, fill_bars(self.surface, segments, colour, width), colour, width)

    def _bands(self, segments: Array, colour: Colour, radius: float) -> None:
        """Draw wide lines as a rectangle along each segment and a disc at each end."""
        segments = crop(segments, self.surface.get_clip(), radius + 1)
        self.disc(np.unique(segments.view(np.complex128)).view(float), radius, colour)
        segments = fill_bars(self.surface, segments, colour, 2 * radius + 0.49, least=0.5)
        step = segments[:, 1] - segments[:, 0]
        length = np.hypot(*step.T)
        long = length**2 > 2 * radius  # discs that lie closer leave no notch worth filling
        segments, step, length = segments[long], step[long], length[long]
        smooth = 2 * length.sum() < SMOOTHING_BUDGET
        half = radius - SMOOTH_EDGE / 2 if smooth else radius  # or seams would show between lanes
        side = (step[:, ::-1] * (1, -1) * (half / length[:, None]))[:, None]
        left, right = segments + side, segments - side
        bands = np.floor(np.concatenate((left, right[:, ::-1]), axis=1)).astype(int)
        for corners in bands.tolist():
            pygame.draw.polygon(self.surface, colour, corners)
        if smooth:
            self._stroke(np.concatenate((left, right)), colour, SMOOTH_EDGE)

    def _buffers(self, lines: Lines, colour: Colour, radius: float) -> None:
        """Draw very wide lines as one polygon each, as discs would paint each pixel many times."""
        view = self.surface.get_clip().inflate(2 * radius + 4, 2 * radius + 4)
        paths = [shapely.LineString(line) for line in lines]
        paths_in_view = shapely.intersects(paths, shapely.box(*view.topleft, *view.bottomright))
        for path in np.array(paths)[paths_in_view]:
            band = path.buffer(radius, quad_segs=3 + int(radius**0.5))
            for part in shapely.get_parts(band):
                holes = [np.array(hole.coords) for hole in part.interiors]
                self.polygon(part.exterior.coords, colour, holes)

    def stack(self, markers: tuple[Marker, ...], centres: Places) -> None:
        if len(centres) == 0:
            return
        stamp = sprites.stamp_of(markers)
        if stamp and len(centres) > CROWD:
            stamp.press_many(self.surface, np.reshape(centres, (-1, 2)))
            return
        reach = stamp.reach if stamp else sprites.reach_of(markers)
        if not (places := sprites.in_view(self.surface, pixels_of(centres), reach)):
            return
        if stamp:
            stamp.press(self.surface, places)
        elif markers[1:]:
            for marker in markers:
                self.stack((marker,), places)
        else:
            self._outlined(markers[0], places)

    def _outlined(self, marker: Marker, places: Pixels) -> None:
        corners = marker.outline()
        outlines = [corners + place for place in places]
        if marker.fill:
            self.polygons(outlines, marker.fill, marker.edge, marker.width)
        elif marker.edge:
            self.lines([close(outline) for outline in outlines], marker.edge, marker.width)

    def stick(self, sticker: Sticker, left: float, top: float) -> None:
        self.paste(_drawn(sticker), (round(left), round(top)))

    def paste(self, picture: pygame.Surface, corner: Sequence[float]) -> None:
        self.surface.blit(picture, corner)

    def text(
        self,
        text: str,
        at: Point,
        size: float,
        colour: Colour,
        bold: bool = False,
        align: float = 0,
    ) -> None:
        line = render_text(text, size, colour, bold)
        corner = (round(at[0] - align * line.get_width()), round(at[1] - line.get_height() / 2))
        self.paste(line, corner)


@lru_cache(maxsize=64)
def _drawn(sticker: Sticker) -> pygame.Surface:
    canvas = RasterCanvas(pygame.Surface(sticker.size, pygame.SRCALPHA))
    sticker.draw(canvas, 0, 0)
    return canvas.surface


def _fill_polygons(surface: pygame.Surface, outlines: Outlines, colour: Colour) -> None:
    points = np.concatenate(outlines)
    if np.abs(points).max() > 3 * max(surface.get_size()):  # pygame visits rows out of sight too
        view = surface.get_clip().inflate(4, 4)
        wholes = shapely.make_valid([shapely.Polygon(outline) for outline in outlines])
        parts = shapely.intersection(wholes, shapely.box(*view.topleft, *view.bottomright))
        outlines = [shapely.get_coordinates(part) for part in shapely.get_parts(parts) if part.area]
        points = np.concatenate([points[:0], *outlines])
    corners = np.floor(points).astype(int).tolist()
    for start, end in pairwise(accumulate(map(len, outlines), initial=0)):
        pygame.draw.polygon(surface, colour, corners[start:end])
