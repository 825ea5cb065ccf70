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
from sim.controllers.naming import base_of, rules_off, without
from sim.controllers.own_code import controllers_in, home_of
from sim.controllers.paper import Paper
from sim.controllers.planner import Planner
from sim.controllers.planner.dispatcher import Dispatcher
from sim.controllers.random_walk import RandomWalk
from sim.controllers.rules import without_rules
from sim.controllers.supervisor import Supervisor
from sim.errors import InputError

PAPER, MAPPER, PLANNER = "paper", "mapper", "planner"
WITH_MAPS = (MAPPER, PLANNER)


@dataclass(frozen=True)
class Design:
    """A controller class, and what a run needs to know about it."""

    label: str
    controller: type[Controller]
    file: Path | None = None  # where a user's own controller came from
    endless: bool = False  # its robots never know that they are done, so a time limit ends the run
    objection: Callable[[Briefing], str] | None = None  # to a level that is too much for it
    supervisor: type[Supervisor] | None = None  # equipment that only a built-in team can have

    @property
    def equipment(self) -> Equipment:
        """A user's class may have had its own use for that name before it meant this."""
        declared = self.controller.equipment
        return declared if isinstance(declared, Equipment) else Equipment()

    @property
    def lines_up(self) -> bool:
        return issubclass(self.controller, Member)

    def without(self, rules: Sequence[str]) -> Design:
        try:
            controller = without_rules(self.controller, rules)
        except InputError as error:
            raise InputError(f"{self.label}: {error}") from None
        return replace(self, label=without(self.label, rules), controller=controller)


_DESIGNS = (
    Design(PAPER, Paper),
    Design("complete", Complete),
    Design(MAPPER, Mapper, objection=Mapper.objection),
    Design(PLANNER, Planner, objection=Planner.objection, supervisor=Dispatcher),
    Design("ants", Ant, endless=True),
    Design("random", RandomWalk, endless=True),
)
BUILT_IN = tuple(design.label for design in _DESIGNS)


def is_built_in(name: str) -> bool:
    """Whichever of its rules are off."""
    return base_of(name) in BUILT_IN


def find_design(name: str) -> Design:
    """`name` is one of BUILT_IN or `file.py:Class`, and may go on " without RULE, RULE".

    Unless it is built in, it must come from the user, never from a file.
    """
    return _whole_design(base_of(name)).without(rules_off(name))


def design_of(controller: type[Controller]) -> Design:
    """For a class that a Python program hands over."""
    if not (isinstance(controller, type) and issubclass(controller, Controller)):
        raise InputError(f"{controller!r:.80} is neither a name nor a subclass of sim.Controller.")
    return Design(controller.__name__, controller, home_of(controller))


def own_file(name: str) -> Path | None:
    """Where a user's own controller is, by its name alone."""
    path, _, class_name = base_of(name).rpartition(":")
    return (
        Path(path).expanduser().resolve() if path.lower().endswith(".py") and class_name else None
    )


def _whole_design(name: str) -> Design:
    if name in BUILT_IN:
        return _DESIGNS[BUILT_IN.index(name)]
    path, _, class_name = name.rpartition(":")
    if (file := own_file(name)) is None:
        raise InputError(
            f"There is no controller called '{name}'. "
            f"Choose {', '.join(BUILT_IN)}, or your own as my_file.py:MyController."
        )
    controllers = controllers_in(file)
    if class_name not in controllers:
        raise InputError(
            f"{path} has no subclass of sim.Controller called '{class_name}'. "
            f"It has: {', '.join(controllers) or 'none'}."
        )
    return Design(f"{file.name}:{class_name}", controllers[class_name], file)
