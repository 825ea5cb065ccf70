"""Seeded random levels, in named kinds. Those of KINDS are legal, bar a narrower gap asked for."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from random import Random

import numpy as np
import shapely

from sim.errors import InputError
from sim.level import random_shapes, random_terrain
from sim.level.checks import check_level
from sim.level.model import Level, Obstacle, Point, Robots, Sensor, Sensors
from sim.level.random_shapes import Maker, moved
from sim.level.shapes import ROOM, cores, field_shape, free_space, polygons_of
from sim.level.start import start_places

_TRIES = 30  # for each obstacle or mine that is wanted
_MOST_OBSTACLES = 500
_DIGITS = 3


@dataclass(frozen=True)
class LegalKind:
    """The recipe for one kind of random level that meets the paper's assumptions."""

    shapes: tuple[Maker, ...]
    ground_each: tuple[float, float] = (30, 90)  # square spacings of field for an obstacle
    strips: tuple[float, ...] = (1, 1, 2)
    clear_of_outer_tracks: bool = False
    on_strip_edges: bool = False
    packed: bool = False
    any_team: bool = False
    counts: tuple[int, ...] = ()  # of robots, in place of ten
    lengths: tuple[int, int] = (15, 25)  # spacings


KINDS = {
    "interior": LegalKind(
        random_shapes.NATURAL, (40, 120), strips=(1,), clear_of_outer_tracks=True
    ),
    "scattered": LegalKind(random_shapes.NATURAL),
    "edges": LegalKind((*random_shapes.NATURAL, random_shapes.wall), on_strip_edges=True),
    "awkward": LegalKind(random_shapes.AWKWARD),
    "packed": LegalKind(random_shapes.NATURAL + random_shapes.AWKWARD, (20, 35), packed=True),
    "teams": LegalKind(random_shapes.NATURAL + random_shapes.AWKWARD, any_team=True),
    # A few obstacles and a short line, for campaigns of many thousands.
    "small": LegalKind(
        random_shapes.NATURAL + random_shapes.AWKWARD,
        (10, 25),
        strips=(1, 1, 1, 2),
        counts=(3, 4, 5, 6),
        lengths=(7, 11),
    ),
    "tiny": LegalKind(
        random_shapes.NATURAL + random_shapes.AWKWARD,
        (8, 16),
        strips=(1,),
        counts=(3, 4),
        lengths=(5, 7),
    ),
}


@dataclass(frozen=True)
class Terrain:
    """The recipe for one kind of random level that breaks the paper's assumptions."""

    landscaper: random_terrain.Landscaper
    size: Point  # metres, at the default spacing
    counts: tuple[int, ...]  # of robots


TERRAIN_KINDS = {
    "rocks": Terrain(random_terrain.rocks, (64, 36), (16,)),
    "doodle": Terrain(random_terrain.doodle, (64, 36), (4, 8, 16)),
    "breakdown": Terrain(random_terrain.breakdown, (64, 36), (8, 16)),
    "farm": Terrain(random_terrain.farm, (64, 40), (4, 6, 8, 10)),
    "rooms": Terrain(random_terrain.rooms, (42, 26), (2, 4, 6, 8)),
    "maze": Terrain(random_terrain.maze, (36, 24), (2, 4, 6)),
}
ALL_KINDS = (*KINDS, *TERRAIN_KINDS)


def random_level(seed: int, kind: str | None = None, *, gap: float | None = None) -> Level:
    """Make a random level, the same for the same seed and kind.

    With no `kind`, seeds take the legal kinds in turn. `gap` is the least between obstacles, in
    spacings.
    """
    kind = kind_for(seed, [kind] if kind else list(KINDS))
    name = f"{kind}-{seed}"
    rng = Random(name)
    if terrain := TERRAIN_KINDS.get(kind):
        if gap is not None:
            raise InputError(
                f"The kind {kind} keeps no least gap. With a gap, use {', '.join(KINDS)}."
            )
        team = Robots(rng.choice(terrain.counts))
        return _landscaped(Level(*terrain.size, name, team, seed=seed), rng, terrain, lambda: None)
    field = replace(_empty_field(rng, KINDS[kind]), name=name, seed=seed)
    return _filled(field, rng, KINDS[kind], gap, lambda: None)


def kind_for(seed: int, kinds: Sequence[str]) -> str:
    """Return the kind whose turn this seed is. Raises InputError for an unknown kind."""
    if unknown := [kind for kind in kinds if kind not in ALL_KINDS]:
        raise InputError(f"No kind of level is called '{unknown[0]}'. Use {', '.join(ALL_KINDS)}.")
    return kinds[seed % len(kinds)]


def fill_level(
    level: Level, seed: int, kind: str = "scattered", pause: Callable[[], None] = lambda: None
) -> Level:
    """Refill a level at random, keeping its size, team, sensors and intruders.

    The outline is kept unless the kind is fenced. Calls `pause` often, and raises InputError if
    the team has no room.
    """
    rng = Random(f"{kind}-{seed}")
    empty = replace(level, obstacles=(), targets=(), fenced=False, start=())
    empty = replace(empty, breakdowns=(), shoves=())
    if kind in TERRAIN_KINDS:
        return _landscaped(empty, rng, TERRAIN_KINDS[kind], pause)
    return _filled(empty, rng, KINDS[kind], None, pause)


def _landscaped(level: Level, rng: Random, terrain: Terrain, pause: Callable[[], None]) -> Level:
    level = check_level(terrain.landscaper(level, rng))
    pause()
    start = tuple(start_places(level)) if level.fenced else ()
    parts = polygons_of(free_space(level).buffer(-ROOM * level.robots.radius))
    ground = max(parts, key=lambda part: part.area, default=shapely.Polygon())
    shapely.prepare(ground)
    return replace(level, start=start, targets=_mines(level, rng, ground.contains, pause))


