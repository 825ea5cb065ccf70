"""All that a robot is told, all that it senses, and the class that turns those into a velocity."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from sim.controllers.equipment import Equipment
from sim.controllers.status import Mode, RuleText, Status, lone_status

Vector = tuple[float, float]  # along the compass's axes: x east, y north

SIDES = ((1, 0), (0, 1), (-1, 0), (0, -1))  # of a square: east, north, west and south


@dataclass(frozen=True)
class Strips:
    """How the field is divided into strips, in metres. Only a robot with GPS is told this."""

    count: int
    width: float
    length: float
    field_width: float  # the last strip may overhang it


@dataclass(frozen=True)
class Briefing:
    """What a robot is told before the run: its number, size, speeds and ranges.

    A controller has it as `self.briefing`. The units are metres and seconds.
    """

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
    sensing_noise: float = 0.0  # the standard deviation of each offset that it measures
    outline: tuple[Vector, ...] | None = None  # the field's corners, if its equipment has them
    fenced: bool | None = None  # told with the outline


@dataclass(slots=True)
class Sighting:
    """Another robot that this one senses: the offset to it in metres, and its last message."""

    dx: float  # from this robot's centre to that one's
    dy: float
    message: Any  # what it said on the previous tick


@dataclass(slots=True)
class Ground:
    """The square of ground that a robot stands on, with the marks on it and on those beside it.

    Any square outside the field bears a billion marks or more.
    """

    size: float  # of its sides
    middle: Vector  # the offset to it
    here: int  # the marks on it
    beside: tuple[int, ...]  # and on the squares to its east, north, west and south


@dataclass(slots=True)
class Observation:
    """What a robot senses and hears on one tick, which its `step` is given as `seen`.

    Offsets are in metres east and north of its centre. A wreck and the fence are obstacles. A
    reading for which it has no Equipment is None or empty.
    """

    # Offsets to the nearest point of each obstacle in sight, nearest first. A concave one has such
    # a point on each side or corner that is nearer than all beside it.
    obstacles: list[Vector]
    robots: list[Sighting]
    gps: Vector | None  # its own position
    # Rows of dx, dy. Without a scanner it is no array, so that the whole still goes into JSON.
    scan: NDArray[np.float64] | tuple[()] = field(default=(), compare=False)
    radio: tuple[Any, ...] = ()  # with a radio for the whole field: each robot's last message
    mine: bool = False  # its target sensor has sensed one since the last tick; it cannot tell where
    ground: Ground | None = None  # for a robot that reads marks


class Controller:
    """The code of one robot. Subclass it and write `step`: each robot gets an object of its own.

    Set `self.message` to speak to the others, and `self.done` once the robot has finished.
    """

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

    equipment: ClassVar[Equipment] = Equipment()

    message: Any = None  # heard on the next tick, as far as its radio reaches
    mode: Mode = Mode.RUN  # sets the colour and shape in which the robot is drawn
    done: bool = False  # the run has finished once every robot says so
    marking: bool = False  # if equipped for marks, it leaves one on each tick that this is set

    def __init__(self, briefing: Briefing) -> None:
        self.briefing = briefing

    def step(self, seen: Observation) -> Vector:
        """Return this tick's velocity, east and north in m/s. The world caps it at `max_speed`."""
        raise NotImplementedError("a controller needs a step(self, seen) method")

    def status(self) -> Status:
        """Return what is recorded of this robot on this tick. You need not write this."""
        return lone_status(Mode(self.mode))
