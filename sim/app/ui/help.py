"""The dialog that lists the keys."""

from __future__ import annotations

from sim.app.ui.commands import Command, CommandGroups
from sim.app.ui.core import Ui
from sim.app.ui.dialog import Dialog
from sim.app.ui.layout import Column, cut_left, cut_right, split
from sim.app.ui.widgets import command_button, keycap
from sim.view.theme import SMALL

_ROW = 22
_MOUSE = {"Zoom at the cursor": "Wheel", "Pan": "Right drag"}
_COLUMN_WIDTH = 215


class Help(Dialog):
    """Lists each command of the screen with its key, and sets the interface's scale."""

    width = 984

    def __init__(self, groups: CommandGroups, smaller: Command, larger: Command) -> None:
        super().__init__("Keys and mouse")
        self._smaller, self._larger = smaller, larger
        self._groups = {
            title: {command.label: command.shortcut for command in commands if command.keys}
            for title, commands in groups.items()
        }
        if "View" in groups:
            self._groups["View"] = _MOUSE | self._groups["View"]

    def body(self, ui: Ui, column: Column) -> None:
        cells = split(column.row(0), column.width // _COLUMN_WIDTH, gap=24)
        columns = [Column(ui, cell) for cell in cells]
        for title, keys in self._groups.items():
            shortest = min(columns, key=lambda each: each.height)
            shortest.heading(title)
            for label, key in keys.items():
                row = shortest.row(_ROW)
                keycap(ui, row, key)
                ui.text(label, row, size=SMALL + 1)
        self._scale(ui, min(columns, key=lambda each: each.height))
        column.space(max(each.height for each in columns))

    def _scale(self, ui: Ui, column: Column) -> None:
        column.heading("Interface scale")
        row = column.row(30)
        ui.box(row, ui.palette.raised)
        command_button(ui, cut_left(row, 36), self._smaller)
        command_button(ui, cut_right(row, 36), self._larger)
        ui.text(f"{ui.scale:.0%}", row, bold=True, align=0.5)
