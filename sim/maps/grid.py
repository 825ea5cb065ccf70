"""A map of cells, each of a colour that has a role."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
from numpy.typing import NDArray

from sim.errors import InputError
from sim.maps.limits import MAX_PIXELS
from sim.maps.options import Role

Rgb = tuple[int, int, int]
Mask = NDArray[np.bool_]  # rows from the top


class Style(Enum):
    """What a grid shows, which decides how much of it is taken at its word."""

    SQUARES = auto()  # cells that are meant as squares, and are not samples of a smooth wall
    SCAN = auto()  # a robot's map, in which every speck is something that it saw
    PLAN = auto()  # a drawing, with lettering and doors, and paper round it
    WEB_MAP = auto()


@dataclass(frozen=True)
class Colour:
    """One of a grid's colours, with the role that is guessed for it."""

    rgb: Rgb
    role: Role
    doubtful: bool = False  # so that the guess is warned of, if there is much of it

    @property
    def name(self) -> str:
        return f"#{bytes(self.rgb).hex()}"


SOLID_AND_FREE = (Colour((0, 0, 0), Role.OBSTACLE), Colour((255, 255, 255), Role.FIELD))


@dataclass(frozen=True, eq=False)
class Grid:
    """A picture, a ROS map or a MovingAI map, as it was read."""

    cells: NDArray[np.uint8]  # indices of `colours`, with rows from the top
    colours: Sequence[Colour]
    style: Style
    scale: float | None  # metres a cell
    no_scale: str = ""  # why there is none
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    free_thresh: float | None = None  # only a ROS map has one, and can be read with another
    with_free_thresh: Callable[[float], Grid] | None = None


def check_cells(width: int, height: int) -> None:
    if width * height > MAX_PIXELS:
        raise InputError(
            f"it is {width:,} by {height:,} cells, and the limit is {MAX_PIXELS:,} in all. "
            "Crop it, or scale it down."
        )
