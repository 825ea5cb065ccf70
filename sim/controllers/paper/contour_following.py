"""Algorithm 2: Contour-Following."""

from __future__ import annotations

import math

from sim.controllers.api import Vector
from sim.controllers.line import places
from sim.controllers.line.following import GIVE_WAY, LOSE_CLAIM, REENTER, STEP_ON
from sim.controllers.line.steering import (
    follow_contour,
    is_in_the_way,
    normal,
    robot_ahead,
    safe,
)
from sim.controllers.line.terms import CLOCKWISE, COUNTERCLOCKWISE, LEFT, RIGHT, RUN, STANDSTILL
from sim.controllers.line.view import Place
from sim.controllers.paper.robot import Robot
from sim.controllers.rules import STAY, Rule, always
from sim.controllers.status import ONLY_A_CASE, Role

# The left group fills rising faces and the right group falling ones. Each also takes a face that
# slopes the other way by up to this much, so a flat top is never left to neither. A boundary robot
# allows more, so that it offers its neighbour's place wherever a robot may wait for that.
LEVEL_FOR_INTERIOR = math.sin(math.radians(8))
LEVEL_FOR_BOUNDARY = math.sin(math.radians(16))


def _beyond_top(robot: Robot, side: int, level: float = LEVEL_FOR_INTERIOR) -> bool:
    """Tell whether the contour here is past the top, for a group that fills tracks on `side`."""
    level += robot.params.slope_doubt  # TOP lasts, so one misread slope must not turn it on
    return robot.view.wall is not None and side * normal(robot)[0] > level


def _place_past_top(robot: Robot) -> Place | None:
    """Return a place whose track comes free here or further down the far side: situation 2."""
    for place in robot.view.places:
        further_out = CLOCKWISE if place.side == RIGHT else COUNTERCLOCKWISE
        if _beyond_top(robot, place.side) and places.way_to(robot, place) == further_out:
            return place
    return None


def _has_top_on(place: Place) -> bool:
    return bool(place.landmark.message.top == place.side)


def _skip_top(robot: Robot) -> None:
    robot.view.places = [place for place in robot.view.places if not _has_top_on(place)]


def _pass_top(robot: Robot) -> None:
    view, past = robot.view, _place_past_top(robot)
    assert past
    view.at_top = past.landmark.message.number, past.side
    view.places = [place for place in view.places if place is not past]


def _can_take(robot: Robot, place: Place) -> bool:
    return not _beyond_top(robot, place.side) and places.at_crossing(robot, place)


def _offered(robot: Robot, side: int) -> Place | None:
    """Return the place on that side of a waiting robot, if it is offered and one step away."""
    for place in robot.view.places:
        said = place.landmark.message
        offers = said.offers_rnp if side == RIGHT else said.offers_lnp
        if place.side == side and offers and not robot.view.at_top and _can_take(robot, place):
            return place
    return None


def _take(robot: Robot, side: int) -> Vector:
    place = _offered(robot, side)
    assert place
    return places.claim(robot, place)


def _below_place(robot: Robot) -> bool:
    landmark = places.landmark_of(robot) if places.has_landed(robot) else None
    return landmark is not None and landmark.dy > robot.params.stride / 2


def _climb(robot: Robot) -> Vector:
    """Return a step up the claimed track, toward the place beside the landmark."""
    landmark = places.landmark_of(robot)
    assert landmark and robot.claim
    drift = landmark.dx + robot.claim.side * robot.params.spacing
    return safe(robot, drift / 2, min(landmark.dy, robot.params.stride))


def _has_reached_place(robot: Robot) -> bool:
    return places.has_landed(robot) and not robot.params.is_boundary


def _group_still_waits(robot: Robot) -> bool:
    """Tell whether it has reached its place, in a group that waits at its other end too."""
    landmark = places.landmark_of(robot) if _has_reached_place(robot) else None
    if landmark is None or robot.claim is None:
        return False
    return bool(landmark.message.right if robot.claim.side == RIGHT else landmark.message.left)


def _join(robot: Robot) -> None:
    assert robot.claim
    if robot.claim.side == RIGHT:
        robot.il = robot.claim.landmark
    else:
        robot.if_ = robot.claim.landmark
    robot.mode, robot.claim = RUN, None


def _join_waiting(robot: Robot) -> None:
    assert robot.claim
    robot.left, robot.right = robot.claim.side == LEFT, robot.claim.side == RIGHT
    _join(robot)
    robot.mode = STANDSTILL


