"""The places where a level breaks the paper's assumptions, as marks to draw on the field."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.level.legality import (
    ROUNDING,
    BrokenAssumption,
    broken_assumptions,
    is_concave,
    misplaced_intruders,
    misplaced_targets,
)
from sim.level.model import Level, Obstacle, Point
from sim.level.shapes import outline
from sim.words import at_least, at_most, sentence

MOST_MARKS = 60  # more would only hide the field
Span = tuple[Point, Point]


@dataclass(frozen=True)
class Mark:
    """One broken assumption as it is drawn: the obstacles at fault, a line and a few words."""

    obstacles: tuple[int, ...]
    span: Span  # across the gap, or from the end line to the farthest point; or a spot
    text: str


class Flaws:
    """A level's warnings and marks. Each is worked out when it is first asked for."""

    def __init__(self, level: Level) -> None:
        self.level = level

    @cached_property
    def broken(self) -> list[BrokenAssumption]:
        return broken_assumptions(self.level)

    @cached_property
    def warnings(self) -> list[str]:
        return [sentence(each.message) for each in self.broken]

    @cached_property
    def misplaced(self) -> list[str]:
        """The warnings about mines and intruders that are not on free ground."""
        told = [*misplaced_targets(self.level).values(), *misplaced_intruders(self.level)]
        return [*map(sentence, told)]

    @cached_property
    def marks(self) -> list[Mark]:
        return [self._mark(each) for each in self.broken[-MOST_MARKS:] if each.obstacles]

    @cached_property
    def tree(self) -> shapely.STRtree:
        """A spatial index of the obstacles' outlines, in the level's order."""
        return shapely.STRtree([outline(obstacle) for obstacle in self.level.obstacles])

    def marks_while_shaping(self, obstacle: Obstacle, index: int) -> list[Mark]:
        """Return the marks as they would be with `obstacle` at `index`.

        Only that obstacle is measured, which is quick enough for every frame.
        """
        shape = outline(obstacle)
        needed, height = self.level.legal_gap, self.level.height
        marks = [mark for mark in self.marks if index not in mark.obstacles]
        if is_concave(obstacle):
            marks.append(_concave_mark(index, shape))
        _, south, _, north = shape.bounds
        if south < -ROUNDING or north > height + ROUNDING:
            marks.append(_end_line_mark(index, shape, height))
        near = self.tree.query(shape, "dwithin", needed - ROUNDING)[:MOST_MARKS]
        for other, span in zip(
            near.tolist(), _spans(shape, self.tree.geometries[near]), strict=True
        ):
            if other != index:
                marks.append(_gap_mark((index, other), span, math.dist(*span), needed))
        return marks

    def _mark(self, broken: BrokenAssumption) -> Mark:
        shapes = self.tree.geometries[[*broken.obstacles]]
        if broken.kind in ("concave", "wall"):
            return _concave_mark(broken.obstacles[0], shapes[0])
        if broken.kind == "end line":
            return _end_line_mark(broken.obstacles[0], shapes[0], self.level.height)
        (span,) = _spans(shapes[0], shapes[1:])
        return _gap_mark(broken.obstacles, span, broken.gap, broken.needed)


def _spans(shape: shapely.Polygon, others: NDArray[np.object_]) -> list[Span]:
    """Return the shortest line from a shape to each of the others."""
    ends = shapely.get_coordinates(shapely.shortest_line(shape, others)).reshape(-1, 4)
    return [((x0, y0), (x1, y1)) for x0, y0, x1, y1 in ends.tolist()]


def _gap_mark(obstacles: tuple[int, ...], span: Span, gap: float, needed: float) -> Mark:
    text = f"{at_most(gap):g} m, needs {at_least(needed):g} m"
    return Mark(obstacles, span, text if gap else "touching")


def _concave_mark(obstacle: int, shape: shapely.Polygon) -> Mark:
    """Mark a concave obstacle at the bottom of its deepest dent."""
    corners = shapely.get_coordinates(shape)
    depths = shapely.distance(shapely.points(corners), shape.convex_hull.boundary)
    x, y = corners[depths.argmax()].tolist()
    return Mark((obstacle,), ((x, y), (x, y)), "not convex")


def _end_line_mark(obstacle: int, shape: shapely.Polygon, height: float) -> Mark:
    corners = shapely.get_coordinates(shape)
    x, y = corners[np.abs(corners[:, 1] - height / 2).argmax()].tolist()
    return Mark((obstacle,), ((x, min(max(y, 0.0), height)), (x, y)), "beyond the end line")
