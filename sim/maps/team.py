"""Chooses a team for new ground: small enough to get nearly everywhere, and quick to watch."""

from __future__ import annotations

import math
from dataclasses import replace

from sim.level.checks import check_level
from sim.level.model import Level, Robots, Sensor, Sensors
from sim.level.shapes import ROOM, field_shape, free_space, polygons_of
from sim.level.start import start_places
from sim.maps.ground import Remarks
from sim.maps.options import MapOptions
from sim.results.reach import fair_ground
from sim.words import counted, length

WANTED_REACH = 0.9  # of the free ground
AMPLE_REACH = 0.95  # worth the next smaller spacing, though not a search
SQUARES = 500  # of one spacing's side, in the free ground: as many as the default level has
MOST_SQUARES = 60_000  # in the field's box: a map of it then still fits in each robot
SQUARES_A_ROBOT = 80
TEAMS = (3, 10)
SECONDS = (60, 240)  # a run this long is left at 1 m/s
DETOURS = 1.5  # the way driven, over that of lanes and contours alone
SLOW_STEPS = 50_000  # of one radius, by all robots together

_ROUND = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
_SPARE = 1.05  # a passage that is only just wide enough is not counted on


def with_team(level: Level, options: MapOptions, remarks: Remarks) -> Level:
    """Return the level with the spacing, count and speed that suit it, or that the user gave."""
    ground = free_space(level) & field_shape(level)
    if options.spacing:
        spacing = options.spacing
        check_level(_with_robots(replace(level, fenced=False), 1, spacing, 1.0))
        reach = _reach_share(level, spacing)
    else:
        spacing, reach = _widest_spacing(level, ground.area)
    count = options.robots or _count(level, ground.area / spacing**2, spacing)
    way = DETOURS * (ground.area / spacing + ground.length / 2) / count
    usual = SECONDS[0] <= way <= SECONDS[1]
    speed = options.speed or (1.0 if usual else _rounded_down(2 * way / sum(SECONDS)))
    level = check_level(_with_robots(level, count, spacing, speed))

    percent = math.floor(100 * reach + 1e-6)
    share = f"At least {percent}%" if percent < 100 else "All"
    remarks.notes.append(
        f"The team is {counted(count, 'robot')} at a spacing of {length(spacing)}, driving at "
        f"{speed:g} m/s. {share} of the ground is within their reach."
    )
    if reach < WANTED_REACH:
        remarks.warnings.append(
            f"{1 - reach:.0%} of the ground lies beyond gaps that are too narrow for these robots. "
            "A smaller spacing makes them smaller, and the run longer."
        )
    if way * count / level.robots.radius > SLOW_STEPS:
        remarks.warnings.append(
            "The field is large or intricate for robots of this size, so a run may take minutes "
            "to simulate. A part of the map, or a larger spacing, is quicker."
        )
    return replace(level, start=tuple(start_places(level))) if level.fenced else level


def _reach_share(level: Level, spacing: float) -> float:
    """Return the share of the free ground that a team reaches from the largest open space."""
    level = _with_robots(level, 1, spacing, 1.0)
    free, field = free_space(level), field_shape(level)
    spaces = polygons_of(free.buffer(-_SPARE * ROOM * level.robots.radius, quad_segs=3))
    if not len(spaces):
        return 0.0
    space = max(spaces, key=lambda part: part.area if level.fenced else part.envelope.area)
    sensed = fair_ground(level, free, space, quad_segs=3)
    return (sensed & field).area / (free & field).area


def _widest_spacing(level: Level, area: float) -> tuple[float, float]:
    """Return the widest spacing that reaches enough of the ground, and the share that it reaches.

    If none does, it is the widest that does about as well as any.
    """
    finest = math.sqrt(level.width * level.height / MOST_SQUARES)
    spacing = _rounded_down(max(math.sqrt(area / SQUARES), 4 / 3 * finest))
    reaches: dict[float, float] = {}
    while spacing >= finest:
        was_enough = max(reaches.values(), default=0) >= WANTED_REACH
        reaches[spacing] = _reach_share(level, spacing)
        if was_enough or reaches[spacing] >= AMPLE_REACH:
            break
        spacing = _rounded_down(0.99 * spacing)
    best = max(reaches.values())
    enough = next((each for each in (AMPLE_REACH, WANTED_REACH) if best >= each), 0.98 * best)
    return next((spacing, reach) for spacing, reach in reaches.items() if reach >= enough)


def _count(level: Level, squares: float, spacing: float) -> int:
    """Return how many robots to send. With no fence it is the paper's ten, if their line fits."""
    wanted = squares / SQUARES_A_ROBOT if level.fenced else level.width / spacing
    return min(max(round(wanted), TEAMS[0]), TEAMS[1])


def _with_robots(level: Level, count: int, spacing: float, speed: float) -> Level:
    """Return the level with this team. Sizes and ranges follow from the spacing, as in a file."""
    target, proximity = Sensor(spacing / 2, spacing / 2), Sensor(2 * spacing, 2 * spacing)
    robots = Robots(count, spacing, spacing / 10, speed, 1.5 * speed)
    return replace(level, robots=robots, sensors=Sensors(target, proximity))


def _rounded_down(value: float) -> float:
    """Return the largest round number, such as 1.2 or 25, that is not above the value."""
    power = math.floor(math.log10(value))
    steps = (float(f"{each}e{exponent}") for each in _ROUND for exponent in (power - 1, power))
    return max(step for step in steps if step <= value)
