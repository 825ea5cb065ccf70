"""The trail of an intruder: where it was, and when."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from sim.level.model import Point
from sim.results.intruders.ground import Array


@dataclass
class Trail:
    """An intruder's places by tick.

    It goes straight from each to the next, and stays on the last.
    """

    ticks: list[float]
    places: list[Point]

    def add(self, tick: float, place: Point) -> None:
        if self.places[-2:] == [place, place]:  # a long wait takes no more room than a short one
            self.ticks[-1] = tick
        else:
            self.ticks.append(tick)
            self.places.append(place)

    def places_at(self, ticks: Array) -> Array:
        axes = zip(*self.places, strict=True)
        return np.column_stack([np.interp(ticks, self.ticks, each) for each in axes])

    def place_at(self, tick: float) -> Point:
        x, y = self.places_at(np.array([tick]))[0].tolist()
        return (x, y)
