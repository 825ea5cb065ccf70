"""The bar along the top of a screen."""

from __future__ import annotations

from collections.abc import Sequence

from pygame import Rect

from sim.app.application import App
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.layout import CONTROL, centred, cut_left, cut_right, cut_top
from sim.app.ui.widgets import button, button_width, command_button
from sim.view.theme import HEADING

HEIGHT = 48


def header_row(ui: Ui, app: App, rect: Rect) -> Rect:
    """Cuts the bar off `rect`, with the buttons that every screen has. Returns the room left."""
    bar = cut_top(rect, HEIGHT)
    ui.box(bar, ui.theme.panel, 0)
    ui.box(Rect(bar.left, bar.bottom - 1, bar.width, 1), ui.palette.line, 0)
    row = centred(bar, bar.width - 20, CONTROL)
    if app.presenting:
        place = cut_right(row, CONTROL, gap=12)
        if button(ui, place, icon="minimize", look="quiet", tip="Stop presenting", keys="Esc"):
            app.presenting = False
    else:
        icon_group(ui, row, (app.present, app.switch_theme, app.help))
    return row


def screen_header(ui: Ui, app: App, rect: Rect, title: str, keep: int = 0) -> Rect:
    """For a screen that lies over another: also a way back, and a title that leaves `keep` free."""
    row = header_row(ui, app, rect)
    if button(ui, cut_left(row, CONTROL, gap=8), icon="arrow-left", tip="Back", keys="Esc"):
        app.pop()
    place = cut_left(row, min(ui.width(title, HEADING, bold=True), row.width - keep), gap=16)
    ui.text(title, place, size=HEADING, bold=True)
    return row


def icon_group(ui: Ui, row: Rect, commands: Sequence[Command]) -> None:
    """Cut from the right of `row`, with a divider before it."""
    for command in reversed(commands):
        command_button(ui, cut_right(row, CONTROL, gap=1), command)
    divider(ui, row)


def labelled_group(ui: Ui, row: Rect, commands: Sequence[Command]) -> None:
    for command in reversed(commands):
        place = cut_right(row, button_width(ui, command.label, command.icon) - 4, gap=4)
        command_button(ui, place, command, command.label, "plain")
    divider(ui, row)


def fitting_group(ui: Ui, row: Rect, commands: Sequence[Command], keep: int = 0) -> None:
    """With labels if they leave `keep` points of the row free, and else as icons."""
    wanted = sum(button_width(ui, command.label, command.icon) for command in commands)
    (labelled_group if wanted + keep <= row.width else icon_group)(ui, row, commands)


def divider(ui: Ui, row: Rect) -> None:
    ui.box(centred(cut_right(row, 11), 1, 20), ui.palette.line, 0)
