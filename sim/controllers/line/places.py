"""How a robot on a contour finds where an open track crosses it, and takes that track.

It has no odometry, so it can tell where a track runs only from a landmark: a robot that it sees on
the next track, whose side is open. A boundary robot needs none, and takes only its own track.
"""

from __future__ import annotations

import math
from dataclasses import replace

from sim.controllers.api import Sighting, Vector
from sim.controllers.line.member import Member
from sim.controllers.line.memory import Claim
from sim.controllers.line.steering import capped, normal, safe, uphill
from sim.controllers.line.terms import CLOCKWISE, COUNTERCLOCKWISE, LEFT, NO_TRACK, RIGHT
from sim.controllers.line.view import Place
from sim.controllers.rules import STAY
from sim.controllers.status import NOBODY

# In spacings. A waiting landmark is within 1.42 of the crossing that it offers, and on a legal
# level at least 1.83 from the contour of any other obstacle.
LANDMARK_RANGE = 1.75
DEPTH = 0.3  # strides inside the contour at which it steps on, so that no piece of track is skipped
AT_HAND = 1.2  # strides: more than one and the depth together, so it cannot stride past
UPRIGHT = 1e-6  # least y of the normal at which a track can come free
UPPER_SIDE = -0.1  # least y of the normal at which a robot looks for places


def open_places(robot: Member) -> list[Place]:
    """List the open inner tracks that it can locate from a contour's upper half, nearest first."""
    params, view = robot.params, robot.view
    if params.is_boundary or view.wall is None or normal(robot)[1] < UPPER_SIDE:
        return []
    places = []
    # Swerving out from its contour must not bring another obstacle's landmarks into range.
    swerve = max(0.0, view.wall_distance - params.contour_gap - params.stride / 2)
    reach = LANDMARK_RANGE * params.spacing - swerve
    for other in view.robots:
        said = other.message
        if said.track == NO_TRACK or said.astray or math.hypot(other.dx, other.dy) > reach:
            continue
        for side, holder in ((LEFT, said.on_left), (RIGHT, said.on_right)):
            track = said.track + side * robot.heading
            if holder == NOBODY and params.is_inner(track) and not _is_taken(robot, track):
                places.append(Place(other, side, track, other.dx + side * params.spacing))
    return sorted(places, key=lambda place: abs(place.dx)) if len(places) > 1 else places


def _is_taken(robot: Member, track: int) -> bool:
    return track in [other.message.track for other in robot.view.robots]


def way_to(robot: Member, place: Place) -> int:
    """Return which way round the contour leads to a place's track."""
    return way_to_track(robot, place.dx)


def way_to_track(robot: Member, dx: float) -> int:
    """Return which way round the contour the track `dx` away comes out above the obstacle."""
    out_x, out_y = normal(robot)
    if out_y < UPRIGHT:
        return uphill(robot)
    depth = robot.view.wall_distance - robot.params.contour_gap + _depth(robot, out_y)
    return CLOCKWISE if dx + depth * out_x > 0 else COUNTERCLOCKWISE


def would_outrun(robot: Member, place: Place) -> bool:
    """Tell whether climbing on toward a place's track would leave its landmark out of range."""
    spacing, stride = robot.params.spacing, robot.params.stride
    # Anywhere but between the two tracks, the landmark is across the top and the way leads to it.
    between = -stride < place.side * place.dx < spacing + stride
    faces_landmark = place.side * normal(robot)[0] < 0
    climbs = way_to(robot, place) * normal(robot)[0] < 0
    return between and faces_landmark and climbs and place.landmark.dy < -spacing


def step_onto(robot: Member, dx: float) -> Vector | None:
    """Return the step to where the track `dx` away leaves the contour, if that is in one step."""
    params, view = robot.params, robot.view
    if view.wall is None or abs(dx) > AT_HAND * params.stride:
        return None
    out_x, out_y = normal(robot)
    gap = view.wall_distance + dx * out_x
    # With noise, a track that only just clears a steep face would soon seem blocked again.
    if out_y < UPRIGHT or gap < params.clearance + 2 * params.slope_doubt * params.stride:
        return None
    dy = min(0.0, (params.contour_gap - _depth(robot, out_y) - gap) / out_y)
    return (dx, dy) if math.hypot(dx, dy) <= AT_HAND * params.stride else None


