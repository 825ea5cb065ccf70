"""The game "Hide the mine": its rounds, what a player may lay out, and the score."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import shapely

from sim import bundled
from sim.level.legality import broken_assumptions, misplaced_targets
from sim.level.model import Level
from sim.level.reading import read_level
from sim.level.shapes import outline
from sim.recording.model import Recording
from sim.results.audit import Audit
from sim.words import at_least

MINE_POINTS = 100
AREA_POINTS = 10  # for each m² of a hole that hides a mine


@dataclass(frozen=True)
class Round:
    number: int
    task: str
    hint: str
    mines: int = 1
    rocks: int = 0  # that the player may draw
    widest: float = 0.0  # metres across, for each of those
    tracks: bool = True  # whether they are shown

    @cached_property
    def level(self) -> Level:
        return read_level(bundled.LESSONS / "game" / f"{self.number}.yaml")[0]

    def objection(self, level: Level) -> str:
        """Why the team cannot be sent in yet, or nothing."""
        if self.rocks and not level.obstacles:
            return "Draw a rock."
        for number, obstacle in enumerate(level.obstacles if self.rocks else (), start=1):
            if (across := 2 * shapely.minimum_bounding_radius(outline(obstacle))) > self.widest:
                size = math.ceil(across * 10) / 10
                return f"Rock {number} is {size:g} m across, over the {self.widest:g} m allowed."
        for broken in broken_assumptions(level):
            if broken.kind == "gap":
                return f"Rocks must be {at_least(level.legal_gap):g} m apart."
            return "Rocks must lie between the field's top and bottom edges."
        if misplaced_targets(level):
            return "A mine must lie on open ground, inside the field."
        if lacking := self.mines - len(level.targets):
            return "Lay the mine." if self.mines == 1 else f"Mines still to lay: {lacking}."
        return ""


ROUNDS = (
    Round(
        1,
        "Lay a mine where the paper's team will never sense it.",
        "Blocked robots go clockwise, up a rock's left side. Who sweeps its right side?",
    ),
    Round(
        2,
        "Only one of these rocks hides any ground worth having. Lay your mine there.",
        "A robot senses half way to the next track. Look for a right side that only just "
        "blocks a track.",
    ),
    Round(
        3,
        "Two strips, two rocks, two mines. Hide one at each rock.",
        "The team comes back down the second strip, so there its right is the screen's left.",
        mines=2,
    ),
    Round(
        4,
        "Draw a rock of your own, up to 10 m across, and hide a mine beside it. A larger hole "
        "scores more.",
        "A long, upright right side that just blocks a track leaves the most.",
        rocks=1,
        widest=10,
    ),
    Round(
        5,
        "Draw three rocks, each up to 7 m across and a legal gap from the others, and hide a "
        "mine at each. The tracks are not shown.",
        "Every robot starts on its track, and the second strip's tracks go on at the same spacing.",
        mines=3,
        rocks=3,
        widest=7,
        tracks=False,
    ),
)


@dataclass(frozen=True)
class Verdict:
    """What a run made of a player's layout."""

    finished: bool
    found: tuple[bool, ...]  # by mine
    holes: tuple[shapely.Polygon, ...]  # of missed ground, each with a hidden mine in it

    @classmethod
    def of(cls, recording: Recording, audit: Audit) -> Verdict:
        found = tuple(math.isfinite(time) for time in recording.found_at)
        mines = zip(recording.level.targets, found, strict=True)
        hidden = [shapely.Point(mine) for mine, seen in mines if not seen]
        # The audit rounds swaths' ends, so a mine at a hole's very edge may lie just outside it.
        near = recording.level.reach / 50
        holes = tuple(hole for hole in audit.holes if any(hole.dwithin(at, near) for at in hidden))
        return cls(recording.outcome == "finished", found, holes)

    @property
    def area(self) -> float:
        return sum(hole.area for hole in self.holes)

    def points(self, retries: int) -> int:
        """One mine counts in each hole. A retry halves the points, as the holes have been seen."""
        whole = MINE_POINTS * len(self.holes) + AREA_POINTS * self.area
        return round(whole / 2**retries) if self.finished else 0
