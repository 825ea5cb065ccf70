"""Each rule alone. Robot 4 of ten has its IL on track 3 and its IF on track 5; d is 2 m."""

import runpy
from pathlib import Path

import pytest

from sim.controllers.complete.gaps import Gap
from sim.controllers.complete.robot import Duty, Walk
from sim.controllers.line.memory import Claim
from sim.controllers.line.terms import (
    ARRIVED,
    CLOCKWISE,
    CONTOUR,
    COUNTERCLOCKWISE,
    ENDING,
    LEFT,
    LINED_UP,
    NO_TRACK,
    RIGHT,
    RUN,
    SHIFTING,
    STANDSTILL,
    SWEEPING,
)
from sim.controllers.registry import find_design
from sim.controllers.status import NOBODY, Role

STILL, NORTH, SOUTH, EAST, WEST = (0, 0), (0, 1), (0, -1), (1, 0), (-1, 0)
AHEAD, BELOW = (0.0, 0.4), (0.0, -0.45)  # walls: about to block; the flat top that it follows
OVERHEAD = (0.0, 0.45)
RISING, FALLING = (0.318, -0.318), (-0.318, -0.318)  # faces at 45 degrees
STANDING = {"mode": STANDSTILL}
FOLLOWING = {"mode": CONTOUR, "track": NO_TRACK, "circling": CLOCKWISE}
OPEN_RIGHT, OPEN_LEFT = {"on_right": NOBODY}, {"on_left": NOBODY}


def il(dy=0.0, dx=-2.0, **says):
    return 3, dx, dy, says


def if_(dy=0.0, dx=2.0, **says):
    return 5, dx, dy, says


def claiming(landmark=3, side=RIGHT, landed=True, track=4):
    return {"mode": CONTOUR, "track": track, "claim": Claim(landmark, side, landed)}


def owing(duty, owed=6.0, **more):
    return FOLLOWING | {"duty": duty, "owed": owed} | more


def walker(dx, circling, owes_most=True, settled=False, partner=NOBODY, agreed=False):
    walk = Walk(OVERHEAD, True, owes_most, settled, partner, agreed, False)
    return 5, dx, 0.0, FOLLOWING | {"circling": circling, "walk": walk}


def oncoming(homing):
    walk = Walk(BELOW, False, False, True, NOBODY, False, homing)
    return 5, 0.8, 0.0, FOLLOWING | {"circling": COUNTERCLOCKWISE, "walk": walk}


def case(**parts):
    return parts


AT_TOP = (7, 1, -2, FOLLOWING | {"at_top": (4, RIGHT)})
NEARLY_THERE = il(1, dx=-1.5, **OPEN_RIGHT)


SHARED = {
    "link": case(state={"il": NOBODY}, robots=[il(), if_()], then={"il": 3}, shown=False),
    "link-standing": case(
        state=STANDING | {"il": NOBODY}, robots=[il(), if_()], then={"il": 3}, shown=False
    ),
    "hold-track": case(walls=[(-1.0, 0.0)], robots=[if_(dx=2.02)], moves=(0.05, 1)),
    "advance": case(walls=[(-1.0, 0.2), (1.0, 0.2)], moves=NORTH),
    "regain-track": case(  # the rock ahead does not block its own track
        said={"astray": True}, walls=[AHEAD], robots=[il(dx=-2.7), if_(dx=1.3)], moves=WEST
    ),
    "regain-track-standing": case(
        me=0, state=STANDING, said={"astray": True}, gps=(0.5, 10), moves=EAST
    ),
    "give-way": case(  # alone, it would swerve
        state=FOLLOWING,
        said={"circling": CLOCKWISE, "wall_distance": 0.45},
        walls=[BELOW],
        robots=[(5, 0.5, 0, FOLLOWING | {"circling": COUNTERCLOCKWISE, "wall_distance": 0.45})],
        moves=STILL,
    ),
    "end-of-strip": case(robots=[il(stage=ENDING), if_()], then={"stage": ENDING}),
    "at-end-line": case(me=9, gps=(19, 43.1), robots=[(8, -2, 0, {})], moves=STILL),
    "close-up": case(robots=[il(1.0), if_()], moves=(0, 1.5)),
    "line-up": case(state={"stage": ENDING}, robots=[il(-0.2, stage=LINED_UP)], moves=SOUTH),
    "shift": case(
        state={"stage": LINED_UP},
        robots=[if_(dx=2.2, stage=SHIFTING, strip=1)],
        moves=EAST,
        then={"strip": 1},
    ),
    "turn-round": case(
        me=0, state={"stage": ARRIVED}, then={"heading": -1, "role": Role.RSB, "stage": SWEEPING}
    ),
    "finished": case(state={"stage": LINED_UP, "last_strip": True}, then={"done": True}),
    "wait-for-line": case(state={"stage": ARRIVED, "countdown": 3}, then={"countdown": 2}),
    "lose-claim": case(
        state=claiming(), walls=[BELOW], robots=[il(on_right=7)], then={"track": NO_TRACK}
    ),
    "step-on": case(
        state=claiming(landed=False),
        walls=[BELOW],
        robots=[il(1, dx=-1.9, **OPEN_RIGHT)],
        moves=(0.5, -0.3),
    ),
    "reenter": case(me=0, state=FOLLOWING, walls=[RISING], gps=(0.9, 10), then={"track": 0}),
}