def at_crossing(robot: Member, place: Place) -> bool:
    """Tell whether a place's track leaves the contour within one step."""
    return step_onto(robot, place.dx) is not None


def at_reentry_point(robot: Member) -> bool:
    """Tell whether a boundary robot's own track leaves the contour within one step."""
    return robot.params.is_boundary and step_onto(robot, robot.to_own_track()) is not None


def claim(robot: Member, place: Place) -> Vector:
    """Claim a place, and return the first step onto its track."""
    robot.claim = Claim(place.landmark.message.number, place.side)
    robot.track, robot.circling = place.track, 0
    if place.side == RIGHT:
        robot.view.on_left = robot.claim.landmark
    else:
        robot.view.on_right = robot.claim.landmark
    return land(robot)


def reenter(robot: Member) -> Vector:
    """Claim a boundary robot's own track, and return the first step onto it."""
    robot.claim = Claim(NOBODY, 0)
    robot.track, robot.circling = robot.params.number, 0
    return land(robot)


def landmark_of(robot: Member) -> Sighting | None:
    """Return the robot beside the claimed place, if it is in sight."""
    number = robot.claim.landmark if robot.claim else NOBODY
    return next((s for s in robot.view.robots if s.message.number == number), None)


def claim_is_lost(robot: Member) -> bool:
    """Tell whether the claimed place has gone to another robot, or a push has put it out of reach.

    Two robots may claim one place on one tick. Its landmark then names one of them.
    """
    params = robot.params
    if robot.claim is None:
        return False
    if not params.is_boundary and _holder(robot) not in (NOBODY, params.number):
        return True
    to_go = 0.0 if robot.claim.landed else AT_HAND * params.stride
    return abs(_to_claimed_track(robot)) > to_go + params.on_track


def has_landed(robot: Member) -> bool:
    """Tell whether it is on the claimed track, and the landmark has named it."""
    if robot.claim is None or not robot.claim.landed:
        return False
    return robot.params.is_boundary or _holder(robot) == robot.params.number


def hold(robot: Member) -> Vector:
    """Stand on the contour, and say so: others then go round it, and do not wait for it."""
    robot.circling = 0
    return STAY


def drop_claim(robot: Member) -> Vector:
    robot.claim, robot.track, robot.circling = None, NO_TRACK, CLOCKWISE
    return STAY


def land(robot: Member) -> Vector:
    """Return the next step onto the claimed track, and note when that is the last."""
    assert robot.claim
    if robot.claim.landed or not (landmark_of(robot) or robot.params.is_boundary):
        return STAY
    dx = _to_claimed_track(robot)
    wanted = step_onto(robot, dx) or (dx, 0.0)
    step = safe(robot, *capped(*wanted, robot.params.stride))
    robot.claim = replace(robot.claim, landed=step == wanted)
    return step


def _to_claimed_track(robot: Member) -> float:
    assert robot.claim
    landmark = landmark_of(robot)
    return (
        landmark.dx + robot.claim.side * robot.params.spacing if landmark else robot.to_own_track()
    )


def _depth(robot: Member, out_y: float) -> float:
    """Return how far inside the contour to step onto a track.

    It is less on a steep face, where the full depth would lie far below, out of the landmark's
    range.
    """
    return DEPTH * robot.params.stride * min(1.0, 2 * out_y)


def _holder(robot: Member) -> int | None:
    """Return whom the landmark names for the claimed track, or None if it has itself gone."""
    assert robot.claim
    landmark = landmark_of(robot)
    if landmark is None or landmark.message.track == NO_TRACK:
        return None
    return int(landmark.message.on_right if robot.claim.side == RIGHT else landmark.message.on_left)
