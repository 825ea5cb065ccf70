"""Which work a robot takes next: the cheapest, by its distance and a few prices.

The prices only make the team quick. Whatever they are, no work is left that a robot can get to.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sim.controllers.mapper.grid_map import CONTOUR, LANE, WORK, GridMap, Nodes
from sim.controllers.mapper.jobs import Claim, Job, arrivals, stretch
from sim.controllers.mapper.ways import RINGS, Disc, Ways, length

# In lanes' widths of driving.
MID_STRETCH = 0.5  # for beginning in the middle, which leaves a piece behind
OVERTAKING = 3.0  # for taking what another has claimed
LEAST_GAIN = 2.0  # by which it must then be the sooner there
FIRST_RANGE = 4  # within which work is priced at first
FAR = 16  # beyond which, on a large map, a flood stops at the first work that nobody has claimed
# For each cell of distance. These spread the team out, so that no far corner is left for last.
OFF_BAND = 0.9  # from its own band of lanes, one of as many as there are robots
UNRIVALLED = -0.45  # that the handiest other robot would have to drive

LARGE_MAP = 300_000  # nodes. On a smaller map, a whole flood is cheap enough to choose exactly.

Cells = NDArray[np.float64]  # a distance or a price for each of some nodes


def choose(
    grid: GridMap,
    place: complex,
    now: float,
    claims: Sequence[Claim],
    unemployed: Sequence[complex],
    avoided: Sequence[Disc],
    home: complex | None,
) -> Job | None:
    """Return the cheapest job that a robot can get to, and get to first, if there is one.

    The other robots are those with `claims`, and those that stand `unemployed`. Ground that proves
    to be cut off is written off, unless a shove has cut the robot off from its `home`.
    """
    market = _Market(grid, place, now, claims, unemployed)
    if (node := market.cheapest(lambda nodes: np.zeros(len(nodes)))) is None:
        return None
    ways = Ways(grid, place, avoided)
    way = ways.straight_to(node)
    while not way:
        ways.spread(RINGS + ways.radius // 8)
        far = len(grid.flags) > LARGE_MAP and ways.radius > FAR * grid.layout.lane
        best = market.cheapest_reached(ways) if far else market.cheapest(ways.least_distances)
        if ways.exhausted and not avoided and (home is None or ways.has_reached(home)):
            grid.write_off(ways.unreached)
        if best is not None:
            node, way = best, ways.flooded_to(best)
        elif not far or ways.exhausted or market.is_all_claimed:
            return None
    arrival = now + length([place, *way])
    kind = CONTOUR if grid.at[node] & CONTOUR else LANE
    nodes = stretch(grid, kind, node, lambda each, steps: market.is_taken(each, arrival + steps))
    return Job(grid, Claim(kind, tuple(nodes), arrival, now), way)


class _Market:
    """Prices the work round one robot, and no further out than the cheapest can lie."""

    def __init__(
        self,
        grid: GridMap,
        place: complex,
        now: float,
        claims: Sequence[Claim],
        unemployed: Sequence[complex],
    ) -> None:
        self._grid, self._place, self._now = grid, place, now
        self._unclaimed = grid.flags & np.uint8(WORK)
        work = self._work = np.flatnonzero(self._unclaimed.astype(np.bool_))
        ends = [grid.point(claim.nodes[-1]) for claim in claims]
        busy = [max(claim.arrival + len(claim.nodes) - now, 0) for claim in claims]
        self._rivals = [*zip(busy, ends, strict=True)]  # when and where each will be free
        self._band = _band(grid, work, place, [*ends, *unemployed])
        self._theirs = arrivals(claims, work)
        self._unclaimed[work[self._theirs > 0]] = 0
        self.is_all_claimed = bool(self._theirs.all())
        self._price_within(FIRST_RANGE * grid.layout.lane)

    def cheapest(self, distances: Callable[[Nodes], Cells]) -> int | None:
        """Return the cheapest node, given the least distances to nodes, which only ever rise."""
        while True:
            costs, cost = self._costs, np.inf
            if len(costs):  # what cost more than the last choice now does cannot have overtaken it
                ceiling = self._costs_of(costs.argmin(keepdims=True), distances)
                stale = np.flatnonzero(costs <= ceiling)
                costs[stale] = self._costs_of(stale, distances)
                cost = costs[best := costs.argmin()]
            if cost < self._least_beyond or self._least_beyond == np.inf:
                return int(self._nodes[best]) if cost < np.inf else None
            self._price_within(3 * self._range)

    def cheapest_reached(self, ways: Ways) -> int | None:
        """Return the cheapest of the unclaimed nodes that a flood has reached."""
        reached = np.flatnonzero(ways.are_wet(self._work) & (self._theirs == 0))
        if not len(reached):
            return None
        self._price(reached)
        return int(
            self._nodes[self._costs_of(np.arange(len(reached)), ways.least_distances).argmin()]
        )

    def is_taken(self, node: int, by: float) -> bool:
        """Tell whether another robot will have been at a node of the work before a time."""
        return bool(0 < self._theirs.data[bisect_left(self._work.data, node)] < by)

    def _costs_of(self, which: NDArray[np.intp], distances: Callable[[Nodes], Cells]) -> Cells:
        drives = np.maximum(self._beelines[which], distances(self._nodes[which]))
        return np.where(drives < self._leeway[which], drives + self._prices[which], np.inf)

    def _price_within(self, cells: float) -> None:
        """Price all the work that may cost as little as work that far off in its own band."""
        self._price(near := self._near(cells))
        self._range = cells
        self._least_beyond = cells - 1.0 if len(near) < len(self._work) else np.inf  # of any cost
        if self._rivals:  # none has further to go to a node than by way of this robot
            self._least_beyond += UNRIVALLED * (min(self._rivals_drives(self._place)) + cells)

    def _price(self, near: NDArray[np.intp]) -> None:
        grid, place, lane = self._grid, self._place, self._grid.layout.lane
        nodes, theirs = self._work[near], self._theirs[near]
        points, claimed = grid.points(nodes), theirs > 0
        # Where a claim ends, a free stretch ends too.
        amid = _is_amid(grid, self._unclaimed, nodes)
        amid[claimed] = _is_amid(grid, grid.flags, nodes[claimed])
        prices = lane * (MID_STRETCH * amid + OVERTAKING * claimed)
        prices += OFF_BAND * self._off_band(points.real)
        if self._rivals:
            prices += UNRIVALLED * reduce(np.minimum, self._rivals_drives(points))
        self._nodes, self._prices = nodes, prices
        self._beelines = np.abs(points - place)
        self._costs = self._beelines + prices  # the least that each can cost, as last worked out
        # How far it may drive to each node, and still be the one to do it.
        self._leeway = np.where(claimed, theirs - self._now - LEAST_GAIN * lane, np.inf)

    def _near(self, cells: float) -> NDArray[np.intp]:
        """Return the indices of the work within a range, which is shorter off the robot's band."""
        grid, place = self._grid, self._place
        xs: Cells = grid.corner.real + np.arange(len(grid.columns), dtype=np.float64)
        ranges = cells - OFF_BAND / (1 + UNRIVALLED * bool(self._rivals)) * self._off_band(xs)
        columns = np.flatnonzero(abs(xs - place.real) <= ranges)
        # The work is sorted, so that of each column is one run.
        rows = place.imag - grid.corner.imag + ranges[columns] * np.array([[-1], [1]]) + [[0], [1]]
        bounds = columns * grid.rows + rows.clip(0, grid.rows).astype(np.intp)
        firsts, ends = self._work.searchsorted(bounds)
        counts = ends - firsts
        return np.asarray(np.repeat(ends - counts.cumsum(), counts) + np.arange(counts.sum()))

    def _rivals_drives(self, points: Any) -> Iterator[Any]:
        return (busy + abs(points - end) for busy, end in self._rivals)

    def _off_band(self, xs: Cells) -> Cells:
        west, east = self._band
        return np.asarray(abs(xs - xs.clip(west, east)))


def _is_amid(grid: GridMap, flags: NDArray[np.uint8], nodes: Nodes) -> NDArray[np.bool_]:
    """Tell for each node whether work of its own kind goes on to both sides of it."""
    amid: NDArray[np.bool_] = flags[nodes - 1] & flags[nodes + 1] & LANE != 0
    on_contour = flags[nodes] & CONTOUR != 0
    if len(contour := nodes[on_contour]):
        beside = sum(flags.take(contour + move) & np.uint8(CONTOUR) for move in grid.around)
        amid[on_contour] = beside > CONTOUR
    return amid


def _band(grid: GridMap, work: Nodes, place: complex, others: Sequence[complex]) -> list[float]:
    """Return the two edges of a robot's band, when the work is dealt out across the lanes."""
    if not len(work):
        return [0.0, 0.0]
    rank = sum(other.real < place.real for other in others)
    edges = (work[k * (len(work) - 1) // (len(others) + 1)] for k in (rank, rank + 1))
    return [grid.point(int(node)).real for node in edges]
