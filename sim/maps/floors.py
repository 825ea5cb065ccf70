"""From a grid to fenced ground: one free region, with all that is solid in it as obstacles."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage
from shapely import affinity

from sim.errors import InputError
from sim.maps.grid import Grid
from sim.maps.ground import Candidate, Remarks, Site, filled, holes_of, pick
from sim.maps.options import MapOptions, ScaleNeeded
from sim.maps.tracing import trace
from sim.words import counted, extent, length

MOST_CANDIDATES = 1_000  # a noisy scan has millions of free specks
_ROOM = 0.05  # of the field's area: a region this large is more than the inside of a table


def floor(grid: Grid, options: MapOptions, remarks: Remarks) -> Site:
    if options.crs or options.all_obstacles:
        raise InputError("it is a grid, so it has no coordinate system and no polygons to take.")
    if not grid.free.any():
        raise InputError("no cell is free. Are light and dark the wrong way round?")
    if (scale := options.scale or grid.scale) is None:
        raise ScaleNeeded(grid.no_scale)
    labels, count = ndimage.label(grid.free)
    cells = np.bincount(labels[grid.free], minlength=count + 1)
    order = np.argsort(-cells, kind="stable")[: min(count, MOST_CANDIDATES)]
    candidates = [Candidate(size * scale * scale) for size in cells[order].tolist()]
    chosen = order[pick(candidates, options.field, "free region")]
    whole = labels == chosen
    region = _cropped(whole)
    options.check_size(max(region.shape) * scale, f"At {length(scale)} a cell")
    shape = affinity.scale(trace(region[::-1], not grid.blocky), scale, scale, origin=(0, 0))

    remarks.notes += [f"A cell is {length(scale)} wide.", *grid.notes]
    remarks.warnings += grid.warnings
    if count > 1:
        rest = (cells.sum() - cells[chosen]) * scale * scale
        regions = counted(count - 1, "free region")
        remarks.notes.append(f"Left out, as cut off from the field: {regions}, {extent(rest)}.")
        is_margin = all(side.all() for side in (whole[0], whole[-1], whole[:, 0], whole[:, -1]))
        if is_margin and not grid.blocky and cells.sum() > (1 + _ROOM) * cells[chosen]:
            remarks.warnings.append(
                "The field runs right round the picture's edge, so it may be the outside of a "
                "building. If so, choose another region."
            )
    return Site(filled(shape), holes_of(shape), True, candidates, mines=[])


def _cropped(region: NDArray[np.bool_]) -> NDArray[np.bool_]:
    rows, columns = (np.flatnonzero(region.any(axis=axis)) for axis in (1, 0))
    return region[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
