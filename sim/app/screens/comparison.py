"""The screen of a race: one level, up to six teams, one timeline, and a table at its end."""

from __future__ import annotations

from functools import partial

from pygame import Rect

from sim.app.advice import news
from sim.app.application import App, Screen
from sim.app.camera_control import CameraControl
from sim.app.dialogs.export import ExportDialog
from sim.app.editor.document import LevelDocument, Setup
from sim.app.field_view import FieldView
from sim.app.panels import figures
from sim.app.panels.banner import banner, show_advice
from sim.app.panels.controllers import controller_choice
from sim.app.panels.header import icon_group, labelled_group, screen_header
from sim.app.panels.race import race_bounds, race_panes, standings_panel
from sim.app.panels.transport import Transport
from sim.app.run import Run, refusal_of
from sim.app.session import Session
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.fields import number_field
from sim.app.ui.layout import Column, cut_left, cut_right, cut_top
from sim.app.ui.widgets import button
from sim.controllers.team_spec import COMPLETE, MAPPER, PAPER, RANDOM, TeamSpec
from sim.errors import InputError
from sim.level.overrides import overridden
from sim.results.standings import MOST_TEAMS
from sim.run.team_choice import able_teams
from sim.view.captions import run_label
from sim.view.drawing.chart import draw_team_key, percent
from sim.view.layers import Layer, race_layers
from sim.view.pixels.raster import RasterCanvas
from sim.view.theme import BODY
from sim.words import sentence

_SIDES = ("Left", "Right", "Third", "Fourth", "Fifth", "Sixth")
_NARROW, _WIDE = 290, 400  # points of a pane: below these, its header says less
_HEADER = 60


def _rival(setup: Setup) -> TeamSpec:
    """Choose the team that makes the most telling match for this one, on this level."""
    own = setup.team
    if own.off:
        return own.with_all_rules()
    if own.controller == MAPPER:
        return TeamSpec(RANDOM if refusal_of(setup.level, TeamSpec(PAPER)) else PAPER)
    if setup.flaws.broken:
        return TeamSpec(MAPPER)
    return TeamSpec(PAPER if own.controller == COMPLETE else COMPLETE)


