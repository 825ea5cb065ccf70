"""Side by side: one level, two controllers or team sizes, one timeline."""

from __future__ import annotations

from functools import partial

from pygame import Rect

from sim.app.application import App, Screen
from sim.app.camera_control import CameraControl
from sim.app.dialogs.export import ExportDialog
from sim.app.editor.document import Setup
from sim.app.field_view import FieldView
from sim.app.panels import figures
from sim.app.panels.banner import banner, news_banner
from sim.app.panels.chart import coverage_chart
from sim.app.panels.controllers import controller_choice
from sim.app.panels.header import icon_group, screen_header
from sim.app.panels.transport import Transport
from sim.app.player import Player
from sim.app.run import Run, refusal_of
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.fields import number_field
from sim.app.ui.layout import Column, cut_bottom, cut_left, cut_right, cut_top
from sim.controllers.registry import MAPPER
from sim.errors import InputError
from sim.level.overrides import overridden
from sim.view.camera import Bounds, joint_bounds, level_bounds
from sim.view.captions import run_label
from sim.view.layers import Layer
from sim.view.theme import BODY
from sim.words import sentence

_SIDES = ("Left", "Right")


def _rival(setup: Setup) -> Run:
    """The team that makes the most telling match on this level."""
    level, own = setup.level, setup.controller
    if own == MAPPER:
        return Run(level, "random" if refusal_of(level, "paper") else "paper")
    if setup.flaws.broken:
        return Run(level, MAPPER)
    return Run(level, "paper" if own == "complete" else "complete")


class Comparison(Screen):
    def __init__(self, app: App, setup: Setup, layers: Layer, stem: str) -> None:
        super().__init__(app)
        self.player = Player(Run(setup.level, setup.controller), _rival(setup))
        self.player.speed, self._level = 4.0, setup.level
        self._layers = layers & ~Layer.ROBOT_VIEW
        self._camera_control = CameraControl(margins=(6, 0))
        self._views = [FieldView(self._camera_control, f"{side} field") for side in _SIDES]
        self._transport = Transport(self.player, app.notify)
        dialog = partial(
            ExportDialog, app, self.player, self._camera_control, layers, f"{stem}-side-by-side"
        )
        export = Command(
            "Export video or picture", "clapperboard", ("Ctrl+E",), lambda: app.show(dialog())
        )
        self._buttons = [*self._camera_control.commands[2:], export]
        self.commands = {
            "Replay": self._transport.commands,
            "View": self._camera_control.commands,
            "Side by side": [export, Command("Back", "arrow-left", ("Esc", "B"), app.pop)],
        }

    def close(self) -> None:
        self.player.close()

    def frame(self, ui: Ui) -> None:
        self.player.update(ui.elapsed)
        rest, name = ui.area, self.player.runs[0].level.name
        row = screen_header(
            ui, self.app, rest, f"{name}, side by side" if name else "Side by side", 140
        )
        if not self.app.presenting:
            icon_group(ui, row, self._buttons)
        self._transport.frame(ui, rest)
        chart, player = cut_bottom(rest, max(120, rest.height // 4)), self.player
        coverage_chart(ui, chart, ui.theme.panel, player.runs, player.time, player.span)
        self._views[0].legend(ui, rest, self._views[1])
        ui.box(
            Rect(rest.width // 2 - 1, rest.top, 2 + rest.width % 2, rest.height), ui.palette.line, 0
        )
        halves = [Rect(rest.topleft, (rest.width // 2 - 1, rest.height)) for _ in _SIDES]
        halves[1].right = rest.right
        for side, half in enumerate(halves):
            self._controls(ui, cut_top(half, 58 if self.app.presenting else 78), side)
        self._fields(ui, halves)
        news_banner(ui, halves[0].inflate(-20, -20), self.app.notice, self.player)

    def _controls(self, ui: Ui, rect: Rect, side: int) -> None:
        ui.box(rect, ui.theme.panel, 0)
        ui.box(Rect(rect.topleft, (rect.width, 3)), ui.theme.series[side], 0)
        column = Column(ui, rect.inflate(-24, -18).move(0, 1))
        run, wanted = self.player.runs[side], self.player.latest[side]
        if self.app.presenting:
            ui.text(run_label(run.recording), column.row(22), ui.theme.text, BODY + 2, bold=True)
        else:
            row = column.row(30, gap=8)
            try:
                count = wanted.level.robots.count
                field = cut_right(row, 104, gap=8)
                self._resize(side, int(number_field(ui, f"{_SIDES[side]} team", field, count, 1)))
            except InputError as error:
                self.app.notify(sentence(str(error)))
            ui.text("Robots", cut_right(row, 46, gap=12), ui.theme.muted, BODY - 1, align=1)
            place, choose = cut_left(row, min(row.width, 320)), partial(self._choose, side)
            controller_choice(ui, self.app, _SIDES[side], place, wanted.controller, choose)
        ui.text(figures.summary(run, self.player.tick(run)), column.row(20), size=BODY - 1)

    def _choose(self, side: int, controller: str) -> None:
        self._swap(side, Run(self.player.latest[side].level, controller))

    def _resize(self, side: int, count: int) -> None:
        old = self.player.latest[side]
        if count != old.level.robots.count:
            self._swap(side, Run(overridden(self._level, count), old.controller))

    def _swap(self, side: int, run: Run) -> None:
        runs = list(self.player.latest)
        runs[side] = run
        self.player.replace(*runs)

    def _fields(self, ui: Ui, halves: list[Rect]) -> None:
        self._camera_control.aim(ui, halves[0], self._bounds())
        for view, half in zip(self._views, halves, strict=True):
            self._camera_control.steer(ui, view.name, half, left_pans=True)
        for view, half, run in zip(self._views, halves, self.player.runs, strict=True):
            view.draw(ui, half, run, self.player.tick(run), layers=self._layers)
            if run.error:
                banner(ui, half.inflate(-20, -20), run.error, "triangle-alert", ui.palette.danger)

    def _bounds(self) -> Bounds:
        """Of both, as a team's last strip may overhang the field."""
        return joint_bounds([level_bounds(run.level) for run in self.player.runs])
