"""A search for a way to win a round, which the hint shows and the tests play."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from sim.recording.model import Recording
from sim.results.intruders.catching import watchers
from sim.results.intruders.ground import Array, Walkable
from sim.teach.slip.attempt import SPEED, WARY
from sim.teach.slip.rounds import FLAG_RADIUS, Round
from sim.teach.slip.trail import Trail

_STEPS = 2  # a tick
_LEAST_GAP = 0.05  # metres: more than is lost between two steps
_WAITING = 0.3  # the cost of a step's time, where a straight move costs 1
_MOVES = sorted(itertools.product((-1, 0, 1), repeat=2), key=lambda move: math.hypot(*move))


class Way(NamedTuple):
    """A trail that wins a round."""

    trail: Trail
    gap: float  # metres by which it clears the discs, at its tightest


def find_way(
    rules: Round, recording: Recording, pause: Callable[[], None] = lambda: None
) -> Way | None:
    """Search for a safe way to win a round, in the eight directions that the keys give.

    It is the cheapest over a grid in space and time. Nearness to a disc costs most, so it takes the
    middle of the widest gap. `pause` is called often, so that a thread can give way.
    """
    grid = _grid(rules, SPEED * recording.dt / _STEPS / math.sqrt(2))
    blocked = np.where(Walkable(recording.level).holds(grid), 0, np.inf)
    off_flag = np.where(np.linalg.norm(grid - rules.flag, axis=-1) < FLAG_RADIUS / 2, 0, np.inf)
    costs = np.where((grid == rules.start).all(axis=-1), 0, np.inf)
    raised, least, end = rules.flag_raised(recording), math.inf, None
    came_by = []  # for each step and cell, an index of _MOVES
    for step in range(1, _STEPS * recording.last_tick):
        if costs.min() >= least:
            break
        pause()
        options = _options(costs)
        came_by.append(options.argmin(axis=0).astype(np.int8))
        costs = options.min(axis=0) + blocked + _WAITING + _danger(_gaps(recording, step, grid))
        arrivals = costs + off_flag
        if step >= _STEPS * raised and arrivals.min() < least:
            least, end = arrivals.min(), (step, np.argwhere(arrivals == arrivals.min())[0])
    if end is None:
        return None
    cells = [end[1]]
    for moves in reversed(came_by[: end[0]]):
        cells.append(cells[-1] - _MOVES[moves[*cells[-1]]])
    places = np.array([grid[*cell] for cell in reversed(cells)])
    trail = Trail(
        [step / _STEPS for step in range(len(places))], [(x, y) for x, y in places.tolist()]
    )
    return Way(trail, min(float(_gaps(recording, *each)) for each in enumerate(places)))


def _grid(rules: Round, cell: float) -> Array:
    """Return the places to search, by column, row and xy. The start is one of them."""
    axes = [
        start + cell * np.arange(-(start // cell), (length - start) // cell + 1)
        for start, length in zip(rules.start, (rules.level.width, rules.level.height), strict=True)
    ]
    return np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)


def _options(costs: Array) -> Array:
    """Return the cost of coming to each cell by each move."""
    padded, (columns, rows) = np.pad(costs, 1, constant_values=np.inf), costs.shape
    return np.stack(
        [padded[1 - x :, 1 - y :][:columns, :rows] + math.hypot(x, y) for x, y in _MOVES]
    )


def _gaps(recording: Recording, step: int, places: Array) -> Array:
    """Return the metres from each place to the nearest sensor's disc, at one step of the search."""
    tick, part = divmod(step, _STEPS)
    robots = watchers(recording, tick)
    robots += (recording.positions[tick + 1] - robots) * part / _STEPS
    squares = [(places[..., 0] - x) ** 2 + (places[..., 1] - y) ** 2 for x, y in robots]
    gaps: Array = np.sqrt(np.fmin.reduce(squares)) - recording.level.reach
    return gaps


def _danger(gaps: Array) -> Array:
    return np.where(gaps < _LEAST_GAP, np.inf, (WARY / gaps.clip(_LEAST_GAP, WARY)) ** 3 - 1)
