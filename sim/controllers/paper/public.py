"""The paper's robot as `sim.Paper`, from which a user's own can start."""

from __future__ import annotations

from dataclasses import replace

from sim.controllers import paper
from sim.controllers.api import Observation, Sighting, Vector


class Paper(paper.Paper):
    """The paper's robot, to be subclassed with a row of its `book` replaced or added.

    The offsets in `seen` are in the robot's own frame, as are the steps that its rows return.
    """

    def step(self, seen: Observation) -> Vector:
        sign = self.heading
        self.seen = replace(
            seen,
            obstacles=[(sign * x, sign * y) for x, y in seen.obstacles],
            robots=[Sighting(sign * each.dx, sign * each.dy, each.message) for each in seen.robots],
            scan=() if isinstance(seen.scan, tuple) else sign * seen.scan,
        )
        return super().step(seen)
