"""What a robot was doing on a tick of a recording, and why."""

from __future__ import annotations

import math
from dataclasses import dataclass

from sim.controllers.line.parameters import contour_gap, doubt
from sim.controllers.status import NOBODY, Flag, Mode, Role, RuleText
from sim.recording.model import Recording


@dataclass(frozen=True)
class Explanation:
    """One robot's state on one tick in the paper's terms, with the rule that it followed."""

    mode: Mode
    role: Role
    flags: Flag
    leader: int | None  # the IL
    follower: int | None  # the IF
    dist2o: float | None  # to the contour of the nearest obstacle in range, as the rules measure it
    quadrant: int | None  # in which that obstacle lies: 1 to 4, in the robot's own frame
    rule: RuleText
    sentence: str


def explain(recording: Recording, tick: int, robot: int) -> Explanation:
    """Return what a robot was doing on a tick, and why."""
    at = tick, robot
    flags = Flag(int(recording.flags[at]))
    x, y = recording.nearest[at] * (-1 if Flag.SOUTHBOUND in flags else 1)
    leader, follower = int(recording.leaders[at]), int(recording.followers[at])
    rule = recording.rule_texts[recording.rules[at]]
    robots = recording.level.robots
    margin = doubt(recording.level.noise.sensing, robots.spacing)
    contour = contour_gap(robots.radius, robots.speed * recording.dt, margin)
    return Explanation(
        mode=Mode(int(recording.modes[at])),
        role=Role(int(recording.roles[at])),
        flags=flags,
        leader=None if leader == NOBODY else leader,
        follower=None if follower == NOBODY else follower,
        dist2o=None if math.isnan(x) else max(0.0, math.hypot(x, y) - contour),
        quadrant=None if math.isnan(x) else _quadrant(x, y),
        rule=rule,
        sentence=rule.sentence,
    )


def waiting(recording: Recording, tick: int) -> list[tuple[int, str]]:
    """List the robots that cannot go on until another acts, each with what it waits for."""
    rules = (recording.rule_texts[index] for index in recording.rules[tick].tolist())
    done = recording.done if tick == recording.last_tick else ()
    return [(n, rule.sentence) for n, rule in enumerate(rules) if rule.waits and n not in done]


def _quadrant(x: float, y: float) -> int:
    if y > 0:
        return 1 if x >= 0 else 2
    return 4 if x >= 0 else 3
