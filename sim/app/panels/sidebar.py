"""The tabs beside the field, and what each one holds."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from pygame import Rect

from sim.app.panels import settings
from sim.app.panels.dice import Dice
from sim.app.panels.figures import run_panel
from sim.app.panels.inspector import explanation, robot_panel
from sim.app.panels.rules import rule_card
from sim.app.panels.rules_page import RulesPage, rules_off_row
from sim.app.remedies import Remedies
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, cut_right, cut_top, reveal, scrolling, split
from sim.app.ui.widgets import button, clickable, command_button, switch
from sim.app.workbench import Workbench
from sim.controllers.team_spec import TeamSpec
from sim.errors import InputError
from sim.level.model import Level
from sim.view.layers import Layer
from sim.view.theme import BODY, SMALL
from sim.words import counted, sentence

WIDTH = 304
TABS = ("Run", "Level", "Robot", "Rules", "Layers")

_LAYER_NOTES = {
    Layer.TRACKS: "The lines that the robots should sweep",
    Layer.TRAILS: "Where each robot has been",
    Layer.MARKS: "A larger dot for more marks",
    Layer.LINKS: "Leaders, followers and their flags",
    Layer.OFFERS: "Free places at the end of a group",
    Layer.RANGES: "How far every robot senses",
    Layer.MISSED: "Marked when the run has ended",
    Layer.ROBOT_VIEW: "Darkens what the robot cannot sense",
    Layer.WAITING: "Labels a team that has stalled",
    Layer.NUMBERS: "Where there is room for them",
    Layer.UNCLEARED: "Where an intruder could still be",
    Layer.LEGEND: "The key over the field",
}


class Sidebar:
    """The details: five panels beside the field, which stay shut until they are asked for."""

    def __init__(
        self, bench: Workbench, remedies: Remedies, open_with: Callable[[Path, TeamSpec], None]
    ) -> None:
        self.bench, self.remedies = bench, remedies
        self.tab, self.open = TABS[0], False
        self.rules = RulesPage(bench, open_with)
        self.toggle = Command(
            "Details", "panel-right", ("0",), self._flip, active=lambda: self.open
        )
        self._reveal: Rect | None = None  # a refusal, to be scrolled into view
        self._refusal = ("", "")  # the setting that was last refused, and why
        self.commands = [
            Command(f"{tab} panel", "", (str(key),), partial(self.show, tab))
            for key, tab in enumerate(TABS, start=1)
        ]
        self.dice = Dice(bench)

    def show(self, tab: str) -> None:
        self.tab, self.open = tab, True

    def show_robot(self) -> None:
        """Open on the selected robot, unless a panel that is of use for it is open already."""
        self.show(self.tab if self.open and self.tab in ("Rules", "Layers") else "Robot")

    def _flip(self) -> None:
        self.open = not self.open

    def frame(self, ui: Ui, rect: Rect) -> None:
        """Cut the open panel, if there is one, off the right of `rect`."""
        if not self.open:
            return
        panel = cut_right(rect, WIDTH)
        self._tabs(ui, cut_top(panel, 42))
        ui.box(panel, ui.theme.panel, 0)
        ui.box(Rect(panel.topleft, (1, panel.height)), ui.palette.line, 0)
        if self.tab == "Rules":
            self.rules.frame(ui, panel)
            return
        pages = {
            "Run": self._run,
            "Level": self._level,
            "Robot": self._robot,
            "Layers": self._layers,
        }
        name = f"{self.tab} page"
        with scrolling(ui, name, panel) as column:
            pages[self.tab](ui, column)
        if self._reveal:
            reveal(ui, name, panel, self._reveal)
            self._reveal = None

    def _tabs(self, ui: Ui, row: Rect) -> None:
        ui.box(row, ui.palette.line, 0)
        ui.box(Rect(row.left + 1, row.top, row.width - 1, row.height - 1), ui.theme.panel, 0)
        cells = split(row.inflate(-12, 0), len(TABS))
        for cell, tab, command in zip(cells, TABS, self.commands, strict=True):
            touch = clickable(ui, command.label, cell, command.label, command.shortcut)
            if touch.clicked:
                command.action()
            lit = tab == self.tab or touch.hovered
            ui.text(tab, cell, None if lit else ui.theme.muted, BODY - 1, bold=True, align=0.5)
            if tab == self.tab:
                ui.box(Rect(cell.left + 6, cell.bottom - 3, cell.width - 12, 3), ui.theme.accent, 1)

    def _run(self, ui: Ui, column: Column) -> None:
        setup = self.bench.document.setup
        broken = setup.flaws.warnings if setup.minds_assumptions else []
        offers = self.remedies.offered if broken else []
        run_panel(ui, column, self.bench, broken + setup.flaws.misplaced, offers)

    def _level(self, ui: Ui, column: Column) -> None:
        bench, document = self.bench, self.bench.document
        self._setting(ui, column, "Name", partial(settings.name_row, ui, column, document.level))
        self.dice.frame(ui, column)
        rules_off_row(ui, column, bench)
        if not document.team.is_built_in:
            row = column.row(28, gap=4)
            if button(ui, cut_right(row, 76, gap=6), "Reload", tip="Read the file again"):
                bench.session.reload()
            ui.text("Your team reruns when saved.", row, ui.theme.muted, SMALL)
        if shoves := document.level.shoves:
            row = column.row(28, gap=4)
            if button(ui, cut_right(row, 76, gap=6), "Clear", tip="Take every shove away"):
                bench.editor.commit(replace(document.level, shoves=()))
            ui.text(counted(len(shoves), "shove"), row, size=BODY - 1)
        for title, rows in settings.SECTIONS.items():
            column.heading(title)
            for each in rows:
                draw = partial(settings.setting_row, ui, column, document.level, each)
                self._setting(ui, column, each.label, draw)
            if title == "Field":
                draw = partial(settings.fence_row, ui, column, document.level)
                self._setting(ui, column, "Fenced", draw)

    def _setting(self, ui: Ui, column: Column, label: str, draw: Callable[[], Level]) -> None:
        """Draw a setting and take its new value. If that is refused, say why just beneath it."""
        document, refused = self.bench.document, False
        try:
            if (level := draw()) is not document.level:
                self.bench.editor.edit(level)
                self._refusal = ("", "")
        except InputError as error:
            self._refusal, refused = (label, sentence(str(error))), True
        if self._refusal[0] == label:
            note = column.note(self._refusal[1], ui.palette.danger, "triangle-alert", SMALL)
            self._reveal = note if refused else None
            if ui.input.pressed and not refused and not ui.hot.startswith(label):
                self._refusal = ("", "")

    def _robot(self, ui: Ui, column: Column) -> None:
        bench = self.bench
        told = explanation(bench.run, bench.tick, bench.robot)
        if bench.robot is None or told is None:
            _invitation(ui, column, "Click a robot on the field, and it tells what it is doing.")
            command_button(ui, column.row(), bench.next_robot, "Pick one for me", "plain")
            return
        turned = bench.camera_control.camera.turned
        robot_panel(ui, column, bench.run, int(bench.tick), bench.robot, told, turned)
        column.space(8)
        follow, view = split(column.row(), 2, gap=6)
        command_button(ui, follow, bench.follow, "Follow", "plain")
        command_button(ui, view, bench.robot_view, "Its view", "plain")
        column.space(6)
        broken = bench.is_broken(bench.robot)
        label, icon = ("Mend it", "wrench") if broken else ("Break it now", "zap-off")
        if button(ui, column.row(), label, icon):
            bench.break_or_mend(bench.robot)
        column.heading("The rule that fired")
        fired = int(bench.run.recording.rules[int(bench.tick), bench.robot])
        if rule_card(ui, column, told.rule, True, fired == bench.player.awaited_rule)[1]:
            bench.await_rule(fired)

    def _layers(self, ui: Ui, column: Column) -> None:
        for layer in Layer:
            if switch(ui, column.row(24), layer.label, layer in self.bench.layers):
                self.bench.toggle_layer(layer)
            ui.text(_LAYER_NOTES.get(layer, ""), column.row(15, gap=7), ui.theme.muted, SMALL)


def _invitation(ui: Ui, column: Column, text: str) -> None:
    column.space(24)
    ui.icon("bot", column.row(48, gap=12), ui.palette.disabled, 44)
    for line in ui.wrap(text, column.width - 30):
        ui.text(line, column.row(20), ui.theme.muted, align=0.5)
    column.space(16)