class Comparison(Screen):
    """The screen on which teams race side by side, and are added, changed or taken out."""

    def __init__(self, app: App, setup: Setup, layers: Layer, stem: str) -> None:
        super().__init__(app)
        self._level, self._able = setup.level, able_teams(setup.level)
        entries = [LevelDocument(setup.level, team) for team in (setup.team, _rival(setup))]
        self.session = Session(*entries, notify=app.notify, count_resources=True)
        self.player = self.session.player
        self.player.speed = 4.0
        self._layers = layers & ~Layer.ROBOT_VIEW
        self._camera_control = CameraControl(margins=(4, 2))
        self.views = [FieldView(self._camera_control, f"{side} field") for side in _SIDES]
        self._transport = Transport(app, self.player)
        self._was_at_end = self.shows_table = False
        dialog = partial(
            ExportDialog, app, self.session, self._camera_control, layers, f"{stem}-side-by-side"
        )
        export = Command(
            "Export video or picture", "clapperboard", ("Ctrl+E",), lambda: app.show(dialog())
        )
        self._buttons = [*self._camera_control.commands[2:], export]
        self._race = [
            Command("Add a team", "plus", ("A",), self._add, self._has_room),
            Command("Race them all", "flag", ("R",), self._add_all, self._can_add_all),
            Command("Table", "layout-grid", ("S",), self._flip, active=lambda: self.shows_table),
        ]
        back = Command("Back", "arrow-left", ("Esc", "B"), app.pop)
        self.commands = {
            "Replay": self._transport.commands,
            "View": self._camera_control.commands,
            "Side by side": [*self._race, export, back],
        }

    def close(self) -> None:
        self.session.close()

    def frame(self, ui: Ui) -> None:
        player = self.player
        self.session.update(ui.elapsed)
        if player.at_end != self._was_at_end:
            self._was_at_end = self.shows_table = player.at_end
        rest, name = ui.area, self._level.name
        row = screen_header(
            ui, self.app, rest, f"{name}, side by side" if name else "Side by side", 500
        )
        if not self.app.presenting:
            icon_group(ui, row, self._buttons)
            labelled_group(ui, row, self._race)
        self._transport.frame(ui, rest)
        runs, times = player.runs, (player.time, player.span)
        standings_panel(ui, rest, ui.theme.panel, runs, times, self.shows_table)
        self.views[0].legend(ui, rest, *self.views[1 : len(runs)])
        ui.box(rest, ui.palette.line, 0)
        panes = race_panes(rest, runs, _HEADER, 2, self._camera_control.turned)
        entries = self.session.documents
        for side, (pane, run, entry) in enumerate(zip(panes, runs, entries, strict=True)):
            self._header(ui, cut_top(pane, _HEADER), side, run, entry)
        self._fields(ui, panes, runs)
        if advice := news(self.app.notice, self.session):
            show_advice(ui, rest.inflate(-20, -20).move(0, _HEADER), advice)

    def _header(self, ui: Ui, rect: Rect, side: int, run: Run, entry: LevelDocument) -> None:
        ui.box(rect, ui.theme.panel, 0)
        ui.box(Rect(rect.topleft, (rect.width, 3)), ui.theme.series[side], 0)
        column = Column(ui, rect.inflate(-12, -12))
        first, second = column.row(26, gap=2), column.row(24)
        at = ui.pixels(cut_left(first, 20, gap=3)).center
        draw_team_key(RasterCanvas(ui.surface), at, side, ui.theme, ui.scale)
        narrow, tick = rect.width < _NARROW, self.player.tick(run)
        if self.app.presenting:
            ui.text(run_label(run.recording), first, ui.theme.text, BODY + 2, bold=True)
        else:
            if len(self.player.runs) > 2:
                place, name = cut_right(first, 24, gap=2), f"{_SIDES[side]} remove"
                if button(ui, place, icon="x", look="quiet", tip="Take this team out", name=name):
                    self._remove(side)
            self._size_field(ui, cut_right(second if narrow else first, 92, gap=6), side, entry)
            if rect.width >= _WIDE:
                ui.text("Robots", cut_right(first, 46, gap=10), ui.theme.muted, BODY - 1, align=1)
            place = cut_left(first, min(first.width, 320))
            controller_choice(ui, self.app, _SIDES[side], place, entry.team, entry.choose_team)
        words = percent(figures.sensed_share(run, tick)) if narrow else figures.summary(run, tick)
        ui.text(words, second, size=BODY - 1)

    def _size_field(self, ui: Ui, rect: Rect, side: int, entry: LevelDocument) -> None:
        old = entry.level.robots.count
        try:
            if (count := int(number_field(ui, f"{_SIDES[side]} team", rect, old, 1))) != old:
                entry.edit(overridden(self._level, count))
        except InputError as error:
            self.app.notify(sentence(str(error)))

    def _fields(self, ui: Ui, panes: list[Rect], runs: tuple[Run, ...]) -> None:
        self._camera_control.aim(ui, panes[0], race_bounds(runs))
        layers = race_layers(self._layers, len(runs))
        for view, pane in zip(self.views, panes, strict=False):
            self._camera_control.steer(ui, view.name, pane, left_pans=True)
        for view, pane, run in zip(self.views, panes, runs, strict=False):
            view.draw(ui, pane, run, self.player.tick(run), layers=layers)
            if run.error:
                banner(ui, pane.inflate(-20, -20), run.error, "triangle-alert", ui.palette.danger)

    def _flip(self) -> None:
        self.shows_table = not self.shows_table

    def _absent(self) -> list[TeamSpec]:
        """List the teams that could run this level, and are not in the race."""
        racing = [entry.team for entry in self.session.documents]
        return [team for team in self._able if team not in racing]

    def _has_room(self) -> bool:
        return len(self.session.documents) < MOST_TEAMS

    def _can_add_all(self) -> bool:
        return self._has_room() and bool(self._absent())

    def _add(self) -> None:
        self._join((self._absent() or self._able)[:1])

    def _add_all(self) -> None:
        self._join(self._absent())

    def _join(self, teams: list[TeamSpec]) -> None:
        """Add teams, as far as there is room, and start the race again."""
        newcomers = [LevelDocument(self._level, team) for team in teams]
        self.session.load(*[*self.session.documents, *newcomers][:MOST_TEAMS])

    def _remove(self, side: int) -> None:
        player, time, playing = self.player, self.player.time, self.player.playing
        entries = self.session.documents
        self.session.load(*entries[:side], *entries[side + 1 :])
        player.seek(time)
        player.playing = playing