def _mines(
    level: Level, rng: Random, is_open: Callable[[shapely.Point], bool], pause: Callable[[], None]
) -> tuple[Point, ...]:
    ground, field = level.width * level.height / level.robots.spacing**2, field_shape(level)
    wanted = min(max(3, round(ground / 50)), _MOST_OBSTACLES)
    mines: list[Point] = []
    for _ in range(_TRIES * wanted):
        if len(mines) == wanted:
            break
        pause()
        x = round(rng.uniform(0.02, 0.98) * level.width, _DIGITS + 1)
        y = round(rng.uniform(0.02, 0.98) * level.height, _DIGITS + 1)
        if field.covers(mine := shapely.Point(x, y)) and is_open(mine):
            mines.append((x, y))
    return tuple(mines)


def _empty_field(rng: Random, kind: LegalKind) -> Level:
    count, spacing, speed, strips = 10, 2.0, 1.0, rng.choice(kind.strips)
    radius, sure = spacing / 10, spacing / 2
    if kind.counts:
        count = rng.choice(kind.counts)
    if kind.any_team:
        count = rng.choice([1, 2, 2, 3, 3, 4, 5, 6, 8, 13, 20, 32])
        spacing, speed = rng.choice([0.3, 0.5, 1.0, 2.0, 3.0, 6.0]), rng.choice([0.5, 1.0, 3.0])
        radius = spacing / rng.choice([10, 10, 10, 10, 12, 8, 6, 5])
        sure = spacing * rng.choice([0.5, 0.5, 0.5, 0.625])
        strips = rng.uniform(0.7, max(1.3, 12 / count**0.5 / 2))
    team = Robots(count, spacing, radius, speed, 1.5 * speed)
    sensors = Sensors(Sensor(sure, sure), Sensor(2 * spacing, 2 * spacing))
    level = Level(1.0, round(rng.randint(*kind.lengths) * spacing, _DIGITS), "", team, sensors)
    return replace(level, width=round(strips * level.strip_width, _DIGITS))


def _filled(
    level: Level, rng: Random, kind: LegalKind, gap: float | None, pause: Callable[[], None]
) -> Level:
    spacing = level.robots.spacing
    ground = level.width * level.height / spacing**2
    wanted = min(math.ceil(ground / rng.uniform(*kind.ground_each)), _MOST_OBSTACLES)
    plot = _Plot(level, kind, level.legal_gap if gap is None else gap * spacing)
    for _ in range(_TRIES * wanted):
        if len(plot.obstacles) == wanted:
            break
        pause()
        plot.try_to_add(rng.choice(kind.shapes)(rng, spacing), rng)
    mines = _mines(level, rng, plot.is_open, pause)
    return replace(level, obstacles=tuple(plot.obstacles), targets=mines)


class _Plot:
    """A field that is being filled with obstacles, a least gap apart."""

    def __init__(self, level: Level, kind: LegalKind, gap: float) -> None:
        self.level, self.kind, self.gap = level, kind, gap
        self.obstacles: list[Obstacle] = []
        self.shapes, self.radii = cores([])

    def try_to_add(self, shape: Obstacle, rng: Random) -> None:
        obstacle = moved(shape, self._place(rng))
        if self.kind.packed and self.obstacles:
            obstacle = self._at_least_gap(obstacle)
        (core,), (radius,) = cores([obstacle])
        if (
            self._within_bounds(core.bounds, radius)
            and (self._room(core) >= radius + self.gap).all()
        ):
            self.obstacles.append(obstacle)
            self.shapes, self.radii = np.append(self.shapes, core), np.append(self.radii, radius)

    def is_open(self, point: shapely.Point) -> bool:
        return bool((self._room(point) > 0).all())

    def _room(self, shape: shapely.Geometry) -> np.ndarray:
        return np.asarray(shapely.distance(self.shapes, shape) - self.radii)

    def _place(self, rng: Random) -> Point:
        level, spacing = self.level, self.level.robots.spacing
        x, y = rng.uniform(0, level.width), rng.uniform(0, level.height)
        if self.kind.on_strip_edges:
            x = rng.randint(0, level.strip_count) * level.strip_width + rng.gauss(0, spacing)
        if self.kind.shapes == random_shapes.AWKWARD:  # so that corners and faces lie on tracks
            grid = spacing / 2
            return round(x / grid) * grid, round(y / grid) * grid
        return x, y

    def _at_least_gap(self, obstacle: Obstacle) -> Obstacle:
        """Slide an obstacle straight to its nearest neighbour, until a hair over the gap away."""
        (core,), (radius,) = cores([obstacle])
        room = self._room(core) - radius
        nearest = int(room.argmin())
        start, end = shapely.get_coordinates(shapely.shortest_line(core, self.shapes[nearest]))
        length = math.dist(start, end)
        share = (room[nearest] - self.gap - 2 * 10**-_DIGITS) / length if length else 0.0
        dx, dy = ((end - start) * share).tolist()
        return moved(obstacle, (dx, dy))

    def _within_bounds(self, bounds: Sequence[float], radius: float) -> bool:
        level = self.level
        west, south, east, north = np.add(bounds, [-radius, -radius, radius, radius])
        if self.kind.clear_of_outer_tracks:
            margin = level.sensors.target.sure + level.robots.spacing / 2
            sideways = margin <= west and east <= level.width - margin
        else:
            sideways = west < level.width and east > 0
        return bool(sideways and south >= 0 and north <= level.height)
