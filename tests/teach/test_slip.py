"""The rounds of "Slip past the line": each can be won, and teaches what it says."""

import itertools
import math
import random
from dataclasses import replace
from functools import cache

import pytest
import shapely

from sim.level.model import Sensor, Sensors
from sim.results.audit import audit
from sim.results.intruders.clearing import Clearing
from sim.run.simulation import simulate
from sim.teach.slip.attempt import NEAR, PACE, SLOWEST_PACE, SPEED, Attempt, Steering
from sim.teach.slip.rounds import FLAG_RADIUS, ROUNDS
from sim.teach.slip.way import find_way

OPEN_SIDE, LOST_ROBOT, TORN, SHORT_SIGHT, LAST = ROUNDS
KEYS = [keys for keys in itertools.product((-1, 0, 1), repeat=2) if any(keys)]
REACTION, SHORTEST_PRESS, PRESS_ERROR = 0.25, 0.08, 0.04  # seconds
every_round = pytest.mark.parametrize("rules", ROUNDS, ids=lambda rules: str(rules.number))


@cache
def run_of(rules):
    return simulate(rules.level, rules.team)


@cache
def way_of(rules):
    return find_way(rules, run_of(rules))


def follow_with_mouse(rules, recording=None, late=0):
    attempt, trail = Attempt(rules, recording or run_of(rules)), way_of(rules).trail
    while not attempt.over and attempt.tick < trail.ticks[-1] + late + 20:
        attempt.advance(1 / 30, Steering(destination=trail.place_at(attempt.tick + 0.2 - late)))
    return attempt


def follow_with_keys(rules, seed):
    """Four presses a second, each mistimed, and all a reaction's time behind the hint's ghost."""
    attempt, trail, chance = Attempt(rules, run_of(rules)), way_of(rules).trail, random.Random(seed)
    while not attempt.over and attempt.tick < trail.ticks[-1] + 50:
        aim, (x, y) = trail.place_at(attempt.tick), attempt.place  # where it is now, not will be
        keys = max(KEYS, key=lambda k: (k[0] * (aim[0] - x) + k[1] * (aim[1] - y)) / math.hypot(*k))
        needed = math.dist(aim, attempt.place) / (SPEED * attempt.pace)
        held = max(needed + chance.gauss(0, PRESS_ERROR), SHORTEST_PRESS)
        held = min(held, REACTION) if needed > SHORTEST_PRESS / 2 else 0
        attempt.advance(held, Steering(keys))
        attempt.advance(REACTION - held, Steering())
    return attempt


def stand(rules, place, until):
    attempt = Attempt(replace(rules, start=place), run_of(rules))
    while not attempt.over and attempt.tick < until:
        attempt.advance(0.5, Steering())
    return attempt


@every_round
def test_a_round_is_won_with_the_mouse(rules):
    assert follow_with_mouse(rules).won


@every_round
def test_a_round_is_mostly_won_with_late_and_clumsy_keys(rules):
    assert sum(follow_with_keys(rules, seed).won for seed in range(5)) >= 4


@every_round
def test_no_round_is_won_by_standing_still_or_by_waiting_on_the_flag(rules):
    end = run_of(rules).last_tick + 5
    attempt = stand(rules, rules.start, end)
    assert not attempt.won
    assert attempt.caught or rules is LOST_ROBOT  # whose line never comes that far
    x, y = rules.flag
    for dx, dy in ((0, 0), (0, 1), (0, -1), (0.7, 0.7), (-0.7, 0.7)):
        on_flag = (x + 0.95 * FLAG_RADIUS * dx, y + 0.95 * FLAG_RADIUS * dy)
        assert stand(rules, on_flag, end).caught


@every_round
def test_no_round_is_won_by_making_straight_for_the_flag(rules):
    attempt = Attempt(rules, run_of(rules))
    attempt.advance(20, Steering(destination=rules.flag))
    assert attempt.caught


