"""The panel that holds a lesson's or a game's words, beside the field."""

from __future__ import annotations

from pygame import Rect

from sim.app.ui.core import Ui
from sim.app.ui.layout import cut_right

BUTTONS = 62  # points at its foot


def cut_side(ui: Ui, rect: Rect) -> Rect:
    """Cut the panel off the right of `rect`, paint its background, and return its place."""
    side = cut_right(rect, min(max(rect.width // 3, 300), 440))
    ui.box(side, ui.theme.panel, 0)
    ui.box(Rect(side.topleft, (1, side.height)), ui.palette.line, 0)
    return side
