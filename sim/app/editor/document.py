"""The level being edited and the team that sweeps it, with every state that they have been in."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from sim.app.editor.flaws import Flaws
from sim.app.run import refusal_of
from sim.controllers.team_spec import PAPER, TeamSpec
from sim.level.checks import check_level
from sim.level.model import Level, Point
from sim.level.start import start_places
from sim.run.team_choice import default_team, minds_assumptions

PAPERS_TEAM = TeamSpec(PAPER)


@dataclass(frozen=True)
class Setup:
    """A level and a team, which are all that decides a run."""

    level: Level
    team: TeamSpec

    @cached_property
    def flaws(self) -> Flaws:
        return Flaws(self.level)

    @cached_property
    def start(self) -> list[Point]:
        """The place where each robot starts."""
        return start_places(self.level)

    @property
    def minds_assumptions(self) -> bool:
        """Whether it may matter to this team that the level breaks the paper's assumptions."""
        return minds_assumptions(self.team)

    @cached_property
    def refusal(self) -> str:
        """Why the team will not set out. It is empty if the team will."""
        return refusal_of(self.level, self.team)


def team_for(level: Level, chosen: TeamSpec | None) -> TeamSpec:
    """Return the user's choice, or the level's default if that choice is none or would refuse."""
    return chosen if chosen and not refusal_of(level, chosen) else default_team(level)


class LevelDocument:
    """A Setup that can be edited, with its undo history and the file that it is saved in."""

    def __init__(
        self, level: Level, team: TeamSpec = PAPERS_TEAM, path: Path | None = None
    ) -> None:
        self.setup = Setup(level, team)
        self.path = path  # None until it has a file of the user's own
        self.unsaved = False
        self.inherited_name = level.name  # as it was opened or last saved: the user did not type it
        self._saved: Level | None = level
        self._undone: list[Setup] = []
        self._earlier: list[Setup] = []

    @property
    def level(self) -> Level:
        return self.setup.level

    @property
    def team(self) -> TeamSpec:
        return self.setup.team

    @property
    def chosen_team(self) -> TeamSpec | None:
        """The team, if the user has picked it. Such a choice goes on to the next level."""
        return None if self.team == default_team(self.level) else self.team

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
        """Take a new level. If it could not be run or read back, raise InputError instead."""
        self._change(Setup(check_level(level), self.team))

    def begin_anew(self, level: Level) -> None:
        """Take a level so unlike the last that it may call for another team."""
        self._change(Setup(check_level(level), team_for(level, self.chosen_team)))

    def choose_team(self, team: TeamSpec) -> None:
        self._change(Setup(self.level, team))

    def undo(self) -> None:
        self._undone.append(self.setup)
        self._become(self._earlier.pop())

    def redo(self) -> None:
        self._earlier.append(self.setup)
        self._become(self._undone.pop())

    def mark_saved(self, path: Path, name: str) -> None:
        """Note that the level is now in a file, under a name that no undo will take back."""
        old = self.level.name

        def renamed(setup: Setup) -> Setup:
            same = setup.level.name == old and old != name
            return Setup(replace(setup.level, name=name), setup.team) if same else setup

        self._earlier, self._undone = [*map(renamed, self._earlier)], [*map(renamed, self._undone)]
        self.setup, self.inherited_name = renamed(self.setup), name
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