PAPER = SHARED | {
    "blocked": case(walls=[AHEAD], robots=[il(), if_()], then={"mode": CONTOUR, "il": NOBODY}),
    "make-way": case(me=0, state={"reentry": 10.0}, walls=[FALLING], moves=NORTH),
    "way-made": case(me=0, state={"reentry": 8.9}, walls=[FALLING], then=STANDING),
    "stop-left": case(walls=[(1.8, -1.8)], robots=[il()], then=STANDING | {"left": True}),
    "stop-with-follower": case(
        robots=[il(), if_(mode=STANDSTILL, left=True)], then=STANDING | {"left": True}
    ),
    "stop-right": case(walls=[(-1.8, -1.8)], robots=[if_()], then=STANDING | {"right": True}),
    "stop-with-leader": case(
        robots=[il(mode=STANDSTILL, right=True), if_()], then=STANDING | {"right": True}
    ),
    "let-neighbour-close": case(robots=[il(), if_(-1.0)], moves=STILL),
    "keep-abreast": case(robots=[il(dx=-1.98), if_(dx=2.02)], moves=(0.05, 1)),
    "top-early": case(
        walls=[(1.0, 0.0)], robots=[il(), AT_TOP], then={"top": RIGHT}, moves=NORTH, shown=False
    ),
    "reentry-c": case(me=9, state=claiming(NOBODY, 0, track=9), walls=[RISING], then=STANDING),
    "reentry-d": case(
        me=0, state=claiming(NOBODY, 0, track=0), walls=[FALLING], then={"reentry": 10.0}
    ),
    "reentry-a-b": case(
        me=0,
        state=claiming(NOBODY, 0, track=0),
        walls=[RISING],
        then={"mode": RUN, "reentry": None},
    ),
    "move-to-place": case(state=claiming(), walls=[BELOW], robots=[il(2.0)], moves=NORTH),
    "join-waiting": case(
        state=claiming(), robots=[il(right=True)], then=STANDING | {"right": True, "left": False}
    ),
    "join": case(state=claiming() | {"il": NOBODY}, robots=[il()], then={"mode": RUN, "il": 3}),
    "skip-top": case(
        state=FOLLOWING, walls=[BELOW], robots=[il(1, dx=-3, top=RIGHT, **OPEN_RIGHT)], moves=EAST
    ),
    "meet-run-mode": case(state=FOLLOWING, walls=[BELOW], robots=[if_(**OPEN_LEFT)], moves=STILL),
    "turn-back": case(me=0, state=FOLLOWING, walls=[BELOW], gps=(2, 10), moves=WEST),
    "back-off": case(
        state=FOLLOWING,
        walls=[BELOW],
        robots=[NEARLY_THERE, (5, 0.8, 0, FOLLOWING | {"circling": COUNTERCLOCKWISE})],
        moves=WEST,
    ),
    "merge-groups": case(
        state=STANDING | {"left": True, "if_": NOBODY},
        robots=[il(), if_(left=True)],
        then={"if_": 5},
    ),
    "drop-flag": case(
        state=STANDING | {"left": True, "right": True},
        walls=[(-0.8, 0.1)],
        robots=[if_(left=True)],
        then={"left": True, "right": False},
    ),
    "pass-top": case(
        state=FOLLOWING,
        walls=[FALLING],
        robots=[il(2, dx=-1, **OPEN_RIGHT)],
        moves=(0.71, -0.71),
        then={"message.at_top": (3, RIGHT)},
    ),
    "take-rnp": case(
        me=7,
        state=FOLLOWING,
        walls=[BELOW],
        robots=[il(2, mode=STANDSTILL, offers_rnp=True, **OPEN_RIGHT)],
        then={"track": 4},
    ),
    "take-lnp": case(
        me=7,
        state=FOLLOWING,
        walls=[BELOW],
        robots=[if_(2, mode=STANDSTILL, offers_lnp=True, **OPEN_LEFT)],
        then={"track": 4},
    ),
    "await-offer": case(state=FOLLOWING, walls=[BELOW], robots=[il(**OPEN_RIGHT)], moves=STILL),
    "queue": case(state=FOLLOWING, walls=[BELOW], robots=[(5, 0.8, 0, FOLLOWING)], moves=STILL),
    "retrace": case(state=FOLLOWING, walls=[BELOW], robots=[if_(dx=1, **OPEN_LEFT)], moves=WEST),
    "follow-outside": case(me=9, state=FOLLOWING, walls=[OVERHEAD], moves=EAST),
    "follow": case(state=FOLLOWING, walls=[OVERHEAD], moves=WEST),
    "await-neighbour": case(me=9, state=STANDING | {"reentry": 10.0}, moves=STILL),
    "set-off": case(
        state=STANDING | {"left": True}, robots=[il(), if_()], moves=NORTH, then={"left": False}
    ),
    "copy-right": case(
        state=STANDING | {"left": True},
        robots=[il(right=True), if_(left=True)],
        then={"left": True, "right": True},
    ),
    "copy-left": case(
        state=STANDING | {"right": True},
        robots=[il(right=True), if_(left=True)],
        then={"left": True, "right": True},
    ),
    "wait-at-top": case(
        state=STANDING | {"left": True},
        robots=[il(), AT_TOP],
        then={"top": RIGHT},
    ),
    "offer-rnp": case(
        state=STANDING | {"left": True}, robots=[il()], then={"message.offers_rnp": True}
    ),
    "offer-lnp": case(
        state=STANDING | {"right": True}, robots=[if_()], then={"message.offers_lnp": True}
    ),
    "stand": case(state=STANDING | {"left": True}, robots=[il(), if_(left=True)], moves=STILL),
}

