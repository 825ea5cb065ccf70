"""Ground that was missed, against ground that was shut off, on paths made by hand."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely

from sim.controllers.status import Mode
from sim.level.model import Circle, Level, Rectangle, Robots, Sensor, Sensors, Wall
from sim.recording.model import BY_TICK
from sim.results.audit import audit
from sim.results.coverage import Coverage
from sim.results.report import Report
from sim.run.simulation import Simulation

ALONE = Robots(count=1)
INSIDE = shapely.box(5.1, 5.1, 14.9, 14.9)


def pen(gate=0.0, thickness=0.2):
    """Ten metres square, with a gate that wide in its south side."""
    half = (gate + thickness) / 2 if gate else 0
    return Wall(((10 - half, 5), (5, 5), (5, 15), (15, 15), (15, 5), (10 + half, 5)), thickness)


def run(level, *ticks, broken=(), outcome="finished"):
    """Each tick gives every robot's place. The `broken` are wrecks from the second on."""
    blank = Simulation(Level(9, 9, robots=level.robots)).recording()
    rows = {name: np.repeat(getattr(blank, name)[:1], len(ticks), axis=0) for name in BY_TICK}
    rows["positions"] = np.reshape(ticks, (len(ticks), -1, 2)).astype(float)
    rows["modes"][:] = Mode.RUN
    rows["modes"][1:, list(broken)] = Mode.BROKEN
    never = np.full(len(level.targets), math.inf)
    return replace(blank, level=level, outcome=outcome, found_at=never, **rows)


@pytest.mark.parametrize("thickness", [0.001, 0.2])
def test_a_closed_pen_is_no_failure_though_its_rim_is_in_range_through_the_wall(thickness):
    level = Level(20, 20, robots=ALONE, obstacles=(pen(0, thickness),))
    result = audit(run(level, (1, -3)))
    assert not result.within_reach.intersects(INSIDE)
    assert result.out_of_reach.area == pytest.approx((10 - thickness) ** 2)
    assert result.impossible_area == pytest.approx((10 + thickness + 0.4 - 2.02) ** 2, rel=1e-3)
    assert result.within_reach.area + result.out_of_reach.area == pytest.approx(result.missed_area)


@pytest.mark.parametrize(
    ("radii", "possible", "fair"), [(1.9, False, False), (2.1, True, False), (5.1, True, True)]
)
def test_a_gate_lets_a_body_in_at_two_radii_and_makes_it_a_duty_at_five(radii, possible, fair):
    result = audit(run(Level(20, 20, robots=ALONE, obstacles=(pen(0.2 * radii),)), (1, -3)))
    assert (result.impossible_area == 0) == possible
    assert result.out_of_reach.is_empty == fair
    assert (result.within_reach & INSIDE).area == pytest.approx(INSIDE.area * fair, abs=0.3)


def test_a_robot_that_starts_in_a_pen_must_sweep_that_and_no_more():
    level = Level(20, 20, robots=ALONE, obstacles=(pen(),), start=((10, 10),))
    assert audit(run(level, (10, 10))).within_reach.area == pytest.approx(9.8**2 - 3.2, abs=0.02)


def test_a_wreck_in_the_gate_closes_the_pen_and_is_not_told_as_stuck():
    level = Level(20, 20, robots=Robots(count=2), obstacles=(pen(1.1),))
    ticks = [(10, -3), (1, -3)], *[[(10, 5), (1, -3)]] * 50
    assert audit(run(level, *ticks)).out_of_reach.is_empty
    report = Report.of(run(level, *ticks, broken=[0], outcome="stalled"))
    assert report.out_of_reach_area > 70
    assert [wait.robots for wait in report.waiting] == [[2]]
    assert "1 robot broke down\n              robot 1 at (10.0, 5.0), after 0.2 s" in str(report)


def test_only_a_fence_keeps_bodies_from_going_round_the_end_of_a_wall():
    level = Level(10, 20, robots=ALONE, obstacles=(Rectangle((5, 10), (30, 2)),), start=((5, 2),))
    assert audit(run(level, (5, 2))).out_of_reach.is_empty
    assert audit(run(replace(level, fenced=True), (5, 2))).impossible_area == pytest.approx(90)


def test_a_sensor_shorter_than_the_body_cannot_reach_the_foot_of_a_rock():
    short = Sensors(Sensor(0.1, 0.1))
    level = Level(20, 20, robots=ALONE, sensors=short, obstacles=(Circle((10, 10), 3),))
    ring = math.pi * ((3.2 - 0.101) ** 2 - 3**2)
    assert audit(run(level, (1, -3))).impossible_area == pytest.approx(ring, rel=0.02)


def test_shares_and_areas_are_of_the_outline():
    level = Level(200, 20, robots=ALONE, outline=((0, 0), (200, 0), (0, 20)))
    recording = run(level, *[(x, 1.01) for x in range(-2, 203)])
    result, left = audit(recording), (1 - 2.02 / 20) ** 2
    assert (result.free_area, result.missed_area) == pytest.approx((2000, 2000 * left))
    assert Coverage.of(recording).share(999) == pytest.approx(1 - left, abs=0.01)


def test_the_report_blames_the_team_for_open_ground_only_and_uses_the_files_coordinates():
    level = Level(20, 20, robots=ALONE, obstacles=(pen(),), targets=((10, 10),), origin=(100, 200))
    idle = Report.of(run(level, (1, -3)))
    assert "finished in 0.0 s, but left ground within reach unswept" in str(idle)
    parts = idle.within_reach_area + idle.hard_to_reach_area + idle.out_of_reach_area
    assert parts == pytest.approx(idle.missed_area)

    rings = [[(a, a), (20 - a, a), (20 - a, 20 - a), (a, 20 - a), (a, a)] for a in (0, 1, 2, 3, 4)]
    done = Report.of(run(level, *np.concatenate(rings)))
    assert [(hole.within_reach, hole.at) for hole in done.holes] == [(False, (110, 210))]
    assert "all within reach sensed" in str(done) and "unswept" not in str(done)
    assert "mine 1 at (110.0, 210.0): NOT FOUND, in ground that is shut off" in str(done)
