"""The line of advice or news that floats at the top of the field."""

from __future__ import annotations

from collections.abc import Sequence

from pygame import Rect

from sim.app.player import Player
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, centred, cut_bottom, cut_left, cut_right, line_height
from sim.app.ui.widgets import Look, button, button_width
from sim.view.theme import BODY, RGB, mix

_SIZE = BODY - 1
_AROUND = 48  # points of the width that are no text
_BUTTON, _GAP = 26, 6  # points


def banner(
    ui: Ui,
    within: Rect,
    text: str,
    icon: str,
    colour: RGB | None = None,
    offers: Sequence[Command] = (),
) -> None:
    """Clicks go through all but its buttons, so that it is never in the way of drawing.

    With offers it takes its full width, so that new words do not move a button from under a click.
    """
    room = min(within.width, 760) - _AROUND
    buttons = sum(button_width(ui, offer.label) + _GAP for offer in offers)
    beside = not offers or len(ui.wrap(text, max(room - buttons, 1), _SIZE)) <= 2
    lines = ui.wrap(text, room - buttons if beside else room, _SIZE)
    width, height = max(ui.width(line, _SIZE) for line in lines), len(lines) * line_height(_SIZE)
    size = (room if offers else width, height if beside else height + _BUTTON + _GAP)
    rect = Rect(within.topleft, (size[0] + _AROUND, size[1] + 18))
    fill = mix(ui.theme.panel, colour, 0.14) if colour else ui.theme.panel
    ui.box(rect, fill, 10, edge=colour or ui.palette.line)
    inside = rect.inflate(-24, -18)
    ui.icon(icon, cut_left(inside, 16, gap=8), colour or ui.theme.muted, 16)
    row = (
        cut_right(inside, buttons).move(2 * _GAP, 0).move_to(height=line_height(_SIZE))
        if beside
        else cut_bottom(inside, _BUTTON).move(0, 1)
    )
    _buttons(ui, centred(row, row.width, _BUTTON), offers, urgent=colour is not None)
    column = Column(ui, inside)
    for line in lines:
        ui.text(line, column.row(line_height(_SIZE)), None if colour else ui.theme.muted, _SIZE)


def _buttons(ui: Ui, row: Rect, offers: Sequence[Command], urgent: bool) -> None:
    for offer in offers:
        place, label = cut_left(row, button_width(ui, offer.label), _GAP), offer.label
        look: Look = "primary" if urgent and offer is offers[-1] else "plain"
        if button(
            ui, place, label, "", look, tip=label, keys=offer.shortcut, enabled=offer.enabled()
        ):
            offer.action()


def news_banner(
    ui: Ui, within: Rect, notice: str, player: Player, offers: Sequence[Command] = ()
) -> bool:
    """A notice, or else word of a slow run, which keeps `offers`. Returns whether there was any."""
    if notice:
        banner(ui, within, notice, "info", ui.theme.accent)
    elif any(run.hangs for run in player.latest):
        text = "Your controller has not answered for a while. Does its step return?"
        banner(ui, within, text, "triangle-alert", ui.palette.warning)
    elif (share := player.catching_up) is not None:
        text = f"Running again up to this moment: {share:.0%}"
        banner(ui, within, text, "hourglass", None, offers)
    elif player.outrunning:
        banner(ui, within, "Playing as fast as the simulation can go", "hourglass", None, offers)
    else:
        return False
    return True
