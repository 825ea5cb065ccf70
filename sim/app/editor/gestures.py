"""Gestures, which turn the pointer's place in a drag into the level that would result."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

from sim.app.editor import freehand, geometry, selection
from sim.app.editor.selection import START, Item
from sim.level.model import Intruder, Level, Obstacle, Point, Rectangle

SNAP_DEGREES = 15
GRIP = 9  # points: how near the pointer must come to something small
_STROKE_STEP = 3.0  # points
_WALL_SPACINGS = 0.2  # how thick a new wall is


@dataclass(frozen=True)
class Pointer:
    """The pointer in one frame, in the field's metres, with how finely it should be read."""

    exact: Point  # metres
    path: list[Point]  # where it has been since the last frame
    grain: float  # metres for a point on screen
    digits: int  # decimals worth keeping
    grid: float  # metres; 0 while snapping is off
    shift: bool

    @property
    def at(self) -> Point:
        """The pointer's place, rounded or snapped to the grid."""
        return self.snapped(self.exact)

    def snapped(self, point: Point) -> Point:
        if not self.grid:
            return geometry.tidy(point, self.digits)
        x, y = (round(value / self.grid) * self.grid for value in point)
        return geometry.tidy((x, y), 9)

    def shift_from(self, start: Pointer) -> Point:
        """Return how far the pointer has moved since `start`, rounded or snapped."""
        return self.snapped((self.exact[0] - start.exact[0], self.exact[1] - start.exact[1]))

    def is_on(self, point: Point) -> bool:
        """Return whether the pointer is near enough to a point to take hold of it."""
        return math.dist(self.at, point) <= GRIP * self.grain


Shaping = Callable[[Pointer], Obstacle | None]  # gives the obstacle that a drag has made so far


def wall_thickness(level: Level) -> float:
    return round(_WALL_SPACINGS * level.robots.spacing, 9)


def trace(stroke: list[Point], now: Pointer) -> list[Point]:
    """Add the pen's new places to `stroke`, and return that with its latest place at the end."""
    for point in map(now.snapped, now.path):  # a quick mouse reports a thousand places a second
        if math.dist(point, stroke[-1]) >= _STROKE_STEP * now.grain:
            stroke.append(point)
    return [*stroke, now.at]


def pencil(start: Pointer, stroke: list[Point], thickness: float) -> Shaping:
    """Draw a rock or a wall freehand. The pen's path is gathered in `stroke`, to be shown."""
    stroke.append(start.at)
    return lambda now: freehand.drawn(trace(stroke, now), now.grain, now.digits, thickness)


def rectangle(start: Pointer) -> Shaping:
    def shape(now: Pointer) -> Obstacle | None:
        (x, y), (u, v) = start.at, now.at
        if now.shift:
            side = max(abs(u - x), abs(v - y))
            u, v = x + math.copysign(side, u - x), y + math.copysign(side, v - y)
        return geometry.box((x, y), (u, v), 0.0, now.digits)

    return shape


def circle(start: Pointer) -> Shaping:
    return lambda now: geometry.disc(start.at, now.at, now.digits)


def move(start: Pointer, level: Level, items: Collection[Item]) -> Callable[[Pointer], Level]:
    """Drag the selection. A lone mine, intruder or start goes to the pointer, and so snaps."""

    def moved(now: Pointer) -> Level:
        match [*items]:
            case [Item("mine", index)]:
                return with_mine(level, index, now.at)
            case [Item("intruder", index)]:
                return with_intruder(level, index, now.at, level.intruders[index])
        if START in items and not level.start[1:]:
            return replace(level, start=(now.at,))
        return selection.moved(level, items, now.shift_from(start))

    return moved


def rotate(start: Pointer, obstacle: Obstacle) -> Shaping:
    """Turn an obstacle about its middle, by whole degrees, or in steps with Shift or the grid."""
    x, y = geometry.middle(obstacle)
    own = obstacle.angle if isinstance(obstacle, Rectangle) else 0.0

    def bearing(pointer: Pointer) -> float:
        return math.degrees(math.atan2(pointer.exact[1] - y, pointer.exact[0] - x))

    def shape(now: Pointer) -> Obstacle | None:
        step = SNAP_DEGREES if now.grid or now.shift else 1
        angle = round((own + bearing(now) - bearing(start)) / step) * step
        return geometry.transformed(obstacle, now.digits + 1, degrees=angle - own)

    return shape


def resize(start: Pointer, obstacle: Obstacle) -> Shaping:
    centre = geometry.middle(obstacle)

    def shape(now: Pointer) -> Obstacle | None:
        factor = math.dist(centre, now.exact) / math.dist(centre, start.exact)
        return geometry.transformed(obstacle, now.digits + 1, factor=factor)

    return shape


def drag_corner(obstacle: Obstacle, corner: int) -> Shaping:
    return lambda now: geometry.with_corner_at(obstacle, corner, now.at, now.digits)


def with_obstacle(level: Level, index: int, obstacle: Obstacle) -> Level:
    """Return the level with this obstacle in place of the one at `index`, or after the last."""
    others = level.obstacles
    return replace(level, obstacles=(*others[:index], obstacle, *others[index + 1 :]))


def with_mine(level: Level, index: int, point: Point) -> Level:
    return replace(level, targets=(*level.targets[:index], point, *level.targets[index + 1 :]))


def with_intruder(level: Level, index: int, point: Point, like: Intruder) -> Level:
    """Return the level with an intruder such as `like` at a point, as its number `index`."""
    others, placed = level.intruders, replace(like, at=point)
    return replace(level, intruders=(*others[:index], placed, *others[index + 1 :]))


def intruder(start: Pointer, level: Level) -> Callable[[Pointer], Level]:
    """Place an intruder that flees, or change the kind of the one under the pointer."""
    for index, old in enumerate(level.intruders):
        if start.is_on(old.at):
            changed = replace(old, kind="wander" if old.kind == "flee" else "flee")
            return lambda _: with_intruder(level, index, old.at, changed)
    return lambda now: with_intruder(level, len(level.intruders), now.at, Intruder(now.at, "flee"))
