"""Intruders and the uncleared ground. The cases with scripted robots were worked out on paper."""

import math
import random
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
import shapely

from sim.controllers.status import Mode
from sim.errors import InputError
from sim.level.model import Circle, Intruder, Level, Rectangle, Robots, Sensor, Sensors, Wall
from sim.level.reading import parse_level
from sim.level.writing import level_text
from sim.recording.model import BY_TICK, STATUS, Recording
from sim.results.intruders.catching import encounter
from sim.results.intruders.chase import Chase
from sim.results.intruders.clearing import Clearing
from sim.results.intruders.ground import Walkable, free_ground
from sim.results.report import Report
from sim.run.simulation import simulate

DISC = math.pi


def field(width, height=10, **more):
    """Robots sense exactly 1 m."""
    return Level(width, height, sensors=Sensors(target=Sensor(1 / 1.01, 1 / 1.01)), **more)


def scripted(level, *stops, ticks=20):
    """The robots go evenly from each list of places to the next."""
    legs = [np.linspace(a, b, ticks, endpoint=False) for a, b in pairwise(stops)]
    positions = np.concatenate([*legs, [stops[-1]]], dtype=float)
    return Recording(
        level=replace(level, robots=Robots(count=len(stops[0]))),
        controller="script",
        rule_texts=(),
        outcome="finished",
        dt=level.dt,
        positions=positions,
        nearest=np.zeros_like(positions, np.float32),
        found_at=np.empty(0),
        contacts=np.empty((0, 3), np.int32),
        **{name: np.zeros(positions.shape[:2], np.int16) for name in STATUS},
    )


def abreast(y, *xs):
    return [(x, y) for x in xs]


def band(half_width):
    """The area of a unit disc within that distance of a diameter."""
    return 2 * (half_width * math.sqrt(1 - half_width**2) + math.asin(half_width))


def test_a_robot_that_fills_a_corridor_clears_all_behind_it():
    clearing = Clearing.of(scripted(field(1.6), [(0.8, -2)], [(0.8, 4)], [(0.8, 12)]))
    assert clearing.areas[0] == pytest.approx(16)
    assert clearing.areas[20] == pytest.approx(1.6 * 6 - band(0.8) / 2, abs=0.005)
    assert (clearing.areas[-1], clearing.leaks) == (0, [])


def test_a_robot_in_the_open_clears_only_its_own_disc():
    clearing = Clearing.of(scripted(field(10), [(2, 2)], [(8, 2)], [(8, 8)]))
    assert clearing.areas == pytest.approx([100 - DISC] * 41, abs=0.01)


@pytest.mark.parametrize(("gap", "left"), [(1e-6, 39), (-0.005, 0)])
def test_a_gap_thinner_than_any_grid_loses_the_field(gap, left):
    xs = (0.95, 2.95 + gap)
    clearing = Clearing.of(scripted(field(3.9), abreast(-2, *xs), abreast(12, *xs)))
    assert clearing.areas[-1] == pytest.approx(left)


def test_a_line_leaks_when_and_where_its_discs_part():
    """1.6 m apart, they part when one is 1.2 m ahead, and their discs touch at (1.6, 4.6)."""
    stops = abreast(-2, 0.8, 2.4), abreast(4, 0.8, 2.4), [(0.8, 4), (2.4, 6)]
    clearing = Clearing.of(scripted(field(3.2), *stops))
    (leak,) = clearing.leaks
    assert leak.tick == pytest.approx(32, abs=0.1)
    assert leak.at == pytest.approx((1.6, 4.6), abs=0.05)
    assert leak.cause == "between robots 1 and 2"
    assert clearing.areas[-1] == pytest.approx(32 - DISC - band(0.8), abs=0.01)  # each is cut once


def test_a_gap_that_opens_and_shuts_between_two_ticks_leaks():
    """Two robots swap walls past a third: on both ticks the corridor is shut."""
    before, after = [(0.5, 4), (1.5, 4), (2.5, 4)], [(2.5, 4), (1.5, 4), (0.5, 4)]
    stops = abreast(-2, 0.5, 1.5, 2.5), before, after
    clearing = Clearing.of(scripted(field(3), *stops, ticks=1))
    assert clearing.cleared[1].area > 9
    assert clearing.cleared[2].is_empty
    assert [leak.tick for leak in clearing.leaks] == pytest.approx([1.25], abs=0.01)
    assert clearing.leaks[0].cause.endswith("and the field's edge")


def test_a_rock_seals_the_line_for_as_long_as_both_sides_touch_it():
    level = field(6, obstacles=(Rectangle((3, 3), (3, 6)),))
    run = scripted(level, abreast(-2, 0.75, 5.25), abreast(8, 0.75, 5.25))
    (leak,) = Clearing.of(run).leaks
    assert leak.tick / 2 - 2 == pytest.approx(6 + math.sqrt(1 - 0.75**2), abs=0.01)
    assert leak.cause.endswith("and obstacle 1")


def test_a_closed_room_stays_uncleared_and_floods_nothing():
    level = field(5, obstacles=(Rectangle((1.7, 5), (0.2, 10)),))
    clearing = Clearing.of(scripted(level, [(0.7, -2)], [(0.7, 12)]))
    assert (clearing.areas[-1], clearing.leaks) == (pytest.approx(32), [])


