"""Counts the memory and the radio that a team uses, for a run that asks for it."""

from __future__ import annotations

from collections.abc import Mapping

from sim.controllers.api import Controller
from sim.controllers.registry import Design
from sim.controllers.supervisor import Supervisor
from sim.level.model import Level
from sim.recording.model import Spending
from sim.run.sizes import size_and_content, size_of

WEIGH_EVERY = 10  # ticks, for each robot
SUPERVISOR = -1  # as a sender


class ResourceCounter:
    """Keeps the peak of a robot's memory, and adds up the bytes of the team's messages."""

    def __init__(self, level: Level, design: Design) -> None:
        self._gps_robots = len(design.equipment.gps_carriers(level.robots.count))
        self._has_radio = design.equipment.radio != "none"
        self._memory = self._supervisor_memory = self._sent = self._changed = 0
        self._last_said: dict[int, list[object]] = {}  # each sender's message on the last tick

    @property
    def spending(self) -> Spending:
        return Spending(
            self._gps_robots, self._memory, self._supervisor_memory, self._sent, self._changed
        )

    def read(
        self, tick: int, robots: Mapping[int, Controller], supervisor: Supervisor | None
    ) -> None:
        """Count one tick, once the working `robots` and their supervisor have decided."""
        for number, robot in robots.items():
            self._overhear(number, getattr(robot, "message", None))
            if tick == 0 or (tick + number) % WEIGH_EVERY == 0:
                self._memory = max(self._memory, size_of(robot))
        if supervisor and (tick == 0 or supervisor.message is not None):  # it has planned
            self._overhear(SUPERVISOR, supervisor.message)
            self._supervisor_memory = max(self._supervisor_memory, size_of(supervisor))

    def _overhear(self, sender: int, message: object) -> None:
        """Count a message once, however many hear it, and as changed if any part of it has."""
        if message is None or not self._has_radio:
            self._last_said.pop(sender, None)
            return
        size, content = size_and_content(message)
        self._sent += size
        if content != self._last_said.get(sender):
            self._changed += size
            self._last_said[sender] = content
