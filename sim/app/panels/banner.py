"""The line of advice or news that floats at the top of the field."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from pygame import Rect

from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, centred, cut_bottom, cut_left, cut_right, line_height
from sim.app.ui.widgets import Look, button, button_width
from sim.view.theme import BODY, RGB, mix

_SIZE = BODY - 1
_AROUND = 48  # points of the width that are no text
_BUTTON, _GAP = 26, 6  # points


@dataclass(frozen=True)
class Advice:
    """What a banner says, and the commands for which it has buttons."""

    text: str
    icon: str
    tone: Literal["plain", "news", "warning"] = "plain"
    offers: Sequence[Command] = ()


def banner(
    ui: Ui,
    within: Rect,
    text: str,
    icon: str,
    colour: RGB | None = None,
    offers: Sequence[Command] = (),
) -> None:
    """Draw a line of words at the top of `within`, with a button for each offer.

    Clicks go through all but its buttons, so that it is never in the way of drawing. With offers
    it takes its full width, so that new words do not move a button from under a click.
    """
    room = min(within.width, 760) - _AROUND
    buttons = sum(button_width(ui, offer.label) + _GAP for offer in offers)
    beside = not offers or len(ui.wrap(text, max(room - buttons, 1), _SIZE)) <= 2
    lines = ui.wrap(text, room - buttons if beside else room, _SIZE)
    width, height = max(ui.width(line, _SIZE) for line in lines), len(lines) * line_height(_SIZE)
    size = (room if offers else width, height if beside else height + _BUTTON + _GAP)
    rect = Rect(0, 0, size[0] + _AROUND, size[1] + 18).move_to(midtop=within.midtop)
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
        ui.text(line, column.row(line_height(_SIZE)), size=_SIZE)


def _buttons(ui: Ui, row: Rect, offers: Sequence[Command], urgent: bool) -> None:
    for offer in offers:
        place, label = cut_left(row, button_width(ui, offer.label), _GAP), offer.label
        look: Look = "primary" if urgent and offer is offers[-1] else "plain"
        if button(
            ui, place, label, "", look, tip=label, keys=offer.shortcut, enabled=offer.enabled()
        ):
            offer.action()


def show_advice(ui: Ui, within: Rect, advice: Advice) -> None:
    colour = {"news": ui.theme.accent, "warning": ui.palette.warning}.get(advice.tone)
    banner(ui, within, advice.text, advice.icon, colour, advice.offers)