def test_a_wreck_holds_nothing_back():
    run = scripted(field(3.2), abreast(-2, 0.8, 2.4), abreast(4, 0.8, 2.4), abreast(4, 0.8, 2.4))
    run.modes[30:, 1] = Mode.BROKEN
    clearing = Clearing.of(run)
    assert [leak.cause for leak in clearing.leaks] == ["where robot 2 broke down"]
    assert clearing.areas[-1] == pytest.approx(32 - (DISC + band(0.8)) / 2, abs=0.01)
    assert not encounter(run, 30, (2.4, 4), (2.4, 4)).caught


def test_one_is_caught_between_ticks_however_fast_it_crosses():
    run = scripted(field(10), [(5, 5)], [(5, 5)], ticks=1)
    assert encounter(run, 0, (0, 5.6), (10, 5.6)) == pytest.approx((0, 0, 0.42))
    assert encounter(run, 0, (0, 6.25), (10, 6.25)) == pytest.approx((0, 0.25, 0.5))


def test_a_move_slides_along_a_wall_and_never_jumps_it():
    ground = Walkable(field(10, obstacles=(Wall(((0, 5), (10, 5)), 0.01),)))
    assert ground.step((2, 4.85), (0.1, 0.1)) == pytest.approx((2.1, 4.895))
    assert all(ground.step((2, 4.85), (0, far))[1] < 5 for far in (0.2, 0.5, 3, 100))


def test_one_that_flees_takes_a_gap_which_one_that_cannot_see_misses():
    xs = (1, 3, 7, 9)
    kinds = (Intruder((3, 6), "flee"), Intruder((3, 6), "flee", sight=0, speed=0))
    run = scripted(field(10, intruders=kinds), abreast(-2, *xs), abreast(12, *xs), ticks=70)
    fled, stood = Chase.of(run).catches
    assert fled is None
    assert stood == pytest.approx((1, 0, 35))


def random_chase(seed):
    """A line that wobbles up a field of rocks, among intruders up to twenty times as fast."""
    dice = random.Random(seed)
    rocks = [Circle((dice.uniform(0, 6), dice.uniform(2, 8)), dice.uniform(0.3, 1)) for _ in "ab"]
    wall = Wall(tuple((dice.uniform(0, 6), dice.uniform(2, 8)) for _ in "abc"), 0.05)
    intruders = tuple(
        Intruder((dice.uniform(0, 6), dice.uniform(4, 10)), kind, speed)
        for kind in ("wander", "flee", "flee")
        for speed in (1, 3, 6, 20)
    )
    level = field(6, obstacles=(*rocks, wall), intruders=intruders, seed=seed)
    stops = [
        [(x + dice.gauss(0, 0.1 * seed), y + dice.gauss(0, 0.3)) for x in (0.6, 2.2, 3.8, 5.4)]
        for y in range(-2, 13, 2)
    ]
    return scripted(level, *stops, ticks=8)


def test_no_uncaught_intruder_is_ever_on_cleared_ground():
    slipped = cleared = 0
    for seed in range(8):
        run = random_chase(seed)
        chase, clearing, free = Chase.of(run), Clearing.of(run), free_ground(run.level)
        for tick, places in enumerate(chase.positions):
            at_large = places[~np.array(chase.caught_by(tick))]
            assert shapely.intersects_xy(clearing.uncleared(run, tick), at_large).all(), seed
            cleared += clearing.cleared[tick].area > 3 and len(at_large) > 0
        assert shapely.covers(free, shapely.linestrings(chase.positions.swapaxes(0, 1))).all()
        slipped += chase.catches.count(None)
    assert slipped > 5 and cleared > 50  # or it has shown nothing


def test_following_a_growing_run_gives_the_same():
    run = random_chase(3)
    chase, clearing = Chase(run.level), Clearing(run.level)
    for ticks in (1, 2, 30, 31, None):
        part = replace(run, **{name: getattr(run, name)[:ticks] for name in BY_TICK})
        chase.extend(part)
        clearing.extend(part)
    assert np.array_equal(chase.positions, Chase.of(run).positions)
    assert clearing.areas == Clearing.of(run).areas


SMALL = "field: {width: 6, height: 8}\nrobots: {count: 3}\n"


def test_the_report_tells_of_intruders_only_where_there_are_some():
    level, _ = parse_level(SMALL + "intruders: [{at: [3, 4], speed: 0}]")
    report = Report.of(simulate(level))
    assert report.as_dict()["uncleared_area"] == 0
    assert "intruder 1 (wander) at (3.0, 4.0): caught at" in str(report)
    assert report.intruders[0].caught_by == 2
    assert Report.of(simulate(replace(level, intruders=()))).uncleared_area is None


def test_intruders_are_read_and_written_in_the_files_own_coordinates():
    level, warnings = parse_level(
        "field: {outline: [[100, 50], [120, 50], [100, 70]]}\n"
        "intruders: [[101, 52], {at: [119, 69], kind: Flee, speed: 2, sight: 5}]"
    )
    assert level.intruders == (Intruder((1, 2)), Intruder((19, 19), "flee", 2, 5))
    assert "intruder 2 is outside the field, so it starts on the nearest free ground." in warnings
    assert parse_level(level_text(level))[0] == level


@pytest.mark.parametrize(
    ("intruder", "told"),
    [
        ("{kind: flee}", "at"),
        ("{at: [1, 1], kind: fly}", "one of wander, flee"),
        ("{at: [1, 1], speed: -1}", "intruder 1 has a speed of -1"),
        ("{at: [1, 1e9]}", "intruder 1 lies beyond the limit"),
    ],
)
def test_a_bad_intruder_is_refused_by_its_line(intruder, told):
    with pytest.raises(InputError, match=f"3.*{told}"):
        parse_level(f"{SMALL}intruders: [{intruder}]")
