"""Short ways over a map: straight if that is clear, else found by a flood and pulled taut."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from sim.controllers.mapper.grid_map import BLOCKED, GridMap, Nodes

RINGS = 12  # by which a flood spreads between two looks, at the least
GLANCE = 5  # cells between the nodes of a line that are looked at first: a thin wall's blocked band

Disc = tuple[complex, float]  # centre and radius


class Ways:
    """From one place. The flood spreads only as far as it is asked to, as most work lies near.

    That is why it is no call to a graph library, which would first build the whole graph.
    """

    def __init__(self, grid: GridMap, place: complex, avoided: Iterable[Disc] = ()) -> None:
        self._grid, self._place = grid, place
        self._free: NDArray[np.bool_] = grid.flags & BLOCKED == 0
        for centre, radius in avoided:
            self._free[_disc(grid, centre, radius)] = False
        self._front = foothold(grid, place, self._free)
        self._start = grid.points(self._front)
        self._steps = np.empty(len(self._free), np.int32)  # from the start, for the nodes reached
        self._steps[self._front] = 0
        self._dry: NDArray[np.bool_] = self._free.copy()
        self._dry[self._front] = False
        self.radius = 0  # of the flood, in cells

    @property
    def exhausted(self) -> bool:
        return not len(self._front)

    @property
    def unreached(self) -> NDArray[np.bool_]:
        return self._dry

    def has_reached(self, place: complex) -> bool:
        return bool(self._is_wet(foothold(self._grid, place)).any())

    def least_distances(self, nodes: Nodes, beelines: NDArray[np.float64]) -> NDArray[np.float64]:
        """Return the flood's distance to each node, or the least that it can come to."""
        beyond = np.inf if self.exhausted else float(self.radius)
        return np.maximum(beelines, np.where(self._is_wet(nodes), self._steps.take(nodes), beyond))

    def spread(self, rings: int) -> None:
        """Spread the flood. Every other ring takes diagonal steps too, to keep it nearly round."""
        front, dry, steps = self._front, self._dry, self._steps
        moves = np.array(self._grid.around[::2])[:, None], np.array(self._grid.around)[:, None]
        for ring in range(self.radius + 1, self.radius + rings + 1):
            front = (front + moves[ring % 2]).ravel()
            front = front.compress(dry.take(front))  # quicker than indexing by a mask
            order = np.arange(len(front), dtype=np.int32)
            steps[front] = order
            front = front.compress(steps.take(front) == order)  # each node once
            steps[front], dry[front] = ring, False
        self._front, self.radius = front, self.radius + rings

    def to(self, node: int) -> list[complex] | None:
        """Return the corners of a way to a node, if there is one."""
        if way := self.straight_to(node):
            return way
        while not self._is_wet(node) and not self.exhausted:
            self.spread(RINGS)
        return self.flooded_to(node)

    def straight_to(self, node: int) -> list[complex] | None:
        """Return the corners of a way to a node, if there is a straight one."""
        way = [*self._start.tolist(), self._grid.point(node)]
        return self._joined(way) if len(way) == 2 and self._is_clear(*way) else None

    def flooded_to(self, node: int) -> list[complex] | None:
        """Return the corners of a way to a node, if the flood has reached it."""
        if not self._is_wet(node):
            return None
        steps, free, dry, trail = self._steps.data, self._free.data, self._dry.data, [node]
        moves = self._grid.around[::2] + self._grid.around[1::2]
        while step := steps[node]:
            for move in moves:
                if steps[node + move] < step and free[node + move] and not dry[node + move]:
                    break
            trail.append(node := node + move)
        points = self._grid.points(np.array(trail)).tolist()
        return self._joined(self._taut(self._taut(points)[::-1]))

    def _is_wet(self, nodes: Nodes | int) -> NDArray[np.bool_]:
        return np.asarray(self._free.take(nodes) & ~self._dry.take(nodes))

    def _joined(self, way: list[complex]) -> list[complex]:
        """A robot that is all but on the first node need not visit it."""
        return way[1:] if len(way) > 1 and abs(way[0] - self._place) < 1 else way

    def _taut(self, points: list[complex]) -> list[complex]:
        corners, at = [points[0]], 0
        while at < len(points) - 1:
            seen, unseen = at + 1, len(points)
            while unseen - seen > 1:
                middle = (seen + unseen) // 2
                if self._is_clear(points[at], points[middle]):
                    seen = middle
                else:
                    unseen = middle
            corners.append(points[at := seen])
        return corners

    def _is_clear(self, start: complex, end: complex) -> bool:
        """Tell whether a straight way is free. Most are not, which a few of their nodes show."""
        count, free, rows = _line_steps(start, end), self._free.data, self._grid.rows
        step, first = (
            (end - start) / count,
            -int(self._grid.corner.real * rows + self._grid.corner.imag),
        )
        for steps in range(GLANCE, min(count, 16 * GLANCE), GLANCE):
            point = start + steps * step
            if not free[first + round(point.real) * rows + round(point.imag)]:
                return False
        return bool(self._free.take(line(self._grid, start, end)).all())


def foothold(grid: GridMap, place: complex, free: NDArray[np.bool_] | None = None) -> Nodes:
    """Return the nearest free node, if any. A robot may stand nearer a wall than it drives."""
    reach = grid.layout.radius + grid.layout.clearance - 0.3  # no node this near is behind a wall
    near = _disc(grid, place, reach)
    near = near[grid.flags[near] & BLOCKED == 0 if free is None else free[near]]
    return near[np.argsort(abs(grid.points(near) - place), kind="stable")[:1]]


def length(corners: Sequence[complex]) -> float:
    return sum(abs(b - a) for a, b in pairwise(corners))


def is_open(grid: GridMap, start: complex, end: complex) -> bool:
    return not (grid.flags[line(grid, start, end)] & BLOCKED).any()


def line(grid: GridMap, start: complex, end: complex) -> Nodes:
    """The nodes along a straight way."""
    count = _line_steps(start, end)
    return grid.nodes(start + np.arange(count + 1) * ((end - start) / count))


def _line_steps(start: complex, end: complex) -> int:
    return math.ceil(max(abs((end - start).real), abs((end - start).imag), 1))


def _disc(grid: GridMap, centre: complex, radius: float) -> Nodes:
    steps = np.arange(-math.ceil(radius), math.ceil(radius) + 1)
    square = np.ravel(np.rint(centre) + steps[:, None] + 1j * steps)
    return grid.nodes(square[abs(square - centre) <= radius])
