"""Reads the grids of the MovingAI benchmarks: a header, then a letter for each cell."""

from __future__ import annotations

import re

import numpy as np

from sim.errors import InputError
from sim.maps.grid import SOLID_AND_FREE, Grid, Style, check_cells
from sim.maps.kinds import as_text

FREE = b".GSE"  # ground, ground, swamp, and the stations of warehouse maps
SOLID = b"@OTW"  # out of bounds, out of bounds, trees, water


def read(data: bytes) -> Grid:
    header, *body = re.split(r"(?im)^map[ \t]*$", as_text(data), maxsplit=1)
    sizes = [re.search(rf"(?i)\b{key}\s+(\d{{1,9}})\b", header) for key in ("width", "height")]
    if not (body and sizes[0] and sizes[1]):
        raise InputError(
            "this is not a MovingAI map, which begins with lines for type, height, width and map."
        )
    width, height = int(sizes[0][1]), int(sizes[1][1])
    check_cells(width, height)
    rows = body[0].encode("ascii", "replace").split(maxsplit=height)
    if len(rows) != height:
        has = "more" if len(rows) > height else f"{len(rows):,}"
        raise InputError(f"its height is {height:,} rows, but it has {has}.")
    for number, row in enumerate(rows, start=1):
        if len(row) != width:
            raise InputError(f"its width is {width:,} cells, but row {number} has {len(row):,}.")
    cells = b"".join(rows)
    strange = " ".join(map(chr, sorted(set(cells.translate(None, FREE + SOLID)))))
    warnings = [f"These letters are not known, and are taken as solid: {strange}"] * bool(strange)
    is_free = np.isin(np.arange(256), list(FREE))
    free = is_free[np.frombuffer(cells, np.uint8)].reshape(height, width)
    return Grid(free.view(np.uint8), SOLID_AND_FREE, Style.SQUARES, 1.0, warnings=tuple(warnings))
