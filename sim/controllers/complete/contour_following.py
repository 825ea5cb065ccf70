"""Contour-Following: first any duty to the contour, and then the first open place."""

from __future__ import annotations

from dataclasses import replace

from sim.controllers.api import Vector
from sim.controllers.complete import duty
from sim.controllers.complete.gaps import Gap
from sim.controllers.complete.robot import Duty, Robot
from sim.controllers.line import places
from sim.controllers.line.following import GIVE_WAY, LOSE_CLAIM, REENTER, STEP_ON
from sim.controllers.line.places import UPPER_SIDE
from sim.controllers.line.steering import (
    QUEUE_GAP,
    follow_contour,
    is_in_the_way,
    normal,
    robot_ahead,
    uphill,
)
from sim.controllers.line.terms import CLOCKWISE, COUNTERCLOCKWISE, LEFT, RUN
from sim.controllers.line.view import NEED_FOLLOWER, NEED_LEADER, Place
from sim.controllers.rules import Rule, always
from sim.controllers.status import NOBODY

FLAT = 0.1  # greatest x of the normal on an underside that has no uphill to speak of


def _keep_to_obstacle(robot: Robot) -> None:
    robot.view.heed_at(robot.view.followed)
    robot.find_places()


def _join(robot: Robot) -> None:
    robot.mode, robot.claim = RUN, None
    wall, role = robot.view.wall, robot.role
    robot.left_gap = Gap(wall, False, guessed=True) if role in NEED_LEADER else None
    robot.right_gap = Gap(wall, False, guessed=True) if role in NEED_FOLLOWER else None


def _split_lap(robot: Robot) -> Vector:
    duty.take_half(robot)
    return follow_contour(robot, robot.circling)


def _release(robot: Robot) -> Vector:
    duty.release(robot)
    return _climb(robot) if _is_low(robot) else _search(robot)


def _meet_partner(robot: Robot) -> Vector:
    partner = duty.possible_partner(robot)
    assert partner
    return follow_contour(robot, duty.approach(robot, partner))


def _walk_on(robot: Robot) -> Vector:
    robot.partner, robot.agreed = NOBODY, False
    return follow_contour(robot, robot.circling)


def _is_anothers(robot: Robot, place: Place) -> bool:
    """Tell whether the landmark says that another obstacle took this place's robot."""
    said = place.landmark.message
    cause = said.left_cause if place.side == LEFT else said.right_cause
    return cause is not None and not robot.shares_obstacle(place.landmark, cause)


def _leave_to_others(robot: Robot) -> None:
    robot.view.places = [place for place in robot.view.places if not _is_anothers(robot, place)]


def _place_at_hand(robot: Robot) -> Place | None:
    """Return an open place that is one step away.

    Of two landmarks it takes the one that the contour faces: the other may slip from sight mid-
    step.
    """
    at_hand = (
        place
        for place in robot.view.places
        if place.landmark.message.on_track and places.at_crossing(robot, place)
    )
    return min(at_hand, key=lambda place: place.side * normal(robot)[0], default=None)


def _take(robot: Robot) -> Vector:
    place = _place_at_hand(robot)
    assert place
    return places.claim(robot, place)


def _must_hold(robot: Robot) -> bool:
    """Tell whether going on would outrun the landmark of the nearest open place."""
    return (
        bool(robot.view.places)
        and places.would_outrun(robot, robot.view.places[0])
        and not is_in_the_way(robot)
    )


def _aim(robot: Robot, dx: float) -> None:
    """Head for the track `dx` away. Close to it the robot is homing, and cannot swerve."""
    view = robot.view
    view.aims, view.direction = True, places.way_to_track(robot, dx)
    view.homing = abs(dx) < robot.params.apart(QUEUE_GAP)


def _meets(robot: Robot, homing: bool) -> bool:
    """Tell whether it is homing, and meets a robot that is, or is not, homing too."""
    direction = robot.view.direction
    return robot.view.homing and robot_ahead(
        robot,
        direction,
        lambda said: said.circling == -direction and said.walk and said.walk.homing == homing,
    )


def _is_low(robot: Robot) -> bool:
    """Tell whether it is on a lower slope of the contour, where no track comes free."""
    out_x, out_y = normal(robot)
    return out_y < UPPER_SIDE and abs(out_x) > FLAT


def _climb(robot: Robot) -> Vector:
    return follow_contour(robot, uphill(robot))


def _search(robot: Robot) -> Vector:
    if robot.view.aims:
        return follow_contour(robot, robot.view.direction)
    return follow_contour(robot, robot.circling or uphill(robot))


