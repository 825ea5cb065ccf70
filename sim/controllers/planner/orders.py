"""What the supervisor tells its team."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from sim.controllers.mapper.layout import Points


class Leg(NamedTuple):
    """A stretch of lane or contour. It holds points, since a map renumbers nodes as it grows."""

    kind: int
    points: Points


@dataclass(frozen=True, slots=True)
class Orders:
    """The supervisor's message: new points of wall, and a route for each robot."""

    walls: tuple[complex, ...]  # that the team does not know yet
    routes: Mapping[int, tuple[Leg, ...]]  # by robot
