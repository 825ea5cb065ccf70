"""What a flipped switch did: where the paths part from those of the run before it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from sim.app.run import Run


@dataclass
class Parting:
    change: str  # such as "Without “Retrace”"
    before: Run
    after: Run
    moment: float | None = None  # seconds, once it is known
    _compared: int = 0  # ticks

    def verdict(self) -> str | None:
        """None until the new run has got far enough; empty if there will be nothing to say."""
        ended = self.after.ended  # read first: its thread may yet extend the recording
        old, new = self.before.recording, self.after.recording
        ticks = slice(self._compared, min(old.last_tick, new.last_tick) + 1)
        apart = np.flatnonzero((old.positions[ticks] != new.positions[ticks]).any(axis=(1, 2)))
        if len(apart):
            self.moment = (ticks.start + int(apart[0])) * new.dt
            return f"{self.change}, the paths change at {self.moment:.1f} s"
        self._compared = ticks.stop
        if not ended:
            return None
        if old.outcome is None or self.after.error:
            return ""
        if (old.outcome, old.last_tick) != (new.outcome, new.last_tick):
            return f"{self.change}, the paths are the same, but the run ends differently"
        return f"{self.change}, the paths on this level are the same"
