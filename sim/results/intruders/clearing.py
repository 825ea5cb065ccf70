"""The ground that is not cleared: where an intruder of any speed could be, never yet sensed."""

from __future__ import annotations

from collections.abc import Callable

import shapely

from sim.level.model import Level
from sim.recording.model import Recording
from sim.results.intruders.catching import watchers
from sim.results.intruders.leaks import Leak, leak_in
from sim.results.intruders.patches import Mask, PatchCutter, Patches

ROUGH = 1 / 200  # of the sensor's range: by how much the outlines kept for pictures may be off

_NOTHING = shapely.MultiPolygon()


class Clearing:
    """The cleared ground and its leaks, tick by tick, which follow one run as it grows.

    Another thread may read `cleared` and `leaks` meanwhile.
    """

    def __init__(self, level: Level) -> None:
        self._cutter = PatchCutter(level)
        self._now: Patches | None = None
        self._uncleared: list[Mask] = []  # by tick; the patches themselves are cut again on demand
        self.cleared: list[shapely.MultiPolygon] = []  # by tick, roughly; without what is in range
        self.areas: list[float] = []  # by tick: m² not cleared
        self.leaks: list[Leak] = []

    @staticmethod
    def of(recording: Recording) -> Clearing:
        clearing = Clearing(recording.level)
        clearing.extend(recording)
        return clearing

    def uncleared(self, recording: Recording, tick: int) -> shapely.MultiPolygon:
        """Return the exact ground where an intruder could be, on a tick already worked out."""
        shapes = self._cutter.patches(watchers(recording, tick)).shapes
        return shapely.MultiPolygon(list(shapes[self._uncleared[tick]]))

    def extend(self, recording: Recording, pause: Callable[[], None] = lambda: None) -> None:
        """Work on to the recording's end, calling `pause` so that a thread can give way."""
        for tick in range(len(self.cleared), recording.last_tick + 1):
            pause()
            self._now = now = self._patches(recording, tick)
            cleared = shapely.simplify(now.shapes[~now.uncleared], ROUGH * self._cutter.reach)
            self._uncleared.append(now.uncleared)
            self.areas.append(float(shapely.area(now.shapes[now.uncleared]).sum()))
            self.cleared.append(shapely.MultiPolygon(list(cleared)) if len(cleared) else _NOTHING)

    def _patches(self, recording: Recording, tick: int) -> Patches:
        robots = watchers(recording, tick)
        if self._now is None:
            return self._cutter.patches(robots)
        for step in self._cutter.steps(self._now, robots):
            if self._cutter.is_notable(step.before.shapes[step.flooded]):
                self.leaks.append(leak_in(step, tick - 1 + step.share, recording.level))
        return step.after
