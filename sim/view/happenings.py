"""The happenings of a run that get a flourish or a sound. They follow from the recording alone."""

from __future__ import annotations

import math
from typing import Literal, NamedTuple

import numpy as np

from sim.controllers.status import NOBODY, Mode
from sim.level.model import Level, Point
from sim.recording.model import Recording

Kind = Literal["find", "bump", "merge", "shove", "breakdown", "finish"]
FINALE = 2.0  # spacings that the team advances during the flourish that leads up to the finish


def seconds_foreseen(level: Level) -> float:
    """Return how far beyond a moment a run must be known for its picture to be complete."""
    return FINALE * level.robots.spacing / level.robots.speed


class Happening(NamedTuple):
    """Something that happened on a tick, and where."""

    kind: Kind
    tick: float
    at: Point
    robot: int = NOBODY


def happenings_between(recording: Recording, after: float, until: float) -> list[Happening]:
    """Return what happened later than one tick and no later than another.

    Unlike the timeline's events, it reads only those ticks, so it can be asked on every frame.
    """
    level, places = recording.level, recording.positions
    first, last = max(math.floor(after), 0), min(math.floor(until), recording.last_tick)

    def at_robot(kind: Kind, tick: int, robot: int) -> Happening:
        x, y = places[tick, robot].tolist()
        return Happening(kind, tick, (x, y), robot)

    def within(rows: np.ndarray) -> np.ndarray:
        return np.flatnonzero((rows > after) & (rows <= until))

    finds = recording.found_at / recording.dt
    happenings = [
        Happening("find", float(finds[mine]), level.targets[mine]) for mine in within(finds)
    ]
    for tick, robot, _, x, y in recording.bumps[within(recording.bumps[:, 0])].tolist():
        happenings.append(Happening("bump", tick, (x, y), int(robot)))
    for tick, robot, _ in recording.contacts[within(recording.contacts[:, 0])].tolist():
        happenings.append(at_robot("bump", tick, robot))
    before, now = recording.modes[first:last], recording.modes[first + 1 : last + 1]
    changes: dict[Kind, np.ndarray] = {"breakdown": (before != now) & (now == Mode.BROKEN.value)}
    if recording.in_line:  # a robot comes off the contour and takes its place in the line
        changes["merge"] = (before != now) & (before == Mode.CONTOUR.value) & ~changes["breakdown"]
    for kind, changed in changes.items():
        happenings += [
            at_robot(kind, first + 1 + row, robot) for row, robot in np.argwhere(changed)
        ]
    for tick, shove in recording.shoves_felt():
        if after <= tick < until:  # its slide begins once this tick is left behind
            happenings.append(at_robot("shove", tick, shove.robot))
    if recording.outcome == "finished" and after < recording.last_tick <= until:
        happenings.append(at_robot("finish", recording.last_tick, 0))
    return happenings
