"""A second simulation that trails the playhead, so that a shove needs no rerun from the start.

A pymunk space cannot be copied exactly, so the only way to have a run's state at the playhead is
to have simulated up to there, and no further.
"""

from __future__ import annotations

from dataclasses import replace

from sim.app.run import Run
from sim.controllers.team_spec import TeamSpec
from sim.level.model import Level
from sim.run.streaming import Leash

_LAG = 1.5  # simulated seconds behind the playhead, so that a small step back costs no new start
_STRIDE = 10  # ticks that are asked for at a time
_CALM = 0.5  # seconds without a jump back or an edit, after which a new one is started
_MOST_ROBOTS = 100  # a larger team is too dear to simulate twice on the off chance


class Standby:
    """The trailing simulation of one session, if there is one."""

    def __init__(self) -> None:
        self._run: Run | None = None
        self._leash = Leash()
        self._followed: tuple[Run | None, float] = (None, 0.0)  # and the playhead, a frame ago
        self._calm = 0.0  # seconds

    @property
    def ready(self) -> bool:
        """Whether it has got as far as it was asked to."""
        run = self._run
        return run is not None and run.started and run.recording.last_tick >= self._leash.tick

    def follow(self, shown: Run, seconds: float, elapsed: float, needed: bool) -> None:
        """Keep up with the playhead, once a frame. It is `needed` while a robot is in hand."""
        before, then = self._followed
        self._followed = (shown, seconds)
        self._calm = self._calm + elapsed if shown is before and seconds >= then else 0.0
        level, run = shown.level, self._run
        if run and (run.level is not level or run.team != shown.team or run.error):
            self.dismiss()
        if self._leash.tick * level.dt > seconds:
            self.dismiss()
        # A user's code may print or write files, so it is not run twice without need.
        cheap = shown.team.is_built_in and level.robots.count <= _MOST_ROBOTS
        if not (self._run or shown.error) and (needed or (cheap and self._calm > _CALM)):
            self._run = Run(level, shown.team, leash=self._leash)
        tick = int((seconds - _LAG) / level.dt)
        if self._run and tick >= self._leash.tick + _STRIDE:
            self._leash.extend(tick)

    def take(self, level: Level, team: TeamSpec) -> Run | None:
        """Hand over the simulation, if `level` differs only by shoves that lie ahead of it."""
        run, leash = self._run, self._leash
        if run and not run.ended and run.team == team:
            changed = set(run.level.shoves) ^ set(level.shoves)
            ahead = changed and all(level.tick_at(shove.at) >= leash.tick for shove in changed)
            if ahead and replace(level, shoves=run.level.shoves) == run.level:
                self._run, self._leash, run.level = None, Leash(), level
                leash.release(level)
                return run
        self.dismiss()
        return None

    def dismiss(self) -> None:
        if self._run:
            self._run.cancel()
        self._run, self._leash = None, Leash()
