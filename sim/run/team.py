"""One controller for each robot, asked in turn for as long as its robot works."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sim.controllers.api import Briefing, Controller, Observation, Vector
from sim.controllers.line.member import Member
from sim.controllers.registry import Design
from sim.controllers.sketch import Sketch, Sketcher
from sim.controllers.status import Mode, RuleText, Status, lone_status
from sim.level.model import Level
from sim.level.shapes import solid
from sim.run.briefing import briefings
from sim.run.shortcut import Shortcut

BROKEN_DOWN = RuleText(
    name="broken-down",
    table=Mode.BROKEN.label,
    source="The level, not the controller",
    when="you have broken down",
    then="nothing, ever again",
    sentence="Broken down: I neither move nor speak",
)


Decider = Callable[[Observation], tuple[Vector, Status]]


class Team:
    """The controllers of a built-in team's robots, and its supervisor if it has one."""

    def __init__(self, level: Level, design: Design) -> None:
        self._size = level.robots.count
        self.rule_texts = (*design.controller.rule_texts, *[BROKEN_DOWN] * bool(level.breakdowns))
        self._wreck_status = lone_status(Mode.BROKEN, len(self.rule_texts) - 1)
        told = briefings(level, design.equipment)
        self.supervisor = design.supervisor(told[0], solid(level)) if design.supervisor else None
        self.working = {each.number: self._new_robot(design.controller, each) for each in told}
        self._deciders = {n: self._decider(n, robot) for n, robot in self.working.items()}
        self._sketches = issubclass(design.controller, Sketcher)
        self._marks = design.equipment.marks

    def lose(self, robot: int) -> None:
        """Ask a robot that has broken down for nothing more."""
        del self.working[robot], self._deciders[robot]

    def messages(self) -> list[Any]:
        """Return what each robot, and then any supervisor, is heard to say on this tick."""
        said = [None] * self._size
        for number, robot in self.working.items():
            said[number] = robot.message
        return [*said, self.supervisor.message] if self.supervisor else said

    def decide(self, seen: list[Observation]) -> tuple[list[Vector], list[Status]]:
        """Give each robot its observation, and return the velocities and statuses of all."""
        velocities = [(0.0, 0.0)] * self._size
        statuses = [self._wreck_status] * self._size
        for n, decide in self._deciders.items():
            velocities[n], statuses[n] = decide(seen[n])
        if self.supervisor:
            self.supervisor.step(seen[0].radio)
        return velocities, statuses

    def sketches(self) -> dict[int, Sketch]:
        """Return the map and plan of each robot that keeps one."""
        if not self._sketches:
            return {}
        return {n: each.sketch() for n, each in self.working.items() if isinstance(each, Sketcher)}

    def marking(self) -> list[int]:
        """Return the robots that mark the ground on this tick."""
        return [n for n, robot in self.working.items() if robot.marking] if self._marks else []

    def done(self) -> bool:
        return all(robot.done for robot in self.working.values())

    def _new_robot(self, controller: type[Controller], briefing: Briefing) -> Controller:
        return controller(briefing)

    def _decider(self, number: int, robot: Controller) -> Decider:
        if isinstance(robot, Member) and not robot.briefing.sensing_noise:
            return Shortcut(robot).decide
        return lambda seen: (robot.step(seen), robot.status())