COMPLETE = SHARED | {
    "stop-left": case(walls=[(0.5, -1.5)], robots=[il()], then=STANDING),
    "stop-right": case(walls=[(-0.5, -1.5)], robots=[if_()], then=STANDING),
    "stop-stretched": case(robots=[il(-2.0), if_()], then=STANDING),
    "linger": case(walls=[AHEAD, (1.5, -1.0)], robots=[il(), if_(-1.0)], moves=STILL),
    "blocked-later": case(
        state={"right_gap": Gap((0.2, 0.3), False, taken_before=2)},
        walls=[(0.2, 0.3)],
        robots=[il()],
        then={"duty": Duty.NONE, "circling": CLOCKWISE},
    ),
    "blocked": case(
        walls=[(0.2, 0.3)],
        robots=[il(), if_()],
        then={"duty": Duty.LAP, "circling": COUNTERCLOCKWISE},
    ),
    "keep-to-obstacle": case(
        state=FOLLOWING | {"followed": BELOW}, walls=[(0.0, 0.4), BELOW], moves=EAST
    ),
    "leave-to-others": case(
        state=FOLLOWING, walls=[BELOW], robots=[il(1, right_cause=(2, 1), **OPEN_RIGHT)], moves=EAST
    ),
    "back-off": case(
        state=FOLLOWING, walls=[BELOW], robots=[NEARLY_THERE, oncoming(homing=True)], moves=WEST
    ),
    "let-pass": case(
        state=FOLLOWING, walls=[BELOW], robots=[NEARLY_THERE, oncoming(homing=False)], moves=STILL
    ),
    "blame-another": case(
        state=STANDING | {"right_gap": Gap((0.5, -1.5), False, waited=60)},
        walls=[(0.5, -1.5), (1.5, 0.6)],
        robots=[il()],
        then={"right_gap.cause": (1.5, 0.6), "mode": RUN},
    ),
    "join": case(state=claiming(), walls=[BELOW], robots=[il(2.0)], then={"mode": RUN}),
    "split-lap": case(
        state=owing(Duty.LAP, partner=5, agreed=True),
        walls=[OVERHEAD],
        robots=[walker(-1.5, COUNTERCLOCKWISE, partner=4, agreed=True)],
        moves=WEST,
        then={"duty": Duty.HALF},
    ),
    "duty-done": case(state=owing(Duty.HALF, -0.01), walls=[BELOW], then={"duty": Duty.NONE}),
    "excused": case(
        state=owing(Duty.LAP),
        walls=[OVERHEAD],
        robots=[walker(1.5, CLOCKWISE, owes_most=False, settled=True)],
        then={"duty": Duty.NONE},
    ),
    "meet-partner": case(
        state=owing(Duty.LAP),
        walls=[OVERHEAD],
        robots=[walker(2.0, CLOCKWISE)],
        moves=EAST,
        then={"partner": 5},
    ),
    "walk-lap": case(state=owing(Duty.LAP), walls=[OVERHEAD], moves=WEST),
    "walk-half": case(  # past an open place
        state=owing(Duty.HALF), walls=[BELOW], robots=[il(1, **OPEN_RIGHT)], moves=EAST
    ),
    "go-to-own-track": case(me=0, state=FOLLOWING, walls=[BELOW], gps=(4, 10), moves=WEST),
    "take-place": case(
        me=7, state=FOLLOWING, walls=[BELOW], robots=[il(1, **OPEN_RIGHT)], then={"track": 4}
    ),
    "await-anchor": case(
        state=FOLLOWING, walls=[RISING], robots=[il(-2.2, dx=-1, **OPEN_RIGHT)], moves=STILL
    ),
    "go-to-place": case(
        state=FOLLOWING, walls=[BELOW], robots=[if_(1, dx=0.5, **OPEN_LEFT)], moves=WEST
    ),
    "climb": case(state=FOLLOWING, walls=[(-0.318, 0.318)], moves=(0.71, 0.71)),
    "search": case(state=FOLLOWING, walls=[BELOW], moves=EAST),
    "end-of-strip-standing": case(
        state=STANDING, robots=[il(stage=ENDING), if_()], then={"stage": ENDING}
    ),
    "offer-rnp": case(state=STANDING, walls=[(0.5, -1.5)], robots=[il()], moves=STILL),
    "offer-lnp": case(state=STANDING, walls=[(-0.5, -1.5)], robots=[if_()], moves=STILL),
    "hold-back": case(state=STANDING, robots=[il(), if_(-2.0)], moves=STILL),
    "set-off": case(state=STANDING, robots=[il(), if_()], moves=NORTH),
}

