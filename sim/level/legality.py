"""The paper's assumptions that a usable level breaks, and its misplaced mines and intruders."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Literal

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.level.hull import is_convex
from sim.level.model import Level, Obstacle, Outline, Point, Wall
from sim.level.shapes import core_bounds, cores, field_shape, outline
from sim.words import at_least, at_most

MAX_GAPS_LISTED = 5_000  # a heap of overlapping obstacles has millions of pairs
ROUNDING = 1e-9  # metres


@dataclass(frozen=True)
class BrokenAssumption:
    """A broken assumption. The level still runs, but the team may stall or miss ground."""

    kind: Literal[
        "gap", "end line", "swaths", "concave", "wall", "fence", "start", "breakdown", "shove"
    ]
    message: str
    obstacles: tuple[int, ...] = ()  # indices, from 0
    gap: float = 0.0
    needed: float = 0.0


def broken_assumptions(level: Level) -> list[BrokenAssumption]:
    """List the paper's assumptions that a level breaks. A legal level breaks none."""
    shapes, radii = cores(level.obstacles)
    gaps = islice(_narrow_gaps(shapes, radii, level.legal_gap), MAX_GAPS_LISTED)
    ends = _end_lines(shapes, radii, level)
    return [*_setting(level), *_swaths_apart(level), *_concave_obstacles(level), *ends, *gaps]


def is_concave(obstacle: Obstacle) -> bool:
    """Tell whether an obstacle is not convex. A straight wall is convex."""
    if isinstance(obstacle, Wall):
        shape = outline(obstacle)
        return bool(shape.interiors) or not is_convex(shapely.get_coordinates(shape).tolist())
    return isinstance(obstacle, Outline) and not is_convex(obstacle.corners)


def misplaced_targets(level: Level) -> dict[int, str]:
    """Return a warning, by its index, for each mine that is not on the free ground."""
    return {
        index: f"mine {index + 1} lies {place}, so the team may never find it."
        for index, place in _off_the_ground(level, level.targets)
    }


def misplaced_intruders(level: Level) -> list[str]:
    """List a warning for each intruder that does not start on the free ground."""
    return [
        f"intruder {index + 1} is {place}, so it starts on the nearest free ground."
        for index, place in _off_the_ground(level, [each.at for each in level.intruders])
    ]


def _off_the_ground(level: Level, given: Sequence[Point]) -> list[tuple[int, str]]:
    """List the index of each place that is not on free ground, and where it is instead."""
    if not given:
        return []
    shapes, radii = cores(level.obstacles)
    points = np.array(given, dtype=float).reshape(-1, 2)
    x, y = points.T
    left = np.asarray(shapely.intersects_xy(field_shape(level), x, y))
    places = dict.fromkeys(np.flatnonzero(~left).tolist(), "outside the field")
    for index, (west, south, east, north) in enumerate(core_bounds(shapes, radii)):
        near = np.flatnonzero(left & (x >= west) & (x <= east) & (y >= south) & (y <= north))
        if len(near):
            held = near[shapely.dwithin(shapely.points(points[near]), shapes[index], radii[index])]
            places |= dict.fromkeys(held.tolist(), f"inside obstacle {index + 1}")
            left[held] = False
    return sorted(places.items())


def _setting(level: Level) -> Iterator[BrokenAssumption]:
    if level.fenced:
        yield BrokenAssumption(
            "fence", "the field is fenced; the paper's team lines up and changes strip outside it."
        )
    if level.start:
        yield BrokenAssumption(
            "start", "the level gives a start; the paper's team starts abreast, below the field."
        )
    for each in level.breakdowns:
        yield BrokenAssumption(
            "breakdown",
            f"robot {each.robot + 1} breaks down at {each.at:g} s; the paper needs every robot "
            "to keep working.",
        )
    for shove in level.shoves:
        if not level.is_nudge(shove):
            yield BrokenAssumption(
                "shove",
                f"robot {shove.robot + 1} is shoved by more than half a spacing at {shove.at:g} s; "
                "the paper needs every robot to keep its place in the line.",
            )


def _concave_obstacles(level: Level) -> Iterator[BrokenAssumption]:
    for index, obstacle in enumerate(level.obstacles):
        if is_concave(obstacle):
            wall = isinstance(obstacle, Wall)
            what = "a wall that bends" if wall else "concave"
            message = f"obstacle {index + 1} is {what}; the paper needs convex obstacles."
            yield BrokenAssumption("wall" if wall else "concave", message, (index,))


def _swaths_apart(level: Level) -> Iterator[BrokenAssumption]:
    sure, half = level.sensors.target.sure, level.robots.spacing / 2
    if level.robots.count > 1 and sure < half - ROUNDING:
        yield BrokenAssumption(
            "swaths",
            f"sensors.target.sure is {sure:g} m, so ground between the tracks is not surely "
            f"sensed; the paper needs half the spacing, {half:g} m.",
        )


def _end_lines(
    shapes: NDArray[np.object_], radii: NDArray[np.float64], level: Level
) -> Iterator[BrokenAssumption]:
    _, south, _, north = core_bounds(shapes, radii).T
    for line, excess in ((0, -south), (level.height, north - level.height)):
        for index in np.flatnonzero(excess > ROUNDING).tolist():
            message = (
                f"obstacle {index + 1} reaches {excess[index]:.3g} m beyond the end line at "
                f"y = {line + level.origin[1]:.10g}; the team needs that ground clear to line up "
                "and change strip."
            )
            yield BrokenAssumption("end line", message, (index,))


def _narrow_gaps(
    shapes: NDArray[np.object_], radii: NDArray[np.float64], needed: float
) -> Iterator[BrokenAssumption]:
    halos = np.asarray(shapely.box(*core_bounds(shapes, radii + needed / 2).T))
    tree = shapely.STRtree(halos)
    for first, halo in enumerate(halos):
        near = np.sort(tree.query(halo))
        near = near[near > first]
        gaps = shapely.distance(shapes[near], shapes[first]) - radii[near] - radii[first]
        narrow = gaps < needed - ROUNDING
        for second, gap in zip(near[narrow].tolist(), gaps[narrow].tolist(), strict=True):
            yield _narrow_gap(first, second, max(gap, 0.0), needed)


def _narrow_gap(first: int, second: int, gap: float, needed: float) -> BrokenAssumption:
    has, needs = at_most(gap), at_least(needed)
    how = f"are {has:.2f} m apart" if gap else "touch"
    message = f"obstacles {first + 1} and {second + 1} {how}; the paper needs {needs:.2f} m."
    return BrokenAssumption("gap", message, (first, second), gap, needed)