def _is_back(robot: Robot) -> bool:
    """Tell whether a boundary robot has stepped back onto its own track."""
    return robot.params.is_boundary and places.has_landed(robot)


def _back_beyond_top(robot: Robot, role: Role, side: int) -> bool:
    return robot.role is role and _is_back(robot) and _beyond_top(robot, side, LEVEL_FOR_BOUNDARY)


def _resume(robot: Robot) -> Vector:
    robot.mode, robot.claim = RUN, None
    return STAY


def _resume_to_wait(robot: Robot) -> Vector:
    robot.mode = RUN if robot.role is Role.LSB else STANDSTILL
    robot.claim, robot.reentry = None, robot.along_strip()
    return STAY


def _must_hold(robot: Robot) -> bool:
    """Tell whether going on would pass the nearest open place, or outrun its landmark."""
    view = robot.view
    if not view.places or view.at_top or is_in_the_way(robot):
        return False
    return _can_take(robot, view.places[0]) or places.would_outrun(robot, view.places[0])


def _meets_run_mode_robot(robot: Robot) -> bool:
    if not robot.view.places:
        return False
    place = robot.view.places[0]
    return place.side == LEFT and place.landmark.message.mode is RUN and _must_hold(robot)


def _go_outside(robot: Robot) -> None:
    robot.view.direction = COUNTERCLOCKWISE if robot.role is Role.RSB else CLOCKWISE


def _has_overshot(robot: Robot) -> bool:
    """Tell whether a swerve has carried a boundary robot past its reentry point."""
    view = robot.view
    if not (robot.params.is_boundary and normal(robot)[1] > places.UPRIGHT):
        return False
    way = robot.circling if view.crowd else places.way_to_track(robot, robot.to_own_track())
    return way != view.direction


def _has_passed_place(robot: Robot) -> bool:
    nearest = robot.view.places[:1]
    return any(places.way_to(robot, place) == COUNTERCLOCKWISE for place in nearest)


def _is_pushed(robot: Robot) -> bool:
    """Tell whether a robot that is retracing meets it head-on, near an open place."""
    view = robot.view
    if not view.places or view.direction != CLOCKWISE:
        return False
    return robot_ahead(robot, CLOCKWISE, lambda said: said.circling == COUNTERCLOCKWISE)


def _reverse(robot: Robot) -> None:
    robot.view.direction = -robot.view.direction


def _must_queue(robot: Robot) -> bool:
    direction = robot.view.direction
    is_passing = robot.dist2o() > robot.params.stride
    if is_passing or is_in_the_way(robot):
        return False
    # A boundary robot wants none of the places that the others hold still for, so it passes them.
    queue = (direction,) if robot.params.is_boundary else (direction, 0)
    return robot_ahead(robot, direction, lambda said: said.circling in queue)


