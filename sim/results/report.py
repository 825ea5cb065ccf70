"""Works out from a recording what the run achieved and what it missed."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import shapely

from sim.controllers.status import Mode
from sim.level.model import Level, Point
from sim.recording.model import Recording
from sim.results.audit import Audit, audit
from sim.results.explain import explain, waiting
from sim.results.findings import Findings, Hole, Target, Wait, Wreck
from sim.results.intruders.clearing import Clearing
from sim.results.intruders.fates import breaches, fates
from sim.results.lost import loss_of
from sim.results.report_text import report_text
from sim.results.resources import Resources

STUCK_TICKS = 40


@dataclass(frozen=True)
class Report(Findings):
    """What a run achieved and what it missed: its `outcome`, `duration`, `missed_area` and more.

    `str` gives the text that `abreast run` prints, and `as_dict` its JSON, which has a key for
    each attribute. Places are in the coordinates of the level's file.
    """

    @staticmethod
    def of(recording: Recording) -> Report:
        """Audit a recording, and return its report."""
        level, ground = recording.level, audit(recording)
        targets = _targets(recording, ground)
        clearing = Clearing.of(recording) if level.intruders else None
        loss = loss_of(recording)
        return Report(
            level=level.name,
            controller=recording.controller,
            robots=level.robots.count,
            outcome=recording.outcome or "running",
            duration=recording.duration,
            free_area=ground.free_area,
            missed_area=ground.missed_area,
            targets_found=sum(target.found_at is not None for target in targets),
            targets_total=len(targets),
            contacts=len(recording.contacts),
            holes=_holes(level, ground),
            targets=targets,
            waiting=[] if recording.outcome == "finished" else waits(recording),
            within_reach_area=ground.within_reach.area,
            hard_to_reach_area=max(0.0, ground.out_of_reach.area - ground.impossible_area),
            out_of_reach_area=ground.impossible_area,
            wrecks=_wrecks(recording),
            intruders=fates(recording) if clearing else [],
            uncleared_area=clearing.areas[-1] if clearing else None,
            leaks=breaches(recording, clearing) if clearing else [],
            resources=Resources.of(recording, ground) if recording.spending else None,
            lost=Wait([robot + 1 for robot in loss.robots], str(loss)) if loss else None,
        )

    def as_dict(self) -> dict[str, Any]:
        """Return the report as plain dicts, lists and numbers, ready for `json.dumps`."""
        return asdict(self)

    def __str__(self) -> str:
        return report_text(self)


def waits(recording: Recording) -> list[Wait]:
    """Return who waits for what on the last tick. Wrecks, and robots that are done, do not."""
    reasons = dict(waiting(recording, recording.last_tick))
    lately = recording.positions[-STUCK_TICKS:]
    still = np.ptp(lately, axis=0).max(axis=1) < recording.level.robots.radius / 2
    must_say_done = recording.outcome and not (recording.team.is_built_in or recording.in_line)
    if loss := loss_of(recording):
        for robot in loss.robots:
            own_view = explain(recording, recording.last_tick, robot).sentence
            reasons[robot] = f"Shoved out of the line, and does not know it: {own_view}"
    robots = defaultdict(list)
    for robot, is_still in enumerate(still.tolist()):
        state = explain(recording, recording.last_tick, robot)
        if state.mode is Mode.BROKEN or robot in recording.done:
            continue
        if robot in reasons:
            robots[reasons[robot]].append(robot + 1)
        elif is_still and state.mode is not Mode.STANDSTILL:
            robots[f"Stuck, while trying this: {state.sentence}"].append(robot + 1)
        elif state.mode is Mode.CONTOUR:
            robots[f"Still going round an obstacle: {state.sentence}"].append(robot + 1)
        elif must_say_done:
            robots["Still at work, as self.done is not set"].append(robot + 1)
    return [Wait(numbers, reason) for reason, numbers in robots.items()]


def _holes(level: Level, ground: Audit) -> list[Hole]:
    holes = [
        Hole(part.area, level.in_file(_inside(part)), within_reach)
        for parts, within_reach in ((ground.within_reach, True), (ground.out_of_reach, False))
        for part in parts.geoms
    ]
    return sorted(holes, key=lambda hole: -hole.area)


def _inside(part: shapely.Polygon) -> Point:
    point = part.representative_point()
    return point.x, point.y


def _targets(recording: Recording, ground: Audit) -> list[Target]:
    level = recording.level
    shapely.prepare(ground.out_of_reach)
    return [
        Target(level.in_file(at), seconds)
        if math.isfinite(seconds)
        else Target(level.in_file(at), None, not ground.out_of_reach.covers(shapely.Point(at)))
        for at, seconds in zip(level.targets, recording.found_at.tolist(), strict=True)
    ]


def _wrecks(recording: Recording) -> list[Wreck]:
    broken, places = recording.modes == Mode.BROKEN, recording.positions[-1].tolist()
    seconds = (broken.argmax(axis=0) * recording.dt).tolist()
    return [
        Wreck(robot + 1, seconds[robot], recording.level.in_file(places[robot]))
        for robot in np.flatnonzero(broken[-1]).tolist()
    ]
