"""Traces the outline of a region of cells, so that no passage closes and no wall opens.

Free cells are joined by their sides, and solid ones by their corners too: a body cannot pass
between two cells that touch. A point is a complex number, in cells.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.errors import InputError
from sim.maps.limits import MAX_TRACED_CORNERS

_NECK = 0.05  # cells that are cut off a free corner, to join two solid cells that touch there
_TOLERANCE = 0.2  # cells; any more, on top of half a cell for a step, chokes the least passages

Ring = NDArray[np.complex128]


def trace(region: NDArray[np.bool_], smooth: bool) -> shapely.Polygon:
    """Return the polygon of a region whose rows count from the bottom. `smooth` slopes stairs."""
    rings = list(_rings(np.pad(region, 1)))
    corners, counts = np.unique(np.concatenate(rings), return_counts=True)
    pinches = set(corners[counts > 1].tolist())
    shapes = [shapely.Polygon(_refined(ring, pinches, smooth)) for ring in rings]
    outer, *holes = (each.exterior for each in sorted(shapes, key=shapely.area, reverse=True))
    traced = shapely.Polygon(outer, holes)
    simple = traced.simplify(_TOLERANCE if smooth else 0)
    return simple if isinstance(simple, shapely.Polygon) and simple.is_valid else traced


def _rings(padded: NDArray[np.bool_]) -> Iterator[Ring]:
    """Yield the corners of each ring of the outline, which keeps the region on its left."""
    ends: dict[tuple[complex, complex], complex] = {}  # of each straight side, by start and heading
    for heading, sides in (
        (1, padded[1:] & ~padded[:-1]),
        (-1, ~padded[1:] & padded[:-1]),
        (1j, (padded[:, :-1] & ~padded[:, 1:]).T),
        (-1j, (~padded[:, :-1] & padded[:, 1:]).T),
    ):
        changes = sides[:, 1:] ^ sides[:, :-1]
        if len(ends) + np.count_nonzero(changes) // 2 > MAX_TRACED_CORNERS:
            raise InputError(
                f"the free region has over {MAX_TRACED_CORNERS:,} corners, which is the limit. "
                "Crop the map, or clean up its specks."
            )
        across, along = np.nonzero(changes)
        points = along + 1j * across if heading.real else across + 1j * along
        pairs = points.reshape(-1, 2)[:, :: int(heading.real + heading.imag)].tolist()
        ends.update(((start, heading), end) for start, end in pairs)
    untraced = dict.fromkeys(ends, True)
    for side in ends:
        ring = []
        while untraced.pop(side, False):
            ring.append(side[0])
            left, right = ((ends[side], side[1] * turn) for turn in (1j, -1j))
            side = left if left in ends else right
        if ring:
            yield np.array(ring)


def _refined(ring: Ring, pinches: set[complex], smooth: bool) -> list[tuple[float, float]]:
    """Return a ring's points, with pinches cut off and each one-cell step shrunk to its middle."""
    sides = np.roll(ring, -1) - ring
    headings = sides / abs(sides)
    steps = smooth & (abs(sides) == 1) & (np.roll(headings, 1) == np.roll(headings, -1))
    points = []
    for index, corner in enumerate(ring.tolist()):
        if steps[index]:
            points.append(corner + sides[index] / 2)
        elif steps[index - 1]:
            continue
        elif corner in pinches:
            points += [corner - _NECK * headings[index - 1], corner + _NECK * headings[index]]
        else:
            points.append(corner)
    return [(point.real, point.imag) for point in points]
