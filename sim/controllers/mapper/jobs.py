"""A job: one stretch of lane or contour, the claim to it, and the way there."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import count, islice, pairwise

import numpy as np
from numpy.typing import NDArray

from sim.controllers.api import Vector
from sim.controllers.mapper.grid_map import BLOCKED, LANE, GridMap, Nodes
from sim.controllers.mapper.ways import line

MOST_SMOOTHING = 0.5  # cells by which a contour's course may leave its nodes
LONGEST_CONTOUR = 8  # lanes' widths in one job
LOOK_AHEAD = 4  # nodes


@dataclass(frozen=True)
class Claim:
    """A robot's notice of the work it will do. Work goes to whoever will get there first."""

    kind: int
    nodes: tuple[int, ...]
    arrival: float  # at the first of them, on a clock that counts the cells that one could drive
    made: float  # on the same clock


class Job:
    """The stretch of lane or contour that a robot has claimed, and its progress there and along."""

    def __init__(self, grid: GridMap, claim: Claim, way: list[complex]) -> None:
        self.kind, self.claim = claim.kind, claim
        self.way = way  # the corners that are left, on the way to the course or back to it
        self.course = _smoothed(grid, claim.nodes)  # a point for each node
        self.next = 0  # the first of them that it has yet to reach
        self._to_field = grid.layout.to_field
        self.drawn = self._drawn()
        self._drawn_way: tuple[list[complex], tuple[Vector, ...]] = [], ()
        self._order = {node: index for index, node in reversed([*enumerate(claim.nodes)])}

    @property
    def goal(self) -> complex:
        """The point that the robot is driving to next."""
        return self.way[0] if self.way else self.course[self.next]

    @property
    def drawn_way(self) -> tuple[Vector, ...]:
        """The way in metres, for the inspector. It is asked for on every tick, so it is kept."""
        if self._drawn_way[0] != self.way:
            self._drawn_way = [*self.way], tuple(map(self._to_field, self.way))
        return self._drawn_way[1]

    def ahead(self, place: complex, distance: float) -> tuple[int, complex]:
        """Return what `next` would be after driving that far along the course, and the place."""
        return driven(self.course, self.next, place, distance)

    def is_over(self, grid: GridMap) -> bool:
        """Tell whether the job is done, or the map no longer has it as it was claimed."""
        at, nodes, index = grid.at, self.claim.nodes, self.next
        ahead = nodes[index : index + (grid.layout.lane + 1 if index else 2)]
        for node in ahead[:LOOK_AHEAD]:
            if at[node] & BLOCKED:
                return True
        if index > 2 and at[nodes[index - 3]] & self.kind:  # it cut a corner
            return True
        return not any(at[node] & self.kind for node in ahead)

    def way_is_blocked(self, grid: GridMap, place: complex) -> bool:
        # It need not stand on a free node itself, so the first leg is looked at from a little on.
        legs = [line(grid, a, b) for a, b in pairwise([place, *self.way])]
        return bool((grid.flags[np.concatenate(legs)[LOOK_AHEAD:]] & BLOCKED).any())

    def first_lost(self, grid: GridMap, rival: Claim) -> int | None:
        """Return the index of the first of its nodes that a rival will get to sooner, if any."""
        if rival.kind != self.kind or self._order.keys().isdisjoint(rival.nodes):
            return None
        lost = (
            mine
            for theirs, node in enumerate(rival.nodes)
            if self.next <= (mine := self._order.get(node, -1)) < len(self.course)
            and grid.at[node] & self.kind
            and rival.arrival + theirs < self.claim.arrival + mine
        )
        return min(lost, default=None)

    def cut(self, length: int) -> None:
        """Keep only the first `length` nodes of the job."""
        self.claim = replace(self.claim, nodes=self.claim.nodes[:length])
        self.course = self.course[:length]
        self.drawn = self._drawn()

    def _drawn(self) -> tuple[Vector, ...]:
        """Return the course in metres, with few corners, for the inspector."""
        every = len(self.course) if self.kind == LANE else 3
        return tuple(map(self._to_field, [*self.course[::every], self.course[-1]]))


def arrivals(claims: Sequence[Claim], nodes: Nodes) -> NDArray[np.float64]:
    """Return when the first robot to have claimed each of some sorted nodes will be there, or 0."""
    times = np.zeros(len(nodes))
    for claim in sorted(claims, key=lambda claim: -claim.arrival) if len(nodes) else ():
        claimed = _as_array(claim.nodes)
        indices = nodes.searchsorted(claimed)
        (steps,) = (nodes.take(indices, mode="clip") == claimed).nonzero()
        times[indices[steps]] = claim.arrival + steps
    return times


@lru_cache(maxsize=256)
def _as_array(nodes: tuple[int, ...]) -> Nodes:
    return np.array(nodes)


def driven(
    corners: Sequence[complex], first: int, place: complex, distance: float
) -> tuple[int, complex]:
    """Drive that far from corner to corner. Return the first not yet reached, and the place."""
    for index in range(first, len(corners)):
        leg = corners[index] - place
        if abs(leg) > distance:
            return index, place + leg * distance / abs(leg)
        place, distance = corners[index], distance - abs(leg)
    return len(corners), place


def stretch(grid: GridMap, kind: int, start: int, taken: Callable[[int, int], bool]) -> list[int]:
    """Return the nodes of the longer of the two stretches of work that begin at `start`.

    `taken` says whether a node that many steps on would be another robot's by then.
    """
    if kind == LANE:
        trails: list[Iterator[int]] = [count(start, 1), count(start, -1)]
    else:
        longest = LONGEST_CONTOUR * grid.layout.lane
        trails = [islice(_hugging(grid, start, hand), longest) for hand in (1, -1)]
    return max((worth_driving(grid, kind, trail, taken) for trail in trails), key=len)


def worth_driving(
    grid: GridMap, kind: int, trail: Iterator[int], taken: Callable[[int, int], bool]
) -> list[int]:
    """Return a trail's nodes up to the last work before a wall, a long gap or a claim."""
    at, gap = grid.at, grid.layout.lane
    nodes, met, length = [next(trail)], set(), 1
    met.add(nodes[0])
    for node in trail:
        if at[node] & BLOCKED or len(nodes) - length >= gap:
            break
        nodes.append(node)
        if at[node] & kind and node not in met:
            if taken(node, len(nodes) - 1):
                break
            met.add(node)
            length = len(nodes)
    return nodes[:length]


def _hugging(grid: GridMap, node: int, hand: int) -> Iterator[int]:
    """Yield the nodes along a wall, by Moore's boundary tracing. `hand` is 1 or -1."""
    at, around = grid.at, grid.around
    wall = next((side for side in (0, 2, 4, 6) if at[node + around[side]] & BLOCKED), 0)
    while True:
        yield node
        for turn in range(wall, wall + 8 * hand, hand):
            if not at[node + around[turn % 8]] & BLOCKED:
                break
        else:
            return
        node += around[turn % 8]
        wall = turn - hand * (2 + turn % 2)  # the blocked node that it has just turned past


def _smoothed(grid: GridMap, nodes: tuple[int, ...]) -> list[complex]:
    """Return the nodes' points without the grid's staircase. The two ends stay as they are."""
    points = grid.points(np.array(nodes))
    if len(points) > 4:
        shifts = np.convolve(points, np.ones(5), "valid") / 5 - points[2:-2]
        points[2:-2] += shifts * MOST_SMOOTHING / np.maximum(abs(shifts), MOST_SMOOTHING)
    return [*points.tolist()]
