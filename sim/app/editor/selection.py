"""Several things on the field at once: finding, moving, removing and copying them."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from typing import Literal

import shapely

from sim.app.editor.geometry import tidy
from sim.level.model import Level, Point
from sim.level.shapes import outline
from sim.level.shifting import shifted


@dataclass(frozen=True)
class Item:
    """One thing that can be selected, by its kind and its place in the level's list of those."""

    kind: Literal["obstacle", "mine", "intruder", "start"]
    index: int


START = Item("start", 0)  # the team's starting places, which are only ever selected alone


def everything(level: Level) -> list[Item]:
    """List every obstacle, mine and intruder, from the lowest drawn to the topmost."""
    return [
        *(Item("obstacle", n) for n in range(len(level.obstacles))),
        *(Item("mine", n) for n in range(len(level.targets))),
        *(Item("intruder", n) for n in range(len(level.intruders))),
    ]


def shape_of(level: Level, item: Item) -> shapely.Geometry:
    """Return an obstacle's outline, or the point of a mine or of an intruder's start."""
    if item.kind == "obstacle":
        return outline(level.obstacles[item.index])
    mine = item.kind == "mine"
    return shapely.Point(level.targets[item.index] if mine else level.intruders[item.index].at)


def bounds_of(level: Level, items: Iterable[Item]) -> tuple[float, float, float, float]:
    """Return the west, south, east and north of the box round these items."""
    west, south, east, north = shapely.total_bounds([shape_of(level, item) for item in items])
    return float(west), float(south), float(east), float(north)


def within(level: Level, corner: Point, opposite: Point) -> list[Item]:
    """List what lies wholly inside the box between two corners."""
    items, box = everything(level), shapely.box(*corner, *opposite)
    inside = shapely.covers(box, [shape_of(level, item) for item in items])
    return [item for item, covered in zip(items, inside, strict=True) if covered]


def without(level: Level, items: Collection[Item]) -> Level:
    """Return the level with these items removed. Without START, the team lines up as usual."""
    gone = set(items)
    rest = only(level, [item for item in everything(level) if item not in gone])
    return replace(rest, start=()) if START in gone else rest


def only(level: Level, items: Collection[Item]) -> Level:
    """Return the level with no obstacles, mines or intruders but these."""
    return replace(
        level,
        obstacles=tuple(level.obstacles[n] for n in indices(items, "obstacle")),
        targets=tuple(level.targets[n] for n in indices(items, "mine")),
        intruders=tuple(level.intruders[n] for n in indices(items, "intruder")),
    )


def indices(items: Iterable[Item], kind: str) -> list[int]:
    """List, in rising order, the indices of the items of one kind."""
    return sorted(item.index for item in items if item.kind == kind)


def moved(level: Level, items: Collection[Item], shift: Point) -> Level:
    """Return the level with these items shifted. Each keeps its number."""
    there = shifted(only(level, items), shift)
    rocks = dict(zip(indices(items, "obstacle"), there.obstacles, strict=True))
    mines = dict(zip(indices(items, "mine"), there.targets, strict=True))
    intruders = dict(zip(indices(items, "intruder"), there.intruders, strict=True))
    return replace(
        level,
        obstacles=tuple(rocks.get(n, each) for n, each in enumerate(level.obstacles)),
        targets=tuple(mines.get(n, each) for n, each in enumerate(level.targets)),
        intruders=tuple(intruders.get(n, each) for n, each in enumerate(level.intruders)),
        start=there.start if START in items else level.start,
    )


def with_copies(level: Level, source: Level, shift: Point) -> Level:
    """Return the level with shifted copies of all the obstacles, mines and intruders of another."""
    copies = shifted(source, shift)
    return replace(
        level,
        obstacles=level.obstacles + copies.obstacles,
        targets=level.targets + copies.targets,
        intruders=level.intruders + copies.intruders,
    )


def shift_beside(level: Level, items: Collection[Item]) -> Point:
    """Return the shift to a duplicate: clear of the original, by the legal gap if it has rocks.

    Where that would leave the field, the duplicate overlaps its original a spacing away.
    """
    west, south, east, north = bounds_of(level, items)
    spacing = level.robots.spacing
    gap = level.legal_gap if indices(items, "obstacle") else spacing

    def step(low: float, high: float, size: float) -> float:
        far = math.ceil((high - low + gap) / spacing * 2) * spacing / 2  # stays on the grid
        middle = (low + high) / 2
        return next((way for way in (far, -far) if 0 <= middle + way <= size), 0.0)

    if across := step(west, east, level.width):
        return tidy((across, 0.0), 9)
    up = step(south, north, level.height)
    return tidy((0.0, up), 9) if up else (spacing, -spacing)


def shift_onto(level: Level, source: Level, place: Point) -> Point:
    """Return the shift that centres all in `source` on a place, as far as the field has room."""
    west, south, east, north = bounds_of(source, everything(source))

    def along(wanted: float, low: float, high: float, size: float) -> float:
        half = min(high - low, size) / 2
        return min(max(wanted, half), size - half) - (low + high) / 2

    return along(place[0], west, east, level.width), along(place[1], south, north, level.height)
