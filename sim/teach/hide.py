"""The game "Hide the mine": its rounds, what a player may lay out, and the score."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from sim import bundled
from sim.level.legality import broken_assumptions, misplaced_targets
from sim.level.model import Level, Point
from sim.level.reading import read_level
from sim.level.shapes import outline
from sim.recording.model import Recording
from sim.results.audit import Audit
from sim.words import at_least

MINE_POINTS = 100
AREA_POINTS = 10  # for each m² of a hole that hides a mine
MARGIN_POINTS = 100  # for each metre by which the sensors missed a mine
TWO_STARS = 0.85  # of par
LEAST_HOLE = 0.02  # m²; a smaller one is too thin to aim at, so a loser is not pointed to it


@dataclass(frozen=True)
class Round:
    """One round: its task, what the player may lay out, and the points to beat."""

    number: int
    task: str
    hint: str
    par: int  # points that a good try earns; a perfect one earns a little more
    mines: int = 1
    rocks: int = 0  # that the player may draw
    widest: float = 0.0  # metres across, for each of those
    tracks: bool = True  # whether they are shown on the first try

    @cached_property
    def level(self) -> Level:
        return read_level(bundled.LESSONS / "game" / f"{self.number}.yaml")[0]

    def stars(self, points: float) -> int:
        """Return one star for any win, two for coming near par, and three for reaching it."""
        return (points > 0) + (points >= TWO_STARS * self.par) + (points >= self.par)

    def with_mine(self, mines: tuple[Point, ...], place: Point) -> tuple[Point, ...]:
        """Return the mines with one more, or with the nearest moved if it is near or the last."""
        nearest = min(mines, key=lambda mine: math.dist(mine, place), default=None)
        moves = nearest and math.dist(nearest, place) < self.level.robots.spacing / 2
        if moves or len(mines) >= self.mines:
            return tuple(place if mine is nearest else mine for mine in mines)
        return (*mines, place)

    def objection(self, level: Level) -> str:
        """Return why the team cannot be sent in yet, or "" if it can."""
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
        par=290,
    ),
    Round(
        2,
        "Only one of these rocks hides any ground worth having. Lay your mine there.",
        "A robot senses half way to the next track. Look for a right side that only just "
        "blocks a track.",
        par=190,
    ),
    Round(
        3,
        "Two strips, two rocks, two mines. Hide one at each rock.",
        "The team comes back down the second strip, so there its right is the screen's left.",
        par=345,
        mines=2,
    ),
    Round(
        4,
        "Draw a rock, up to 10 m across, and hide a mine beside it. A larger hole scores more.",
        "Give it a long, upright right side that ends on a track. Then lay the mine close to "
        "that side.",
        par=270,
        rocks=1,
        widest=10,
    ),
    Round(
        5,
        "Draw three rocks, each up to 7 m across and well apart, and hide a mine at each. The "
        "tracks are not shown on your first try.",
        "End each rock's upright right side on a track. Every robot starts on its own.",
        par=700,
        mines=3,
        rocks=3,
        widest=7,
        tracks=False,
    ),
)


@dataclass(frozen=True)
class Hiding:
    """How well one mine was hidden."""

    place: Point
    found: bool
    hole: shapely.Polygon | None  # the unswept ground that it lies in, or else the nearest
    margin: float  # metres by which the nearest robot's sensor missed it; 0 if it was found

    @property
    def way_to_hole(self) -> shapely.LineString | None:
        """The shortest line from a found mine to unswept ground, if any ground is unswept."""
        lost = self.found and self.hole
        return shapely.shortest_line(shapely.Point(self.place), self.hole) if lost else None


@dataclass(frozen=True)
class Verdict:
    """What a run made of a player's layout."""

    finished: bool
    mines: tuple[Hiding, ...]

    @classmethod
    def of(cls, recording: Recording, audit: Audit) -> Verdict:
        paths = shapely.linestrings(recording.positions.swapaxes(0, 1))
        mines = []
        for place, time in zip(recording.level.targets, recording.found_at, strict=True):
            point, found = shapely.Point(place), math.isfinite(time)
            holes = [hole for hole in audit.holes if not found or hole.area >= LEAST_HOLE]
            margin = float(np.min(shapely.distance(paths, point))) - recording.level.reach
            hole = min(holes, key=point.distance, default=None)
            mines.append(Hiding(place, found, hole, max(margin, 0.0)))
        return cls(recording.outcome == "finished", tuple(mines))

    @property
    def found(self) -> int:
        return sum(mine.found for mine in self.mines)

    @property
    def won(self) -> bool:
        """Whether the team finished, and every mine stayed hidden in a hole of its own."""
        apart = len({mine.hole for mine in self.mines}) == len(self.mines)
        return self.finished and not self.found and apart

    @property
    def area(self) -> float:
        """The m² of the holes that the mines lie in."""
        return sum(mine.hole.area for mine in self.mines if mine.hole and not mine.found)

    @property
    def margin(self) -> float:
        """The metres by which the mines were missed, all added up."""
        return sum(mine.margin for mine in self.mines)

    @property
    def parts(self) -> tuple[int, int, int]:
        """A win's points for the mines, for the holes' area, and for the margin."""
        mines = MINE_POINTS * len(self.mines)
        return mines, round(AREA_POINTS * self.area), math.ceil(MARGIN_POINTS * self.margin)

    @property
    def points(self) -> int:
        return sum(self.parts) if self.won else 0
