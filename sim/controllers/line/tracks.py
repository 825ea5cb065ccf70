"""Driving along a track, linked to the neighbours and abreast of them."""

from __future__ import annotations

from sim.controllers.api import Vector
from sim.controllers.line.member import Member
from sim.controllers.line.steering import capped, safe, wall_share
from sim.controllers.line.terms import CONTOUR, NO_TRACK, STANDSTILL
from sim.controllers.rules import STAY, Rule
from sim.controllers.status import NOBODY

LEVEL = 0.25  # strides within which two robots count as abreast
GAIN = 0.5  # share of a sideways error taken out on each tick; more would echo the sensing noise
MOST_SIDEWAYS = 0.25  # strides a tick


def is_blocked(robot: Member) -> bool:
    """Tell whether the next stride, up its track or back onto it, comes too near an obstacle."""
    params, view = robot.params, robot.view
    distance = view.wall_distance
    if view.wall is None or distance > params.clearance + 2 * params.stride:
        return False
    ahead = wall_share(params, view.wall, 0.0, params.stride)
    return ahead < 1 or wall_share(params, view.wall, _way_back(robot), 0.0) < 1


def is_behind(robot: Member) -> bool:
    """Tell whether one stride would leave it short of abreast with its IL or its IF."""
    return robot.view.lag > (1 + LEVEL) * robot.params.stride + robot.params.doubt


def advance(robot: Member) -> Vector:
    """Return one stride up the track."""
    return _sweep(robot, robot.params.stride)


def close_up(robot: Member) -> Vector:
    """Return a longer step up the track, toward the neighbour that is ahead."""
    return _sweep(robot, min(robot.view.lag, robot.params.sprint))


def _sweep(robot: Member, dy: float) -> Vector:
    """Return a step of `dy` up the track, with the steering that holds the robot on it."""
    dx, trim = _sideways(robot), robot.trim
    if trim is None:
        return safe(robot, dx, dy)
    dx, dy = safe(robot, dx + robot.heading * trim.slant * dy, dy)
    trim.learn(robot.heading * dx, dy)
    return dx, dy


def _sideways(robot: Member) -> float:
    """Return the step in x that holds the robot on its track.

    Boundary robots hold theirs by GPS. The others keep between their neighbours, which shares each
    one's drift out along the line. A broken line would swing about its one held end, so there each
    heeds only that side.
    """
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


def _way_back(robot: Member) -> float:
    """Return the step in x toward the track of a robot that has been pushed off it, or else 0.

    It trusts GPS, or else the side that leads to GPS, or else only what two neighbours agree on.
    """
    params, view = robot.params, robot.view
    leader, follower = view.leader, view.follower
    if params.is_boundary:
        error = robot.to_own_track()
    elif leader and follower and view.gps_on_left == view.gps_on_right:
        error, other = leader.dx + params.spacing, follower.dx - params.spacing
        if error * other <= 0:
            return 0.0
        error = min(error, other, key=abs)
    elif leader and not view.gps_on_right:
        said = leader.message
        if said.astray or not (view.gps_on_left or said.on_left != NOBODY):
            return 0.0
        error = leader.dx + params.spacing
    elif follower:
        if follower.message.astray or not (
            view.gps_on_right or follower.message.on_right != NOBODY
        ):
            return 0.0
        error = follower.dx - params.spacing
    else:
        return 0.0
    return 0.0 if abs(error) <= params.on_track else capped(error, 0.0, params.stride)[0]


def _must_regain_track(robot: Member) -> bool:
    """Tell whether the robot can step back onto its track, or must wait for a neighbour to.

    Only obstacles bar that step, as another robot in the way will pass. Driving on meanwhile could
    put this one on the contour of an obstacle that its track never crosses.
    """
    if back := _way_back(robot):
        return all(wall_share(robot.params, wall, back, 0.0) >= 1 for wall in robot.view.obstacles)
    leader, follower = robot.view.leader, robot.view.follower
    return bool((leader and leader.message.astray) or (follower and follower.message.astray))


def _regain_track(robot: Member) -> Vector:
    """Step back toward the track, after saying for a tick that it is astray.

    The pause shows whether it was a neighbour that was pushed: that one then says so too.
    """
    back = _way_back(robot)
    robot.view.astray = bool(back)
    return safe(robot, back, 0.0) if robot.message.astray else STAY


def halt(robot: Member) -> Vector:
    robot.mode = STANDSTILL
    return STAY


def leave_track(robot: Member, direction: int) -> None:
    """Drop the track and both links, to go round the obstacle in `direction`."""
    robot.mode, robot.circling, robot.swerve = CONTOUR, direction, 0
    robot.track, robot.il, robot.if_ = NO_TRACK, NOBODY, NOBODY
    view = robot.view
    view.on_left = view.on_right = NOBODY
    view.left = view.right = view.leader = view.follower = None


def sees_newcomer(robot: Member) -> bool:
    """Tell whether a robot that it is not linked to has the track on one side of it."""
    view = robot.view
    return view.left is not view.leader or view.right is not view.follower


def link(robot: Member) -> None:
    """Make the robots on the tracks to either side its IL and its IF."""
    view = robot.view
    if view.left:
        robot.il = view.on_left
    if view.right:
        robot.if_ = view.on_right
    view.find_links(robot)


LINK: Rule[Member] = Rule(
    "link",
    "Groups meet in Run-Mode too, and at different heights",
    when="a new robot has the track on your left or your right",
    then="assign it as your IL or your IF",
    sentence="Linking up with a new neighbour",
    holds=sees_newcomer,
    act=link,
    origin="repair",
    goes_on=True,
)

REGAIN_TRACK: Rule[Member] = Rule(
    "regain-track",
    "A robot that is pushed off its track can meet an obstacle that blocks no track",
    when="you, or your IL or your IF, have been pushed off the track",
    then="step back onto yours, or wait while that neighbour does",
    sentence="Getting the line back onto its tracks, after a push",
    holds=_must_regain_track,
    act=_regain_track,
    origin="repair",
)
