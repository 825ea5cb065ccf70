"""A map as the level that it would become, with the choices that change it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from pygame import Rect

from sim.app.application import App
from sim.app.dialogs.dialog import Answer, Dialog
from sim.app.ui.core import Ui
from sim.app.ui.fields import number_field, text_field
from sim.app.ui.layout import CONTROL, Column, centred, cut_left, cut_right
from sim.app.ui.widgets import switch
from sim.errors import InputError, own_fault
from sim.maps.importing import Imported, MapFile
from sim.maps.options import MapOptions, ScaleNeeded
from sim.view.drawing.thumbnail import thumbnail
from sim.view.theme import BODY
from sim.words import sentence
from sim.yaml_input import scalars

_CHOICES_WIDTH = 330
_PICTURE_HEIGHTS = (262, 440)  # the least holds all the choices


class MapPreview(Dialog):
    width = 940

    def __init__(
        self, app: App, file: MapFile, scale: float | None, use: Callable[[Imported], object]
    ) -> None:
        super().__init__(f"Import {file.path.name}")
        self._app, self._file, self._use = app, file, use
        self.options = MapOptions(scale)
        self.imported: Imported | None = None  # the last that worked
        self._trouble = ""  # why these options make no level
        self._working = self._accepted = False
        self._work()

    def answers(self) -> Sequence[Answer]:
        return (Answer("Cancel", self.close), Answer("Import", self._accept, "primary"))

    def body(self, ui: Ui, column: Column) -> None:
        least, most = _PICTURE_HEIGHTS
        picture = column.row(min(max(ui.area.height - 330, least), most), gap=10)
        choices = Column(ui, cut_right(picture, _CHOICES_WIDTH, gap=20))
        self._picture(ui, picture)
        if self.imported and not self._trouble:
            for warning in self.imported.warnings:
                column.note(warning, ui.palette.warning, "triangle-alert")
            column.paragraph(" ".join(self.imported.notes), size=BODY - 1)
        self._units(ui, choices)
        if self.imported:
            self._field(ui, choices, self.imported)
            self._team(ui, choices, self.imported)

    def _picture(self, ui: Ui, rect: Rect) -> None:
        ui.box(rect, ui.theme.background, 10)
        if self._trouble:
            words = Column(ui, centred(rect, rect.width - 60, 120))
            words.note(self._trouble, ui.palette.warning, "circle-help", BODY)
        elif self.imported and ui.shows(rect):
            place = ui.pixels(rect.inflate(-20, -20))
            ui.surface.blit(thumbnail(self.imported.level, place.size, ui.theme), place)
        if self._working:
            foot = Rect(rect.left + 12, rect.bottom - 28, 120, 24)
            ui.text("Working…", foot, ui.theme.muted, BODY - 1)

    def _units(self, ui: Ui, column: Column) -> None:
        shown = f"{self.options.scale:g}" if self.options.scale else ""
        label = "Metres a unit" if self._file.has_polygons else "Metres a cell"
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

    def _field(self, ui: Ui, column: Column, imported: Imported) -> None:
        options, count = self.options, len(imported.candidates)
        if count > 1 and not options.all_obstacles:
            noun = "Polygon" if self._file.has_polygons else "Region"
            row = _labelled(ui, column, f"{noun}, of {count:,}")
            number = min(max(int(number_field(ui, noun, row, options.field, 1)), 1), count)
            if number != options.field:
                self._change(field=number, spacing=None, robots=None)
        if self._file.has_polygons:
            row = column.row(28, gap=4)
            if switch(ui, row, "Every polygon is an obstacle", options.all_obstacles):
                self._change(all_obstacles=not options.all_obstacles, spacing=None, robots=None)
            if switch(ui, column.row(28, gap=8), "Fence the field", options.fenced):
                self._change(fenced=not options.fenced)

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
        """One conversion at a time, however quickly the choices change."""
        self._working, options = True, self.options
        self._app.start(partial(self._convert, options), partial(self._take, options), self.title)

    def _convert(self, options: MapOptions) -> Imported | str:
        try:
            return self._file.to_level(options)
        except InputError as error:
            cause = sentence(str(error).removeprefix(f"{self._file.path}: "))
            if not isinstance(error, ScaleNeeded):
                return cause
            if self._file.has_polygons:
                return (
                    f"{cause} Type the metres in one of its units, or its coordinate system: "
                    "EPSG:4326 for longitude and latitude."
                )
            return f"{cause} Type the metres in one cell, such as 0.05."
        except Exception as error:  # or the dialog would wait for ever
            return own_fault(error)

    def _take(self, options: MapOptions, result: Imported | str) -> None:
        self._working = False
        if not self.open:
            return
        if options != self.options:
            self._work()
            return
        if isinstance(result, str):
            self._trouble, self._accepted = result, False
        else:
            self._trouble, self.imported = "", result
        if self._accepted:
            self._accept()

    def _accept(self) -> None:
        """A click on Import may also have ended some typing: then it waits for the result."""
        self._accepted = self._working
        if self._working:
            return
        if self._trouble or not self.imported:
            raise InputError("There is no level yet: the note above says what is needed.")
        self.close()
        self._use(self.imported)


def _labelled(ui: Ui, column: Column, label: str) -> Rect:
    row = column.row(CONTROL, gap=6)
    ui.text(label, cut_left(row, 150), ui.theme.muted)
    return row


def _optional_field(ui: Ui, column: Column, label: str, value: str, hint: str) -> str | None:
    row = _labelled(ui, column, label)
    typed = text_field(ui, label, row, value)
    if not value and not (ui.typing and ui.typing.name == label):
        ui.text(hint, row.inflate(-16, 0), ui.theme.muted)
    return typed and typed.strip()