RANDOM = {
    "bounce": case(walls=[AHEAD], gps=(5, 5)),
    "fence": case(gps=(5, 40)),
    "whim": case(gps=(5, 5), state={"restlessness": 1.0}),
    "wander": case(gps=(5, 5), state={"restlessness": 0.0}, moves=NORTH),
}

CASES = {"paper": PAPER, "complete": COMPLETE, "random": RANDOM}


@pytest.mark.parametrize(
    ("controller", "rule"), [(name, rule) for name, cases in CASES.items() for rule in cases]
)
def test_rule(fires, controller, rule):
    """A row that goes on is not the one shown, if a row above the last then ends the tick."""
    parts = dict(CASES[controller][rule])
    shown = parts.pop("shown", True)
    fired = fires(controller, **parts)
    if shown:
        assert fired == rule
    else:
        with pytest.raises(AssertionError):
            fires(controller, without=[rule], **parts)


@pytest.mark.parametrize("controller", CASES)
def test_every_rule_has_one_name_and_a_case(controller):
    names = [rule.name for rule in find_design(controller).controller.rule_texts]
    assert sorted(names) == sorted(CASES[controller])


def test_only_a_boundary_robot_may_take_an_outer_track(fires):
    offer = (1, 2.0, 2.0, STANDING | OPEN_LEFT | {"offers_lnp": True})
    assert fires("paper", state=FOLLOWING, walls=[BELOW], robots=[offer]) == "follow"


def test_top_closes_only_the_side_that_it_was_found_for(fires):
    offer = il(2, mode=STANDSTILL, offers_rnp=True, top=LEFT, **OPEN_RIGHT)
    assert fires("paper", state=FOLLOWING, walls=[BELOW], robots=[offer]) == "take-rnp"


def test_a_copied_flag_goes_off_when_its_source_is_lost_to_sight(fires):
    state, beside = STANDING | {"right": True}, (-0.8, 0.1)
    assert fires("paper", state=state, walls=[beside], robots=[if_()]) == "set-off"


def test_a_robot_lining_up_keeps_hold_of_a_neighbour_that_is_still_ahead(fires):
    neighbours = [il(-2.0, stage=LINED_UP), if_(2.6, mode=STANDSTILL)]
    assert fires("paper", state={"stage": ENDING}, robots=neighbours, moves=STILL) == "line-up"


