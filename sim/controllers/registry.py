"""Finds a controller by its name, or in a Python file that the user names."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from sim.controllers.ants import Ant
from sim.controllers.api import Briefing, Controller
from sim.controllers.complete import Complete
from sim.controllers.equipment import Equipment
from sim.controllers.line.member import Member
from sim.controllers.mapper import Mapper
from sim.controllers.own_code import controllers_in, home_of
from sim.controllers.paper import Paper
from sim.controllers.planner import Planner
from sim.controllers.planner.dispatcher import Dispatcher
from sim.controllers.random_walk import RandomWalk
from sim.controllers.rules import without_rules
from sim.controllers.supervisor import Supervisor
from sim.controllers.team_spec import (
    ANTS,
    BUILT_IN,
    COMPLETE,
    MAPPER,
    PAPER,
    PLANNER,
    RANDOM,
    TeamSpec,
)
from sim.errors import InputError


@dataclass(frozen=True)
class Design:
    """A controller class, and what a run needs to know about it."""

    team: TeamSpec  # as reports name it: a user's own file is given without its folder
    controller: type[Controller]
    file: Path | None = None  # where a user's own controller came from
    endless: bool = False  # its robots never know that they are done, so a time limit ends the run
    objection: Callable[[Briefing], str] | None = None  # to a level that is too much for it
    supervisor: type[Supervisor] | None = None  # equipment that only a built-in team can have

    @property
    def label(self) -> str:
        return str(self.team)

    @property
    def equipment(self) -> Equipment:
        """What the robots carry: the default, if a user's class has its own use for that name."""
        declared = self.controller.equipment
        return declared if isinstance(declared, Equipment) else Equipment()

    @property
    def lines_up(self) -> bool:
        """Whether its robots form the paper's line, and so start below the field."""
        return issubclass(self.controller, Member)

    def without(self, rules: Sequence[str]) -> Design:
        """Return the design with these rules off, or raise InputError if one cannot be."""
        try:
            controller = without_rules(self.controller, rules)
        except InputError as error:
            raise InputError(f"{self.label}: {error}") from None
        return replace(self, team=self.team.without(*rules), controller=controller)


_DESIGNS = {
    design.team.controller: design
    for design in (
        Design(TeamSpec(PAPER), Paper),
        Design(TeamSpec(COMPLETE), Complete),
        Design(TeamSpec(MAPPER), Mapper, objection=Mapper.objection),
        Design(TeamSpec(PLANNER), Planner, objection=Planner.objection, supervisor=Dispatcher),
        Design(TeamSpec(ANTS), Ant, endless=True),
        Design(TeamSpec(RANDOM), RandomWalk, endless=True),
    )
}


def find_design(team: TeamSpec | str) -> Design:
    """Return the design of a team, given as a value or as its text, or raise InputError.

    This runs a user's own file. So a team that is not built in must have been named by the user,
    and never by a level, a lesson or a recording.
    """
    team = TeamSpec.parse(team) if isinstance(team, str) else team
    design = _DESIGNS[team.controller] if team.is_built_in else _own_design(team)
    return design.without(sorted(team.off))


def design_of(controller: type[Controller]) -> Design:
    """Return the design for a user's own class, which a Python program has handed over."""
    if not (isinstance(controller, type) and issubclass(controller, Controller)):
        raise InputError(f"{controller!r:.80} is neither a name nor a subclass of sim.Controller.")
    return Design(TeamSpec(controller.__name__), controller, home_of(controller))


def _own_design(team: TeamSpec) -> Design:
    path, _, class_name = team.controller.rpartition(":")
    if (file := team.file) is None:
        raise InputError(
            f"There is no controller called '{team.controller}'. "
            f"Choose {', '.join(BUILT_IN)}, or your own as my_file.py:MyController."
        )
    controllers = controllers_in(file)
    if class_name not in controllers:
        raise InputError(
            f"{path} has no subclass of sim.Controller called '{class_name}'. "
            f"It has: {', '.join(controllers) or 'none'}."
        )
    return Design(TeamSpec(f"{file.name}:{class_name}"), controllers[class_name], file)
