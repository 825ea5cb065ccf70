"""A team's supervisor: it has no body, knows the map, and shares the robots' radio."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from sim.controllers.api import Briefing

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry


class Supervisor:
    """The code of a team's supervisor, which hears all its robots and may give them orders."""

    message: Any = None  # heard on the next tick, as the last of `Observation.radio`

    def __init__(self, briefing: Briefing, solid: BaseGeometry) -> None:
        """Take the first robot's briefing, and the map: all obstacles as one shape."""
        self.briefing, self.solid = briefing, solid

    def step(self, radio: tuple[Any, ...]) -> None:
        """Read the robots' last messages, and set `message` for the next tick."""
        raise NotImplementedError
