"""Which work a robot takes next: the cheapest, by its distance and a few prices.

The prices only make the team quick. Whatever they are, no work is left that a robot can get to.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from sim.controllers.mapper.chart import CONTOUR, LANE, WORK, Chart, Nodes
from sim.controllers.mapper.jobs import Claim, Job, stretch
from sim.controllers.mapper.layout import Points
from sim.controllers.mapper.ways import RINGS, Disc, Ways, length

# In lanes' widths of driving.
MID_STRETCH = 0.5  # for beginning in the middle, which leaves a piece behind
OVERTAKING = 3.0  # for taking what another has claimed
LEAST_GAIN = 2.0  # by which it must then be the sooner there
# For each cell of distance. These spread the team out, so that no far corner is left for last.
OFF_BAND = 0.9  # from its own band of lanes, one of as many as there are robots
UNRIVALLED = -0.45  # that the handiest other robot would have to drive

Prices = NDArray[np.float64]


def choose(
    chart: Chart,
    place: complex,
    now: float,
    claims: Sequence[Claim],
    unemployed: Sequence[complex],
    avoided: Sequence[Disc],
    astray: bool,
) -> Job | None:
    """None if there is nothing that it can get to, and get to first.

    The other robots are those with `claims`, and those that stand `unemployed`. A robot that
    is `astray` after a slide writes nothing off, as another shove may bring it back.
    """
    work = np.flatnonzero(chart.flags & WORK != 0)
    if not len(work):
        return None
    spoken_for = arrivals(chart, claims)
    theirs, points = spoken_for[work], chart.points(work)
    ends = [chart.point(claim.nodes[-1]) for claim in claims]
    prices = chart.layout.lane * _untidiness(chart, work, theirs > 0)
    prices += OFF_BAND * _off_band(points, place, [*ends, *unemployed])
    if claims:
        busy = [[max(claim.arrival + len(claim.nodes) - now, 0)] for claim in claims]
        prices += UNRIVALLED * (busy + np.abs(points - np.array(ends)[:, None])).min(axis=0)
    # How far it may drive to each node, and still be the one to do it.
    leeway = np.where(theirs > 0, theirs - now - LEAST_GAIN * chart.layout.lane, np.inf)
    found = _cheapest(chart, place, avoided, astray, work, np.abs(points - place), prices, leeway)
    if found is None:
        return None
    node, way = found
    arrival = now + length([place, *way])
    kind = CONTOUR if chart.at[node] & CONTOUR else LANE
    times = spoken_for.data
    nodes = stretch(chart, kind, node, lambda each, steps: 0 < times[each] < arrival + steps)
    return Job(chart, Claim(kind, tuple(nodes), arrival, now), way)


def arrivals(chart: Chart, claims: Sequence[Claim]) -> NDArray[np.float64]:
    """For each node, when the first robot that has claimed it will be there; 0 if none has."""
    times = np.zeros(len(chart.flags))
    for claim in sorted(claims, key=lambda claim: -claim.arrival):
        times[list(claim.nodes)] = claim.arrival + np.arange(len(claim.nodes))
    return times


def _untidiness(chart: Chart, work: Nodes, claimed: NDArray[np.bool_]) -> Prices:
    """Where a claim ends, a free stretch ends too."""
    kinds = chart.flags & np.uint8(WORK)
    amid_work = _is_amid(chart, kinds, work)
    kinds[work[claimed]] = 0
    amid = np.where(claimed, amid_work, _is_amid(chart, kinds, work))
    return np.asarray(MID_STRETCH * amid + OVERTAKING * claimed)


def _is_amid(chart: Chart, kinds: NDArray[np.uint8], work: Nodes) -> NDArray[np.bool_]:
    amid: NDArray[np.bool_] = kinds[work - 1] & kinds[work + 1] & LANE != 0
    on_contour = kinds[work] & CONTOUR != 0
    amid[on_contour] = (kinds[work[on_contour, None] + chart.around] & CONTOUR != 0).sum(axis=1) > 1
    return amid


def _off_band(points: Points, place: complex, others: Sequence[complex]) -> Prices:
    """The work, which comes sorted across the lanes, is dealt out in the robots' own order."""
    rank = sum(other.real < place.real for other in others)
    low, high = (points[k * (len(points) - 1) // (len(others) + 1)].real for k in (rank, rank + 1))
    return np.asarray(abs(points.real - points.real.clip(low, high)))


def _cheapest(
    chart: Chart,
    place: complex,
    avoided: Sequence[Disc],
    astray: bool,
    work: Nodes,
    beelines: Prices,
    prices: Prices,
    leeway: Prices,
) -> tuple[int, list[complex]] | None:
    """A node and the way to it. No way is shorter than the beeline, which bounds the search."""
    possible = beelines < leeway
    work = work[possible]
    beelines, prices, leeway = beelines[possible], prices[possible], leeway[possible]
    if not len(work):
        return None
    ways = Ways(chart, place, avoided)
    likeliest = int(work[(beelines + prices).argmin()])
    if way := ways.straight_to(likeliest):
        return likeliest, way
    while True:
        ways.spread(RINGS + ways.radius // 8)
        flooded = ways.distances(work)
        least = np.maximum(beelines, np.minimum(flooded, np.inf if ways.exhausted else ways.radius))
        costs = np.where(least < leeway, least + prices, np.inf)
        best = costs.argmin()
        if ways.exhausted and not (avoided or astray):
            chart.write_off(ways.unreached)
        if costs[best] == np.inf:
            return None
        if flooded[best] < np.inf:
            return int(work[best]), ways.flooded_to(int(work[best]))
