"""Robots are shoved by hand, and an edit that changes the past winds the run back."""

import math

import numpy as np
import pytest

from sim.level.reading import parse_level
from sim.level.writing import level_text
from sim.run.simulation import simulate


@pytest.fixture
def sweeper(user):
    """The user, with the whole run simulated and the playhead at 12 s."""
    user.settle()
    user.player.seek(12)
    user.frame(elapsed=0)
    return user


def place_of(user, robot):
    return tuple(user.studio.view.scene.positions[robot].tolist())


def hold(user, robot, by):
    x, y = place_of(user, robot)
    user.drag((x, y), (x + by[0], y + by[1]), release=False)


def test_time_holds_while_a_robot_is_held_and_letting_go_shoves_it(sweeper):
    hold(sweeper, 2, (0, 3))
    time = sweeper.player.time
    sweeper.wait(1)
    assert (sweeper.player.time, sweeper.level.shoves) == (time, ())
    assert "Let go to shove robot 3" in sweeper.words()
    sweeper.release()
    (shove,) = sweeper.level.shoves
    assert (shove.robot, shove.by) == (2, pytest.approx((0, 3), abs=0.1))
    assert 0 < shove.at - time <= sweeper.level.dt
    assert sweeper.level.obstacles == ()  # though the pencil was in hand
    assert parse_level(level_text(sweeper.level))[0] == sweeper.level
    sweeper.settle()
    assert sweeper.player.time >= time  # nothing that had been seen has changed
    assert "shove" in {event.kind for event in sweeper.bench.run.events}
    sweeper.press("Ctrl+Z")
    assert sweeper.level.shoves == ()


def test_the_trailing_simulation_goes_on_as_a_run_from_the_start_would(sweeper):
    standby = sweeper.bench.session.standby
    hold(sweeper, 1, (1, 1))
    sweeper.until(lambda: standby.ready)
    trailing = standby._run
    assert 0 < trailing.recording.duration < 12.5
    sweeper.release()
    sweeper.settle()
    assert sweeper.bench.run is trailing
    assert trailing.recording.level is sweeper.level
    assert np.array_equal(trailing.recording.positions, simulate(sweeper.level).positions)


def test_a_shove_before_where_the_trailing_simulation_has_got_is_still_right(sweeper):
    sweeper.wait(1)
    sweeper.until(lambda: sweeper.bench.session.standby.ready)
    sweeper.player.seek(5)
    sweeper.bench.shove(3, (0.5, 0.5))
    sweeper.settle()
    assert np.array_equal(sweeper.bench.run.recording.positions, simulate(sweeper.level).positions)


def test_a_long_drag_stops_at_the_limit(sweeper):
    hold(sweeper, 0, (15, 11))
    sweeper.release()
    assert math.hypot(*sweeper.level.shoves[0].by) == pytest.approx(6, abs=0.02)


def test_a_click_inspects_and_esc_puts_a_robot_down(sweeper):
    hold(sweeper, 2, (2, 2))
    sweeper.press("Esc")
    sweeper.release()
    assert not sweeper.bench.document.can_undo
    sweeper.click(place_of(sweeper, 4))
    assert (sweeper.bench.robot, sweeper.level.shoves) == (4, ())
    assert "Robot page" in sweeper.app.ui.regions


def test_a_robot_can_be_shoved_at_the_end_of_a_run(sweeper):
    sweeper.press("End")
    hold(sweeper, 2, (0, 3))
    sweeper.release()
    sweeper.settle()
    assert len(sweeper.bench.run.recording.shoves_felt()) == 1


def test_the_banner_names_a_robot_that_the_line_has_lost(sweeper):
    hold(sweeper, 2, (0, -6))
    sweeper.release()
    sweeper.settle()
    sweeper.press("End")
    assert "The line lost robot 3" in sweeper.words()


@pytest.mark.parametrize("playhead", [20, math.inf])
def test_a_rock_behind_the_line_winds_back_to_where_the_runs_part(sweeper, playhead):
    session, player = sweeper.bench.session, sweeper.player
    old = session.run
    player.seek(playhead)
    sweeper.frame(elapsed=0)
    sweeper.drag((3, 7), (8, 7), (5, 11), (3, 7))
    sweeper.until(lambda: session.winding_back)
    assert "winds back to" in sweeper.words()
    times = [player.time]
    while session.run is old:
        sweeper.frame()
        times.append(player.time)
    assert len(times) > 15 and times[:-1] == sorted(times[:-1], reverse=True)
    assert player.playing and 6 < player.time < 10
    seen = int(sweeper.bench.tick) + 1
    assert np.array_equal(session.run.recording.positions[:seen], old.recording.positions[:seen])


def test_a_rock_ahead_of_the_line_is_simply_met(sweeper):
    sweeper.press("Space")
    time = sweeper.player.time
    sweeper.drag((3, 22), (8, 22), (5, 26), (3, 22))
    sweeper.settle()
    assert (sweeper.player.time, sweeper.player.playing, sweeper.bench.session.why_wound_back) == (
        time,
        False,
        "",
    )
    assert sweeper.bench.run.level is sweeper.level
