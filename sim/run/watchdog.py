"""Ends a run that is getting nowhere. It watches from outside, and tells the robots nothing."""

from __future__ import annotations

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.controllers.registry import Design
from sim.level.model import Level
from sim.level.shapes import field_shape, solid
from sim.recording.model import Outcome
from sim.results.coverage import Coverage

LOOK_EVERY = 20  # ticks
LAPS = 2.5  # of the largest obstacle: a robot may rightly go round again while all others wait
ENDLESS_SWEEPS = 3  # an endless team gets this many times the time of a sweep with no obstacles
SLOWEST_SWEEPS = 20  # and any other this many, with its obstacles
TRICKLE = 0.005  # of the ground: ants get more time while this much is left, and is being sensed
MOST_ROBOT_TICKS = 30_000_000  # at 36 bytes each, a recording of about 1 GB


class Watchdog:
    """Decides when a run has stalled, or has reached its time limit.

    Progress is any robot entering a patch of ground, in or near the field, that is new to it.
    """

    def __init__(self, level: Level, design: Design) -> None:
        robots = level.robots
        stride = robots.speed * level.dt
        shapes = shapely.get_parts(solid(level))
        laps = [(shape.length + 4 * robots.spacing) / stride for shape in shapes]  # ticks
        # A robot that knows where it is may rightly cross the whole of a maze to its next work.
        by_gps = design.equipment.gps == "all"
        detour = sum(laps, field_shape(level).length / stride) if by_gps else max(laps, default=0)
        self._endless = design.endless
        self._radius = robots.radius
        self._patch = robots.spacing
        self._still_patience = 50 + 3 * robots.count  # ticks: news moves one robot a tick
        self._circling_patience = (
            self._still_patience + 20 * robots.spacing / stride + LAPS * detour
        )

        swept = (0.0, 0.0, level.strip_count * level.strip_width, level.height)
        boxes = np.array(
            [swept, *(shape.bounds for shape in shapes), *(2 * at for at in level.start)]
        )
        self._low = boxes[:, :2].min(axis=0) - 4 * robots.spacing
        self._high = boxes[:, 2:].max(axis=0) + 4 * robots.spacing
        self._visited: set[tuple[int, float, float]] = set()
        self._last_progress = 0

        strip = (level.height + level.strip_width + 3 * robots.spacing) / stride  # ticks
        self._endless_time = ENDLESS_SWEEPS * level.strip_count * strip
        self._coverage = Coverage(level) if design.endless and design.equipment.marks else None
        if design.endless and not self._coverage:
            limit = self._endless_time
        else:
            limit = SLOWEST_SWEEPS * level.strip_count * (strip + sum(laps) + 3 * robots.count)
            limit *= robots.count / max(1, robots.count - len(level.breakdowns))
        self._time_limit = min(limit, MOST_ROBOT_TICKS / robots.count)  # ticks

    def note_slide(self, tick: int) -> None:
        """Count a slide as progress, so that the team gets its full time to recover."""
        self._last_progress = tick

    def verdict(self, positions: NDArray[np.float64]) -> Outcome | None:
        """Return how the run so far ends, or None if it goes on. Call it every LOOK_EVERY ticks."""
        tick = len(positions) - 1
        if tick + LOOK_EVERY > self._time_limit:
            return "timeout"
        if self._endless:
            return "timeout" if self._ants_have_had_their_time(positions) else None
        if self._on_new_ground(positions[-1]):
            self._last_progress = tick
        idle = tick - self._last_progress
        if idle > self._circling_patience:
            return "stalled"
        if idle > self._still_patience:
            lately = positions[-self._still_patience :: 3]
            if np.ptp(lately, axis=0).max() < self._radius / 2:
                return "stalled"
        return None

    def _ants_have_had_their_time(self, positions: NDArray[np.float64]) -> bool:
        """Tell whether ants have had their time, and have all but stopped sensing new ground.

        No fixed time would do: on a long strip they are slow, and go back and forth.
        """
        if not self._coverage:
            return False
        while not self._coverage.follow(positions):
            pass
        tick, shares = len(positions) - 1, self._coverage.curve()
        left, lately = 1 - shares[tick], shares[tick] - shares[tick // 2]
        return tick >= self._endless_time and bool(min(left, lately) < TRICKLE)

    def _on_new_ground(self, now: NDArray[np.float64]) -> bool:
        """Note each robot's patch, and tell whether any is in one that is new to it."""
        robots = np.flatnonzero(((now >= self._low) & (now <= self._high)).all(axis=1))
        columns, rows = (now[robots] // self._patch).T.tolist()
        before = len(self._visited)
        self._visited.update(zip(robots.tolist(), columns, rows, strict=True))
        return len(self._visited) > before
