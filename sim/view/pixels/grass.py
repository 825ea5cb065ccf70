"""The grass of a lifelike theme: tall where nothing has been sensed, and mown where it has.

Sensed ground is painted on the tall grass in one flat colour, as in any theme. `Lawn.mow` then
keeps the darker of each pixel and a picture of a lawn. That picture is darker than the flat colour
and lighter than any tall grass, so its stripes and shadows can only fall on ground that was sensed.
"""

from __future__ import annotations

import math
from functools import cache
from itertools import product

import numpy as np
import pygame
from pygame import Rect, Surface

from sim.view.camera import Array, Camera
from sim.view.drawing.field import CROWDED, field_rect, rect_of
from sim.view.drawing.obstacles import masses
from sim.view.drawing.primitives import area
from sim.view.pixels.raster import RasterCanvas
from sim.view.scene import Scene
from sim.view.theme import Theme, mix

TILE = 512  # pixels a side
TUFT = 0.45  # spacings of height, as far as the sizes below allow
TUFT_SIZES = (6, 10, 16, 26, 44)  # pixels of height
TUFT_KINDS = 16
STRIPE = 0.09  # how much darker every other lane is, as a share of the way to the tall grass
SHADOW = 0.48  # the same for a shadow
SHADOW_LENGTH = 0.2  # spacings, except from close by
BLUR = 4  # pixels a sample of the shadows


class Lawn:
    """Paints the grass that one camera sees."""

    def __init__(self, scene: Scene, like: Surface) -> None:
        self._camera, self._field = scene.camera, Rect(field_rect(scene.level, scene.camera))
        size = min(TUFT_SIZES, key=lambda size: abs(math.log(size / (TUFT * scene.spacing))))
        self._tall, (light, dark) = _tall_grass(scene.theme, size), _short_grass(scene.theme)
        self._mown = Surface(scene.camera.viewport[2:], 0, like)
        self._spread(self._mown, light, self._field)
        for lane in _dark_lanes(scene):
            self._spread(self._mown, dark, lane)
        _cast_shadows(self._mown, scene)

    def grow(self, surface: Surface) -> None:
        """Cover the whole field with tall grass."""
        self._spread(surface, self._tall, self._field)

    def mow(self, surface: Surface) -> None:
        """Turn all that has the colour of sensed ground into lawn. Twice does no more than once."""
        surface.blit(self._mown, self._field, self._field, pygame.BLEND_RGB_MIN)

    def _spread(self, surface: Surface, tile: Surface, rect: Rect) -> None:
        """Fill a rectangle with tiles that keep their places on the ground as the view pans."""
        x, y = map(round, self._camera.to_screen((0, 0)))
        lefts = range(rect.left - (rect.left - x) % TILE, rect.right, TILE)
        tops = range(rect.top - (rect.top - y) % TILE, rect.bottom, TILE)
        with RasterCanvas(surface).clipped((rect.x, rect.y, rect.width, rect.height)):
            surface.fblits([(tile, corner) for corner in product(lefts, tops)])


