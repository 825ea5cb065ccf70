"""Faults in where the robots start, and in their breakdowns and shoves."""

from __future__ import annotations

import math
from collections.abc import Iterator

import shapely

from sim.level.fault import Fault, place, sound_obstacles, too_far
from sim.level.model import SHOVE_SPACINGS, Breakdown, Level, Shove
from sim.level.shapes import cores, field_shape
from sim.level.start import start_places
from sim.words import counted

CLEAR = 1.01  # radii: a body nearer than this to anything would begin the run touching it


def start_faults(level: Level, bad: set[str]) -> Iterator[Fault]:
    """Yield the faults in where a sound team starts. `bad` has the keys of the faults so far."""
    if level.lines_up:
        yield from _line_up(level, bad)
        return
    causes = _misplaced_starts(level, bad)
    for index, cause in sorted(causes.items()):
        yield Fault(f"start.{index + 1}", f"start {index + 1} {cause}")
    if not causes and not bad and (fit := len(start_places(level))) < level.robots.count:
        where = f"round start {len(level.start)}" if level.start else "inside the fence"
        yield Fault(
            "start" if level.start else "field.fenced",
            f"there is room for {fit:,} of the team's {counted(level.robots.count, 'robot')} "
            f"{where}. Use fewer or smaller robots, or start them in a wider space.",
        )


def breakdown_faults(level: Level, bad: set[str]) -> Iterator[Fault]:
    first = dict[int, int]()
    for number, breakdown in enumerate(level.breakdowns, start=1):
        yield from _robot_and_time_faults(level, bad, "breakdown", number, breakdown)
        robot = breakdown.robot
        if 0 <= robot < level.robots.count and first.setdefault(robot, number) != number:
            yield Fault(
                f"breakdowns.{number}.robot",
                f"breakdown {number} is of robot {robot + 1}, as breakdown {first[robot]} is. "
                "A robot breaks down once: keep one.",
            )


def shove_faults(level: Level, bad: set[str]) -> Iterator[Fault]:
    for number, shove in enumerate(level.shoves, start=1):
        yield from _robot_and_time_faults(level, bad, "shove", number, shove)
        length, longest = math.hypot(*shove.by), level.longest_shove
        if not length <= longest * (1 + 1e-9) and "robots.spacing" not in bad:
            yield Fault(
                f"shoves.{number}.by",
                f"shove {number} is {length:.10g} m long, and the limit is {SHOVE_SPACINGS} "
                f"spacings, {longest:.10g} m. Make it shorter.",
            )


def _robot_and_time_faults(
    level: Level, bad: set[str], kind: str, number: int, event: Breakdown | Shove
) -> Iterator[Fault]:
    key, count = f"{kind}s.{number}", level.robots.count
    if not 0 <= event.robot < count and "robots.count" not in bad:
        team = f"the robots are numbered from 1 to {count}. Name one of them"
        yield Fault(f"{key}.robot", f"{kind} {number} is of robot {event.robot + 1}, but {team}.")
    if not 0 <= event.at < math.inf:
        when = f"{kind} {number} is at {event.at:g} s"
        yield Fault(f"{key}.at", f"{when}. Give the seconds from the start: 0 or more.")


def _line_up(level: Level, bad: set[str]) -> Iterator[Fault]:
    starts = level.line_up()
    line = shapely.LineString([starts[0], starts[-1]]) if starts[1:] else shapely.Point(starts[0])
    sound = sound_obstacles(level, bad)
    shapes, radii = cores(list(sound.values()))
    for number, room in zip(sound, shapely.distance(shapes, line) - radii, strict=True):
        if room < 2 * level.robots.radius:
            yield Fault(
                f"obstacles.{number}",
                f"obstacle {number} lies on the starting line-up, at "
                f"y = {level.in_file(starts[0])[1]:.10g}. Move it up into the field.",
            )


def _misplaced_starts(level: Level, bad: set[str]) -> dict[int, str]:
    """Return what is wrong with each start that cannot be used, by its index."""
    given, radius = level.start[: level.robots.count], level.robots.radius
    far = {index: cause for index, start in enumerate(given) if (cause := too_far(start))}
    if far or not given:
        return far
    points, causes = shapely.points(given), dict[int, str]()
    tree, clear = shapely.STRtree(points), f"Keep it more than a robot's radius, {radius:g} m,"
    if level.fenced and not any(key.startswith("field") for key in bad):
        field = field_shape(level)
        causes |= dict.fromkeys(range(len(given)), "is outside the fence. Move it inside.")
        for index in tree.query(field, "intersects").tolist():
            del causes[index]
        for index in tree.query(field.exterior, "dwithin", CLEAR * radius).tolist():
            causes.setdefault(index, f"touches the fence. {clear} inside.")
    sound = sound_obstacles(level, bad)
    for number, core, extra in zip(sound, *cores(list(sound.values())), strict=True):
        for index in tree.query(core, "dwithin", extra + CLEAR * radius).tolist():
            how = "is inside" if core.distance(points[index]) <= extra else "touches"
            causes.setdefault(index, f"{how} obstacle {number}. {clear} clear of it.")
    for index, point in enumerate(points):
        if (other := tree.query(point, "dwithin", 2 * CLEAR * radius).min()) < index:
            apart = f"Keep them more than two radii, {2 * radius:g} m, apart."
            causes.setdefault(index, f"is on start {other + 1}. {apart}")
    return {index: f"at {place(level, given[index])} {cause}" for index, cause in causes.items()}
