"""The playhead: one clock over one or more runs, and the change to a rerun of them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from sim.app.run import Run
from sim.results.events import Event
from sim.view.playback import SPEEDS, USUAL_SPEED

_GRACE = 0.4  # seconds for which the old run plays on, so that a quick rerun goes unnoticed
_PATIENCE = 1.5  # seconds
LONGEST_FRAME = 0.25  # seconds; after a hitch the team does not leap
_HAIR = 1e-6  # ticks: rounding must not put a moment on the tick before


@dataclass(frozen=True)
class Firing:
    rule: int
    robot: int


class Player:
    def __init__(self, *runs: Run) -> None:
        self.runs = runs  # those on show
        self.latest = runs  # the same, unless reruns are still catching up
        self.time = 0.0  # simulated seconds
        self.speed = USUAL_SPEED
        self.playing = True
        self.awaited_rule: int | None = None  # pause when a robot of the first run fires it
        self._rerun_age = self._held_up = 0.0  # seconds
        self._stay_at_end = self._resume = False
        self._expected = max(run.level.sweep_seconds for run in runs)

    @property
    def end(self) -> float:
        """The last moment that can be shown so far."""
        return _end_of(self.runs)

    @property
    def ended(self) -> bool:
        return all(run.ended for run in self.runs)

    @property
    def at_end(self) -> bool:
        return self.ended and self.time >= self.end

    @property
    def span(self) -> float:
        """The timeline's length in seconds: a guess while the runs grow, to keep it steady."""
        longest = max(run.recording.duration for run in self.runs)
        return max(longest, self.runs[0].recording.dt if self.ended else self._expected)

    @property
    def catching_up(self) -> float | None:
        """How far a slow rerun has got towards the playhead, from 0 to 1."""
        if self.latest is self.runs or self._rerun_age < _GRACE:
            return None
        return min(_end_of(self.latest) / self.time, 1.0) if self.time else 0.0

    @property
    def outrunning(self) -> bool:
        """The simulation is slower than the speed that was asked for."""
        return self.playing and not self.ended and self._held_up > _PATIENCE

    def tick(self, run: Run) -> float:
        recording = run.recording
        tick = self.time / recording.dt
        nearest = round(tick)
        return min(nearest if abs(tick - nearest) < _HAIR else tick, recording.last_tick)

    def update(self, elapsed: float) -> Firing | None:
        """Moves on, and tells of the awaited rule if that stopped it."""
        self.renew()
        if self.latest is not self.runs:
            self._rerun_age += elapsed
            self._take_over()
        if not self.playing or self.catching_up is not None:
            return None
        before = int(self.tick(self.runs[0]))
        wanted = self.time + min(elapsed, LONGEST_FRAME) * self.speed
        self.time = min(wanted, self.end)
        self._held_up = self._held_up + elapsed if wanted > self.time else 0.0
        self.playing = not self.at_end
        return self._stop_at_rule(before)

    def replace(self, *runs: Run) -> None:
        """The old runs stay on show until the new ones have reached the playhead."""
        if self.latest is self.runs:
            # A finished sweep gives way to a finished one; a stuck team goes on if it now can.
            finished = all(run.recording.outcome == "finished" for run in self.runs)
            self._stay_at_end, self._resume = self.at_end and finished, self.at_end
        for run in {*self.runs, *self.latest} - {*runs}:
            run.cancel()
        self.latest, self._rerun_age = runs, 0.0

    def renew(self) -> bool:
        """Reruns any controller of the user's that has been saved. Whether there was one."""
        renewed = tuple(run.renewed() for run in self.latest)
        if saved := renewed != self.latest:
            self.replace(*renewed)
        return saved

    def start_over(self, *runs: Run) -> None:
        self.replace(*runs)
        self.runs, self.awaited_rule = runs, None
        self._expected = max(run.level.sweep_seconds for run in runs)
        self.restart()

    def close(self) -> None:
        for run in self.runs + self.latest:
            run.cancel()

    def seek(self, time: float) -> None:
        self.time = min(max(time, 0.0), self.end)
        self._stay_at_end = self._resume = False

    def restart(self) -> None:
        self.seek(0.0)
        self.playing = True

    def toggle(self) -> None:
        if self.at_end:
            self.restart()
        else:
            self.playing = not self.playing

    def step(self, direction: int) -> None:
        dt = self.runs[0].recording.dt
        here = self.time / dt
        tick = math.floor(here + _HAIR) + 1 if direction > 0 else math.ceil(here - _HAIR) - 1
        self.playing = False
        self.seek(tick * dt)

    def step_event(self, direction: int) -> Event | None:
        """To the nearest event that way, or else to that end."""
        hair = _HAIR * self.runs[0].recording.dt
        that_way = [each for each in self.events() if (each[0] - self.time) * direction > hair]
        none = (direction * math.inf, None)
        time, event = min(that_way, key=lambda each: each[0] * direction, default=none)
        self.playing = False
        self.seek(time)
        return event

    def events(self) -> Iterator[tuple[float, Event]]:
        for run in self.runs:
            yield from ((event.tick * run.recording.dt, event) for event in run.events)

    def change_speed(self, steps: int) -> None:
        place = min(range(len(SPEEDS)), key=lambda n: abs(SPEEDS[n] - self.speed)) + steps
        self.speed = SPEEDS[min(max(place, 0), len(SPEEDS) - 1)]

    def _take_over(self) -> None:
        ended = all(run.ended for run in self.latest)
        started = all(run.started or run.ended for run in self.latest)
        if ended or (started and not self._stay_at_end and _end_of(self.latest) >= self.time):
            if self.latest[0].recording.rule_texts != self.runs[0].recording.rule_texts:
                self.awaited_rule = None
            self._expected = self.span
            self.runs = self.latest
            self.playing |= self._resume
            self.seek(math.inf if self._stay_at_end else self.time)

    def _stop_at_rule(self, before: int) -> Firing | None:
        if (rule := self.awaited_rule) is None:
            return None
        run = self.runs[0]
        firings = np.argwhere(run.recording.rules[before + 1 : int(self.tick(run)) + 1] == rule)
        if not len(firings):
            return None
        ticks, robot = firings[0].tolist()
        self.time = (before + 1 + ticks) * run.recording.dt
        self.playing, self.awaited_rule = False, None
        return Firing(rule, robot)


def _end_of(runs: tuple[Run, ...]) -> float:
    """A run that has ended stands still while the others go on."""
    growing = [run.recording.duration for run in runs if not run.ended]
    return min(growing) if growing else max(run.recording.duration for run in runs)
