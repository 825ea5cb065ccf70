"""A team's supervisor: it has no body, knows the map, and shares the robots' radio."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from sim.controllers.api import Briefing

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry


class Supervisor:
    message: Any = None  # heard on the next tick, as the last of `Observation.radio`

    def __init__(self, briefing: Briefing, solid: BaseGeometry) -> None:
        """It is told what the first robot is, and the shape of all obstacles together."""
        self.briefing, self.solid = briefing, solid

    def step(self, radio: tuple[Any, ...]) -> None:
        raise NotImplementedError
