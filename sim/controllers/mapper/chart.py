"""A robot's own map: where it may drive, and the work that is left there.

What has not been seen counts as free, so a chart only ever gains walls. Work is of two kinds: the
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


class Chart:
    """A node's number is its column times the column's length, plus its row."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self._frame = math.ceil(layout.headland) + 2  # hits nearer the edge do not fit the grid
        self._border = self._frame + math.ceil(layout.clearance)  # so no robot comes near those
        self._round_hit = _square(self._frame - 1)
        self._close_to_hit = _square(math.ceil(layout.clearance))
        self._news = max(layout.clearance - NEWS - 4 * layout.noise, 1.0)
        self.corner, size = extent(layout)
        self._lay(np.zeros(size, np.uint8))

    @staticmethod
    def blank(layout: Layout) -> Chart:
        """A robot's own copy of what follows from the field's outline alone."""
        return _printed(layout).copy()

    def copy(self) -> Chart:
        chart = copy(self)
        chart._lay(self.grid.copy())
        return chart

    def nodes(self, points: Points) -> Nodes:
        whole = np.rint(points) - self.corner  # in this order, so that a half rounds one way
        return np.asarray(whole.real * self.rows + whole.imag, np.intp)

    def point(self, node: int) -> complex:
        return self.corner + complex(*divmod(node, self.rows))

    def points(self, nodes: Nodes) -> Points:
        columns = nodes // self.rows
        return np.asarray(self.corner + columns + 1j * (nodes - columns * self.rows))

    def holding(self, hits: Points) -> Points:
        """Those that lie far enough inside the grid to be added as walls."""
        return hits[self._within(hits, self._frame)]

    def news_among(self, hits: Points) -> tuple[complex, ...]:
        """The hits that show a wall to be nearer than the chart has it."""
        hits = self.holding(hits)
        nodes, distances = self._round(hits, self._close_to_hit)
        cuts_in = (distances < self._news) & (self.flags[nodes] & BLOCKED == 0)
        return tuple(hits[cuts_in.any(axis=1)].tolist())

    def add_walls(self, hits: Points) -> None:
        flags, layout = self.flags, self.layout
        for first in range(0, len(hits), 500):  # a few at a time, to bound the memory
            nodes, distances = self._round(hits[first : first + 500], self._round_hit)
            before = flags[nodes]
            headland = nodes[(distances <= layout.headland) & (before & OPEN != 0)]
            flags[headland] &= ~np.uint8(OPEN)
            self._trim_lanes(headland)
            self._block(nodes[(distances < layout.clearance) & (before & BLOCKED == 0)])

    def done_on(self, start: complex, end: complex) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """The nodes that a step passed, and those of them that it swept as part of a lane."""
        passed, swept = [], []
        start, step = start - self.corner, end - start
        for column in _span(start.real, step.real, len(self.grid)):
            for row in _span(start.imag, step.imag, self.rows):
                offset = complex(column, row) - start
                share = min(max((offset / step).real, 0), 1) if step else 0
                if (distance := abs(offset - share * step)) <= PASSING:
                    passed.append(node := column * self.rows + row)
                    if distance <= ON_LANE and self.at[node] & LANE:
                        swept.append(node)
        return tuple(passed), tuple(swept)

    def tick_off(self, passed: Iterable[int], swept: Iterable[int]) -> None:
        at = self.at
        for node in passed:
            at[node] = at[node] & ~CONTOUR | PASSED
        for node in swept:
            at[node] &= ~LANE

    def write_off(self, unreachable: NDArray[np.bool_]) -> None:
        """Walls never go, so this is final. It holds for this robot alone, and is never told."""
        self.flags[unreachable] = BLOCKED

    def grow_round(self, hits: Sequence[complex], robots: Sequence[complex]) -> bool:
        """With no fence, keeps room to drive round all that is seen. Says if the numbers changed.

        All robots hear the same news on the same tick, so their grids stay alike.
        """
        room = self._border + self.layout.clearance + 3
        low, high = self.corner, self.corner + complex(*self.grid.shape) - (1 + 1j)
        outside = [
            point
            for points, inset in ((hits, room), (robots, self._border - 1))
            for point in points
            if not low.real + inset <= point.real <= high.real - inset
            or not low.imag + inset <= point.imag <= high.imag - inset
        ]
        if self.layout.fenced or not outside:
            return False
        wanted = np.array(outside).view(np.float64).reshape(-1, 2) - (low.real, low.imag)
        margin = room + 2 * self.layout.lane
        before = np.ceil(margin - wanted.min(axis=0)).clip(0).astype(int)
        after = np.ceil(wanted.max(axis=0) + margin - self.grid.shape).clip(0).astype(int)
        if np.prod(before + self.grid.shape + after, dtype=float) > MOST_NODES:
            raise ControllerError(
                "A start or an obstacle lies too far from the field to be mapped."
            )
        inner = self.grid[self._border : -self._border, self._border : -self._border]
        self.corner -= complex(*before)
        self._lay(np.pad(inner, np.transpose([before, after]) + self._border))
        return True

    def _lay(self, grid: NDArray[np.uint8]) -> None:
        border = self._border
        grid[:border] = grid[-border:] = grid[:, :border] = grid[:, -border:] = BLOCKED
        self.grid, self.rows = grid, grid.shape[1]
        self.flags = grid.reshape(-1)
        self.at = self.flags.data  # the same flags, quicker for one node at a time
        rows = self.rows
        self.around = (rows, rows + 1, 1, 1 - rows, -rows, -rows - 1, -1, rows - 1)  # anticlockwise

    def _within(self, points: Points, inset: int) -> NDArray[np.bool_]:
        columns, rows = self.grid.shape
        x, y = points.real - self.corner.real, points.imag - self.corner.imag
        return np.asarray((x >= inset) & (x < columns - inset) & (y >= inset) & (y < rows - inset))

    def _round(self, hits: Points, square: Points) -> tuple[Nodes, NDArray[np.float64]]:
        """A row for each hit: the nodes of a square round it, and their distances from it."""
        shifts = (square.real * self.rows + square.imag).astype(np.intp)
        return self.nodes(hits)[:, None] + shifts, np.abs((np.rint(hits) - hits)[:, None] + square)

    def _block(self, nodes: Nodes) -> None:
        flags = self.flags
        flags[nodes] = BLOCKED
        beside = (nodes[:, None] + self.around[::2]).ravel()
        flags[beside[flags[beside] & (BLOCKED | PASSED | BY_FIELD) == BY_FIELD]] |= CONTOUR

    def _trim_lanes(self, cells: Nodes) -> None:
        """Takes from the work each node of a lane that has no open ground left abreast of it."""
        half = self.layout.lane // 2
        across = (cells // self.rows + int(self.corner.real) + half) % self.layout.lane - half
        middles = cells - across * self.rows
        middles = np.unique(middles[self.flags[middles] & LANE != 0])
        abreast = self.flags[middles[:, None] + self.rows * np.arange(-half, half + 1)]
        self.flags[middles[~(abreast & OPEN).any(axis=1)]] &= ~np.uint8(LANE)


def extent(layout: Layout) -> tuple[complex, tuple[int, int]]:
    """A blank chart's first node, and its columns and rows."""
    margin = layout.headland + layout.clearance + 5 + (0 if layout.fenced else 2 * layout.lane)
    xs, ys = [z.real for z in layout.outline], [z.imag for z in layout.outline]
    west, south = math.floor(min(xs) - margin), math.floor(min(ys) - margin)
    size = math.ceil(max(xs) + margin) - west, math.ceil(max(ys) + margin) - south
    return complex(west, south), size


@lru_cache(maxsize=1)
def _printed(layout: Layout) -> Chart:
    """Worked out once for a team. Each robot gets a copy, and this one is never changed."""
    chart = Chart(layout)
    field = shapely.Polygon([(z.real, z.imag) for z in layout.outline])
    inside = _holds(chart, field)
    # A cell that the edge only touches is no part of the field.
    edge = along(field.buffer(-ON_LANE / 2, join_style="mitre").boundary, 0.25)
    chart.flags[inside] |= OPEN
    chart.flags[chart.nodes(edge)] |= OPEN
    half = layout.lane // 2
    for column in range(
        half + -int(chart.corner.real + half) % layout.lane, len(chart.grid) - half
    ):
        if (column + int(chart.corner.real)) % layout.lane == 0:
            needed = (chart.grid[column - half : column + half + 1] & OPEN).any(axis=0)
            chart.grid[column, needed & (chart.grid[column] & BLOCKED == 0)] |= LANE
    if layout.fenced:
        chart.flags[inside] |= BY_FIELD
        chart.write_off(~inside)
        chart.add_walls(along(field.boundary, WALL_STEP))
    else:
        chart.flags[_holds(chart, field.buffer(layout.lane / 2))] |= BY_FIELD
    return chart


def _holds(chart: Chart, shape: shapely.Geometry) -> NDArray[np.bool_]:
    columns, rows = chart.grid.shape
    xs, ys = chart.corner.real + np.arange(columns), chart.corner.imag + np.arange(rows)
    shapely.prepare(shape)
    return np.ravel(shapely.contains_xy(shape, xs[:, None], ys))


def along(line: shapely.Geometry, every: float) -> Points:
    return shapely.get_coordinates(shapely.segmentize(line, every)).view(np.complex128).ravel()


def _square(half: int) -> Points:
    steps = np.arange(-half, half + 1)
    return np.ravel(steps[:, None] + 1j * steps)


def _span(start: float, step: float, size: int) -> range:
    """Return the columns, or rows, that a step comes near. A slide may leave the grid."""
    low, high = (start, start + step) if step > 0 else (start + step, start)
    return range(max(math.ceil(low - PASSING), 0), min(math.floor(high + PASSING) + 1, size))
