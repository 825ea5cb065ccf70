"""How a robot with no map keeps clear of what it senses."""

from __future__ import annotations

import math

from sim.controllers.api import Briefing, Observation, Vector

MARGIN = 0.25  # radii kept between bodies
DOUBT = 4.5  # and standard deviations of the sensor: each reading is taken as it comes


def would_bump(step: Vector, seen: Observation, briefing: Briefing) -> bool:
    """Tell whether a step would come too near an obstacle or a robot that is sensed."""
    radius = briefing.radius
    margin = MARGIN * radius + DOUBT * briefing.sensing_noise
    # Another robot may come as far toward this one, so each takes half of the gap.
    things = [(x, y, radius, 1.0) for x, y in seen.obstacles]
    things += [(other.dx, other.dy, 2 * radius, 0.5) for other in seen.robots]
    for x, y, touching, share in things:
        distance = math.hypot(x, y)
        room = max(0.0, distance - touching - margin) * share
        if step[0] * x + step[1] * y > room * distance:
            return True
    return False
