"""Whole runs. Each level with no number, here or in levels/rules/, is easy to get wrong."""

import dataclasses
import math
import random
from pathlib import Path

import numpy as np
import pytest
import shapely

from sim import bundled
from sim.controllers.status import Flag, Mode
from sim.level.generate import random_level
from sim.level.legality import broken_assumptions
from sim.level.model import Circle, Level, Noise, Robots, Sensor, Sensors, Shove
from sim.level.reading import read_level
from sim.level.shapes import outline
from sim.results.audit import audit
from sim.run.simulation import simulate

BOTH = ["paper", "complete"]
HARD = [
    path
    for folder in (Path(__file__).with_name("levels"), bundled.RULE_LEVELS)
    for path in sorted(folder.glob("*[!0-9].yaml"))
    if all(map((level := read_level(path)[0]).is_nudge, level.shoves))
]
ROCKS = Level(24, 20, robots=Robots(6), obstacles=(Circle((6, 10), 3), Circle((19, 8), 2)))


def run(source, controller):
    return simulate(read_level(source)[0], controller)


def check(recording):
    """The paper's Theorem 1 for `paper`, and all the ground for `complete`."""
    level = recording.level
    assert (recording.outcome, len(recording.contacts)) == ("finished", 0)
    missed = audit(recording).missed
    if recording.controller == "complete":
        assert missed.area == 0
    xs = [x for strip in range(level.strip_count) for x in level.tracks(strip)]
    tracks = shapely.MultiLineString([[(x, 0), (x, level.height)] for x in xs])
    solid = shapely.union_all([outline(each) for each in level.obstacles])
    assert ((tracks & missed) - solid.buffer(3 * level.robots.radius)).length == 0


@pytest.mark.parametrize("controller", BOTH)
@pytest.mark.parametrize("path", HARD, ids=lambda path: path.stem)
def test_hard_level(path, controller):
    recording = run(path, controller)
    if controller == "paper" and broken_assumptions(recording.level):
        assert len(recording.contacts) == 0  # it may stall there
    elif recording.level.shoves:  # a slide takes a robot off a piece of its track
        assert (recording.outcome, len(recording.contacts)) == ("finished", 0)
    else:
        check(recording)


@pytest.mark.parametrize("controller", BOTH)
@pytest.mark.parametrize("kind", ["small", "teams", "awkward", "packed"])
def test_random_legal_levels(kind, controller):
    for seed in range(20 if kind == "small" else 2):
        check(simulate(random_level(seed, kind), controller))


@pytest.mark.parametrize("controller", BOTH)
@pytest.mark.parametrize(
    "change",
    [
        {"robots": Robots(6, max_speed=1.0)},
        {"robots": Robots(6, radius=0.4)},
        {"robots": Robots(1)},
        {"robots": Robots(2)},
        {"sensors": Sensors(target=Sensor(1.4, 2.0))},
    ],
    ids=["no sprint", "wide", "alone", "pair", "overlapping swaths"],
)
def test_unusual_teams(change, controller):
    check(simulate(dataclasses.replace(ROCKS, **change), controller))


@pytest.mark.parametrize("controller", BOTH)
def test_seeing_further_changes_nothing(controller):
    sure, fading = (
        simulate(dataclasses.replace(ROCKS, sensors=Sensors(proximity=sensor)), controller)
        for sensor in (Sensor(4.1, 4.1), Sensor(5, 12))
    )
    assert np.allclose(sure.positions, fading.positions)


@pytest.mark.parametrize("controller", BOTH)
@pytest.mark.parametrize("spacings", [0.5, 3])
def test_the_line_takes_any_nudge_and_a_hard_shove_still_ends(spacings, controller):
    dice, far = random.Random(spacings), 2 * spacings
    level = Level(10, 6, robots=Robots(5), obstacles=(Circle((4.2, 2.5), 2.1),))
    for _ in range(12):
        bearing = dice.uniform(0, math.tau)
        by = 0.99 * far * math.cos(bearing), 0.99 * far * math.sin(bearing)
        shove = Shove(dice.randrange(5), dice.uniform(2, 14), by)
        outcome = simulate(dataclasses.replace(level, shoves=(shove,)), controller).outcome
        assert outcome == "finished" or (outcome == "stalled" and not level.is_nudge(shove)), shove


def test_the_papers_team_misses_the_lower_right_of_an_obstacle():
    level = Level(10, 20, robots=Robots(5), obstacles=(Circle((4.9, 10), 2.2),))
    hole = audit(simulate(level)).holes[0]
    assert hole.area > 0.1
    assert hole.centroid.x > 7


@pytest.mark.parametrize("controller", BOTH)
def test_neighbours_hold_each_other_on_track_against_drift(controller):
    level = Level(20, 100, noise=Noise(drift=0.02, sensing=0.01))
    xs = simulate(level, controller).positions[..., 0]
    assert np.abs(xs - level.tracks(0)).max() < 0.15  # alone, each would stray by up to 2 m


@pytest.mark.parametrize("controller", BOTH)
def test_news_of_the_last_strips_end_comes_from_both_ends_of_the_line(controller):
    recording = simulate(Level(120, 4, robots=Robots(60)), controller)
    told = (recording.flags & Flag.CHANGING_STRIP != 0).argmax(axis=0)
    assert recording.outcome == "finished"
    assert told.tolist() == told[::-1].tolist()
    assert np.ptp(told) == 29  # a robot a tick


@pytest.mark.parametrize("controller", BOTH)
def test_the_team_ends_level_and_at_standstill(controller):
    recording = simulate(Level(32, 4, robots=Robots(16)), controller)
    assert np.ptp(recording.positions[-1, :, 1]) < 1e-6
    assert set(recording.modes[-1]) == {Mode.STANDSTILL}
