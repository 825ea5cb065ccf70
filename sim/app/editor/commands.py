"""The commands that act on the selection, with the clipboard that some of them use."""

from __future__ import annotations

from functools import partial

import pygame

from sim.app.editor.editor import Editor
from sim.app.editor.selection import everything, only
from sim.app.ui.commands import Command
from sim.errors import InputError
from sim.level.reading import parse_level
from sim.level.writing import level_text


def selection_commands(editor: Editor) -> list[Command]:
    """Make Select all, Copy, Cut and Paste, and the help's lines for nudging and for Shift."""

    def select_all() -> None:
        editor.select(everything(editor.level))

    def can_copy() -> bool:
        return editor.can_copy

    return [
        Command("Select all", "square-dashed-mouse-pointer", ("Ctrl+A",), select_all),
        Command("Copy", "copy", ("Ctrl+C",), partial(_copy, editor), can_copy),
        Command("Cut", "scissors", ("Ctrl+X",), partial(_cut, editor), can_copy),
        Command("Paste", "clipboard-paste", ("Ctrl+V",), partial(_paste, editor)),
        Command("Select more", "", ("Shift+Click",), lambda: None),
        Command("Nudge the selection", "", ("Arrows",), lambda: None),
    ]


def _copy(editor: Editor) -> None:
    """Put the selection on the system's clipboard as a level's text, which any window can read."""
    pygame.scrap.put_text(level_text(only(editor.level, editor.selection)))


def _cut(editor: Editor) -> None:
    _copy(editor)
    editor.delete()


def _paste(editor: Editor) -> None:
    try:
        source, _ = parse_level(pygame.scrap.get_text())
    except InputError:
        source = None
    if source and everything(source):
        editor.paste(source)
    else:
        editor.notify("There is nothing to paste. Select rocks or mines, and copy them first.")
