"""Convex parts of what is solid, and the nearest point of each, followed from tick to tick.

Pymunk's own query costs several times as much, as it looks at every edge and builds three objects.
A robot moves little in a tick, so here the search starts from the edge that was nearest last time.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from sim.level.model import Circle, Level, Outline, Point, Polygon, Rectangle, Wall

Edge = tuple[float, float, float, float, float]  # its start, its unit direction and its length

FENCE = -1  # in place of an obstacle's index
PLAIN = 1e-6  # share of a length within which rounding could decide whether two lines cross


def solid_parts(level: Level) -> list[Part]:
    """Return a part for each convex obstacle, and for each side of any other and the fence."""
    parts: list[Part] = []
    for index, obstacle in enumerate(level.obstacles):
        if isinstance(obstacle, Wall):
            parts += _sides(obstacle.path, obstacle.thickness / 2, index)
        elif isinstance(obstacle, Outline):
            parts += _sides((*obstacle.corners, obstacle.corners[0]), 0.0, index)
        else:
            parts.append(Rim(obstacle, index))
    if level.fenced:
        parts += _sides((*level.edge, level.edge[0]), 0.0, FENCE)
    return parts


class Rim:
    """A convex obstacle's boundary: a polygon, or a point grown by a radius."""

    def __init__(self, obstacle: Polygon | Rectangle | Circle, owner: int = 0) -> None:
        self.owner = owner
        self.corners: Sequence[Point]
        self._edges: list[Edge] = []
        if isinstance(obstacle, Circle):
            self.corners, self.radius = (obstacle.center,), obstacle.radius
        else:
            self.corners, self.radius = obstacle.corners, 0.0
            self._edges = [_edge(a, b) for a, b in pairwise((*self.corners, self.corners[0]))]

    def nearest(self, x: float, y: float, edge: int) -> tuple[float, float, float, int]:
        """Return the distance and offset from a point outside, and the edge to try first next."""
        if not self._edges:
            ((center_x, center_y),) = self.corners
            dx, dy = center_x - x, center_y - y
            to_center = math.hypot(dx, dy)
            distance = to_center - self.radius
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

    def stands_out(self, x: float, y: float) -> bool:
        """Tell whether its nearest point is nearer than the obstacle just beside: always so."""
        return True

    def hides(self, x: float, y: float, dx: float, dy: float) -> bool | None:
        """Return None: whether a convex obstacle cuts a line of sight is left to pymunk."""
        return None

    def _height(self, edge: int, x: float, y: float) -> float:
        """Return how far a point lies outside an edge's line."""
        x0, y0, ux, uy, _ = self._edges[edge]
        return (x - x0) * uy - (y - y0) * ux


class Side:
    """One straight piece of an outline, a fence or a wall, grown by a radius."""

    def __init__(
        self, ends: tuple[Point, Point], radius: float, owner: int, after: Edge | None, first: bool
    ) -> None:
        self.corners, self.radius, self.owner = ends, radius, owner
        self._edge = _edge(*ends)
        self._after = after  # the next side, if the path goes on
        self._first = first  # no side comes before it

    def nearest(self, x: float, y: float, _hint: int) -> tuple[float, float, float, int]:
        """Return the distance and offset from a point, and 0 for `Rim.nearest`'s edge."""
        x0, y0, ux, uy, length = self._edge
        along = (x - x0) * ux + (y - y0) * uy
        along = length if along > length else along if along > 0 else 0.0
        dx, dy = x0 + along * ux - x, y0 + along * uy - y
        to_core = math.hypot(dx, dy)
        distance = to_core - self.radius
        return distance, dx * distance / to_core, dy * distance / to_core, 0

    def hides(self, x: float, y: float, dx: float, dy: float) -> bool | None:
        """Tell whether this side cuts a line of sight, or return None if only pymunk can say."""
        x0, y0, ux, uy, length = self._edge
        rise, sight = dy * ux - dx * uy, math.hypot(dx, dy)
        # How far each of its ends lies to the right of the line of sight, times that line's length.
        start = (x0 - x) * dy - (y0 - y) * dx
        end = start + length * rise
        room = (self.radius + PLAIN * (length + sight)) * sight
        if (start > room and end > room) or (start < -room and end < -room):
            return False
        if abs(start) > room and abs(end) > room:  # so its ends lie to either side
            share = ((x - x0) * uy - (y - y0) * ux) / rise
            if PLAIN < share < 1 - PLAIN:
                return True
        return None

    def stands_out(self, x: float, y: float) -> bool:
        """Tell whether its nearest point is reported. A corner is, by the side that ends there."""
        x0, y0, ux, uy, length = self._edge
        along = (x - x0) * ux + (y - y0) * uy
        if along <= 0:
            return self._first
        if along < length or self._after is None:
            return True
        x0, y0, ux, uy, _ = self._after
        return (x - x0) * ux + (y - y0) * uy <= 0


Part = Rim | Side


def _sides(path: Sequence[Point], radius: float, owner: int) -> Iterator[Part]:
    corners = [corner for corner, _ in groupby(path)]
    if len(corners) == 1:
        yield Rim(Circle(corners[0], radius), owner)
    pieces, closed = list(pairwise(corners)), corners[0] == corners[-1]
    for index, ends in enumerate(pieces):
        goes_on = closed or index + 1 < len(pieces)
        after = _edge(*pieces[(index + 1) % len(pieces)]) if goes_on else None
        yield Side(ends, radius, owner, after, first=index == 0 and not closed)


def _edge(start: Point, end: Point) -> Edge:
    (x0, y0), (x1, y1) = start, end
    length = math.hypot(x1 - x0, y1 - y0)
    return x0, y0, (x1 - x0) / length, (y1 - y0) / length, length
