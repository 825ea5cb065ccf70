"""All that a robot is told, all that it senses, and the class that turns those into a velocity."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, ClassVar

from sim.controllers.status import Mode, RuleText, Status, lone_status

Vector = tuple[float, float]  # along the compass's axes: x east, y north


@dataclass(frozen=True)
class Strips:
    """The strips' coordinates, in metres. Only a robot with GPS is given them."""

    count: int
    width: float
    length: float
    field_width: float  # the last strip may overhang it


@dataclass(frozen=True)
class Briefing:
    """A robot's own few parameters, in metres and seconds."""

    number: int  # from 0, in the order of the starting line-up from the west
    team_size: int
    spacing: float
    radius: float
    speed: float
    max_speed: float
    dt: float
    target_range: float  # of certain detection
    proximity_range: float  # of certain detection
    proximity_limit: float  # beyond which nothing is ever sensed
    seed: int  # for the robot's own dice
    strips: Strips | None


@dataclass(slots=True)
class Sighting:
    """Another robot, in range and in line of sight."""

    dx: float  # from this robot's centre to that one's
    dy: float
    message: Any  # what it said on the previous tick


@dataclass(slots=True)
class Observation:
    obstacles: list[Vector]  # offsets to the nearest point of each one in sight, nearest first
    robots: list[Sighting]
    gps: Vector | None  # the two boundary robots' own position; None for the others


class Controller:
    """One robot's mind. Subclass it and write `step`."""

    rule_texts: ClassVar[tuple[RuleText, ...]] = (
        RuleText(
            name="step",
            table=Mode.RUN.label,
            source="This controller has no rule tables",
            when="always",
            then="do as its code says",
            sentence="Doing as my own code says",
        ),
    )

    message: Any = None  # heard on the next tick by every robot that senses this one
    mode: Mode = Mode.RUN  # sets the colour and shape in which the robot is drawn
    done: bool = False  # the run has finished once every robot says so

    def __init__(self, briefing: Briefing) -> None:
        self.briefing = briefing

    def step(self, seen: Observation) -> Vector:
        """The velocity wanted for this tick, in m/s. The world caps it at `max_speed`."""
        raise NotImplementedError("a controller needs a step(self, seen) method")

    def status(self) -> Status:
        return lone_status(Mode(self.mode))
