"""Cutting arrays with a row for each tick down to the ticks on which something changes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sim.view.camera import Array

Span = tuple[int, int, int, int]  # first tick, the tick after the last, column, value
LONGEST_LEG = 256  # ticks; it bounds how often a leg can be halved


def spans(values: NDArray[Any]) -> list[Span]:
    """Return each stretch of ticks, or rows, over which a column keeps its value."""
    columns = values.T
    begins = np.ones(columns.shape, bool)
    begins[:, 1:] = columns[:, 1:] != columns[:, :-1]
    column, start = np.nonzero(begins)
    stop = np.roll(start, -1)
    stop[stop == 0] = len(values)
    rows = np.column_stack((start, stop, column, columns[column, start]))
    return [*map(tuple, rows.tolist())]


def changes(values: NDArray[Any], ticks: Sequence[float] | None = None) -> list[list[Any]]:
    """Pack a column as two lists: the ticks from each change to the next, and the new values.

    `ticks` are those of the rows, if some are left out.
    """
    rows = np.flatnonzero(np.append(True, values[1:] != values[:-1]))
    when = rows if ticks is None else np.take(ticks, rows)
    return [np.diff(when, prepend=0).tolist(), values[rows].tolist()]


def track(places: Array, grain: float) -> list[list[int]]:
    """Pack a path as three lists of steps: in ticks, and in `grain`s of x and of y.

    One who moves evenly along each step is never two grains from the true place. Douglas and
    Peucker's thinning alone would keep the path's shape, but lose every halt on it.
    """
    points, ticks = places @ (1, 1j) / grain, np.arange(len(places))
    kept = ticks % LONGEST_LEG == 0
    kept[-1] = True
    while True:
        corners = np.flatnonzero(kept)
        errors = np.abs(np.interp(ticks, corners, points[corners]) - points)
        worst = np.maximum.reduceat(errors, corners)[kept.cumsum() - 1]
        if not (more := (errors == worst) & (errors > 1)).any():
            break
        kept |= more
    rows = np.round([corners, points[corners].real, points[corners].imag]).astype(np.int64)
    steps: list[list[int]] = np.diff(rows, prepend=0).tolist()
    return steps
