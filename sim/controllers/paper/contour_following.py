"""Algorithm 2: Contour-Following."""

from __future__ import annotations

import math

from sim.controllers.api import Vector
from sim.controllers.line import places
from sim.controllers.line.following import LOSE_CLAIM, REENTER, STEP_ON
from sim.controllers.line.member import CLOCKWISE, COUNTERCLOCKWISE, LEFT, RIGHT, RUN, STANDSTILL
from sim.controllers.line.places import Place
from sim.controllers.line.steering import (
    follow_contour,
    follower_ahead,
    is_in_the_way,
    normal,
    safe,
)
from sim.controllers.paper.robot import Robot
from sim.controllers.rules import STAY, Rule, always
from sim.controllers.status import Role

# The left group fills rising faces and the right group falling ones. Each also takes a face that
# slopes the other way by up to this much, so a flat top is never left to neither. A boundary robot
# allows more, so that it offers its neighbour's place wherever a follower may wait for that.
LEVEL_FOR_FOLLOWER = math.sin(math.radians(8))
LEVEL_FOR_BOUNDARY = math.sin(math.radians(16))


def _beyond_top(robot: Robot, side: int, level: float = LEVEL_FOR_FOLLOWER) -> bool:
    """For a group that fills tracks on `side` of itself, the contour here is the other group's."""
    return robot.wall is not None and side * normal(robot)[0] > level


def _place_past_top(robot: Robot) -> Place | None:
    """A place whose track comes free here or further down the far side: situation 2."""
    for place in robot.places:
        further_out = CLOCKWISE if place.side == RIGHT else COUNTERCLOCKWISE
        if _beyond_top(robot, place.side) and places.way_to(robot, place) == further_out:
            return place
    return None


def _pass_top(robot: Robot) -> Vector:
    place = _place_past_top(robot)
    assert place
    robot.at_top = place.anchor.message.number, place.side
    robot.places.remove(place)
    return _queue(robot) if _must_queue(robot) else _circle(robot)


def _can_take(robot: Robot, place: Place) -> bool:
    return not _beyond_top(robot, place.side) and places.at_crossing(robot, place)


def _offered(robot: Robot, side: int) -> Place | None:
    for place in robot.places:
        said = place.anchor.message
        waits = said.mode is STANDSTILL and (said.left if side == RIGHT else said.right)
        if place.side == side and waits and _can_take(robot, place):
            return place
    return None


def _take(robot: Robot, side: int) -> Vector:
    place = _offered(robot, side)
    assert place
    return places.claim(robot, place)


def _below_place(robot: Robot) -> bool:
    anchor = places.anchor_of(robot) if places.has_landed(robot) else None
    return anchor is not None and anchor.dy > robot.stride / 2


def _climb(robot: Robot) -> Vector:
    anchor = places.anchor_of(robot)
    assert anchor and robot.claim
    drift = anchor.dx + robot.claim.side * robot.spacing
    return safe(robot, drift / 2, min(anchor.dy, robot.stride))


def _join(robot: Robot) -> Vector:
    anchor = places.anchor_of(robot)
    assert anchor and robot.claim
    robot.right = robot.claim.side == RIGHT and anchor.message.right
    robot.left = robot.claim.side == LEFT and anchor.message.left
    robot.mode = STANDSTILL if robot.left or robot.right else RUN
    robot.claim = None
    return STAY


def _is_back(robot: Robot) -> bool:
    return robot.is_boundary and places.has_landed(robot)


def _back_beyond_top(robot: Robot, role: Role, side: int) -> bool:
    return robot.role is role and _is_back(robot) and _beyond_top(robot, side, LEVEL_FOR_BOUNDARY)


def _resume(robot: Robot) -> Vector:
    robot.mode, robot.claim = RUN, None
    return STAY


def _resume_to_wait(robot: Robot) -> Vector:
    robot.mode = RUN if robot.role is Role.LSB else STANDSTILL
    robot.claim, robot.reentry = None, robot.along_strip()
    return STAY


def _direction(robot: Robot) -> int:
    if robot.places:
        # Two that close in on a crossing from both sides would keep each other off it.
        pushed = follower_ahead(robot, CLOCKWISE, lambda said: said.circling == COUNTERCLOCKWISE)
        return COUNTERCLOCKWISE if pushed else places.way_to(robot, robot.places[0])
    if robot.is_boundary and robot.wall and normal(robot)[1] > places.UPRIGHT:
        # A swerve can carry it over its reentry point. It turns back once it has got past.
        return robot.circling if robot.crowd else places.way_to_track(robot, robot.to_own_track())
    return COUNTERCLOCKWISE if robot.role is Role.RSB else CLOCKWISE


def _must_hold(robot: Robot) -> bool:
    if not robot.places or is_in_the_way(robot):
        return False
    return _can_take(robot, robot.places[0]) or places.would_outrun(robot, robot.places[0])


