"""How far it is to drive between each two of many nodes, from one flood that starts at them all."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra

from sim.controllers.mapper.grid_map import BLOCKED, GridMap, Nodes
from sim.controllers.mapper.ways import is_open

DRY, WALL = -1, -2


def distances_between(grid: GridMap, nodes: Nodes) -> NDArray[np.float64]:
    """Return the driving distance in cells between each two nodes; infinite for no way.

    Two nodes are neighbours if their floods meet. Ways go from neighbour to neighbour, or straight
    to a neighbour's neighbour that is in sight, so they come out a few per cent too long.
    """
    sources, order = np.unique(nodes, return_inverse=True)
    size, points = len(sources), grid.points(sources)
    lengths = _meetings(grid, sources)
    pairs = np.array([*lengths], np.intp).reshape(-1, 2).T
    linked = coo_array((np.ones(len(lengths)), tuple(pairs)), (size, size)).tocsr()
    linked += linked.T
    for a, b in zip(*(linked @ linked + linked).nonzero(), strict=True):
        if a < b and is_open(grid, points[a], points[b]):
            lengths[a, b] = abs(points[b] - points[a])
    ends = np.array([*lengths], np.int32).reshape(-1, 2).T  # SciPy 1.13's dijkstra takes no wider
    graph = coo_array(([*lengths.values()], tuple(ends)), (size, size))
    return np.asarray(dijkstra(graph.tocsr(), directed=False)[np.ix_(order, order)])


def _meetings(grid: GridMap, sources: Nodes) -> dict[tuple[int, int], float]:
    """Return, for each two sources whose floods meet, the length of the way through there."""
    owners = np.where(grid.flags & BLOCKED, WALL, DRY).astype(np.int32)
    owners[sources] = np.arange(len(sources))
    steps = np.zeros(len(owners), np.int32)
    front, ring = sources, 0
    while len(front):
        ring += 1
        reached = []
        for move in grid.around[:: 2 - ring % 2]:  # diagonals on every other ring make it round
            wet = front[owners[front + move] == DRY]
            owners[wet + move] = owners[wet]
            reached.append(wet + move)
        front = np.concatenate(reached)
        steps[front] = ring

    found: list[tuple[int, int, int]] = []
    for move in (1, grid.rows - 1, grid.rows, grid.rows + 1):
        here, there = owners[:-move], owners[move:]
        at = np.flatnonzero((here != there) & (here >= 0) & (there >= 0))
        low, high = np.sort([here[at], there[at]], axis=0).tolist()
        found += zip((steps[at] + steps[at + move] + 1).tolist(), low, high, strict=True)
    return {(low, high): length for length, low, high in sorted(found, reverse=True)}