def test_the_last_two_rounds_leave_the_least_room_and_the_last_the_least_time():
    gaps = [way_of(rules).gap for rules in ROUNDS]
    assert max(gaps[3:]) < min(gaps[:3])
    assert [rules for rules in ROUNDS if not follow_with_mouse(rules, late=15).won] == [LAST]


def test_the_first_four_morals_are_true():
    assert OPEN_SIDE.level.strip_count == 2
    assert "the field's edge" in Clearing.of(run_of(OPEN_SIDE)).leaks[0].cause
    assert run_of(LOST_ROBOT).outcome == "stalled"
    assert "broke down" in Clearing.of(run_of(LOST_ROBOT)).leaks[0].cause
    tear = Clearing.of(run_of(TORN)).leaks[0]
    assert "between robots" in tear.cause
    assert tear.at[0] > TORN.level.width / 2
    assert SHORT_SIGHT.level.reach < SHORT_SIGHT.level.robots.spacing / 2


def test_the_last_round_has_nowhere_to_hide_and_no_way_until_the_line_leaks():
    recording = run_of(LAST)
    assert not audit(recording).holes
    clearing, trail = Clearing.of(recording), follow_with_mouse(LAST).trail
    flag = shapely.Point(LAST.flag).buffer(FLAG_RADIUS)
    sealed = range(int(LAST.flag_raised(recording)), int(clearing.leaks[0].tick))
    assert len(sealed) > 5
    assert not any(clearing.uncleared(recording, tick).intersects(flag) for tick in sealed)
    for tick in range(0, int(trail.ticks[-1]), 3):
        assert clearing.uncleared(recording, tick).contains(shapely.Point(trail.place_at(tick)))


def test_the_last_round_cannot_be_won_once_wider_discs_seal_the_leak():
    """The robots keep their paths. With no ground left uncleared, no speed or skill would do."""
    wider = replace(LAST.level, sensors=Sensors(target=Sensor(2, 2)))
    recording = replace(run_of(LAST), level=wider)
    clearing = Clearing.of(recording)
    assert (clearing.leaks, clearing.areas[-1]) == ([], 0)
    assert LAST.flag_raised(recording) < recording.last_tick
    assert find_way(LAST, recording) is None
    assert follow_with_mouse(LAST, recording).caught


def test_a_catch_comes_at_the_same_moment_however_long_the_frames_are():
    """Robot 2 drives up x = 3 from y = -3, and senses 1.01 m."""
    for frame in (1 / 144, 1 / 30, 0.25):
        attempt = Attempt(replace(OPEN_SIDE, start=(3, 4)), run_of(OPEN_SIDE))
        while not attempt.over:
            attempt.advance(frame, Steering())
        assert (attempt.nearest.robot, attempt.near_misses) == (1, [])
        assert attempt.seconds == pytest.approx(7 - 1.01, abs=0.01)


def test_a_near_miss_is_noted_once_and_slows_time():
    """Robot 5 drives up x = 9."""
    attempt = stand(OPEN_SIDE, (10.21, 4), until=34)
    assert attempt.pace == SLOWEST_PACE
    attempt.advance(6, Steering())
    assert attempt.pace == PACE
    assert [(miss.robot, round(miss.gap, 2)) for miss in attempt.near_misses] == [(4, 0.2)]
    assert stand(OPEN_SIDE, (10.02 + NEAR, 4), until=60).near_misses == []


def test_the_intruder_keeps_to_its_speed_and_to_the_field():
    attempt = Attempt(OPEN_SIDE, run_of(OPEN_SIDE))
    attempt.advance(0.5, Steering((1, 1)))
    assert math.dist(attempt.place, OPEN_SIDE.start) == pytest.approx(SPEED * PACE / 2)
    attempt.advance(5, Steering((1, 1)))
    assert attempt.place == pytest.approx((19.9, 15.9), abs=0.02)
