"""A robot's own map: where it may drive, and the work that is left there.

What has not been seen counts as free, so a map only ever gains walls. Work is of two kinds: the
nodes of the lanes, and the nodes of the contours, which lie beside those that are blocked.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from copy import copy
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.controllers.mapper.layout import ON_LANE, PASSING, Layout, Points
from sim.errors import ControllerError

BLOCKED = 1
LANE = 2  # work
CONTOUR = 4  # work
PASSED = 8  # some robot has been here, so it can never be a contour that is still to do
OPEN = 16  # ground of the field that lies beyond every headland
BY_FIELD = 32  # some of the field can be sensed from here
WORK = LANE | CONTOUR

MOST_NODES = 20_000_000
NEWS = 0.25  # cells by which a hit must cut into a node's clearance to be worth telling
WALL_STEP = 0.5  # cells between the points that stand for a wall that is known beforehand

Nodes = NDArray[np.intp]


class GridMap:
    """A grid of flags. A node's number is its column times the number of rows, plus its row."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self._frame = math.ceil(layout.headland) + 2  # hits nearer the edge do not fit the grid
        self._border = self._frame + math.ceil(layout.clearance)  # so no robot comes near those
        self._news = max(layout.clearance - NEWS - 4 * layout.noise, 1.0)
        self._close_to_hit = _round_a_point(self._news)
        self.corner, size = extent(layout)
        self._lay(np.zeros(size, np.uint8))

    @staticmethod
    def blank(layout: Layout) -> GridMap:
        """Return a new map with only what follows from the field's outline."""
        return _first_map(layout).copy()

    def copy(self) -> GridMap:
        grid = copy(self)
        grid._lay(self.columns.copy())
        return grid

    def nodes(self, points: Points) -> Nodes:
        """Return the node nearest to each point."""
        return _numbered(np.rint(points) - self.corner, self.rows)  # so a half rounds one way

    def point(self, node: int) -> complex:
        return self.corner + complex(*divmod(node, self.rows))

    def points(self, nodes: Nodes) -> Points:
        columns = nodes // self.rows
        return np.asarray(self.corner + columns + 1j * (nodes - columns * self.rows))

    def holding(self, hits: Points) -> Points:
        """Return the hits that lie far enough inside the grid to be added as walls."""
        return hits[self._within(hits, self._frame)]

    def news_among(self, hits: Points) -> tuple[complex, ...]:
        """Return the hits that show a wall to be nearer than the map has it."""
        whole, close = np.rint(hits), self._close_to_hit
        nodes = _numbered(whole - self.corner, self.rows)[:, None] + self._close_shifts
        (free,) = (self.flags.take(nodes.ravel(), mode="clip") & BLOCKED == 0).nonzero()
        hit = free // len(close)
        cuts_in = abs((whole - hits).take(hit) + close.take(free - hit * len(close))) < self._news
        if not len(hit := hit[cuts_in]):
            return ()
        return tuple(self.holding(hits[sorted(set(hit.tolist()))]).tolist())

    def add_walls(self, hits: Iterable[complex]) -> None:
        """Block the nodes near some points of wall, add their contour, and trim the lanes."""
        flags, layout = self.flags, self.layout
        sizes = layout.lane, layout.headland, layout.clearance
        for headland, middles, band in _footprints(tuple(hits), self.corner, self.rows, *sizes):
            if len(closing := (flags[headland] & OPEN).nonzero()[0]):
                flags[headland[closing]] &= ~np.uint8(OPEN)
                self._trim_lanes(middles[closing])
            self._block(band[flags[band] & BLOCKED == 0])

    def done_on(self, start: complex, end: complex) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """Return the nodes that a step passed, and those of them that it swept as a lane's."""
        passed, swept = [], []
        start, step = start - self.corner, end - start
        rows = _span(start.imag, step.imag, self.rows)
        for column in _span(start.real, step.real, len(self.columns)):
            for row in rows:
                offset = complex(column, row) - start
                if step and (share := (offset / step).real) > 0:
                    offset -= step if share > 1 else share * step
                if (distance := abs(offset)) <= PASSING:
                    passed.append(node := column * self.rows + row)
                    if distance <= ON_LANE and self.at[node] & LANE:
                        swept.append(node)
        return tuple(passed), tuple(swept)

    def tick_off(self, passed: Iterable[int], swept: Iterable[int]) -> None:
        """Take from the work the contour nodes that were passed, and the lane nodes swept."""
        at, but_contour = self.at, ~CONTOUR
        for node in passed:
            at[node] = at[node] & but_contour | PASSED
        for node in swept:
            at[node] &= ~LANE

    def write_off(self, unreachable: NDArray[np.bool_]) -> None:
        """Block for good the nodes that this robot cannot get to. The others are not told."""
        self.flags[unreachable] = BLOCKED

    def grow_round(self, hits: Sequence[complex], robots: Sequence[complex]) -> bool:
        """Enlarge the grid to leave room round these, and tell whether that renumbered it.

        All robots hear the same news on the same tick, so their grids stay alike.
        """
        if self.layout.fenced or not (hits or robots):
            return False
        room = self._border + self.layout.clearance + 3
        low, high = self.corner, self.corner + complex(*self.columns.shape) - (1 + 1j)
        outside = [
            point
            for points, inset in ((hits, room), (robots, self._border - 1))
            for point in points
            if not low.real + inset <= point.real <= high.real - inset
            or not low.imag + inset <= point.imag <= high.imag - inset
        ]
        if not outside:
            return False
        wanted = np.array(outside).view(np.float64).reshape(-1, 2) - (low.real, low.imag)
        margin = room + 2 * self.layout.lane
        before = np.ceil(margin - wanted.min(axis=0)).clip(0).astype(int)
        after = np.ceil(wanted.max(axis=0) + margin - self.columns.shape).clip(0).astype(int)
        if np.prod(before + self.columns.shape + after, dtype=float) > MOST_NODES:
            raise ControllerError(
                "A start or an obstacle lies too far from the field to be mapped."
            )
        inner = self.columns[self._border : -self._border, self._border : -self._border]
        self.corner -= complex(*before)
        self._lay(np.pad(inner, np.transpose([before, after]) + self._border))
        return True

    def _lay(self, table: NDArray[np.uint8]) -> None:
        """Take a table of flags as the map, with a blocked border that keeps floods inside."""
        border = self._border
        table[:border] = table[-border:] = table[:, :border] = table[:, -border:] = BLOCKED
        self.columns, self.rows = table, table.shape[1]
        self.flags = table.reshape(-1)
        self.at = self.flags.data  # the same flags, quicker for one node at a time
        rows = self.rows
        self.around = (rows, rows + 1, 1, 1 - rows, -rows, -rows - 1, -1, rows - 1)  # anticlockwise
        self.node_at_origin = -int(self.corner.real * rows + self.corner.imag)
        self._abreast = rows * (np.arange(self.layout.lane) - self.layout.lane // 2)[:, None]
        self._sides = np.array(self.around[::2])[:, None]
        self._close_shifts = _numbered(self._close_to_hit, rows)

    def _within(self, points: Points, inset: int) -> NDArray[np.bool_]:
        columns, rows = self.columns.shape
        x, y = points.real - self.corner.real, points.imag - self.corner.imag
        return np.asarray((x >= inset) & (x < columns - inset) & (y >= inset) & (y < rows - inset))

    def _block(self, nodes: Nodes) -> None:
        flags = self.flags
        flags[nodes] = BLOCKED
        beside = nodes + self._sides
        flags[beside[flags[beside] & (BLOCKED | PASSED | BY_FIELD) == BY_FIELD]] |= CONTOUR

    def _trim_lanes(self, middles: Nodes) -> None:
        """Take from the work each of these lane nodes that has no open ground left abreast."""
        if len(middles := middles[self.flags[middles] & LANE != 0]):
            abreast = np.bitwise_or.reduce(self.flags[middles + self._abreast])
            self.flags[middles[abreast & OPEN == 0]] &= ~np.uint8(LANE)


def extent(layout: Layout) -> tuple[complex, tuple[int, int]]:
    """Return the place of a blank map's first node, and its numbers of columns and rows."""
    margin = layout.headland + layout.clearance + 5 + (0 if layout.fenced else 2 * layout.lane)
    xs, ys = [z.real for z in layout.outline], [z.imag for z in layout.outline]
    west, south = math.floor(min(xs) - margin), math.floor(min(ys) - margin)
    size = math.ceil(max(xs) + margin) - west, math.ceil(max(ys) + margin) - south
    return complex(west, south), size


@lru_cache(maxsize=1)
def _first_map(layout: Layout) -> GridMap:
    """Lay out the lanes and the fence, once for a team. Each robot gets a copy."""
    grid = GridMap(layout)
    field = shapely.Polygon([(z.real, z.imag) for z in layout.outline])
    inside = _holds(grid, field)
    # A cell that the edge only touches is no part of the field.
    edge = along(field.buffer(-ON_LANE / 2, join_style="mitre").boundary, 0.25)
    grid.flags[inside] |= OPEN
    grid.flags[grid.nodes(edge)] |= OPEN
    half = layout.lane // 2
    for column in range(
        half + -int(grid.corner.real + half) % layout.lane, len(grid.columns) - half
    ):
        if (column + int(grid.corner.real)) % layout.lane == 0:
            needed = (grid.columns[column - half : column + half + 1] & OPEN).any(axis=0)
            grid.columns[column, needed & (grid.columns[column] & BLOCKED == 0)] |= LANE
    if layout.fenced:
        grid.flags[inside] |= BY_FIELD
        grid.write_off(~inside)
        grid.add_walls(along(field.boundary, WALL_STEP).tolist())
    else:
        grid.flags[_holds(grid, field.buffer(layout.lane / 2))] |= BY_FIELD
    return grid


def _holds(grid: GridMap, shape: shapely.Geometry) -> NDArray[np.bool_]:
    columns, rows = grid.columns.shape
    xs, ys = grid.corner.real + np.arange(columns), grid.corner.imag + np.arange(rows)
    shapely.prepare(shape)
    return np.ravel(shapely.contains_xy(shape, xs[:, None], ys))


def along(line: shapely.Geometry, every: float) -> Points:
    """Return points along a line, at most `every` cells apart."""
    return shapely.get_coordinates(shapely.segmentize(line, every)).view(np.complex128).ravel()


@lru_cache(maxsize=1)
def _footprints(
    hits: tuple[complex, ...],
    corner: complex,
    rows: int,
    lane: int,
    headland: float,
    clearance: float,
) -> list[tuple[Nodes, Nodes, Nodes]]:
    """Return, in batches, the headland of some hits, its lanes' nodes, and the nodes to block.

    Every robot hears the same hits and would work out the same, so the answer is kept.
    """
    offsets, batches = _round_a_point(headland), []
    for first in range(0, len(hits), 500):  # a few at a time, to bound the memory
        batch = np.array(hits[first : first + 500])[:, None]
        nodes = _numbered(np.rint(batch) - corner, rows) + _numbered(offsets, rows)
        distances = abs(np.rint(batch) - batch + offsets)
        near = _each_once(nodes[distances <= headland])
        across = (near // rows + int(corner.real) + lane // 2) % lane - lane // 2
        batches.append((near, near - across * rows, _each_once(nodes[distances < clearance])))
    return batches


def _each_once(nodes: Nodes) -> Nodes:
    """Return what np.unique would, in a fifth of its time."""
    nodes = np.sort(nodes)
    return np.concatenate([nodes[:1], nodes[1:][nodes[1:] != nodes[:-1]]])


def _numbered(offsets: Points, rows: int) -> Nodes:
    """Return by how much each whole offset changes a node's number."""
    return (offsets * complex(rows, -1)).real.astype(np.intp)


@lru_cache(maxsize=2)
def _round_a_point(distance: float) -> Points:
    """Return the offsets from a point's nearest node at which a node may be that near to it."""
    steps = np.arange(-math.ceil(distance), math.ceil(distance) + 1)
    gaps = (abs(steps) - 0.5).clip(0)
    near = np.hypot(gaps[:, None], gaps) <= distance + 1e-9
    return np.asarray((steps[:, None] + 1j * steps)[near])


def _span(start: float, step: float, size: int) -> range:
    """Return the columns, or rows, that a step comes near. A slide may leave the grid."""
    low, high = (start, start + step) if step > 0 else (start + step, start)
    return range(max(math.ceil(low - PASSING), 0), min(math.floor(high + PASSING) + 1, size))
