"""The five rounds. In each, an intruder must reach a flag that the team has already swept."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sim import bundled
from sim.controllers.team_spec import COMPLETE, PAPER, TeamSpec
from sim.level.model import Level, Point
from sim.level.reading import read_level
from sim.recording.model import Recording

FLAG_RADIUS = 0.6  # metres; within every round's sensor range, so a robot sweeps all of it


@dataclass(frozen=True)
class Round:
    """One round: where the intruder starts, the flag to reach, and what the player is told."""

    number: int
    start: Point
    flag: Point  # on a robot's track
    task: str
    hint: str
    moral: str  # what winning it has shown
    team: TeamSpec = TeamSpec(PAPER)  # noqa: RUF009 - it is frozen

    @cached_property
    def level(self) -> Level:
        return read_level(bundled.LESSONS / "slip" / f"{self.number}.yaml")[0]

    def flag_raised(self, recording: Recording) -> float:
        """Return the tick from which the flag counts: a robot has swept it, and left it behind."""
        gaps = np.linalg.norm(recording.positions - self.flag, axis=-1).min(axis=1)
        gaps -= self.level.reach
        behind = np.logical_or.accumulate(gaps <= 0) & (gaps > FLAG_RADIUS)
        return float(behind.argmax()) if behind.any() else np.inf


ROUNDS = (
    Round(
        1,
        start=(4, 12),
        flag=(3, 1.5),
        task="Five robots sweep this field in two strips. Get behind them, and reach the flag.",
        hint="The line is only half as wide as the field. Go round its end.",
        moral="A line narrower than its field is open at the side all the time. That is "
        "harmless with mines, which stay where they are.",
    ),
    Round(
        2,
        start=(5, 13),
        flag=(5, 1.5),
        task="Ten robots span the field, and their discs touch. But one of them is about to "
        "break down.",
        hint="A wreck senses nothing. Wait until a disc goes out, and walk through its place.",
        moral="The paper's team has no rule for a lost robot. Nobody closes the gap, and the "
        "line stands waiting for good.",
    ),
    Round(
        3,
        start=(4, 14),
        flag=(3, 1),
        task="Nobody breaks down this time, but the line has a rock to get round.",
        hint="Blocked robots all turn to their left. Wait on the rock's other side.",
        moral="Blocked robots all go clockwise, so the line tears open on a rock's right side. "
        "No rule keeps neighbours' discs touching.",
    ),
    Round(
        4,
        start=(8.6, 13),
        flag=(14.6, 1.5),
        task="No rock, and no breakdown. But these robots' sensors fall short of half their "
        "spacing.",
        hint="Line up half way between two robots while they are far off, and go straight down.",
        moral="The line is a wall only if each sensor reaches half way to the next robot. Any "
        "less leaves a lane between every two.",
    ),
    Round(
        5,
        start=(10, 14),
        flag=(3, 1),
        task="This is the complete controller. It senses every bit of this field, so there is "
        "nowhere to hide. Find the leak.",
        hint="Robots that go round the rock fall behind their neighbours. Wait beside it, and "
        "go when two discs part.",
        moral="Every place was sensed at some time, and you never were. To cover a field is "
        "not to clear it.",
        team=TeamSpec(COMPLETE),
    ),
)
