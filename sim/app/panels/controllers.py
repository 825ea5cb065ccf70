"""The controls that choose a team: a built-in one, or a class in a file that the user picks."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pygame import Rect

from sim.app.application import App
from sim.app.dialogs.files import OpenFile
from sim.app.panels.rules import rule_switch_row
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.dialog import Answer, Dialog
from sim.app.ui.layout import Column, cut_right, split
from sim.app.ui.widgets import button, clickable
from sim.controllers.own_code import controllers_in
from sim.controllers.registry import find_design
from sim.controllers.status import RuleText, switchable
from sim.controllers.team_spec import BUILT_IN, TeamSpec
from sim.errors import InputError
from sim.view.theme import BODY

Choose = Callable[[TeamSpec], None]

_ABREAST = 3  # buttons in a row


class TeamWords(NamedTuple):
    """What the first screen says of a team."""

    title: str
    in_goal: str = ""  # it follows "Can 16 robots"
    note: str = ""  # what sets it apart


_TEAM_WORDS = {
    "paper": TeamWords("the paper's line", " with no map", "No map, and only two robots have GPS"),
    "complete": TeamWords("complete", " with no map", "The same line, mended to leave no holes"),
    "mapper": TeamWords(
        "mapper", " that share a map", "GPS, maps and a long radio: sweeps any terrain"
    ),
    "planner": TeamWords(
        "planner", " and a supervisor", "As mapper, with a supervisor who knows the field"
    ),
    "ants": TeamWords("ants", " that mark the ground", "No radio or GPS, but marks on the ground"),
    "random": TeamWords("random", " that wander at random", "Wanders about, as a baseline"),
}


def team_label(team: TeamSpec) -> str:
    """Return a team's text, without the folders of a user's own file."""
    return Path(str(team)).name


def words_for(team: TeamSpec) -> TeamWords:
    """Return what the first screen says of a team, whichever of its rules are off."""
    return _TEAM_WORDS.get(team.controller) or TeamWords(Path(team.controller).name)


def team_commands(app: App, chosen: TeamSpec, choose: Choose) -> list[Command]:
    """Return a command that chooses each built-in team, and one for the user's own."""
    commands = []
    for name in BUILT_IN:
        title, _, note = words_for(TeamSpec(name))
        on = name == chosen.controller
        pick = partial(choose, chosen if on else TeamSpec(name))
        commands.append(Command(title, "", (), pick, active=partial(bool, on), note=note))
    browse, note = partial(_browse, app, chosen, choose), "A controller from a Python file"
    own = partial(bool, not chosen.is_built_in)
    return [*commands, Command("your own…", "", (), browse, active=own, note=note)]


def _browse(app: App, chosen: TeamSpec, choose: Choose) -> None:
    folder = chosen.file.parent if chosen.file else None
    load = partial(_load, app, choose)
    app.show(OpenFile(app, "Run your own controller", (".py",), load, folder))


def _team_grid(
    ui: Ui, app: App, name: str, column: Column, chosen: TeamSpec, choose: Choose
) -> None:
    base = chosen.controller
    for first in range(0, len(BUILT_IN), _ABREAST):
        cells = split(column.row(30, gap=4), _ABREAST, gap=4)
        for cell, label in zip(cells, BUILT_IN[first:], strict=False):
            on = label == base
            if button(ui, cell, label, look="on" if on else "plain", name=f"{name} {label}"):
                choose(chosen if on else TeamSpec(label))
    own = not chosen.is_built_in
    if button(
        ui,
        column.row(30, gap=4),
        words_for(chosen).title if own else "Your own",
        "file-code",
        "on" if own else "plain",
        tip="Your own controller, from a Python file",
        name=f"{name} own",
    ):
        _browse(app, chosen, choose)


def controller_choice(
    ui: Ui, app: App, name: str, rect: Rect, chosen: TeamSpec, choose: Choose
) -> None:
    """Draw a button that opens the choice of teams, with the switches of their rules."""
    touch = clickable(ui, f"{name} controller", rect, "Choose a controller, or switch rules off")
    ui.box(rect, ui.palette.hover if touch.hovered else ui.palette.raised)
    row = rect.inflate(-16, 0)
    ui.icon("chevron-right", cut_right(row, 16, gap=4), ui.theme.muted, 16)
    ui.text(team_label(chosen), row, size=BODY - 1, bold=True)
    if touch.clicked:
        app.show(_TeamDialog(app, name, chosen, choose))


class _TeamDialog(Dialog):
    """A dialog that chooses a team, and switches its rules on and off."""

    width = 440

    def __init__(self, app: App, name: str, chosen: TeamSpec, choose: Choose) -> None:
        super().__init__("Team")
        self._app, self._name, self._chosen, self._choose = app, name, chosen, choose
        self._rules: Sequence[RuleText] = ()
        if chosen.is_built_in:
            self._rules = self._read_rules()
        else:  # that runs the user's file
            take = partial(setattr, self, "_rules")
            app.start(self._read_rules, take, "The controller cannot be used")

    def _read_rules(self) -> Sequence[RuleText]:
        return find_design(self._chosen.controller).controller.rule_texts

    def body(self, ui: Ui, column: Column) -> None:
        _team_grid(ui, self._app, self._name, column, self._chosen, self._pick)
        off, table = self._chosen.off, ""
        for rule in switchable(self._rules):
            if rule.table != table:
                column.heading(f"Rules: {(table := rule.table)}")
            if rule_switch_row(ui, column.row(28), rule, rule.name not in off):
                self._change(self._chosen.toggled(rule.name))

    def answers(self) -> Sequence[Answer]:
        all_on = Answer("All rules on", partial(self._change, self._chosen.with_all_rules()))
        return (*[all_on] * bool(self._chosen.off), Answer("Done", self.close, "primary"))

    def _change(self, team: TeamSpec) -> None:
        self._chosen = team
        self._choose(team)

    def _pick(self, team: TeamSpec) -> None:
        self.close()
        self._choose(team)


def _load(app: App, choose: Choose, file: Path) -> None:
    """Read a Python file in the background, and choose the controller that it holds."""

    def offer(classes: list[str]) -> None:
        if not classes:
            raise InputError(f"{file} has no subclass of sim.Controller.")
        if classes[1:]:
            app.show(_WhichClass(file, classes, choose))
        else:
            choose(TeamSpec(f"{file}:{classes[0]}"))

    app.start(lambda: list(controllers_in(file)), offer, "The controller cannot be used")


class _WhichClass(Dialog):
    """A dialog that asks which of a file's several controllers is meant."""

    width = 380

    def __init__(self, file: Path, classes: list[str], choose: Choose) -> None:
        super().__init__(f"Which one of {file.name}?")
        self._file, self._classes, self._choose = file, classes, choose

    def body(self, ui: Ui, column: Column) -> None:
        for name in self._classes:
            if button(ui, column.row(gap=6), name):
                self.close()
                self._choose(TeamSpec(f"{self._file}:{name}"))
