"""Saves asking a robot of the line for a decision that cannot differ from its last."""

from __future__ import annotations

from operator import attrgetter

from sim.controllers.api import Observation, Vector
from sim.controllers.line.member import Member
from sim.controllers.status import Status

Decision = tuple[Vector, Status]


class Shortcut:
    """Repeats a robot's decision for as long as it senses the same and its memory stays the same.

    A built-in robot of the line decides from those two alone, and its rows replace the values in
    its memory, never alter them. Both hold still while it waits, as most of a long line does.
    """

    _decision: Decision

    def __init__(self, robot: Member) -> None:
        self._robot = robot
        # The names come from a twin: vars() slows every later use of an object's attributes.
        twin = type(robot)(robot.briefing)
        self._memory = attrgetter(*vars(twin).keys() - {"view"})
        self._seen: Observation | None = None
        self._settled = False  # the last decision left the robot's memory as it was

    def decide(self, seen: Observation) -> Decision:
        """Return the robot's velocity and status for this tick."""
        robot, last = self._robot, self._seen
        self._seen = seen
        if (
            last is None
            or seen.obstacles != last.obstacles
            or seen.gps != last.gps
            or seen.robots != last.robots
        ):
            self._decision, self._settled = (robot.step(seen), robot.status()), False
        elif not self._settled:
            before = self._memory(robot)
            self._decision = robot.step(seen), robot.status()
            self._settled = self._memory(robot) == before
        return self._decision
