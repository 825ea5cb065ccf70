"""Short ways over a chart: straight if that is clear, else found by a flood and pulled taut."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from sim.controllers.mapper.chart import BLOCKED, Chart, Nodes
from sim.controllers.mapper.layout import Layout

RINGS = 12  # by which a flood spreads between two looks, at the least

Disc = tuple[complex, float]  # centre and radius


class Ways:
    """From one place. The flood spreads only as far as it is asked to, as most work lies near.

    That is why it is no call to a graph library, which would first build the whole graph.
    """

    def __init__(self, chart: Chart, place: complex, avoided: Iterable[Disc] = ()) -> None:
        self._chart, self._place = chart, place
        self._free: NDArray[np.bool_] = chart.flags & BLOCKED == 0
        for centre, radius in avoided:
            self._free[disc(chart, centre, radius)] = False
        self._front = foothold(chart, place, self._free)
        self._start = chart.points(self._front)
        self._steps = np.zeros(len(self._free), np.int32)  # from 1 at the start; 0 if not reached
        self._steps[self._front] = 1
        self._dry: NDArray[np.bool_] = self._free.copy()
        self._dry[self._front] = False
        self.radius = 0  # of the flood, in cells

    @property
    def exhausted(self) -> bool:
        return not len(self._front)

    @property
    def unreached(self) -> NDArray[np.bool_]:
        return self._dry

    def distances(self, nodes: Nodes) -> NDArray[np.float64]:
        """Within about a tenth; infinite where the flood has not come."""
        steps = self._steps[nodes]
        return np.where(steps > 0, steps - 1, np.inf)

    def spread(self, rings: int) -> None:
        """Every other ring takes diagonal steps too, so that the flood is nearly round."""
        front, dry, steps = self._front, self._dry, self._steps
        moves = np.array(self._chart.around[::2])[:, None], np.array(self._chart.around)[:, None]
        for _ in range(rings):
            self.radius += 1
            front = (front + moves[self.radius % 2]).ravel()
            front = front[dry[front]]
            steps[front] = order = np.arange(len(front), dtype=np.int32)
            front = front[steps[front] == order]  # each node once
            steps[front], dry[front] = self.radius + 1, False
        self._front = front

    def to(self, node: int) -> list[complex] | None:
        """The corners of a way there, if there is one."""
        if way := self.straight_to(node):
            return way
        while not self._steps[node] and not self.exhausted:
            self.spread(RINGS)
        return self.flooded_to(node) if self._steps[node] else None

    def straight_to(self, node: int) -> list[complex] | None:
        """The corners of a way there, if it is a straight one."""
        way = [*self._start.tolist(), self._chart.point(node)]
        return self._joined(way) if len(way) == 2 and self._is_clear(*way) else None

    def flooded_to(self, node: int) -> list[complex]:
        """The corners of a way to a node that the flood has reached."""
        steps, around, trail = self._steps.data, self._chart.around, [node]
        moves = around[::2] + around[1::2]
        while (step := steps[node]) > 1:
            node += next(move for move in moves if 0 < steps[node + move] < step)
            trail.append(node)
        points = self._chart.points(np.array(trail)).tolist()
        return self._joined(self._taut(self._taut(points)[::-1]))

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
        return bool(self._free[line(self._chart, start, end)].all())


def foothold_range(layout: Layout) -> float:
    """Return the distance from a robot within which no free node lies behind a wall."""
    return layout.radius + layout.clearance - 0.3


def foothold(chart: Chart, place: complex, free: NDArray[np.bool_] | None = None) -> Nodes:
    """Return the nearest free node, if any. A robot may stand nearer a wall than it drives."""
    near = disc(chart, place, foothold_range(chart.layout))
    near = near[chart.flags[near] & BLOCKED == 0 if free is None else free[near]]
    return near[np.argsort(abs(chart.points(near) - place), kind="stable")[:1]]


def length(corners: Sequence[complex]) -> float:
    return sum(abs(b - a) for a, b in pairwise(corners))


def is_open(chart: Chart, start: complex, end: complex) -> bool:
    return not (chart.flags[line(chart, start, end)] & BLOCKED).any()


def line(chart: Chart, start: complex, end: complex) -> Nodes:
    """The nodes along a straight way."""
    count = math.ceil(max(abs((end - start).real), abs((end - start).imag), 1))
    return chart.nodes(start + np.arange(count + 1) * ((end - start) / count))


def disc(chart: Chart, centre: complex, radius: float) -> Nodes:
    steps = np.arange(-math.ceil(radius), math.ceil(radius) + 1)
    square = np.ravel(np.rint(centre) + steps[:, None] + 1j * steps)
    return chart.nodes(square[abs(square - centre) <= radius])
