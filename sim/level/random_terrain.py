"""Random terrain that pays no heed to the paper's assumptions, sized by the team's spacing."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from random import Random

import shapely
from shapely.geometry.base import BaseGeometry

from sim.level import random_shapes
from sim.level.model import Breakdown, Circle, Level, Obstacle, Outline, Point, Rectangle, Wall
from sim.level.shapes import field_shape, outline

Landscaper = Callable[[Level, Random], Level]  # takes an empty field

WALL = 0.15  # spacings thick
DOOR = 1.3  # spacings wide: over five radii for the widest robot
MOST_PIECES = 400  # shapes, rooms or a maze's cells; a larger field gets larger or fewer ones
TRIES = 30  # for a place


def rocks(level: Level, rng: Random) -> Level:
    """Strew convex rocks over a field, with no thought for the gap."""
    spacing = level.robots.spacing
    shapes = [random_shapes.rock(rng, 1.2 * spacing) for _ in range(_how_many(level, rng, 70, 190))]
    return _strewn(level, rng, shapes)


def doodle(level: Level, rng: Random) -> Level:
    """Strew what a hand draws over a field: blobs, letters, pens and spirals, overlapping."""
    spacing = level.robots.spacing
    return _strewn(
        level, rng, [_stroke(rng, spacing) for _ in range(_how_many(level, rng, 60, 150))]
    )


def breakdown(level: Level, rng: Random) -> Level:
    """Strew a few rocks, and break up to a third of the team in the first half of the sweep."""
    count, spacing = level.robots.count, level.robots.spacing
    shapes = [random_shapes.rock(rng, spacing) for _ in range(_how_many(level, rng, 140, 280))]
    lost = sorted(rng.sample(range(count), rng.randint(1, max(1, count // 3))))
    times = (float(f"{rng.uniform(0.15, 0.5) * level.sweep_seconds:.3g}") for _ in lost)
    return replace(_strewn(level, rng, shapes), breakdowns=tuple(map(Breakdown, lost, times)))


def farm(level: Level, rng: Random) -> Level:
    """Make a fenced parcel, with buildings, ponds, hedges, pens and trees that stand apart."""
    spacing = level.robots.spacing
    level = replace(level, outline=_parcel(level, rng), fenced=True)
    ground: BaseGeometry = field_shape(level).buffer(-DOOR * spacing)
    obstacles = []
    for index in range(_how_many(level, rng, 45, 65)):
        shape = _FARM[index % len(_FARM)](rng, spacing)
        for _ in range(TRIES):
            placed = random_shapes.moved(shape, _anywhere(level, rng))
            if ground.covers(plot := outline(placed).convex_hull):
                obstacles.append(placed)
                ground -= plot.buffer(DOOR * spacing, quad_segs=4)
                break
    return replace(level, obstacles=tuple(obstacles))


def rooms(level: Level, rng: Random) -> Level:
    """Make a floor that is halved again and again, with a door in each wall, and furniture."""
    spacing = level.robots.spacing
    largest = max(9 * spacing, 2 * math.sqrt(level.width * level.height / MOST_PIECES))
    obstacles = _partitions(rng, 0j, complex(level.width, level.height), largest, spacing)
    return replace(level, outline=(), fenced=True, obstacles=tuple(obstacles))


def maze(level: Level, rng: Random) -> Level:
    """Make a maze with one way between any two cells, and many dead ends."""
    spacing = level.robots.spacing
    side = max(
        rng.choice([1.5, 2, 2]) * spacing, math.sqrt(level.width * level.height / MOST_PIECES)
    )
    columns, rows = (
        min(max(1, int(each / side)), MOST_PIECES) for each in (level.width, level.height)
    )
    sides = shapely.MultiLineString(_closed_sides(rng, columns, rows))
    scale = level.width / columns, level.height / rows
    paths = shapely.get_parts(shapely.line_merge(sides).simplify(0))
    walls = (
        _wall((complex(*at) for at in shapely.get_coordinates(path) * scale), spacing)
        for path in paths
    )
    return replace(level, outline=(), fenced=True, obstacles=tuple(walls))


def _how_many(level: Level, rng: Random, least: float, most: float) -> int:
    """Choose a number of shapes, with `least` to `most` square spacings of field for each."""
    ground = level.width * level.height / level.robots.spacing**2
    return min(math.ceil(ground / rng.uniform(least, most)), MOST_PIECES)


def _anywhere(level: Level, rng: Random) -> Point:
    return rng.uniform(0, level.width), rng.uniform(0, level.height)


def _strewn(level: Level, rng: Random, shapes: list[Obstacle]) -> Level:
    """Drop each shape anywhere between the end lines, if it fits there."""
    obstacles = []
    for shape in shapes:
        _, south, _, north = outline(shape).bounds
        if north - south < level.height:
            at = rng.uniform(0, level.width), rng.uniform(-south, level.height - north)
            obstacles.append(random_shapes.moved(shape, at))
    return replace(level, obstacles=tuple(obstacles))


def _points(points: Iterable[complex], spacing: float) -> tuple[Point, ...]:
    digits = 2 - math.floor(math.log10(spacing))
    return tuple((round(float(at.real), digits), round(float(at.imag), digits)) for at in points)


def _wall(path: Iterable[complex], spacing: float, thickness: float = WALL) -> Wall:
    return Wall(_points(path, spacing), float(f"{thickness * spacing:.2g}"))


def _turn(rng: Random) -> complex:
    return cmath.rect(1, rng.choice([0, math.pi / 2, math.pi, rng.uniform(0, math.tau)]))


def _arc(turns: float, first: float, last: float) -> list[complex]:
    steps = round(24 * turns)
    shares = (step / steps for step in range(steps + 1))
    return [cmath.rect(first + (last - first) * each, each * turns * math.tau) for each in shares]


def _stroke(rng: Random, spacing: float) -> Obstacle:
    if rng.random() < 0.3:
        return _blob(rng, spacing)
    a, b, turn = rng.uniform(1.2, 3) * spacing, rng.uniform(1.2, 3) * spacing * 1j, _turn(rng)
    paths: list[list[complex]] = [
        [-a, a + b],
        [b - a, -a - b, a - b, a + b],
        [2 * b, 0, 2 * a],
        [step * a + step % 2 * b for step in range(-2, 2)],
        _arc(0.8, a, a),
        _arc(1, a, a),
        _arc(1.8, spacing, 3.7 * spacing),
    ]
    return _wall((turn * at for at in rng.choice(paths)), spacing, rng.choice([WALL, 2 * WALL]))


def _blob(rng: Random, spacing: float) -> Obstacle:
    """Make a circle with two waves round its rim."""
    size = rng.uniform(1.3, 2.4) * spacing
    phases = rng.uniform(0, math.tau), rng.uniform(0, math.tau)
    corners = []
    for angle in (step * math.tau / 36 for step in range(36)):
        waves = 0.25 * math.sin(2 * angle + phases[0]) + 0.2 * math.sin(3 * angle + phases[1])
        corners.append(cmath.rect(size * (1 + waves), angle))
    return Outline(_points(corners, spacing))


def _barn(rng: Random, spacing: float) -> Obstacle:
    """Make a building that stands round a yard, or has one wing."""
    a, b = rng.uniform(2.2, 3) * spacing, rng.uniform(2.6, 3.6) * spacing * 1j
    wing, turn = 1.3 * spacing, _turn(rng)
    east = [a + b, a - wing + b, a - wing + wing * 1j] if rng.random() < 0.5 else [a + wing * 1j]
    corners = [-a, a, *east, wing - a + wing * 1j, wing - a + b, b - a]
    return Outline(_points((turn * at for at in corners), spacing))


def _pen(rng: Random, spacing: float) -> Obstacle:
    """Make a pen, whose gate is open more often than not."""
    a, b, turn = rng.uniform(1.7, 2.5) * spacing, rng.uniform(2.5, 4) * spacing * 1j, _turn(rng)
    post = rng.choice([0, 1, 1]) * (DOOR + WALL) * spacing / 2
    return _wall((turn * at for at in (post, a, a + b, b - a, -a, -post)), spacing)


def _hedge(rng: Random, spacing: float) -> Obstacle:
    first = rng.uniform(2.5, 4) * spacing * _turn(rng)
    return _wall((-first, 0, first * cmath.rect(1, rng.uniform(-1, 1))), spacing, 3 * WALL)


def _tree(rng: Random, spacing: float) -> Obstacle:
    return Circle((0.0, 0.0), float(f"{rng.uniform(0.25, 0.5) * spacing:.2g}"))


_FARM = (_barn, _blob, _pen, _hedge, _tree, _tree, _tree)


def _parcel(level: Level, rng: Random) -> tuple[Point, ...]:
    """Return the corners of the field's box, with each cut off or notched."""
    width, height, spacing = level.width, level.height, level.robots.spacing
    corners: list[Point] = []
    for x, y in ((0.0, 0.0), (width, 0.0), (width, height), (0.0, height)):
        across = x + (width / 2 - x) * rng.uniform(0.15, 0.6)
        up = y + (height / 2 - y) * rng.uniform(0.15, 0.6)
        ((across, up),) = _points([complex(across, up)], min(spacing, width, height) / 10)
        cut = [(x, up), *[(across, up)] * (rng.random() < 0.3), (across, y)]
        corners += cut if (x == 0) == (y == 0) else cut[::-1]
    return tuple(corners)


