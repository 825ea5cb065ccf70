"""Small shapes drawn once, large, and shrunk; then stamped to a quarter of a pixel."""

from __future__ import annotations

import math
from functools import lru_cache
from itertools import product, repeat

import numpy as np
import pygame

from sim.view.camera import Array
from sim.view.canvas import Shape, shape_outline
from sim.view.theme import Colour

FINE = 4  # samples a pixel, each way
HANDFUL = 24  # places that plain Python checks sooner than numpy gets started
SMALL = 18  # pixels of radius
LARGE_DISC = 160  # anything larger is quicker to draw as a polygon

Look = tuple[Shape, float, Colour | None, Colour | None, float]  # radius, fill, edge, its width


def has_sprite(shape: Shape, radius: float) -> bool:
    return radius <= (LARGE_DISC if shape is Shape.DISC else SMALL)


def in_view(surface: pygame.Surface, centres: Array, reach: float) -> Array:
    view = surface.get_clip().inflate(2 * reach, 2 * reach)
    if len(centres) <= HANDFUL and all(map(view.collidepoint, centres.tolist())):
        return centres
    x, y = centres[:, 0], centres[:, 1]
    near: Array = centres[(x > view.left) & (x < view.right) & (y > view.top) & (y < view.bottom)]
    return near


def stamp(surface: pygame.Surface, look: Look, centres: Array) -> list[pygame.Rect]:
    """Returns the rectangles that it drew in."""
    shape, radius, fill, edge, width = look
    look = (shape, round(radius * FINE) / FINE, fill, edge, round(width * FINE) / FINE)
    if radius > SMALL:  # where a fraction of a pixel no longer shows
        disc = _large_disc(look)
        corners = np.rint(centres - disc.get_width() // 2).astype(int)
        return surface.blits(zip(repeat(disc), corners.tolist())) or []
    sprites = _sprites(look)
    corners, phases = np.divmod(np.rint(centres * FINE).astype(int) - sprites.middle, FINE)
    pictures = map(sprites.__getitem__, zip(*phases.T.tolist(), strict=True))
    return surface.blits(zip(pictures, corners.tolist(), strict=True)) or []


@lru_cache(maxsize=64)
def _large_disc(look: Look) -> pygame.Surface:
    _, radius, fill, edge, width = look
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


def _master(look: Look) -> pygame.Surface:
    shape, radius, fill, edge, width = look
    outline = shape_outline(shape, max(radius, 0.25) * FINE)
    inner_radius = np.hypot(*(outline + np.roll(outline, 1, axis=0)).T).min() / 2
    half = (math.ceil(1.3 * radius + width) + 2) * FINE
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
    """One shape at each offset within a pixel, made when it is first needed."""

    def __init__(self, look: Look) -> None:
        self._master = _master(look)
        self.middle = self._master.get_width() // 2

    def __missing__(self, key: tuple[int, int]) -> pygame.Surface:
        shifted = self._master.copy()
        shifted.scroll(*key)
        self[key] = pygame.transform.smoothscale_by(shifted, 1 / FINE)
        return self[key]


_sprites = lru_cache(maxsize=256)(_Sprites)
