"""What a run achieved and what it missed, for people and as JSON."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np
import shapely

from sim.controllers.status import Mode
from sim.level.model import Level, Point
from sim.recording.model import Recording
from sim.results.audit import Audit, audit
from sim.results.explain import explain, waiting
from sim.results.intruders.clearing import Clearing
from sim.results.intruders.fates import Breach, Fate, breaches, fates
from sim.results.resources import Resources
from sim.words import counted, in_bytes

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
    within_reach: bool = True  # and so the team's failure


@dataclass(frozen=True)
class Target:
    at: Point
    found_at: float | None  # seconds
    within_reach: bool = True


@dataclass(frozen=True)
class Wreck:
    robot: int  # numbered from 1
    broke_at: float  # seconds
    at: Point


@dataclass(frozen=True)
class Wait:
    robots: list[int]  # numbered from 1
    reason: str


@dataclass(frozen=True)
class Report:
    """Places are in the coordinates of the level's file."""

    level: str
    controller: str
    robots: int
    outcome: str  # "finished", "stalled" or "timeout"
    duration: float  # simulated seconds
    free_area: float  # m² of the field outside obstacles
    missed_area: float  # m² of that which no robot sensed for certain
    targets_found: int
    targets_total: int
    contacts: int  # times that a robot touched another, an obstacle or the fence
    holes: list[Hole]  # largest first
    targets: list[Target]
    waiting: list[Wait]  # in a run that did not finish
    # The three parts of `missed_area`, in m²:
    within_reach_area: float = 0.0  # the team's failure
    hard_to_reach_area: float = 0.0  # in range only through a wall, or from a gap under five radii
    out_of_reach_area: float = 0.0  # not in range of any place that a body can get to
    wrecks: list[Wreck] = field(default_factory=list)
    # On a level with intruders:
    intruders: list[Fate] = field(default_factory=list)
    uncleared_area: float | None = None  # m² where one of any speed could be, never yet sensed
    leaks: list[Breach] = field(default_factory=list)
    resources: Resources | None = None  # if they were counted

    @staticmethod
    def of(recording: Recording) -> Report:
        level, ground = recording.level, audit(recording)
        targets = _targets(recording, ground)
        clearing = Clearing.of(recording) if level.intruders else None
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
            holes=_holes(level, ground),
            targets=targets,
            waiting=[] if recording.outcome == "finished" else waits(recording),
            within_reach_area=ground.within_reach.area,
            hard_to_reach_area=max(0.0, ground.out_of_reach.area - ground.impossible_area),
            out_of_reach_area=ground.impossible_area,
            wrecks=_wrecks(recording),
            intruders=fates(recording) if clearing else [],
            uncleared_area=clearing.areas[-1] if clearing else None,
            leaks=breaches(recording, clearing) if clearing else [],
            resources=Resources.of(recording, ground) if recording.spending else None,
        )

    def as_dict(self) -> dict[str, Any]:
        return asdict(self)

    def __str__(self) -> str:
        team = counted(self.robots, "robot")
        lines = [f"{self.level or 'Unnamed level'}: {team}, controller {self.controller}"]
        lines += _section("Outcome", self._outcome(), self._waits())
        if self.wrecks:
            broken = f"{counted(len(self.wrecks), 'robot')} broke down"
            lines += _section("Wrecks", broken, self._wrecks())
        lines += _section("Ground", self._ground(), self._holes())
        if excused := self.out_of_reach_area + self.hard_to_reach_area:
            summary = f"{_figure(excused)} m2 not sensed, through no failure of the team's"
            lines += _section("Shut off", summary, self._shut_off())
        if self.targets:
            found = f"{self.targets_found} of {self.targets_total} found"
            lines += _section("Mines", found, self._mines())
        if self.intruders:
            lines += self._intruders() + self._uncleared()
        lines += _section("Contacts", str(self.contacts or "none"), [])
        if self.resources:
            lines += _spent(self.resources)
        return "\n".join(lines)

    def _outcome(self) -> str:
        ending = f"{ENDINGS[self.outcome]} {self.duration:.1f} s"
        unswept = self.outcome == "finished" and self.within_reach_area
        return f"{ending}, but left ground within reach unswept" if unswept else ending

    def _wrecks(self) -> list[str]:
        return [
            f"robot {each.robot} at {_place(each.at)}, after {each.broke_at:.1f} s"
            for each in self.wrecks
        ]

    def _waits(self) -> list[str]:
        return [f"{_names(wait.robots)}: {wait.reason}" for wait in self.waiting]

    def _ground(self) -> str:
        if not self.holes:
            return f"all {self.free_area:.1f} m2 sensed"
        missed = self.within_reach_area
        if not missed:
            sensed = self.free_area - self.missed_area
            return f"all within reach sensed: {sensed:.1f} of {self.free_area:.1f} m2"
        share = 100 * missed / self.free_area
        return f"{_figure(missed)} of {self.free_area:.1f} m2 missed ({_figure(share)}%)"

    def _holes(self) -> list[str]:
        holes = (hole for hole in self.holes if hole.within_reach)
        return [f"{_figure(hole.area)} m2 at {_place(hole.at)}" for hole in holes]

    def _shut_off(self) -> list[str]:
        parts = (
            (self.out_of_reach_area, "out of reach: no robot can get within range"),
            (self.hard_to_reach_area, "hard to reach: behind a wall, or by a gap under five radii"),
        )
        return [f"{_figure(area)} m2 {words}" for area, words in parts if area]

    def _intruders(self) -> list[str]:
        numbered = sorted(enumerate(self.intruders, 1), key=lambda each: each[1].caught_at or -1)
        fates = [f"intruder {n} ({each.kind}) at {_place(each.at)}: {each}" for n, each in numbered]
        caught = sum(each.caught_at is not None for each in self.intruders)
        return _section("Intruders", f"{caught} of {len(fates)} caught", fates)

    def _uncleared(self) -> list[str]:
        area = self.uncleared_area
        summary = f"{_figure(area)} m2 could still hide one" if area else "none: all is cleared"
        leaks = [
            f"leak at {each.time:.1f} s {each.cause}, at {_place(each.at)}: "
            f"{_figure(each.area)} m2 lost"
            for each in self.leaks
        ]
        return _section("Uncleared", summary, leaks)

    def _mines(self) -> list[str]:
        """The missed ones first: they are what matters."""
        numbered = sorted(enumerate(self.targets, 1), key=lambda each: _found_at(each[1]))
        return [
            f"mine {number} at {_place(target.at)}: " + _fate(target) for number, target in numbered
        ]


