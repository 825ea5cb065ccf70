"""What a team spent on a run, and how soon that bought it the ground."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from sim.recording.model import Recording
from sim.results.audit import Audit
from sim.results.coverage import Coverage

MILESTONES = (0.5, 0.9, 0.99)


@dataclass(frozen=True)
class Resources:
    """What a team spent. The first four are None if uncounted, as is a time never reached."""

    gps_robots: int | None
    memory_bytes: int | None  # the most that any one robot held
    supervisor_bytes: int | None  # 0 for a team that has none
    bytes_sent: int | None
    metres_driven: float
    seconds_to_50: float | None  # per cent of the free ground, less what is shut off
    seconds_to_90: float | None
    seconds_to_99: float | None

    @staticmethod
    def of(recording: Recording, ground: Audit, coverage: Coverage | None = None) -> Resources:
        """A `coverage` must have taken in the whole run."""
        shares = (coverage or Coverage.of(recording)).curve()
        open_share = 1 - ground.out_of_reach.area / ground.free_area if ground.free_area else 1
        ticks = np.searchsorted(shares, np.multiply(MILESTONES, open_share)).tolist()
        half, most, nearly_all = (
            round(tick * recording.dt, 9) if tick < len(shares) else None for tick in ticks
        )
        paths = recording.positions.swapaxes(0, 1)
        metres = sum(float(np.hypot(*np.diff(path, axis=0).T).sum()) for path in paths)
        gps, memory, supervisor, sent = recording.spending or (None,) * 4
        return Resources(gps, memory, supervisor, sent, metres, half, most, nearly_all)
