"""The robots, and what passes between them."""

from __future__ import annotations

import numpy as np

from sim.controllers.status import NOBODY, Flag, Mode
from sim.view.camera import Array
from sim.view.canvas import Canvas, Shape
from sim.view.marks import MODE_SHAPES
from sim.view.scene import Scene
from sim.view.theme import SMALL, Theme, faded

LETTERS = {Flag.LEFT.value: "L", Flag.RIGHT.value: "R", Flag.TOP.value: "T"}


def draw_robot(canvas: Canvas, pixels: Array, radius: float, theme: Theme, mode: Mode) -> None:
    edge = theme.robot_edge if radius > 2.5 else None
    canvas.marker(MODE_SHAPES[mode], pixels, radius, theme.modes[mode], edge, min(radius / 6, 2))


def draw_robots(canvas: Canvas, scene: Scene) -> None:
    modes = scene.recording.modes[scene.row]
    for mode in (Mode.RUN, Mode.STANDSTILL, Mode.CONTOUR):
        draw_robot(canvas, scene.pixels[modes == mode.value], scene.robot_radius, scene.theme, mode)


def draw_links(canvas: Canvas, scene: Scene) -> None:
    """A line from each robot to its IL, and a dot for each flag on its way along one."""
    recording, row = scene.recording, scene.row
    leaders = recording.leaders[row]
    linked = np.flatnonzero(leaders != NOBODY)
    ends = scene.pixels[np.column_stack((linked, leaders[linked]))]
    canvas.lines(ends, faded(scene.theme.text, 0.6), 1.8 * scene.pen)
    now, then = recording.flags[[row, min(row + 1, recording.last_tick)]]
    if np.array_equal(now, then):
        return
    for flag, senders in ((Flag.LEFT.value, recording.followers[row]), (Flag.RIGHT.value, leaders)):
        changes, differs = (now ^ then) & flag != 0, (now ^ now[senders]) & flag != 0
        hearers = np.flatnonzero(changes & differs & (senders != NOBODY))
        start, end = scene.pixels[senders[hearers]], scene.pixels[hearers]
        dots = start + (end - start) * (scene.moment - row)
        canvas.disc(dots, 0.6 * scene.robot_radius, scene.theme.text)


def _beside(scene: Scene, side: int) -> Array:
    """Room for a word by each robot: clear of the line, above or right of it for side 1."""
    distance = side * (1.3 * scene.robot_radius + 12 * scene.scale)
    places: Array = scene.pixels + np.array((1.2, 0) if scene.camera.turned else (0, -1)) * distance
    return places


def _has_room(scene: Scene) -> bool:
    return scene.spacing >= 1.3 * SMALL * scene.scale


def draw_flags(canvas: Canvas, scene: Scene) -> None:
    if _has_room(scene):
        flags, places = scene.recording.flags[scene.row].tolist(), _beside(scene, 1).tolist()
        for robot in scene.robots_in_view():
            if word := "".join(letter for bit, letter in LETTERS.items() if flags[robot] & bit):
                canvas.text(word, places[robot], SMALL * scene.scale, scene.theme.text, True, 0.5)


def draw_numbers(canvas: Canvas, scene: Scene) -> None:
    if _has_room(scene):
        places, size = _beside(scene, -1).tolist(), SMALL * scene.scale
        for robot in scene.robots_in_view():
            canvas.text(str(robot + 1), places[robot], size, scene.theme.text, align=0.5)


def draw_offer(canvas: Canvas, pixels: Array, radius: float, theme: Theme) -> None:
    colour = theme.modes[Mode.STANDSTILL]
    canvas.marker(Shape.DISC, pixels, 0.9 * radius, None, colour, min(radius / 4.5, 3))


def draw_offers(canvas: Canvas, scene: Scene) -> None:
    """An empty ring at each neighbour position that a robot has said is free."""
    flags = scene.recording.flags[scene.row]
    if not (flags & (Flag.OFFERS_LNP.value | Flag.OFFERS_RNP.value)).any():
        return
    right = np.where(flags & Flag.SOUTHBOUND.value, -1, 1)[:, None] * (1, 0)
    step = right * scene.recording.level.robots.spacing
    places = np.concatenate(
        (
            (scene.positions - step)[flags & Flag.OFFERS_LNP.value != 0],
            (scene.positions + step)[flags & Flag.OFFERS_RNP.value != 0],
        )
    )
    draw_offer(canvas, scene.camera.project(places), scene.robot_radius, scene.theme)
