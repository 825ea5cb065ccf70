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
from sim.controllers.status import ONLY_A_CASE

STRETCH = 1.0  # spacings that a robot may get ahead of a neighbour


def track_comes_free(robot: Robot, gap: Gap | None, side: int) -> bool:
    """Tell whether the track on its open side has come clear, so that it must wait for a robot."""
    if gap is None:
        return False
    if gap.cause is None:
        return not gap.neighbour_ahead
    x, y = gap.cause
    # It first gets clear of the contour, where the robot on the other side will look for it. On a
    # gentle slope it also leaves a lane for others to pass; on a steep one that is too far.
    clear = robot.params.contour_gap + (robot.params.apart(LANE) if -y > abs(x) else 0.0)
    place = (side * robot.params.spacing, 0.0)
    return math.hypot(x, y) >= clear and is_clear(gap.cause, place, robot.params.contour_gap)


def is_stretched(robot: Robot) -> bool:
    """Tell whether one more stride would put it over a spacing ahead of its IL or its IF."""
    return robot.view.lead > STRETCH * robot.params.spacing - robot.params.stride


def _blocked_by(robot: Robot, gap: Gap | None) -> bool:
    """Tell whether the obstacle ahead is the one that caused this gap."""
    return gap is not None and gap.cause is not None and robot.view.is_on_wall(gap.cause)


def _must_linger(robot: Robot) -> bool:
    """Tell whether it is blocked, but still needed as a landmark beside another obstacle."""
    if len(robot.view.obstacles) < 2 or not tracks.is_blocked(robot):
        return False
    gaps = (robot.left_gap, robot.right_gap)
    return robot.view.lead > robot.params.stride or any(
        gap and gap.cause and gap.cause[1] < 0 and not _blocked_by(robot, gap) for gap in gaps
    )


def _follows_others(robot: Robot) -> bool:
    """Tell whether it saw this obstacle take a neighbour that was not the first that it took."""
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
    """Leave the track up the nearer side, with no duty to the contour."""
    duty.release(robot)
    robot.settled = False  # it knows only that others are in debt, which must not release them
    return _leave(robot, uphill(robot))


def _leave_owing(robot: Robot) -> Vector:
    """Leave the track, owing a whole lap of the obstacle."""
    duty.owe_lap(robot)
    return _leave(robot, -uphill(robot))  # partners are best met at the lowest point


TABLE: tuple[Rule[Robot], ...] = (
    tracks.LINK,
    END_OF_STRIP,
    tracks.REGAIN_TRACK,
    Rule(
        "stop-left",
        "Algorithm 1, second case; sooner",
        when="your IF is missing, and your RNP is clear of the obstacle that took it, if any",
        then="Standstill",
        sentence="Stopping, because the track on my right comes free here",
        holds=lambda robot: robot.right_gap and track_comes_free(robot, robot.right_gap, RIGHT),
        act=tracks.halt,
        origin="paper",
    ),
    Rule(
        "stop-right",
        "Algorithm 1, fourth case; sooner",
        when="your IL is missing, and your LNP is clear of the obstacle that took it, if any",
        then="Standstill",
        sentence="Stopping, because the track on my left comes free here",
        holds=lambda robot: robot.left_gap and track_comes_free(robot, robot.left_gap, LEFT),
        act=tracks.halt,
        origin="paper",
    ),
    Rule(
        "stop-stretched",
        "In place of LEFT and RIGHT, it keeps the line from tearing",
        when="you are a spacing ahead of your IL or your IF",
        then="Standstill",
        sentence="Stopping, so as not to lose touch with my neighbour",
        holds=is_stretched,
        act=tracks.halt,
        origin="repair",
    ),
    Rule(
        "linger",
        "Saves time in narrow gaps, where a neighbour has no other landmark",
        when="you are blocked beside a second obstacle, and a neighbour is behind or held by it",
        then="wait, as a landmark for that neighbour's track",
        sentence="Blocked, but waiting here until my neighbour has come past the other obstacle",
        holds=_must_linger,
        act=stay,
        waits=True,
        origin="refinement",
    ),
    Rule(
        "blocked-later",
        "Saves no time on a legal level, but can save a run in narrow gaps",
        when="an obstacle blocks you, and has taken two or more robots before you",
        then="Contour-Following up the nearer side, with no duty",
        sentence="Leaving my track; others are seeing to this contour",
        holds=lambda robot: tracks.is_blocked(robot) and _follows_others(robot),
        act=_leave_free,
        origin="refinement",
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
        "Saves about four seconds a run: the line takes up its stretch",
        when="your IL or your IF is ahead of you",
        then="close up on it",
        sentence="Closing up on my neighbour",
        holds=tracks.is_behind,
        act=tracks.close_up,
        origin="refinement",
    ),
    Rule(
        "hold-track",
        f"Algorithm 1, repeat; {ONLY_A_CASE} of the last row",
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
        then="advance, holding your x by GPS or by neighbours, if you have either",
        sentence="Sweeping straight on",
        holds=always,
        act=tracks.advance,
        origin="paper",
    ),
)
