"""Drawing the mines, and the ring that spreads from one as it is found."""

from __future__ import annotations

import math
from bisect import bisect_right
from functools import lru_cache

from sim.level.model import Point
from sim.recording.model import Recording
from sim.view.canvas import Canvas, Marker, Places, Shape
from sim.view.scene import Scene
from sim.view.theme import MINE_RADIUS, Theme, faded, mix, rgb

FLASH = 1.5  # spacings that the team advances while a find's ring spreads
FLASH_FRAMES = 16  # few enough to stay among the kept sprites


def draw_mine(canvas: Canvas, pixels: Places, radius: float, theme: Theme, found: bool) -> None:
    """Draw the symbol of a mine, found or not, at each of the pixels."""
    if theme.lifelike:
        canvas.stack(_land_mine(radius, theme, float(found)), pixels)
        return
    if not found:
        canvas.marker(Marker(Shape.MINE, 0.85 * radius, theme.mine), pixels)
        return
    dark = min(theme.text, theme.background, key=sum)
    markers = (
        Marker(Shape.DISC, 1.7 * radius, faded(theme.found, 0.22)),
        Marker(Shape.DISC, 1.15 * radius, theme.found, dark, min(radius / 10, 1.5)),
        Marker(Shape.MINE, 0.75 * radius, dark),
    )
    canvas.stack(markers, pixels)


@lru_cache(maxsize=64)
def _land_mine(radius: float, theme: Theme, raised: float) -> tuple[Marker, ...]:
    """Return a mine's parts. A found one has a flag, `raised` by a share of its full height."""
    ink, size = theme.robot_edge, 0.66 * radius
    mine = (
        Marker(Shape.DISC, 1.25 * size, rgb(0x5A4028), rgb(0x3A2A1C), size / 8),  # bare earth
        Marker(Shape.DISC, 0.9 * size, mix(theme.mine, ink, 0.35), ink, size / 7),
        Marker(Shape.DISC, 0.62 * size, theme.mine, offset=(-0.04 * size, -0.08 * size)),
        Marker(Shape.DISC, 0.36 * size, theme.found if raised else theme.missed),
    )
    if not raised:
        return mine
    half, cloth = 1.1 * radius * raised, 0.72 * radius * raised
    tip = (0.6 * cloth, 0.7 * cloth - 2 * half)
    return (
        *mine,
        Marker(Shape.POLE, half, theme.text, offset=(0, -half)),
        Marker(Shape.PENNANT, cloth, theme.found, ink, radius / 11, tip),
    )


def draw_mines(canvas: Canvas, scene: Scene) -> None:
    theme, radius, recording = scene.theme, scene.robot_radius * MINE_RADIUS, scene.recording
    times, places = _in_order_found(recording, scene.level.targets)
    pixels, now = scene.camera.to_pixels(places), scene.moment * recording.dt + 1e-9
    found = bisect_right(times, now)
    if theme.lifelike:  # a flag's sprite is slow to make, so one must serve at every place
        pixels = [(round(x), round(y)) for x, y in pixels]
    if scene.shown_audit:  # on missed ground, a mine needs a plate to be seen
        plate = Marker(Shape.DISC, 1.15 * radius, theme.ground, theme.missed, 2)
        canvas.marker(plate, pixels[found:])
    draw_mine(canvas, pixels[found:], radius, theme, found=False)
    robots = recording.level.robots
    flash = 0 if scene.at_end else FLASH * robots.spacing / robots.speed
    earlier = bisect_right(times, now - flash)
    draw_mine(canvas, pixels[: earlier if theme.lifelike else found], radius, theme, found=True)
    for mine in range(earlier, found):
        spread = int((now - times[mine]) / flash * FLASH_FRAMES) / FLASH_FRAMES
        colour, (x, y) = faded(theme.found, 1 - spread), pixels[mine]
        whole = (round(x), round(y))  # one sprite then serves every mine
        canvas.ring([whole], radius * (1.7 + 1.8 * spread**0.5), colour, 2 * scene.pen)
        if theme.lifelike:  # its flag springs up, overshoots and settles
            raised = 1 - 0.8 * math.exp(-5 * spread) * math.cos(11 * spread)
            canvas.stack(_land_mine(radius, theme, round(raised, 1)), [whole])


@lru_cache(maxsize=2)  # for two runs side by side
def _in_order_found(
    recording: Recording, targets: tuple[Point, ...]
) -> tuple[list[float], list[Point]]:
    """Return the mines' times and places in order of finding. An unfound one's time is infinite."""
    times = dict(zip(recording.level.targets, recording.found_at.tolist(), strict=True))
    mines = sorted((times.get(target, math.inf), target) for target in targets)
    return [time for time, _ in mines], [place for _, place in mines]