def waits(recording: Recording) -> list[Wait]:
    """Who waits for what on the last tick. A wreck waits for nothing."""
    reasons = dict(waiting(recording, recording.last_tick))
    lately = recording.positions[-STUCK_TICKS:]
    still = np.ptp(lately, axis=0).max(axis=1) < recording.level.robots.radius / 2
    robots = defaultdict(list)
    for robot, is_still in enumerate(still.tolist()):
        state = explain(recording, recording.last_tick, robot)
        if state.mode is Mode.BROKEN:
            continue
        if robot in reasons:
            robots[reasons[robot]].append(robot + 1)
        elif is_still and state.mode is not Mode.STANDSTILL:
            robots[f"Stuck, while trying this: {state.sentence}"].append(robot + 1)
        elif state.mode is Mode.CONTOUR:
            robots[f"Still going round an obstacle: {state.sentence}"].append(robot + 1)
    return [Wait(numbers, reason) for reason, numbers in robots.items()]


def _holes(level: Level, ground: Audit) -> list[Hole]:
    holes = [
        Hole(part.area, level.in_file(_inside(part)), within_reach)
        for parts, within_reach in ((ground.within_reach, True), (ground.out_of_reach, False))
        for part in parts.geoms
    ]
    return sorted(holes, key=lambda hole: -hole.area)


def _inside(part: shapely.Polygon) -> Point:
    point = part.representative_point()
    return point.x, point.y


def _targets(recording: Recording, ground: Audit) -> list[Target]:
    level = recording.level
    shapely.prepare(ground.out_of_reach)
    return [
        Target(level.in_file(at), seconds)
        if math.isfinite(seconds)
        else Target(level.in_file(at), None, not ground.out_of_reach.covers(shapely.Point(at)))
        for at, seconds in zip(level.targets, recording.found_at.tolist(), strict=True)
    ]


def _wrecks(recording: Recording) -> list[Wreck]:
    broken, places = recording.modes == Mode.BROKEN, recording.positions[-1].tolist()
    seconds = (broken.argmax(axis=0) * recording.dt).tolist()
    return [
        Wreck(robot + 1, seconds[robot], recording.level.in_file(places[robot]))
        for robot in np.flatnonzero(broken[-1]).tolist()
    ]


def _spent(spent: Resources) -> list[str]:
    shares = {50: spent.seconds_to_50, 90: spent.seconds_to_90, 99: spent.seconds_to_99}
    times = (f"{n}% " + ("never" if at is None else f"at {at:.1f} s") for n, at in shares.items())
    memory = f"{in_bytes(spent.memory_bytes or 0)} of memory in one robot, at its peak"
    if spent.supervisor_bytes:
        memory += f"; {in_bytes(spent.supervisor_bytes)} in the supervisor"
    details = [
        memory,
        f"{in_bytes(spent.bytes_sent or 0)} sent, {spent.metres_driven:,.0f} m driven",
        f"sensed {', '.join(times)}",
    ]
    return _section("Resources", f"{counted(spent.gps_robots or 0, 'robot')} with GPS", details)


def _fate(target: Target) -> str:
    if target.found_at is None:
        return "MISSED" if target.within_reach else "NOT FOUND, in ground that is shut off"
    return f"found at {target.found_at:.1f} s"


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
