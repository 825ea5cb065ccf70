"""What came of a run's intruders, as its report gives it."""

from __future__ import annotations

from dataclasses import dataclass

from sim.level.model import Point
from sim.recording.model import Recording
from sim.results.intruders.chase import Chase
from sim.results.intruders.clearing import Clearing


@dataclass(frozen=True)
class Fate:
    """What became of one intruder, in the level file's own coordinates."""

    kind: str
    at: Point  # where it was caught, or else where it ended
    caught_at: float | None  # seconds
    caught_by: int | None  # a robot, numbered from 1

    def __str__(self) -> str:
        if self.caught_at is None:
            return "NOT CAUGHT"
        return f"caught at {self.caught_at:.1f} s by robot {self.caught_by}"


@dataclass(frozen=True)
class Breach:
    """A leak as a report gives it: in seconds, and in the level file's own coordinates."""

    time: float  # seconds
    at: Point  # in the gap
    area: float  # m² that had been cleared
    cause: str


def fates(recording: Recording) -> list[Fate]:
    level, chase = recording.level, Chase.of(recording)
    ends = map(level.in_file, chase.positions[-1].tolist())
    return [
        Fate(each.kind, end, catch.tick * recording.dt, catch.robot + 1)
        if catch
        else Fate(each.kind, end, None, None)
        for each, end, catch in zip(level.intruders, ends, chase.catches, strict=True)
    ]


def breaches(recording: Recording, clearing: Clearing) -> list[Breach]:
    return [
        Breach(leak.tick * recording.dt, recording.level.in_file(leak.at), leak.area, leak.cause)
        for leak in clearing.leaks
    ]
