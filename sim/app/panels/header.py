"""The bar along the top of a screen."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from pygame import Rect

from sim.app.application import App
from sim.app.ui.commands import Command, CommandGroups
from sim.app.ui.core import Ui
from sim.app.ui.layout import CONTROL, centred, cut_left, cut_right, cut_top
from sim.app.ui.menu import Menu
from sim.app.ui.widgets import button, button_width, command_button
from sim.view.theme import HEADING

HEIGHT = 48


def header_row(ui: Ui, app: App, rect: Rect) -> Rect:
    """Cut the bar off `rect`, draw the buttons that every screen has, and return the room left."""
    bar = cut_top(rect, HEIGHT)
    ui.box(bar, ui.theme.panel, 0)
    ui.box(Rect(bar.left, bar.bottom - 1, bar.width, 1), ui.palette.line, 0)
    row = centred(bar, bar.width - 20, CONTROL)
    if app.presenting:
        stop_presenting_button(ui, app, row)
    else:
        icon_group(ui, row, (app.present, app.help))
    return row


def stop_presenting_button(ui: Ui, app: App, row: Rect) -> None:
    """Cut the button that leaves presentation mode off the right of `row`."""
    place = cut_right(row, CONTROL, gap=8)
    if button(ui, place, icon="minimize", look="quiet", tip="Stop presenting", keys="Esc"):
        app.presenting = False


def menu_button(
    ui: Ui,
    app: App,
    rect: Rect,
    name: str,
    label: str,
    groups: Callable[[], CommandGroups],
    arrow: bool = True,
) -> None:
    """Draw a button that opens a menu of the commands which `groups` then returns."""
    if button(ui, rect, name=name):
        app.menu = Menu(rect, groups())
    inside = rect.inflate(-16, 0)
    if arrow:
        ui.icon("chevron-down", cut_right(inside, 16, gap=2), ui.theme.muted, 16)
    ui.text(label, inside, bold=True, align=0.5)


def screen_header(ui: Ui, app: App, rect: Rect, title: str, keep: int = 0) -> Rect:
    """Cut a bar with a way back and a title off `rect`, and return at least `keep` of it."""
    row = header_row(ui, app, rect)
    if button(ui, cut_left(row, CONTROL, gap=8), icon="arrow-left", tip="Back", keys="Esc"):
        app.pop()
    place = cut_left(row, min(ui.width(title, HEADING, bold=True), row.width - keep), gap=16)
    ui.text(title, place, size=HEADING, bold=True)
    return row


def icon_group(ui: Ui, row: Rect, commands: Sequence[Command]) -> None:
    """Cut a button with an icon for each command off the right of `row`, and then a divider."""
    for command in reversed(commands):
        command_button(ui, cut_right(row, CONTROL, gap=1), command)
    divider(ui, row)


def labelled_group(ui: Ui, row: Rect, commands: Sequence[Command]) -> None:
    for command in reversed(commands):
        place = cut_right(row, button_width(ui, command.label, command.icon) - 4, gap=4)
        command_button(ui, place, command, command.label, "plain")
    divider(ui, row)


def fitting_group(ui: Ui, row: Rect, commands: Sequence[Command], keep: int = 0) -> None:
    """Draw buttons with labels if that leaves `keep` points of the row free, or else icons."""
    wanted = sum(button_width(ui, command.label, command.icon) for command in commands)
    (labelled_group if wanted + keep <= row.width else icon_group)(ui, row, commands)


def divider(ui: Ui, row: Rect) -> None:
    ui.box(centred(cut_right(row, 11), 1, 20), ui.palette.line, 0)
