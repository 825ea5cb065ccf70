import math
from dataclasses import replace

import numpy as np
import pytest

from sim.controllers.status import NOBODY
from sim.level.model import Breakdown, Level, Robots, Shove, Wall
from sim.recording.storage import load_recording, save_recording
from sim.results.events import events
from sim.results.lost import loss_of
from sim.results.report import Report
from sim.run.simulation import Simulation, simulate

STANDING = """
import sim

class Standing(sim.Controller):
    def step(self, seen):
        return 0.0, 0.0
"""
YARD = Level(20, 20, robots=Robots(3), start=((5, 5), (5, 9), (5, 11)), fenced=True)
LINE = Level(8, 16, robots=Robots(4))


@pytest.fixture(scope="module")
def shoved(tmp_path_factory):
    """Run robots that stand still for 25 ticks, so that only the shoves move them."""
    file = tmp_path_factory.mktemp("team") / "standing.py"
    file.write_text(STANDING)

    def run(*shoves, ticks=25, **changes):
        simulation = Simulation(replace(YARD, shoves=shoves, **changes), f"{file}:Standing")
        simulation.advance(ticks)
        return simulation.recording()

    return run


def test_a_robot_slows_evenly_and_goes_as_far_as_it_is_shoved(shoved):
    run = shoved(Shove(0, 0.3, (6, 0)))
    gone = run.positions[:, 0, 0] - 5
    assert gone[:3].tolist() == [0, 0, 0]
    assert gone[2:13] == pytest.approx([6 * (1 - (1 - tick / 10) ** 2) for tick in range(11)])
    assert gone[-1] == gone[12]
    assert run.slides.tolist() == [[tick, 0] for tick in range(2, 12)]
    assert [(each.tick, each.text) for each in events(run)] == [(2, "Robot 1 is shoved")]


def test_it_bounces_off_the_thinnest_wall_and_that_is_no_contact(shoved):
    run = shoved(Shove(0, 0, (6, 0)), obstacles=(Wall(((6, 2), (6, 8)), 0.001),))
    assert run.positions[-1, 0] == pytest.approx((5.8 - 0.7 * 5.2, 5), abs=0.02)
    assert run.bumps == pytest.approx(np.array([[1, 0, NOBODY, 6, 5]]), abs=0.01)
    assert not len(run.contacts)


def test_it_knocks_its_neighbours_on(shoved):
    run = shoved(Shove(0, 0, (0, 6)), start=((5, 5), (5, 6), (5, 7)))
    moved = run.positions[-1] - run.positions[0]
    assert (moved[:, 1] > 1).all()
    assert moved.sum(axis=0) == pytest.approx((0, 6), abs=0.02)  # momentum is kept
    assert (run.sliding(9), run.sliding(10)) == ([0, 1, 2], [])
    assert not len(run.contacts)


def test_a_wreck_is_neither_shoved_nor_knocked(shoved):
    run = shoved(Shove(1, 0, (3, 0)), Shove(0, 0, (0, 6)), breakdowns=(Breakdown(1, 0),))
    assert (run.positions[:, 1] == (5, 9)).all()
    assert run.positions[-1, 0, 1] == pytest.approx(8.6 - 0.7 * 2.4, abs=0.02)
    assert [shove.robot for _, shove in run.shoves_felt()] == [0]


def test_a_robot_that_breaks_down_in_a_slide_stops_there(shoved):
    run = shoved(Shove(0, 0, (6, 0)), breakdowns=(Breakdown(0, 1),))
    assert run.positions[5:, 0, 0] == pytest.approx(9.5)


def test_a_sliding_robot_senses_what_it_comes_near(shoved):
    shoves = Shove(0, 0, (6, 0)), Shove(0, 2, (6, 0))
    run = shoved(*shoves, ticks=20)
    assert run.nearest[-1, 0] == pytest.approx((3, 0))


def test_a_slide_puts_off_a_stall(shoved):
    alone = shoved(ticks=1000)
    run = shoved(Shove(0, alone.duration - 0.2, (0.05, 0)), ticks=1000)
    assert alone.outcome == run.outcome == "stalled"
    assert run.last_tick > alone.last_tick + 50


@pytest.mark.parametrize("team", ["paper", "mapper"])
def test_a_shove_set_in_mid_run_gives_the_run_of_the_level_that_has_it(team):
    first, second = Shove(0, 1, (0.5, 0)), Shove(2, 2, (-3, 0.2))
    whole = Simulation(replace(LINE, shoves=(first, second)), team)
    waiting = Simulation(replace(LINE, shoves=(first,)), team)
    whole.advance(40)
    waiting.advance(10)
    with pytest.raises(ValueError, match="have happened"):
        waiting.set_shoves([second])
    waiting.set_shoves([first, second])
    waiting.advance(30)
    assert waiting.recording().level == whole.level
    for name in ("positions", "rules", "slides", "bumps"):
        assert np.array_equal(getattr(waiting.recording(), name), getattr(whole.recording(), name))


def test_slides_and_bumps_are_saved(shoved, tmp_path):
    run = shoved(Shove(0, 0, (-6, 0)), origin=(100, 200))
    save_recording(run, tmp_path / "run.npz")
    again = load_recording(tmp_path / "run.npz")
    assert np.array_equal(again.slides, run.slides)
    assert math.dist(again.bumps[0, 3:], (0, 5)) < 0.01


@pytest.mark.parametrize(("team", "by"), [("paper", (4, 4)), ("complete", (5, 3))])
def test_the_report_names_the_robot_that_a_line_has_lost(team, by):
    shoves = Shove(0, 1, (0.1, 0)), Shove(3, 8, by)
    report = Report.of(simulate(replace(LINE, shoves=shoves), team))
    assert (report.outcome, report.lost.robots) == ("stalled", [4])
    assert "The line lost robot 4 to the shove at 8.0 s. The others wait" in str(report)
    assert [wait.robots for wait in report.waiting if "Shoved" in wait.reason] == [[4]]


def test_a_shove_that_the_line_got_over_is_not_blamed_for_a_later_stall():
    level = replace(LINE, height=30, shoves=(Shove(2, 2, (0, 1.2)),))
    run = simulate(replace(level, breakdowns=(Breakdown(1, 20),)), "paper")
    assert (run.outcome, loss_of(run)) == ("stalled", None)
