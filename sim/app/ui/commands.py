"""A command is stated once, and gives a button, a tooltip, a shortcut and a line of help."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from sim.app.ui.core import Ui


@dataclass(frozen=True)
class Command:
    """Something the user can ask for, with its words, its icon and its keys."""

    label: str
    icon: str
    keys: tuple[str, ...]  # the first is the one that is shown
    action: Callable[[], object]
    enabled: Callable[[], bool] = lambda: True
    active: Callable[[], bool] = lambda: False  # switched on
    repeats: bool = False  # while its key is held
    note: str = ""  # a second line, in a menu

    @property
    def shortcut(self) -> str:
        return self.keys[0] if self.keys else ""


CommandGroups = dict[str, list[Command]]  # by their heading in the help


def obey(ui: Ui, commands: Iterable[Command]) -> None:
    """Run the command whose key was pressed, unless that key is a letter being typed."""
    if not ui.input.key or ui.typing:
        return
    for command in commands:
        if command.enabled() and ui.take_key(*command.keys, repeats=command.repeats):
            command.action()
            return
