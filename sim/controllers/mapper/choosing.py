"""Which work a robot takes next: the cheapest, by its distance and a few prices."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from sim.controllers.mapper.chart import CONTOUR, LANE, WORK, Chart, Nodes
from sim.controllers.mapper.jobs import Claim, Job, stretch
from sim.controllers.mapper.ways import Disc, Ways

# In lanes' widths of driving.
MID_STRETCH = 1.0  # for beginning in the middle, which leaves a piece behind
OVERTAKING = 4.0  # for taking what another has claimed
LEAST_GAIN = 2.0  # by which it must then be the sooner there
# Shares of a distance that are taken off the price, so that no work is left behind for the end.
OUTSKIRTS = 0.2  # from the middle of all that is left
UNRIVALLED = 0.4  # that the handiest other robot would have to drive

RINGS = 12  # by which the flood spreads between two looks

Prices = NDArray[np.float64]


def choose(
    chart: Chart,
    place: complex,
    tick: int,
    number: int,
    claims: Sequence[Claim],
    avoided: Sequence[Disc],
) -> Job | None:
    """None if there is nothing that it can get to, and get to first."""
    work = np.flatnonzero(chart.flags & WORK != 0)
    if not len(work):
        return None
    now = tick * chart.layout.stride + number * 1e-6  # the number breaks ties
    spoken_for = _arrivals(chart, claims)
    theirs = spoken_for[work]
    # How far it may drive to each node, and still be the one to do it.
    leeway = np.where(theirs > 0, theirs - now - LEAST_GAIN * chart.layout.lane, np.inf)
    points = chart.points(work)
    prices = _prices(chart, work, theirs > 0, claims, now)
    found = _cheapest(chart, place, avoided, work, np.abs(points - place), prices, leeway)
    if found is None:
        return None
    node, way = found
    if abs(way[0] - place) < 1 and len(way) > 1:
        del way[0]
    arrival = now + sum(abs(b - a) for a, b in pairwise([place, *way]))
    kind = CONTOUR if chart.at[node] & CONTOUR else LANE
    times = spoken_for.data
    nodes = stretch(chart, kind, node, lambda each, steps: 0 < times[each] < arrival + steps)
    return Job(chart, kind, Claim(tuple(nodes), arrival, tick), way)


def _arrivals(chart: Chart, claims: Sequence[Claim]) -> NDArray[np.float64]:
    """For each node, when the robot that has claimed it will be there; 0 if none has."""
    arrivals = np.zeros(len(chart.flags))
    for claim in claims:
        arrivals[list(claim.nodes)] = claim.arrival + np.arange(len(claim.nodes))
    return arrivals


def _prices(
    chart: Chart, work: Nodes, claimed: NDArray[np.bool_], claims: Sequence[Claim], now: float
) -> Prices:
    kinds = chart.flags & WORK
    kinds[work[claimed]] = 0
    on_contour = chart.flags[work] & CONTOUR != 0
    amid = (kinds[work - 1] & kinds[work + 1] & LANE) != 0
    amid[on_contour] = (kinds[work[on_contour, None] + chart.around] & CONTOUR != 0).sum(axis=1) > 1
    points = chart.points(work)
    prices: Prices = chart.layout.lane * (MID_STRETCH * amid + OVERTAKING * claimed)
    prices -= OUTSKIRTS * abs(points - points.mean())
    if claims:
        ends = np.array([[chart.point(claim.nodes[-1])] for claim in claims])
        busy = np.array([[max(claim.arrival + len(claim.nodes) - now, 0)] for claim in claims])
        prices -= UNRIVALLED * (busy + abs(points - ends)).min(axis=0)
    return prices


def _cheapest(
    chart: Chart,
    place: complex,
    avoided: Sequence[Disc],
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
        if ways.exhausted and not avoided:
            chart.write_off(ways.unreached)
        if costs[best] == np.inf:
            return None
        if flooded[best] < np.inf:
            return int(work[best]), ways.flooded_to(int(work[best]))
