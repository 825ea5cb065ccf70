"""One controller for each robot, asked in turn for as long as its robot works."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from sim.controllers.api import Controller, Observation, Vector
from sim.controllers.own_faults import describe_fault
from sim.controllers.registry import Design
from sim.controllers.sketch import Sketch, Sketcher
from sim.controllers.status import Mode, RuleText, Status, lone_status
from sim.errors import ControllerError
from sim.level.model import Level
from sim.level.shapes import solid
from sim.run.briefing import briefings
from sim.run.letters import Post
from sim.run.user_step import checked_step

BROKEN_DOWN = RuleText(
    name="broken-down",
    table=Mode.BROKEN.label,
    source="The level, not the controller",
    when="you have broken down",
    then="nothing, ever again",
    sentence="Broken down: I neither move nor speak",
)


class Team:
    def __init__(self, level: Level, design: Design) -> None:
        self._file = design.file
        self._post = Post(design.controller)
        self._size = level.robots.count
        self.rule_texts = (*design.controller.rule_texts, *[BROKEN_DOWN] * bool(level.breakdowns))
        self._working: dict[int, Controller] = {}
        told = briefings(level, design.equipment)
        self.supervisor = design.supervisor(told[0], solid(level)) if design.supervisor else None
        for briefing in told:
            try:
                self._working[briefing.number] = design.controller(briefing)
            except (Exception, SystemExit) as error:
                if self._file is None:
                    raise
                fault = describe_fault(error, self._file, briefing)
                raise ControllerError(
                    f"Robot {briefing.number + 1}, before tick 0: {fault}"
                ) from None
        self._sketches = issubclass(design.controller, Sketcher)
        self._marks = design.equipment.marks

    def lose(self, robot: int) -> None:
        del self._working[robot]

    def messages(self) -> list[Any]:
        """Those to be heard on this tick."""
        said = [None] * self._size
        for number, robot in self._working.items():
            said[number] = self._post.send(number, robot.message) if self._file else robot.message
        return [*said, self.supervisor.message] if self.supervisor else said

    def decide(self, seen: list[Observation], tick: int) -> tuple[list[Vector], list[Status]]:
        velocities = [(0.0, 0.0)] * self._size
        statuses = [lone_status(Mode.BROKEN, len(self.rule_texts) - 1)] * self._size
        for n, robot in self._working.items():
            if self._file is None:
                velocities[n], statuses[n] = robot.step(seen[n]), robot.status()
            else:
                self._post.deliver(n, seen[n])
                velocities[n], statuses[n] = checked_step(robot, seen[n], self._file, n, tick)
        if self.supervisor:
            self.supervisor.step(seen[0].radio)
        return velocities, statuses

    def sketches(self) -> dict[int, Sketch]:
        robots = self._working.items() if self._sketches else ()
        return {n: robot.sketch() for n, robot in robots if isinstance(robot, Sketcher)}

    @property
    def working(self) -> Mapping[int, Controller]:
        return self._working

    def marking(self) -> list[int]:
        return [n for n, robot in self._working.items() if robot.marking] if self._marks else []

    def done(self) -> bool:
        return all(robot.done for robot in self._working.values())
