"""What a run achieved and what it missed, for people and as JSON."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from sim.controllers.status import Mode
from sim.level.model import Point
from sim.run.audit import audit
from sim.run.explain import explain, waiting
from sim.run.recording import Recording
from sim.words import counted

LISTED = 8  # holes, mines or robots named in the text; the JSON has them all
STUCK_TICKS = 40
ENDINGS = {
    "finished": "finished in",
    "stalled": "stalled: no progress, stopped after",
    "timeout": "timeout: stopped at the time limit of",
    "running": "still running after",
}


@dataclass(frozen=True)
class Hole:
    area: float  # m²
    at: Point  # some point inside it


@dataclass(frozen=True)
class Target:
    at: Point
    found_at: float | None  # seconds


@dataclass(frozen=True)
class Wait:
    robots: list[int]  # numbered from 1
    reason: str


@dataclass(frozen=True)
class Report:
    level: str
    controller: str
    robots: int
    outcome: str  # "finished", "stalled" or "timeout"
    duration: float  # simulated seconds
    free_area: float  # m² of the field outside obstacles
    missed_area: float  # m² of that which no robot sensed for certain
    targets_found: int
    targets_total: int
    contacts: int  # times that a robot touched another or an obstacle
    holes: list[Hole]  # largest first
    targets: list[Target]
    waiting: list[Wait]  # in a run that did not finish

    @staticmethod
    def of(recording: Recording) -> Report:
        level, ground = recording.level, audit(recording)
        targets = [
            Target(at, seconds if math.isfinite(seconds) else None)
            for at, seconds in zip(level.targets, recording.found_at.tolist(), strict=True)
        ]
        inside = [hole.representative_point() for hole in ground.holes]
        return Report(
            level=level.name,
            controller=recording.controller,
            robots=level.robots.count,
            outcome=recording.outcome or "running",
            duration=recording.duration,
            free_area=ground.free_area,
            missed_area=ground.missed_area,
            targets_found=sum(target.found_at is not None for target in targets),
            targets_total=len(targets),
            contacts=len(recording.contacts),
            holes=[Hole(h.area, (p.x, p.y)) for h, p in zip(ground.holes, inside, strict=True)],
            targets=targets,
            waiting=[] if recording.outcome == "finished" else waits(recording),
        )

    def as_dict(self) -> dict[str, Any]:
        return asdict(self)

    def __str__(self) -> str:
        team = counted(self.robots, "robot")
        lines = [f"{self.level or 'Unnamed level'}: {team}, controller {self.controller}"]
        lines += _section(
            "Outcome", f"{ENDINGS[self.outcome]} {self.duration:.1f} s", self._waits()
        )
        lines += _section("Ground", self._ground(), self._holes())
        if self.targets:
            found = f"{self.targets_found} of {self.targets_total} found"
            lines += _section("Mines", found, self._mines())
        lines += _section("Contacts", str(self.contacts or "none"), [])
        return "\n".join(lines)

    def _waits(self) -> list[str]:
        return [f"{_names(wait.robots)}: {wait.reason}" for wait in self.waiting]

    def _ground(self) -> str:
        if not self.holes:
            return f"all {self.free_area:.1f} m2 sensed"
        share = 100 * self.missed_area / self.free_area
        return f"{_figure(self.missed_area)} of {self.free_area:.1f} m2 missed ({_figure(share)}%)"

    def _holes(self) -> list[str]:
        return [f"{_figure(hole.area)} m2 at {_place(hole.at)}" for hole in self.holes]

    def _mines(self) -> list[str]:
        """The missed ones first: they are what matters."""
        numbered = sorted(enumerate(self.targets, 1), key=lambda each: _found_at(each[1]))
        return [
            f"mine {number} at {_place(target.at)}: "
            + ("MISSED" if target.found_at is None else f"found at {target.found_at:.1f} s")
            for number, target in numbered
        ]


def waits(recording: Recording) -> list[Wait]:
    """Who waits for what on the last tick."""
    reasons = dict(waiting(recording, recording.last_tick))
    lately = recording.positions[-STUCK_TICKS:]
    still = np.ptp(lately, axis=0).max(axis=1) < recording.level.robots.radius / 2
    robots = defaultdict(list)
    for robot, is_still in enumerate(still.tolist()):
        state = explain(recording, recording.last_tick, robot)
        if robot in reasons:
            robots[reasons[robot]].append(robot + 1)
        elif is_still and state.mode is not Mode.STANDSTILL:
            robots[f"Stuck, while trying this: {state.sentence}"].append(robot + 1)
        elif state.mode is Mode.CONTOUR:
            robots[f"Still going round an obstacle: {state.sentence}"].append(robot + 1)
    return [Wait(numbers, reason) for reason, numbers in robots.items()]


def _found_at(target: Target) -> float:
    return -1.0 if target.found_at is None else target.found_at


def _section(title: str, summary: str, details: list[str]) -> list[str]:
    if len(details) > LISTED + 1:
        details = [*details[:LISTED], f"and {len(details) - LISTED} more"]
    return [f"  {title:<10}{summary}", *(f"{'':<14}{detail}" for detail in details)]


def _names(robots: list[int]) -> str:
    more = f" and {len(robots) - LISTED} more" if len(robots) > LISTED else ""
    return f"robot{'s' * (len(robots) > 1)} {', '.join(map(str, robots[:LISTED]))}{more}"


def _figure(value: float) -> str:
    """Never rounds a miss down to nothing."""
    return f"{value:.2f}" if value >= 0.1 else f"{value:.2g}"


def _place(point: Point) -> str:
    return f"({point[0]:.1f}, {point[1]:.1f})"
