"""What each robot is told before a run."""

from __future__ import annotations

import random

from sim.controllers.api import Briefing, Strips
from sim.controllers.equipment import Equipment
from sim.level.model import Level


def briefings(level: Level, equipment: Equipment) -> list[Briefing]:
    """Return what each robot is told before the run, as far as its equipment allows."""
    robots, dice = level.robots, random.Random(f"robots {level.seed}")
    strips = Strips(level.strip_count, level.strip_width, level.height, level.width)
    gps = set(equipment.gps_carriers(robots.count))
    return [
        Briefing(
            number=number,
            team_size=robots.count,
            spacing=robots.spacing,
            radius=robots.radius,
            speed=robots.speed,
            max_speed=robots.max_speed,
            dt=level.dt,
            target_range=level.sensors.target.sure,
            proximity_range=level.sensors.proximity.sure,
            proximity_limit=level.sensors.proximity.max,
            seed=dice.getrandbits(64),
            strips=strips if number in gps else None,
            sensing_noise=level.noise.sensing,
            outline=level.edge if equipment.outline else None,
            fenced=level.fenced if equipment.outline else None,
        )
        for number in range(robots.count)
    ]
