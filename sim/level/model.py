"""A level as plain, immutable values. Metres, seconds and degrees; y points up."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

Point = tuple[float, float]

INTRUDER_KINDS = ("wander", "flee")
FORMAT = 3  # the newest that can be read
START_SPACINGS = 1.5  # the team lines up this far below y = 0, clear of a rock on that line
SHOVE_SPACINGS = 3  # the longest shove
NUDGE_SPACINGS = 0.5  # the longest shove that a line is sure to take


@dataclass(frozen=True)
class Polygon:
    """A convex obstacle, with its corners counterclockwise and no three in a line."""

    corners: tuple[Point, ...]


@dataclass(frozen=True)
class Circle:
    """A round obstacle."""

    center: Point
    radius: float


@dataclass(frozen=True)
class Rectangle:
    """A rectangular obstacle, which may be turned about its centre."""

    center: Point
    size: Point
    angle: float = 0.0  # counterclockwise

    @property
    def corners(self) -> tuple[Point, ...]:
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        (x, y), w, h = self.center, self.size[0] / 2, self.size[1] / 2
        return tuple(
            (x + u * cos - v * sin, y + u * sin + v * cos)
            for u, v in ((-w, -h), (w, -h), (w, h), (-w, h))
        )


@dataclass(frozen=True)
class Outline:
    """An obstacle of any simple polygon, concave too, in either winding."""

    corners: tuple[Point, ...]


@dataclass(frozen=True)
class Wall:
    """An obstacle of all within half its thickness of a path, which may close or cross itself."""

    path: tuple[Point, ...]
    thickness: float


Obstacle = Polygon | Circle | Rectangle | Outline | Wall


def corner_count(obstacle: Obstacle) -> int:
    """Count the points that a level's file lists for an obstacle."""
    if isinstance(obstacle, Circle | Rectangle):
        return 0
    return len(obstacle.path if isinstance(obstacle, Wall) else obstacle.corners)


@dataclass(frozen=True)
class Breakdown:
    """The moment at which a robot stops for good."""

    robot: int  # from 0, though the file counts from 1
    at: float  # seconds


@dataclass(frozen=True)
class Shove:
    """A push that sends a robot sliding. With nothing in its way, it goes `by`."""

    robot: int  # from 0, though the file counts from 1
    at: float  # seconds
    by: Point


Mishap = TypeVar("Mishap", Breakdown, Shove)


@dataclass(frozen=True)
class Intruder:
    """Something that moves about the field, and is caught when a robot senses it."""

    at: Point
    kind: str = "wander"  # one of INTRUDER_KINDS
    speed: float | None = None  # the robots' own, unless given
    sight: float | None = None  # how far one that flees sees; four target ranges, unless given


@dataclass(frozen=True)
class Robots:
    """The size of the team, and the body and speeds that all its robots share."""

    count: int = 10
    spacing: float = 2.0  # the paper's d
    radius: float = 0.2
    speed: float = 1.0
    max_speed: float = 1.5  # only for closing up on a neighbour


@dataclass(frozen=True)
class Sensor:
    """A sensor's range: it is certain up to `sure`, and fades to nothing at `max`."""

    sure: float
    max: float

    def confidence(self, distance: float) -> float:
        """Return the chance of sensing at a distance: the paper's equation 2, free of underflow."""
        if distance <= self.sure:
            return 1.0
        if distance >= self.max:
            return 0.0
        fade = math.expm1(distance - self.max) / math.expm1(self.sure - self.max)
        return math.exp(self.sure - distance) * fade


@dataclass(frozen=True)
class Sensors:
    """Each robot's two sensors: one for mines (`target`), and one for all that is solid."""

    target: Sensor = Sensor(1.0, 1.0)
    proximity: Sensor = Sensor(4.0, 4.0)  # obstacles, robots and radio


@dataclass(frozen=True)
class Noise:
    """The errors in the robots' driving and sensing."""

    drift: float = 0.0  # each robot's fixed velocity error, as a share of its commanded speed
    sensing: float = 0.0  # standard deviation of each measured offset


