"""The making of any level into one that meets the paper's assumptions, with the least change."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sim.level.checks import check_level
from sim.level.hull import convex_hull
from sim.level.legality import ROUNDING, broken_assumptions, is_concave, misplaced_targets
from sim.level.model import Level, Obstacle, Sensor
from sim.level.shapes import core_bounds, cores, field_shape, outline, solid
from sim.level.shifting import shifted_obstacle

MOST_FILLED = 0.5  # share of the field. A hollow shape that holds more is taken for a fence
MOST_SOLID = 1 / 3  # share of the field. Beyond it, the smaller rock is cut back and not merged
SMOOTHING = 0.005  # share of a new rock's size by which it may lose its finest corners


def made_legal(level: Level, pause: Callable[[], None] = lambda: None) -> Level:
    """Return the level, changed until it is legal. What is legal stays. Calls `pause` often.

    The fence, the start, breakdowns and hard shoves go. Hollow obstacles are filled in, those
    across an end line are pulled in, and those too close are merged. A mine that this would bury
    is moved clear.
    """
    nudges = tuple(filter(level.is_nudge, level.shoves))
    plain = replace(level, fenced=False, start=(), breakdowns=(), shoves=nudges)
    if any(each.kind == "swaths" for each in broken_assumptions(replace(plain, obstacles=()))):
        sure = level.robots.spacing / 2
        target = Sensor(sure, max(sure, level.sensors.target.max))
        plain = replace(plain, sensors=replace(level.sensors, target=target))
    rocks = _Rocks(plain)
    for index, obstacle in enumerate(level.obstacles):
        pause()
        rocks.add(index, obstacle)
    legal = replace(plain, obstacles=rocks.in_order())
    return check_level(_with_mines_clear(legal, buried_before=set(misplaced_targets(level))))


class _Rocks:
    """Obstacles that are legal together, each in the place of the first that went into it."""

    def __init__(self, level: Level) -> None:
        self._level, self._field = level, field_shape(level)
        self._digits = _digits(level)
        self._rocks: dict[int, Obstacle] = {}
        self._areas = np.zeros(len(level.obstacles))  # inside the field
        self._boxes = np.full((len(level.obstacles), 4), math.nan)

    def in_order(self) -> tuple[Obstacle, ...]:
        return tuple(self._rocks[index] for index in sorted(self._rocks))

    def add(self, index: int, obstacle: Obstacle) -> None:
        rock = self._filled_in(obstacle)
        rock = rock and self._pulled_in(rock)
        while rock and (near := self._too_close(rock)) is not None:
            shape, other = outline(rock), outline(self._rocks[near])
            if self._may_merge(shape, other):
                self._put(near, None)
                index, rock = min(index, near), self._rock(shape | other)
            elif shape.area <= other.area:
                rock = self._cut_back(shape, other)
            else:
                self._put(near, self._cut_back(other, shape))
        self._put(index, rock)

    def _put(self, index: int, rock: Obstacle | None) -> None:
        self._rocks.pop(index, None)
        self._boxes[index] = _box(rock) if rock else math.nan
        self._areas[index] = (outline(rock) & self._field).area if rock else 0
        if rock:
            self._rocks[index] = rock

    def _filled_in(self, obstacle: Obstacle) -> Obstacle | None:
        """Return a concave obstacle's hull, or None if that would fill most of the field."""
        if not is_concave(obstacle):
            return obstacle
        shape = outline(obstacle)
        filled = (shape.convex_hull - shape) & self._field
        return self._rock(shape) if filled.area <= MOST_FILLED * self._field.area else None

    def _pulled_in(self, rock: Obstacle) -> Obstacle | None:
        """Bring a rock between the end lines: whole if it is mostly there and fits, else cut."""
        west, south, east, north = _box(rock)
        height, excess = self._level.height, max(-south, north - self._level.height)
        if excess <= ROUNDING:
            return rock
        step = math.ceil(excess * 10**self._digits) / 10**self._digits
        if step <= (north - south) / 2 and north - south + step - excess <= height:
            return shifted_obstacle(rock, (0, step if south < 0 else -step))
        return self._rock(outline(rock) & shapely.box(west, 0, east, height))

    def _too_close(self, rock: Obstacle) -> int | None:
        """Return the index of the nearest rock within the legal gap of this one, if any is."""
        needed, box = self._level.legal_gap, np.array(_box(rock))
        apart = np.maximum(self._boxes[:, :2] - box[2:], box[:2] - self._boxes[:, 2:])
        near: list[int] = np.flatnonzero((apart < needed).all(axis=1)).tolist()
        shapes, radii = cores([rock, *(self._rocks[index] for index in near)])
        gaps = shapely.distance(shapes[1:], shapes[0]) - radii[1:] - radii[0]
        return near[int(gaps.argmin())] if near and gaps.min() < needed - ROUNDING else None

    def _may_merge(self, shape: BaseGeometry, other: BaseGeometry) -> bool:
        """Tell whether two rocks may become one. Without a limit, a maze would become one rock."""
        both = shape | other
        taken = ((both.convex_hull - both) & self._field).area
        spare = MOST_SOLID * self._field.area - self._areas.sum()
        return bool(taken <= max(spare, min(shape.area, other.area) / 2))

    def _cut_back(self, shape: BaseGeometry, other: BaseGeometry) -> Obstacle | None:
        """Return what is left of a shape beyond a straight cut, the legal gap from `other`."""
        ends = (other.centroid, shape.centroid) if shape.intersects(other) else (other, shape)
        start, end = shapely.get_coordinates(shapely.shortest_line(*ends))
        angle = math.atan2(*(end - start)[::-1])
        axes = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
        turned, beside = shapely.transform([shape, other], lambda points: points @ axes.T)
        slack = 10**-self._digits + 1e-3 * other.length  # for rounding, and for round outlines
        cut, (_, south, east, north) = (
            beside.bounds[2] + self._level.legal_gap + slack,
            turned.bounds,
        )
        if cut >= east:
            return None
        left = turned.convex_hull & shapely.box(cut, south, east, north)
        return self._rock(shapely.transform(left, lambda points: points @ axes))

    def _rock(self, shape: BaseGeometry) -> Obstacle | None:
        """Return a shape's hull, with few corners and short numbers, rounded over no end line."""
        hull, height = shape.convex_hull, self._level.height
        exact = shapely.get_coordinates(hull.simplify(SMOOTHING * math.sqrt(hull.area)))
        corners = exact.round(self._digits)
        between = (exact[:, 1] > -height / 1e6) & (exact[:, 1] < height + height / 1e6)
        corners[between, 1] = corners[between, 1].clip(0, height)
        return convex_hull([(x, y) for x, y in corners.tolist()])


def _box(rock: Obstacle) -> list[float]:
    box: list[float] = core_bounds(*cores([rock]))[0].tolist()
    return box


def _digits(level: Level) -> int:
    """Return the decimals to keep in a coordinate: millimetres, at the usual spacing."""
    return 3 - math.floor(math.log10(level.robots.spacing))


def _with_mines_clear(level: Level, buried_before: set[int]) -> Level:
    """Move the mines that new rocks have buried to the nearest open ground."""
    buried = misplaced_targets(level).keys() - buried_before
    if not buried:
        return level
    ground = (field_shape(level) - solid(level)).buffer(-level.robots.spacing / 4)
    targets = list(level.targets)
    for index in buried:
        if way := shapely.shortest_line(ground, shapely.Point(targets[index])):
            x, y = way.coords[0]
            targets[index] = round(x, _digits(level)), round(y, _digits(level))
    return replace(level, targets=tuple(targets))
