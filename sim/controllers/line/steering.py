"""Steps that touch nothing: along a contour, and round other robots."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from sim.controllers.api import Sighting, Vector
from sim.controllers.line.member import Member
from sim.controllers.line.parameters import Parameters
from sim.controllers.line.terms import CLOCKWISE, COUNTERCLOCKWISE, NO_TRACK
from sim.controllers.rules import STAY

ELBOW_ROOM = 0.2  # strides kept between two bodies
QUEUE_GAP = 2.6  # strides between robots that queue on a contour
LANE = 0.8  # strides between two bodies that pass each other without swerving
SAME_LANE = 0.5  # strides within which two robots are equally far from an obstacle
MOST_RADIAL = 0.85  # share of a stride spent on getting back to the contour; the rest goes along it
WORTHWHILE = 0.4  # share of a stride below which going round beats squeezing past
SWERVES = [(math.cos(a), math.sin(a)) for a in map(math.radians, range(0, 360, 12))]
INWARD = 25  # the SWERVES from here on turn inward: the way out from between a robot and a wall
STRAIGHTEN = 3  # SWERVES a tick; if it could turn back at once, it would never back out of a nook


def safe(robot: Member, dx: float, dy: float) -> Vector:
    """Return as much of a step as is sure to touch nothing."""
    params, view = robot.params, robot.view
    if view.crowd or view.wall_distance < params.clearance + 2 * params.sprint:
        share = _free_share(robot, dx, dy)
        return dx * share, dy * share
    return dx, dy


def capped(dx: float, dy: float, most: float) -> Vector:
    """Return a step, shortened to the length `most` if it is longer."""
    length = math.hypot(dx, dy)
    return (dx, dy) if length <= most else (dx * most / length, dy * most / length)


def normal(robot: Member) -> Vector:
    """Return the unit vector that points away from the obstacle: the way its contour faces."""
    wall, distance = robot.view.wall, robot.view.wall_distance
    return (-wall[0] / distance, -wall[1] / distance) if wall else (0.0, 0.0)


def tangent(robot: Member, direction: int) -> Vector:
    """Return the unit vector along the contour, CLOCKWISE or COUNTERCLOCKWISE."""
    out_x, out_y = normal(robot)
    return direction * out_y, -direction * out_x


def uphill(robot: Member) -> int:
    """Return the way round the obstacle that climbs its nearer side."""
    return CLOCKWISE if normal(robot)[0] < 0 else COUNTERCLOCKWISE


def follow_contour(robot: Member, direction: int) -> Vector:
    """Return a stride along the contour, swerving outward round any robot in the way."""
    if direction != robot.circling:
        robot.circling, robot.swerve = direction, 0
    view, stride = robot.view, robot.params.stride
    if view.wall is None:
        return STAY
    (out_x, out_y), (along_x, along_y) = normal(robot), tangent(robot, direction)
    out = (robot.params.contour_gap - view.wall_distance) / stride
    out = max(-MOST_RADIAL, min(MOST_RADIAL, out))
    along = math.sqrt(1 - out * out)
    x = (along * along_x + out * out_x) * stride
    y = (along * along_y + out * out_y) * stride
    for swerve in range(max(0, robot.swerve - STRAIGHTEN), len(SWERVES)):
        cos, sin = SWERVES[swerve]
        dx, dy = x * cos - y * sin * direction, x * sin * direction + y * cos
        share = _free_share(robot, dx, dy)
        if share >= WORTHWHILE:
            robot.swerve = swerve if swerve < INWARD else 0
            return dx * share, dy * share
        if any(_share_before(robot, other, dx, dy) < WORTHWHILE for other in view.gives_way_to):
            break
    robot.swerve = 0
    return STAY


def robot_ahead(robot: Member, direction: int, counts: Callable[[Any], bool]) -> bool:
    """Tell whether a robot just ahead on the contour has a message that `counts`."""
    if not robot.view.crowd or robot.view.wall is None:
        return False
    along_x, along_y = tangent(robot, direction)
    for other in robot.view.crowd:
        distance = math.hypot(other.dx, other.dy)
        if (
            other.message.track == NO_TRACK
            and distance < robot.params.apart(QUEUE_GAP)
            and other.dx * along_x + other.dy * along_y > distance / 2
            and counts(other.message)
        ):
            return True
    return False


def is_in_the_way(robot: Member) -> bool:
    """Tell whether it stands in the path of a robot on a track, which never swerves."""
    return any(_blocks(robot, other) for other in robot.view.crowd)


def _blocks(robot: Member, other: Sighting) -> bool:
    lane = robot.params.apart((ELBOW_ROOM + LANE) / 2)
    return (
        other.message.track != NO_TRACK and abs(other.dx) < lane and other.dy < robot.params.radius
    )


def further_out(robot: Member) -> list[Sighting]:
    """List the robots moving on the contour near it that are further from the obstacle."""
    mine = robot.message  # a tick old, as theirs is, so that the two agree
    # In one lane, the counterclockwise robot counts as the further out.
    lane = SAME_LANE * robot.params.stride / 2
    return [
        other
        for other in robot.view.crowd
        if (said := other.message).circling
        and said.wall_distance + (mine.circling - said.circling) * lane > mine.wall_distance
    ]


def _share_before(robot: Member, other: Sighting, dx: float, dy: float) -> float:
    """Return the share of a step that keeps clear of another robot.

    That one may step toward this one on the same tick, so each uses half of the gap.
    """
    toward = dx * other.dx + dy * other.dy
    if toward <= 0:
        return 1.0
    distance = math.hypot(other.dx, other.dy)
    return (distance - robot.params.apart(ELBOW_ROOM)) / 2 * distance / toward


def wall_share(params: Parameters, wall: Vector, dx: float, dy: float) -> float:
    """Return how many times a step can be taken before it comes within an obstacle's clearance.

    A convex obstacle lies wholly beyond the tangent at its nearest point, `wall`. With a noisy
    sensor that tangent may lean toward the step, so a step along it counts as closing in too.
    """
    x, y = wall
    toward = dx * x + dy * y + params.slope_doubt * abs(dx * y - dy * x)
    if toward <= 0:
        return math.inf
    distance = math.hypot(x, y)
    return (distance - params.clearance) * distance / toward


def _free_share(robot: Member, dx: float, dy: float) -> float:
    """Return the share of a step, from 0 to 1, that touches no obstacle and no robot."""
    share = 1.0
    for wall in robot.view.obstacles:
        share = min(share, wall_share(robot.params, wall, dx, dy))
    for other in robot.view.crowd:
        share = min(share, _share_before(robot, other, dx, dy))
    return max(0.0, share)
