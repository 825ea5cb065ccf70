"""What the user may say about a map, and the question that is put when that is not enough."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from enum import StrEnum

from sim.errors import InputError
from sim.level.model import Point
from sim.maps.limits import LIKELY_SIZES, POSSIBLE_SIZES
from sim.words import length


class ScaleNeeded(InputError):
    """The map's units are unknown or unbelievable. Each caller adds how to give them."""


class Role(StrEnum):
    """What a shape, a colour or a room of a map becomes in the level."""

    FIELD = "field"
    OBSTACLE = "obstacle"
    WALL = "wall"
    MINE = "mine"
    IGNORED = "ignored"


@dataclass(frozen=True)
class Choice:
    """A role that the user gives to a part of the map, in place of the guess.

    `what` is a shape's number, name or tag (`natural=wood`). On a picture it is a colour
    (`#6495ed`), or a pixel (`120,80`), which stands for the room or the patch round it.
    """

    role: Role
    what: str

    def __str__(self) -> str:
        is_plain = re.fullmatch(r"[\w,=:]+", self.what)
        return f"--role {self.role} " + (self.what if is_plain else f'"{self.what}"')


@dataclass(frozen=True)
class Stroke:
    """A line drawn on the map, which opens a door along it or closes a gap."""

    opens: bool
    path: tuple[Point, ...]  # pixels from the top left, longitude and latitude, or plain units

    def __str__(self) -> str:
        numbers = ",".join(f"{each:.10g}" for point in self.path for each in point)
        return f"--{'open' if self.opens else 'close'}={numbers}"


@dataclass(frozen=True)
class MapOptions:
    """The user's say in an import. None leaves the choice to the file, or to the importer."""

    scale: float | None = None  # metres in one of the file's units, or in a pixel
    crs: str | None = None  # the coordinate system, in place of the file's
    field: int | None = None  # which polygon or free region, counted from the largest
    all_obstacles: bool = False
    fenced: bool = False  # a grid is fenced anyway
    robots: int | None = None
    spacing: float | None = None
    speed: float | None = None
    free_thresh: float | None = None  # in place of a ROS map's own
    edits: tuple[Choice | Stroke, ...] = ()  # a later one overrules an earlier one

    @property
    def choices(self) -> list[Choice]:
        return [each for each in self.edits if isinstance(each, Choice)]

    @property
    def strokes(self) -> list[Stroke]:
        return [each for each in self.edits if isinstance(each, Stroke)]

    def check(self) -> None:
        """Raise InputError for a number that is out of its range."""
        for name in ("scale", "field", "robots", "spacing", "speed"):
            value = getattr(self, name)
            if value is not None and not 0 < value < math.inf:
                raise InputError(f"{name} is {value}. Make it a number greater than 0.")
        if self.free_thresh is not None and not 0 <= self.free_thresh <= 1:
            raise InputError(f"free_thresh is {self.free_thresh}. Make it a number from 0 to 1.")

    def check_size(self, metres: float, read_as: str) -> None:
        """Raise ScaleNeeded if a field's longer side cannot be believed to be `metres` long."""
        stated = self.scale or self.crs
        least, most = POSSIBLE_SIZES if stated else LIKELY_SIZES
        if not least <= metres <= most:
            verdict = f"the limits are {length(least)} and {length(most)}"
            raise ScaleNeeded(
                f"{read_as}, the field would be {length(metres)} across, and "
                f"{verdict if stated else 'that is hard to believe'}."
            )
