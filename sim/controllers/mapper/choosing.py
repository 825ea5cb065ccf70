"""Which work a robot takes next: the cheapest, by its distance and a few prices.

The prices only make the team quick. Whatever they are, no work is left that a robot can get to.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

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
# For each cell of distance. These spread the team out, so that no far corner is left for last.
OFF_BAND = 0.9  # from its own band of lanes, one of as many as there are robots
UNRIVALLED = -0.45  # that the handiest other robot would have to drive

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
    work = np.flatnonzero(grid.flags & WORK != 0)
    if not len(work):
        return None
    times = arrivals(claims)
    market = _Market(grid, work, place, now, claims, unemployed, times)
    if (node := market.cheapest(lambda _nodes, beelines: beelines)) is None:
        return None
    ways = Ways(grid, place, avoided)
    way = ways.straight_to(node)
    while not way:
        ways.spread(RINGS + ways.radius // 8)
        node = market.cheapest(ways.least_distances)
        if ways.exhausted and not avoided and (home is None or ways.has_reached(home)):
            grid.write_off(ways.unreached)
        if node is None:
            return None
        way = ways.flooded_to(node)
    arrival = now + length([place, *way])
    kind = CONTOUR if grid.at[node] & CONTOUR else LANE
    nodes = stretch(grid, kind, node, lambda each, steps: times.get(each, np.inf) < arrival + steps)
    return Job(grid, Claim(kind, tuple(nodes), arrival, now), way)


class _Market:
    """Prices the work round one robot, and no further out than the cheapest can lie."""

    def __init__(
        self,
        grid: GridMap,
        work: Nodes,
        place: complex,
        now: float,
        claims: Sequence[Claim],
        unemployed: Sequence[complex],
        times: dict[int, float],
    ) -> None:
        self._grid, self._work, self._place, self._now = grid, work, place, now
        ends = [grid.point(claim.nodes[-1]) for claim in claims]
        self._ends = np.array(ends)[:, None]
        self._busy = np.array([max(c.arrival + len(c.nodes) - now, 0) for c in claims])[:, None]
        self._band = _band(grid, work, place, [*ends, *unemployed])
        claimed = np.fromiter(times, np.intp, len(times))
        is_work = grid.flags[claimed] & WORK != 0
        self._theirs = np.zeros(len(work))  # when another robot will be there; 0 if none will
        self._theirs[work.searchsorted(claimed[is_work])] = np.array([*times.values()])[is_work]
        self._unclaimed = grid.flags.copy()
        self._unclaimed[claimed] = 0
        self._price_within(FIRST_RANGE * grid.layout.lane)

    def cheapest(self, distances: Callable[[Nodes, Cells], Cells]) -> int | None:
        """Return the cheapest node. `distances` takes nodes and beelines, and gives no less."""
        while True:
            drives = distances(self._nodes, self._beelines)
            costs = np.where(drives < self._leeway, drives + self._prices, np.inf)
            cost = costs.min(initial=np.inf)
            if cost < self._least_beyond or self._least_beyond == np.inf:
                return int(self._nodes[costs.argmin()]) if cost < np.inf else None
            self._price_within(2 * self._range)

    def _price_within(self, cells: float) -> None:
        """Price all the work that may cost as little as work that far off in its own band."""
        grid, place, lane = self._grid, self._place, self._grid.layout.lane
        near = self._near(cells)
        nodes, theirs = self._work[near], self._theirs[near]
        points, claimed = grid.points(nodes), theirs > 0
        # Where a claim ends, a free stretch ends too.
        amid = _is_amid(grid, self._unclaimed, nodes)
        amid[claimed] = _is_amid(grid, grid.flags, nodes[claimed])
        prices = lane * (MID_STRETCH * amid + OVERTAKING * claimed)
        prices += OFF_BAND * self._off_band(points.real)
        self._least_beyond = cells - 1.0 if len(near) < len(self._work) else np.inf  # of any cost
        if len(self._ends):
            prices += UNRIVALLED * (self._busy + np.abs(points - self._ends)).min(axis=0)
            # A rival has no further to go to a node than by way of this robot.
            rival = (self._busy + np.abs(place - self._ends)).min()
            self._least_beyond += UNRIVALLED * (rival + cells)
        self._range, self._nodes, self._prices = cells, nodes, prices
        self._beelines = np.abs(points - place)
        # How far it may drive to each node, and still be the one to do it.
        self._leeway = np.where(claimed, theirs - self._now - LEAST_GAIN * lane, np.inf)

    def _near(self, cells: float) -> NDArray[np.intp]:
        """Return the indices of the work within a range, which is shorter off the robot's band."""
        grid, place = self._grid, self._place
        xs = grid.corner.real + np.arange(len(grid.columns))
        ranges = cells - OFF_BAND / (1 + UNRIVALLED * bool(len(self._ends))) * self._off_band(xs)
        columns = np.flatnonzero(abs(xs - place.real) <= ranges)
        # The work is sorted, so that of each column is one run.
        rows = place.imag - grid.corner.imag + ranges[columns] * np.array([[-1], [1]]) + [[0], [1]]
        bounds = columns * grid.rows + rows.clip(0, grid.rows).astype(np.intp)
        firsts, ends = self._work.searchsorted(bounds)
        counts = ends - firsts
        return np.asarray(np.repeat(ends - counts.cumsum(), counts) + np.arange(counts.sum()))

    def _off_band(self, xs: Cells) -> Cells:
        return abs(xs - xs.clip(*self._band))


def _is_amid(grid: GridMap, flags: NDArray[np.uint8], nodes: Nodes) -> NDArray[np.bool_]:
    """Tell for each node whether work of its own kind goes on to both sides of it."""
    amid: NDArray[np.bool_] = flags[nodes - 1] & flags[nodes + 1] & LANE != 0
    on_contour = flags[nodes] & CONTOUR != 0
    beside = flags.take(np.add.outer(grid.around, nodes[on_contour])) & CONTOUR
    amid[on_contour] = beside.sum(axis=0, dtype=np.uint8) > CONTOUR
    return amid


def _band(grid: GridMap, work: Nodes, place: complex, others: Sequence[complex]) -> list[float]:
    """Return the two edges of a robot's band, when the work is dealt out across the lanes."""
    rank = sum(other.real < place.real for other in others)
    edges = (work[k * (len(work) - 1) // (len(others) + 1)] for k in (rank, rank + 1))
    return [grid.point(int(node)).real for node in edges]
