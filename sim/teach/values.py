"""Reads the values that a lesson's keys share: words, rules, robots, places and the camera.

A `level` of None is one that could not be read. `cued` says whether a robot's event or rule ends
the step, so that "cued" may stand for that robot.
"""

from __future__ import annotations

import math
import re

import shapely
from shapely.geometry.base import BaseGeometry

from sim.controllers.registry import find_design
from sim.controllers.team_spec import TeamSpec
from sim.errors import InputError
from sim.level.limits import MAX_LENGTH
from sim.level.model import Level, Point
from sim.level.shapes import outline
from sim.teach.lesson import CUED, Callout, Framing
from sim.yaml_input import Value

LONGEST_LABEL = 200  # characters
FOLLOW_SPACINGS = 9
MOST_RULES_OFF = 100

_SUBJECTS = ("robot", "obstacle", "mine", "point", "line", "gap")


def read_words(value: Value, longest: int, default: str | None = None) -> str:
    """Read a text of at most `longest` characters. With no `default`, it must be there."""
    text = value.text(default).strip()
    if len(text) > longest:
        value.fault(f"{value.label} has {len(text):,} characters. Cut it to {longest:,}.")
    return text


def read_rules(value: Value, team: TeamSpec, most: int = MOST_RULES_OFF) -> tuple[str, ...]:
    """Read the names of rules that the team can do without. One needs no list round it."""
    names = []
    for item in [value] if value.node.kind == "text" and not value.missing else value.items(most):
        if name := re.sub(r"[ _]", "-", item.text().strip().lower()):
            try:
                find_design(team.with_all_rules()).without([name])
                names.append(name)
            except InputError as error:
                item.fault(str(error))
    return tuple(dict.fromkeys(names))


def read_index(value: Value, count: float) -> int:
    """Read a number from 1 to `count`, and return it counted from 0. After a fault it is -1."""
    if count == 0:
        value.fault(f"{value.label} is not there: the level has none. Remove it.")
        return -1
    return value.integer(least=1, most=count) - 1


def read_robot(value: Value, level: Level | None, cued: bool) -> int | None:
    if value.missing:
        return None
    if value.node.text.strip().lower() != "cued":
        return read_index(value, level.robots.count if level else math.inf)
    if not cued:
        value.fault(f"{value.label} is 'cued', but no robot's event or rule ends this step.")
    return CUED


def read_framing(value: Value, level: Level | None, cued: bool) -> Framing:
    if value.node.kind == "text":
        value.choice(["field"])
        return Framing()
    keys = value.fields("region", "follow", "span")
    if keys["region"].missing == keys["follow"].missing:
        value.fault(f"{value.label} needs a region or a robot to follow, and not both.")
    if keys["region"].missing:
        usual = FOLLOW_SPACINGS * level.robots.spacing if level else 1
        span = keys["span"].number(usual, 0.1, MAX_LENGTH)
        return Framing(follow=read_robot(keys["follow"], level, cued), span=span)
    if not (corners := _two_points(keys["region"], level)):
        return Framing()
    (west, east), (south, north) = map(sorted, zip(*corners, strict=True))
    if min(east - west, north - south) < 0.1:
        keys["region"].fault(f"{keys['region'].label} has no area. Give two opposite corners.")
    return Framing(region=(west, south, east, north))


def read_callout(value: Value, level: Level | None, cued: bool) -> Callout:
    keys = value.fields(*_SUBJECTS, "label")
    label = read_words(keys["label"], LONGEST_LABEL, "")
    given = [key for key in _SUBJECTS if not keys[key].missing]
    if len(given) != 1:
        value.fault(f"{value.label} needs just one of {', '.join(_SUBJECTS)}.")
    elif given == ["robot"]:
        return Callout(read_robot(keys["robot"], level, cued) or 0, label)
    elif level and (still := read_still(given[0], keys[given[0]], level)):
        return Callout(still, label)
    return Callout(0, label)


def read_still(kind: str, value: Value, level: Level) -> BaseGeometry | None:
    """Read a point, line, mine, obstacle or gap as its shape. After a fault it is None."""
    if kind == "point":
        point = level.from_file(value.point())
        return shapely.Point(point) if _near(value, [point]) else None
    if kind == "line":
        ends = _two_points(value, level)
        return shapely.LineString(ends) if ends else None
    if kind == "mine":
        index = read_index(value, len(level.targets))
        return shapely.Point(level.targets[index]) if index >= 0 else None
    items = value.items(2) if kind == "gap" else [value]
    indices = [read_index(item, len(level.obstacles)) for item in items]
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
    """Tell whether all points were read and lie near the field, and note a fault if too far."""
    sizes = [abs(each) for point in points for each in point]
    if any(size > MAX_LENGTH for size in sizes):
        value.fault(f"{value.label} lies over {MAX_LENGTH:,g} m away. Bring it nearer the field.")
    return all(size <= MAX_LENGTH for size in sizes)
