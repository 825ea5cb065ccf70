"""Runs a lesson's levels, and finds in the recordings where each step starts and ends."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from sim.controllers.status import RuleText
from sim.errors import InputError
from sim.recording.model import Recording
from sim.results.audit import audit
from sim.results.events import events, with_intruders
from sim.results.intruders.chase import Chase
from sim.results.intruders.clearing import Clearing
from sim.run.simulation import Simulation
from sim.teach.lesson import CUED, EVENTS, LAST, Cue, Lesson, Step, Take
from sim.view.camera import Bounds
from sim.view.paths import position_at
from sim.view.scene import Highlight
from sim.words import in_bytes, square_metres

_ROBOT_TICKS_A_PULSE = 50


@dataclass(frozen=True)
class Beat:
    """A step, fitted to the runs as they turned out."""

    step: Step
    recordings: tuple[Recording, ...]
    start: float  # simulated seconds
    end: float
    robot: int | None  # the one last cued
    rule: RuleText | None  # that ends the step, if one does
    caption: str
    highlights: tuple[Highlight, ...]
    selected: int | None
    warnings: tuple[str, ...]

    def region(self, seconds: float) -> Bounds | None:
        shot, recording = self.step.shot, self.recordings[0]
        robot = self.robot if shot.follow == CUED else shot.follow
        if robot is None:
            return shot.region
        x, y = position_at(recording, seconds / recording.dt)[robot].tolist()
        return (x - shot.span / 2, y - shot.span / 2, x + shot.span / 2, y + shot.span / 2)


def stage(lesson: Lesson, pulse: Callable[[], None] = lambda: None) -> list[Beat]:
    """`pulse` is called every millisecond or so, and may raise to stop the work."""

    @cache
    def record(take: Take) -> Recording:
        simulation = Simulation(take.level, take.controller, take.count_resources)
        while simulation.outcome is None:
            simulation.advance(max(_ROBOT_TICKS_A_PULSE // take.level.robots.count, 1))
            pulse()
        return simulation.recording()

    beats: list[Beat] = []
    for step in lesson.steps:
        recordings = tuple(map(record, step.takes))
        beats.append(_beat(lesson, step, recordings, None if step.restarts else beats[-1]))
    return beats


def _beat(lesson: Lesson, step: Step, recordings: tuple[Recording, ...], last: Beat | None) -> Beat:
    start, robot = (last.end, last.robot) if last else (0.0, None)
    warnings: list[str] = []
    if step.skip_to:
        start, _, warnings = _moment(lesson, step.skip_to, recordings, start)
    end = start
    if step.until:
        end, cued, more = _moment(lesson, step.until, recordings, start)
        warnings += more
        robot = robot if cued is None else cued
    rules = {rule.name: rule for rule in recordings[0].rule_texts}

    def filled(text: str) -> str:
        return re.sub(r"\{([\w-]+)\}", lambda m: _figure(m[1], recordings, robot) or m[0], text)

    highlights = tuple(
        Highlight((robot or 0) if each.subject == CUED else each.subject, filled(each.label))
        for each in step.callouts
    )
    rule = rules.get(step.until.name) if step.until and not step.until.plus else None
    selected = robot if step.selected == CUED else step.selected
    caption = filled(step.caption)
    return Beat(
        step, recordings, start, end, robot, rule, caption, highlights, selected, (*warnings,)
    )


def _moment(
    lesson: Lesson, cue: Cue, recordings: tuple[Recording, ...], after: float
) -> tuple[float, int | None, list[str]]:
    """When the cue comes, from which robot, and a warning if only something like it does.

    Paths may differ a little between releases, and a lesson from an earlier one must still play.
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
        ever = [(tick * recording.dt, robot) for tick, robot in _occasions(cue.name, recording)]
        later = [each for each in ever if each[0] > after + 1e-6 * recording.dt]
        found = [each for each in later if cue.robot in (None, each[1])]
    where = f"{lesson.source}, line {cue.line}: '{cue.name}'"
    if not ever:
        raise InputError(f"{where} never comes in this run. Name another event or rule.")
    warnings = []
    if len(found) >= max(cue.count, 1):
        seconds, robot = found[-1 if cue.count == LAST else cue.count - 1]
    else:
        seconds, robot = (found[-1:] or later or ever[-1:])[0]
        by = "" if cue.robot is None else f" for robot {cue.robot + 1}"
        often = f"comes only {len(found)} of {cue.count} times" if found else "never comes"
        warnings.append(f"{where} {often}{by} after {after:.1f} s, so the nearest one is used.")
    return min(max(seconds + cue.plus, after), longest), robot, warnings


def _occasions(name: str, recording: Recording) -> list[tuple[int, int]]:
    """Tick and robot. A rule that fires tick after tick counts once."""
    if name in EVENTS:
        chase = Chase.of(recording) if name == "catch" else None
        clearing = _clearing(recording) if name == "leak" else None
        found = with_intruders(events(recording), chase, clearing)
        return [(event.tick, event.robot) for event in found if event.kind == name]
    indices = [
        n for n, rule in enumerate(recording.rule_texts) if name in (rule.name, rule.formerly)
    ]
    fires = np.isin(recording.rules, indices)
    return [(tick + 1, robot) for tick, robot in np.argwhere(fires[1:] & ~fires[:-1]).tolist()]


@lru_cache(maxsize=2)  # a lesson's next step often asks again
def _clearing(recording: Recording) -> Clearing:
    return Clearing.of(recording)


def _figure(name: str, recordings: tuple[Recording, ...], robot: int | None) -> str | None:
    """What a name in braces stands for; None leaves the braces as they were typed."""
    recording = recordings[-1] if name.startswith("beside-") else recordings[0]
    match name.removeprefix("beside-"):
        case "robot" if robot is not None:
            return str(robot + 1)
        case "duration":
            return f"{recording.duration:.0f} s"
        case "missed":
            return square_metres(audit(recording).within_reach.area)
        case "shut-off":
            return square_metres(audit(recording).out_of_reach.area)
        case "uncleared":
            return square_metres(_clearing(recording).areas[-1])
        case "memory" if recording.spending:
            return in_bytes(recording.spending.memory_bytes)
        case "sent" if recording.spending:
            return in_bytes(recording.spending.bytes_sent)
        case "legal-gap":
            return f"{recording.level.legal_gap:.2f} m"
        case "ratio" if recordings[0].duration:
            return f"{recordings[-1].duration / recordings[0].duration:.1f}"
    return None
