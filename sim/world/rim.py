"""The nearest point of an obstacle to a robot, followed from tick to tick.

Pymunk's own query costs several times as much, as it looks at every edge and builds three objects.
A robot moves little in a tick, so here the search starts from the edge that was nearest last time.
"""

from __future__ import annotations

import math
from itertools import pairwise

from sim.level.model import Circle, Obstacle

Edge = tuple[float, float, float, float, float]  # its start, its unit direction and its length


class Rim:
    """An obstacle's boundary: a convex polygon or a point, grown by a radius."""

    def __init__(self, obstacle: Obstacle) -> None:
        self._edges: list[Edge] = []
        self._center, self._radius = (0.0, 0.0), 0.0
        if isinstance(obstacle, Circle):
            self._center, self._radius = obstacle.center, obstacle.radius
            return
        corners = obstacle.corners
        for (x0, y0), (x1, y1) in pairwise((*corners, corners[0])):
            length = math.hypot(x1 - x0, y1 - y0)
            self._edges.append((x0, y0, (x1 - x0) / length, (y1 - y0) / length, length))

    def nearest(self, x: float, y: float, edge: int) -> tuple[float, float, float, int]:
        """The distance and offset from a point outside, and the edge to start from next time."""
        if not self._edges:
            dx, dy = self._center[0] - x, self._center[1] - y
            to_center = math.hypot(dx, dy)
            distance = to_center - self._radius
            return distance, dx * distance / to_center, dy * distance / to_center, 0
        # Among the edges that face the point, the distance has a single least value: walk to it.
        count, way = len(self._edges), 0
        x0, y0, ux, uy, length = self._edges[edge]
        if (x - x0) * uy <= (y - y0) * ux:
            edge = max(range(count), key=lambda index: self._height(index, x, y))
        for _ in range(count):
            x0, y0, ux, uy, length = self._edges[edge]
            along = (x - x0) * ux + (y - y0) * uy
            beyond = 1 if along > length else -1 if along < 0 else 0
            if beyond == 0 or beyond == -way or self._height((edge + beyond) % count, x, y) <= 0:
                break
            edge, way = (edge + beyond) % count, beyond
        along = length if along > length else along if along > 0 else 0.0
        dx, dy = x0 + along * ux - x, y0 + along * uy - y
        return math.hypot(dx, dy), dx, dy, edge

    def _height(self, edge: int, x: float, y: float) -> float:
        """How far a point lies outside an edge's line."""
        x0, y0, ux, uy, _ = self._edges[edge]
        return (x - x0) * uy - (y - y0) * ux
