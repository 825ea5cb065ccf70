"""Small shapes drawn once, large, and shrunk; then stamped to a quarter of a pixel."""

from __future__ import annotations

import math
from functools import lru_cache
from itertools import product

import numpy as np
import pygame

from sim.view.camera import Array
from sim.view.canvas import Marker, Pixels, Shape, shape_outline
from sim.view.theme import Colour

FINE = 4  # samples a pixel, each way
SMALL = 18  # pixels of radius
LARGE_DISC = 160  # anything larger is quicker to draw as a polygon


def has_sprite(markers: tuple[Marker, ...]) -> bool:
    if markers[0].shape is Shape.DISC and not markers[1:]:
        return markers[0].radius <= LARGE_DISC
    return all(marker.radius <= SMALL for marker in markers)


def in_view(surface: pygame.Surface, centres: Pixels, reach: float) -> Pixels:
    x, y, width, height = surface.get_clip()
    left, top, right, bottom = x - reach, y - reach, x + width + reach, y + height + reach
    return [at for at in centres if left < at[0] < right and top < at[1] < bottom]


def stamp(
    surface: pygame.Surface, markers: tuple[Marker, ...], centres: Pixels
) -> list[pygame.Rect]:
    """Returns the rectangles that it drew in."""
    if markers[0].radius > SMALL:  # where a fraction of a pixel no longer shows
        disc = _large_disc(_rounded(markers[0]))
        half = disc.get_width() // 2
        return surface.blits([(disc, (round(x) - half, round(y) - half)) for x, y in centres]) or []
    sprites = _sprites(markers)
    shift, stamps = 0.5 - sprites.middle, []  # with the half that makes a floor the nearest
    for x, y in centres:
        u, v = math.floor(x * FINE + shift), math.floor(y * FINE + shift)
        stamps.append((sprites[u % FINE, v % FINE], (u // FINE, v // FINE)))
    return surface.blits(stamps) or []


@lru_cache(maxsize=256)
def _rounded(marker: Marker) -> Marker:
    """Sizes that differ by less than would show share their sprites."""
    radius, width = (round(size * FINE) / FINE for size in (marker.radius, marker.width))
    return marker._replace(radius=radius, width=width)


@lru_cache(maxsize=64)
def _large_disc(marker: Marker) -> pygame.Surface:
    _, radius, fill, edge, width = marker
    half = math.ceil(radius + width) + 1
    offsets = (np.arange(half, dtype=np.float32) + 0.5) ** 2
    beyond = np.sqrt(offsets[:, None] + offsets) - radius  # of one quarter
    inks = ((fill, 0.5 - beyond), (edge, (width + 1) / 2 - np.abs(beyond)))
    disc, *rims = [_mirrored(ink, colour) for colour, ink in inks if colour]
    disc.fblits([(rim, (0, 0)) for rim in rims])
    if not fill:  # run-length coding lets a blit skip the clear inside of a ring
        disc.set_alpha(255, pygame.RLEACCEL)
    return disc


def _mirrored(ink: Array, colour: Colour) -> pygame.Surface:
    """A layer whose four quarters each have so much ink, counted from its middle."""
    half, quarter = len(ink), (ink.clip(0, 1) * pygame.Color(colour).a).astype(np.uint8)
    layer = pygame.Surface((2 * half, 2 * half), pygame.SRCALPHA)
    layer.fill(colour)
    alpha = pygame.surfarray.pixels_alpha(layer).T
    for rows, columns in product((slice(half, None), slice(half - 1, None, -1)), repeat=2):
        alpha[rows, columns] = quarter
    return layer


def _master(marker: Marker, half: int) -> pygame.Surface:
    shape, radius, fill, edge, width = marker
    outline = shape_outline(shape, max(radius, 0.25) * FINE)
    inner_radius = np.hypot(*(outline + np.roll(outline, 1, axis=0)).T).min() / 2
    master = pygame.Surface((2 * half, 2 * half), pygame.SRCALPHA)
    clear = (*(edge or fill or (0, 0, 0))[:3], 0)  # so that shrinking leaves no dark fringe
    master.fill(clear)
    rim = width * FINE / 2 if edge else 0
    for colour, growth in ((edge, rim), (fill or clear, -rim)):
        if colour:  # half a sample less, as pygame's fill takes in its outline
            corners = outline * max(1 + (growth - 0.5) / inner_radius, 0) + half
            pygame.draw.polygon(master, colour, corners.astype(int).tolist())
    return master


class _Sprites(dict[tuple[int, int], pygame.Surface]):
    """A stack of markers at each offset within a pixel, made when it is first needed."""

    def __init__(self, markers: tuple[Marker, ...]) -> None:
        half = max(math.ceil(1.3 * marker.radius + marker.width) + 2 for marker in markers) * FINE
        self._master, *upper = (_master(marker, half) for marker in markers)
        self._master.fblits([(layer, (0, 0)) for layer in upper])
        self.middle = self._master.get_width() // 2

    def __missing__(self, key: tuple[int, int]) -> pygame.Surface:
        shifted = self._master.copy()
        shifted.scroll(*key)
        self[key] = pygame.transform.smoothscale_by(shifted, 1 / FINE)
        return self[key]


_kept_sprites = lru_cache(maxsize=256)(_Sprites)


@lru_cache(maxsize=256)
def _sprites(markers: tuple[Marker, ...]) -> _Sprites:
    return _kept_sprites(tuple(map(_rounded, markers)))
