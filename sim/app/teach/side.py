"""The panel of words beside the field."""

from __future__ import annotations

from pygame import Rect

from sim.app.ui.core import Ui
from sim.app.ui.layout import cut_right

BUTTONS = 62  # points at its foot


def cut_side(ui: Ui, rect: Rect) -> Rect:
    side = cut_right(rect, min(max(rect.width // 3, 300), 440))
    ui.box(side, ui.theme.panel, 0)
    ui.box(Rect(side.topleft, (1, side.height)), ui.palette.line, 0)
    return side
