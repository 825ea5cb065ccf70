"""Driving along a track, abreast of the neighbours."""

from __future__ import annotations

from sim.controllers.api import Vector
from sim.controllers.line.member import CONTOUR, NO_TRACK, STANDSTILL, Member
from sim.controllers.line.steering import safe
from sim.controllers.rules import STAY
from sim.controllers.status import NOBODY

LEVEL = 0.25  # strides within which two robots count as abreast
GAIN = 0.5  # share of a sideways error taken out on each tick; more would echo the sensing noise
MOST_SIDEWAYS = 0.25  # strides a tick


def is_blocked(robot: Member) -> bool:
    """One more stride would bring it inside its clearance."""
    if robot.wall is None:
        return False
    ahead, distance = robot.wall[1], robot.wall_distance
    return ahead > 0 and distance - robot.stride * ahead / distance < robot.clearance


def is_behind(robot: Member) -> bool:
    return robot.lag > (1 + LEVEL) * robot.stride


def advance(robot: Member) -> Vector:
    return safe(robot, sideways(robot), robot.stride)


def close_up(robot: Member) -> Vector:
    return safe(robot, sideways(robot), min(robot.lag, robot.sprint))


def sideways(robot: Member) -> float:
    """Boundary robots hold their tracks by GPS. The others keep between their neighbours, so
    the outer tracks are passed inward and each robot's drift is shared out along the line."""
    leader, follower = robot.leader, robot.follower
    if robot.is_boundary:
        error = robot.to_own_track()
    elif leader and follower:
        error = (leader.dx + follower.dx) / 2
    elif leader:
        error = leader.dx + robot.spacing
    elif follower:
        error = follower.dx - robot.spacing
    else:
        return 0.0
    step, most = GAIN * error, MOST_SIDEWAYS * robot.stride
    return most if step > most else -most if step < -most else step


def halt(robot: Member) -> Vector:
    robot.mode = STANDSTILL
    return STAY


def leave_track(robot: Member, direction: int) -> None:
    robot.mode, robot.circling, robot.swerve = CONTOUR, direction, 0
    robot.track, robot.on_left, robot.on_right = NO_TRACK, NOBODY, NOBODY
    robot.leader = robot.follower = None
