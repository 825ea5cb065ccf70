"""Steps that touch nothing: along a contour, and round other robots."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from sim.controllers.api import Sighting, Vector
from sim.controllers.line.member import CLOCKWISE, COUNTERCLOCKWISE, NO_TRACK, Member
from sim.controllers.rules import STAY

ELBOW_ROOM = 0.2  # strides kept between two bodies
QUEUE_GAP = 2.6  # strides between followers in a queue
LANE = 0.8  # strides between two bodies that pass each other without swerving
SAME_LANE = 0.5  # strides within which two followers are equally far from an obstacle
MOST_RADIAL = 0.85  # share of a stride spent on getting back to the contour; the rest goes along it
WORTHWHILE = 0.4  # share of a stride below which going round beats squeezing past
SWERVES = [(math.cos(a), math.sin(a)) for a in map(math.radians, range(0, 360, 12))]
INWARD = 25  # the SWERVES from here on turn inward: the way out from between a robot and a wall
STRAIGHTEN = 3  # SWERVES a tick; if it could turn back at once, it would never back out of a nook


def safe(robot: Member, dx: float, dy: float) -> Vector:
    """As much of a step as is sure to touch nothing."""
    if robot.crowd or robot.wall_distance < robot.clearance + 2 * robot.sprint:
        share = _free_share(robot, dx, dy)
        return dx * share, dy * share
    return dx, dy


def capped(dx: float, dy: float, most: float) -> Vector:
    length = math.hypot(dx, dy)
    return (dx, dy) if length <= most else (dx * most / length, dy * most / length)


def normal(robot: Member) -> Vector:
    """The unit vector that points away from the obstacle: which way its contour faces here."""
    assert robot.wall
    return -robot.wall[0] / robot.wall_distance, -robot.wall[1] / robot.wall_distance


def tangent(robot: Member, direction: int) -> Vector:
    out_x, out_y = normal(robot)
    return direction * out_y, -direction * out_x


def uphill(robot: Member) -> int:
    """The way round that climbs the nearer side."""
    return CLOCKWISE if normal(robot)[0] < 0 else COUNTERCLOCKWISE


def follow_contour(robot: Member, direction: int) -> Vector:
    """A stride along the contour, swerving outward round any robot in the way."""
    if direction != robot.circling:
        robot.circling, robot.swerve = direction, 0
    if robot.wall is None:
        return STAY
    (out_x, out_y), (along_x, along_y) = normal(robot), tangent(robot, direction)
    out = (robot.contour_gap - robot.wall_distance) / robot.stride
    out = max(-MOST_RADIAL, min(MOST_RADIAL, out))
    along = math.sqrt(1 - out * out)
    x = (along * along_x + out * out_x) * robot.stride
    y = (along * along_y + out * out_y) * robot.stride
    for swerve in range(max(0, robot.swerve - STRAIGHTEN), len(SWERVES)):
        cos, sin = SWERVES[swerve]
        dx, dy = x * cos - y * sin * direction, x * sin * direction + y * cos
        share = _free_share(robot, dx, dy)
        if share >= WORTHWHILE:
            robot.swerve = swerve if swerve < INWARD else 0
            return dx * share, dy * share
        if any(_has_right_of_way(robot, other, dx, dy) for other in robot.crowd):
            break
    robot.swerve = 0
    return STAY


def follower_ahead(robot: Member, direction: int, counts: Callable[[Any], bool]) -> bool:
    """Whether a follower just ahead on the contour says something that `counts`."""
    if not robot.crowd or robot.wall is None:
        return False
    along_x, along_y = tangent(robot, direction)
    for other in robot.crowd:
        distance = math.hypot(other.dx, other.dy)
        if (
            other.message.track == NO_TRACK
            and distance < robot.apart(QUEUE_GAP)
            and other.dx * along_x + other.dy * along_y > distance / 2
            and counts(other.message)
        ):
            return True
    return False


def is_in_the_way(robot: Member) -> bool:
    """It stands in the path of a robot on a track, which never swerves."""
    return any(_blocks(robot, other) for other in robot.crowd)


def _blocks(robot: Member, other: Sighting) -> bool:
    lane = robot.apart((ELBOW_ROOM + LANE) / 2)
    return other.message.track != NO_TRACK and abs(other.dx) < lane and other.dy < robot.radius


def _has_right_of_way(robot: Member, other: Sighting, dx: float, dy: float) -> bool:
    """A follower stands for one that blocks this step from further out. If both swerved they would
    drift off side by side; this way the outermost robot of any jam can always move."""
    mine, said = robot.message, other.message  # both a tick old, so that the two agree
    # In one lane, the counterclockwise robot counts as the further out.
    lead = (mine.circling - said.circling) * SAME_LANE * robot.stride / 2
    return bool(
        said.circling
        and said.wall_distance + lead > mine.wall_distance
        and _share_before(robot, other, dx, dy) < WORTHWHILE
    )


def _share_before(robot: Member, other: Sighting, dx: float, dy: float) -> float:
    """The other robot may step toward this one on the same tick, so each uses half of the gap."""
    toward = dx * other.dx + dy * other.dy
    if toward <= 0:
        return 1.0
    distance = math.hypot(other.dx, other.dy)
    return (distance - robot.apart(ELBOW_ROOM)) / 2 * distance / toward


def _free_share(robot: Member, dx: float, dy: float) -> float:
    """A convex obstacle lies wholly beyond the tangent at its nearest point."""
    share = 1.0
    for x, y in robot.obstacles:
        toward = dx * x + dy * y
        if toward > 0:
            distance = math.hypot(x, y)
            share = min(share, (distance - robot.clearance) * distance / toward)
    for other in robot.crowd:
        share = min(share, _share_before(robot, other, dx, dy))
    return max(0.0, share)
