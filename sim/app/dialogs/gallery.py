"""The dialog that offers the bundled levels."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from pygame import Rect

from sim import bundled
from sim.app.ui.core import Ui
from sim.app.ui.dialog import Dialog
from sim.app.ui.layout import Column, cut_top, split
from sim.app.ui.widgets import clickable
from sim.errors import InputError
from sim.level.model import Level
from sim.level.reading import read_level
from sim.view.pixels.thumbnail import thumbnail
from sim.view.theme import BODY, SMALL
from sim.words import counted

_ACROSS, _GAP, _HEIGHT = 4, 10, 164


def _read(path: Path) -> Level | None:
    """Read a level, or return None if it is faulty. Opening it then tells what is wrong."""
    try:
        return read_level(path)[0]
    except InputError:
        return None


class Gallery(Dialog):
    """Shows a picture of each bundled level, and opens the one that is clicked."""

    width = 940

    def __init__(self, open_level: Callable[[Path], object]) -> None:
        super().__init__("Gallery")
        self._open_level = open_level
        paths = [bundled.LEVELS / f"{name}.yaml" for name in bundled.names()]
        self._levels = [(path, _read(path)) for path in paths]

    def body(self, ui: Ui, column: Column) -> None:
        levels = self._levels
        for first in range(0, len(levels), _ACROSS):
            column.space(_GAP if first else 0)
            cells = split(column.row(_HEIGHT), _ACROSS, _GAP)
            for cell, (path, level) in zip(cells, levels[first:], strict=False):
                if ui.shows(cell) and _card(ui, cell, path.stem, level):
                    self.close()
                    self._open_level(path)


def _card(ui: Ui, rect: Rect, name: str, level: Level | None) -> bool:
    """Draw a level's card, and return whether it was clicked."""
    title = (level and level.name) or name
    touch = clickable(ui, f"level {name}", rect, title)
    ui.box(rect, ui.theme.background, 10, ui.theme.accent if touch.hovered else ui.palette.line)
    inside = rect.inflate(-20, -16)
    picture = cut_top(inside, inside.height - 42, gap=4)
    ui.text(title, cut_top(inside, 20), size=BODY - 1, bold=True)
    if level:
        ui.surface.blit(thumbnail(level, ui.pixels(picture).size, ui.theme), ui.pixels(picture))
        team = counted(level.robots.count, "robot")
        ui.text(f"{level.width:g} × {level.height:g} m  ·  {team}", inside, ui.theme.muted, SMALL)
    else:
        ui.icon("triangle-alert", picture, ui.palette.warning, 32)
        ui.text("Faulty: click to see why", inside, ui.palette.warning, SMALL)
    return touch.clicked
