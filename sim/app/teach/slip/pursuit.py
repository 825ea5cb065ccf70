"""A game of "Slip past the line" in progress: the round, the attempt, and the best times."""

from __future__ import annotations

import math
from concurrent.futures import Future
from enum import Enum, auto

from sim.app.background import give_way, in_background
from sim.app.player import LONGEST_FRAME
from sim.app.preferences import Preferences
from sim.app.run import Run
from sim.teach.slip.attempt import PACE, Attempt, Steering
from sim.teach.slip.rounds import ROUNDS, Round
from sim.teach.slip.way import Way, find_way

FREEZE = 0.9  # seconds for which an attempt's last moment stands, before and after each replay
_LEAD_UP = 1.6  # simulated seconds before a catch that are replayed
_SLOW_MOTION = 0.5  # simulated seconds a second


class Phase(Enum):
    """How far the attempt at a round has got."""

    LOADING = auto()
    READY = auto()  # the team waits for the player's first move
    PLAYING = auto()
    CAUGHT = auto()
    WON = auto()


class Pursuit:
    """The state of the game, which its screen shows and the player's steering moves on."""

    def __init__(self, preferences: Preferences) -> None:
        self._preferences = preferences
        self._runs: dict[Round, Run] = {}
        self._ways: dict[Round, Future[Way | None]] = {}
        self.begin(next((each for each in ROUNDS if self.best(each) is None), ROUNDS[0]))

    @property
    def run(self) -> Run:
        return self._run_of(self.round)

    @property
    def way(self) -> Way | None:
        """The winning way that the hint shows, while the hint is on and once it is found."""
        search = self._ways.get(self.round)
        return search.result() if self.hinted and search and search.done() else None

    @property
    def over(self) -> bool:
        return self.phase in (Phase.CAUGHT, Phase.WON)

    @property
    def replaying(self) -> bool:
        return self.since_end > FREEZE

    @property
    def tick(self) -> float:
        """The moment on show. The replay goes round: all of a win, or the lead-up to a catch."""
        if not (attempt := self.attempt):
            return 0.0
        if not self.replaying:
            return attempt.tick
        length = attempt.seconds if attempt.won else min(_LEAD_UP, attempt.seconds)
        pace = 2 * PACE if attempt.won else _SLOW_MOTION
        played = (self.since_end - FREEZE) % (length / pace + 2 * FREEZE) * pace
        return max(attempt.tick - max(length - played, 0) / attempt.recording.dt, 0.0)

    def best(self, rules: Round) -> float | None:
        """Return the seconds of the quickest win of a round, or None if it was never won."""
        return self._preferences.best_times.get(rules.number)

    def begin(self, rules: Round) -> None:
        self.round, self.hinted, self.catches = rules, False, 0
        self.restart()

    def restart(self) -> None:
        run = self.run
        self.attempt = Attempt(self.round, run.recording) if run.ended and not run.error else None
        self.phase = Phase.READY if self.attempt else Phase.LOADING
        self.since_end = 0.0  # seconds
        self.new_best = False

    def go_on(self) -> None:
        """Take the next step: set out, try again, or begin the next round."""
        if self.phase is Phase.READY:
            self.phase = Phase.PLAYING
        elif self.phase is Phase.CAUGHT:
            self.restart()
        elif self.phase is Phase.WON:
            self.begin(self.next_round)

    @property
    def next_round(self) -> Round:
        """The round that follows this one; or after the last, any that is still to be won."""
        unwon = [each for each in ROUNDS if self.best(each) is None]
        return (*ROUNDS[self.round.number :], *unwon, ROUNDS[0])[0]

    def update(self, elapsed: float, steering: Steering) -> None:
        if not (attempt := self.attempt):
            self.restart()
            return
        if self.hinted and (rules := self.round) not in self._ways:
            self._ways[rules] = in_background(lambda: find_way(rules, attempt.recording, give_way))
        if self.phase is Phase.READY and steering != Steering():
            self.phase = Phase.PLAYING
        if self.over:
            self.since_end += elapsed
        elif self.phase is Phase.PLAYING:
            attempt.advance(min(elapsed, LONGEST_FRAME), steering)
            if attempt.won:
                self._win(round(attempt.seconds, 1))
            elif attempt.caught:
                self.phase, self.catches = Phase.CAUGHT, self.catches + 1

    def close(self) -> None:
        for run in self._runs.values():
            run.cancel()

    def _win(self, seconds: float) -> None:
        self.phase, self.new_best = Phase.WON, seconds < (self.best(self.round) or math.inf)
        if self.new_best:
            self._preferences.best_times[self.round.number] = seconds
            self._preferences.save()
        self._run_of(self.next_round)  # it is ready by the time that the moral has been read

    def _run_of(self, rules: Round) -> Run:
        if rules not in self._runs:
            self._runs[rules] = Run(rules.level, rules.team)
        return self._runs[rules]
