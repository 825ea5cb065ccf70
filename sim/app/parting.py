"""Where a rerun parts from the run before it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from sim.app.run import Run


@dataclass
class Parting:
    """A comparison of two runs, which goes on as far as both have been simulated."""

    before: Run
    after: Run
    moment: float | None = None  # seconds: the first at which they differ, once that is known
    _compared: int = 0  # ticks

    def compare(self) -> bool:
        """Look at the ticks that are new, and return whether there is no more to be learnt."""
        if self.moment is not None:
            return True
        ended = self.after.ended  # read first: its thread may yet extend the recording
        old, new = self.before.recording, self.after.recording
        if (old.level.robots, old.level.sensors) != (new.level.robots, new.level.sensors):
            self.moment = 0.0  # even the same paths would sweep other ground
            return True
        ticks = slice(self._compared, min(old.last_tick, new.last_tick) + 1)
        apart = np.flatnonzero((old.positions[ticks] != new.positions[ticks]).any(axis=(1, 2)))
        self._compared = ticks.stop
        if len(apart):
            self.moment = (ticks.start + int(apart[0])) * new.dt
        return ended or self.moment is not None

    def verdict(self, change: str) -> str:
        """Say what a change, such as "Without “Retrace”", did. It is empty if that is unknown."""
        old, new = self.before.recording, self.after.recording
        if self.moment is not None:
            return f"{change}, the paths change at {self.moment:.1f} s"
        if old.outcome is None or self.after.error:
            return ""
        if (old.outcome, old.last_tick) != (new.outcome, new.last_tick):
            return f"{change}, the paths are the same, but the run ends differently"
        return f"{change}, the paths on this level are the same"
