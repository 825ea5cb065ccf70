"""Algorithm 3: Standstill."""

from __future__ import annotations

from sim.controllers.api import Vector
from sim.controllers.line import tracks
from sim.controllers.line.member import RUN
from sim.controllers.paper.robot import Robot
from sim.controllers.rules import STAY, Rule, always, stay


def _flags_heard(robot: Robot) -> tuple[bool, bool]:
    """LEFT comes from the IF and RIGHT from the IL. With no link on a side, a flag stays on only
    where the robot would have stopped by itself: else it was a neighbour's, now out of sight."""
    leader, follower, leeway = robot.leader, robot.follower, robot.stride
    return (
        follower.message.left if follower else robot.left and robot.is_past_obstacle(leeway),
        leader.message.right if leader else robot.right and robot.is_past_obstacle(leeway),
    )


def _copy_flags(robot: Robot) -> Vector:
    robot.left, robot.right = _flags_heard(robot)
    return STAY


def _awaits_neighbour(robot: Robot) -> bool:
    if robot.reentry is None:
        return False
    neighbour = robot.leader or robot.follower
    return neighbour is None or neighbour.dy < -robot.stride


def _set_off(robot: Robot) -> Vector:
    robot.mode, robot.reentry = RUN, None
    robot.left = robot.right = False
    return tracks.advance(robot)


TABLE: tuple[Rule[Robot], ...] = (
    Rule(
        "await-neighbour",
        "Section 5.5, cases (c) and (d)",
        when="you are a boundary robot at your reentry point, and no neighbour is abreast",
        then="stand still",
        sentence="Waiting at my reentry point for my neighbour to come up beside me",
        holds=_awaits_neighbour,
        act=stay,
        waits=True,
    ),
    Rule(
        "set-off",
        "Algorithm 3, first case",
        when="LEFT and RIGHT are both off, once copied",
        then="Run-Mode",
        sentence="Setting off again, because my group is waiting for nobody",
        holds=lambda robot: _flags_heard(robot) == (False, False),
        act=_set_off,
    ),
    Rule(
        "copy-right",
        "Algorithm 3, repeat",
        when="your RIGHT differs from your IL's, or came from an IL that has gone",
        then="copy both flags",
        sentence="Copying RIGHT from my neighbour on the left",
        holds=lambda robot: _flags_heard(robot)[1] != robot.right,
        act=_copy_flags,
    ),
    Rule(
        "copy-left",
        "Algorithm 3, repeat; repaired to hold with an IL too",
        when="your LEFT differs from your IF's, or came from an IF that has gone",
        then="copy both flags",
        sentence="Copying LEFT from my neighbour on the right",
        holds=lambda robot: _flags_heard(robot)[0] != robot.left,
        act=_copy_flags,
    ),
    Rule(
        "wait-at-top",
        "Section 5.3.2, situation 2; Algorithm 3, second case",
        when="TOP is on",
        then="stand still, and link with the robot that appears beside you",
        sentence="Waiting at the top for the group from the other side",
        holds=lambda robot: robot.top,
        act=stay,
        waits=True,
    ),
    Rule(
        "offer-rnp",
        "Section 5.3.2, situation 1",
        when="LEFT is on and you have no IF",
        then="stand still, and offer your RNP",
        sentence="Waiting for a robot to fill the place on my right",
        holds=lambda robot: robot.left and robot.lacks_follower,
        act=stay,
        waits=True,
    ),
    Rule(
        "offer-lnp",
        "Section 5.3.1, situation 3",
        when="RIGHT is on and you have no IL",
        then="stand still, and offer your LNP",
        sentence="Waiting for a robot to fill the place on my left",
        holds=lambda robot: robot.right and robot.lacks_leader,
        act=stay,
        waits=True,
    ),
    Rule(
        "stand",
        "Algorithm 3, repeat",
        when="otherwise",
        then="stand still",
        sentence="Waiting with my group until the place at its end is filled",
        holds=always,
        act=stay,
        waits=True,
    ),
)
