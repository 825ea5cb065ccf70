"""What the user may say about a map, and the question that is put when that is not enough."""

from __future__ import annotations

import math
from dataclasses import dataclass

from sim.errors import InputError
from sim.maps.limits import LIKELY_SIZES, POSSIBLE_SIZES
from sim.words import length


class ScaleNeeded(InputError):
    """The command line and the window each add how to answer."""


@dataclass(frozen=True)
class MapOptions:
    """None leaves the choice to the file, or to the importer."""

    scale: float | None = None  # metres in one of the file's units, or in a pixel
    crs: str | None = None  # the coordinate system, in place of the file's
    field: int = 1  # which polygon or free region, counted from the largest
    all_obstacles: bool = False
    fenced: bool = False  # a grid is fenced anyway
    robots: int | None = None
    spacing: float | None = None
    speed: float | None = None

    def check(self) -> None:
        for name in ("scale", "field", "robots", "spacing", "speed"):
            value = getattr(self, name)
            if value is not None and not 0 < value < math.inf:
                raise InputError(f"{name} is {value}. Make it a number greater than 0.")

    def check_size(self, metres: float, read_as: str) -> None:
        """Of the field's longer side."""
        stated = self.scale or self.crs
        least, most = POSSIBLE_SIZES if stated else LIKELY_SIZES
        if not least <= metres <= most:
            verdict = f"the limits are {length(least)} and {length(most)}"
            raise ScaleNeeded(
                f"{read_as}, the field would be {length(metres)} across, and "
                f"{verdict if stated else 'that is hard to believe'}."
            )