TABLE: tuple[Rule[Robot], ...] = (
    Rule(
        "keep-to-obstacle",
        "Saves runs in narrow gaps, where a robot would change obstacles",
        when="another obstacle has come nearer than the one that you follow",
        then="heed the one that you follow",
        sentence="Keeping to my own obstacle, though another is nearer",
        holds=lambda robot: robot.view.followed,
        act=_keep_to_obstacle,
        goes_on=True,
        origin="refinement",
    ),
    replace(
        LOSE_CLAIM,
        source="Saves runs in narrow gaps, where the robot beside a claimed place may leave",
        origin="refinement",
    ),
    Rule(
        "join",
        "Algorithm 2; with no climb to the group",
        when="you are on a track that is yours",
        then="Run-Mode, in which you link up",
        sentence="Joining the line on my new track",
        holds=places.has_landed,
        act=_join,
        origin="paper",
    ),
    STEP_ON,
    GIVE_WAY,
    Rule(
        "split-lap",
        "Two partners would stand face to face for ever",
        when="you and your partner have agreed, face to face",
        then="owe only the way on to the top",
        sentence="Splitting the lap: I go on to the top this way, and my partner the other",
        holds=duty.has_agreed,
        act=_split_lap,
        origin="repair",
    ),
    Rule(
        "duty-done",
        "A robot would go round for ever",
        when="the contour has turned through all that you owe",
        then="owe nothing, and step on as climb or search would",
        sentence="Done with my share of this contour",
        holds=duty.is_paid,
        act=_release,
        origin="repair",
    ),
    Rule(
        "excused",
        "Saves a lap that others have walked already",
        when="you owe a lap, and a robot beside you on the contour knows that it is seen to",
        then="owe nothing, and step on as climb or search would",
        sentence="Excused from my lap: others are walking this contour",
        holds=duty.hears_it_is_settled,
        act=_release,
        origin="refinement",
    ),
    Rule(
        "meet-partner",
        "Saves half a lap, which a partner walks",
        when="you owe most of a lap, and see another that does, both low on the contour",
        then="go to meet it",
        sentence="Going to meet a partner, to share the walk round this obstacle",
        holds=duty.possible_partner,
        act=_meet_partner,
        origin="refinement",
    ),
    Rule(
        "walk-lap",
        "Ground beside a piece of contour that nobody walks is missed",
        when="you owe a lap",
        then="keep going round",
        sentence="Walking the whole way round, because I have no partner to share it with",
        holds=lambda robot: robot.duty is Duty.LAP,
        act=_walk_on,
        origin="repair",
    ),
    Rule(
        "walk-half",
        "Ground beside a piece of contour that nobody walks is missed",
        when="you owe the way to the top",
        then="keep going round",
        sentence="Walking my half of the contour, so that no ground beside it is missed",
        holds=lambda robot: robot.duty is Duty.HALF,
        act=_walk_on,
        origin="repair",
    ),
    REENTER,
    Rule(
        "leave-to-others",
        "Saves a little time in narrow gaps",
        when="the robot beside an open track says that another obstacle took its neighbour",
        then="leave that track alone",
        sentence="Passing an open track, which is for a robot on another obstacle's contour",
        holds=lambda robot: any(_is_anothers(robot, place) for place in robot.view.places),
        act=_leave_to_others,
        goes_on=True,
        origin="refinement",
    ),
    Rule(
        "take-place",
        "Algorithm 2; with no wait for an offer",
        when="you cross an open track, next to that of a robot that you see",
        then="claim it",
        sentence="Taking the open track that crosses the contour here",
        holds=_place_at_hand,
        act=_take,
        origin="paper",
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
        origin="paper",
    ),
    Rule(
        "go-to-own-track",
        "Section 5.5",
        when="you are a boundary robot, on the upper half of the contour",
        then="head for your reentry point",
        sentence="Going back to my own track",
        holds=lambda robot: robot.params.is_boundary and normal(robot)[1] > 0,
        act=lambda robot: _aim(robot, robot.to_own_track()),
        goes_on=True,
        origin="paper",
    ),
    Rule(
        "go-to-place",
        "Algorithm 2, fifth case; either way round",
        when="you see a robot with an open track beside it",
        then="head for where that track crosses the contour",
        sentence="Heading for an open track",
        holds=lambda robot: robot.view.places,
        act=lambda robot: _aim(robot, robot.view.places[0].dx),
        goes_on=True,
        origin="paper",
    ),
    Rule(
        "back-off",
        "Parts two that close in on their tracks from both sides; it saves no time",
        when="you are nearly there, going clockwise, and meet a robot that is nearly there too",
        then="go back",
        sentence="Backing off, so that the robot ahead can reach its track",
        holds=lambda robot: robot.view.direction == CLOCKWISE and _meets(robot, homing=True),
        act=lambda robot: follow_contour(robot, COUNTERCLOCKWISE),
        formerly="go-to-place",
        origin="refinement",
    ),
    Rule(
        "let-pass",
        "Keeps a swerve from carrying a robot past its track; it saves no time",
        when="you are nearly there, and meet a robot on the contour that is only passing",
        then="wait, unless you are in a sweeping robot's way",
        sentence="Holding still near my track, while another robot goes round me",
        holds=lambda robot: _meets(robot, homing=False) and not is_in_the_way(robot),
        act=places.hold,
        waits=True,
        formerly="go-to-place",
        origin="refinement",
    ),
    Rule(
        "climb",
        "Saves the long way round, under the obstacle",
        when="you are on a lower slope of the contour, where no track comes free",
        then="go up the nearer side",
        sentence="Climbing the nearer side, to where the tracks come free",
        holds=_is_low,
        act=_climb,
        formerly="search",
        origin="refinement",
    ),
    Rule(
        "search",
        "Algorithm 2, repeat; either way round",
        when="otherwise",
        then="move round the obstacle, and round robots on it: as a row said, or else as before",
        sentence="Following the contour, looking for an open track",
        holds=always,
        act=_search,
        origin="paper",
    ),
)
