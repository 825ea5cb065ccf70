"""The moments of a recording that are worth a mark on its timeline."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from sim.controllers.status import NOBODY, Flag, Mode, Role
from sim.recording.model import Recording
from sim.results.intruders.chase import Chase
from sim.results.intruders.clearing import Clearing

SETTLE = 4  # ticks


@dataclass(frozen=True)
class Event:
    """A moment of a run that gets a mark on the timeline, with the robot that it concerns."""

    tick: int
    kind: Literal["split", "merge", "find", "strip", "breakdown", "shove", "catch", "leak"]
    robot: int
    text: str


def events(recording: Recording) -> list[Event]:
    """List a recording's events in order, but for those of its intruders."""
    found = _splits_and_merges(recording) + _finds(recording) + _strip_changes(recording)
    return sorted(found + _breakdowns(recording) + _shoves(recording), key=lambda event: event.tick)


def with_intruders(
    others: list[Event], chase: Chase | None, clearing: Clearing | None
) -> list[Event]:
    """Return the events with the catches and leaks, which are worked out apart, added."""
    marks = list(others)
    for number, catch in enumerate(chase.catches if chase else [], start=1):
        if catch:
            text = f"Robot {catch.robot + 1} catches intruder {number}"
            marks.append(Event(math.ceil(catch.tick), "catch", catch.robot, text))
    for leak in clearing.leaks if clearing else []:
        marks.append(Event(math.ceil(leak.tick), "leak", leak.robot, f"A leak {leak.cause}"))
    return sorted(marks, key=lambda event: event.tick)


def _splits_and_merges(recording: Recording) -> list[Event]:
    """List where the line parts or closes, by counting its open ends on each tick."""
    on_track = recording.modes != Mode.CONTOUR
    in_a_team = np.isin(recording.roles[0], (Role.LSB, Role.RSB)).any()
    if not in_a_team:
        return []
    sweeping = (recording.flags & int(Flag.CHANGING_STRIP)) == 0
    heads = on_track & (recording.leaders == NOBODY)
    # A missing outer robot leaves a gap too, though the others are still one group.
    tails = on_track & (recording.followers == NOBODY)
    gaps = (heads & (recording.roles != Role.LSB)) | (tails & (recording.roles != Role.RSB))
    open_ends = (gaps & sweeping).sum(axis=1)
    # A robot that leaves or joins is linked a tick late: only a change that lasts is an event.
    marks, level = [], 0
    for tick in np.flatnonzero(np.diff(open_ends)) + 1:
        count = open_ends[tick]
        if count == level or (open_ends[tick : tick + SETTLE] != count).any():
            continue
        before = max(0, tick - SETTLE)
        robot = int((gaps[tick] != gaps[before]).argmax())
        if count > level:
            marks.append(Event(int(tick), "split", robot, f"The line splits at robot {robot + 1}"))
        else:
            marks.append(Event(int(tick), "merge", robot, f"The line closes at robot {robot + 1}"))
        level = count
    return marks


def _finds(recording: Recording) -> list[Event]:
    marks = []
    for target in np.flatnonzero(np.isfinite(recording.found_at)):
        tick = min(recording.last_tick, math.ceil(recording.found_at[target] / recording.dt))
        offsets = recording.positions[tick] - recording.level.targets[target]
        robot = int(np.hypot(*offsets.T).argmin())
        marks.append(Event(tick, "find", robot, f"Robot {robot + 1} finds mine {target + 1}"))
    return marks


def _breakdowns(recording: Recording) -> list[Event]:
    wrecks = np.flatnonzero(recording.modes[-1] == Mode.BROKEN).tolist()
    ticks = (recording.modes[:, wrecks] == Mode.BROKEN).argmax(axis=0).tolist()
    return [
        Event(tick, "breakdown", robot, f"Robot {robot + 1} breaks down")
        for tick, robot in zip(ticks, wrecks, strict=True)
    ]


def _shoves(recording: Recording) -> list[Event]:
    return [
        Event(tick, "shove", shove.robot, f"Robot {shove.robot + 1} is shoved")
        for tick, shove in recording.shoves_felt()
    ]


def _strip_changes(recording: Recording) -> list[Event]:
    """List the ends of strips, by robot 1, which is the first to know of them."""
    changing = (recording.flags[:, 0] & int(Flag.CHANGING_STRIP)) != 0
    ends = np.flatnonzero(changing[1:] & ~changing[:-1])[: recording.level.strip_count - 1] + 1
    return [
        Event(int(tick), "strip", 0, f"Strip {strip} is swept: on to strip {strip + 1}")
        for strip, tick in enumerate(ends, start=1)
    ]
