"""A level with values from the command line in place of its own."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

from sim.errors import InputError
from sim.level.checks import check_level
from sim.level.model import Level, Noise

T = TypeVar("T")


def overridden(
    level: Level,
    robots: int | None = None,
    seed: int | None = None,
    drift: float | None = None,
    sensing: float | None = None,
) -> Level:
    """Return the level with each value that is not None. Raises InputError if it cannot run."""
    changed = replace(
        with_team_of(level, _either(robots, level.robots.count)),
        noise=Noise(_either(drift, level.noise.drift), _either(sensing, level.noise.sensing)),
        seed=_either(seed, level.seed),
    )
    try:
        return level if changed == level else check_level(changed)
    except InputError as error:
        values = {"robots": robots, "seed": seed, "drift": drift, "sensing": sensing}
        given = ", ".join(f"{name} {value}" for name, value in values.items() if value is not None)
        raise InputError(f"With {given}: {error}") from None


def with_team_of(level: Level, count: int) -> Level:
    """Resize the team, unchecked. A robot that is left out takes its breakdown and shoves along."""
    return replace(
        level,
        robots=replace(level.robots, count=count),
        breakdowns=tuple(each for each in level.breakdowns if each.robot < count),
        shoves=tuple(each for each in level.shoves if each.robot < count),
    )


def _either(value: T | None, default: T) -> T:
    return default if value is None else value
