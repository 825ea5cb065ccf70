"""The reading of a level from its file, with every fault told at once and by its line."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import groupby

from sim import bundled
from sim.errors import InputError
from sim.files import StrPath
from sim.gc_pause import gc_paused
from sim.level import limits
from sim.level.checks import faults
from sim.level.fault import Fault
from sim.level.hull import convex_hull, is_convex
from sim.level.legality import broken_assumptions, misplaced_intruders, misplaced_targets
from sim.level.model import (
    FORMAT,
    INTRUDER_KINDS,
    Breakdown,
    Circle,
    Intruder,
    Level,
    Noise,
    Obstacle,
    Outline,
    Point,
    Polygon,
    Rectangle,
    Robots,
    Sensor,
    Sensors,
    Shove,
    Wall,
    corner_count,
)
from sim.level.shifting import at_origin, shifted
from sim.words import counted
from sim.yaml_input import Value, YamlFile, read_bytes
from sim.yaml_input.text import decode

ZIP_MAGIC = b"PK\x03\x04"

_KEYS = (
    *("format", "name", "field", "robots", "sensors", "noise", "obstacles", "targets", "seed"),
    *("start", "breakdowns", "intruders", "shoves"),
)
_SHAPES = ("polygon", "circle", "rectangle", "outline", "wall")
_LONG = 100_000  # bytes: in a longer file, other faults do not wait for obstacles and targets
MOST_BROKEN_TOLD = 3
_FARTHEST = 100 * limits.MAX_LENGTH  # before the shift to the origin, as on a national grid
_UNREADABLE = Polygon(())  # holds an obstacle's place, so that the others keep their numbers


@dataclass(frozen=True)
class Reading:
    """A level as it was read, with its warnings sorted by kind."""

    level: Level
    broken: list[str]  # the paper's assumptions that the file breaks
    remarks: list[str]  # any other warning
    replaced: list[str]  # those of `broken` for which a polygon has become its hull

    @property
    def warnings(self) -> list[str]:
        """The warnings to show. The paper's count only if its team would set out at all."""
        if not self.level.lines_up:
            return self.warnings_for_any_team
        told, rest = self.broken[:MOST_BROKEN_TOLD], len(self.broken) - MOST_BROKEN_TOLD
        more = f"there are {rest:,} more such warnings, which `abreast check` lists."
        return (self.broken if rest < 2 else [*told, more]) + self.remarks

    @property
    def warnings_for_any_team(self) -> list[str]:
        """The warnings that matter even to a team that makes none of the paper's assumptions."""
        return self.replaced + self.remarks


def read_level(source: StrPath) -> tuple[Level, list[str]]:
    """Read the level at a path or of a bundled name, with its warnings. Raises InputError."""
    reading = examine_file(source)
    return reading.level, reading.warnings


def parse_level(data: bytes | str, source: str = "level") -> tuple[Level, list[str]]:
    """Read a level and its warnings from a file's content. `source` names it in messages."""
    reading = examine(data, source)
    return reading.level, reading.warnings


def has_comments(path: StrPath) -> bool:
    """Tell whether a level's file has comments, which saving the level would drop."""
    try:
        text, _ = decode(read_bytes(path), str(path))
    except InputError:
        return False
    try:  # in a sound level, only the name can hold a # that starts no comment
        return "#" in text and text.count("#") > examine(text, str(path)).level.name.count("#")
    except InputError:
        return True


def examine_file(source: StrPath) -> Reading:
    """Read a level as `read_level` does, but keep its warnings sorted by kind."""
    path = bundled.locate(source)
    data = read_bytes(path)
    if data.startswith(ZIP_MAGIC):
        raise InputError(f"{path} is a recording or another archive. Give a level's YAML file.")
    return examine(data, str(path))


