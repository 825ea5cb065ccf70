"""What a controller's robots carry. The world tells them that much, and no more."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

MOST_RAYS = 720

_CHOICES = {
    "gps": ("none", "outer", "all"),
    "obstacles": ("nearest", "each"),
    "radio": ("none", "sight", "field"),
    "outline": (False, True),
    "marks": (False, True),
}


@dataclass(frozen=True, kw_only=True)
class Equipment:
    """The sensors and the radio that a team's robots carry.

    Declare it in a Controller's class, as in `equipment = Equipment(gps="all")`. The defaults are
    what a controller gets if it declares nothing.
    """

    gps: Literal["none", "outer", "all"] = "outer"  # who has it; outer is the first and the last
    obstacles: Literal["nearest", "each"] = "each"  # the proximity sensor's points, of those seen
    radio: Literal["none", "sight", "field"] = "sight"  # how far a message is heard
    scanner: int = 0  # rays of a range scanner that turns, with the proximity sensor's sure range
    outline: bool = False  # every robot is told the field's outline, and whether it is fenced
    marks: bool = False  # it can mark the square of ground under it, and read those beside it

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if (value := getattr(self, name)) not in choices:
                raise ValueError(f"{name} is {value!r}. Use {' or '.join(map(repr, choices))}.")
        if type(self.scanner) is not int or not 0 <= self.scanner <= MOST_RAYS:
            raise ValueError(f"scanner is {self.scanner!r}. Give its rays: 0 to {MOST_RAYS}.")

    def gps_carriers(self, team_size: int) -> list[int]:
        """Return the numbers, from 0, of the robots that have GPS."""
        if self.gps == "outer":
            return sorted({0, team_size - 1})
        return list(range(team_size)) if self.gps == "all" else []
