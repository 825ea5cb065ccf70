"""Adds sensed ground to a finished picture, beneath the obstacles and lines that are on it.

In every theme, sensed ground lies between bare ground and all that is drawn on the field, in red,
green and blue alike. So keeping the lighter of two colours, or on a light theme the darker, changes
bare ground and nothing else.
"""

from __future__ import annotations

from itertools import product
from math import ceil, floor

import pygame
from pygame import Rect, Surface

from sim.view.canvas import Pixels
from sim.view.pixels import sprites
from sim.view.pixels.raster import RasterCanvas
from sim.view.theme import Theme


class Brush:
    """A disc of one radius, for one picture."""

    def __init__(self, radius: float, theme: Theme, picture: Surface) -> None:
        self._picture = picture
        lighter = sum(theme.sensed) > sum(theme.ground)
        self._blend = pygame.BLEND_RGB_MAX if lighter else pygame.BLEND_RGB_MIN
        self._fine = sprites.FINE if radius <= sprites.SMALL else 1  # places a pixel, each way
        self._half = half = ceil(radius) + 2
        self._tips = {}
        for x, y in product(range(self._fine), repeat=2):
            tip = self._tips[x, y] = Surface((2 * half, 2 * half), 0, picture)
            tip.fill(theme.ground)
            centre = (half + x / self._fine, half + y / self._fine)
            RasterCanvas(tip).disc([centre], radius, theme.sensed)
        self._last: set[tuple[int, int]] = set()

    def forget(self) -> None:
        """The picture has been painted over."""
        self._last = set()

    def dab(self, centres: Pixels) -> list[Rect]:
        """Returns what may have changed. A place that it was given last time is passed over."""
        fine, half = self._fine, self._half
        places = {(floor(x * fine + 0.5), floor(y * fine + 0.5)) for x, y in centres}
        fresh, self._last = places - self._last, places
        blit, tips, blend = self._picture.blit, self._tips, self._blend
        return [
            blit(tips[x % fine, y % fine], (x // fine - half, y // fine - half), None, blend)
            for x, y in fresh
        ]
