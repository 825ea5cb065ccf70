"""The way back for a robot that has slid to where its map shows no way out."""

from __future__ import annotations

import math

import numpy as np

from sim.controllers.mapper.chart import BLOCKED, Chart
from sim.controllers.mapper.ways import disc, foothold, foothold_range, length

PATIENCE = 3  # times the ticks that the way back would take with nothing in it


class Retreat:
    """Remembers where a robot has slid. A slide can pass a gap that is too tight for the map."""

    def __init__(self) -> None:
        self.trail: list[complex] = []  # from the last place that was joined to the robot's work
        self._ticks_left = 0

    @property
    def under_way(self) -> bool:
        return bool(self.trail) and self._ticks_left > 0

    def note_slide(self, start: complex, end: complex, stride: float) -> None:
        """Add one tick of a slide to the trail, in pieces of at most a stride."""
        pieces = max(1, math.ceil(abs(end - start) / stride))
        self.trail += [start + (end - start) * piece / pieces for piece in range(pieces + 1)]
        self._ticks_left = math.ceil(PATIENCE * (length(self.trail) / stride + 5))

    def review(self, chart: Chart, place: complex) -> None:
        """Forget the trail if the map has a way back beside it, and else what is retraced."""
        if _is_joined(chart, [*self.trail, place]):
            self.trail = []
        while self.trail[1:] and abs(self.trail[-1] - place) < 1.5 * chart.layout.radius:
            self.trail.pop()
        self._ticks_left -= 1


def _is_joined(chart: Chart, trail: list[complex]) -> bool:
    """Tell whether free nodes beside a trail join its ends. Further off, walls may be unseen."""
    first, last = (foothold(chart, trail[end]).tolist() for end in (0, -1))
    if not first or not last:
        return not first  # a robot that was wedged in already has nothing to go back to
    beside = np.concatenate([disc(chart, at, foothold_range(chart.layout)) for at in trail])
    unvisited = set(beside[chart.flags[beside] & BLOCKED == 0].tolist())
    front = set(first)
    while front:
        unvisited -= front
        front = {node + move for node in front for move in chart.around} & unvisited
    return last[0] not in unvisited
