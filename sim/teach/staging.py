"""Runs a lesson's levels, and finds in the recordings where each step starts and ends."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from sim.controllers.status import RuleText
from sim.errors import InputError
from sim.recording.model import Recording
from sim.results.coverage import Coverage
from sim.run.simulation import Simulation
from sim.teach.answers import Answer, answer_to
from sim.teach.facts import Stretch, occasions
from sim.teach.lesson import CUED, LAST, Cue, Lesson, RunSetup, Step
from sim.view.camera import Bounds
from sim.view.paths import position_at
from sim.view.scene import Highlight

_ROBOT_TICKS_A_PULSE = 50
_STUCK_SHARE = 0.005  # of the field: a team that will sense no more than this is stuck
_STUCK_PAUSE = 5.0  # simulated seconds for which it is still watched
_STUCK_SECONDS = 1.5  # in which the rest of its run is then played


@dataclass(frozen=True)
class StagedStep(Stretch):
    """A step, fitted to the runs as they turned out."""

    step: Step
    rule: RuleText | None = None  # that ends the step, if one does
    answer: Answer | None = None
    warnings: tuple[str, ...] = ()
    stuck_at: float = math.inf  # from when a question's or a task's runs get no further

    @cached_property
    def caption(self) -> str:
        return self.fill(self.step.caption)

    @property
    def selected(self) -> int | None:
        return self.robot if self.step.selected == CUED else self.step.selected

    @cached_property
    def highlights(self) -> tuple[Highlight, ...]:
        return tuple(
            Highlight(
                (self.robot or 0) if each.subject == CUED else each.subject, self.fill(each.label)
            )
            for each in self.step.callouts
        )

    @property
    def rule_note(self) -> tuple[str, str] | None:
        """A heading and a sentence on the rule that ends the step, unless the step asks."""
        if self.rule is None or self.robot is None or self.answer:
            return None
        heading = f"The rule that robot {self.robot + 1} just fired"
        return heading, f"If {self.rule.when}: {self.rule.then}."

    def speed_at(self, seconds: float) -> float:
        """Return how fast to play. Nobody is kept watching a stuck team until it is given up."""
        if seconds < self.stuck_at:
            return self.step.speed
        return max(self.step.speed, (self.end - self.stuck_at) / _STUCK_SECONDS)

    def region(self, seconds: float, asking: bool = False) -> Bounds | None:
        """Return what the camera shows at that time, or None for the whole field."""
        framing, recording = self.step.framing, self.recordings[0]
        if asking and framing.follow == CUED:  # that would give the answer away
            return None
        robot = self.robot if framing.follow == CUED else framing.follow
        if robot is None:
            return framing.region
        x, y = position_at(recording, seconds / recording.dt)[robot].tolist()
        return (
            x - framing.span / 2,
            y - framing.span / 2,
            x + framing.span / 2,
            y + framing.span / 2,
        )

    def attempted(self, recording: Recording) -> StagedStep:
        """Fit a task's step to an attempt: it plays to its cue, or to the end if none comes."""
        start, end, robot = min(self.start, recording.duration), recording.duration, None
        if self.step.until and (found := _moment(self.step.until, (recording,), start)):
            end, robot, _ = found
        run, stuck_at = (recording,), _stuck_at((recording,))
        return replace(self, recordings=run, start=start, end=end, robot=robot, stuck_at=stuck_at)


def stage(lesson: Lesson, pulse: Callable[[], None] = lambda: None) -> list[StagedStep]:
    """Run the levels and fit each step to them. A task's is a still: see `StagedStep.attempted`.

    `pulse` is called every millisecond or so, and may raise to stop the work.
    """
    run = cache(lambda setup: record(setup, pulse))
    staged_steps: list[StagedStep] = []
    for step in lesson.steps:
        recordings = tuple(map(run, step.setups))
        staged_steps.append(
            staged := _staged(lesson, step, recordings, None if step.restarts else staged_steps[-1])
        )
        _ = staged.caption, staged.highlights  # their slow facts are measured here, and kept
    return staged_steps


def record(setup: RunSetup, pulse: Callable[[], None] = lambda: None) -> Recording:
    """Simulate a run to its end, calling `pulse` every millisecond or so."""
    simulation = Simulation(setup.level, setup.team, setup.count_resources)
    while simulation.outcome is None:
        simulation.advance(max(_ROBOT_TICKS_A_PULSE // setup.level.robots.count, 1))
        pulse()
    return simulation.recording()


def _staged(
    lesson: Lesson, step: Step, recordings: tuple[Recording, ...], last: StagedStep | None
) -> StagedStep:
    warnings: list[str] = []

    def moment(cue: Cue, after: float) -> tuple[float, int | None]:
        where = f"{lesson.source}, line {cue.line}: '{cue.name}'"
        if (found := _moment(cue, recordings, after)) is None:
            raise InputError(f"{where} never comes in this run. Name another event or rule.")
        if doubt := found[2]:
            warnings.append(f"{where} {doubt} after {after:.1f} s, so the nearest one is used.")
        return found[:2]

    start, robot = (last.end, last.robot) if last else (0.0, None)
    if step.skip_to:
        start, _ = moment(step.skip_to, start)
    end, rule = start, None
    if (until := step.until) and not step.task:
        end, cued = moment(until, start)
        robot = robot if cued is None else cued
        named = (each for each in recordings[0].rule_texts if each.name == until.name)
        rule = None if until.plus else next(named, None)
    staged = StagedStep(recordings, start, end, robot, step, rule, warnings=(*warnings,))
    if step.ask is None:
        return staged
    return replace(
        staged, answer=answer_to(step, staged, lesson.source), stuck_at=_stuck_at(recordings)
    )


def _stuck_at(recordings: tuple[Recording, ...]) -> float:
    """Return a time soon after the last team's last headway, if any of them stalls."""
    if all(run.outcome != "stalled" for run in recordings):
        return math.inf
    curves = ((Coverage.of(run).curve(), run.dt) for run in recordings)
    return _STUCK_PAUSE + max(
        int(np.searchsorted(shares, shares[-1] - _STUCK_SHARE)) * dt for shares, dt in curves
    )


def _moment(
    cue: Cue, recordings: tuple[Recording, ...], after: float
) -> tuple[float, int | None, str] | None:
    """Return when the cue comes and from which robot, or None if nothing like it ever does.

    Paths may differ a little between releases, and a lesson from an earlier one must still play.
    So if the cue's robot or count does not come, the nearest time is given, with words on why.
    """
    recording, longest = recordings[0], max(each.duration for each in recordings)
    endings = {"end": recording.duration, "both-end": longest}
    if recording.outcome == "stalled":
        endings["stall"] = recording.duration
    ever: list[tuple[float, int | None]]
    later: list[tuple[float, int | None]]
    found: list[tuple[float, int | None]]
    if cue.name in endings:
        ever = later = found = [(endings[cue.name], None)]
    else:
        ever = [(tick * recording.dt, robot) for tick, robot in occasions(cue.name, recording)]
        later = [each for each in ever if each[0] > after + 1e-6 * recording.dt]
        found = [each for each in later if cue.robot in (None, each[1])]
    if not ever:
        return None
    doubt = ""
    if len(found) >= max(cue.count, 1):
        seconds, robot = found[-1 if cue.count == LAST else cue.count - 1]
    else:
        seconds, robot = (found[-1:] or later or ever[-1:])[0]
        doubt = f"comes only {len(found)} of {cue.count} times" if found else "never comes"
        doubt += "" if cue.robot is None else f" for robot {cue.robot + 1}"
    return min(max(seconds + cue.plus, after), longest), robot, doubt
