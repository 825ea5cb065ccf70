"""Small shapes drawn once, large, and shrunk; then stamped to a quarter of a pixel."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np
import pygame
import shapely

from sim.view.camera import Array
from sim.view.canvas import Shape, shape_outline
from sim.view.theme import Colour

FINE = 4  # samples a pixel, each way
LARGEST = 40  # pixels of radius; anything larger is quicker to draw as a polygon

Look = tuple[Shape, float, Colour | None, Colour | None, float]  # radius, fill, edge, its width


def stamp(surface: pygame.Surface, look: Look, centres: Array) -> None:
    shape, radius, fill, edge, width = look
    look = (shape, round(radius * FINE) / FINE, fill, edge, round(width * FINE) / FINE)
    whole, phases = np.divmod(np.rint(centres * FINE).astype(int), FINE)
    corners = (whole - _master(look).get_width() // FINE // 2).tolist()
    keys = (phases[:, 0] * FINE + phases[:, 1]).tolist()
    sprites = {key: _sprite(look, *divmod(key, FINE)) for key in set(keys)}
    surface.fblits([(sprites[key], corner) for key, corner in zip(keys, corners, strict=True)])


@lru_cache(maxsize=64)
def _master(look: Look) -> pygame.Surface:
    shape, radius, fill, edge, width = look
    body = shapely.Polygon(shape_outline(shape, max(radius, 0.25) * FINE))
    half = (math.ceil(body.bounds[2] / FINE + width / 2) + 2) * FINE
    master = pygame.Surface((2 * half, 2 * half), pygame.SRCALPHA)
    clear = (*(edge or fill or (0, 0, 0))[:3], 0)  # so that shrinking leaves no dark fringe
    master.fill(clear)
    rim = width * FINE / 2 if edge else 0
    for colour, growth in ((edge, rim), (fill or clear, -rim)):
        part = body.buffer(growth - 0.5, quad_segs=4)  # pygame's fill takes in its outline
        if colour and not part.is_empty:
            corners = np.floor(shapely.get_coordinates(part) + half)
            pygame.draw.polygon(master, colour, corners.tolist())
    return master


@lru_cache(maxsize=1024)
def _sprite(look: Look, right: int, down: int) -> pygame.Surface:
    shifted = _master(look).copy()
    shifted.scroll(right, down)
    return pygame.transform.smoothscale_by(shifted, 1 / FINE)