def _dark_lanes(scene: Scene) -> list[Rect]:
    """Return the pixels of every other lane in view. A lane is one spacing wide."""
    level, camera, width = scene.level, scene.camera, scene.level.robots.spacing
    if width * camera.scale < CROWDED:
        return []
    west, east = max(camera.bounds[0], 0), min(camera.bounds[2], level.width)
    edges = np.arange(west // (2 * width) * 2 * width + width, east, 2 * width).tolist()
    return [Rect(rect_of((x, 0, x + width, level.height), camera)) for x in edges]


def _cast_shadows(lawn: Surface, scene: Scene) -> None:
    """Darken the lawn below and to the right of each obstacle."""
    camera, theme = scene.camera, scene.theme
    width, height = (length // BLUR + 1 for length in lawn.get_size())
    middle = camera.to_world((width * BLUR / 2, height * BLUR / 2))
    coarse = Camera((0, 0, width, height), middle, camera.scale / BLUR, camera.turned)
    canvas = RasterCanvas(Surface((width, height), 0, lawn))
    canvas.surface.fill(theme.sensed)
    shade = mix(theme.sensed, theme.ground, SHADOW)
    area(canvas, coarse, masses(scene.settled_obstacles, camera), shade)
    for step in range(round(SHADOW_LENGTH * min(scene.spacing, 100 * scene.scale) / BLUR)):
        canvas.surface.blit(canvas.surface.copy(), (1 - step % 2, 1), None, pygame.BLEND_RGB_MIN)
    blurred = pygame.transform.box_blur(canvas.surface, 1)
    shaded = pygame.mask.from_threshold(blurred, theme.sensed, (4, 4, 4))
    shaded.invert()
    for patch in shaded.get_bounding_rects():  # enlarging the whole would take five times as long
        part = patch.inflate(2, 2).clip(blurred.get_rect())
        soft = pygame.transform.smoothscale_by(blurred.subsurface(part), BLUR)
        lawn.blit(soft, (part.x * BLUR, part.y * BLUR), special_flags=pygame.BLEND_RGB_MIN)


@cache
def _tall_grass(theme: Theme, size: int) -> Surface:
    """Make a seamless tile of tufts that are `size` pixels high."""
    random, patches = np.random.default_rng(0), _patches()
    places = random.integers(0, TILE, (round(3.2 * (TILE / size) ** 2), 2))
    places = places[np.argsort(places[:, 1], kind="stable")]  # the nearer hide the farther
    lushness = 0.7 * patches[tuple(places.T)] + 1.5 * random.standard_normal(len(places))
    kinds = np.clip(TUFT_KINDS * (0.5 + 0.13 * lushness), 0, TUFT_KINDS - 1).astype(int)
    tufts = [_tuft(theme, size, kind / (TUFT_KINDS - 1), random) for kind in range(TUFT_KINDS)]
    tile = _shaded(theme, -0.08 + 0.014 * patches)
    for shift in product((-TILE, 0), repeat=2):  # what hangs over one edge comes in at the other
        shown = (places + shift > -size).all(axis=1)
        chosen = [tufts[kind] for kind in kinds[shown].tolist()]
        tile.fblits(zip(chosen, (places[shown] + shift).tolist(), strict=True))
    return tile


@cache
def _short_grass(theme: Theme) -> tuple[Surface, Surface]:
    """Make seamless tiles of lawn, for the light lanes and for the dark."""
    specks = np.random.default_rng(0).standard_normal((TILE, TILE))
    grain = specks + np.roll(specks, 1, axis=1) + np.roll(specks, 2, axis=1)  # tiny upright blades
    lawn = 0.93 + 0.008 * _patches() + 0.011 * grain
    return _shaded(theme, lawn), _shaded(theme, lawn - STRIPE)


@cache
def _patches() -> Array:
    """Make a seamless tile of smooth noise with a mean of 0 and a spread of 1."""
    waves = np.hypot(np.fft.fftfreq(24, 1 / 24)[:, None], np.arange(12))
    phases = np.exp(2j * np.pi * np.random.default_rng(0).random(waves.shape))
    spectrum = np.zeros((TILE, 12), complex)
    spectrum[np.r_[:12, -12:0]] = phases / (1 + (waves / 4) ** 3)
    noise: Array = np.fft.irfft2(spectrum, (TILE, TILE))
    return (noise - float(noise.mean())) / float(noise.std())


def _shaded(theme: Theme, shares: Array) -> Surface:
    """Colour a tile from the tall grass's colour, at a share of 0, to the mown, at 1."""
    ramp = [mix(theme.ground, theme.sensed, step / 200) for step in range(-40, 201)]
    steps = np.clip(200 * shares + 40, 0, 240).astype(np.uint8)
    indexed = pygame.image.frombytes(steps.T.tobytes(), (TILE, TILE), "P")
    indexed.set_palette(ramp)
    tile = Surface((TILE, TILE), depth=32)
    tile.blit(indexed, (0, 0))
    return tile


def _tuft(theme: Theme, size: int, light: float, random: np.random.Generator) -> Surface:
    """Draw a fan of blades, dark at the root and lighter at the tips."""
    side, along = 4 * size, np.linspace(0, 1, 7)
    large = Surface((side, side), pygame.SRCALPHA)
    large.fill((*theme.ground, 0))
    for lean in np.linspace(-0.3, 0.4, 4) + random.uniform(-0.08, 0.08, 4):
        x = side * (0.45 + 0.3 * lean + 0.8 * lean * along**2)
        y = side * (1 - random.uniform(0.6, 1) * along)
        half = 0.06 * side * (1 - along**2)
        left, right = (
            np.column_stack((x - half, y)).tolist(),
            np.column_stack((x + half, y)).tolist(),
        )
        for end in range(len(along), 1, -1):  # from the whole blade down to its root
            shade = -0.16 + (0.14 + 0.36 * light**1.5) * along[end - 1]
            colour = mix(theme.ground, theme.sensed, round(float(shade), 2))
            pygame.draw.polygon(large, colour, left[:end] + right[:end][::-1])
    return pygame.transform.smoothscale(large, (size, size))
