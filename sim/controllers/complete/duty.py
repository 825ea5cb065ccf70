"""Who walks which part of a contour, so that all of it is walked.

A blocked robot owes a whole lap. Two that meet face to face split it: each goes on to the top,
one clockwise and one counterclockwise. All who hear of that are free to take places at once.
"""

from __future__ import annotations

import math

from sim.controllers.api import Sighting, Vector
from sim.controllers.complete.robot import OVERSHOOT, Duty, Robot
from sim.controllers.line.steering import tangent
from sim.controllers.line.terms import CLOCKWISE, COUNTERCLOCKWISE
from sim.controllers.status import NOBODY

TOP = math.radians(97)  # the normal where the halves meet; off 90, so only one walks a flat top
SAME_FACE = math.radians(8)
PAIRING_HEIGHT = 0.5  # greatest y of the normal at which robots pair: well short of the top
BESIDE = 0.9  # spacings between two nearest points: no two obstacles that can be swept are closer


def owe_lap(robot: Robot) -> None:
    robot.duty, robot.owed, robot.settled = Duty.LAP, robot.lap, False
    robot.partner, robot.agreed = NOBODY, False


def release(robot: Robot) -> None:
    """End the robot's duty, and have it tell others that the contour is seen to."""
    robot.duty, robot.settled = Duty.NONE, True
    robot.partner, robot.agreed = NOBODY, False


def is_paid(robot: Robot) -> bool:
    """Tell whether it has just walked all that it owed."""
    return robot.duty is not Duty.NONE and robot.owed <= 0


def hears_it_is_settled(robot: Robot) -> bool:
    """Tell whether it owes a lap, and a robot beside it says that the contour is seen to."""
    return robot.duty is Duty.LAP and any(
        other.message.walk and other.message.walk.settled and _is_beside(robot, other)
        for other in robot.view.robots
    )


def has_agreed(robot: Robot) -> bool:
    """Tell whether it and its partner both agreed on the last tick, so that both commit now."""
    return robot.agreed and any(
        other.message.number == robot.partner
        and (walk := other.message.walk)
        and other.message.circling == -robot.circling
        and walk.agreed
        and walk.partner == robot.params.number
        for other in robot.view.robots
    )


def take_half(robot: Robot) -> None:
    """Owe only the way on to the top, in the direction in which it is going."""
    assert robot.view.wall
    bearing = _bearing(robot.view.wall)
    to_top = math.tau - bearing if robot.circling == CLOCKWISE else bearing
    robot.owed = to_top + OVERSHOOT + robot.params.slope_doubt
    robot.duty, robot.settled = Duty.HALF, True
    robot.partner, robot.agreed = NOBODY, False


def possible_partner(robot: Robot) -> Sighting | None:
    """Return the robot to share a lap with: the lowest number, so that some choice is mutual.

    It asks of the other all that it asks of itself: else it would dance round one that is not
    looking for a partner, and all behind the two would wait for ever.
    """
    if not (robot.owes_most and robot.view.wall and _is_low(robot.view.wall)):
        return None
    free = [
        other
        for other in robot.view.robots
        if (walk := other.message.walk)
        and walk.owes_most
        and walk.partner in (NOBODY, robot.params.number)
        and _is_low(walk.wall)
        and _on_my_contour(robot, other)
    ]
    return min(
        free, key=lambda s: (s.message.number != robot.partner, s.message.number), default=None
    )


def approach(robot: Robot, partner: Sighting) -> int:
    """Name a partner, and return the way to it that does not lead over the top."""
    assert robot.view.wall
    ahead = _bearing(partner.message.walk.wall) - _bearing(robot.view.wall)
    if abs(ahead) < SAME_FACE:
        along_x, along_y = tangent(robot, CLOCKWISE)
        ahead = partner.dx * along_x + partner.dy * along_y
    direction = CLOCKWISE if ahead > 0 else COUNTERCLOCKWISE
    if direction != robot.circling:
        robot.owed = robot.lap
    robot.partner = partner.message.number
    robot.agreed = partner.message.circling == -direction and _is_beside(robot, partner)
    return direction


def _their_point(other: Sighting) -> Vector:
    """Return the offset to the point of the obstacle that is nearest to another robot."""
    x, y = other.message.walk.wall
    return other.dx + x, other.dy + y


def _on_my_contour(robot: Robot, other: Sighting) -> bool:
    """Tell whether another robot surely follows this obstacle. A wrong no only costs time."""
    may_be = robot.shares_obstacle(other, other.message.walk.wall)
    return may_be and robot.view.is_on_wall(_their_point(other))


def _is_beside(robot: Robot, other: Sighting) -> bool:
    if robot.view.wall is None or not _on_my_contour(robot, other):
        return False
    return math.dist(robot.view.wall, _their_point(other)) < BESIDE * robot.params.spacing


def _is_low(wall: Vector) -> bool:
    """Tell whether a robot with this offset to its obstacle is well short of the top."""
    return -wall[1] < PAIRING_HEIGHT * math.hypot(*wall)


def _bearing(wall: Vector) -> float:
    """Return how far clockwise from the top a point of the contour lies, from 0 to 2π."""
    return (TOP - math.atan2(-wall[1], -wall[0])) % math.tau
