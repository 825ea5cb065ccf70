"""The key to the shapes and colours that a scene shows."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np

from sim.controllers.status import Mode
from sim.view.camera import Array, PixelRect
from sim.view.canvas import Canvas
from sim.view.drawing.mines import draw_mine
from sim.view.drawing.team import draw_offer, draw_robot
from sim.view.layers import Layer
from sim.view.scene import Scene
from sim.view.text import text_width
from sim.view.theme import RGB, SMALL, Theme

ROW, PADDING, SYMBOL, GAP = 22, 4, 20, 14  # pixels, at a scale of 1

Entry = tuple[str, Callable[[Canvas, Array, float, Theme], None]]


def _swatch(canvas: Canvas, at: Array, radius: float, theme: Theme, colour: RGB) -> None:
    canvas.box((at[0] - 1.4 * radius, at[1] - radius, 2.8 * radius, 2 * radius), colour, radius / 2)


@dataclass(frozen=True)
class Legend:
    theme: Theme
    scale: float
    layers: Layer
    mines: bool
    room: float  # the width within which it must stay

    def _entries(self) -> list[Entry]:
        entries: list[Entry] = [(mode.label, partial(draw_robot, mode=mode)) for mode in Mode]
        if Layer.OFFERS in self.layers:
            entries.append(("Offered place", draw_offer))
        if self.mines:
            entries.append(("Mine", partial(draw_mine, found=False)))
            entries.append(("Found", partial(draw_mine, found=True)))
        entries.append(("Sensed", partial(_swatch, colour=self.theme.sensed)))
        if Layer.MISSED in self.layers:
            entries.append(("Missed", partial(_swatch, colour=self.theme.missed)))
        return entries

    def _width(self, *entries: Entry) -> float:
        words = sum(text_width(label, SMALL * self.scale) for label, _ in entries)
        return words + len(entries) * (SYMBOL + GAP) * self.scale

    @cached_property
    def _rows(self) -> list[list[Entry]]:
        rows: list[list[Entry]] = [[]]
        for entry in self._entries():
            if rows[-1] and self._width(*rows[-1], entry) > self.room - GAP * self.scale:
                rows.append([])
            rows[-1].append(entry)
        return rows

    @cached_property
    def size(self) -> tuple[int, int]:
        width = max(self._width(*row) for row in self._rows) + GAP * self.scale / 2
        return (round(width), round((len(self._rows) * ROW + 2 * PADDING) * self.scale))

    def draw(self, canvas: Canvas, left: int, top: int) -> None:
        scale, theme = self.scale, self.theme
        for index, row in enumerate(self._rows):
            x = left + (self.size[0] - self._width(*row) + GAP * scale) / 2
            y = round(top + (PADDING + (index + 0.5) * ROW) * scale)
            for label, symbol in row:
                symbol(canvas, np.array([round(x + 7 * scale), y]), 5.5 * scale, theme)
                canvas.text(label, (x + SYMBOL * scale, y), SMALL * scale, theme.muted)
                x += self._width((label, symbol))


_kept_legend = lru_cache(maxsize=8)(Legend)


def _legend(scene: Scene, room: float) -> Legend:
    mines = bool(scene.level.targets)
    return _kept_legend(scene.theme, scene.scale, scene.layers, mines, room)


def legend_height(scene: Scene, width: float) -> int:
    return _legend(scene, width).size[1]


def draw_legend(canvas: Canvas, scene: Scene, within: PixelRect) -> None:
    """In the middle of the foot of `within`."""
    legend = _legend(scene, within[2])
    width, height = legend.size
    left, top = within[0] + (within[2] - width) / 2, within[1] + within[3] - height
    canvas.stick(legend, left, top)
