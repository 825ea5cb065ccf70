"""The fields of a report, which are also the keys of its JSON."""

from __future__ import annotations

from dataclasses import dataclass, field

from sim.level.model import Point
from sim.results.intruders.fates import Breach, Fate
from sim.results.resources import Resources


@dataclass(frozen=True)
class Hole:
    """A connected piece of free ground that no robot sensed."""

    area: float  # m²
    at: Point  # some point inside it
    within_reach: bool = True  # and so the team's failure


@dataclass(frozen=True)
class Target:
    """A mine, and when it was found."""

    at: Point
    found_at: float | None  # seconds
    within_reach: bool = True


@dataclass(frozen=True)
class Wreck:
    """A robot that broke down."""

    robot: int  # numbered from 1
    broke_at: float  # seconds
    at: Point


@dataclass(frozen=True)
class Wait:
    """Some robots that were not done when the run ended, and what held them up."""

    robots: list[int]  # numbered from 1
    reason: str


@dataclass(frozen=True)
class Findings:
    """All that is reported of a run, with places in the coordinates of the level's file."""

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
    lost: Wait | None = None  # the robots that a line lost to shoves, and why the others wait
