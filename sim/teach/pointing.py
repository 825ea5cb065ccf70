"""Reads what a lesson's step looks and points at. `level` is None if it could not be read."""

from __future__ import annotations

import math

import shapely
from shapely.geometry.base import BaseGeometry

from sim.level.limits import MAX_LENGTH
from sim.level.model import Level, Point
from sim.level.shapes import outline
from sim.teach.lesson import CUED, Callout, Shot
from sim.yaml_input import Value

LONGEST_LABEL = 200  # characters
FOLLOW_SPACINGS = 9

_SUBJECTS = ("robot", "obstacle", "mine", "point", "line", "gap")


def _index(value: Value, count: float) -> int:
    if count == 0:
        value.fault(f"{value.label} is not there: the level has none. Remove it.")
        return -1
    return value.integer(least=1, most=count) - 1


def read_robot(value: Value, level: Level | None, cued: bool) -> int | None:
    if value.missing:
        return None
    if value.node.text.strip().lower() != "cued":
        return _index(value, level.robots.count if level else math.inf)
    if not cued:
        value.fault(f"{value.label} is 'cued', but no robot's event or rule ends this step.")
    return CUED


def read_shot(value: Value, level: Level | None, cued: bool) -> Shot:
    if value.node.kind == "text":
        value.choice(["field"])
        return Shot()
    keys = value.fields("region", "follow", "span")
    if keys["region"].missing == keys["follow"].missing:
        value.fault(f"{value.label} needs a region or a robot to follow, and not both.")
    if keys["region"].missing:
        usual = FOLLOW_SPACINGS * level.robots.spacing if level else 1
        span = keys["span"].number(usual, 0.1, MAX_LENGTH)
        return Shot(follow=read_robot(keys["follow"], level, cued), span=span)
    if not (corners := _two_points(keys["region"], level)):
        return Shot()
    (west, east), (south, north) = map(sorted, zip(*corners, strict=True))
    if min(east - west, north - south) < 0.1:
        keys["region"].fault(f"{keys['region'].label} has no area. Give two opposite corners.")
    return Shot(region=(west, south, east, north))


def read_callout(value: Value, level: Level | None, cued: bool) -> Callout:
    keys = value.fields(*_SUBJECTS, "label")
    label = keys["label"].text("").strip()
    if len(label) > LONGEST_LABEL:
        value.fault(f"{keys['label'].label} is too long. Cut it to {LONGEST_LABEL} characters.")
    given = [key for key in _SUBJECTS if not keys[key].missing]
    if len(given) != 1:
        value.fault(f"{value.label} needs just one of {', '.join(_SUBJECTS)}.")
    elif given == ["robot"]:
        return Callout(read_robot(keys["robot"], level, cued) or 0, label)
    elif level and (still := _still(given[0], keys[given[0]], level)):
        return Callout(still, label)
    return Callout(0, label)


def _still(kind: str, value: Value, level: Level) -> BaseGeometry | None:
    if kind == "point":
        point = level.from_file(value.point())
        return shapely.Point(point) if _near(value, [point]) else None
    if kind == "line":
        ends = _two_points(value, level)
        return shapely.LineString(ends) if ends else None
    if kind == "mine":
        index = _index(value, len(level.targets))
        return shapely.Point(level.targets[index]) if index >= 0 else None
    items = value.items(2) if kind == "gap" else [value]
    indices = [_index(item, len(level.obstacles)) for item in items]
    shapes = [outline(level.obstacles[index]) for index in indices if index >= 0]
    if kind == "obstacle":
        return shapes[0] if shapes else None
    if len(items) != 2:
        value.expected("two obstacles' numbers, such as [1, 2]")
    return shapely.shortest_line(shapes[0], shapes[1]) if len(shapes) == 2 else None


def _two_points(value: Value, level: Level | None) -> list[Point]:
    points = [level.from_file(point) if level else point for point in value.points(2)]
    if len(points) != 2:
        value.expected("two points, such as [[0, 5], [20, 25]]")
    return points if len(points) == 2 and _near(value, points) else []


def _near(value: Value, points: list[Point]) -> bool:
    """False too for a point that could not be read, whose fault is told already."""
    sizes = [abs(each) for point in points for each in point]
    if any(size > MAX_LENGTH for size in sizes):
        value.fault(f"{value.label} lies over {MAX_LENGTH:,g} m away. Bring it nearer the field.")
    return all(size <= MAX_LENGTH for size in sizes)
