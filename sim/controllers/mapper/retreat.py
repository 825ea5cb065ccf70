"""The way back for a robot that has slid to where its map shows no way out."""

from __future__ import annotations

import math

from sim.controllers.mapper.grid_map import GridMap
from sim.controllers.mapper.ways import Ways, foothold, length

PATIENCE = 3  # times the ticks that the way back would take with nothing in it


class Retreat:
    """Remembers where a robot has slid, since a slide can pass a gap too tight for the map."""

    def __init__(self) -> None:
        self.home: complex | None = None  # where its first slide began
        self.way: list[complex] = []  # what is left of the way back, if it is going back
        self._trails: list[list[complex]] = []  # of slides that may have cut it off; latest last
        self._looked = False  # whether the latest trail has been checked against the map
        self._ticks_left = 0

    def note_slide(self, start: complex, end: complex, stride: float) -> None:
        """Add one tick of a slide to its trail, in pieces of at most a stride."""
        if not self._trails or self._trails[-1][-1] != start:
            self._trails.append([*self.way[::-1], start])  # a way back that it cuts short is kept
        pieces = math.ceil(abs(end - start) / stride)
        self._trails[-1] += [*(start + (end - start) * k / pieces for k in range(1, pieces)), end]
        self.home = start if self.home is None else self.home
        self.way, self._looked = [], False

    def consider(self, grid: GridMap, place: complex, all_seen: bool) -> None:
        """Plan a way back along the latest slide, if the map has no other way to where it began.

        Until `all_seen`, a way on the map may yet prove to be walled off, so the trail is kept.
        """
        if not self._trails or (self._looked and not all_seen):
            return
        self._looked, ways = True, Ways(grid, place)
        while self._trails and not self.way:
            self.way = _way_back(grid, ways, place, self._trails[-1])
            if not (self.way or all_seen):
                break
            self._trails.pop()
        self._ticks_left = math.ceil(
            PATIENCE * (length([place, *self.way]) / grid.layout.stride + 5)
        )

    def note_progress(self, place: complex, radius: float) -> None:
        """Drop the corners that the robot has come near, or all once it is out of patience."""
        self._ticks_left -= 1
        while self.way and abs(self.way[0] - place) < (1.5 if self.way[1:] else 0.1) * radius:
            del self.way[0]
        if self._ticks_left < 0:
            self.way = []


def _way_back(grid: GridMap, ways: Ways, place: complex, trail: list[complex]) -> list[complex]:
    """Return a way that joins a trail as early as the map allows, or none if that is its start.

    With no way on the map, only a robot that still stands by the trail goes back along it. One
    that has driven off, by a way that its map has since shut, would head for it through walls.
    """
    for index, point in enumerate(trail):
        for node in foothold(grid, point).tolist():
            if way := ways.to(node):
                return [*way, *trail[index::-1]] if index else []
    nearest = min(range(len(trail)), key=lambda index: abs(trail[index] - place))
    return trail[nearest::-1] if abs(trail[nearest] - place) < grid.layout.lane else []
