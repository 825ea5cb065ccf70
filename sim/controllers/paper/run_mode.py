"""Algorithm 1: Run-Mode."""

from __future__ import annotations

from dataclasses import replace

from sim.controllers.api import Sighting, Vector
from sim.controllers.line import tracks
from sim.controllers.line.steering import LANE
from sim.controllers.line.strip_change import AT_END_LINE, END_OF_STRIP
from sim.controllers.line.terms import CLOCKWISE, COUNTERCLOCKWISE, STANDSTILL
from sim.controllers.paper.robot import Robot
from sim.controllers.rules import STAY, Rule, always, stay
from sim.controllers.status import ONLY_A_CASE, Role

SLACK = 2.5  # strides that a robot may get ahead of a neighbour; late news alone costs one or two
MOST_ASIDE = 0.5  # spacings from its reentry point: on a steep face it must stay within range


def _start_following(robot: Robot) -> Vector:
    tracks.leave_track(robot, COUNTERCLOCKWISE if robot.role is Role.RSB else CLOCKWISE)
    robot.top, robot.reentry = 0, None
    return STAY


def _has_stopped_abreast(robot: Robot, other: Sighting) -> bool:
    return other.message.mode is STANDSTILL and other.dy < robot.params.stride / 2


def _stop_with_left(robot: Robot) -> Vector:
    robot.mode, robot.left, robot.reentry = STANDSTILL, True, None
    return STAY


def _stop_with_right(robot: Robot) -> Vector:
    robot.mode, robot.right, robot.reentry = STANDSTILL, True, None
    return STAY


def _must_make_way(robot: Robot) -> bool:
    """Tell whether the LSB, just back on its track, still stands on the contour."""
    return (
        robot.reentry is not None
        and robot.dist2o() < robot.params.apart(LANE)
        and robot.along_strip() < robot.reentry + MOST_ASIDE * robot.params.spacing
    )


TABLE: tuple[Rule[Robot], ...] = (
    replace(
        tracks.LINK,
        source="Saves a moment: groups that meet in Run-Mode need not stop to link up",
        origin="refinement",
    ),
    Rule(
        "top-early",
        "Saves a moment when a robot on the contour reaches the top before the group stops",
        when="a robot on the contour says that your open place lies beyond the top, or TOP is on",
        then="TOP on; off again once that place is filled",
        sentence="Sweeping on, with TOP on: the place beside me is for the other group to fill",
        holds=lambda robot: robot.view.told_top or robot.top,
        act=Robot.keep_top_on,
        origin="refinement",
        goes_on=True,
    ),
    END_OF_STRIP,
    tracks.REGAIN_TRACK,
    Rule(
        "blocked",
        "Algorithm 1, first case",
        when="an obstacle blocks your forward path",
        then="drop your links; Contour-Following",
        sentence="Leaving my track, because an obstacle blocks it",
        holds=tracks.is_blocked,
        act=_start_following,
        origin="paper",
    ),
    Rule(
        "make-way",
        "Section 5.5, case (d); less far",
        when="you are the LSB, back on your track on a falling face, and still on the contour",
        then="advance a little",
        sentence="Moving off the contour, so that robots on it can pass me",
        holds=_must_make_way,
        act=tracks.advance,
        origin="paper",
    ),
    Rule(
        "way-made",
        "Section 5.5, case (d); with no retracing",
        when="you have made way",
        then="Standstill",
        sentence="Stopping here, where my neighbour will find me",
        holds=lambda robot: robot.reentry is not None,
        act=tracks.halt,
        origin="paper",
    ),
    Rule(
        "stop-left",
        "Algorithm 1, second case",
        when="your IF is missing, the obstacle is behind you, and Dist2O > d",
        then="LEFT on; Standstill",
        sentence="Stopping, because the place on my right is clear of the obstacle and empty",
        holds=lambda robot: robot.view.lacks_follower and robot.is_past_obstacle(),
        act=_stop_with_left,
        origin="paper",
    ),
    Rule(
        "stop-with-follower",
        "Algorithm 1, third case",
        when="your IF is at your RNP, at Standstill with LEFT on",
        then="LEFT on; Standstill",
        sentence="Stopping, because my neighbour on the right has stopped",
        holds=lambda robot: (
            (other := robot.view.follower)
            and other.message.left
            and _has_stopped_abreast(robot, other)
        ),
        act=_stop_with_left,
        origin="paper",
    ),
    Rule(
        "stop-right",
        "Algorithm 1, fourth case",
        when="your IL is missing, the obstacle is behind you, and Dist2O > d",
        then="RIGHT on; Standstill",
        sentence="Stopping, because the place on my left is clear of the obstacle and empty",
        holds=lambda robot: robot.view.lacks_leader and robot.is_past_obstacle(),
        act=_stop_with_right,
        origin="paper",
    ),
    Rule(
        "stop-with-leader",
        "Algorithm 1, fifth case",
        when="your IL is at your LNP, at Standstill with RIGHT on",
        then="RIGHT on; Standstill",
        sentence="Stopping, because my neighbour on the left has stopped",
        holds=lambda robot: (
            (other := robot.view.leader)
            and other.message.right
            and _has_stopped_abreast(robot, other)
        ),
        act=_stop_with_right,
        origin="paper",
    ),
    Rule(
        "let-neighbour-close",
        "Groups meet at different heights, and a long line would tear",
        when="your IL or your IF has fallen behind",
        then="wait",
        sentence="Waiting for my neighbour to draw level",
        holds=lambda robot: robot.view.lead > SLACK * robot.params.stride,
        act=stay,
        waits=True,
        origin="repair",
    ),
    AT_END_LINE,
    Rule(
        "close-up",
        "Saves about a second a run: the neighbour ahead need not wait",
        when="your IL or your IF is ahead of you",
        then="close up on it",
        sentence="Closing up on my neighbour",
        holds=tracks.is_behind,
        act=tracks.close_up,
        origin="refinement",
    ),
    Rule(
        "keep-abreast",
        f"Algorithm 1, repeat; {ONLY_A_CASE} of the last row",
        when="you have an IL",
        then="advance beside it, holding your x by GPS, or by whichever neighbours lead to GPS",
        sentence="Sweeping my track, abreast of my neighbour on the left",
        holds=lambda robot: robot.view.leader,
        act=tracks.advance,
        origin="paper",
    ),
    Rule(
        "hold-track",
        f"It {ONLY_A_CASE} of the last row",
        when="you have no IL, but GPS or an IF",
        then="advance, holding your x by that",
        sentence="Sweeping my track, with nobody on my left",
        holds=lambda robot: robot.params.is_boundary or robot.view.follower,
        act=tracks.advance,
        origin="case",
        formerly="advance",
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
