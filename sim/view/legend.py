"""The key to the shapes and colours that a scene shows."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from sim.controllers.status import Mode
from sim.view.camera import Array, Rect
from sim.view.canvas import Canvas, Shape
from sim.view.field import draw_mine
from sim.view.layers import Layer
from sim.view.scene import Scene
from sim.view.team import draw_offer, draw_robot
from sim.view.text import text_width
from sim.view.theme import RGB, SMALL, Theme

ROW, PADDING, SYMBOL, GAP = 22, 4, 20, 14  # pixels, at a scale of 1

Entry = tuple[str, Callable[[Canvas, Array, float, Theme], None]]


def _swatch(canvas: Canvas, at: Array, radius: float, theme: Theme, colour: RGB) -> None:
    canvas.marker(Shape.SQUARE, at, 1.25 * radius, colour)


def _entries(scene: Scene) -> list[Entry]:
    entries: list[Entry] = [(mode.label, partial(draw_robot, mode=mode)) for mode in Mode]
    if Layer.OFFERS in scene.layers:
        entries.append(("Offered place", draw_offer))
    if scene.level.targets:
        entries.append(("Mine", partial(draw_mine, found=False)))
        entries.append(("Found", partial(draw_mine, found=True)))
    entries.append(("Sensed", partial(_swatch, colour=scene.theme.sensed)))
    if Layer.MISSED in scene.layers:
        entries.append(("Missed", partial(_swatch, colour=scene.theme.missed)))
    return entries


def _width(entry: Entry, scale: float) -> float:
    return text_width(entry[0], SMALL * scale) + (SYMBOL + GAP) * scale


def _rows(scene: Scene, width: float) -> list[list[Entry]]:
    rows: list[list[Entry]] = [[]]
    for entry in _entries(scene):
        needed = sum(_width(each, scene.scale) for each in (*rows[-1], entry))
        if rows[-1] and needed > width - GAP * scene.scale:
            rows.append([])
        rows[-1].append(entry)
    return rows


def legend_height(scene: Scene, width: float) -> int:
    return round((len(_rows(scene, width)) * ROW + 2 * PADDING) * scene.scale)


def draw_legend(canvas: Canvas, scene: Scene, within: Rect, plate: bool = True) -> None:
    """In the middle of the foot of `within`."""
    left, top, width, height = within
    scale, theme, rows = scene.scale, scene.theme, _rows(scene, width)
    widths = [sum(_width(entry, scale) for entry in row) for row in rows]
    tall, wide = legend_height(scene, width), max(widths) + GAP * scale / 2
    top += height - tall
    if plate:
        canvas.box(
            (left + (width - wide) / 2, top, wide, tall), theme.panel, 8 * scale, theme.border
        )
    for index, row in enumerate(rows):
        x = left + (width - widths[index] + GAP * scale) / 2
        y = round(top + (PADDING + (index + 0.5) * ROW) * scale)
        for entry in row:
            label, draw = entry
            draw(canvas, np.array([round(x + 7 * scale), y]), 5.5 * scale, theme)
            canvas.text(label, (x + SYMBOL * scale, y), SMALL * scale, theme.muted)
            x += _width(entry, scale)
