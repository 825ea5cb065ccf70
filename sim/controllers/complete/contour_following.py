"""Contour-Following: first any duty to the contour, and then the first open place."""

from __future__ import annotations

from sim.controllers.api import Vector
from sim.controllers.complete import duty
from sim.controllers.complete.gaps import Gap
from sim.controllers.complete.robot import Duty, Robot
from sim.controllers.line import places
from sim.controllers.line.following import LOSE_CLAIM, REENTER, STEP_ON
from sim.controllers.line.member import CLOCKWISE, COUNTERCLOCKWISE, RUN
from sim.controllers.line.places import UPPER_SIDE, Place
from sim.controllers.line.steering import (
    QUEUE_GAP,
    follow_contour,
    follower_ahead,
    is_in_the_way,
    normal,
    uphill,
)
from sim.controllers.rules import STAY, Rule, always
from sim.controllers.status import NOBODY

FLAT = 0.1  # greatest x of the normal on an underside that has no uphill to speak of


def _join(robot: Robot) -> Vector:
    robot.mode, robot.claim = RUN, None
    robot.left_gap = (
        Gap(robot.wall, neighbour_ahead=False, guessed=True) if robot.needs_leader else None
    )
    robot.right_gap = (
        Gap(robot.wall, neighbour_ahead=False, guessed=True) if robot.needs_follower else None
    )
    return STAY


def _split_lap(robot: Robot) -> Vector:
    duty.take_half(robot)
    return follow_contour(robot, robot.circling)


def _release(robot: Robot) -> Vector:
    duty.release(robot)
    return _search(robot)


def _meet_partner(robot: Robot) -> Vector:
    partner = duty.possible_partner(robot)
    assert partner
    return follow_contour(robot, duty.approach(robot, partner))


def _walk_on(robot: Robot) -> Vector:
    robot.partner, robot.agreed = NOBODY, False
    return follow_contour(robot, robot.circling)


def _place_at_hand(robot: Robot) -> Place | None:
    """Of two anchors, the one that the contour faces: the other may slip from sight mid-step."""
    at_hand = (
        place
        for place in robot.places
        if place.anchor.message.on_track and places.at_crossing(robot, place)
    )
    return min(at_hand, key=lambda place: place.side * normal(robot)[0], default=None)


def _take(robot: Robot) -> Vector:
    place = _place_at_hand(robot)
    assert place
    return places.claim(robot, place)


def _must_hold(robot: Robot) -> bool:
    return (
        bool(robot.places)
        and places.would_outrun(robot, robot.places[0])
        and not is_in_the_way(robot)
    )


def _seek(robot: Robot, dx: float) -> Vector:
    """Toward the track `dx` away. Near its crossing it has nowhere to swerve to, so it holds still
    for anyone coming the other way; if that one is as near, the clockwise of the two backs off."""
    direction = places.way_to_track(robot, dx)
    robot.homing = abs(dx) < robot.apart(QUEUE_GAP)
    if robot.homing and direction == CLOCKWISE and _meets(robot, direction, homing=True):
        return follow_contour(robot, COUNTERCLOCKWISE)
    if robot.homing and _meets(robot, direction, homing=False) and not is_in_the_way(robot):
        return places.hold(robot)
    return follow_contour(robot, direction)


def _meets(robot: Robot, direction: int, homing: bool) -> bool:
    return follower_ahead(
        robot,
        direction,
        lambda said: said.circling == -direction and said.walk and said.walk.homing == homing,
    )


def _search(robot: Robot) -> Vector:
    """Tracks come free only on the upper half, so it climbs there, and then goes to and fro."""
    if robot.wall is None:
        return STAY
    out_x, out_y = normal(robot)
    on_lower_slope = out_y < UPPER_SIDE and abs(out_x) > FLAT
    if on_lower_slope or not robot.circling:
        return follow_contour(robot, uphill(robot))
    return follow_contour(robot, robot.circling)


def _go_to_own_track(robot: Robot) -> Vector:
    if robot.wall and normal(robot)[1] > 0:
        return _seek(robot, robot.to_own_track())
    return _search(robot)


TABLE: tuple[Rule[Robot], ...] = (
    LOSE_CLAIM,
    Rule(
        "join",
        "Algorithm 2; with no climb to the group",
        when="you are on a track that is yours",
        then="link up; Run-Mode",
        sentence="Joining the line on my new track",
        holds=places.has_landed,
        act=_join,
    ),
    STEP_ON,
    Rule(
        "split-lap",
        "New: the whole contour",
        when="you and your partner have agreed, face to face",
        then="owe only the way on to the top",
        sentence="Splitting the lap: I go on to the top this way, and my partner the other",
        holds=duty.has_agreed,
        act=_split_lap,
    ),
    Rule(
        "duty-done",
        "New: the whole contour",
        when="the contour has turned through all that you owe",
        then="owe nothing",
        sentence="Done with my share of this contour",
        holds=duty.is_paid,
        act=_release,
    ),
    Rule(
        "excused",
        "New: the whole contour",
        when="you owe a lap, and a follower beside you knows that the contour is seen to",
        then="owe nothing",
        sentence="Excused from my lap: others are walking this contour",
        holds=duty.hears_it_is_settled,
        act=_release,
    ),
    Rule(
        "meet-partner",
        "New: the whole contour",
        when="you owe most of a lap, and see another that does, both low on the contour",
        then="go to meet it",
        sentence="Going to meet a partner, to share the walk round this obstacle",
        holds=duty.possible_partner,
        act=_meet_partner,
    ),
    Rule(
        "walk-lap",
        "New: the whole contour",
        when="you owe a lap",
        then="keep going round",
        sentence="Walking the whole way round, because I have no partner to share it with",
        holds=lambda robot: robot.duty is Duty.LAP,
        act=_walk_on,
    ),
    Rule(
        "walk-half",
        "New: the whole contour",
        when="you owe the way to the top",
        then="keep going round",
        sentence="Walking my half of the contour, so that no ground beside it is missed",
        holds=lambda robot: robot.duty is Duty.HALF,
        act=_walk_on,
    ),
    REENTER,
    Rule(
        "go-to-own-track",
        "Section 5.5",
        when="you are a boundary robot",
        then="go to your reentry point",
        sentence="Going back to my own track",
        holds=lambda robot: robot.is_boundary,
        act=_go_to_own_track,
    ),
    Rule(
        "take-place",
        "Algorithm 2; with no wait for an offer",
        when="you cross an open track, next to that of a robot that you see",
        then="claim it",
        sentence="Taking the open track that crosses the contour here",
        holds=_place_at_hand,
        act=_take,
    ),
    Rule(
        "await-anchor",
        "Algorithm 2, fifth case",
        when="going on to an open track would take you out of range of the robot beside it",
        then="wait, unless you are in a sweeping robot's way",
        sentence="Waiting for the robot below me, which shows me where my track runs",
        holds=_must_hold,
        act=places.hold,
        waits=True,
    ),
    Rule(
        "go-to-place",
        "Algorithm 2",
        when="you see a robot with an open track beside it",
        then="go to where that track crosses the contour",
        sentence="Heading for an open track",
        holds=lambda robot: robot.places,
        act=lambda robot: _seek(robot, robot.places[0].dx),
    ),
    Rule(
        "search",
        "Algorithm 2, repeat; either way round",
        when="otherwise",
        then="climb the nearer side, and go to and fro over the top",
        sentence="Following the contour, looking for an open track",
        holds=always,
        act=_search,
    ),
)
