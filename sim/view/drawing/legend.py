"""The legend: the key to the shapes and colours that a scene shows."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np

from sim.view.camera import Array, PixelRect
from sim.view.canvas import Canvas
from sim.view.drawing.ant_marks import draw_edge_marks, draw_sample_marks, shows_marks
from sim.view.drawing.intruders import draw_intruder, draw_leak, uncleared_colour
from sim.view.drawing.mines import draw_mine
from sim.view.drawing.missed import hatch_colour
from sim.view.drawing.primitives import MODE_SHAPES
from sim.view.drawing.team import draw_offer, draw_robot, draw_start, modes_of
from sim.view.layers import Layer
from sim.view.scene import Scene
from sim.view.text import text_width
from sim.view.theme import RGB, SMALL, Theme

ROW, PADDING, SYMBOL, GAP = 22, 4, 20, 14  # pixels, at a scale of 1

Symbol = Callable[[Canvas, Array, float, Theme], None]


def _swatch(canvas: Canvas, at: Array, radius: float, colour: RGB, edge: RGB | None = None) -> None:
    box = (at[0] - 1.4 * radius, at[1] - radius, 2.8 * radius, 2 * radius)
    canvas.box(box, colour, radius / 2, edge)


def _hatched(canvas: Canvas, at: Array, radius: float, theme: Theme) -> None:
    _swatch(canvas, at, radius, theme.ground, hatch_colour(theme))
    slants = np.array(
        [[(-1.3, 0.4), (0, -0.9)], [(-0.9, 0.9), (0.9, -0.9)], [(0, 0.9), (1.3, -0.4)]]
    )
    canvas.lines(at + radius * slants, hatch_colour(theme), radius / 5.5)


def _uncleared(canvas: Canvas, at: Array, radius: float, theme: Theme) -> None:
    _swatch(canvas, at, radius, uncleared_colour(theme, theme.ground))


_ROBOTS = {mode.label: partial(draw_robot, mode=mode) for mode in MODE_SHAPES}
SYMBOLS: dict[str, Symbol] = {
    **_ROBOTS,
    "Offered place": draw_offer,
    "Start": draw_start,
    "Marks": draw_sample_marks,
    "Edge mark": draw_edge_marks,
    "Mine": partial(draw_mine, found=False),
    "Found": partial(draw_mine, found=True),
    "Wanders": partial(draw_intruder, kind="wander"),
    "Flees": partial(draw_intruder, kind="flee"),
    "Caught": partial(draw_intruder, caught=True),
    "Uncleared": _uncleared,
    "Leak": draw_leak,
    "Sensed": lambda canvas, at, radius, theme: _swatch(canvas, at, radius, theme.sensed),
    "Missed": lambda canvas, at, radius, theme: _swatch(canvas, at, radius, theme.missed),
    "Shut off": _hatched,
}


def labels_of(scene: Scene, spare: bool = False) -> set[str]:
    """Return the entries of a scene's legend; with `spare`, also those it may need later."""
    level, missed = scene.level, Layer.MISSED in scene.layers
    shown: dict[str, object] = {
        "Offered place": scene.in_strips and (spare or Layer.OFFERS in scene.layers),
        "Start": not scene.recording.level.lines_up,
        "Marks": shows_marks(scene),
        "Edge mark": shows_marks(scene),
        "Mine": spare or level.targets,
        "Found": spare or level.targets,
        "Wanders": any(each.kind == "wander" for each in level.intruders),
        "Flees": any(each.kind == "flee" for each in level.intruders),
        "Caught": level.intruders,
        "Uncleared": Layer.UNCLEARED in scene.layers,
        "Leak": Layer.UNCLEARED in scene.layers,
        "Sensed": True,
        "Missed": spare or missed,
        "Shut off": spare or (missed and scene.audit and not scene.audit.out_of_reach.is_empty),
    }
    if scene.theme.lifelike:  # the picture explains the rest
        shown |= dict.fromkeys(("Start", "Mine", "Found", "Caught", "Sensed"), False)
        audit = scene.shown_audit
        shown["Missed"] = spare or (audit and audit.within_reach.area)
        shown["Shut off"] = spare or (audit and audit.out_of_reach.area)
    return {mode.label for mode in modes_of(scene.recording)} | set(filter(shown.get, shown))


@dataclass(frozen=True)
class Legend:
    """A sticker of symbols and their labels, in as many rows as they need."""

    theme: Theme
    scale: float
    labels: tuple[str, ...]
    room: float  # the width within which it must stay

    def _width(self, *labels: str) -> float:
        words = sum(text_width(label, SMALL * self.scale) for label in labels)
        return words + len(labels) * (SYMBOL + GAP) * self.scale

    @cached_property
    def _rows(self) -> list[list[str]]:
        rows: list[list[str]] = [[]]
        for label in self.labels:
            if rows[-1] and self._width(*rows[-1], label) > self.room - GAP * self.scale:
                rows.append([])
            rows[-1].append(label)
        return rows

    @cached_property
    def size(self) -> tuple[int, int]:
        width = max(self._width(*row) for row in self._rows) + GAP * self.scale / 2
        return (round(width), round((len(self._rows) * ROW + 2 * PADDING) * self.scale))

    def places(self, left: float, top: float) -> Iterator[tuple[str, float, int]]:
        """Yield each label, with the pixel at the middle of its text's left end."""
        for index, row in enumerate(self._rows):
            x = left + (self.size[0] - self._width(*row) + GAP * self.scale) / 2
            y = round(top + (PADDING + (index + 0.5) * ROW) * self.scale)
            for label in row:
                yield label, x + SYMBOL * self.scale, y
                x += self._width(label)

    def draw(self, canvas: Canvas, left: int, top: int) -> None:
        scale, theme = self.scale, self.theme
        for label, x, y in self.places(left, top):
            radius = (7.5 if theme.lifelike and label in _ROBOTS else 5.5) * scale
            SYMBOLS[label](canvas, np.array([round(x + (7 - SYMBOL) * scale), y]), radius, theme)
            canvas.text(label, (x, y), SMALL * scale, theme.muted)


_kept_legend = lru_cache(maxsize=8)(Legend)


def _legend(scenes: Sequence[Scene], room: float, spare: bool = False) -> Legend:
    shown = {label for scene in scenes for label in labels_of(scene, spare)}
    labels = tuple(label for label in SYMBOLS if label in shown)
    return _kept_legend(scenes[0].theme, scenes[0].scale, labels, room)


def legend_height(scenes: Sequence[Scene], width: float, spare: bool = False) -> int:
    """Return the pixels of height that the scenes' legend takes in that width.

    With `spare`, it leaves room for the entries that come and go as one draws and watches.
    """
    return _legend(scenes, width, spare).size[1]


def draw_legend(
    canvas: Canvas, scenes: Sequence[Scene], within: PixelRect
) -> Iterator[tuple[str, float, int]]:
    """Draw one legend for the scenes, centred at the foot of `within`, and locate its labels."""
    legend = _legend(scenes, within[2])
    width, height = legend.size
    left, top = within[0] + (within[2] - width) / 2, within[1] + within[3] - height
    canvas.stick(legend, left, top)
    return legend.places(left, top)
