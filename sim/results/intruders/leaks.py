"""Leaks: where the uncleared ground broke into cleared ground, and between what."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from sim.level.model import Level, Point
from sim.level.shapes import field_shape, outline, polygons_of
from sim.results.intruders.patches import Interval

HAIR = 1e-6  # of the sensor's range


@dataclass(frozen=True)
class Leak:
    """A moment when an intruder could have slipped into ground that had been cleared."""

    tick: float
    at: Point  # in the gap
    area: float  # m² that had been cleared
    robot: int  # on one side of the gap, or the one that broke down
    cause: str  # such as "between robots 4 and 6"


def leak_in(step: Interval, tick: float, level: Level) -> Leak:
    """Describe the leak of a step in which cleared ground was broken into."""
    area, robots = float(shapely.area(step.before.shapes[step.flooded]).sum()), step.before.robots
    at = _gap(step, HAIR * level.reach)
    distances = np.nan_to_num(np.hypot(*(robots - at).T), nan=np.inf)
    robot, *others = np.argsort(distances, kind="stable").tolist()
    for each in (robot, *others):
        if np.isnan(step.after.robots[each, 0]) and distances[each] <= level.reach:
            x, y = robots[each].tolist()
            return Leak(tick, (x, y), area, each, f"where robot {each + 1} broke down")
    gap, who = shapely.Point(at), f"between robot {robot + 1} and"
    sides = [(field_shape(level).exterior.distance(gap), f"{who} the field's edge")]
    for number, obstacle in enumerate(level.obstacles, start=1):
        sides.append((outline(obstacle).distance(gap), f"{who} obstacle {number}"))
    for other in others[:1]:
        low, high = sorted((robot + 1, other + 1))
        sides.append((distances[other] - level.reach, f"between robots {low} and {high}"))
    return Leak(tick, at, area, robot, min(sides)[1])


def _gap(step: Interval, hair: float) -> Point:
    """Find the middle of the shortest open way from the uncleared ground to the flooded."""
    shapes = step.before.shapes
    flooded = shapely.union_all(shapes[step.flooded]).buffer(hair)
    source = shapely.union_all(shapes[step.before.uncleared]).buffer(hair)
    necks = polygons_of(shapely.union_all(step.rooms) - flooded - source)
    ways = [
        shapely.shortest_line(source & around, flooded & around)
        for around in shapely.buffer(necks, hair)
    ]
    way = min(filter(None, ways), key=shapely.length, default=None)
    x, y = shapely.get_coordinates(way or shapely.shortest_line(source, flooded)).mean(axis=0)
    return float(x), float(y)
