"""The playhead: one clock over the runs on show."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from sim.app.run import Run
from sim.results.events import Event
from sim.view.playback import SPEEDS, USUAL_SPEED

_PATIENCE = 1.5  # seconds for which the playhead waits on the simulation before that is told
LONGEST_FRAME = 0.25  # seconds; after a hitch the team does not leap
_HAIR = 1e-6  # ticks: rounding must not put a moment on the tick before


@dataclass(frozen=True)
class Firing:
    """A robot that has fired a rule, which is given by its place in the recording's rule texts."""

    rule: int
    robot: int


class Player:
    """The moment on show, and how it moves on. Which runs are shown is the Session's to say."""

    def __init__(self, runs: Callable[[], tuple[Run, ...]]) -> None:
        self._runs = runs
        self.time = 0.0  # simulated seconds
        self.speed = USUAL_SPEED
        self.playing = True
        self.awaited_rule: int | None = None  # pause when a robot of the first run fires it
        self.expected = 0.0  # seconds that the runs will probably last
        self._held_up = 0.0  # seconds

    @property
    def runs(self) -> tuple[Run, ...]:
        return self._runs()

    @property
    def end(self) -> float:
        """The last moment that can be shown so far."""
        return end_of(self.runs)

    @property
    def ended(self) -> bool:
        """Whether every run has been simulated to its end, wherever the playhead is."""
        return all(run.ended for run in self.runs)

    @property
    def at_end(self) -> bool:
        return self.ended and self.time >= self.end

    @property
    def span(self) -> float:
        """The timeline's length in seconds: a guess while the runs grow, to keep it steady."""
        longest = max(run.recording.duration for run in self.runs)
        return max(longest, self.runs[0].recording.dt if self.ended else self.expected)

    @property
    def outrunning(self) -> bool:
        """Whether the simulation is slower than the speed that was asked for."""
        return self.playing and not self.ended and self._held_up > _PATIENCE

    def tick(self, run: Run) -> float:
        """Return the playhead's place in a run, in ticks and a fraction of one."""
        recording = run.recording
        tick = self.time / recording.dt
        nearest = round(tick)
        return min(nearest if abs(tick - nearest) < _HAIR else tick, recording.last_tick)

    def advance(self, elapsed: float) -> Firing | None:
        """Play on by one frame. If the awaited rule stopped it, return who fired that."""
        if not self.playing:
            return None
        before = int(self.tick(self.runs[0]))
        wanted = self.time + min(elapsed, LONGEST_FRAME) * self.speed
        self.time = min(wanted, self.end)
        self._held_up = self._held_up + elapsed if wanted > self.time else 0.0
        self.playing = not self.at_end
        return self._stop_at_rule(before)

    def seek(self, time: float) -> None:
        self.time = min(max(time, 0.0), self.end)

    def restart(self) -> None:
        self.time, self.playing = 0.0, True

    def toggle(self) -> None:
        """Play or pause. At the end, play again from the start."""
        if self.at_end:
            self.restart()
        else:
            self.playing = not self.playing

    def step(self, direction: int) -> None:
        """Pause one tick later (1) or earlier (-1)."""
        dt = self.runs[0].recording.dt
        here = self.time / dt
        tick = math.floor(here + _HAIR) + 1 if direction > 0 else math.ceil(here - _HAIR) - 1
        self.playing = False
        self.seek(tick * dt)

    def step_event(self, direction: int) -> Event | None:
        """Pause on the next (1) or previous (-1) event and return it, or else go to that end."""
        hair = _HAIR * self.runs[0].recording.dt
        that_way = [each for each in self.events() if (each[0] - self.time) * direction > hair]
        none = (direction * math.inf, None)
        time, event = min(that_way, key=lambda each: each[0] * direction, default=none)
        self.playing = False
        self.seek(time)
        return event

    def events(self) -> Iterator[tuple[float, Event]]:
        """Yield every event of the runs on show, with its time in seconds."""
        for run in self.runs:
            yield from ((event.tick * run.recording.dt, event) for event in run.events)

    def change_speed(self, steps: int) -> None:
        """Move up or down the list of speeds."""
        place = min(range(len(SPEEDS)), key=lambda n: abs(SPEEDS[n] - self.speed)) + steps
        self.speed = SPEEDS[min(max(place, 0), len(SPEEDS) - 1)]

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


def end_of(runs: tuple[Run, ...]) -> float:
    """Return the last moment that all the runs can show. One that has ended stands still."""
    growing = [run.recording.duration for run in runs if not run.ended]
    return min(growing) if growing else max(run.recording.duration for run in runs)
