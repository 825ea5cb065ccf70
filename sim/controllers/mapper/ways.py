"""Short ways over a map: straight if that is clear, else found by a flood and pulled taut."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from sim.controllers.mapper.grid_map import BLOCKED, GridMap, Nodes

RINGS = 12  # by which a flood spreads between two looks, at the least
NARROW = 100  # nodes of a ring among which repeats cost less to keep than to weed out
GLANCE = 5  # cells between the nodes of a line that are looked at first: a thin wall's blocked band
WALKED = 16  # nodes of a line that are looked at one by one

Disc = tuple[complex, float]  # centre and radius


class Ways:
    """Finds ways from one place. Its flood spreads only as far as asked, as most work lies near.

    That is why it is no call to a graph library, which would first build the whole graph.
    """

    def __init__(self, grid: GridMap, place: complex, avoided: Sequence[Disc] = ()) -> None:
        self._grid, self._place = grid, place
        self._flags = grid.flags.copy() if avoided else grid.flags
        for centre, radius in avoided:
            self._flags[_disc(grid, centre, radius)] = BLOCKED
        self._front = foothold(grid, place, self._flags)
        self._start = grid.points(self._front)
        self._steps = np.empty(len(self._flags), np.int32)  # from the start, for the nodes reached
        self._steps[self._front] = 0
        self.radius = 0  # of the flood, in cells

    @property
    def exhausted(self) -> bool:
        """Whether the flood has reached all that it can."""
        return not len(self._front)

    @cached_property
    def unreached(self) -> NDArray[np.bool_]:
        """Whether each node is free and still dry. A straight way is found without it."""
        blocked = self._flags & np.uint8(BLOCKED)
        dry: NDArray[np.bool_] = np.equal(blocked, 0, out=blocked.view(np.bool_))
        dry[self._front] = False
        return dry

    def has_reached(self, place: complex) -> bool:
        return bool(self.are_wet(foothold(self._grid, place)).any())

    def least_distances(self, nodes: Nodes) -> NDArray[np.float64]:
        """Return the flood's distance to each node, or the least that it can come to."""
        beyond = np.inf if self.exhausted else float(self.radius)
        return np.where(self.are_wet(nodes), self._steps[nodes], beyond)

    def spread(self, rings: int) -> None:
        """Spread the flood. Every other ring takes diagonal steps too, to keep it nearly round."""
        front, dry, steps = self._front, self.unreached, self._steps
        moves = np.array(self._grid.around[::2])[:, None], np.array(self._grid.around)[:, None]
        for ring in range(self.radius + 1, self.radius + rings + 1):
            front = (front + moves[ring % 2]).ravel()
            front = front.compress(dry[front])  # quicker than indexing by a mask
            if ring % 2 or len(front) > NARROW:  # each node once
                order = steps[front] = np.arange(len(front), dtype=np.int32)
                front = front.compress(steps[front] == order)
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
        steps, flags, dry, trail = self._steps.data, self._flags.data, self.unreached.data, [node]
        moves = self._grid.around[::2] + self._grid.around[1::2]
        while step := steps[node]:
            for move in moves:
                if steps[back := node + move] < step and not (dry[back] or flags[back] & BLOCKED):
                    break
            trail.append(node := back)
        points = self._grid.points(np.array(trail)).tolist()
        return self._joined(self._taut(self._taut(points)[::-1]))

    def _is_wet(self, node: int) -> bool:
        return not (self.unreached[node] or self._flags[node] & BLOCKED)

    def are_wet(self, nodes: Nodes) -> NDArray[np.bool_]:
        return np.asarray((self._flags[nodes] & BLOCKED == 0) & ~self.unreached[nodes])

    def _joined(self, way: list[complex]) -> list[complex]:
        """Return a way without its first node, if the robot is all but on that."""
        return way[1:] if len(way) > 1 and abs(way[0] - self._place) < 1 else way

    def _taut(self, points: list[complex]) -> list[complex]:
        """Return the few corners of a trail that are needed to keep clear of walls."""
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
        """Tell whether a straight way is free. A short one is quicker to walk than to lay out."""
        count, flags, grid = _line_steps(start, end), self._flags.data, self._grid
        step, rows, first = (end - start) / count, grid.rows, grid.node_at_origin
        # Most long ones are blocked, which a few of their nodes are enough to show.
        for steps in range(count + 1) if count < WALKED else range(GLANCE, count, GLANCE)[:WALKED]:
            point = start + steps * step
            if flags[first + round(point.real) * rows + round(point.imag)] & BLOCKED:
                return False
        return count < WALKED or not np.count_nonzero(self._flags[line(grid, start, end)] & BLOCKED)


def foothold(grid: GridMap, place: complex, flags: NDArray[np.uint8] | None = None) -> Nodes:
    """Return the nearest free node, if any. A robot may stand nearer a wall than it drives."""
    reach = grid.layout.radius + grid.layout.clearance - 0.3  # no node this near is behind a wall
    near = _disc(grid, place, reach)
    free: Nodes = near[(grid.flags if flags is None else flags)[near] & BLOCKED == 0]
    return free[np.argsort(abs(grid.points(free) - place), kind="stable")[:1]]


def length(corners: Sequence[complex]) -> float:
    return sum(abs(b - a) for a, b in pairwise(corners))


def is_open(grid: GridMap, start: complex, end: complex) -> bool:
    """Tell whether the map has no blocked node on a straight way."""
    return not (grid.flags[line(grid, start, end)] & BLOCKED).any()


def line(grid: GridMap, start: complex, end: complex) -> Nodes:
    """Return the nodes along a straight way."""
    count = _line_steps(start, end)
    return grid.nodes(start + np.arange(count + 1) * ((end - start) / count))


def _line_steps(start: complex, end: complex) -> int:
    offset = end - start
    return math.ceil(max(abs(offset.real), abs(offset.imag), 1))


def _disc(grid: GridMap, centre: complex, radius: float) -> Nodes:
    steps = np.arange(-math.ceil(radius), math.ceil(radius) + 1)
    square = np.ravel(np.rint(centre) + steps[:, None] + 1j * steps)
    return grid.nodes(square[abs(square - centre) <= radius])
