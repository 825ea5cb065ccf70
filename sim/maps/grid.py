"""A map of cells, each free or solid."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sim.errors import InputError
from sim.maps.limits import MAX_PIXELS


@dataclass(frozen=True, eq=False)
class Grid:
    free: NDArray[np.bool_]  # rows from the top
    scale: float | None  # metres a cell
    no_scale: str = ""  # why there is none
    blocky: bool = False  # its cells are meant as squares, and are not samples of a smooth wall
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def check_cells(width: int, height: int) -> None:
    if width * height > MAX_PIXELS:
        raise InputError(
            f"it is {width:,} by {height:,} cells, and the limit is {MAX_PIXELS:,} in all. "
            "Crop it, or scale it down."
        )
