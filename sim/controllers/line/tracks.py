"""Driving along a track, linked to the neighbours and abreast of them."""

from __future__ import annotations

import dataclasses

from sim.controllers.api import Vector
from sim.controllers.line.member import Member
from sim.controllers.line.steering import safe
from sim.controllers.line.terms import CONTOUR, NO_TRACK, STANDSTILL
from sim.controllers.rules import STAY, Rule
from sim.controllers.status import NOBODY

LEVEL = 0.25  # strides within which two robots count as abreast
GAIN = 0.5  # share of a sideways error taken out on each tick; more would echo the sensing noise
MOST_SIDEWAYS = 0.25  # strides a tick


def is_blocked(robot: Member) -> bool:
    """One more stride would bring it inside its clearance."""
    params, view = robot.params, robot.view
    if view.wall is None:
        return False
    ahead, distance = view.wall[1], view.wall_distance
    return ahead > 0 and distance - params.stride * ahead / distance < params.clearance


def is_behind(robot: Member) -> bool:
    return robot.view.lag > (1 + LEVEL) * robot.params.stride + robot.params.doubt


def advance(robot: Member) -> Vector:
    return safe(robot, sideways(robot), robot.params.stride)


def go_straight(robot: Member) -> Vector:
    return safe(robot, 0.0, robot.params.stride)


def close_up(robot: Member) -> Vector:
    return safe(robot, sideways(robot), min(robot.view.lag, robot.params.sprint))


def sideways(robot: Member) -> float:
    """Boundary robots hold their tracks by GPS. The others keep between their neighbours, so
    the outer tracks are passed inward and each robot's drift is shared out along the line.
    A broken line would swing about its one held end, so there each heeds only that side."""
    view = robot.view
    leader, follower = view.leader, view.follower
    if robot.params.is_boundary:
        step = robot.to_own_track()  # all of it: GPS is exact, and strips do not overlap
    elif leader and follower and view.gps_on_left == view.gps_on_right:
        step = GAIN * (leader.dx + follower.dx) / 2
    elif leader and not view.gps_on_right:
        step = GAIN * (leader.dx + robot.params.spacing)
    elif follower:
        step = GAIN * (follower.dx - robot.params.spacing)
    else:
        return 0.0
    most = MOST_SIDEWAYS * robot.params.stride
    return most if step > most else -most if step < -most else step


def halt(robot: Member) -> Vector:
    robot.mode = STANDSTILL
    return STAY


def leave_track(robot: Member, direction: int) -> None:
    robot.mode, robot.circling, robot.swerve = CONTOUR, direction, 0
    robot.track, robot.il, robot.if_ = NO_TRACK, NOBODY, NOBODY
    view = robot.view
    view.on_left = view.on_right = NOBODY
    view.left = view.right = view.leader = view.follower = None


def sees_newcomer(robot: Member) -> bool:
    """A robot has the track on one side of it, and the two are not linked."""
    view = robot.view
    return view.left is not view.leader or view.right is not view.follower


def link(robot: Member) -> None:
    view = robot.view
    if view.left:
        robot.il = view.on_left
    if view.right:
        robot.if_ = view.on_right
    view.find_links(robot)


LINK: Rule[Member] = Rule(
    "link",
    "Repair: groups meet in Run-Mode too, and at different heights",
    when="a new robot has the track on your left or your right",
    then="assign it as your IL or your IF",
    sentence="Linking up with a new neighbour",
    holds=sees_newcomer,
    act=link,
    origin="repair",
    goes_on=True,
)

LINK_STANDING = dataclasses.replace(LINK, name="link-standing")
