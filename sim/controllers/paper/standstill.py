"""Algorithm 3: Standstill."""

from __future__ import annotations

from dataclasses import replace

from sim.controllers.api import Vector
from sim.controllers.line import tracks
from sim.controllers.line.terms import LEFT, RIGHT, RUN
from sim.controllers.paper.robot import Robot
from sim.controllers.rules import Rule, always, stay


def _copy_left(robot: Robot) -> None:
    robot.left = not robot.left


def _copy_right(robot: Robot) -> None:
    robot.right = not robot.right


def _has_stray_flag(robot: Robot) -> bool:
    """Tell whether a flag is on that it copied from a neighbour which is now out of sight."""
    view = robot.view
    unlinked = (robot.left and not view.follower) or (robot.right and not view.leader)
    return unlinked and not robot.is_past_obstacle(leeway=robot.params.stride)


def _drop_stray_flags(robot: Robot) -> None:
    robot.left = robot.left and robot.view.follower is not None
    robot.right = robot.right and robot.view.leader is not None


def _meets_other_group(robot: Robot) -> bool:
    return robot.left and robot.view.right is not robot.view.follower


def _offer_rnp(robot: Robot) -> None:
    robot.view.offers_rnp = True


def _offer_lnp(robot: Robot) -> None:
    robot.view.offers_lnp = True


def _awaits_neighbour(robot: Robot) -> bool:
    """Tell whether a boundary robot is at its reentry point, with no neighbour abreast yet."""
    if robot.reentry is None:
        return False
    neighbour = robot.view.leader or robot.view.follower
    return neighbour is None or neighbour.dy < -robot.params.stride


def _set_off(robot: Robot) -> Vector:
    robot.mode, robot.reentry = RUN, None
    return tracks.advance(robot)


TABLE: tuple[Rule[Robot], ...] = (
    Rule(
        "link-standing",
        "Algorithm 2 has a joiner set its neighbour's link too; here each sets only its own",
        when="a new robot has the track on your left, or on your right with your LEFT off",
        then="assign it as your IL or your IF",
        sentence="Linking up with a new neighbour",
        holds=lambda robot: tracks.sees_newcomer(robot) and not _meets_other_group(robot),
        act=tracks.link,
        origin="repair",
        goes_on=True,
    ),
    replace(
        tracks.REGAIN_TRACK,
        name="regain-track-standing",
        source="A robot that is pushed while it waits would show a track in the wrong place",
    ),
    Rule(
        "wait-at-top",
        "Section 5.3.2, situation 2",
        when="a robot on the contour says that your open place lies beyond the top, or TOP is on",
        then="TOP on; off again once that place is filled",
        sentence="Waiting at the top for the group from the other side",
        holds=lambda robot: robot.view.told_top or robot.top,
        act=Robot.keep_top_on,
        waits=True,
        origin="paper",
        goes_on=True,
    ),
    Rule(
        "await-neighbour",
        "Section 5.5, cases (c) and (d)",
        when="you are a boundary robot at your reentry point, and no neighbour is abreast",
        then="stand still",
        sentence="Waiting at my reentry point for my neighbour to come up beside me",
        holds=_awaits_neighbour,
        act=stay,
        waits=True,
        origin="paper",
    ),
    Rule(
        "offer-rnp",
        "Section 5.3.2, situation 1",
        when="LEFT is on, you have no IF, and TOP is off",
        then="offer your RNP",
        sentence="Waiting for a robot to fill the place on my right",
        holds=lambda robot: robot.left and robot.view.lacks_follower and robot.top != RIGHT,
        act=_offer_rnp,
        waits=True,
        origin="paper",
        goes_on=True,
    ),
    Rule(
        "offer-lnp",
        "Section 5.3.1, situation 3",
        when="RIGHT is on, you have no IL, and TOP is off",
        then="offer your LNP",
        sentence="Waiting for a robot to fill the place on my left",
        holds=lambda robot: robot.right and robot.view.lacks_leader and robot.top != LEFT,
        act=_offer_lnp,
        waits=True,
        origin="paper",
        goes_on=True,
    ),
    Rule(
        "drop-flag",
        "A robot can lose sight of the neighbour that it copied",
        when="a flag is on with no link on its side, where you would not have stopped by yourself",
        then="turn it off",
        sentence="Turning off a flag that came from a neighbour which I no longer see",
        holds=_has_stray_flag,
        act=_drop_stray_flags,
        origin="repair",
        goes_on=True,
    ),
    Rule(
        "copy-left",
        "Algorithm 3, repeat; with an IL too, as in the prose",
        when="your LEFT differs from your IF's",
        then="copy it",
        sentence="Copying LEFT from my neighbour on the right",
        holds=lambda robot: (other := robot.view.follower) and other.message.left != robot.left,
        act=_copy_left,
        origin="paper",
        goes_on=True,
    ),
    Rule(
        "copy-right",
        "Algorithm 3, repeat",
        when="your RIGHT differs from your IL's",
        then="copy it",
        sentence="Copying RIGHT from my neighbour on the left",
        holds=lambda robot: (other := robot.view.leader) and other.message.right != robot.right,
        act=_copy_right,
        origin="paper",
        goes_on=True,
    ),
    Rule(
        "set-off",
        "Algorithm 3, first case",
        when="LEFT and RIGHT are both off",
        then="Run-Mode",
        sentence="Setting off again, because my group is waiting for nobody",
        holds=lambda robot: not (robot.left or robot.right),
        act=_set_off,
        origin="paper",
    ),
    Rule(
        "merge-groups",
        "Algorithm 3, second case",
        when="LEFT is on, and a new robot is on your RNP's track: the other group's, or a joiner",
        then="assign it as your IF, and any new robot on your left as your IL",
        sentence="Merging: the robot that has appeared on my right is now my IF",
        holds=_meets_other_group,
        act=tracks.link,
        origin="paper",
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
        origin="paper",
    ),
)