def _queue(robot: Robot) -> None:
    robot.circling = robot.view.direction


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
        origin="paper",
    ),
    Rule(
        "reentry-d",
        "Section 5.5, case (d)",
        when="you are the LSB, back on your track, with the obstacle in quadrant 3",
        then="Run-Mode, to make way and wait for your IF",
        sentence="Back on my track on a falling face: my neighbour will come up it",
        holds=lambda robot: _back_beyond_top(robot, Role.LSB, RIGHT),
        act=_resume_to_wait,
        origin="paper",
    ),
    Rule(
        "reentry-a-b",
        "Section 5.5, cases (a) and (b)",
        when="you are a boundary robot, back on your track",
        then="Run-Mode",
        sentence="Back on my own track, and sweeping on",
        holds=_is_back,
        act=_resume,
        origin="paper",
    ),
    Rule(
        "move-to-place",
        "Algorithm 2, move to RNP or LNP",
        when="you are on the track of a place that is yours, and below it",
        then="drive up the track",
        sentence="Driving up my new track to the place that was offered",
        holds=_below_place,
        act=_climb,
        origin="paper",
    ),
    Rule(
        "join-waiting",
        "Algorithm 2, second and fourth cases",
        when="you have reached the place, and the group also waits at its other end",
        then="link up; turn that end's flag on; Standstill",
        sentence="Joining a group that is still waiting at its other end",
        holds=_group_still_waits,
        act=_join_waiting,
        formerly="join",
        origin="paper",
    ),
    Rule(
        "join",
        "Algorithm 2, second and fourth cases",
        when="you have reached the place",
        then="link up; Run-Mode",
        sentence="Joining the group, with a new neighbour",
        holds=_has_reached_place,
        act=_join,
        origin="paper",
    ),
    STEP_ON,
    REENTER,
    GIVE_WAY,
    Rule(
        "skip-top",
        "Algorithm 2, third case",
        when="the robot beside an open place has TOP on",
        then="keep on Contour-Following, past that place",
        sentence="Passing a robot with TOP on: its place is not for me",
        holds=lambda robot: any(map(_has_top_on, robot.view.places)),
        act=_skip_top,
        goes_on=True,
        origin="paper",
    ),
    Rule(
        "pass-top",
        "Section 5.3.2, situation 2",
        when="an open place lies beyond the top, seen from its group",
        then="tell that robot to turn TOP on, and keep following: take no place on this tick",
        sentence="Passing a robot that waits at the top: its place is for the other group to fill",
        holds=_place_past_top,
        act=_pass_top,
        goes_on=True,
        headline=True,
        origin="paper",
    ),
    Rule(
        "take-rnp",
        "Algorithm 2, second case",
        when="short of the top, you cross the track of an RNP offered with LEFT on and TOP off",
        then="claim it",
        sentence="Taking the place on the right of the waiting group",
        holds=lambda robot: _offered(robot, RIGHT),
        act=lambda robot: _take(robot, RIGHT),
        origin="paper",
    ),
    Rule(
        "take-lnp",
        "Algorithm 2, fourth case",
        when="past the top, you cross the track of an LNP offered with RIGHT on and TOP off",
        then="claim it",
        sentence="Taking the place on the left of the waiting group",
        holds=lambda robot: _offered(robot, LEFT),
        act=lambda robot: _take(robot, LEFT),
        origin="paper",
    ),
    Rule(
        "meet-run-mode",
        f"Algorithm 2, fifth case; {ONLY_A_CASE} of the next row",
        when="on your way down you meet a robot in Run-Mode, at or short of the track of its LNP",
        then="keep your distance and wait, unless you are in a sweeping robot's way",
        sentence="Waiting for the Run-Mode robot that I have met to stop and offer its place",
        holds=_meets_run_mode_robot,
        act=places.hold,
        waits=True,
        formerly="await-offer",
        origin="paper",
    ),
    Rule(
        "await-offer",
        "Saves passing a place that is about to be offered, and retracing to it",
        when="you are at, or too far on toward, the track of a place not yet offered",
        then="wait, unless you are in a sweeping robot's way",
        sentence="Waiting for the group below me to come up and offer a place",
        holds=_must_hold,
        act=places.hold,
        waits=True,
        origin="refinement",
    ),
    Rule(
        "follow-outside",
        "Section 5.5",
        when="you are a boundary robot",
        then="go round outside the strip: the LSB clockwise, the RSB counterclockwise",
        sentence="Going round the obstacle outside the strip, back to my own track",
        holds=lambda robot: robot.params.is_boundary,
        act=_go_outside,
        goes_on=True,
        origin="paper",
    ),
    Rule(
        "turn-back",
        "Going round a robot can carry you past your reentry point",
        when="you are a boundary robot, and have passed your reentry point",
        then="go the other way",
        sentence="Turning back: I have passed my own track",
        holds=_has_overshot,
        act=_reverse,
        goes_on=True,
        formerly="follow-outside",
        origin="repair",
    ),
    Rule(
        "retrace",
        "Algorithm 2, fifth case",
        when="you have passed the track of an open place",
        then="retrace your steps",
        sentence="Going back along the contour, toward a place that was passed",
        holds=_has_passed_place,
        act=_reverse,
        goes_on=True,
        origin="paper",
    ),
    Rule(
        "back-off",
        "Saves a moment when two close in on a place from both sides",
        when="you are heading for an open place, and meet a robot that is retracing",
        then="go back as well",
        sentence="Backing off, for a robot that is retracing its steps",
        holds=_is_pushed,
        act=_reverse,
        goes_on=True,
        formerly="retrace",
        origin="refinement",
    ),
    Rule(
        "queue",
        "Algorithm 2, first case",
        when="a robot on the contour blocks your path; for a boundary robot, a moving one",
        then="wait, unless you are in a sweeping robot's way",
        sentence="Waiting for the robot ahead of me on the contour",
        holds=_must_queue,
        act=_queue,
        waits=True,
        origin="paper",
    ),
    Rule(
        "follow",
        "Algorithm 2, repeat",
        when="otherwise",
        then="move round the obstacle, and round robots on it: clockwise, unless a row said not",
        sentence="Following the contour clockwise, looking for a free place",
        holds=always,
        act=lambda robot: follow_contour(robot, robot.view.direction),
        origin="paper",
    ),
)
