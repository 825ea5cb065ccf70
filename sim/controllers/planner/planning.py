"""The planning of a route for each robot: a map's work is cut into pieces, which are shared out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from scipy import ndimage

from sim.controllers.mapper.grid_map import BLOCKED, CONTOUR, LANE, GridMap, Nodes
from sim.controllers.mapper.jobs import stretch
from sim.controllers.mapper.ways import foothold
from sim.controllers.planner.distances import distances_between
from sim.controllers.planner.orders import Leg
from sim.controllers.planner.routing import share_out
from sim.errors import ControllerError

PIECE = {LANE: 3.0, CONTOUR: 2.0}  # lanes' widths
PIECES = 400  # at the most, or so many for each robot; on a large field they are longer
PIECES_A_ROBOT = 6
MOST_STRETCHES = 2500  # each is at least one piece, and distances take the square of their number

Piece = tuple[int, Nodes]  # its kind, and its nodes in order


def plan(grid: GridMap, places: Sequence[complex], seed: int) -> list[tuple[Leg, ...]]:
    """Return a route for each place, empty for a robot that is wedged in. This uses the map up."""
    free = grid.flags & BLOCKED == 0
    footholds = {n: node for n, at in enumerate(places) for node in foothold(grid, at)}
    starts = np.array([*footholds.values()], np.intp)
    spaces = ndimage.label(free.reshape(grid.columns.shape), np.ones((3, 3)))[0].ravel()
    grid.write_off(~np.isin(spaces, spaces[starts]))

    stretches = [*_stretches(grid)]
    if len(stretches) > MOST_STRETCHES:
        raise ControllerError(
            f"This field has {len(stretches):,} stretches of lane and contour, and planner shares "
            f"out at most {MOST_STRETCHES:,}. Use mapper, or a wider spacing."
        )
    pieces = _pieces(stretches, grid.layout.lane, max(PIECES, PIECES_A_ROBOT * len(places)))
    routes: list[tuple[Leg, ...]] = [() for _ in places]
    if pieces:
        ends = np.array([nodes[[0, -1]] for _, nodes in pieces]).ravel()
        lengths = np.array([_length(grid, nodes) for _, nodes in pieces])
        apart = distances_between(grid, np.concatenate([ends, starts]))
        shares = share_out(lengths / grid.layout.lane, apart / grid.layout.lane, seed)
        for robot, entries in zip(footholds, shares, strict=True):
            routes[robot] = _legs(grid, pieces, entries)
    return routes


def _stretches(grid: GridMap) -> Iterator[Piece]:
    for kind in (LANE, CONTOUR):
        for start in np.flatnonzero(grid.flags & kind).tolist():
            if grid.at[start] & kind:
                nodes = np.array(stretch(grid, kind, start, lambda _node, _steps: False))
                grid.flags[nodes] &= ~np.uint8(kind)
                yield kind, nodes


def _pieces(stretches: Sequence[Piece], lane: int, most: int) -> list[Piece]:
    """Cut stretches into about `most` pieces at most. Two in a row share the node between."""
    wanted = np.array([len(nodes) / (PIECE[kind] * lane) for kind, nodes in stretches])
    counts = np.rint(wanted * most / max(wanted.sum(), most)).clip(1).astype(int)
    return [
        (kind, nodes[k * (len(nodes) - 1) // count : (k + 1) * (len(nodes) - 1) // count + 1])
        for (kind, nodes), count in zip(stretches, counts.tolist(), strict=True)
        for k in range(count)
    ]


def _length(grid: GridMap, nodes: Nodes) -> float:
    """Measure a piece by every third node, as a robot does not follow the grid's staircase."""
    return float(abs(np.diff(grid.points(np.append(nodes[::3], nodes[-1])))).sum())


def _legs(grid: GridMap, pieces: Sequence[Piece], entries: Sequence[int]) -> tuple[Leg, ...]:
    """Return a route's legs, joining the pieces that go on from one another."""
    joined: list[Piece] = []
    for entry in entries:
        kind, nodes = pieces[entry // 2]
        nodes = nodes[::-1] if entry % 2 else nodes
        if joined and joined[-1][0] == kind and joined[-1][1][-1] == nodes[0]:
            nodes = np.concatenate([joined.pop()[1], nodes[1:]])
        joined.append((kind, nodes))
    return tuple(Leg(kind, grid.points(nodes)) for kind, nodes in joined)
