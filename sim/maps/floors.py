"""Builds a fenced site from a grid: one free region, with all that is solid in it as obstacles."""

from __future__ import annotations

import numpy as np
from scipy import ndimage
from shapely import affinity

from sim.level.limits import MAX_TARGETS
from sim.maps import plans
from sim.maps.cell_roles import CellRoles, Regions
from sim.maps.grid import Style
from sim.maps.ground import Candidate, Remarks, Site, filled, holes_of
from sim.maps.options import Choice, MapOptions, Role
from sim.maps.tracing import trace
from sim.words import counted, extent, length

_MOSTLY_SOLID = 0.75  # of a picture
# Shares of the field's area:
_ROOM = 0.015  # a region this large is more than the inside of a table
_MUCH = 0.05


def floor(found: CellRoles, options: MapOptions, remarks: Remarks) -> Site:
    """Trace the outline of the free region that is the field, and mark that in `found`."""
    scale, regions = found.scale, found.regions()
    found.candidates = [Candidate(float(regions.sizes[n]) * scale * scale) for n in regions.order]
    found.swept = swept = regions.numbers == regions.field
    found.field_number = int((regions.sizes > regions.sizes[regions.field]).sum()) + 1
    if regions.outside and regions.field not in regions.outside:
        remarks.notes.append("The paper round the building is left out.")
    _tell_of_the_rest(found, regions, remarks, warn=not options.field)

    rows, columns = (np.flatnonzero(swept.any(axis=axis)) for axis in (1, 0))
    region = swept[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
    options.check_size(max(region.shape) * scale, f"At {length(scale)} a cell")
    shape = trace(region[::-1], smooth=found.grid.style is not Style.SQUARES)
    shape = affinity.scale(shape, scale, scale, origin=(0, 0))
    mines = [
        ((column - columns[0] + 0.5) * scale, (rows[-1] - row + 0.5) * scale)
        for row, column in found.mines
        if swept[row, column]
    ]
    return Site(filled(shape), holes_of(shape), True, mines[:MAX_TARGETS])


def _tell_of_the_rest(found: CellRoles, regions: Regions, remarks: Remarks, warn: bool) -> None:
    """Tell of free regions that are not in the field, with a warning if they are rooms."""
    area, cell_area, rest = regions.sizes[regions.field], found.scale**2, regions.sizes.copy()
    rest[[regions.field, *regions.outside]] = 0
    if rest.any():
        count, size = counted(len(rest[rest > 0]), "free region"), extent(rest.sum() * cell_area)
        remarks.notes.append(f"Left out, as cut off from the field: {count}, {size}.")
    if found.grid.style is Style.PLAN:
        rest[~np.isin(np.arange(len(rest)), list(plans.roomy(regions.numbers, found.scale)))] = 0
    rooms = rest[rest > _ROOM * area]
    if warn and rooms.sum() > _MUCH * area:
        depths = ndimage.distance_transform_cdt(np.pad(regions.numbers == rest.argmax(), 1))
        row, column = np.subtract(np.unravel_index(depths.argmax(), depths.shape), 1)
        remarks.doubt(
            f"Sealed off from the field, and so left out: {counted(len(rooms), 'room')} with "
            f"{extent(rooms.sum() * cell_area)}. A door may be drawn shut.",
            "open the largest",
            Choice(Role.FIELD, f"{column},{row}"),
            "pick Field, and click it or draw a stroke through its door",
        )
    if found.grid.style is Style.PLAN and (share := found.solid.mean()) > _MOSTLY_SOLID:
        remarks.doubt(
            f"{share:.0%} of the picture is taken as solid. Is it a plan with dark walls on paper?",
            "turn light and dark round",
            "--role field RRGGBB for the floor's colour, and --role wall RRGGBB for the walls'",
            "hold Shift and click each of the two colours",
        )
