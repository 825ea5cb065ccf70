"""How a follower finds where an open track leaves the contour, and takes it.

It has no odometry, so it can tell where a track runs only from an anchor: a robot that it sees on
the next track, whose side is open. A boundary robot needs none, and takes only its own track.
"""

from __future__ import annotations

import math

from sim.controllers.api import Sighting, Vector
from sim.controllers.line.member import Member
from sim.controllers.line.memory import Claim
from sim.controllers.line.steering import capped, normal, safe, uphill
from sim.controllers.line.terms import CLOCKWISE, COUNTERCLOCKWISE, LEFT, NO_TRACK, RIGHT
from sim.controllers.line.view import Place
from sim.controllers.rules import STAY
from sim.controllers.status import NOBODY

# In spacings. A waiting anchor is within 1.42 of the crossing that it offers, and on a legal level
# at least 1.83 from the contour of any other obstacle.
ANCHOR_RANGE = 1.75
DEPTH = 0.3  # strides inside the contour at which it steps on, so that no piece of track is skipped
AT_HAND = 1.2  # strides: more than one and the depth together, so it cannot stride past
UPRIGHT = 1e-6  # least y of the normal at which a track can come free
UPPER_SIDE = -0.1  # least y of the normal at which a follower looks for places


def open_places(robot: Member) -> list[Place]:
    """The open inner tracks that it can locate from the upper half of a contour, nearest first."""
    params, view = robot.params, robot.view
    if params.is_boundary or view.wall is None or normal(robot)[1] < UPPER_SIDE:
        return []
    places = []
    # Swerving out from its contour must not bring another obstacle's anchors into range.
    swerve = max(0.0, view.wall_distance - params.contour_gap - params.stride / 2)
    reach = ANCHOR_RANGE * params.spacing - swerve
    taken = {other.message.track for other in view.robots}
    for other in view.robots:
        said = other.message
        if said.track == NO_TRACK or math.hypot(other.dx, other.dy) > reach:
            continue
        for side, holder in ((LEFT, said.on_left), (RIGHT, said.on_right)):
            track = said.track + side * robot.heading
            if holder == NOBODY and params.is_inner(track) and track not in taken:
                places.append(Place(other, side, track, other.dx + side * params.spacing))
    places.sort(key=lambda place: abs(place.dx))
    return places


def way_to(robot: Member, place: Place) -> int:
    return way_to_track(robot, place.dx)


def way_to_track(robot: Member, dx: float) -> int:
    """Which way round the contour the track `dx` away comes out above the obstacle."""
    out_x, out_y = normal(robot)
    if out_y < UPRIGHT:
        return uphill(robot)
    depth = robot.view.wall_distance - robot.params.contour_gap + _depth(robot, out_y)
    return CLOCKWISE if dx + depth * out_x > 0 else COUNTERCLOCKWISE


def would_outrun(robot: Member, place: Place) -> bool:
    """Climbing on toward the crossing would leave the anchor out of range below."""
    spacing, stride = robot.params.spacing, robot.params.stride
    # Anywhere but between the two tracks, the anchor is across the top and the way leads to it.
    between = -stride < place.side * place.dx < spacing + stride
    faces_anchor = place.side * normal(robot)[0] < 0
    climbs = way_to(robot, place) * normal(robot)[0] < 0
    return between and faces_anchor and climbs and place.anchor.dy < -spacing


def step_onto(robot: Member, dx: float) -> Vector | None:
    """The step to where the track `dx` away comes out above the obstacle, if that is at hand."""
    params, view = robot.params, robot.view
    if view.wall is None or abs(dx) > AT_HAND * params.stride:
        return None
    out_x, out_y = normal(robot)
    gap = view.wall_distance + dx * out_x
    if out_y < UPRIGHT or gap < params.clearance:
        return None
    dy = min(0.0, (params.contour_gap - _depth(robot, out_y) - gap) / out_y)
    return (dx, dy) if math.hypot(dx, dy) <= AT_HAND * params.stride else None


def at_crossing(robot: Member, place: Place) -> bool:
    return step_onto(robot, place.dx) is not None


def at_reentry_point(robot: Member) -> bool:
    return robot.params.is_boundary and step_onto(robot, robot.to_own_track()) is not None


def claim(robot: Member, place: Place) -> Vector:
    robot.claim = Claim(place.anchor.message.number, place.side)
    robot.track, robot.circling = place.track, 0
    if place.side == RIGHT:
        robot.view.on_left = robot.claim.anchor
    else:
        robot.view.on_right = robot.claim.anchor
    return land(robot)


def reenter(robot: Member) -> Vector:
    robot.claim = Claim(NOBODY, 0)
    robot.track, robot.circling = robot.params.number, 0
    return land(robot)


def anchor_of(robot: Member) -> Sighting | None:
    number = robot.claim.anchor if robot.claim else NOBODY
    return next((s for s in robot.view.robots if s.message.number == number), None)


def claim_is_lost(robot: Member) -> bool:
    """Two followers may claim one place on one tick; the anchor then names one of them."""
    if robot.claim is None or robot.params.is_boundary:
        return False
    return _holder(robot) not in (NOBODY, robot.params.number)


def has_landed(robot: Member) -> bool:
    """It is on the track, and the anchor has named it."""
    if robot.claim is None or not robot.claim.landed:
        return False
    return robot.params.is_boundary or _holder(robot) == robot.params.number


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
    anchor = anchor_of(robot)
    if robot.claim.landed or not (anchor or robot.params.is_boundary):
        return STAY
    dx = anchor.dx + robot.claim.side * robot.params.spacing if anchor else robot.to_own_track()
    wanted = step_onto(robot, dx) or (dx, 0.0)
    step = safe(robot, *capped(*wanted, robot.params.stride))
    robot.claim.landed = step == wanted
    return step


def _depth(robot: Member, out_y: float) -> float:
    """Less on a steep face, where the full depth would lie far below, out of the anchor's range."""
    return DEPTH * robot.params.stride * min(1.0, 2 * out_y)


def _holder(robot: Member) -> int | None:
    """Whom the anchor names for the claimed track; None if the anchor itself has gone."""
    assert robot.claim
    anchor = anchor_of(robot)
    if anchor is None or anchor.message.track == NO_TRACK:
        return None
    return int(anchor.message.on_right if robot.claim.side == RIGHT else anchor.message.on_left)
