"""One try at a round: the player's intruder, moved against the team's recording."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from sim.level.model import Point
from sim.recording.model import Recording
from sim.results.intruders.catching import Encounter, encounter
from sim.results.intruders.ground import Walkable
from sim.teach.slip.rounds import FLAG_RADIUS, Round
from sim.teach.slip.trail import Trail

SPEED = 3.0  # m/s
NEAR = 0.4  # metres from a disc, within which a pass is a near miss
WARY = 1.2  # metres from a disc, within which time slows
PACE, SLOWEST_PACE = 1.5, 0.5  # simulated seconds a second
_STRIDE = 0.25  # ticks: the longest step, so that a slow frame plays like several quick ones
_ONE_PASS = 4  # ticks within which two brushes with the discs are one near miss


class Steering(NamedTuple):
    """What the player asks for: a direction, as the keys give, or else a place to walk to."""

    heading: Point = (0, 0)
    destination: Point | None = None

    def move(self, place: Point, most: float) -> Point:
        """Return the step to take from a place: at most `most` metres, and not past the goal."""
        (x, y), length = self.heading, most
        if not (x or y) and self.destination:
            x, y = self.destination[0] - place[0], self.destination[1] - place[1]
            length = min(most, math.hypot(x, y))
        scale = length / math.hypot(x, y) if x or y else 0.0
        return (x * scale, y * scale)


class Attempt:
    """One try at a round: the intruder's trail so far, its near misses, and how it ended."""

    def __init__(self, rules: Round, recording: Recording) -> None:
        self.round, self.recording = rules, recording
        self.flag_raised = rules.flag_raised(recording)
        self._ground = Walkable(recording.level)
        self.trail = Trail([0.0], [rules.start])
        self.nearest = encounter(recording, 0, rules.start, rules.start, 0)  # on the last step
        self.near_misses: list[Encounter] = []  # the closest moment of each
        self.won = False
        self._last_near = -math.inf  # a tick

    @property
    def tick(self) -> float:
        return self.trail.ticks[-1]

    @property
    def place(self) -> Point:
        return self.trail.places[-1]

    @property
    def seconds(self) -> float:
        """The time taken so far, on the team's clock."""
        return self.tick * self.recording.dt

    @property
    def caught(self) -> bool:
        return self.nearest.caught

    @property
    def over(self) -> bool:
        return self.won or self.caught

    @property
    def pace(self) -> float:
        """The simulated seconds a second. Time slows beside a disc, so a gap needs no luck."""
        return float(np.interp(self.nearest.gap, (NEAR, WARY), (SLOWEST_PACE, PACE)))

    def advance(self, elapsed: float, steering: Steering) -> None:
        """Play on for so many seconds of the player's time."""
        while elapsed > 1e-9 and not self.over:
            rate = self.pace / self.recording.dt  # ticks a second
            until = min(self.tick + min(elapsed * rate, _STRIDE), math.floor(self.tick) + 1)
            elapsed -= (until - self.tick) / rate
            self._step(until, steering)

    def _step(self, until: float, steering: Steering) -> None:
        start, span = self.place, until - self.tick
        end = self._ground.step(start, steering.move(start, SPEED * span * self.recording.dt))
        self.nearest = met = encounter(self.recording, self.tick, start, end, span)
        if met.caught:
            until, end = met.tick, Trail([self.tick, until], [start, end]).place_at(met.tick)
        else:
            self.won = until >= self.flag_raised and math.dist(end, self.round.flag) <= FLAG_RADIUS
        self.trail.add(until, end)
        if met.gap < NEAR:
            self._note_brush(met)

    def _note_brush(self, met: Encounter) -> None:
        """Keep the closest moment of each near miss. A pass that ends in a catch was no miss."""
        if met.tick - self._last_near < _ONE_PASS:
            met = min(self.near_misses.pop(), met, key=lambda each: each.gap)
        if not met.caught:
            self.near_misses.append(met)
        self._last_near = self.tick