def test_the_eastern_robot_joins_a_line_that_noise_has_left_beyond_the_end_line(fires):
    west = (8, -2, 0.3, {"stage": LINED_UP})
    assert fires("paper", me=9, gps=(19, 43.0), robots=[west]) == "end-of-strip"


@pytest.mark.parametrize(("strips", "rule"), [(1, "end-of-strip"), (2, "at-end-line")])
def test_the_eastern_robot_starts_the_news_only_on_the_last_strip(fires, strips, rule):
    assert fires("paper", me=9, gps=(19, 43.1), robots=[(8, -2, 0, {})], strips=strips) == rule


def test_a_robot_told_from_the_east_lines_up_with_its_eastern_neighbour(fires):
    neighbours = [il(0.4), if_(-0.2, stage=LINED_UP, last_strip=True)]
    assert (
        fires("paper", robots=neighbours, moves=SOUTH, then={"last_strip": True}) == "end-of-strip"
    )


def test_a_neighbour_that_is_late_to_turn_round_does_not_end_the_new_strip(fires):
    state, late = {"heading": -1, "strip": 1}, {"stage": ARRIVED, "strip": 1}
    assert fires("paper", state=state, robots=[il(**late), if_(strip=1)]) == "keep-abreast"


def test_no_track_is_measured_from_a_robot_that_is_still_stepping_onto_its_own(fires):
    stepping = il(0, mode=CONTOUR, on_track=False, **OPEN_RIGHT)
    assert (
        fires("complete", me=7, state=FOLLOWING, walls=[BELOW], robots=[stepping]) == "go-to-place"
    )


def test_nobody_goes_to_meet_a_robot_that_has_nearly_walked_its_lap(fires):
    state, nearly_round = owing(Duty.LAP), walker(2.0, CLOCKWISE, owes_most=False)
    assert fires("complete", state=state, walls=[OVERHEAD], robots=[nearly_round]) == "walk-lap"


def test_a_follower_wedged_against_a_wall_slips_out_along_it(fires):
    state = owing(Duty.HALF, circling=COUNTERCLOCKWISE)
    wedged = case(walls=[(-0.014, 0.2497)], robots=[(3, -0.163, -0.409, {})])
    assert fires("complete", state=state, moves=(0.99, -0.12), **wedged) == "walk-half"


def test_a_follower_far_off_its_contour_leaves_another_obstacles_landmark_alone(fires):
    landmark = if_(-0.4, dx=-3.4, mode=STANDSTILL, right=True, **OPEN_LEFT)
    off_contour = case(walls=[(1.28, -0.22)], robots=[landmark], then={"message.at_top": None})
    assert fires("paper", me=7, state=FOLLOWING, **off_contour) == "follow"


def test_a_southbound_robot_sees_the_field_turned_round(fires):
    state = {"heading": -1}
    neighbours = [(5, 2, 0, {}), (3, -2, 0, {})]
    assert fires("paper", state=state, robots=neighbours, moves=SOUTH) == "keep-abreast"
    assert fires("paper", state=state, robots=neighbours, walls=[(0, -0.4)]) == "blocked"


@pytest.mark.parametrize("controller", ["paper", "complete"])
def test_a_robot_waits_for_a_neighbour_that_is_astray_and_does_not_follow_it(fires, controller):
    pushed = [il(dx=-1.3, astray=True, gps_on_left=True), if_()]
    still = case(moves=STILL, then={"message.astray": False})
    assert fires(controller, robots=pushed, **still) == "regain-track"


def test_a_robot_whose_way_back_is_through_an_obstacle_goes_round_it(fires):
    assert fires("paper", walls=[(-0.3, 0)], robots=[il(dx=-2.7), if_(dx=1.3)]) == "blocked"


def test_no_track_is_measured_from_a_robot_that_is_astray(fires):
    offer = il(2, mode=STANDSTILL, offers_rnp=True, astray=True, **OPEN_RIGHT)
    assert fires("paper", me=7, state=FOLLOWING, walls=[BELOW], robots=[offer]) == "follow"


def test_a_claim_is_given_up_after_a_push_off_the_claimed_track(fires):
    assert fires("paper", state=claiming(), walls=[BELOW], robots=[il(2, dx=-2.4)]) == "lose-claim"


def test_the_docs_list_the_rules_as_they_are():
    script = runpy.run_path(str(Path(__file__).parents[2] / "docs" / "make_rules.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["page"]()
