"""Run-Mode. The line is elastic: a robot stops only when it would lose touch with a neighbour."""

from __future__ import annotations

import math

from sim.controllers.api import Vector
from sim.controllers.complete import duty
from sim.controllers.complete.gaps import Gap, is_clear
from sim.controllers.complete.robot import Robot
from sim.controllers.line import tracks
from sim.controllers.line.steering import LANE, follow_contour, uphill
from sim.controllers.line.strip_change import AT_END_LINE, END_OF_STRIP
from sim.controllers.line.terms import LEFT, RIGHT
from sim.controllers.rules import Rule, always, stay

STRETCH = 1.0  # spacings that a robot may get ahead of a neighbour


def must_anchor(robot: Robot, gap: Gap | None, side: int) -> bool:
    """The track on its open side has come clear of the obstacle, so its robot is due here."""
    if gap is None:
        return False
    if gap.cause is None:
        return not gap.neighbour_ahead
    x, y = gap.cause
    # It first gets clear of the contour, where the robot on the other side will look for it. On a
    # gentle slope it also leaves a lane for followers to pass; on a steep one that is too far.
    clear = robot.params.contour_gap + (robot.params.apart(LANE) if -y > abs(x) else 0.0)
    place = (side * robot.params.spacing, 0.0)
    return math.hypot(x, y) >= clear and is_clear(gap.cause, place, robot.params.contour_gap)


def is_stretched(robot: Robot) -> bool:
    return robot.view.lead > STRETCH * robot.params.spacing - robot.params.stride


def _blocked_by(robot: Robot, gap: Gap | None) -> bool:
    return gap is not None and gap.cause is not None and robot.view.is_on_wall(gap.cause)


def _must_linger(robot: Robot) -> bool:
    """Where obstacles crowd, a neighbour may still need it as an anchor beside another one."""
    if len(robot.view.obstacles) < 2 or not tracks.is_blocked(robot):
        return False
    gaps = (robot.left_gap, robot.right_gap)
    return robot.view.lead > robot.params.stride or any(
        gap and gap.cause and gap.cause[1] < 0 and not _blocked_by(robot, gap) for gap in gaps
    )


def _follows_others(robot: Robot) -> bool:
    """It saw this obstacle take a neighbour that was not the first, so two are there already."""
    return any(
        gap and gap.taken_before >= 2 and _blocked_by(robot, gap)
        for gap in (robot.left_gap, robot.right_gap)
    )


def _leave(robot: Robot, direction: int) -> Vector:
    gaps = (robot.left_gap, robot.right_gap)
    robot.first = not any(gap and gap.taken_before and _blocked_by(robot, gap) for gap in gaps)
    robot.left_gap = robot.right_gap = None
    tracks.leave_track(robot, direction)
    return follow_contour(robot, direction)


def _leave_free(robot: Robot) -> Vector:
    duty.release(robot)
    robot.settled = False  # it knows only that others are in debt, which must not release them
    return _leave(robot, uphill(robot))


def _leave_owing(robot: Robot) -> Vector:
    duty.owe_lap(robot)
    return _leave(robot, -uphill(robot))  # partners are best met at the lowest point


TABLE: tuple[Rule[Robot], ...] = (
    tracks.LINK,
    END_OF_STRIP,
    Rule(
        "stop-left",
        "Algorithm 1, second case; sooner",
        when="your IF is missing, and your RNP is clear of the obstacle that took it, if any",
        then="Standstill",
        sentence="Stopping, because the track on my right comes free here",
        holds=lambda robot: robot.right_gap and must_anchor(robot, robot.right_gap, RIGHT),
        act=tracks.halt,
        origin="paper",
    ),
    Rule(
        "stop-right",
        "Algorithm 1, fourth case; sooner",
        when="your IL is missing, and your LNP is clear of the obstacle that took it, if any",
        then="Standstill",
        sentence="Stopping, because the track on my left comes free here",
        holds=lambda robot: robot.left_gap and must_anchor(robot, robot.left_gap, LEFT),
        act=tracks.halt,
        origin="paper",
    ),
    Rule(
        "stop-stretched",
        "New: replaces LEFT and RIGHT",
        when="you are a spacing ahead of your IL or your IF",
        then="Standstill",
        sentence="Stopping, so as not to lose touch with my neighbour",
        holds=is_stretched,
        act=tracks.halt,
        origin="repair",
    ),
    Rule(
        "linger",
        "New: narrow gaps",
        when="you are blocked beside a second obstacle, and a neighbour is behind or held by it",
        then="wait, as a landmark for that neighbour's track",
        sentence="Blocked, but waiting here until my neighbour has come past the other obstacle",
        holds=_must_linger,
        act=stay,
        waits=True,
        origin="repair",
    ),
    Rule(
        "blocked-later",
        "New: the nearer side",
        when="an obstacle blocks you, and has taken two or more robots before you",
        then="Contour-Following up the nearer side, with no duty",
        sentence="Leaving my track; others are seeing to this contour",
        holds=lambda robot: tracks.is_blocked(robot) and _follows_others(robot),
        act=_leave_free,
        origin="repair",
    ),
    Rule(
        "blocked",
        "Algorithm 1, first case",
        when="an obstacle blocks your forward path",
        then="Contour-Following toward its lowest point, owing a whole lap",
        sentence="Leaving my track, because an obstacle blocks it",
        holds=tracks.is_blocked,
        act=_leave_owing,
        origin="paper",
    ),
    AT_END_LINE,
    Rule(
        "close-up",
        "Repair: a neighbour can be more than a step ahead, and can be the IF",
        when="your IL or your IF is ahead of you",
        then="close up on it",
        sentence="Closing up on my neighbour",
        holds=tracks.is_behind,
        act=tracks.close_up,
        origin="repair",
    ),
    Rule(
        "hold-track",
        "Algorithm 1, repeat; by either neighbour",
        when="you have GPS, an IL or an IF",
        then="advance, holding your x by GPS, or by whichever neighbours lead to GPS",
        sentence="Sweeping my track",
        holds=lambda robot: robot.view.leader or robot.view.follower or robot.params.is_boundary,
        act=tracks.advance,
        formerly="advance",
        origin="paper",
    ),
    Rule(
        "advance",
        "Algorithm 1, repeat",
        when="otherwise",
        then="advance with constant x",
        sentence="Sweeping straight on, with no neighbour to steer by",
        holds=always,
        act=tracks.go_straight,
        origin="paper",
    ),
)
