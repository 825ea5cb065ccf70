"""The dialog that previews a map as the level that it would become."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from pygame import Rect

from sim.app.application import App
from sim.app.dialogs.role_view import RolePicture, RoleView
from sim.app.ui.core import Ui
from sim.app.ui.dialog import Answer, Dialog
from sim.app.ui.fields import number_field, text_field
from sim.app.ui.layout import (
    CONTROL,
    Column,
    centred,
    cut_bottom,
    cut_left,
    cut_right,
    cut_top,
    scrolling,
)
from sim.app.ui.text_entry import TextEntry
from sim.app.ui.widgets import switch
from sim.errors import InputError, own_fault
from sim.maps.ground import Remarks
from sim.maps.importing import Imported, MapFile
from sim.maps.options import MapOptions, Role, ScaleNeeded
from sim.view.theme import BODY
from sim.words import sentence
from sim.yaml_input import scalars

_CHOICES_WIDTH = 310
_PICTURE_HEIGHTS = (250, 600)
_TYPE_CELL = " Type the metres in one cell, such as 0.05."
_TYPE_UNITS = (
    " Type the metres in one of its units, or its coordinate system: EPSG:4326 for longitude and "
    "latitude."
)
_STROKES = {
    Role.FIELD: "a stroke opens a door",
    Role.IGNORED: "a stroke rubs out a wall",
    Role.OBSTACLE: "a stroke closes a gap",
    Role.WALL: "a stroke closes a gap",
    Role.MINE: "each becomes a mine",
}

Outcome = tuple[RolePicture | None, Imported | str]  # the string says why there is no level


class MapPreview(Dialog):
    """Shows what each part of a map will become, and lets the user change that before importing."""

    width = 1180

    def __init__(
        self, app: App, file: MapFile, scale: float | None, use: Callable[[Imported, bool], object]
    ) -> None:
        """Open the preview. `use` is given the level, and whether any role was changed by hand."""
        super().__init__(f"Import {file.path.name}")
        self._app, self._file, self._use = app, file, use
        self.options = MapOptions(scale)
        self.imported: Imported | None = None  # the last that worked
        self.view = RoleView(Role.OBSTACLE if file.has_polygons else Role.FIELD)
        self._picture: RolePicture | None = None  # likewise
        self._scale_label = "Metres a unit" if file.has_polygons else "Metres a cell"
        self._trouble = ""  # why these options make no level
        self._working = self._accepted = False
        self._work()

    def answers(self) -> Sequence[Answer]:
        undo = [Answer("Undo", self._undo)] * bool(self.options.edits)
        return (*undo, Answer("Cancel", self.close), Answer("Import", self._accept, "primary"))

    def body(self, ui: Ui, column: Column) -> None:
        # Of one height whatever is said, so that the picture never moves under the pointer.
        least, most = _PICTURE_HEIGHTS
        left = column.row(min(max(ui.area.height - 236, least), most) + 66)
        if not self._picture and ui.take_key("Esc"):  # before the scale's field, which has the keys
            self.close()
        side = cut_right(left, _CHOICES_WIDTH, gap=14)
        self._map(ui, left)
        with scrolling(ui, "Map choices", side, pad=0) as choices:
            choices.width -= 12
            self._side(ui, choices)
        if not ui.typing and ui.take_key("Ctrl+Z"):
            self._undo()

    def _map(self, ui: Ui, rect: Rect) -> None:
        if not self._picture:
            ui.box(rect, ui.theme.background, 10)
            words = Column(ui, centred(rect, min(rect.width - 60, 520), 120))
            words.note(self._trouble or "Working…", ui.palette.warning, "circle-help", BODY)
            return
        self.view.legend(ui, cut_top(rect, CONTROL, gap=6))
        parts = "a shape (Shift: all like it)" if self._file.has_polygons else "a room or a colour"
        hint = f"Click {parts} for this role; {_STROKES[self.view.role]}. The wheel zooms."
        foot = cut_bottom(rect, 24, gap=4)
        ui.text("Working…" if self._working else hint, foot, ui.theme.muted, BODY - 1)
        if ui.shows(rect) and (edit := self.view.frame(ui, rect, self._picture)):
            self._change(edits=(*self.options.edits, edit))

    def _side(self, ui: Ui, column: Column) -> None:
        """Draw the choices, and under them what came of those."""
        self._units(ui, column)
        if self._picture:
            self._field(ui, column, self._picture)
        if self.imported:
            self._team(ui, column, self.imported)
        if self._trouble and self._picture:
            column.note(self._trouble, ui.palette.danger, "circle-help")
        elif self.imported:
            for warning in self.imported.warnings:
                column.note(warning, ui.palette.warning, "triangle-alert")
            column.paragraph(" ".join(self.imported.notes), size=BODY - 1)
        if self.options.edits:
            column.space(8)
            column.remark(f"On the command line: {' '.join(map(str, self.options.edits))}")

    def _units(self, ui: Ui, column: Column) -> None:
        shown = f"{self.options.scale:g}" if self.options.scale else ""
        label = self._scale_label
        stated = self.options.scale or self.options.crs
        hint = "from the file" if self.imported and not stated else ""
        typed = _optional_field(ui, column, label, shown, hint)
        if typed is not None and typed != shown:
            scale = scalars.number(typed)
            if typed and not (scale and scale > 0):
                raise InputError(f"{label}: “{typed}” is not a number above 0, such as 0.05.")
            self._change(scale=scale, crs=None, spacing=None)
        if self._file.has_polygons:
            typed = _optional_field(ui, column, "Coordinates", self.options.crs or "", hint)
            if typed is not None and (typed or None) != self.options.crs:
                self._change(crs=typed or None, scale=None, spacing=None)

    def _field(self, ui: Ui, column: Column, picture: RolePicture) -> None:
        options, count = self.options, len(picture.roles.candidates)
        if count > 1:
            noun = "Polygon" if self._file.has_polygons else "Region"
            row = _labelled(ui, column, f"{noun}, of {count:,}")
            shown = options.field or picture.roles.field_number
            if (number := int(number_field(ui, noun, row, shown, 1))) != shown:
                self._change(field=min(max(number, 1), count), spacing=None, robots=None)
        if self._file.has_polygons and switch(
            ui, column.row(28, gap=8), "Fence the field", options.fenced
        ):
            self._change(fenced=not options.fenced)
        if (own := self._file.free_thresh) is not None:
            now = own if options.free_thresh is None else options.free_thresh
            wanted = number_field(
                ui, "free_thresh", _labelled(ui, column, "free_thresh"), now, 0.05
            )
            if wanted != now:
                self._change(free_thresh=min(max(wanted, 0), 1))

    def _team(self, ui: Ui, column: Column, imported: Imported) -> None:
        count = self.options.robots or imported.level.robots.count
        wanted = number_field(ui, "Robots", _labelled(ui, column, "Robots"), count, 1)
        if wanted != count:
            self._change(robots=max(int(wanted), 1))
        spacing = self.options.spacing or imported.level.robots.spacing
        step = 10.0 ** math.floor(math.log10(spacing / 2))
        wanted = number_field(ui, "Spacing", _labelled(ui, column, "Spacing, m"), spacing, step)
        if wanted != spacing and wanted > 0:
            self._change(spacing=wanted)

    def _change(self, **values: Any) -> None:
        self.options, self.error = replace(self.options, **values), ""
        if not self._working:
            self._work()

    def _work(self) -> None:
        """Start a conversion. Only one runs at a time, however quickly the choices change."""
        self._working, options = True, self.options
        self._app.start(partial(self._convert, options), partial(self._take, options), self.title)

    def _convert(self, options: MapOptions) -> Outcome:
        roles, remarks = None, Remarks(in_window=True)
        try:
            roles = self._file.roles(options, remarks)
            imported = self._file.level_from(roles, options, remarks)
            return RolePicture(roles, imported.site), imported
        except InputError as error:
            cause = sentence(str(error).removeprefix(f"{self._file.path}: "))
            if isinstance(error, ScaleNeeded):
                cause += _TYPE_UNITS if self._file.has_polygons else _TYPE_CELL
        except Exception as error:  # or the dialog would wait for ever
            cause = own_fault(error)
        return RolePicture(roles, None) if roles else None, cause

    def _take(self, options: MapOptions, outcome: Outcome) -> None:
        """Show what a conversion gave, or start another if the choices have changed since."""
        self._working = False
        if not self.open:
            return
        if options != self.options:
            self._work()
            return
        picture, result = outcome
        self._picture = picture or self._picture
        if isinstance(result, str):
            self._trouble, self._accepted = result, False
            if not (self._picture or options.scale or options.crs):  # the scale is asked for
                self._app.ui.typing = self._app.ui.typing or TextEntry(self._scale_label, "")
        else:
            self._trouble, self.imported = "", result
        if self._accepted:
            self._accept()

    def _undo(self) -> None:
        self._change(edits=self.options.edits[:-1])

    def _accept(self) -> None:
        """Import the level, or wait for it if the click on Import has also ended some typing."""
        self._accepted = self._working
        if self._working:
            return
        if self._trouble or not self.imported:
            raise InputError("There is no level yet: the note says what is needed.")
        self.close()
        self._use(self.imported, bool(self.options.edits))


def _labelled(ui: Ui, column: Column, label: str) -> Rect:
    """Start a row with a label, and return the rest of it."""
    row = column.row(CONTROL, gap=6)
    ui.text(label, cut_left(row, 140), ui.theme.muted)
    return row


def _optional_field(ui: Ui, column: Column, label: str, value: str, hint: str) -> str | None:
    """Draw a text field that shows `hint` while it is empty. Return what was just typed."""
    row = _labelled(ui, column, label)
    typed = text_field(ui, label, row, value)
    if not value and not (ui.typing and ui.typing.name == label):
        ui.text(hint, row.inflate(-16, 0), ui.theme.muted)
    return typed and typed.strip()
