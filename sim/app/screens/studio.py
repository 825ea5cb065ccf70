"""The first screen: draw on the field and shove the robots, while the team sweeps it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from pygame import Rect

from sim.app.advice import advice_for
from sim.app.application import App, Screen
from sim.app.editor.commands import selection_commands
from sim.app.editor.document import LevelDocument
from sim.app.editor.tools import Tool
from sim.app.filing import Filing, Opened
from sim.app.first_hints import FirstHints
from sim.app.panels.banner import show_advice
from sim.app.panels.header import stop_presenting_button
from sim.app.panels.sidebar import Sidebar
from sim.app.panels.status import legend, score, score_width, status_row
from sim.app.panels.toolbox import Toolbox
from sim.app.panels.top_bar import top_bar
from sim.app.panels.transport import Transport
from sim.app.remedies import Remedies
from sim.app.run import Run
from sim.app.session import Session
from sim.app.teach.games import GameMenu, game_commands
from sim.app.touch_field import TouchField
from sim.app.ui.commands import Command, CommandGroups, obey
from sim.app.ui.core import Ui
from sim.app.ui.dialog import Message
from sim.app.ui.layout import CONTROL, cut_right
from sim.app.ui.widgets import button_width, command_button
from sim.app.workbench import Workbench
from sim.view.layers import Layer
from sim.view.pixels.raster import RasterCanvas
from sim.view.scene import Scene

_INSET = 8  # points between the field's view and what floats over it
_BANNER_ROOM = 48  # points at the top of the view that labels keep out of, while there is one


class _FaultMessage(Message):
    """Tells why a run broke off, and goes by itself when the faulty controller is saved."""

    def __init__(self, error: str, session: Session) -> None:
        super().__init__("The run broke off", error)
        self._session = session

    def frame(self, ui: Ui) -> None:
        super().frame(ui)
        if self._session.follow_saved_code():
            self.close()


class Studio(Screen):
    """The screen that the window opens on. It lays out the panels, and lists every command."""

    def __init__(self, app: App, opened: Opened) -> None:
        super().__init__(app)
        self.bench = bench = Workbench(app, opened.document, opened.recorded)
        self.filing, self.remedies = Filing(bench), Remedies(bench)
        self.sidebar = Sidebar(bench, self.remedies, self.filing.open)
        self.field = TouchField(bench, self.sidebar.show_robot)
        self.view = self.field.view
        self._toolbox, self._transport = Toolbox(bench.editor), Transport(app, bench.player)
        self._hints = FirstHints(bench)
        self._lesson_left: Callable[[], Screen] | None = None  # reopens it at its step
        self._fault_told: Run | None = None
        self._race = Command("Race them side by side", "columns-2", ("B",), self._open_race)
        self._lessons = Command("Lessons", "graduation-cap", ("Ctrl+L",), self._open_lessons)
        games = Command("Games", "gamepad-2", (), lambda: app.push(GameMenu(app)))
        self._ways = (self._lessons, games, self.sidebar.toggle)
        self._list_commands()
        self.filing.remark_on(opened)

    @property
    def title(self) -> str:
        document = self.bench.document
        return f"{document.name}{' *' * document.unsaved} – Abreast"

    @property
    def _legend_scene(self) -> Scene | None:
        return self.view.scene if Layer.LEGEND in self.bench.layers else None

    def _list_commands(self) -> None:
        """Group the commands for the help, and put those without a button in the two menus."""
        app, bench, toolbox = self.app, self.bench, self._toolbox
        export = Command("Export video or picture", "clapperboard", ("Ctrl+E",), self._ask_export)
        let_go = Command("Cancel, or deselect", "", ("Esc",), self.field.let_go)
        robots = [bench.next_robot, bench.previous_robot, bench.follow, bench.robot_view]
        snap, *on_selection = toolbox.aids
        self.commands = groups = {
            "Tools": [*toolbox.tools, toolbox.fence, snap],
            "Replay": self._transport.commands,
            "View": bench.camera_control.commands + robots,
            "Files": [*self.filing.commands, export],
            "Edit": [
                *toolbox.history,
                *on_selection,
                *selection_commands(bench.editor),
                self.sidebar.dice.command,
                *self.remedies.commands,
                let_go,
            ],
            "Teach": [self._race, self._lessons, *game_commands(app)],
            "Panels": [self.sidebar.toggle, *self.sidebar.commands],
        }
        self._menu = {"Files": groups["Files"], "View": groups["View"], "Window": app.commands}
        self._more: CommandGroups = {
            title: [each for each in groups[title] if each.icon and each not in toolbox.on_rail]
            for title in ("Tools", "Edit")
        }

    def frame(self, ui: Ui) -> None:
        bench, rest = self.bench, ui.area
        self._answer_keys(ui)
        bench.update(ui.elapsed)
        if self.app.presenting:
            self._transport.frame(ui, rest, partial(self._speakers_controls, ui))
        else:
            top_bar(ui, rest, bench, self._menu, self._race, self._ways)
            self._transport.frame(ui, rest, partial(self._window_buttons, ui))
            self._toolbox.frame(ui, self.app, rest, self._more)
            self.sidebar.frame(ui, rest)
            status_row(ui, rest, bench.run, bench.tick, self._legend_scene)
        advice = advice_for(bench, self.remedies, self._toolbox.fence)
        headroom = round(_BANNER_ROOM * ui.scale) if advice else 0
        self.field.tags = not self.remedies.proposal
        self.field.frame(ui, rest, self._paint_over, headroom=headroom)
        with ui.clipped(rest):
            self._over_field(ui, rest.inflate(-2 * _INSET, -2 * _INSET))
            if advice:
                show_advice(ui, rest.inflate(-2 * _INSET, -2 * _INSET), advice)
        self.filing.keep_draft()
        self._tell_of_fault()

    def before_quit(self, go_on: Callable[[], None]) -> None:
        def leave() -> None:
            self.filing.drafts.discard()
            go_on()

        self.filing.ask_before(leave)

    def close(self) -> None:
        self.bench.session.close()
        self.filing.drafts.close()

    def edit(self, document: LevelDocument, way_back: Callable[[], Screen]) -> None:
        def show() -> None:
            while self.app.screen is not self:
                self.app.pop()
            self.filing.show(Opened(document))
            self._lesson_left = way_back
            self.app.notify("The level is yours to change. Lessons takes you back to your step.")

        self.filing.ask_before(show)

    def drop(self, path: str) -> None:
        self.filing.open(path)

    def _answer_keys(self, ui: Ui) -> None:
        """Give a key to what is under way first, so that its Esc does not end a presentation."""
        if self.remedies.proposal:
            obey(ui, self.remedies.answers)
        elif (self.bench.editor.busy or self.bench.session.held) and ui.take_key("Esc"):
            self.field.let_go()

    def _window_buttons(self, ui: Ui, row: Rect) -> None:
        app = self.app
        mute = replace(app.mute, icon="volume-x" if app.preferences.muted else "volume-2")
        for command, word in ((app.present, "Present"), (mute, "Sound")):
            place = cut_right(row, button_width(ui, word, command.icon), gap=6)
            command_button(ui, place, command, word)

    def _speakers_controls(self, ui: Ui, row: Rect) -> None:
        """Draw the little that a speaker needs, in the foot, so that the field has all the rest."""
        bench, toolbox = self.bench, self._toolbox
        stop_presenting_button(ui, self.app, row)
        for command, word in ((toolbox.history[0], "Undo"), (toolbox.of(Tool.FREEHAND), "Draw")):
            place = cut_right(row, button_width(ui, word, command.icon), gap=4)
            command_button(ui, place, command, word)
        score(ui, cut_right(row, score_width(ui) - 20, gap=10), bench.run, bench.tick)

    def _paint_over(self, canvas: RasterCanvas, scene: Scene) -> None:
        if proposal := self.remedies.proposal:
            proposal.draw(canvas, scene, self.app.ui.palette.danger)
        elif not self.app.presenting:
            self._hints.draw(canvas, scene)

    def _over_field(self, ui: Ui, inside: Rect) -> None:
        """Offer the way back to the whole field; or, for an audience, show the legend below it."""
        camera_control, scene = self.bench.camera_control, self._legend_scene
        foot = Rect(inside.left, inside.bottom - CONTROL, inside.width, CONTROL)
        if not camera_control.fitted:
            place = cut_right(foot, button_width(ui, "Whole field", "scan"))
            command_button(ui, place, camera_control.fit, "Whole field", "plain")
        elif self.app.presenting and scene and scene.pixels[:, 1].max() < foot.top * ui.scale:
            legend(ui, foot.move(0, _INSET), scene)  # only while it hides no robot

    def _tell_of_fault(self) -> None:
        """Tell of a run's fault once, as soon as it is known: the run up to it can be watched."""
        run = self.bench.run
        if run.refused:  # the banner tells of that, with the remedies
            return
        if run.error and run is not self._fault_told and not self.bench.editor.busy:
            told = self._fault_told.error if self._fault_told else ""
            self._fault_told = run
            if run.error == told:
                self.app.notify(run.error)
            else:
                self.app.show(_FaultMessage(run.error, self.bench.session))

    # These are imported only when they are asked for, so that the window opens sooner.

    def _ask_export(self) -> None:
        from sim.app.dialogs.export import ExportDialog

        bench, stem = self.bench, self.filing.stem
        dialog = ExportDialog(self.app, bench.session, bench.camera_control, bench.layers, stem)
        self.app.show(dialog)

    def _open_race(self) -> None:
        from sim.app.screens.comparison import Comparison

        bench = self.bench
        self.app.push(Comparison(self.app, bench.document.setup, bench.layers, self.filing.stem))

    def _open_lessons(self) -> None:
        from sim.app.teach.menu import LessonMenu

        self.app.push(LessonMenu(self.app))
        if self._lesson_left:
            self.app.push(self._lesson_left())
            self._lesson_left = None
