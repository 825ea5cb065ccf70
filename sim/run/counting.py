"""Counts a team's memory and radio as it runs."""

from __future__ import annotations

from collections.abc import Mapping

from sim.controllers.api import Controller
from sim.controllers.registry import Design
from sim.controllers.supervisor import Supervisor
from sim.level.model import Level
from sim.recording.model import Spending
from sim.run.sizes import size_of

WEIGH_EVERY = 10  # ticks, for each robot


class ResourceCounter:
    def __init__(self, level: Level, design: Design) -> None:
        self._gps_robots = len(design.equipment.gps_carriers(level.robots.count))
        self._has_radio = design.equipment.radio != "none"
        self._memory = self._supervisor_memory = self._sent = 0

    @property
    def spending(self) -> Spending:
        return Spending(self._gps_robots, self._memory, self._supervisor_memory, self._sent)

    def read(self, tick: int, robots: Mapping[int, Controller], boss: Supervisor | None) -> None:
        """After the robots that work have decided."""
        for number, robot in robots.items():
            self._overhear(getattr(robot, "message", None))
            if tick == 0 or (tick + number) % WEIGH_EVERY == 0:
                self._memory = max(self._memory, size_of(robot))
        if boss and (tick == 0 or boss.message is not None):  # it has planned
            self._overhear(boss.message)
            self._supervisor_memory = max(self._supervisor_memory, size_of(boss))

    def _overhear(self, message: object) -> None:
        """A message counts once, however many hear it."""
        if self._has_radio and message is not None:
            self._sent += size_of(message)
