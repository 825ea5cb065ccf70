"""Which robots a line has lost to a hard shove. This is seen from outside: no robot knows it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from sim.controllers.status import NOBODY, Mode, Role
from sim.recording.model import Recording
from sim.words import listed

SETTLED = 2  # spacings that a robot must drive between its neighbours to count as back in line


@dataclass(frozen=True)
class Loss:
    """The robots that never got back into the line, and why that holds up the others."""

    robots: tuple[int, ...]  # numbered from 0
    headline: str  # "The line lost robot 4 to the shove at 12.0 s."
    reason: str  # why the others wait, as a sentence

    def __str__(self) -> str:
        return f"{self.headline} {self.reason}"


def loss_of(recording: Recording) -> Loss | None:
    """Return what a line lost to hard shoves, if it has ended unfinished and lost anything."""
    level = recording.level
    if recording.outcome in (None, "finished") or not recording.in_line or level.robots.count < 2:
        return None
    shoved_on: dict[int, int] = {}  # the tick of the last hard shove that moved each robot
    for tick, shove in recording.shoves_felt():
        if not level.is_nudge(shove):
            knocked = recording.sliding(tick + level.tick_at(level.slide_seconds) - 1)
            shoved_on |= dict.fromkeys([shove.robot, *knocked], tick)
    lost = sorted(robot for robot, tick in shoved_on.items() if _is_lost(recording, robot, tick))
    if not lost:
        return None
    ticks = sorted({shoved_on[robot] for robot in lost})
    names, times = [str(n + 1) for n in lost], [f"{tick * recording.dt:.1f} s" for tick in ticks]
    return Loss(
        tuple(lost),
        f"The line lost {_named('robot', names)} to the {_named('shove', times, 'at ')}.",
        "The others wait for the gap to be filled, as the line needs a robot in every place and "
        "has no rule for fetching one back.",
    )


def _is_lost(recording: Recording, robot: int, shoved_on: int) -> bool:
    """Tell whether a working robot lacks a neighbour at the end, and has not settled in since."""
    since = slice(shoved_on + recording.level.tick_at(recording.level.slide_seconds), None), robot
    links = np.sum([recording.leaders[since] != NOBODY, recording.followers[since] != NOBODY], 0)
    in_line = links >= np.where(recording.roles[since] == Role.INTERIOR, 2, 1)
    if not len(in_line) or in_line[-1] or recording.modes[-1, robot] == Mode.BROKEN:
        return False
    steps = np.linalg.norm(np.diff(recording.positions[since], axis=0), axis=1)
    return bool(steps[in_line[1:]].sum() < SETTLED * recording.level.robots.spacing)


def _named(noun: str, items: list[str], joint: str = "") -> str:
    return f"{noun}{'s' * (len(items) > 1)} {joint}{listed(items)}"
