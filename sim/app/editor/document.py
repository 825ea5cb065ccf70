"""The level being edited, with every state it has been in."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from sim.app.editor.flaws import Flaws
from sim.app.run import refusal_of
from sim.level.checks import check_level
from sim.level.model import Level, Point
from sim.level.start import start_places
from sim.run.team_choice import default_controller, minds_assumptions


@dataclass(frozen=True)
class Setup:
    """All that decides a run."""

    level: Level
    controller: str

    @cached_property
    def flaws(self) -> Flaws:
        return Flaws(self.level)

    @cached_property
    def start(self) -> list[Point]:
        """Of every robot."""
        return start_places(self.level)

    @property
    def minds_assumptions(self) -> bool:
        return minds_assumptions(self.controller)

    @cached_property
    def refusal(self) -> str:
        """Why the team will not set out, if it will not."""
        return refusal_of(self.level, self.controller)


def team_for(level: Level, chosen: str | None) -> str:
    """The user's choice, unless there is none or it would not set out on this level."""
    return chosen if chosen and not refusal_of(level, chosen) else default_controller(level)


class LevelDocument:
    def __init__(self, level: Level, controller: str = "paper", path: Path | None = None) -> None:
        self.setup = Setup(level, controller)
        self.path = path  # None until it has a file of the user's own
        self.unsaved = False
        self._saved: Level | None = level
        self._undone: list[Setup] = []
        self._earlier: list[Setup] = []

    @property
    def level(self) -> Level:
        return self.setup.level

    @property
    def controller(self) -> str:
        return self.setup.controller

    @property
    def chosen_controller(self) -> str | None:
        """Only if the user has picked it: that choice goes on to the next level."""
        return None if self.controller == default_controller(self.level) else self.controller

    @property
    def name(self) -> str:
        return self.level.name or (self.path.stem if self.path else "Untitled")

    @property
    def can_undo(self) -> bool:
        return bool(self._earlier)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    def edit(self, level: Level) -> None:
        """Raises InputError, and changes nothing, if the level could not be run or read back."""
        self._change(Setup(check_level(level), self.controller))

    def begin_anew(self, level: Level) -> None:
        """An edit that leaves so little as it was that another team may be called for."""
        self._change(Setup(check_level(level), team_for(level, self.chosen_controller)))

    def choose_controller(self, controller: str) -> None:
        self._change(Setup(self.level, controller))

    def undo(self) -> None:
        self._undone.append(self.setup)
        self._become(self._earlier.pop())

    def redo(self) -> None:
        self._earlier.append(self.setup)
        self._become(self._undone.pop())

    def mark_saved(self, path: Path) -> None:
        self.path, self._saved, self.unsaved = path, self.level, False

    def mark_unsaved(self) -> None:
        self._saved, self.unsaved = None, True

    def _change(self, setup: Setup) -> None:
        if setup != self.setup:
            self._earlier.append(self.setup)
            self._undone.clear()
            self._become(setup)

    def _become(self, setup: Setup) -> None:
        self.setup, self.unsaved = setup, setup.level != self._saved
