"""The rail of tools beside the field, and the editor's commands."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from pygame import Rect

from sim.app.application import App
from sim.app.editor.editor import Editor
from sim.app.editor.tools import Tool
from sim.app.ui.commands import Command, CommandGroups
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, cut_left
from sim.app.ui.menu import Menu
from sim.app.ui.widgets import tile

_WIDTH, _HEIGHT, _GAP, _MARGIN = 64, 56, 6, 12  # points
_ON_RAIL = (Tool.FREEHAND, Tool.SELECT, Tool.MINE, Tool.ERASER)


class Toolbox:
    """An editor's tools, aids and undo, as commands."""

    def __init__(self, editor: Editor, tools: Sequence[Tool] = tuple(Tool)) -> None:
        self._editor = editor
        self._by_tool = {tool: self._tool(tool) for tool in tools}
        self.tools = [*self._by_tool.values()]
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

    @property
    def on_rail(self) -> list[Command]:
        """The commands that have a button of their own on the first screen."""
        return [*map(self.of, _ON_RAIL), self.history[0]]

    def of(self, tool: Tool) -> Command:
        """Return the command that takes up a tool."""
        return self._by_tool[tool]

    def frame(self, ui: Ui, app: App, rect: Rect, more: CommandGroups) -> None:
        """Cut the rail off the left of `rect`. Its button More opens a menu of `more`."""
        rail = cut_left(rect, _WIDTH + _MARGIN + 4)
        ui.box(rail, ui.theme.background, 0)
        column = Column(ui, Rect(rail.left + _MARGIN, rail.top + 34, _WIDTH, rail.height))
        for tool in _ON_RAIL:
            _command_tile(ui, column.row(_HEIGHT, _GAP), self.of(tool), tool.word)
        place, held = column.row(_HEIGHT, 3 * _GAP), self._editor.tool
        elsewhere = held not in _ON_RAIL  # the button then shows which tool is in hand
        icon, word = (held.icon, f"{held.word}…") if elsewhere else ("ellipsis", "More")
        if tile(ui, place, word, icon, elsewhere, tip="More tools"):
            app.menu = Menu(place, more)
        _command_tile(ui, column.row(_HEIGHT), self.history[0], "Undo")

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


def _command_tile(ui: Ui, rect: Rect, command: Command, word: str) -> None:
    tip, keys, enabled = command.label, command.shortcut, command.enabled()
    if tile(ui, rect, word, command.icon, command.active(), tip, keys, enabled):
        command.action()