def _partitions(
    rng: Random, low: complex, high: complex, largest: float, spacing: float
) -> Iterator[Obstacle]:
    """Yield walls that halve a room, again and again. Doors are where no later wall can meet."""
    size = high - low
    if max(size.real, size.imag) <= largest or min(size.real, size.imag) < 2 * DOOR * spacing:
        yield from _furniture(rng, low, high, spacing)
        return
    along, across = (size.real, size.imag * 1j)[:: 1 if size.real > size.imag else -1]
    foot = low + rng.uniform(0.38, 0.62) * along
    near, far = (foot, foot + across)[:: rng.choice([1, -1])]
    step = (far - near) / abs(across) * spacing
    yield _wall((near, near + 0.3 * step), spacing)
    yield _wall((near + (0.3 + DOOR + WALL) * step, far), spacing)
    yield from _partitions(rng, low, foot + across, largest, spacing)
    yield from _partitions(rng, foot, high, largest, spacing)


def _furniture(rng: Random, low: complex, high: complex, spacing: float) -> Iterator[Obstacle]:
    """Yield a table for a room, or none. It needs a door's width all round it."""
    spare = high - low - 2 * (DOOR + WALL) * spacing * (1 + 1j)
    if min(spare.real, spare.imag) > 0.6 * spacing and rng.random() < 0.6:
        size = complex(min(spare.real, rng.uniform(1, 2.5) * spacing), min(spare.imag, spacing))
        centre, sides = _points([(low + high) / 2, size], spacing)
        yield Rectangle(centre, sides)


def _closed_sides(rng: Random, columns: int, rows: int) -> list[tuple[Point, Point]]:
    """List the sides left between cells once a random walk has broken into every cell."""
    cells = {(x, y) for x in range(columns) for y in range(rows)}
    closed = {(a, b) for a in cells for b in ((a[0] + 1, a[1]), (a[0], a[1] + 1)) if b in cells}
    trail, unseen = [(0, 0)], cells - {(0, 0)}
    while trail:
        x, y = here = trail[-1]
        if ahead := [at for at in ((x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)) if at in unseen]:
            trail.append(there := rng.choice(ahead))
            unseen.remove(there)
            closed.remove((min(here, there), max(here, there)))
        else:
            trail.pop()
    return [(second, (x + 1, y + 1)) for (x, y), second in sorted(closed)]
