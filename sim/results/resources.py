"""What a team spent on a run, and how soon that bought it the ground."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from sim.recording.model import Recording
from sim.results.audit import Audit
from sim.results.coverage import Coverage

MILESTONES = (0.5, 0.9, 0.99)
ROUNDING = 0.01  # of `speed`, by which a robot may exceed it and not count as faster


@dataclass(frozen=True)
class Resources:
    """What a team spent on a run, and how soon it had sensed most of the ground.

    GPS and bytes are None if the run did not count them, as is the time of a share never sensed.
    """

    gps_robots: int | None
    memory_bytes: int | None  # the most that any one robot held
    supervisor_bytes: int | None  # 0 for a team that has none
    bytes_sent: int | None  # of every message, on every tick
    metres_driven: float
    seconds_to_50: float | None  # per cent of the free ground, less what is shut off
    seconds_to_90: float | None
    seconds_to_99: float | None
    bytes_changed: int | None = None  # of the messages that differ from their sender's last
    metres_above_speed: float = 0.0  # the part of `metres_driven` at over the level's `speed`

    @staticmethod
    def of(recording: Recording, ground: Audit, coverage: Coverage | None = None) -> Resources:
        """Work them out for a run. A `coverage`, which saves time, must be of the whole run."""
        shares = (coverage or Coverage.of(recording)).curve()
        open_share = 1 - ground.out_of_reach.area / ground.free_area if ground.free_area else 1
        ticks = np.searchsorted(shares, np.multiply(MILESTONES, open_share)).tolist()
        half, most, nearly_all = (
            round(tick * recording.dt, 9) if tick < len(shares) else None for tick in ticks
        )
        level, metres, fast = recording.level, 0.0, 0.0
        stride = level.robots.speed * recording.dt * (1 + ROUNDING + level.noise.drift)
        for path in recording.positions.swapaxes(0, 1):
            steps = np.hypot(*np.diff(path, axis=0).T)
            metres += float(steps.sum())
            fast += float(steps[steps > stride].sum())
        gps, memory, supervisor, sent, changed = recording.spending or (None,) * 5
        return Resources(
            gps, memory, supervisor, sent, metres, half, most, nearly_all, changed, fast
        )
