"""The rail of tools beside the field, and the editor's commands."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from pygame import Rect

from sim.app.editor.editor import Editor
from sim.app.editor.tools import Tool
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, centred, cut_left, split
from sim.app.ui.widgets import command_button

_BUTTON, _GAP, _RULE, _MARGIN = 36, 3, 11, 9  # points
_LEAST_BUTTON = 30
_SCENE_TOOLS = (Tool.FIELD, Tool.START, Tool.BREAK)  # the last, which draw nothing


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
        self.fence = Command(
            "Fence the field",
            "fence",
            ("Shift+A",),
            editor.toggle_fence,
            active=lambda: editor.level.fenced,
        )
        undo = partial(self._retrace, lambda: editor.document.undo())
        redo = partial(self._retrace, lambda: editor.document.redo())
        self.history = [
            Command("Undo", "undo-2", ("Ctrl+Z",), undo, lambda: editor.document.can_undo),
            Command(
                "Redo", "redo-2", ("Ctrl+Y", "Ctrl+Shift+Z"), redo, lambda: editor.document.can_redo
            ),
        ]

    def frame(self, ui: Ui, rect: Rect) -> None:
        """Cuts the rail off the left of `rect`. In a low window it has two columns."""
        drawing = len(self.tools) - len(_SCENE_TOOLS)
        groups = (
            self.tools[:drawing],
            [self.fence, *self.tools[drawing:]],
            self.aids,
            self.history,
        )
        room = rect.height - 2 * _MARGIN - (len(groups) - 1) * _RULE
        height = min(room // sum(map(len, groups)) - _GAP, _BUTTON)
        across = 1 if height >= _LEAST_BUTTON else 2
        height = height if across == 1 else _BUTTON
        rail = cut_left(rect, across * (_BUTTON + _GAP) - _GAP + 2 * _MARGIN)
        ui.box(rail, ui.theme.panel, 0)
        ui.box(Rect(rail.right - 1, rail.top, 1, rail.height), ui.palette.line, 0)
        column = Column(ui, rail.inflate(-2 * _MARGIN, -2 * _MARGIN))
        for group in groups:
            if column.height:
                ui.box(
                    centred(column.row(_RULE - 2, gap=2), column.width - 12, 1), ui.palette.line, 0
                )
            for first in range(0, len(group), across):
                cells = split(column.row(height, gap=_GAP), across, _GAP)
                for cell, command in zip(cells, group[first:], strict=False):
                    command_button(ui, cell, command)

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
