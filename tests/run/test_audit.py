"""The audit and the mines, on paths made by hand."""

import dataclasses
import math

import numpy as np
import pytest

from sim.level.model import Circle, Level, Rectangle, Robots, Sensor, Sensors
from sim.results.audit import audit
from sim.run.simulation import Simulation
from sim.run.targets import TargetWatch

ALONE = Robots(count=1)


def along(level, *corners):
    positions = np.array(corners, float)[:, None]
    return dataclasses.replace(Simulation(level).recording(), positions=positions)


def test_missed_ground_is_what_lies_beyond_the_swath_and_outside_obstacles():
    level = Level(6, 10, robots=ALONE, obstacles=(Rectangle((5, 5), (4, 2)),))
    result = audit(along(level, (1, -3), (1, 13)))
    assert result.free_area == pytest.approx(60 - 3 * 2)
    assert result.missed_area == pytest.approx((6 - 2.01) * 10 - 3 * 2)


def test_holes_are_whole_across_tiles_and_largest_first():
    result = audit(along(Level(7, 200, robots=ALONE), (2, -3), (2, 203), (2, 50), (2, 150)))
    assert [hole.area for hole in result.holes] == pytest.approx([3.99 * 200, 0.99 * 200])


def test_a_robot_that_never_moves_senses_a_disc():
    result = audit(along(Level(10, 10, robots=ALONE, obstacles=(Circle((8, 8), 1),)), (3, 3)))
    assert result.free_area == pytest.approx(100 - math.pi, abs=1e-3)
    assert result.free_area - result.missed_area == pytest.approx(math.pi * 1.01**2, rel=2e-3)


def found_at(targets, ys, fades_to=1.0, slices=1):
    level = Level(9, 99, robots=ALONE, sensors=Sensors(Sensor(1, fades_to)), targets=tuple(targets))
    positions = np.array([[(0, y)] for y in ys], float)
    watch = TargetWatch(level)
    for end in np.linspace(0, len(ys), slices + 1)[1:].astype(int):
        watch.catch_up(positions[:end])
    return watch.found_at


def test_a_mine_is_found_between_ticks_and_by_the_same_reach_as_ground():
    ahead, edge, beyond = found_at([(0, 5), (1.009, 5), (1.011, 5)], [0, 10])
    assert ahead == pytest.approx(0.2 * (5 - 1.01) / 10)
    assert edge == pytest.approx(0.1, abs=0.002)
    assert beyond == math.inf


@pytest.mark.parametrize("ticks", [11, 400])
def test_the_odds_in_the_fading_band_do_not_depend_on_the_time_step(ticks):
    mines = [(2, y) for y in np.linspace(5, 35, 600)]
    share = np.isfinite(found_at(mines, np.linspace(0, 40, ticks), fades_to=3)).mean()
    assert share == pytest.approx(Sensor(1, 3).confidence(2), abs=0.05)


def test_finds_do_not_depend_on_how_often_the_run_is_looked_at():
    mines = [(x, y) for x in (0.5, 1.5, 2) for y in range(3, 30)]
    ys = [*np.linspace(0, 40, 150), *np.linspace(40, 0, 150)]
    assert (found_at(mines, ys, 3) == found_at(mines, ys, 3, slices=37)).all()
