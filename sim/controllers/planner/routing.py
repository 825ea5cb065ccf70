"""Shares pieces of work out as routes, so that the longest route is short.

Simulated annealing, with a limit on its rounds. It is no call to a routing library, since those
serve stops and not stretches that may be driven either way, and mostly shorten the routes' sum.

Piece k has the ends 2k and 2k + 1. A route lists the ends by which it enters its pieces.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.intp]
Lengths = NDArray[np.float64]  # in lanes' widths

ROUNDS_A_PIECE = 5
ROUNDS = 200, 2500  # at the least and the most
TRIES = 1000  # moves that are weighed together in a round
NEIGHBOURS = 14  # nearest ends, of which a move joins one
HEAT = 0.5, 0.03  # first and last: the lengthening that a move gets past one time in e
POWER = 3.0, 30.0  # first and last, to which the routes' lengths are raised before they are summed
NO_WAY = 1e6


def share_out(lengths: Lengths, apart: Lengths, seed: int) -> list[list[int]]:
    """Return each robot's route, given the distances `apart` of the pieces' ends, then robots."""
    tour, dice = _Tour(lengths, apart), np.random.default_rng(seed)
    rounds = int(np.clip(ROUNDS_A_PIECE * len(lengths), *ROUNDS))
    shortest, best = tour.loads.max(), tour.stops
    for heat, power in np.geomspace((HEAT[0], POWER[0]), (HEAT[1], POWER[1]), rounds):
        tour.improve(dice, heat, power)
        if tour.loads.max() < shortest:
            shortest, best = tour.loads.max(), tour.stops
    routes = np.split(best, np.flatnonzero(best >= 2 * len(lengths)))
    return [route[1:].tolist() for route in routes[1:-1]]


class _Tour:
    """All routes in one row of stops. Link k leads from stop k to the next.

    A robot is one more piece, which is entered for nothing and left where the robot stands. So it
    ends the route before it, and a last one closes the row.
    """

    def __init__(self, lengths: Lengths, apart: Lengths) -> None:
        self._ends = ends = 2 * len(lengths)
        robots = len(apart) - ends
        self._lengths = np.concatenate([lengths.repeat(2), np.zeros(2 * robots + 2)])
        located = np.concatenate([np.arange(ends), ends + 1 + 2 * np.arange(robots)])
        self._apart = np.zeros((len(self._lengths),) * 2)
        self._apart[np.ix_(located, located)] = apart = np.minimum(apart, NO_WAY)
        self._near = np.zeros((len(self._lengths), min(NEIGHBOURS, len(apart))), np.intp)
        self._near[located] = located[np.argsort(apart, kind="stable")[:, :NEIGHBOURS]]
        self._lay(self._greedy(robots))

    def improve(self, dice: np.random.Generator, heat: float, power: float) -> None:
        """Weigh many moves, and make the best of them that touch different routes.

        A move swaps two runs of stops, either of which may be empty, and turns each the better way.
        Within a route, it may instead turn round all that lies between two links.
        """
        one = self._weights.searchsorted(dice.random(TRIES) * self._weights[-1])
        end = np.where(dice.random(TRIES) < 0.5, self._exits[one], self._entries[one])
        other = self._link_at[self._near[end, dice.integers(self._near.shape[1], size=TRIES)]]
        one, other = np.minimum(one, other), np.maximum(one, other)
        (a, a_end), (b, b_end) = self._run_from(one, dice), self._run_from(other, dice)
        route_a, route_b = self._routes[one], self._routes[other]
        together = route_a == route_b

        gain_a, turn_b = self._placing(b, b_end, a, a_end)
        gain_b, turn_a = self._placing(a, a_end, b, b_end)
        reverses = together & (a_end >= b)
        reversal = self._between(self._exits[one], self._exits[other]) - self._links[one]
        reversal += self._between(self._entries[one], self._entries[other]) - self._links[other]
        gain_a = np.where(together, np.where(reverses, reversal, gain_a + gain_b), gain_a)
        gain_b[together] = 0

        top = max(self.loads.max(), 1.0)
        cost = np.zeros(TRIES)
        for route, gain in ((route_a, gain_a), (route_b, gain_b)):
            after = np.clip((self.loads[route] + gain) / top, 0, 2)
            cost += (after**power - ((self.loads / top) ** power)[route]) * top / power
        idle = (one == other) | (abs(gain_a) + abs(gain_b) < 1e-9)
        cost = np.where(idle, np.inf, cost - heat * dice.exponential(size=TRIES))

        stops, touched, swaps = self.stops.copy(), set[int](), []
        good = np.flatnonzero(cost < 0)
        for k in good[cost[good].argsort(kind="stable")[: 2 * len(self.loads)]].tolist():
            if touched.isdisjoint(routes := (route_a[k], route_b[k])):
                touched.update(routes)
                if reverses[k]:
                    swaps.append((one[k], other[k], self._run(one[k], other[k], True)))
                else:
                    swaps.append((a[k], a_end[k], self._run(b[k], b_end[k], turn_b[k])))
                    swaps.append((b[k], b_end[k], self._run(a[k], a_end[k], turn_a[k])))
        for first, last, run in sorted(swaps, key=lambda swap: -swap[0]):
            stops = np.concatenate([stops[: first + 1], run, stops[last + 1 :]])
        if swaps:
            self._lay(stops)

    def _greedy(self, robots: int) -> Numbers:
        """Return first routes, in which the robot with least so far takes the nearest piece."""
        routes = [[self._ends + 2 * robot] for robot in range(robots + 1)]
        loads, taken = np.zeros(robots), np.zeros(self._ends, bool)
        while not taken.all():
            robot = loads.argmin()
            ways = np.where(taken, np.inf, self._apart[routes[robot][-1] ^ 1, : self._ends])
            entry = int(ways.argmin())
            loads[robot] += ways[entry] + self._lengths[entry]
            if ways[entry] < NO_WAY or loads.min() >= 2 * NO_WAY:
                routes[robot].append(entry)
                taken[[entry, entry ^ 1]] = True
        return np.concatenate(routes)

    def _lay(self, stops: Numbers) -> None:
        self.stops = stops
        self._exits, self._entries = stops[:-1] ^ 1, stops[1:]  # by link
        self._links = self._between(self._exits, self._entries)
        self._after = np.cumsum(self._lengths[self._exits] + self._links)  # at the end of each link
        self._weights = np.cumsum(np.minimum(self._links, 2) + 0.2)  # moves mostly cut long links
        self._link_at = np.zeros(len(self._lengths), np.intp)
        self._link_at[self._exits] = self._link_at[self._entries] = np.arange(len(self._links))
        robots = np.flatnonzero(stops >= self._ends)
        self._first, self._last = robots[:-1], robots[1:] - 1  # links, by route
        self._routes = np.arange(len(self._first)).repeat(np.diff(robots))
        self.loads: Lengths = np.diff(self._after[self._last], prepend=0)

    def _between(self, one: Numbers, other: Numbers) -> Lengths:
        return self._apart.take(one * len(self._apart) + other)

    def _run_from(self, links: Numbers, dice: np.random.Generator) -> tuple[Numbers, Numbers]:
        """Draw a run of links that begins or ends with each of these; return its two ends."""
        reach = np.sinh(dice.uniform(-5, 7, TRIES)) * 0.3 * (dice.random(TRIES) < 0.7)
        weights, routes = self._weights, self._routes[links]
        far = weights.searchsorted(weights[links] - 0.1 + reach)
        far = np.minimum(np.maximum(far, self._first[routes]), self._last[routes])
        return np.minimum(links, far), np.maximum(links, far)

    def _placing(
        self, first: Numbers, last: Numbers, old_first: Numbers, old_last: Numbers
    ) -> tuple[Lengths, NDArray[np.bool_]]:
        """Return a route's growth if one run takes another's place, and if it is best turned."""
        before, beyond = self._exits[old_first], self._entries[old_last]
        head, tail = self._entries[first], self._exits[last]
        onward = self._between(before, head) + self._between(tail, beyond)
        turned = self._between(before, tail) + self._between(head, beyond)
        inner = self._after[last] - self._links[last] - self._after[first]
        new = np.where(
            first == last, self._between(before, beyond), inner + np.minimum(onward, turned)
        )
        old = self._after[old_last] - self._after[old_first] + self._links[old_first]
        return new - old, turned < onward

    def _run(self, first: int, last: int, turned: bool) -> Numbers:
        run = self.stops[first + 1 : last + 1]
        return run[::-1] ^ 1 if turned else run
