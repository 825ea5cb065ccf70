"""The Level panel's buttons for a random level."""

from __future__ import annotations

from functools import partial
from random import randrange

from sim.app.background import give_way
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column
from sim.app.ui.widgets import choice, command_button
from sim.app.workbench import Workbench
from sim.level.generate import fill_level
from sim.level.model import Level

# The generator's kinds and their labels, in rows.
_KINDS = (
    {"scattered": "Legal", "rocks": "Rocks", "doodle": "Doodle", "farm": "Farm"},
    {"rooms": "Rooms", "maze": "Maze", "breakdown": "Breakdown"},
)


class Dice:
    """The command that makes a random level, and the choice of its kind."""

    def __init__(self, bench: Workbench) -> None:
        self._bench, self._kind = bench, "scattered"
        self._rolled = False
        self.command = Command("Random level", "dices", ("Ctrl+R",), self._roll)

    def frame(self, ui: Ui, column: Column) -> None:
        """Draw the button and, once it has been used, the kinds. Picking one makes a level."""
        command_button(ui, column.row(30, gap=4), self.command, self.command.label, "plain")
        for kinds in _KINDS if self._rolled else ():
            kind = choice(ui, "Random", column.row(26, gap=2), kinds, self._kind)
            if kind != self._kind:
                self._kind = kind
                self._roll()

    def _roll(self) -> None:
        bench, self._rolled = self._bench, True

        def use(level: Level) -> None:
            bench.document.begin_anew(level)
            bench.session.restart()

        fill = partial(fill_level, bench.document.level, randrange(2**32), self._kind, give_way)
        bench.rework(fill, use, "No level could be made")
