import dataclasses
import gc
import json
from pathlib import Path

import numpy as np
import pytest

import sim
from sim.controllers.status import Mode
from sim.level.model import Circle, Level, Noise, Robots
from sim.results.events import events
from sim.results.explain import explain
from sim.results.report import Report
from sim.run.simulation import Simulation, simulate

ROCK = Level(16, 16, robots=Robots(4), obstacles=(Circle((4, 8), 1.5),), targets=((1, 2), (12, 3)))
EXAMPLE = Path(__file__).parents[2] / "examples" / "bouncer.py"


@pytest.fixture
def own(tmp_path):
    """A controller whose step is these lines; the first is line 6 of its file."""

    def write(*lines):
        head = "import math\nfrom sim import Controller\nclass Mine(Controller):\n    ticks = 0\n"
        body = "".join(f"        {line}\n" for line in lines)
        (tmp_path / "mine.py").write_text(f"{head}    def step(self, seen):\n{body}")
        return f"{tmp_path / 'mine.py'}:Mine"

    return write


@pytest.mark.parametrize("controller", ["paper", "complete", "random"])
def test_a_run_repeats_exactly_from_its_level_and_seed(controller):
    noisy = dataclasses.replace(ROCK, width=8, noise=Noise(0.01, 0.01))
    first, again = simulate(noisy, controller), simulate(noisy, controller)
    other = simulate(dataclasses.replace(noisy, seed=1), controller)
    assert np.array_equal(first.positions, again.positions)
    assert not np.array_equal(first.positions[:50], other.positions[:50])


def test_a_rock_added_ahead_leaves_the_past_as_it_was():
    noisy = dataclasses.replace(ROCK, noise=Noise(0.01, 0.01))
    more = dataclasses.replace(noisy, obstacles=(*ROCK.obstacles, Circle((14, 4), 1)))
    assert np.array_equal(simulate(noisy).positions[:150], simulate(more).positions[:150])


def test_a_snapshot_stays_true_while_the_run_goes_on():
    simulation = Simulation(dataclasses.replace(ROCK, width=40))
    simulation.advance(100)
    early = simulation.recording()
    simulation.advance(10_000)
    assert (early.outcome, early.last_tick, simulation.outcome) == (None, 100, "finished")
    assert np.array_equal(early.rules, simulation.recording().rules[:101])


def test_a_message_takes_one_tick_for_each_robot(own):
    relay = own(
        "heard = any(other.message and other.dx > -3 for other in seen.robots if other.dx < 0)",
        "self.message = self.done = heard or self.briefing.number == 0",
        "return 0, 0",
    )
    assert simulate(ROCK, relay).last_tick == 3


def test_events_and_explanations_tell_the_story():
    recording = simulate(ROCK)
    kinds = [event.kind for event in events(recording)]
    assert kinds == ["find", "split", "merge", "strip", "find"]
    tick = int(np.argmax(recording.modes[:, 0] == Mode.STANDSTILL)) + 1
    robot = explain(recording, tick, 0)
    assert robot.sentence == "Waiting for a robot to fill the place on my right"
    assert (robot.quadrant, robot.follower) == (4, None)
    assert robot.dist2o == pytest.approx(2.1, abs=0.1)


def test_a_stall_is_noticed_soon_and_says_who_waits_for_what():
    across_the_headland = Circle((10, 19), 1)
    report = Report.of(simulate(dataclasses.replace(ROCK, obstacles=(across_the_headland,))))
    assert (report.outcome, report.contacts) == ("stalled", 0)
    assert report.duration < 60
    assert "robot 4: Stuck, while trying this: Moving sideways to the next strip" in str(report)


@pytest.mark.parametrize(
    ("velocity", "most_seconds"),
    [("0, 0", 20), ("math.cos(self.ticks / 9), math.sin(self.ticks / 9)", 240), ("0, -1", 120)],
    ids=["standing", "circling", "running away"],
)
def test_a_team_that_gets_nowhere_is_stopped(own, velocity, most_seconds):
    recording = simulate(ROCK, own("self.ticks += 1", f"return {velocity}"))
    assert recording.outcome == "stalled"
    assert recording.duration < most_seconds


def test_the_random_walk_stays_in_the_field_until_its_time_limit():
    recording = simulate(ROCK, "random")
    late = recording.positions[200:]
    assert (recording.outcome, len(recording.contacts)) == ("timeout", 0)
    assert late.min() >= 0 and late.max() <= 16
    assert {recording.rule_texts[rule] for rule in np.unique(recording.rules)} == {
        *recording.rule_texts
    }


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("1 / 0", "ZeroDivisionError"),
        ("return math.nan, 0", "nan"),
        ("return 'north'", "north"),
        ("raise SystemExit", "SystemExit"),
    ],
)
def test_a_fault_in_a_users_controller_names_the_robot_the_tick_and_the_line(own, fault, cause):
    controller = own(
        "self.ticks += 1",
        "if self.ticks == 8 and self.briefing.number == 2:",
        f"    {fault}",
        "return 0, 1",
    )
    with pytest.raises(sim.InputError, match=rf"Robot 3, tick 7: mine.py, line 8: .*{cause}"):
        simulate(ROCK, controller)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("papr", "paper, complete"),
        ("none.py:A", "Cannot read"),
        (f"{EXAMPLE}:B", "It has: Bouncer"),
    ],
)
def test_an_unknown_controller_is_refused(name, cause):
    with pytest.raises(sim.InputError, match=cause):
        Simulation(ROCK, name)


def test_a_users_controller_may_use_the_name_status(own):
    assert (
        simulate(ROCK, own("self.status = self.done = 'mine'", "return 0, 0")).outcome == "finished"
    )


def test_the_public_interface(tmp_path):
    assert all(getattr(sim, name) for name in sim.__all__)
    level = sim.load_level("one-rock")
    report = sim.run_level(level, f"{EXAMPLE}:Bouncer", seed=3, record=tmp_path / "run.npz")
    assert (report.outcome, report.contacts) == ("finished", 0)
    assert report.missed_area > 20  # the shadow that its docstring promises
    assert json.loads(json.dumps(report.as_dict(), allow_nan=False))["robots"] == 10
    assert np.load(tmp_path / "run.npz")["positions"].shape[1:] == (10, 2)


@pytest.mark.parametrize("was_on", [True, False])
def test_a_run_leaves_the_garbage_collector_as_it_found_it(was_on):
    (gc.enable if was_on else gc.disable)()
    try:
        Simulation(Level(4, 4, robots=Robots(2))).advance(3)
        assert gc.isenabled() == was_on
    finally:
        gc.enable()
