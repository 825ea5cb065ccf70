"""How a follower finds where an open track leaves the contour, and takes it.

It has no odometry, so it can tell where a track runs only from an anchor: a robot that it sees on
the next track, whose side is open. A boundary robot needs none, and takes only its own track.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from sim.controllers.api import Sighting, Vector
from sim.controllers.line.member import (
    CLOCKWISE,
    COUNTERCLOCKWISE,
    LEFT,
    NO_TRACK,
    RIGHT,
    Claim,
    Member,
)
from sim.controllers.line.steering import capped, normal, safe, uphill
from sim.controllers.rules import STAY
from sim.controllers.status import NOBODY

# In spacings. A waiting anchor is within 1.42 of the crossing that it offers, and on a legal level
# at least 1.83 from the contour of any other obstacle.
ANCHOR_RANGE = 1.75
DEPTH = 0.3  # strides inside the contour at which it steps on, so that no piece of track is skipped
AT_HAND = 1.2  # strides: more than one and the depth together, so it cannot stride past
UPRIGHT = 1e-6  # least y of the normal at which a track can come free
UPPER_SIDE = -0.1  # least y of the normal at which a follower looks for places


@dataclass(slots=True)
class Place:
    anchor: Sighting
    side: int  # of the anchor
    track: int
    dx: float  # from the follower to the track


def open_places(robot: Member) -> list[Place]:
    """The open inner tracks that it can locate from the upper half of a contour, nearest first."""
    if robot.is_boundary or robot.wall is None or normal(robot)[1] < UPPER_SIDE:
        return []
    places = []
    # Swerving out from its contour must not bring another obstacle's anchors into range.
    swerve = max(0.0, robot.wall_distance - robot.contour_gap - robot.stride / 2)
    reach = ANCHOR_RANGE * robot.spacing - swerve
    taken = {other.message.track for other in robot.robots}
    for other in robot.robots:
        said = other.message
        if said.track == NO_TRACK or math.hypot(other.dx, other.dy) > reach:
            continue
        for side, holder in ((LEFT, said.on_left), (RIGHT, said.on_right)):
            track = said.track + side * robot.heading
            if holder == NOBODY and robot.is_inner(track) and track not in taken:
                places.append(Place(other, side, track, other.dx + side * robot.spacing))
    places.sort(key=lambda place: abs(place.dx))
    return places


def way_to(robot: Member, place: Place) -> int:
    return way_to_track(robot, place.dx)


def way_to_track(robot: Member, dx: float) -> int:
    """Which way round the contour the track `dx` away comes out above the obstacle."""
    out_x, out_y = normal(robot)
    if out_y < UPRIGHT:
        return uphill(robot)
    depth = robot.wall_distance - robot.contour_gap + _depth(robot, out_y)
    return CLOCKWISE if dx + depth * out_x > 0 else COUNTERCLOCKWISE


def would_outrun(robot: Member, place: Place) -> bool:
    """Climbing on toward the crossing would leave the anchor out of range below."""
    # Anywhere but between the two tracks, the anchor is across the top and the way leads to it.
    between = -robot.stride < place.side * place.dx < robot.spacing + robot.stride
    faces_anchor = place.side * normal(robot)[0] < 0
    climbs = way_to(robot, place) * normal(robot)[0] < 0
    return between and faces_anchor and climbs and place.anchor.dy < -robot.spacing


def step_onto(robot: Member, dx: float) -> Vector | None:
    """The step to where the track `dx` away comes out above the obstacle, if that is at hand."""
    if robot.wall is None or abs(dx) > AT_HAND * robot.stride:
        return None
    out_x, out_y = normal(robot)
    gap = robot.wall_distance + dx * out_x
    if out_y < UPRIGHT or gap < robot.clearance:
        return None
    dy = min(0.0, (robot.contour_gap - _depth(robot, out_y) - gap) / out_y)
    return (dx, dy) if math.hypot(dx, dy) <= AT_HAND * robot.stride else None


def at_crossing(robot: Member, place: Place) -> bool:
    return step_onto(robot, place.dx) is not None


def at_reentry_point(robot: Member) -> bool:
    return robot.is_boundary and step_onto(robot, robot.to_own_track()) is not None


def claim(robot: Member, place: Place) -> Vector:
    robot.claim = Claim(place.anchor.message.number, place.side)
    robot.track, robot.circling = place.track, 0
    if place.side == RIGHT:
        robot.on_left = robot.claim.anchor
    else:
        robot.on_right = robot.claim.anchor
    return land(robot)


def reenter(robot: Member) -> Vector:
    robot.claim = Claim(NOBODY, 0)
    robot.track, robot.circling = robot.number, 0
    return land(robot)


def anchor_of(robot: Member) -> Sighting | None:
    assert robot.claim
    return next((s for s in robot.robots if s.message.number == robot.claim.anchor), None)


def claim_is_lost(robot: Member) -> bool:
    """Two followers may claim one place on one tick; the anchor then names one of them."""
    if robot.claim is None or robot.is_boundary:
        return False
    return _holder(robot) not in (NOBODY, robot.number)


def has_landed(robot: Member) -> bool:
    """It is on the track, and the anchor has named it."""
    if robot.claim is None or not robot.claim.landed:
        return False
    return robot.is_boundary or _holder(robot) == robot.number


def hold(robot: Member) -> Vector:
    """Stands on the contour, and says so: others then go round it, and do not wait for it."""
    robot.circling = 0
    return STAY


def drop_claim(robot: Member) -> Vector:
    robot.claim, robot.track, robot.circling = None, NO_TRACK, CLOCKWISE
    return STAY


def land(robot: Member) -> Vector:
    """Steps onto the claimed track, in as many ticks as that takes."""
    assert robot.claim
    if robot.claim.landed:
        return STAY
    anchor = anchor_of(robot)
    dx = anchor.dx + robot.claim.side * robot.spacing if anchor else robot.to_own_track()
    wanted = step_onto(robot, dx) or (dx, 0.0)
    step = safe(robot, *capped(*wanted, robot.stride))
    robot.claim.landed = step == wanted
    return step


def _depth(robot: Member, out_y: float) -> float:
    """Less on a steep face, where the full depth would lie far below, out of the anchor's range."""
    return DEPTH * robot.stride * min(1.0, 2 * out_y)


def _holder(robot: Member) -> int | None:
    """Whom the anchor names for the claimed track; None if the anchor itself has gone."""
    assert robot.claim
    anchor = anchor_of(robot)
    if anchor is None or anchor.message.track == NO_TRACK:
        return None
    return int(anchor.message.on_right if robot.claim.side == RIGHT else anchor.message.on_left)
