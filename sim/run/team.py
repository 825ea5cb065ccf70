"""One controller for each robot, briefed from the level and asked in turn."""

from __future__ import annotations

import random
from collections.abc import Sequence
from typing import Any

from sim.controllers.api import Briefing, Controller, Observation, Strips, Vector
from sim.controllers.registry import Design, describe_fault
from sim.controllers.status import Status
from sim.errors import ControllerError
from sim.level.model import Level
from sim.run.guest import ask_guest


class Team:
    def __init__(self, level: Level, design: Design) -> None:
        count = level.robots.count
        self.gps = range(count) if design.roams else sorted({0, count - 1})
        self._file = design.file
        self._robots: list[Controller] = []
        for briefing in briefings(level, self.gps):
            try:
                self._robots.append(design.controller(briefing))
            except (Exception, SystemExit) as error:
                if self._file is None:
                    raise
                fault = describe_fault(error, self._file)
                raise ControllerError(
                    f"Robot {briefing.number + 1}, before tick 0: {fault}"
                ) from None

    def messages(self) -> list[Any]:
        return [robot.message for robot in self._robots]

    def decide(self, seen: list[Observation], tick: int) -> tuple[list[Vector], list[Status]]:
        pairs = zip(self._robots, seen, strict=True)
        if self._file is None:
            return [r.step(each) for r, each in pairs], [r.status() for r in self._robots]
        answers = [ask_guest(r, each, self._file, n, tick) for n, (r, each) in enumerate(pairs)]
        return [velocity for velocity, _ in answers], [status for _, status in answers]

    def done(self) -> bool:
        return self._robots[-1].done and all(robot.done for robot in self._robots)


def briefings(level: Level, gps: Sequence[int]) -> list[Briefing]:
    robots, dice = level.robots, random.Random(f"robots {level.seed}")
    strips = Strips(level.strip_count, level.strip_width, level.height, level.width)
    return [
        Briefing(
            number=number,
            team_size=robots.count,
            spacing=robots.spacing,
            radius=robots.radius,
            speed=robots.speed,
            max_speed=robots.max_speed,
            dt=level.dt,
            target_range=level.sensors.target.sure,
            proximity_range=level.sensors.proximity.sure,
            proximity_limit=level.sensors.proximity.max,
            seed=dice.getrandbits(64),
            strips=strips if number in gps else None,
        )
        for number in range(robots.count)
    ]
