"""What a robot that plans shows of its plans: for the inspector, never for other robots."""

from __future__ import annotations

from typing import NamedTuple

from sim.controllers.api import Vector


class Sketch(NamedTuple):
    """A robot's plans and new finds on one tick, as points in the field."""

    walls: tuple[Vector, ...] = ()  # that it has found on this tick, and tells the team of
    work: tuple[Vector, ...] = ()  # the line that it has claimed
    way: tuple[Vector, ...] = ()  # the corners that are left on its way there


class Sketcher:
    """A controller that has plans to show inherits from this as well."""

    def sketch(self) -> Sketch:
        """Return the plans as they stand after this tick's step."""
        raise NotImplementedError
