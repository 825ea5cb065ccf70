"""The faults that make a level unusable. `legality` has what only breaks the paper's terms."""

from __future__ import annotations

import math
from collections.abc import Iterator

import shapely

from sim.errors import InputError
from sim.level import limits
from sim.level.fault import Fault, figure, out_of_range, sound_obstacles, too_far
from sim.level.limits import MAX_LENGTH, MIN_LENGTH
from sim.level.model import INTRUDER_KINDS, Level, corner_count
from sim.level.shape_checks import shape_faults
from sim.level.shapes import cores
from sim.level.team_checks import breakdown_faults, shove_faults, start_faults

_ROUNDING = 1 + 1e-9  # so that a limit typed in decimals is met


def check_level(level: Level) -> Level:
    """Return the level, or raise InputError with all its faults."""
    if found := faults(level):
        raise InputError("\n".join(fault.message for fault in found))
    return level


def faults(level: Level) -> list[Fault]:
    """List a level's faults. Checks that build on a value out of range are left out."""
    ranges = list(_ranges(level))
    told = {fault.key for fault in ranges}
    shapes = [fault for fault in shape_faults(level) if fault.key not in told]
    found = [*ranges, *_sizes(level), *shapes, *_targets(level)]
    found += _intruders(level)
    bad = {fault.key for fault in found}
    found += _proportions(level, bad)
    if not bad & {"robots.count", "robots.spacing", "robots.radius", "sensors.target.sure"}:
        found += start_faults(level, bad)
    found += breakdown_faults(level, bad)
    found += shove_faults(level, bad)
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
        if not (remedy := out_of_range(value, least, most)):
            continue
        if not (level.outline and key.startswith("field.")):
            yield Fault(key, f"{key} is {figure(value)}. {remedy}")
        elif value != 0:  # an outline with no area is told with the faults of shapes
            size = f"a {key.removeprefix('field.')} of {figure(value)}"
            yield Fault("field.outline", f"field.outline has {size}. {remedy}")


def _sizes(level: Level) -> Iterator[Fault]:
    corners = sum(map(corner_count, level.obstacles))
    for key, what, count, most in (
        ("name", "characters in the name", len(level.name), limits.MAX_NAME),
        ("obstacles", "obstacles", len(level.obstacles), limits.MAX_OBSTACLES),
        ("obstacles", "corners in all", corners, limits.MAX_CORNERS_IN_ALL),
        ("targets", "mines", len(level.targets), limits.MAX_TARGETS),
        ("intruders", "intruders", len(level.intruders), limits.MAX_INTRUDERS),
        ("shoves", "shoves", len(level.shoves), limits.MAX_SHOVES),
    ):
        if count > most:
            yield Fault(key, f"there are {count:,} {what}. The limit is {most:,}: use fewer.")


def _targets(level: Level) -> Iterator[Fault]:
    for number, target in enumerate(level.targets, start=1):
        if cause := too_far(target):
            yield Fault(f"targets.{number}", f"mine {number} {cause}")


def _intruders(level: Level) -> Iterator[Fault]:
    for number, intruder in enumerate(level.intruders, start=1):
        key, who = f"intruders.{number}", f"intruder {number}"
        if cause := too_far(intruder.at):
            yield Fault(f"{key}.at", f"{who} {cause}")
        if intruder.kind not in INTRUDER_KINDS:
            kinds = " or ".join(INTRUDER_KINDS)
            yield Fault(f"{key}.kind", f"{who} is of kind {intruder.kind}. Make it {kinds}.")
        for name, value in (("speed", intruder.speed), ("sight", intruder.sight)):
            if value is not None and (remedy := out_of_range(value, 0, MAX_LENGTH)):
                yield Fault(f"{key}.{name}", f"{who} has a {name} of {figure(value)}. {remedy}")


def _proportions(level: Level, bad: set[str]) -> Iterator[Fault]:
    """Yield faults in how values relate, such as robots too wide for their spacing."""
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


def _work(level: Level, bad: set[str]) -> Iterator[Fault]:
    """Yield faults of a level that would take too long, or too much memory, to run."""
    robots = level.robots
    ticks = level.sweep_seconds / level.dt
    most = min(limits.MAX_TICKS, limits.MAX_ROBOT_TICKS // robots.count)
    if ticks > most:
        yield Fault(
            "field",
            f"sweeping this field takes {ticks:,.0f} ticks or more, and the limit for a team of "
            f"{robots.count:,} is {most:,}. Use a smaller field, or a larger spacing and radius.",
        )
    longest = most * robots.speed * level.dt
    yield from _detours(level, bad, longest)
    yield from _approaches(level, longest)
    in_range = min(robots.count, 2 * level.sensors.proximity.max / robots.spacing)
    if robots.count * in_range > limits.MAX_PAIRS_IN_RANGE:
        yield Fault(
            "sensors.proximity",
            f"each of {robots.count:,} robots would sense {in_range:,.0f} others, and the limit is "
            f"{limits.MAX_PAIRS_IN_RANGE:,} pairs. Shorten the proximity range.",
        )


def _detours(level: Level, bad: set[str], longest: float) -> Iterator[Fault]:
    """Yield a fault for each obstacle too long to go round, even if it is mostly off the field."""
    sound = sound_obstacles(level, bad)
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


def _approaches(level: Level, longest: float) -> Iterator[Fault]:
    """Yield a fault for each start that is too far from the field to drive."""
    for number, (x, y) in enumerate(level.start[: level.robots.count], start=1):
        way = math.hypot(max(-x, 0, x - level.width), max(-y, 0, y - level.height))
        if way > longest and not level.fenced and not too_far((x, y)):
            yield Fault(
                f"start.{number}",
                f"start {number} is {way:,.0f} m from the field, and the limit on a run's length "
                f"lets a robot drive {longest:,.0f} m. Move it nearer.",
            )
