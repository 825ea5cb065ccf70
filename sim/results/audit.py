"""The exact ground that a run missed, from its recorded paths and the level's polygons."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from sim.level.model import Level
from sim.level.shapes import field_shape, outline, polygons_of
from sim.recording.model import Recording
from sim.results.reach import Reach

STRAIGHTEN = 1e-3  # share of the sensor's range by which a path may be straightened
QUARTER_SEGMENTS = 16  # of a swath's round ends, which then fall at most 0.12% short
TILE = 60  # sensor ranges a side: the field is audited in tiles, so cost grows only with its area
FIRST_ROUND = 24  # swaths
SPECK = 1e-9  # share of a spacing squared below which a hole is rounding


@dataclass(frozen=True)
class Audit:
    """The exact ground that a run missed, split by whether the team could have reached it."""

    free_area: float  # m² of the field outside obstacles
    missed_area: float
    missed: shapely.MultiPolygon
    holes: list[shapely.Polygon]  # the parts of `missed`, largest first
    within_reach: shapely.MultiPolygon  # of `missed`, what is the team's failure; largest first
    out_of_reach: shapely.MultiPolygon  # the rest: behind a wall, or past a gap under five radii
    impossible_area: float  # m² of that rest which no body could have come within range of


def audit(recording: Recording, pause: Callable[[], None] = lambda: None) -> Audit:
    """Work out the ground that a run missed, calling `pause` often so a thread can give way."""
    level = recording.level
    obstacles = shapely.STRtree([outline(each) for each in level.obstacles])
    legs = shapely.STRtree(_legs(recording, pause))
    free_area, pieces = 0.0, []
    for tile in _tiles(level):
        pause()
        free = tile - shapely.union_all(obstacles.geometries[obstacles.query(tile)])
        free_area += free.area
        near = legs.geometries[
            np.sort(legs.query(tile.envelope.buffer(level.reach, join_style="mitre")))
        ]
        pieces.append(_unswept(free, near, level.reach, pause))
    missed = _holes(shapely.union_all(pieces), level)
    within, beyond, impossible = _parted(missed, recording, pause)
    return Audit(free_area, missed.area, missed, [*missed.geoms], within, beyond, impossible)


def _parted(
    missed: shapely.MultiPolygon, recording: Recording, pause: Callable[[], None]
) -> tuple[shapely.MultiPolygon, shapely.MultiPolygon, float]:
    """Split missed ground into that within reach and the rest, with the area out of all range."""
    if missed.is_empty:
        return missed, missed, 0.0
    level, reach = recording.level, Reach(recording)
    pause()
    fair = reach.fair()
    pause()
    beyond = _holes(missed - fair, level)
    if beyond.is_empty:
        return missed, beyond, 0.0
    return _holes(missed & fair, level), beyond, _holes(beyond - reach.possible(), level).area


def _holes(ground: BaseGeometry, level: Level) -> shapely.MultiPolygon:
    holes = [part for part in polygons_of(ground) if part.area > SPECK * level.robots.spacing**2]
    return shapely.MultiPolygon(sorted(holes, key=lambda hole: -hole.area))


def _legs(recording: Recording, pause: Callable[[], None]) -> NDArray[np.object_]:
    """Return every path as straight pieces: the buffer of a retraced one can be invalid."""
    tolerance = STRAIGHTEN * recording.level.sensors.target.sure
    legs = []
    for path in recording.positions.swapaxes(0, 1):
        pause()
        line = shapely.linestrings(np.vstack([path, path[-1:]]))
        corners = shapely.get_coordinates(
            shapely.simplify(line, tolerance, preserve_topology=False)
        )
        if len(corners) < 2:  # the robot never moved
            corners = path[[0, 0]]
        legs.append(np.stack([corners[:-1], corners[1:]], axis=1))
    return np.asarray(shapely.linestrings(np.concatenate(legs)))


def _tiles(level: Level) -> list[shapely.Polygon]:
    side = TILE * max(level.reach, level.robots.spacing / 2)
    xs = np.linspace(0, level.width, math.ceil(level.width / side) + 1)
    ys = np.linspace(0, level.height, math.ceil(level.height / side) + 1)
    tiles = [shapely.box(a, c, b, d) for a, b in pairwise(xs) for c, d in pairwise(ys)]
    if not level.outline:
        return tiles
    return [
        *polygons_of(shapely.GeometryCollection([*shapely.intersection(tiles, field_shape(level))]))
    ]


def _unswept(
    ground: BaseGeometry, legs: NDArray[np.object_], reach: float, pause: Callable[[], None]
) -> BaseGeometry:
    """Return the ground that no leg senses. Swaths go in growing rounds, the longest first."""
    legs = legs[np.argsort(-shapely.length(legs), kind="stable")]
    batch = FIRST_ROUND
    while len(legs) and not ground.is_empty:
        pause()
        swaths = shapely.buffer(legs[:batch], reach, quad_segs=QUARTER_SEGMENTS)
        ground = ground - shapely.union_all(swaths)
        shapely.prepare(ground)
        legs = legs[batch:][shapely.dwithin(ground, legs[batch:], reach)]
        batch += batch // 2
    return ground
