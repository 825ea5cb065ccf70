"""Margins and filters that follow from the sensor's own noise."""

import random
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from sim.controllers.api import Observation, Sighting
from sim.controllers.line.smoothing import Smoother, Trim
from sim.level.model import Circle, Level, Noise, Polygon, Rectangle, Robots, Sensor, Sensors
from sim.results.audit import audit
from sim.run.simulation import Simulation, simulate

NOISE, STRIDE = 0.05, 0.2
ROUGH = Level(
    9.2,
    14,
    robots=Robots(5, spacing=1.8, radius=0.18),
    sensors=Sensors(Sensor(1, 1), Sensor(3.6, 3.6)),
    noise=Noise(drift=0.03, sensing=NOISE),
)
SHAPES = {
    "flat top": Rectangle((4.6, 7), (4.6, 2)),
    "grazed face": Polygon(((3.3, 2), (6, 11), (2.7, 11))),
    "long underside": Polygon(((2, 9), (7.5, 4), (7, 9))),
}


def blurred(dice, x, y):
    return dice.gauss(x, NOISE), dice.gauss(y, NOISE)


def test_a_moving_neighbour_is_smoothed_with_no_lag():
    dice, smoother, errors = random.Random(0), Smoother(NOISE, STRIDE), []
    said = SimpleNamespace(number=1, step=(0.0, 0.3))
    for tick in range(500):
        seen = Observation([], [Sighting(*blurred(dice, 2, 0.1 * tick), said)], None)
        errors.append(smoother.smoothed(seen, (0.0, STRIDE)).robots[0].dy - 0.1 * tick)
    assert abs(np.mean(errors)) < NOISE / 10
    assert np.std(errors) < NOISE / 2


def test_the_distance_to_a_face_is_smoothed_with_no_bias_while_driving_along_it():
    dice, smoother = random.Random(0), Smoother(NOISE, STRIDE)
    views = [Observation([blurred(dice, 0.5, 0)], [], None) for _ in range(500)]
    distances = [np.hypot(*smoother.smoothed(seen, (0.0, STRIDE)).obstacles[0]) for seen in views]
    assert np.mean(distances) == pytest.approx(0.5, abs=NOISE / 5)
    assert np.std(distances) < NOISE * 0.6


def test_another_obstacle_is_not_blended_with_the_last():
    smoother = Smoother(NOISE, STRIDE)
    smoother.smoothed(Observation([(2.0, 0.0)], [], None), (0.0, 0.0))
    seen = smoother.smoothed(Observation([(-2.0, 0.0)], [], None), (0.0, 0.0))
    assert seen.obstacles == [(-2.0, 0.0)]


@pytest.mark.parametrize("controller", ["paper", "complete"])
@pytest.mark.parametrize("shape", SHAPES)
def test_a_noisy_team_finishes_and_touches_nothing(shape, controller):
    for seed in range(3):
        recording = simulate(replace(ROUGH, obstacles=(SHAPES[shape],), seed=seed), controller)
        assert (recording.outcome, len(recording.contacts)) == ("finished", 0)
        if controller == "complete":
            assert audit(recording).missed_area == 0


@pytest.mark.parametrize("controller", ["paper", "complete"])
def test_the_line_does_not_chase_its_own_noise(controller):
    recording = simulate(replace(ROUGH, height=40), controller)
    speeds = np.diff(recording.positions[:200, :, 1], axis=0) / recording.dt
    assert 0.95 < speeds.mean() < 1.04


@pytest.mark.parametrize("controller", ["ants", "random"])
def test_robots_with_no_filter_keep_further_off(controller):
    run = Simulation(replace(ROUGH, obstacles=(SHAPES["flat top"],)), controller)
    run.advance(300)
    assert len(run.recording().contacts) == 0


def test_a_broken_line_does_not_swing_about_its_held_end():
    beside = Rectangle((1.5, 22), (1.6, 40))  # takes the LSB
    level = replace(ROUGH, width=18.2, height=44, obstacles=(beside,), noise=Noise(drift=0.03))
    level = replace(level, robots=replace(level.robots, count=10))
    for seed in range(3):
        xs = simulate(replace(level, seed=seed), "paper").positions[:200, 1:, 0]
        assert np.abs(xs - level.tracks(0)[1:]).max() < 0.07


@pytest.mark.parametrize(
    ("seed", "corners"),
    [
        (62, ((2.986, 0.5), (5.29, 0.949), (5.0, 5.912), (0.853, 5.623))),
        (68, ((3.79, 0.5), (5.634, 0.79), (7.565, 5.242), (2.458, 5.106))),
    ],
)
def test_a_face_that_leans_into_a_track_is_kept_well_clear_of(seed, corners):
    """A reading's bearing is off by more than such a face leans."""
    level = replace(ROUGH, height=7.5, obstacles=(Polygon(corners),), seed=seed)
    nearest = np.hypot(*simulate(level, "complete").nearest.T)
    assert np.nanmin(nearest) > level.robots.radius + NOISE


def test_a_trim_settles_on_the_steering_that_cancels_drift():
    trim, x, drift = Trim(spacing=2), 0.0, 0.03
    for _ in range(200):
        east = -x / 2 + trim.slant * STRIDE
        trim.learn(east, STRIDE)
        x += east + drift * STRIDE
    assert trim.slant == pytest.approx(-drift, rel=0.15)


def test_noise_far_beyond_the_margins_still_ends():
    level = replace(ROUGH, obstacles=(Circle((4, 7), 2),), noise=Noise(sensing=1.0))
    assert np.isfinite(simulate(level, "complete").positions).all()
