"""The rail of tools beside the field, and the editor's commands."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from pygame import Rect

from sim.app.editor.editor import Editor
from sim.app.editor.tools import Tool
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, centred, cut_left
from sim.app.ui.widgets import command_button

WIDTH = 54


class Toolbox:
    def __init__(self, editor: Editor, tools: Sequence[Tool] = tuple(Tool)) -> None:
        self._editor = editor
        self.tools = [self._tool(tool) for tool in tools]
        self.aids = [
            Command("Snap to a grid", "magnet", ("G",), self._snap, active=lambda: editor.snap),
            Command("Duplicate", "copy", ("Ctrl+D",), editor.duplicate, self._has_selection),
            Command(
                "Delete", "trash-2", ("Delete", "Backspace"), editor.delete, self._has_selection
            ),
        ]
        undo = partial(self._retrace, lambda: editor.document.undo())
        redo = partial(self._retrace, lambda: editor.document.redo())
        self.history = [
            Command("Undo", "undo-2", ("Ctrl+Z",), undo, lambda: editor.document.can_undo),
            Command(
                "Redo", "redo-2", ("Ctrl+Y", "Ctrl+Shift+Z"), redo, lambda: editor.document.can_redo
            ),
        ]

    def frame(self, ui: Ui, rect: Rect) -> None:
        """Cuts the rail off the left of `rect`."""
        rail = cut_left(rect, WIDTH)
        ui.box(rail, ui.theme.panel, 0)
        ui.box(Rect(rail.right - 1, rail.top, 1, rail.height), ui.palette.line, 0)
        column = Column(ui, rail.inflate(-18, -16))
        for group in (self.tools, self.aids, self.history):
            if column.height:
                ui.box(centred(column.row(9, gap=2), 24, 1), ui.palette.line, 0)
            for command in group:
                command_button(ui, column.row(column.width, gap=3), command)

    def _tool(self, tool: Tool) -> Command:
        editor = self._editor
        take = partial(editor.take, tool)
        return Command(tool.label, tool.icon, (tool.key,), take, active=lambda: editor.tool is tool)

    def _has_selection(self) -> bool:
        return self._editor.selected is not None

    def _snap(self) -> None:
        self._editor.snap = not self._editor.snap

    def _retrace(self, step: Callable[[], None]) -> None:
        self._editor.let_go()
        step()
