"""A fault in a level, and the wording that its checks share."""

from __future__ import annotations

from dataclasses import dataclass

from sim.level.limits import MAX_LENGTH
from sim.level.model import Level, Obstacle, Point


@dataclass(frozen=True)
class Fault:
    """Something that makes a level unusable, under the key of the file that it is about."""

    key: str  # as in the file: "robots.radius", or "obstacles.3" for the third
    message: str  # the cause and the remedy


def out_of_range(value: float, least: float, most: float) -> str | None:
    """Return the remedy for a value outside its range, or None if it is inside."""
    if least <= value <= most:
        return None
    if value > most:
        return f"The limit is {figure(most)}: make it smaller."
    if value <= 0 < least:
        return "Make it greater than 0."
    return f"Make it at least {figure(least)}."


def too_far(*points: Point) -> str | None:
    """Return the end of a fault's message if any point is beyond the limit, and else None."""
    if all(abs(x) <= MAX_LENGTH and abs(y) <= MAX_LENGTH for x, y in points):
        return None
    return f"lies beyond the limit of {MAX_LENGTH:,.0f} m from the origin. Move it nearer."


def figure(value: float) -> str:
    """Write a number for a message."""
    return f"{value:,}" if isinstance(value, int) else f"{value:,.10g}"


def place(level: Level, point: Point) -> str:
    """Write a point for a message, in the level file's own coordinates."""
    x, y = (round(each, 3) + 0.0 for each in level.in_file(point))
    return f"({x:.10g}, {y:.10g})"


def sound_obstacles(level: Level, bad: set[str]) -> dict[int, Obstacle]:
    """Return the obstacles whose keys are not among the `bad`, by their number from 1."""
    numbered = enumerate(level.obstacles, start=1)
    return {number: each for number, each in numbered if f"obstacles.{number}" not in bad}
