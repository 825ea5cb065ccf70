"""A menu of commands that drops from a button, while the screen beneath goes on."""

from __future__ import annotations

from pygame import Rect

from sim.app.ui.commands import Command, CommandGroups
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, cut_left, cut_top
from sim.app.ui.widgets import card, clickable, keycap, keycap_width
from sim.view.theme import BODY, SMALL

_ROW, _NOTE, _HEADING, _PAD = 30, 16, 26, 8  # points
_AROUND = 66  # points of a row that are neither its words nor its key


class Menu:
    """A column for each group of commands. A choice, a key or a click elsewhere closes it."""

    def __init__(self, button: Rect, groups: CommandGroups) -> None:
        self.open = True
        self._button, self._groups = button, groups

    def frame(self, ui: Ui) -> None:
        widths = [max(_width(ui, each) for each in group) for group in self._groups.values()]
        height = max(
            _HEADING * bool(title) + sum(map(_height, group))
            for title, group in self._groups.items()
        )
        rest = self._place(ui, Rect(0, 0, sum(widths) + 2 * _PAD, height + 2 * _PAD))
        if ui.touch("outside the menu", ui.area).pressed:
            self.open = False
        card(ui, "menu", rest, radius=12)
        rest.inflate_ip(-2 * _PAD, -2 * _PAD)
        for (title, group), width in zip(self._groups.items(), widths, strict=True):
            column = Column(ui, cut_left(rest, width))
            if title:
                heading = column.row(_HEADING).inflate(-20, 0)
                ui.text(title.upper(), heading, ui.theme.muted, SMALL - 1, bold=True)
            for command in group:
                if _row(ui, column.row(_height(command)), command):
                    self.open = False
                    command.action()

    def _place(self, ui: Ui, rect: Rect) -> Rect:
        """Put it under its button; over one at the foot, and beside one at the left edge."""
        button, area = self._button, ui.area
        if button.top > area.height * 0.85:
            rect.bottomright = button.move(0, -6).topright
        elif button.top > area.height * 0.15:
            rect.midleft = button.move(6, 0).midright
        else:
            rect.topleft = button.move(0, 6).bottomleft
        return rect.clamp(area.inflate(-12, -12))


def _width(ui: Ui, command: Command) -> int:
    words = max(ui.width(command.label), ui.width(command.note, SMALL))
    return words + keycap_width(ui, command.shortcut) + _AROUND


def _height(command: Command) -> int:
    return _ROW + _NOTE * bool(command.note)


def _row(ui: Ui, rect: Rect, command: Command) -> bool:
    """Draw a command, and return whether it was chosen."""
    enabled, active = command.enabled(), command.active()
    touch = (clickable if enabled else Ui.touch)(ui, command.label, rect)
    if touch.hovered and enabled:
        ui.box(rect, ui.palette.hover)
    ink = ui.theme.accent if active else ui.theme.text if enabled else ui.palette.disabled
    note = rect.inflate(-20, 0)
    row = cut_top(note, _ROW)
    if icon := command.icon or ("check" if active else ""):
        ui.icon(icon, Rect(row.topleft, (18, row.height)), ink, 16)
    cut_left(row, 28)
    keycap(ui, row, command.shortcut)
    ui.text(command.label, row, ink, BODY)
    ui.text(command.note, note.move(28, -6), ui.theme.muted, SMALL)
    return touch.clicked and enabled
