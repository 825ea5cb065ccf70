"""The line of advice or news that floats at the top of the field."""

from __future__ import annotations

from pygame import Rect

from sim.app.player import Player
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, cut_left, line_height
from sim.view.theme import BODY, RGB, mix

_SIZE = BODY - 1
_AROUND = 48  # points of the width that are no text


def banner(ui: Ui, within: Rect, text: str, icon: str, colour: RGB | None = None) -> None:
    """Clicks go through it, so that it is never in the way of drawing."""
    lines = ui.wrap(text, min(within.width, 720) - _AROUND, _SIZE)
    width = max(ui.width(line, _SIZE) for line in lines) + _AROUND
    rect = Rect(within.topleft, (width, len(lines) * line_height(_SIZE) + 18))
    fill = mix(ui.theme.panel, colour, 0.14) if colour else ui.theme.panel
    ui.box(rect, fill, 10, edge=colour or ui.palette.line)
    inside = rect.inflate(-24, -18)
    ui.icon(icon, cut_left(inside, 16, gap=8), colour or ui.theme.muted, 16)
    column = Column(ui, inside)
    for line in lines:
        ui.text(line, column.row(line_height(_SIZE)), None if colour else ui.theme.muted, _SIZE)


def news_banner(ui: Ui, within: Rect, notice: str, player: Player) -> bool:
    """A notice, or else word of a slow simulation. Returns whether there was either."""
    if notice:
        banner(ui, within, notice, "info", ui.theme.accent)
    elif any(run.hangs for run in player.latest):
        text = "Your controller has not answered for a while. Does its step return?"
        banner(ui, within, text, "triangle-alert", ui.palette.warning)
    elif (share := player.catching_up) is not None:
        banner(ui, within, f"Running again up to this moment: {share:.0%}", "hourglass")
    elif player.outrunning:
        banner(ui, within, "Playing as fast as the simulation can go", "hourglass")
    else:
        return False
    return True
