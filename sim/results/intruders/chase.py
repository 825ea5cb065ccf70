"""A level's intruders, moved tick by tick against a recording."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from sim.level.model import Level, Point
from sim.recording.model import Recording, enlarged
from sim.results.intruders.catching import Encounter, encounter, watchers
from sim.results.intruders.ground import Array, Walkable
from sim.results.intruders.kinds import KINDS


class Chase:
    """The paths and catches of a level's intruders, which follow one run as it grows.

    Another thread may read it meanwhile.
    """

    def __init__(self, level: Level) -> None:
        ground = Walkable(level)
        self._movers = [
            KINDS[each.kind](level, index, ground) for index, each in enumerate(level.intruders)
        ]
        self._rows = np.reshape([each.place for each in self._movers], (1, -1, 2))
        self.last_tick = 0
        self.catches: list[Encounter | None] = [None] * len(self._movers)

    @staticmethod
    def of(recording: Recording) -> Chase:
        chase = Chase(recording.level)
        chase.extend(recording)
        return chase

    @property
    def positions(self) -> Array:
        """The intruders' places by tick, intruder and xy. One that is caught stays put."""
        ticks = self.last_tick + 1  # read first: the rows are never behind it
        return self._rows[:ticks]

    def places(self, tick: float) -> Array:
        """Return where each intruder is at a moment, which may lie between ticks."""
        rows = self.positions[min(int(tick), self.last_tick) :][:2]
        places: Array = rows[0] + (rows[-1] - rows[0]) * (tick % 1)
        return places

    def caught_by(self, tick: float) -> list[bool]:
        """Return, for each intruder, whether it has been caught by this tick."""
        return [catch is not None and catch.tick <= tick for catch in self.catches]

    def extend(self, recording: Recording, pause: Callable[[], None] = lambda: None) -> None:
        """Move the intruders to the recording's end, calling `pause` so a thread can give way."""
        if recording.last_tick >= len(self._rows):
            self._rows = enlarged(self._rows, max(recording.last_tick + 1, 2 * len(self._rows)))
        for tick in range(self.last_tick, recording.last_tick):
            robots = watchers(recording, tick)
            steps = robots - recording.positions[max(tick - 1, 0)]
            self._rows[tick + 1] = self._rows[tick]
            for index, mover in enumerate(self._movers):
                if self.catches[index] is None:
                    pause()
                    start = mover.place
                    mover.move(robots, steps)
                    self._rows[tick + 1, index] = self._end(recording, tick, index, start)
            self.last_tick = tick + 1

    def _end(self, recording: Recording, tick: int, index: int, start: Point) -> Array:
        """Return where an intruder's move ends, which is short if it is caught on the way."""
        end = self._movers[index].place
        met = encounter(recording, tick, start, end)
        if not met.caught:
            return np.array(end)
        self.catches[index] = met
        return np.asarray(start + np.subtract(end, start) * (met.tick - tick))