@gc_paused()
def examine(data: bytes | str, source: str) -> Reading:
    """Read a level as `parse_level` does, but keep its warnings sorted by kind."""
    document = YamlFile(data, source)
    concave: list[str] = []
    root = document.fields(FORMAT, *_KEYS)
    level, items = _bare_level(root), root["obstacles"].items(limits.MAX_OBSTACLES)
    if len(data) > _LONG:
        _add_faults(replace(level, fenced=False), document)  # its start is not read yet
        document.raise_faults()
    obstacles = _obstacles(items, root["obstacles"], concave)
    targets = tuple(root["targets"].points(limits.MAX_TARGETS))
    start = _start(root["start"])
    contents = replace(level, outline=(), obstacles=obstacles, targets=targets, start=start)
    contents = replace(contents, intruders=_intruders(root["intruders"]))
    contents = shifted(contents, (-level.origin[0], -level.origin[1]))
    level = replace(contents, outline=level.outline, breakdowns=_breakdowns(root["breakdowns"]))
    level = replace(level, shoves=_shoves(root["shoves"]))
    _add_faults(level, document)
    document.raise_faults()
    broken = concave + [each.message for each in broken_assumptions(level)]
    remarks = [*document.warnings, *misplaced_targets(level).values(), *misplaced_intruders(level)]
    if len(start) > level.robots.count:
        team = counted(level.robots.count, "robot")
        remarks.append(f"start has {len(start)} places for {team}, so the rest are not used.")
    return Reading(level, broken, remarks, concave)


def _start(value: Value) -> tuple[Point, ...]:
    """Read the starting places. A single one needs no list round it."""
    return (value.point(),) if value.is_point else tuple(value.points(limits.MAX_ROBOTS))


def _entries(value: Value, most: int) -> list[Value]:
    """Return the items of a list of mappings. A single mapping needs no list round it."""
    return [value] if value.node.kind == "keys" else value.items(most)


def _breakdowns(value: Value) -> tuple[Breakdown, ...]:
    entries = (item.fields("robot", "at") for item in _entries(value, limits.MAX_ROBOTS))
    return tuple(Breakdown(keys["robot"].integer() - 1, keys["at"].number()) for keys in entries)


def _shoves(value: Value) -> tuple[Shove, ...]:
    entries = (item.fields("robot", "at", "by") for item in _entries(value, limits.MAX_SHOVES))
    return tuple(
        Shove(keys["robot"].integer() - 1, keys["at"].number(), keys["by"].point())
        for keys in entries
    )


def _intruders(value: Value) -> tuple[Intruder, ...]:
    return tuple(map(_intruder, _entries(value, limits.MAX_INTRUDERS)))


def _intruder(item: Value) -> Intruder:
    """Read an intruder. A bare place will do, as it does for a mine."""
    if item.is_point:
        return Intruder(item.point())
    keys = item.fields("at", "kind", "speed", "sight")
    speed, sight = (None if keys[key].missing else keys[key].number() for key in ("speed", "sight"))
    kind = keys["kind"].choice(INTRUDER_KINDS, Intruder.kind)
    return Intruder(keys["at"].point(), kind, speed, sight)


def _obstacles(items: list[Value], group: Value, concave: list[str]) -> tuple[Obstacle, ...]:
    obstacles, corners, most = [], 0, limits.MAX_CORNERS_IN_ALL
    for item in items:
        obstacles.append(last := _obstacle(item, concave))
        corners += corner_count(last)
        if corners > most:
            group.fault(f"there are over {most:,} corners in all, which is the limit. Use fewer.")
            group.document.raise_faults()
    return tuple(obstacles)


def _bare_level(root: dict[str, Value]) -> Level:
    """Read a level's settings, with nothing in its field yet."""
    field = _field(root["field"])
    robots = _robots(root["robots"])
    sensors = root["sensors"].fields("target", "proximity")
    noise = root["noise"].fields("drift", "sensing")
    return replace(
        field,
        name=root["name"].text(""),
        robots=robots,
        sensors=Sensors(
            _sensor(sensors["target"], robots.spacing / 2),
            _sensor(sensors["proximity"], 2 * robots.spacing),
        ),
        noise=Noise(noise["drift"].number(0.0), noise["sensing"].number(0.0)),
        seed=root["seed"].integer(0),
    )


