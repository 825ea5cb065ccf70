"""The places where the robots stand when a run begins."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from sim.level.model import Level, Point
from sim.level.shapes import ROOM, free_space, parts_meeting

SQUEEZED = 1.25  # radii from a wall, for a team that does not fit with room to spare
STEPS_A_GAP = 4  # of the grid of places that are tried
MOST_STEPS = 1_000  # along a side of that grid


def start_places(level: Level) -> list[Point]:
    """Return each robot's first place: the line-up, or `start` with the rest near its last.

    Fewer than the team only if there is no room for it, which is a fault in the level.
    """
    if level.lines_up:
        return level.line_up()
    given = level.start[: level.robots.count]
    return list(given if len(given) == level.robots.count else _completed(level))


@lru_cache(maxsize=8)
def _completed(level: Level) -> tuple[Point, ...]:
    """Return the level's `start`, with places added for the robots that it leaves out."""
    robots, free = level.robots, free_space(level)
    places = list(level.start)
    for clearance, gap in (
        (ROOM * robots.radius, max(robots.spacing / 2, 2 * ROOM * robots.radius)),
        (SQUEEZED * robots.radius, 2 * SQUEEZED * robots.radius),
    ):
        space = free.buffer(-clearance)
        if level.start:
            middle = _entry(space, free, level.start[-1], 2 * clearance)
        else:
            middle = _corner(space, gap - clearance)
        if middle is not None:
            places = _gathered(level, space, middle, gap)
        if len(places) == robots.count:
            break
    return tuple(places)


def _entry(space: BaseGeometry, free: BaseGeometry, last: Point, within: float) -> Point | None:
    """Return the point of `space` nearest to `last`, if it is a short and open step away."""
    step = shapely.shortest_line(space, shapely.Point(last))
    if step is None or step.length > within or (step.length and not free.covers(step)):
        return None
    return step.coords[0][0], step.coords[0][1]


def _corner(space: BaseGeometry, inset: float) -> Point | None:
    """Return a point in the south-west of the largest part of `space`."""
    if space.is_empty:
        return None
    largest = max(shapely.get_parts(space), key=lambda part: part.area)
    step = shapely.shortest_line(largest.buffer(-inset) or largest, shapely.Point(0, 0))
    return step.coords[0][0], step.coords[0][1]


def _gathered(level: Level, space: BaseGeometry, middle: Point, gap: float) -> list[Point]:
    """Place the team round `middle`, in ever wider circles, and never across a wall from it."""
    centre, count = shapely.Point(middle), level.robots.count
    speck = centre.buffer(level.robots.radius / 100)
    space = parts_meeting(space, speck)
    radius = gap * np.sqrt(count - len(level.start))
    while True:
        circle = centre.buffer(radius)
        spots = _spots(parts_meeting(space & circle, speck), middle, gap / STEPS_A_GAP)
        places = _spread(level.start, spots, gap, count)
        if len(places) == count or circle.covers(space):
            return places
        radius *= 1.5


def _spots(region: BaseGeometry, middle: Point, step: float) -> NDArray[np.float64]:
    """List places to try, nearest `middle` first: a grid, and the rim for strips that it misses."""
    low, high = np.reshape(region.bounds, (2, 2)) - middle
    step = max(step, (high - low).max() / MOST_STEPS)
    xs, ys = (np.arange(a // step, b // step + 1) * step for a, b in zip(low, high, strict=True))
    grid = np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2) + middle
    shapely.prepare(region)
    inside = grid[shapely.intersects_xy(region, *grid.T)]
    spots = np.vstack([inside, shapely.get_coordinates(region.segmentize(step))])
    spots = spots.round(2 - int(np.log10(step) // 1))  # short enough to be saved
    return spots[np.argsort(np.hypot(*(spots - middle).T).round(9), kind="stable")]


def _spread(
    given: Sequence[Point], spots: NDArray[np.float64], gap: float, count: int
) -> list[Point]:
    """Return the given places, and then each spot that is a gap from all before it."""
    tree, taken = shapely.STRtree(np.asarray(shapely.points(spots))), np.zeros(len(spots), bool)
    places: list[Point] = []
    while len(places) < len(given) or (len(places) < count and not taken.all()):
        x, y = given[len(places)] if len(places) < len(given) else spots[taken.argmin()].tolist()
        places.append((x, y))
        taken[tree.query(shapely.Point(x, y), "dwithin", 0.99 * gap)] = True
    return places