@dataclass(frozen=True)
class Level:
    """A field with its obstacles and mines, and the robots that are to sweep it."""

    width: float
    height: float
    name: str = ""
    robots: Robots = Robots()
    sensors: Sensors = Sensors()
    noise: Noise = Noise()
    obstacles: tuple[Obstacle, ...] = ()
    targets: tuple[Point, ...] = ()
    seed: int = 0
    outline: tuple[Point, ...] = ()  # of a field that does not fill its width and height
    fenced: bool = False  # the field's edge is solid
    start: tuple[Point, ...] = ()  # the first robots' places, instead of the line-up
    breakdowns: tuple[Breakdown, ...] = ()
    origin: Point = (0.0, 0.0)  # where the field's box starts in the file's own coordinates
    intruders: tuple[Intruder, ...] = ()
    shoves: tuple[Shove, ...] = ()

    @property
    def lines_up(self) -> bool:
        """Whether the team starts abreast below the field, as in the paper."""
        return not (self.fenced or self.start)

    @property
    def edge(self) -> tuple[Point, ...]:
        """The field's corners. Their bounding box runs from the origin to (width, height)."""
        width, height = self.width, self.height
        return self.outline or ((0.0, 0.0), (width, 0.0), (width, height), (0.0, height))

    @property
    def strip_width(self) -> float:
        """The metres across that the whole line senses in one pass."""
        return (self.robots.count - 1) * self.robots.spacing + 2 * self.sensors.target.sure

    @property
    def strip_count(self) -> int:
        return max(1, math.ceil(self.width / self.strip_width - 1e-9))

    @property
    def legal_gap(self) -> float:
        """The paper's least distance between obstacles, widened for robots that have a body."""
        return 2 * math.sqrt(2) * self.robots.spacing + 4 * self.robots.radius

    @property
    def reach(self) -> float:
        """The metres from a path within which ground is sensed, plus 1% so swaths meet."""
        return 1.01 * self.sensors.target.sure

    @property
    def square_size(self) -> float:
        """The side of the squares on which ants count marks.

        All of one is sensed from its middle.
        """
        return math.sqrt(2) * self.sensors.target.sure

    @property
    def dt(self) -> float:
        """The seconds of a tick: a robot steps its radius, and at most a tenth of a spacing."""
        return min(self.robots.radius, self.robots.spacing / 10) / self.robots.speed

    @property
    def sweep_seconds(self) -> float:
        """The time that a line needs for this field with no obstacles, and no waiting for news."""
        length = self.height + 2 * START_SPACINGS * self.robots.spacing
        path = self.strip_count * length + (self.strip_count - 1) * self.strip_width
        return path / self.robots.speed

    @property
    def longest_shove(self) -> float:
        """The most metres that a shove may send a robot."""
        return SHOVE_SPACINGS * self.robots.spacing

    @property
    def slide_seconds(self) -> float:
        """The time for which a shoved robot's motors have no hold."""
        return self.robots.spacing / self.robots.speed

    def is_nudge(self, shove: Shove) -> bool:
        """Tell whether a shove is light enough for a line to be sure to take it."""
        return math.hypot(*shove.by) <= NUDGE_SPACINGS * self.robots.spacing * (1 + 1e-9)

    def tick_at(self, seconds: float) -> int:
        """Return the first tick at or after a time, on which a shove or a breakdown happens."""
        return math.ceil(min(seconds / self.dt, 1e18) - 1e-9)

    def by_tick(self, mishaps: Iterable[Mishap]) -> dict[int, list[Mishap]]:
        """Group breakdowns or shoves by the tick on which they happen."""
        groups: dict[int, list[Mishap]] = {}
        for each in mishaps:
            groups.setdefault(self.tick_at(each.at), []).append(each)
        return groups

    def in_file(self, point: Point) -> Point:
        """Convert a place to the coordinates of the level's file."""
        return point[0] + self.origin[0], point[1] + self.origin[1]

    def from_file(self, point: Point) -> Point:
        """Convert a place from the coordinates of the level's file, such as one that was typed."""
        return point[0] - self.origin[0], point[1] - self.origin[1]

    def tracks(self, strip: int) -> list[float]:
        """Return the x of each basic robot track in a strip, from the west."""
        first = strip * self.strip_width + self.sensors.target.sure
        return [first + track * self.robots.spacing for track in range(self.robots.count)]

    def line_up(self) -> list[Point]:
        """Return where the robots start when the level has no `start` and no fence."""
        return [(x, -START_SPACINGS * self.robots.spacing) for x in self.tracks(0)]
