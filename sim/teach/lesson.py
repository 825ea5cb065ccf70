"""A lesson as plain values. Robots, obstacles and mines are numbered from 0 here."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, get_args

from shapely.geometry.base import BaseGeometry

from sim.controllers.team_spec import TeamSpec
from sim.level.model import Level
from sim.view.camera import Bounds
from sim.view.layers import Layer

FORMAT = 2
ENDINGS = ("stall", "end", "both-end")
EVENTS = ("split", "merge", "find", "strip", "breakdown", "shove", "catch", "leak", *ENDINGS)
CUED = -1  # in place of a robot's number: the robot whose event or rule ends the step
LAST = -1  # in place of a count

Tool = Literal["move", "draw", "mine", "shove", "without", "robots", "range", "controller"]
TOOLS: tuple[Tool, ...] = get_args(Tool)


@dataclass(frozen=True)
class RunSetup:
    """A level and the team that is sent, which together decide a run."""

    level: Level
    team: TeamSpec
    count_resources: bool = False  # for a race's table


@dataclass(frozen=True)
class Cue:
    """A moment of a run, named by what happens in it."""

    name: str  # one of EVENTS, or a rule's
    line: int  # in the lesson's file
    robot: int | None = None
    count: int = 1
    plus: float = 0.0  # seconds


@dataclass(frozen=True)
class Framing:
    """What the camera shows: a region, the ground round a robot, or else the whole field."""

    region: Bounds | None = None
    follow: int | None = None
    span: float = 0.0  # metres in view round that robot


@dataclass(frozen=True)
class Callout:
    """Something that a step points at, with the words beside it."""

    subject: int | BaseGeometry  # a robot, or something that lies still
    label: str


@dataclass(frozen=True)
class Condition:
    """A demand on one fact of a run: that it is a certain word, or a number within bounds."""

    fact: str  # a key of FACTS, with "beside-" in front for the last run
    wanted: str  # the word, or the bounds as people read them
    bounds: tuple[float, float] | None = None  # both count as within


@dataclass(frozen=True)
class Choice:
    """An answer that a student can pick. The right one is the first whose conditions all hold."""

    text: str
    conditions: tuple[Condition, ...] | None  # None: it is never right


@dataclass(frozen=True)
class Ask:
    """A prediction that the student makes before the step plays."""

    question: str
    why: str
    line: int
    kind: Literal["choice", "robot", "place"]
    choices: tuple[Choice, ...] = ()
    subject: int | BaseGeometry | None = None  # the robot or place; None for the missed ground
    within: float = 0.0  # metres by which a guess at a place may be off


@dataclass(frozen=True)
class Task:
    """Something that the student does to the level or the team, until a goal holds."""

    text: str
    hint: str
    why: str
    line: int
    tools: frozenset[Tool]
    rules: tuple[str, ...]  # those that may be switched
    goal: tuple[Condition, ...]
    solution: RunSetup


@dataclass(frozen=True)
class Step:
    """A caption, the stretch of a run that goes with it, and how that is shown."""

    caption: str
    setups: tuple[RunSetup, ...]  # one, or several side by side
    restarts: bool  # or goes on from where the step before it ended
    skip_to: Cue | None
    until: Cue | None  # None: a still, or for a task the whole run
    speed: float
    framing: Framing
    layers: Layer
    selected: int | None
    callouts: tuple[Callout, ...]
    ask: Ask | None = None
    task: Task | None = None


@dataclass(frozen=True)
class Lesson:
    """A lesson as its file gives it, before any level has been run."""

    source: str  # its file, for messages
    title: str
    summary: str
    steps: tuple[Step, ...]
    warnings: tuple[str, ...] = ()