def _field(value: Value) -> Level:
    keys = value.fields("width", "height", "outline", "fenced")
    if value.missing:
        value.expected("its size in metres, such as field: {width: 40, height: 60}")
    fenced = keys["fenced"].flag(False)
    if keys["outline"].missing:
        return Level(keys["width"].number(), keys["height"].number(), fenced=fenced)
    for size in (keys["width"], keys["height"]):
        if not size.missing:
            size.fault(f"{size.label} is given as well as an outline, which sets it. Remove it.")
    corners = _ring(keys["outline"]) or ((0.0, 0.0),)  # which the checks refuse
    field = Level(math.nan, math.nan, outline=corners, fenced=fenced)
    return field if math.isnan(sum(map(sum, corners))) else at_origin(field)


def _ring(value: Value) -> tuple[Point, ...]:
    """Read a ring's corners. One given twice running, or again to close the ring, counts once."""
    corners = [corner for corner, _ in groupby(value.points(limits.MAX_OUTLINE_CORNERS))]
    return tuple(corners[:-1] if corners[1:] and corners[0] == corners[-1] else corners)


def _robots(value: Value) -> Robots:
    keys = value.fields("count", "spacing", "radius", "speed", "max_speed")
    spacing, speed = keys["spacing"].number(Robots.spacing), keys["speed"].number(Robots.speed)
    return Robots(
        count=keys["count"].integer(Robots.count),
        spacing=spacing,
        radius=keys["radius"].number(spacing / 10),
        speed=speed,
        max_speed=keys["max_speed"].number(1.5 * speed),
    )


def _sensor(value: Value, default: float) -> Sensor:
    keys = value.fields("sure", "max")
    sure = keys["sure"].number(default)
    return Sensor(sure, keys["max"].number(sure))


def _obstacle(item: Value, concave: list[str]) -> Obstacle:
    told = len(item.document.faults)
    shapes = {name: value for name, value in item.fields(*_SHAPES).items() if not value.missing}
    if len(shapes) != 1:
        if len(item.document.faults) == told:
            item.fault(
                f"{item.label} has {len(shapes) or 'no'} shapes. Give it one polygon, circle, "
                "rectangle, outline or wall, and start each obstacle with its own '- '."
            )
        return _UNREADABLE
    if "circle" in shapes:
        keys = shapes["circle"].fields("center", "radius")
        return Circle(keys["center"].point(), keys["radius"].number())
    if "rectangle" in shapes:
        keys = shapes["rectangle"].fields("center", "size", "angle")
        return Rectangle(keys["center"].point(), keys["size"].point(), keys["angle"].number(0.0))
    if "outline" in shapes:
        return Outline(_ring(shapes["outline"]))
    if "wall" in shapes:
        keys = shapes["wall"].fields("path", "thickness")
        path = keys["path"].points(limits.MAX_OUTLINE_CORNERS)
        return Wall(tuple(path), keys["thickness"].number())
    points = shapes["polygon"].points(limits.MAX_CORNERS)
    if not all(abs(each) <= _FARTHEST for point in points for each in point):
        return Polygon(tuple(points))  # which the checks refuse
    hull = convex_hull(points)
    if hull and list(hull.corners) != points and not is_convex(points):
        concave.append(
            f"{item.label} is not convex, so its convex hull is used. "
            "To keep its shape, write outline in place of polygon."
        )
    return hull or _UNREADABLE


def _add_faults(level: Level, document: YamlFile) -> None:
    """Add the level's faults to the file's, bar those that only follow from another."""
    told = [f"{key}." for _, key, _ in document.faults]
    typed: list[Fault] = []
    derived: list[Fault] = []  # in a default, such as a radius that follows from the spacing
    for fault in faults(level):
        if not any(key.startswith(f"{fault.key}.") for key in told):
            (typed if fault.key in document.lines else derived).append(fault)
    for fault in typed if typed or told else derived:
        key = fault.key
        while key and key not in document.lines:
            key = key.rpartition(".")[0]
        document.fault(document.lines.get(key, 1), fault.key, fault.message)
