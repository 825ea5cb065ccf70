"""Each bundled level shows what its name says."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from sim import bundled
from sim.controllers.status import Flag, Mode
from sim.level.legality import broken_assumptions
from sim.level.model import Circle
from sim.level.reading import read_level
from sim.level.shapes import outline
from sim.results.report import Report
from sim.run.simulation import Simulation, simulate


@cache
def run(name, controller="paper"):
    return simulate(read_level(name)[0], controller)


@pytest.mark.parametrize(
    "name", [each for each in bundled.LEVEL_NAMES if each not in bundled.TERRAIN_NAMES]
)
def test_it_is_legal_and_the_team_finishes(name):
    assert read_level(name)[1] == []
    recording = run(name)
    assert (recording.outcome, len(recording.contacts)) == ("finished", 0)
    assert np.isinf(recording.found_at).sum() == (name == "missed-mine")


@pytest.mark.parametrize("name", ["farm", "breakdown"])
def test_the_mapper_sweeps_all_within_reach_and_finds_every_mine(name):
    report = Report.of(run(name, "mapper"))
    assert (report.outcome, report.contacts, report.within_reach_area) == ("finished", 0, 0)
    assert report.targets_found == report.targets_total > 0
    assert (report.out_of_reach_area > 0) == (name == "farm")  # its closed pen


@pytest.mark.parametrize("name", ["rooms", "maze"])
def test_no_ground_is_shut_off(name):
    report = Report.of(Simulation(read_level(name)[0]).recording())
    assert report.within_reach_area == report.missed_area > 0


def test_only_the_breakdown_stalls_the_line():
    level = run("breakdown").level
    assert run("breakdown").outcome == "stalled"
    assert [each.kind for each in broken_assumptions(level)] == ["breakdown"]


def test_the_first_level_has_room_for_more_rocks():
    level, _ = read_level(bundled.DEFAULT_LEVEL)
    rocks = tuple(Circle(at, 3) for at in ((31, 8), (32, 27), (13, 28), (51, 8)))
    assert broken_assumptions(replace(level, obstacles=level.obstacles + rocks)) == []


def test_nobody_leaves_run_mode_in_the_empty_strip():
    recording = run("empty-strip")
    inside = (recording.positions[..., 1] > 0) & (recording.positions[..., 1] < 40)
    assert (recording.modes[inside] == Mode.RUN).all()
    assert Report.of(recording).missed_area == 0


def test_one_rock_shows_all_three_modes_at_one_moment():
    assert any(
        set(modes) == {Mode.RUN, Mode.CONTOUR, Mode.STANDSTILL}
        for modes in run("one-rock").modes.tolist()
    )


def test_ten_robots_follow_two_obstacles_at_once():
    recording = run("two-at-once")
    following, west = recording.modes == Mode.CONTOUR, recording.positions[..., 0] < 10
    assert recording.level.robots.count == 10
    assert ((following & west).any(axis=1) & (following & ~west).any(axis=1)).any()


def test_a_robot_has_both_flags_on():
    both = Flag.LEFT | Flag.RIGHT
    assert (run("both-flags").flags & both == both).any()


@pytest.mark.parametrize(
    ("case", "robot", "rule"),
    [
        ("a", 0, "reentry-a-b"),
        ("b", 9, "reentry-a-b"),
        ("c", 9, "reentry-c"),
        ("d", 0, "reentry-d"),
    ],
)
def test_each_boundary_case_fires_its_own_rule(case, robot, rule):
    recording = run(f"boundary-{case}")
    names = [text.name for text in recording.rule_texts]
    fired = {(each, names[n]) for each in range(10) for n in np.unique(recording.rules[:, each])}
    assert {pair for pair in fired if pair[1].startswith("reentry")} == {(robot, rule)}


def test_the_minefield_is_swept_both_ways():
    recording = run("minefield")
    southbound = (recording.flags[:, 0] & Flag.SOUTHBOUND).astype(bool)
    assert np.count_nonzero(np.diff(southbound)) == recording.level.strip_count - 1 == 3


def test_the_missed_mine_lies_at_the_rocks_lower_right_and_complete_finds_it():
    level = run("missed-mine").level
    x, y = level.targets[np.argmax(run("missed-mine").found_at)]
    middle = outline(level.obstacles[0]).centroid
    assert x > middle.x and y < middle.y
    assert np.isfinite(run("missed-mine", "complete").found_at).all()
