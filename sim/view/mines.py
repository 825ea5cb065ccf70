"""The mines, and the ring that spreads from one as it is found."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from sim.level.model import Point
from sim.view.camera import Array
from sim.view.canvas import Canvas, Marker, Places, Shape
from sim.view.scene import Scene
from sim.view.theme import MINE_RADIUS, Theme, faded

FLASH = 1.5  # spacings that the team advances while a find's ring spreads
FLASH_FRAMES = 16  # few enough to stay among the kept sprites


def draw_mine(canvas: Canvas, pixels: Places, radius: float, theme: Theme, found: bool) -> None:
    canvas.stack(_markers(radius, theme, found), pixels)


@lru_cache(maxsize=64)
def _markers(radius: float, theme: Theme, found: bool) -> tuple[Marker, ...]:
    if not found:
        return (Marker(Shape.MINE, 0.85 * radius, theme.mine),)
    dark = min(theme.text, theme.background, key=sum)
    return (
        Marker(Shape.DISC, 1.7 * radius, faded(theme.found, 0.22)),
        Marker(Shape.DISC, 1.15 * radius, theme.found, dark, min(radius / 10, 1.5)),
        Marker(Shape.MINE, 0.75 * radius, dark),
    )


def draw_mines(canvas: Canvas, scene: Scene) -> None:
    theme, radius = scene.theme, scene.robot_radius * MINE_RADIUS
    pixels = scene.camera.project(_places(scene.level.targets)).tolist()
    mines = [*zip(pixels, _ages(scene), strict=True)]
    hidden = [at for at, age in mines if age < 0]
    if scene.shown_audit:  # on missed ground, a mine needs a plate to be seen
        canvas.marker(Marker(Shape.DISC, 1.15 * radius, theme.ground, theme.missed, 2), hidden)
    draw_mine(canvas, hidden, radius, theme, found=False)
    draw_mine(canvas, [at for at, age in mines if age >= 0], radius, theme, found=True)
    robots = scene.recording.level.robots
    flash = 0 if scene.at_end else FLASH * robots.spacing / robots.speed
    for at, age in mines:
        if 0 <= age < flash:
            spread = int(age / flash * FLASH_FRAMES) / FLASH_FRAMES
            colour = faded(theme.found, 1 - spread)
            whole = (round(at[0]), round(at[1]))  # one sprite then serves every mine
            canvas.ring([whole], radius * (1.7 + 1.8 * spread**0.5), colour, 2 * scene.pen)


@lru_cache(maxsize=2)
def _places(targets: tuple[Point, ...]) -> Array:
    return np.reshape(targets, (-1, 2))


def _ages(scene: Scene) -> list[float]:
    """Seconds since each mine was found; negative for one that has not been."""
    recording = scene.recording
    now, found_at = scene.moment * recording.dt + 1e-9, recording.found_at.tolist()
    if scene.level.targets != recording.level.targets:
        times = dict(zip(recording.level.targets, found_at, strict=True))
        found_at = [times.get(target, math.inf) for target in scene.level.targets]
    return [now - time for time in found_at]
