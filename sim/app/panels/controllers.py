"""Choosing a controller: a built-in one, or a class in a file that the user picks."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from pygame import Rect

from sim.app.application import App
from sim.app.dialogs.dialog import Dialog
from sim.app.dialogs.files import OpenFile
from sim.app.ui.core import Ui
from sim.app.ui.layout import CONTROL, Column, cut_right
from sim.app.ui.widgets import button, choice
from sim.controllers.own_code import controllers_in
from sim.controllers.registry import BUILT_IN
from sim.errors import InputError

Choose = Callable[[str], None]


def controller_label(controller: str) -> str:
    """Without the folders of a user's own."""
    return Path(controller).name


def controller_choice(ui: Ui, app: App, name: str, rect: Rect, chosen: str, choose: Choose) -> None:
    row, own = rect.copy(), chosen not in BUILT_IN
    place = cut_right(row, CONTROL, gap=4)
    tip = "Your own controller, from a Python file"
    if button(
        ui, place, icon="file-code", look="on" if own else "plain", tip=tip, name=f"{name} own"
    ):
        folder = Path(chosen).parent if own else None
        app.show(
            OpenFile(app, "Run your own controller", (".py",), partial(_load, app, choose), folder)
        )
    picked = choice(ui, name, row, {label: label for label in BUILT_IN}, chosen)
    if picked != chosen:
        choose(picked)


def _load(app: App, choose: Choose, file: Path) -> None:
    def offer(classes: list[str]) -> None:
        if not classes:
            raise InputError(f"{file} has no subclass of sim.Controller.")
        if classes[1:]:
            app.show(_WhichClass(file, classes, choose))
        else:
            choose(f"{file}:{classes[0]}")

    app.start(lambda: list(controllers_in(file)), offer, "The controller cannot be used")


class _WhichClass(Dialog):
    width = 380

    def __init__(self, file: Path, classes: list[str], choose: Choose) -> None:
        super().__init__(f"Which one of {file.name}?")
        self._file, self._classes, self._choose = file, classes, choose

    def body(self, ui: Ui, column: Column) -> None:
        for name in self._classes:
            if button(ui, column.row(gap=6), name):
                self.close()
                self._choose(f"{self._file}:{name}")
