"""The screen of "Hide the mine"."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import shapely
from pygame import Rect

from sim.app.application import App, Screen
from sim.app.editor.editor import Editor
from sim.app.editor.overlay import draw_overlay, show_cursor
from sim.app.editor.tools import Tool
from sim.app.panels.banner import banner
from sim.app.panels.header import screen_header
from sim.app.panels.toolbox import Toolbox
from sim.app.teach.hide.match import Match, Turn
from sim.app.teach.hide.scoreboard import scoreboard
from sim.app.teach.panes import Panes
from sim.app.teach.side import BUTTONS, cut_side
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, cut_bottom, cut_left, scrolling, split
from sim.app.ui.widgets import button_width, command_button
from sim.teach.hide import ROUNDS
from sim.view.camera import level_bounds
from sim.view.layers import Layer
from sim.view.scene import Highlight
from sim.view.theme import BODY

_ROCK_TOOLS = (Tool.FREEHAND, Tool.RECTANGLE, Tool.CIRCLE, Tool.MINE, Tool.SELECT, Tool.ERASER)


class HideScreen(Screen):
    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.match = match = Match(app.notify)
        self.panes = Panes()
        self._editor: Editor | None = None  # for which the tools were made
        self._tools: list[Command] = []
        self._go_on = Command(
            "Go on", "", ("Enter", "Space", "Page Down"), match.go_on, self._ready
        )
        self._retry = Command(
            "Try the round again", "rotate-ccw", ("Home",), match.retry, lambda: match.decided
        )
        self._hint = Command("Hint", "circle-help", ("H",), self._give_hint, self._has_hint)

    def close(self) -> None:
        self.match.session.close()

    def _ready(self) -> bool:
        match = self.match
        return match.turn is not Turn.PLAYER or not (match.objection or match.editor.busy)

    def _has_hint(self) -> bool:
        return self.match.turn is Turn.PLAYER and not self.match.hinted

    def _give_hint(self) -> None:
        self.match.hinted = True

    def _refresh_commands(self) -> None:
        match = self.match
        if match.editor is not self._editor:
            self._editor, toolbox = match.editor, Toolbox(match.editor, _ROCK_TOOLS)
            self._tools = [*(toolbox.tools if match.round.rocks else []), *toolbox.history]
            self._delete = toolbox.aids[-1]
            self.panes.reset()
        back = Command("Back", "arrow-left", ("Esc",), self.app.pop)
        self.commands = {
            "Game": [self._go_on, self._hint, self._retry, back],
            "View": self.panes.camera_control.commands[:3],
        }
        if match.turn is Turn.PLAYER:
            self.commands["Tools"] = [*self._tools, self._delete]

    def frame(self, ui: Ui) -> None:
        match = self.match
        match.update(ui.elapsed)
        self._refresh_commands()
        rest = ui.area
        row = screen_header(ui, self.app, rest, "Hide the mine")
        score = f"Score  {sum(match.scores.values()):,}"
        ui.text(score, row.move(-10, 0), size=BODY + 2, bold=True, align=1)
        side = cut_side(ui, rest)
        if match.turn is Turn.PLAYER:
            self._layout(ui, rest.copy())
        else:
            self._watch(ui, rest)
        if self.app.notice:
            banner(ui, rest.inflate(-20, -20), self.app.notice, "info", ui.theme.accent)
        foot = cut_bottom(side, BUTTONS).inflate(-32, -24)
        with scrolling(ui, "scoreboard", side, pad=20) as column:
            scoreboard(ui, column, match)
            if match.turn is Turn.PLAYER:
                self._tool_row(ui, column)
        self._buttons(ui, foot)

    def _layout(self, ui: Ui, rect: Rect) -> None:
        editor, camera_control, view = (
            self.match.editor,
            self.panes.camera_control,
            self.panes.views[0],
        )
        view.legend(ui, rect)
        camera_control.aim(ui, rect, level_bounds(editor.level))
        touch = camera_control.steer(ui, view.name, rect, left_pans=editor.pans)
        if editor.handle(ui, touch, camera_control.camera):
            editor.select_hovered()
        layers = Layer.TRACKS if self.match.round.tracks else Layer(0)
        draft = editor.draft or editor.level
        overlay = partial(draw_overlay, ui, editor)
        view.draw(ui, rect, self.match.run, 0, overlay, layers=layers, draft=draft)
        if touch.hovered:
            show_cursor(ui, editor)

    def _watch(self, ui: Ui, rect: Rect) -> None:
        match, highlights = self.match, []
        if verdict := match.verdicts.get(match.turn):
            for mine, found in zip(match.run.level.targets, verdict.found, strict=True):
                highlights.append(Highlight(shapely.Point(mine), "Found" if found else "Missed"))
        layers = Layer.TRAILS | Layer.MISSED | Layer.WAITING
        self.panes.frame(
            ui, rect, [match.run], match.player.time, layers=layers, highlights=tuple(highlights)
        )

    def _tool_row(self, ui: Ui, column: Column) -> None:
        column.space(8)
        if self.match.round.rocks:
            cells = split(column.row(34, gap=8), len(self._tools), gap=3)
            for cell, command in zip(cells, self._tools, strict=True):
                command_button(ui, cell, command, look="plain")
        tool = self.match.editor.tool
        hint = f"{tool.label}: drag on the field" if tool is Tool.FREEHAND else tool.hint
        column.remark(f"{hint.rstrip('.')}.")
        column.remark("The wheel zooms in, for a closer look.")

    def _buttons(self, ui: Ui, row: Rect) -> None:
        match = self.match
        if match.turn is Turn.PLAYER or match.decided:
            other, label = (self._retry, "Retry") if match.decided else (self._hint, "Hint")
            place = cut_left(row, button_width(ui, label, other.icon), gap=8)
            command_button(ui, place, other, label, "plain")
        watching = match.turn in (Turn.PAPER, Turn.COMPLETE) and not match.decided
        label = "Skip to the end" if watching else self._next_label()
        command_button(
            ui, row, replace(self._go_on, label=label), label, "plain" if watching else "primary"
        )

    def _next_label(self) -> str:
        return {
            Turn.PLAYER: "Send the team in",
            Turn.PAPER: "Let complete try",
            Turn.COMPLETE: "Final score" if self.match.round is ROUNDS[-1] else "Next round",
            Turn.OVER: "Play again",
        }[self.match.turn]
