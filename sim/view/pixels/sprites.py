"""Markers as sprites: drawn once, large, then shrunk and stamped to a quarter of a pixel.

Stamping is several times as quick as drawing a smooth polygon for each of a large team.
"""

from __future__ import annotations

from functools import cached_property, lru_cache
from itertools import product
from math import ceil, floor, hypot

import numpy as np
import pygame

from sim.view.camera import Array
from sim.view.canvas import MARKER_REACH, Marker, Pixels, Shape
from sim.view.theme import Colour

FINE = 4  # samples a pixel, each way
SMALL = 18  # pixels of radius
LARGE_STACK = 40  # pixels of radius; a stack of several markers is worth a sprite up to this
LARGE_DISC = 160  # anything larger is quicker to draw as a polygon


class Stamp:
    """A stack of markers, with a sprite for each offset within a pixel that has been needed."""

    def __init__(self, markers: tuple[Marker, ...]) -> None:
        self._markers, self.reach = markers, reach_of(markers)
        largest = max(marker.radius for marker in markers)
        # Samples a pixel. On a large marker, an offset within a pixel would hardly show.
        self._fine = FINE if largest <= SMALL else 2 if markers[1:] else 1
        self._sprites: dict[tuple[int, int], pygame.Surface] = {}

    def press(self, surface: pygame.Surface, centres: Pixels) -> None:
        """Stamp the markers at each of the centres."""
        fine, stamps = self._fine, []
        for x, y in centres:
            u, v = floor(x * fine + 0.5), floor(y * fine + 0.5)
            sprite = self._sprite((u % fine, v % fine))
            half = sprite.get_width() // 2
            stamps.append((sprite, (u // fine - half, v // fine - half)))
        surface.fblits(stamps)

    def press_many(self, surface: pygame.Surface, centres: Array) -> None:
        """Do as `press` does, but by arrays, which is three times as quick for a crowd."""
        fine, clip = self._fine, surface.get_clip().inflate(2 * self.reach, 2 * self.reach)
        centres = centres[((centres > clip.topleft) & (centres < clip.bottomright)).all(axis=1)]
        wholes, offsets = np.divmod(np.floor(centres * fine + 0.5).astype(int), fine)
        codes = (offsets @ (fine, 1)).tolist()
        if sprites := {code: self._sprite(divmod(code, fine)) for code in set(codes)}:
            corners = wholes - sprites[codes[0]].get_width() // 2
            surface.fblits(zip(map(sprites.__getitem__, codes), corners.tolist(), strict=True))

    def _sprite(self, offset: tuple[int, int]) -> pygame.Surface:
        return self._sprites.get(offset) or self._sprites.setdefault(offset, self._make(offset))

    @cached_property
    def _master(self) -> pygame.Surface:
        master = _clear(2 * (ceil(self.reach) + 1) * self._fine, self._markers[0])
        for marker in self._markers:
            _draw_enlarged(master, marker, self._fine)
        return master

    def _make(self, offset: tuple[int, int]) -> pygame.Surface:
        if self._fine == 1:
            return _large_disc(self._markers[0])
        shifted = self._master.copy()
        shifted.scroll(*offset)
        return pygame.transform.smoothscale_by(shifted, 1 / self._fine)


_kept_stamp = lru_cache(maxsize=768)(Stamp)


@lru_cache(maxsize=512)
def stamp_of(markers: tuple[Marker, ...]) -> Stamp | None:
    """Return the kept stamp for some markers, or None if they are too large to be worth one."""
    shape, radius, *_ = markers[0]
    if all(marker.radius <= (LARGE_STACK if markers[1:] else SMALL) for marker in markers):
        return _kept_stamp(tuple(map(_rounded, markers)))
    if (
        shape is Shape.DISC
        and radius <= LARGE_DISC
        and not markers[1:]
        and not any(markers[0].offset)
    ):
        return _kept_stamp((_rounded(markers[0]),))
    return None


def reach_of(markers: tuple[Marker, ...]) -> float:
    """Return how many pixels from their centre the markers' ink can reach."""
    return (
        max(MARKER_REACH * each.radius + each.width + hypot(*each.offset) for each in markers) + 1
    )


def in_view(surface: pygame.Surface, centres: Pixels, reach: float) -> Pixels:
    """Return the centres that lie within `reach` pixels of the surface's clip."""
    x, y, width, height = surface.get_clip()
    left, top, right, bottom = x - reach, y - reach, x + width + reach, y + height + reach
    return [at for at in centres if left < at[0] < right and top < at[1] < bottom]


def _rounded(marker: Marker) -> Marker:
    """Round a marker's sizes, so that those that differ by less than would show share sprites."""
    radius, width = (round(size * FINE) / FINE for size in (marker.radius, marker.width))
    return Marker(marker.shape, radius, marker.fill, marker.edge, width, *marker[5:])


def _large_disc(marker: Marker) -> pygame.Surface:
    _, radius, fill, edge, width, *_ = marker
    half = ceil(radius + width) + 1
    offsets = (np.arange(half, dtype=np.float32) + 0.5) ** 2
    beyond = np.sqrt(offsets[:, None] + offsets) - radius  # of one quarter
    inks = ((fill, 0.5 - beyond), (edge, (width + 1) / 2 - np.abs(beyond)))
    disc, *rims = [_mirrored(ink, colour) for colour, ink in inks if colour]
    disc.fblits([(rim, (0, 0)) for rim in rims])
    if not fill:  # run-length coding lets a blit skip the clear inside of a ring
        disc.set_alpha(255, pygame.RLEACCEL)
    return disc


def _mirrored(ink: Array, colour: Colour) -> pygame.Surface:
    """Make a surface from one quarter's shares of ink, which are counted from its middle."""
    half, quarter = len(ink), (ink.clip(0, 1) * pygame.Color(colour).a).astype(np.uint8)
    layer = pygame.Surface((2 * half, 2 * half), pygame.SRCALPHA)
    layer.fill(colour)
    alpha = pygame.surfarray.pixels_alpha(layer).T
    for rows, columns in product((slice(half, None), slice(half - 1, None, -1)), repeat=2):
        alpha[rows, columns] = quarter
    return layer


def _draw_enlarged(master: pygame.Surface, marker: Marker, fine: int) -> None:
    """Add a marker to the middle of a square surface that has `fine` samples a pixel."""
    fill, edge = marker.fill, marker.edge
    outline, inner_radius = _enlarged(marker.shape, marker.radius, marker.turn, fine)
    centre = [fine * shift + master.get_width() / 2 for shift in marker.offset]
    opaque = fill and len(fill) == len(edge or fill) == 3
    layer = master if opaque else _clear(master.get_width(), marker)  # `draw` does not blend
    rim = marker.width * fine / 2 if edge else 0
    for colour, growth in ((edge, rim), (fill or layer.get_at((0, 0)), -rim)):
        if colour:  # half a sample less, as pygame's fill takes in its outline
            corners = outline * max(1 + (growth - 0.5) / inner_radius, 0) + centre
            pygame.draw.polygon(layer, colour, corners.astype(int).tolist())
    if not opaque:
        master.blit(layer, (0, 0))


@lru_cache(maxsize=1024)  # the parts of a rover come again in each of its poses
def _enlarged(shape: Shape, radius: float, turn: float, fine: int) -> tuple[Array, float]:
    """Return a marker's outline in samples, and the radius of the largest circle within it."""
    outline = Marker(shape, radius, None, turn=turn).outline(fine)
    return outline, float(np.hypot(*(outline + np.roll(outline, 1, axis=0)).T).min() / 2)


def _clear(side: int, marker: Marker) -> pygame.Surface:
    """Make a clear square in a marker's colour, so that shrinking leaves no dark fringe."""
    surface = pygame.Surface((side, side), pygame.SRCALPHA)
    surface.fill((*(marker.edge or marker.fill or (0, 0, 0))[:3], 0))
    return surface
