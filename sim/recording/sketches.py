"""Robots' maps and plans in a recording: rows of tick, robot, kind, x and y, of what changed."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sim.controllers.sketch import Sketch
from sim.controllers.status import Mode
from sim.recording.model import Log, Recording

WALL, WORK, WAY = range(3)
_NOTHING = ((math.nan, math.nan),)  # the row that says that a line has gone

Rows = NDArray[np.float64]


class SketchBook:
    """Collects the robots' sketches as rows, keeping only what has changed."""

    def __init__(self) -> None:
        self._log = Log(5, np.float64)
        self._last: dict[int, Sketch] = {}

    @property
    def rows(self) -> Rows:
        return self._log.rows

    def add(self, tick: int, sketches: Mapping[int, Sketch]) -> None:
        rows = []
        for robot, sketch in sketches.items():
            last, self._last[robot] = self._last.get(robot, Sketch()), sketch
            rows += [(tick, robot, WALL, *point) for point in sketch.walls]
            for kind in (WORK, WAY):
                if sketch[kind] != last[kind]:
                    rows += [(tick, robot, kind, *point) for point in sketch[kind] or _NOTHING]
        self._log.add(rows)


@dataclass(frozen=True)
class Mind:
    """The map and plans that one robot had on one tick, as rows of x and y."""

    walls: Rows  # the points on its map. It knows a fence from the start, so that is not among them
    work: Rows  # the line that it had claimed
    way: Rows  # from where it stood to that line; empty once it is there


def mind_at(recording: Recording, tick: int, robot: int) -> Mind | None:
    """Return a robot's map and plans on a tick, or None for a team that keeps none."""
    if not len(recording.sketches):
        return None
    works = recording.modes[tick, robot] != Mode.BROKEN
    if not works:  # its map stays as it was
        tick = int((recording.modes[:, robot] == Mode.BROKEN).argmax()) - 1
    rows = recording.sketches[: np.searchsorted(recording.sketches[:, 0], tick, side="right")]
    ticks, robots, kinds = rows[:, :3].T
    walls = rows[(kinds == WALL) & (ticks < tick), 3:]  # news takes a tick
    work, way = (_latest(rows[(robots == robot) & (kinds == kind) & works]) for kind in (WORK, WAY))
    return Mind(
        walls, work, np.vstack([recording.positions[tick, robot], way]) if len(way) else way
    )


def _latest(rows: Rows) -> Rows:
    points: Rows = rows[rows[:, 0] == rows[:, 0].max(initial=0), 3:]
    return points[~np.isnan(points[:, 0])]