def _must_queue(robot: Robot) -> bool:
    direction = _direction(robot)
    is_passing = robot.dist2o() > robot.stride
    if is_passing or is_in_the_way(robot):
        return False
    # A boundary robot wants none of the places that the others hold still for, so it passes them.
    queue = (direction,) if robot.is_boundary else (direction, 0)
    return follower_ahead(robot, direction, lambda said: said.circling in queue)


def _queue(robot: Robot) -> Vector:
    robot.circling = _direction(robot)
    return STAY


def _circle(robot: Robot) -> Vector:
    return follow_contour(robot, _direction(robot))


TABLE: tuple[Rule[Robot], ...] = (
    LOSE_CLAIM,
    Rule(
        "reentry-c",
        "Section 5.5, case (c)",
        when="you are the RSB, back on your track, with the obstacle in quadrant 4",
        then="Standstill, until your IL comes",
        sentence="Stopping at my reentry point: my neighbour will come up this face",
        holds=lambda robot: _back_beyond_top(robot, Role.RSB, LEFT),
        act=_resume_to_wait,
    ),
    Rule(
        "reentry-d",
        "Section 5.5, case (d)",
        when="you are the LSB, back on your track, with the obstacle in quadrant 3",
        then="Run-Mode, to make way and wait for your IF",
        sentence="Back on my track on a falling face: my neighbour will come up it",
        holds=lambda robot: _back_beyond_top(robot, Role.LSB, RIGHT),
        act=_resume_to_wait,
    ),
    Rule(
        "reentry-a-b",
        "Section 5.5, cases (a) and (b)",
        when="you are a boundary robot, back on your track",
        then="Run-Mode",
        sentence="Back on my own track, and sweeping on",
        holds=_is_back,
        act=_resume,
    ),
    Rule(
        "move-to-place",
        "Algorithm 2, move to RNP or LNP",
        when="you are on the track of a place that is yours, and below it",
        then="drive up the track",
        sentence="Driving up my new track to the place that was offered",
        holds=_below_place,
        act=_climb,
    ),
    Rule(
        "join",
        "Algorithm 2, second and fourth cases",
        when="you have reached the place",
        then="link up; Standstill if the group also waits at its other end, else Run-Mode",
        sentence="Joining the group, with a new neighbour",
        holds=places.has_landed,
        act=_join,
    ),
    STEP_ON,
    REENTER,
    Rule(
        "pass-top",
        "Section 5.3.2, situation 2; Algorithm 2, third case",
        when="an open place lies beyond the top, seen from its group",
        then="tell that robot to turn TOP on, and keep following",
        sentence="Passing a robot that waits at the top: its place is for the other group to fill",
        holds=_place_past_top,
        act=_pass_top,
    ),
    Rule(
        "take-rnp",
        "Algorithm 2, second case",
        when="you cross the track of the RNP of a robot at Standstill with LEFT on and TOP off",
        then="claim it",
        sentence="Taking the place on the right of the waiting group",
        holds=lambda robot: _offered(robot, RIGHT),
        act=lambda robot: _take(robot, RIGHT),
    ),
    Rule(
        "take-lnp",
        "Algorithm 2, fourth case",
        when="you cross the track of the LNP of a robot at Standstill with RIGHT on and TOP off",
        then="claim it",
        sentence="Taking the place on the left of the waiting group",
        holds=lambda robot: _offered(robot, LEFT),
        act=lambda robot: _take(robot, LEFT),
    ),
    Rule(
        "await-offer",
        "Algorithm 2, fifth case; repaired to hold on both sides",
        when="you are at, or too far on toward, the track of a place that is not yet offered",
        then="wait, unless you are in a sweeping robot's way",
        sentence="Waiting for the group below me to come up and offer a place",
        holds=_must_hold,
        act=places.hold,
        waits=True,
    ),
    Rule(
        "queue",
        "Algorithm 2, first case",
        when="another follower blocks your path",
        then="wait, unless you are in a sweeping robot's way",
        sentence="Waiting for the robot ahead of me on the contour",
        holds=_must_queue,
        act=_queue,
        waits=True,
    ),
    Rule(
        "retrace",
        "Algorithm 2, fifth case",
        when="you have passed the track of an open place, or meet a follower that has",
        then="retrace your steps",
        sentence="Going back along the contour, toward a place that was passed",
        holds=lambda robot: robot.places and _direction(robot) == COUNTERCLOCKWISE,
        act=_circle,
    ),
    Rule(
        "follow-outside",
        "Section 5.5",
        when="you are a boundary robot",
        then="go round outside the strip: the LSB clockwise, the RSB counterclockwise; "
        "turn back if you overshoot",
        sentence="Going round the obstacle outside the strip, back to my own track",
        holds=lambda robot: robot.is_boundary,
        act=_circle,
    ),
    Rule(
        "follow",
        "Algorithm 2, repeat",
        when="otherwise",
        then="move clockwise round the obstacle",
        sentence="Following the contour clockwise, looking for a free place",
        holds=always,
        act=_circle,
    ),
)
