"""Faults: what makes a level unusable. For what only breaks the paper's terms, see `legality`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import shapely

from sim.errors import InputError
from sim.level import limits
from sim.level.hull import convex_hull
from sim.level.legality import cores
from sim.level.limits import MAX_LENGTH, MIN_LENGTH
from sim.level.model import Circle, Level, Obstacle, Point, Polygon

_ROUNDING = 1 + 1e-9  # so that a limit typed in decimals is met


@dataclass(frozen=True)
class Fault:
    key: str  # as in the file: "robots.radius", or "obstacles.3" for the third
    message: str  # the cause and the remedy


def check_level(level: Level) -> Level:
    """Returns the level, or raises InputError with all its faults."""
    if found := faults(level):
        raise InputError("\n".join(fault.message for fault in found))
    return level


def faults(level: Level) -> list[Fault]:
    """A value out of range is told once: the checks that build on it are left out."""
    found = [*_ranges(level), *_sizes(level), *_places(level)]
    bad = {fault.key for fault in found}
    found += _proportions(level, bad)
    if not bad & {"robots.count", "robots.spacing", "robots.radius", "sensors.target.sure"}:
        found += _line_up(level, bad)
    if not any(fault.key.startswith(("field", "robots", "sensors")) for fault in found):
        found += _work(level, bad)
    return found


def _ranges(level: Level) -> Iterator[Fault]:
    robots, target, proximity = level.robots, level.sensors.target, level.sensors.proximity
    ranges = {
        "field.width": (level.width, 1e-3, MAX_LENGTH),
        "field.height": (level.height, 1e-3, MAX_LENGTH),
        "robots.count": (robots.count, 1, limits.MAX_ROBOTS),
        "robots.spacing": (robots.spacing, 1e-3, 1e4),
        "robots.radius": (robots.radius, MIN_LENGTH, MAX_LENGTH),
        "robots.speed": (robots.speed, 1e-4, 1e4),
        "robots.max_speed": (robots.max_speed, 1e-4, 1e5),
        "sensors.target.sure": (target.sure, MIN_LENGTH, MAX_LENGTH),
        "sensors.target.max": (target.max, MIN_LENGTH, MAX_LENGTH),
        "sensors.proximity.sure": (proximity.sure, MIN_LENGTH, MAX_LENGTH),
        "sensors.proximity.max": (proximity.max, MIN_LENGTH, MAX_LENGTH),
        "noise.drift": (level.noise.drift, 0, 0.5),
        "noise.sensing": (level.noise.sensing, 0, 1e4),
        "seed": (level.seed, 0, limits.MAX_SEED),
    }
    for key, (value, least, most) in ranges.items():
        if remedy := _out_of_range(value, least, most):
            yield Fault(key, f"{key} is {_figure(value)}. {remedy}")


def _out_of_range(value: float, least: float, most: float) -> str | None:
    if least <= value <= most:
        return None
    if value > most:
        return f"The limit is {_figure(most)}: make it smaller."
    if value <= 0 < least:
        return "Make it greater than 0."
    return f"Make it at least {_figure(least)}."


def _figure(value: float) -> str:
    return f"{value:,}" if isinstance(value, int) else f"{value:,.10g}"


def _sizes(level: Level) -> Iterator[Fault]:
    corners = sum(len(each.corners) for each in level.obstacles if isinstance(each, Polygon))
    for key, what, count, most in (
        ("name", "characters in the name", len(level.name), limits.MAX_NAME),
        ("obstacles", "obstacles", len(level.obstacles), limits.MAX_OBSTACLES),
        ("obstacles", "corners in all", corners, limits.MAX_CORNERS_IN_ALL),
        ("targets", "targets", len(level.targets), limits.MAX_TARGETS),
    ):
        if count > most:
            yield Fault(key, f"there are {count:,} {what}. The limit is {most:,}: use fewer.")


def _places(level: Level) -> Iterator[Fault]:
    for number, obstacle in enumerate(level.obstacles, start=1):
        if cause := _shape_fault(obstacle):
            yield Fault(f"obstacles.{number}", f"obstacle {number} {cause}")
    for number, target in enumerate(level.targets, start=1):
        if cause := _place_fault(target):
            yield Fault(f"targets.{number}", f"target {number} {cause}")


def _place_fault(*points: Point) -> str | None:
    if all(abs(x) <= MAX_LENGTH and abs(y) <= MAX_LENGTH for x, y in points):
        return None
    return f"lies beyond the limit of {MAX_LENGTH:,.0f} m from the origin. Move it nearer."


def _shape_fault(obstacle: Obstacle) -> str | None:
    if isinstance(obstacle, Polygon):
        corners, most = obstacle.corners, limits.MAX_CORNERS
        if len(corners) > most:
            return f"has {len(corners):,} corners. The limit is {most:,}: use fewer."
        if cause := _place_fault(*corners):
            return cause
        if not convex_hull(corners):
            return "has no area. Give it three or more corners that are not in a line."
        return None
    what = "radius" if isinstance(obstacle, Circle) else "size"
    for size in (obstacle.radius,) if isinstance(obstacle, Circle) else obstacle.size:
        if remedy := _out_of_range(size, MIN_LENGTH, MAX_LENGTH):
            return f"has a {what} of {size:g}. {remedy}"
    if not math.isfinite(getattr(obstacle, "angle", 0.0)):
        return "has an angle that is not a finite number. Give it in degrees."
    return _place_fault(obstacle.center)


def _proportions(level: Level, bad: set[str]) -> Iterator[Fault]:
    robots, proximity = level.robots, level.sensors.proximity
    spacing = robots.spacing
    if not bad & {"robots.radius", "robots.spacing"} and robots.radius > spacing / 5 * _ROUNDING:
        yield Fault(
            "robots.radius",
            f"robots of radius {robots.radius:g} are too wide to pass each other at a spacing of "
            f"{spacing:g}. Make the radius at most {spacing / 5:g}, or the spacing at least "
            f"{5 * robots.radius:g}.",
        )
    too_short = proximity.sure * _ROUNDING < 2 * spacing
    if not bad & {"sensors.proximity.sure", "robots.spacing"} and too_short:
        yield Fault(
            "sensors.proximity.sure",
            f"sensors.proximity.sure is {proximity.sure:g}, too short for a robot to see a "
            "neighbour that waits beside and ahead of it, or an obstacle more than a spacing away. "
            f"Make it at least twice the spacing: {2 * spacing:g}.",
        )
    for group, low, high, (least, value) in (
        ("robots", "speed", "max_speed", (robots.speed, robots.max_speed)),
        ("sensors.target", "sure", "max", (level.sensors.target.sure, level.sensors.target.max)),
        ("sensors.proximity", "sure", "max", (proximity.sure, proximity.max)),
    ):
        if not bad & {f"{group}.{low}", f"{group}.{high}"} and value < least:
            cause = f"{group}.{high} is {value:g}, less than {group}.{low}"
            yield Fault(f"{group}.{high}", f"{cause}. Make it at least {least:g}.")


def _sound_obstacles(level: Level, bad: set[str]) -> dict[int, Obstacle]:
    numbered = enumerate(level.obstacles, start=1)
    return {number: each for number, each in numbered if f"obstacles.{number}" not in bad}


def _line_up(level: Level, bad: set[str]) -> Iterator[Fault]:
    starts = level.line_up()
    line = shapely.LineString([starts[0], starts[-1]]) if starts[1:] else shapely.Point(starts[0])
    sound = _sound_obstacles(level, bad)
    shapes, radii = cores(list(sound.values()))
    for number, room in zip(sound, shapely.distance(shapes, line) - radii, strict=True):
        if room < 2 * level.robots.radius:
            yield Fault(
                f"obstacles.{number}",
                f"obstacle {number} lies on the starting line-up, at y = {starts[0][1]:g}. "
                "Move it up into the field.",
            )


def _work(level: Level, bad: set[str]) -> Iterator[Fault]:
    robots = level.robots
    ticks = level.sweep_seconds / level.dt
    most = min(limits.MAX_TICKS, limits.MAX_ROBOT_TICKS // robots.count)
    if ticks > most:
        yield Fault(
            "field",
            f"sweeping this field takes {ticks:,.0f} ticks or more, and the limit for a team of "
            f"{robots.count:,} is {most:,}. Use a smaller field, or a larger spacing and radius.",
        )
    yield from _detours(level, bad, longest=most * robots.speed * level.dt)
    in_range = min(robots.count, 2 * level.sensors.proximity.max / robots.spacing)
    if robots.count * in_range > limits.MAX_PAIRS_IN_RANGE:
        yield Fault(
            "sensors.proximity",
            f"each of {robots.count:,} robots would sense {in_range:,.0f} others, and the limit is "
            f"{limits.MAX_PAIRS_IN_RANGE:,} pairs. Shorten the proximity range.",
        )


def _detours(level: Level, bad: set[str], longest: float) -> Iterator[Fault]:
    """Robots go round an obstacle however far it reaches beyond the field."""
    sound = _sound_obstacles(level, bad)
    shapes, radii = cores(list(sound.values()))
    met = shapely.distance(shapes, shapely.box(0, 0, level.width, level.height)) <= radii
    contours = (shapely.length(shapes) + math.tau * radii) * met
    for number, contour in zip(sound, contours, strict=True):
        if contour > longest:
            yield Fault(
                f"obstacles.{number}",
                f"obstacle {number} is {contour:,.0f} m round, and the limit on a run's length "
                f"lets a robot drive {longest:,.0f} m. Make it smaller.",
            )
