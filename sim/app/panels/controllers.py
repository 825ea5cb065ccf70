"""Choosing a controller: a built-in one, or a class in a file that the user picks."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from pygame import Rect

from sim.app.application import App
from sim.app.dialogs.dialog import Answer, Dialog
from sim.app.dialogs.files import OpenFile
from sim.app.panels.rules import rule_switch_row
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, cut_right, split
from sim.app.ui.widgets import button, clickable
from sim.controllers.naming import base_of, rules_off, switched
from sim.controllers.own_code import controllers_in
from sim.controllers.registry import BUILT_IN, find_design, is_built_in
from sim.controllers.status import RuleText, switchable
from sim.errors import InputError
from sim.view.theme import BODY

Choose = Callable[[str], None]

_ABREAST = 3  # buttons in a row


def controller_label(controller: str) -> str:
    """Without the folders of a user's own."""
    return Path(controller).name


def controller_grid(
    ui: Ui, app: App, name: str, column: Column, chosen: str, choose: Choose
) -> None:
    base = base_of(chosen)
    for first in range(0, len(BUILT_IN), _ABREAST):
        cells = split(column.row(30, gap=4), _ABREAST, gap=4)
        for cell, label in zip(cells, BUILT_IN[first:], strict=False):
            on = label == base
            if button(ui, cell, label, look="on" if on else "plain", name=f"{name} {label}"):
                choose(chosen if on else label)
    own = not is_built_in(chosen)
    if button(
        ui,
        column.row(30, gap=4),
        controller_label(base) if own else "Your own",
        "file-code",
        "on" if own else "plain",
        tip="Your own controller, from a Python file",
        name=f"{name} own",
    ):
        folder = Path(base).parent if own else None
        app.show(
            OpenFile(app, "Run your own controller", (".py",), partial(_load, app, choose), folder)
        )


def controller_choice(ui: Ui, app: App, name: str, rect: Rect, chosen: str, choose: Choose) -> None:
    """For where room is short: a button that opens the grid, and the switches of the rules."""
    touch = clickable(ui, f"{name} controller", rect, "Choose a controller, or switch rules off")
    ui.box(rect, ui.palette.hover if touch.hovered else ui.palette.raised)
    row = rect.inflate(-16, 0)
    ui.icon("chevron-right", cut_right(row, 16, gap=4), ui.theme.muted, 16)
    ui.text(controller_label(chosen), row, size=BODY - 1, bold=True)
    if touch.clicked:
        app.show(_TeamDialog(app, name, chosen, choose))


class _TeamDialog(Dialog):
    width = 440

    def __init__(self, app: App, name: str, chosen: str, choose: Choose) -> None:
        super().__init__("Controller")
        self._app, self._name, self._chosen, self._choose = app, name, chosen, choose
        self._rules: Sequence[RuleText] = ()
        if is_built_in(chosen):
            self._rules = self._read_rules()
        else:  # that runs the user's file
            take = partial(setattr, self, "_rules")
            app.start(self._read_rules, take, "The controller cannot be used")

    def _read_rules(self) -> Sequence[RuleText]:
        return find_design(base_of(self._chosen)).controller.rule_texts

    def body(self, ui: Ui, column: Column) -> None:
        controller_grid(ui, self._app, self._name, column, self._chosen, self._pick)
        off, table = rules_off(self._chosen), ""
        for rule in switchable(self._rules):
            if rule.table != table:
                column.heading(f"Rules: {(table := rule.table)}")
            if rule_switch_row(ui, column.row(28), rule, rule.name not in off):
                self._change(switched(self._chosen, rule.name))

    def answers(self) -> Sequence[Answer]:
        all_on = Answer("All rules on", partial(self._change, base_of(self._chosen)))
        return (*[all_on] * bool(rules_off(self._chosen)), Answer("Done", self.close, "primary"))

    def _change(self, controller: str) -> None:
        self._chosen = controller
        self._choose(controller)

    def _pick(self, controller: str) -> None:
        self.close()
        self._choose(controller)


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
