"""A lesson as plain values. Robots, obstacles and mines are numbered from 0 here."""

from __future__ import annotations

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from sim.level.model import Level
from sim.view.camera import Bounds
from sim.view.layers import Layer

FORMAT = 1
EVENTS = (
    *("split", "merge", "find", "strip", "breakdown", "catch", "leak"),
    *("stall", "end", "both-end"),
)
CUED = -1  # in place of a robot's number: the robot whose event or rule ends the step
LAST = -1  # in place of a count


@dataclass(frozen=True)
class Take:
    """All that decides a run."""

    level: Level
    controller: str
    count_resources: bool = False  # for a race's table


@dataclass(frozen=True)
class Cue:
    """A moment, named by what happens in it."""

    name: str  # one of EVENTS, or a rule's
    line: int  # in the lesson's file
    robot: int | None = None
    count: int = 1
    plus: float = 0.0  # seconds


@dataclass(frozen=True)
class Shot:
    """What the camera shows: a region, the ground round a robot, or else the whole field."""

    region: Bounds | None = None
    follow: int | None = None
    span: float = 0.0  # metres in view round that robot


@dataclass(frozen=True)
class Callout:
    subject: int | BaseGeometry  # a robot, or something that lies still
    label: str


@dataclass(frozen=True)
class Step:
    caption: str
    takes: tuple[Take, ...]  # one, or several side by side
    restarts: bool  # or goes on from where the step before it ended
    skip_to: Cue | None
    until: Cue | None  # None: a still
    speed: float
    shot: Shot
    layers: Layer
    selected: int | None
    callouts: tuple[Callout, ...]


@dataclass(frozen=True)
class Lesson:
    source: str  # its file, for messages
    title: str
    summary: str
    steps: tuple[Step, ...]
    warnings: tuple[str, ...] = ()
