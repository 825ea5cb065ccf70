"""The first screen: draw on the field while the team sweeps it."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from pygame import Rect

from sim.app.application import App, Screen
from sim.app.dialogs.fault import FaultMessage
from sim.app.editor.commands import selection_commands
from sim.app.editor.overlay import draw_overlay, show_cursor
from sim.app.editor.tools import Tool
from sim.app.field_view import FieldView
from sim.app.filing import Filing, Opened
from sim.app.panels import figures
from sim.app.panels.advice import advise, narrate
from sim.app.panels.banner import news_banner
from sim.app.panels.header import fitting_group, header_row, icon_group, labelled_group
from sim.app.panels.sidebar import Sidebar
from sim.app.panels.toolbox import Toolbox
from sim.app.panels.transport import Transport
from sim.app.run import Run
from sim.app.teach.games import game_commands
from sim.app.ui import sprites
from sim.app.ui.commands import Command, CommandGroups
from sim.app.ui.core import Ui
from sim.app.ui.layout import CONTROL, cut_left, cut_right, cut_top
from sim.app.ui.widgets import card, command_button
from sim.app.workbench import Workbench
from sim.controllers.naming import rules_off
from sim.view.camera import level_bounds
from sim.view.captions import BETWEEN
from sim.view.layers import Layer
from sim.view.paths import position_at
from sim.view.theme import BODY, HEADING
from sim.words import counted

_BESIDE_GAMES = 680  # points, for the header's other buttons and the level's name
_HINT_INSET, _HINT_HEIGHT = 10, CONTROL + 4  # points, of the row that floats over the field
_HINT_ROOM = _HINT_INSET + _HINT_HEIGHT + 4


class Studio(Screen):
    def __init__(self, app: App, opened: Opened) -> None:
        super().__init__(app)
        self.bench = bench = Workbench(app, opened.document, opened.recorded)
        self.filing, self.view = Filing(bench), FieldView(bench.camera_control)
        self.sidebar = Sidebar(bench, self.filing.open)
        self._toolbox = Toolbox(bench.editor)
        self._transport = Transport(bench.player, app.notify)
        self._view_buttons = [*bench.camera_control.commands, bench.follow]
        self._fault_told: Run | None = None
        self._export = Command(
            "Export video or picture", "clapperboard", ("Ctrl+E",), self._ask_export
        )
        self._compare = Command("Side by side", "columns-2", ("B",), self._open_comparison)
        self._learn = [
            Command("Lessons", "graduation-cap", ("Ctrl+L",), self._open_lessons),
            *game_commands(app),
        ]
        self._commands = {mode: self._groups(mode) for mode in (False, True)}
        self.filing.remark_on(opened)

    @property
    def title(self) -> str:
        document = self.bench.document
        return f"{document.name}{' *' * document.unsaved} – Abreast"

    @property
    def _stuck(self) -> bool:
        run = self.bench.run
        return self.bench.player.at_end and run.recording.outcome == "stalled" and not run.error

    def _groups(self, presenting: bool) -> CommandGroups:
        bench, toolbox = self.bench, self._toolbox
        let_go = Command("Cancel, or deselect", "", ("Esc",), self._let_go)
        robots = [bench.next_robot, bench.previous_robot, bench.follow, bench.robot_view]
        watching = {
            "Replay": self._transport.commands,
            "View": bench.camera_control.commands + robots,
        }
        if presenting:
            return watching | {"Teach": [self._compare, *self._learn]}
        return {
            "Tools": [*toolbox.tools, toolbox.fence, toolbox.aids[0]],
            **watching,
            "Files": [*self.filing.commands, self._export],
            "Edit": [
                *toolbox.history,
                *toolbox.aids[1:],
                *selection_commands(bench.editor),
                self.sidebar.dice.command,
                *self.sidebar.remedies.commands,
                let_go,
            ],
            "Teach": [self._compare, *self._learn],
            "Panels": self.sidebar.commands,
        }

    def frame(self, ui: Ui) -> None:
        self.commands = self._commands[self.app.presenting]
        self.bench.update(ui.elapsed)
        rest = ui.area
        self._header(ui, rest)
        self._transport.frame(ui, rest)
        if not self.app.presenting:
            self._toolbox.frame(ui, rest)
            self.sidebar.frame(ui, rest)
        if Layer.LEGEND in self.bench.layers:
            self.view.legend(ui, rest)
        self._field(ui, rest)
        with ui.clipped(rest):
            inside = rest.inflate(-2 * _HINT_INSET, -2 * _HINT_INSET)
            self._over_field(ui, cut_top(inside, _HINT_HEIGHT))
        self.filing.keep_draft()
        self._tell_of_fault()

    def before_quit(self, go_on: Callable[[], None]) -> None:
        def leave() -> None:
            self.filing.drafts.discard()
            go_on()

        self.filing.ask_before(leave)

    def close(self) -> None:
        self.bench.player.close()
        self.filing.drafts.close()

    def drop(self, path: str) -> None:
        self.filing.open(path)

    def _header(self, ui: Ui, rect: Rect) -> None:
        row = header_row(ui, self.app, rect)
        bench, document = self.bench, self.bench.document
        if self.app.presenting:
            line = figures.summary(bench.run, bench.tick)
            ui.text(line, cut_right(row, ui.width(line, BODY + 1), gap=16), size=BODY + 1)
        else:
            lessons, *games = self._learn
            fitting_group(ui, row, games, keep=_BESIDE_GAMES)
            labelled_group(ui, row, [lessons])
            icon_group(ui, row, (self._compare, self._export))
            icon_group(ui, row, self.filing.commands)
        logo = sprites.logo(round(30 * ui.scale), ui.theme.modes)
        ui.surface.blit(logo, logo.get_rect(center=ui.pixels(cut_left(row, 34, gap=10)).center))
        state = "Recording" if bench.replaying else "Unsaved" if document.unsaved else ""
        if off := rules_off(document.controller):
            state += f"{BETWEEN * bool(state)}{counted(len(off), 'rule')} off"
        room = row.width - ui.width(state, BODY - 2) - 16
        place = cut_left(row, min(ui.width(document.name, HEADING - 1, True), room), gap=10)
        ui.text(document.name, place, size=HEADING - 1, bold=True)
        ui.text(state, row.move(0, 1), ui.theme.muted, BODY - 2)

    def _field(self, ui: Ui, rect: Rect) -> None:
        bench, editor, presenting = self.bench, self.bench.editor, self.app.presenting
        camera_control, run, tick = bench.camera_control, bench.run, bench.tick
        followed = None
        if bench.robot is not None and camera_control.following:
            x, y = position_at(run.recording, tick)[bench.robot].tolist()
            followed = (x, y)
        camera_control.margins = (0 if presenting and bench.robot is None else _HINT_ROOM, 0)
        camera_control.aim(ui, rect, level_bounds(editor.level), followed)
        touch = camera_control.steer(ui, self.view.name, rect, left_pans=presenting or editor.pans)
        if presenting:
            editor.let_go()
        if touch.clicked if presenting else editor.handle(ui, touch, camera_control.camera):
            self._click(ui)
        drawing = editor.draft or editor.level
        draft = None if drawing is run.recording.level else drawing
        layers = bench.layers & ~Layer.WAITING if self._stuck and editor.busy else bench.layers
        waits = self._stuck and Layer.WAITING in layers
        overlay = None if presenting else partial(draw_overlay, ui, editor, tags=not waits)
        self.view.draw(
            ui, rect, run, tick, overlay, layers=layers, selected=bench.robot, draft=draft
        )
        if touch.hovered and not presenting:
            show_cursor(ui, editor)

    def _click(self, ui: Ui) -> None:
        """One that drew nothing: on a robot, a rock or bare ground."""
        bench, scene = self.bench, self.view.scene
        robot = scene.robot_at(ui.input.pointer) if scene else None
        if robot is not None and bench.editor.tool is Tool.BREAK and not self.app.presenting:
            bench.break_or_mend(robot)
            return
        bench.robot = robot
        if bench.robot is None:
            bench.editor.select_hovered()
            return
        bench.editor.let_go()
        if self.sidebar.tab not in ("Rules", "Layers"):
            self.sidebar.tab = "Robot"

    def _over_field(self, ui: Ui, row: Rect) -> None:
        bench = self.bench
        if not self.app.presenting:
            self._tray(ui, cut_right(row, len(self._view_buttons) * CONTROL + 8, gap=10))
        remedies = self.sidebar.remedies
        offers = remedies.offered if remedies.risk and not self.app.presenting else []
        if news_banner(ui, row, self.app.notice, bench.player, offers):
            return
        if self.app.presenting:
            narrate(ui, row, bench)
        else:
            advise(ui, row, bench, remedies, self._toolbox.fence)

    def _tray(self, ui: Ui, rect: Rect) -> None:
        card(ui, "view buttons", rect)
        row = rect.inflate(-8, -8)
        for command in self._view_buttons:
            command_button(ui, cut_left(row, CONTROL), command)

    def _tell_of_fault(self) -> None:
        """Once, and as soon as it is known: the run up to it can still be watched."""
        run = self.bench.run
        if run.refused:  # the banner tells of that, with the remedies
            return
        if run.error and run is not self._fault_told and not self.bench.editor.busy:
            told = self._fault_told.error if self._fault_told else ""
            self._fault_told = run
            if run.error == told:
                self.app.notify(run.error)
            else:
                self.app.show(FaultMessage(run.error, self.bench.player))

    def _let_go(self) -> None:
        editor = self.bench.editor
        if not (editor.busy or editor.selected):
            self.bench.robot = None
        editor.let_go()

    # These are imported only when they are asked for, so that the window opens sooner.

    def _ask_export(self) -> None:
        from sim.app.dialogs.export import ExportDialog

        bench = self.bench
        self.app.show(
            ExportDialog(
                self.app, bench.player, bench.camera_control, bench.layers, self.filing.stem
            )
        )

    def _open_comparison(self) -> None:
        from sim.app.screens.comparison import Comparison

        bench = self.bench
        self.app.push(Comparison(self.app, bench.document.setup, bench.layers, self.filing.stem))

    def _open_lessons(self) -> None:
        from sim.app.teach.menu import LessonMenu

        self.app.push(LessonMenu(self.app))
