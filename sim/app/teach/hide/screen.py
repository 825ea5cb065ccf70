"""The screen of "Hide the mine"."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import shapely
from pygame import Rect

from sim.app.application import App, Screen
from sim.app.camera_control import CameraControl
from sim.app.editor.editor import Editor
from sim.app.editor.geometry import tidy
from sim.app.editor.overlay import draw_overlay, show_cursor
from sim.app.editor.tools import Tool
from sim.app.field_view import FieldView
from sim.app.panels.banner import banner
from sim.app.panels.header import screen_header
from sim.app.teach.hide.close_up import CloseUps, draw_field, fate
from sim.app.teach.hide.match import DRAWING_TOOLS, Match, Turn
from sim.app.teach.hide.scoreboard import scoreboard
from sim.app.teach.side import BUTTONS, cut_side
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, cut_bottom, cut_left, scrolling, split
from sim.app.ui.widgets import Look, button, button_width, command_button
from sim.teach.hide import ROUNDS
from sim.view.camera import level_bounds
from sim.view.scene import Highlight
from sim.view.theme import BODY

_TOOL_HINTS = {
    Tool.FREEHAND: "Drag a ring to draw a rock. A click lays a mine.",
    Tool.RECTANGLE: "Drag from corner to corner. A click lays a mine.",
    Tool.MINE: "Click to lay a mine, or to move it.",
    Tool.SELECT: "Drag a rock or a mine. The arrow keys nudge it.",
    Tool.ERASER: "Click a rock or a mine.",
}


class HideScreen(Screen):
    """The field with a close-up of each mine, and the scoreboard beside them."""

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.match = match = Match(app.preferences, app.notify)
        self.view, self.close_ups = FieldView(CameraControl(margins=(0, 0))), CloseUps()
        self._editor: Editor | None = None  # the round's, for which the view was last fitted
        self._go_on = Command(
            "Go on", "", ("Enter", "Space", "Page Down"), match.go_on, self._ready
        )
        self._retry = Command("Try again", "rotate-ccw", ("Home",), match.retry, lambda: match.won)
        self._hint = Command("Hint", "circle-help", ("H",), self._give_hint, self._has_hint)
        self._complete = Command(
            "Let complete try", "bot", ("C",), match.let_complete_try, self._complete_may_try
        )
        self._undo = Command("Undo", "undo-2", ("Ctrl+Z",), self._take_back, self._can_undo)
        back = Command("Back", "arrow-left", ("Esc",), app.pop)
        tools = [
            Command(tool.label, "", (tool.key,), partial(self._take, tool), self._has_tools)
            for tool in _TOOL_HINTS
        ]
        delete = Command(
            "Delete", "", ("Delete", "Backspace"), lambda: match.editor.delete(), self._has_tools
        )
        self.commands = {
            "Game": [self._go_on, self._hint, self._retry, self._complete, back],
            "Tools": [*tools, delete, self._undo],
            "View": self.view.camera_control.commands[:3],
            "Rounds": [
                Command(each.level.name, "", (str(each.number),), partial(match.begin, each))
                for each in ROUNDS
            ],
        }

    def close(self) -> None:
        self.match.session.close()

    def frame(self, ui: Ui) -> None:
        match, rest = self.match, ui.area
        before = match.player.tick(match.run)
        match.update(ui.elapsed)
        if not self.app.preferences.muted:
            self.app.sounds.play_between(match.run.recording, before, match.player.tick(match.run))
        row = screen_header(ui, self.app, rest, "Hide the mine")
        ui.text(f"Score  {match.score:,}", row.move(-10, 0), size=BODY + 2, bold=True, align=1)
        side = cut_side(ui, rest)
        self._field(ui, rest)
        if self.app.notice:
            banner(ui, rest.inflate(-20, -20), self.app.notice, "info", ui.theme.accent)
        foot = cut_bottom(side, BUTTONS).inflate(-32, -24)
        with scrolling(ui, "scoreboard", side, pad=16) as column:
            scoreboard(ui, column, match)
            if match.turn is Turn.PLAYER:
                self._tool_row(ui, column)
            elif self._complete_may_try():
                column.space(6)
                command_button(ui, column.row(), self._complete, self._complete.label, "plain")
        self._buttons(ui, foot)

    def _field(self, ui: Ui, rect: Rect) -> None:
        match, editor, control = self.match, self.match.editor, self.view.camera_control
        if editor is not self._editor:
            self._editor = editor
            control.reset()
            control.turned = False  # the hints speak of left and right
        column, playing = self.close_ups.cut(ui, rect), match.turn is Turn.PLAYER
        control.aim(ui, rect, level_bounds(editor.level))
        touch = control.steer(ui, self.view.name, rect, left_pans=not playing)
        place = tidy(control.camera.to_world(ui.input.pointer), 2)
        if playing and editor.handle(ui, touch, control.camera) and editor.tool in DRAWING_TOOLS:
            match.lay_mine(place)
        overlay = partial(draw_overlay, ui, editor) if playing else None
        mines = match.verdict.mines if match.verdict else ()
        fates = [Highlight(m.way_to_hole or shapely.Point(m.place), fate(m)) for m in mines]
        draw_field(ui, self.view, rect, match, match.layout, overlay, tuple(fates))
        if aiming := playing and touch.hovered:
            show_cursor(ui, editor)
        self.close_ups.frame(ui, column, match, place if aiming else None)

    def _tool_row(self, ui: Ui, column: Column) -> None:
        editor = self.match.editor
        column.space(4)
        if self.match.round.rocks:
            cells = split(column.row(30, gap=6), len(_TOOL_HINTS), gap=3)
            for cell, tool in zip(cells, _TOOL_HINTS, strict=True):
                look: Look = "on" if editor.tool is tool else "plain"
                if button(ui, cell, tool.word, look=look, tip=tool.label, keys=tool.key):
                    editor.take(tool)
        column.remark(_TOOL_HINTS[editor.tool])

    def _buttons(self, ui: Ui, row: Rect) -> None:
        match = self.match
        if match.turn is Turn.PLAYER:
            command_button(ui, cut_left(row, row.height, gap=6), self._undo, look="plain")
        if match.turn is Turn.PLAYER or match.won:
            other, label = (self._retry, "Retry") if match.won else (self._hint, "Hint")
            place = cut_left(row, button_width(ui, label, other.icon), gap=6)
            command_button(ui, place, other, label, "plain")
        label = self._next_label()
        look: Look = "plain" if match.watching else "primary"
        command_button(ui, row, replace(self._go_on, label=label), label, look)

    def _next_label(self) -> str:
        match = self.match
        if match.turn is Turn.PLAYER:
            return "Send the team in"
        if match.turn is Turn.OVER:
            return "Play again"
        if match.watching:
            return "Skip to the end"
        if not match.won:
            return "Try again"
        return "Final score" if match.round is ROUNDS[-1] else "Next round"

    def _ready(self) -> bool:
        match = self.match
        return match.turn is not Turn.PLAYER or not (match.objection or match.editor.busy)

    def _complete_may_try(self) -> bool:
        return self.match.won and self.match.turn is Turn.PAPER

    def _has_hint(self) -> bool:
        return self.match.turn is Turn.PLAYER and not self.match.hinted

    def _give_hint(self) -> None:
        self.match.hinted = True

    def _has_tools(self) -> bool:
        return self.match.turn is Turn.PLAYER and self.match.round.rocks > 0

    def _take(self, tool: Tool) -> None:
        self.match.editor.take(tool)

    def _can_undo(self) -> bool:
        return self.match.turn is Turn.PLAYER and self.match.document.can_undo

    def _take_back(self) -> None:
        self.match.editor.let_go()
        self.match.document.undo()
