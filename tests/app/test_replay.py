"""The timeline, reruns, the camera and the inspector."""

import multiprocessing
from unittest import mock

import numpy as np
import pytest

from sim.app import run
from sim.controllers.team_spec import TeamSpec
from sim.results.explain import explain
from sim.run.simulation import simulate
from sim.view.drawing import picture
from sim.view.drawing.primitives import Plate
from sim.view.layers import Layer
from sim.view.pixels.raster import RasterCanvas


@pytest.fixture
def user(start):
    user = start("one-rock")
    user.press("Space", "Home", "Space")
    user.settle()
    user.player.seek(0)
    return user


def test_playing_moves_at_the_chosen_speed_between_ticks(user):
    user.press(*"[" * 9, "Space")
    user.wait(1)
    assert user.player.time == pytest.approx(0.1, abs=0.01)
    assert 0 < user.bench.tick < 1
    user.press(*"]" * 12)
    assert user.player.speed == 64


def test_steps_go_a_tick_or_an_event_either_way(user):
    user.press("Right", "Right", "Right", "Left")
    assert user.bench.tick == 2
    ticks = sorted({event.tick for event in user.bench.run.events})
    user.press("Shift+Right", "Shift+Right")
    assert user.bench.tick == ticks[1]
    user.press("Shift+Left")
    assert user.bench.tick == ticks[0]
    user.press("Shift+Left")
    assert user.bench.tick == 0


def test_scrubbing_goes_both_ways_and_shows_the_same_picture_again(user):
    bar = user.app.ui.regions["timeline"]

    def scrub(share):
        user.drag_pixels(bar.center, (bar.left + share * bar.width, bar.centery))
        return user.player.time / user.player.end

    assert scrub(0.25) == pytest.approx(0.25, abs=0.02)
    early = user.studio.view.scene.positions
    assert scrub(1.2) == 1
    scrub(0.25)
    assert np.array_equal(user.studio.view.scene.positions, early)


def test_the_end_shows_the_audited_miss_and_space_starts_again(user):
    user.press("End")
    assert f"{user.bench.run.audit.missed_area:.1f} m²" in user.words()
    user.press("Space")
    assert user.player.playing
    assert user.player.time < 1


def test_a_rock_dropped_ahead_leaves_the_past_as_it_was(start):
    user = start()
    user.settle()
    user.wait(3)
    now, tick, past = user.player.time, int(user.bench.tick), user.bench.run.recording.positions
    user.drag((3, 20), (8, 20), (5, 25))
    user.settle()
    rerun = user.bench.run.recording
    assert np.array_equal(rerun.positions[:tick], past[:tick])
    assert np.array_equal(rerun.positions, simulate(user.level).positions)
    assert user.player.playing
    assert user.player.time == pytest.approx(now, abs=0.1)


def test_the_window_goes_on_while_a_controller_hangs_and_can_leave_it(start, tmp_path, monkeypatch):
    (tmp_path / "loop.py").write_text(
        "import os, pathlib, time\n"
        "from sim import Controller\n\n"
        "class Loop(Controller):\n"
        "    def step(self, seen):\n"
        "        pathlib.Path(__file__).with_name(f'{os.getpid()}.pid').touch()\n"
        "        time.sleep(3600)\n"
    )
    user = start()
    user.settle()
    user.player.seek(20)
    user.bench.choose_team(TeamSpec(f"{tmp_path / 'loop.py'}:Loop"))
    user.until(lambda: any(tmp_path.glob("*.pid")))
    user.press("M")
    user.click((2, 2))
    user.wait(1)
    assert user.level.targets == ((2, 2),)
    monkeypatch.setattr(run, "HANG_SECONDS", 3600)
    assert "catching up" in user.words()
    monkeypatch.setattr(run, "HANG_SECONDS", 0)
    assert "Does its step return?" in user.words()
    user.bench.choose_team(TeamSpec("complete"))
    user.settle()
    assert user.bench.run.recording.outcome == "finished"
    hung = {int(file.stem) for file in tmp_path.glob("*.pid")}
    user.until(lambda: not hung & {child.pid for child in multiprocessing.active_children()})


def test_a_fault_of_the_program_is_told_and_keeps_the_level(user, monkeypatch):
    monkeypatch.setattr(run, "audit", lambda *_: [][0])
    user.press("M")
    user.click((2, 2))
    user.until(lambda: user.dialog)
    assert "IndexError" in user.dialog.text
    assert (2, 2) in user.level.targets


def test_a_stalled_team_shows_who_waits_for_what(start, tmp_path):
    (tmp_path / "idle.py").write_text(
        "from sim.controllers.paper import Paper\n\n"
        "class Stuck(Paper):\n"
        "    def step(self, seen):\n"
        "        velocity = super().step(seen)\n"
        "        return (0, 0) if self.status()[0] == 1 else velocity\n"
    )
    user = start("one-rock", controller=f"{tmp_path / 'idle.py'}:Stuck")
    user.settle()
    user.press("End", "1")
    assert user.bench.run.recording.outcome == "stalled", user.bench.run.error
    assert "WHO WAITS FOR WHAT" in user.words()
    assert "Waiting" in user.words()
    with mock.patch.object(picture, "draw_waiting") as draw_waiting:
        user.frame()
    assert draw_waiting.call_count == 1


def test_a_stalled_teams_notes_keep_clear_of_the_hint(start):
    user = start("meadow", size=(1408, 880))
    user.drag((6, 31), (9, 34), (12, 31), (9, 28), (6, 31))
    user.press("R")
    user.drag((13, 33), (18, 28))
    user.settle()
    user.press("End")
    assert user.bench.run.recording.outcome == "stalled"
    with mock.patch.object(RasterCanvas, "stick") as stick:
        user.frame()
    tops = [call.args[2] for call in stick.call_args_list if isinstance(call.args[0], Plate)]
    assert len(tops) > 1
    assert min(tops) >= user.app.ui.regions["Send in mapper"].bottom


def test_zoom_keeps_the_ground_under_the_cursor_and_fit_returns(user):
    fitted, pixel = user.bench.camera_control.camera, user.pixel((4, 25))
    user.wheel((4, 25), 4)
    assert user.bench.camera_control.camera.scale > 2 * fitted.scale
    assert user.pixel((4, 25)) == pytest.approx(pixel)
    user.press("F")
    user.wait(1)
    assert user.bench.camera_control.camera == fitted


def test_a_tall_field_lies_on_its_side_until_it_is_turned(start):
    user = start("empty-strip", size=(1600, 700))
    assert user.bench.camera_control.camera.turned
    user.press("T")
    assert not user.bench.camera_control.camera.turned


def test_following_keeps_the_robot_in_the_middle(user):
    user.press("L", "Space")
    user.wait(2)
    scene = user.studio.view.scene
    assert scene.pixels[user.bench.robot] == pytest.approx(scene.camera.middle)


def test_a_click_on_a_robot_asks_it_why(user):
    user.press("Shift+Right")
    level, recording, tick = user.level, user.bench.run.recording, int(user.bench.tick)
    user.click(tuple(recording.positions[tick, 0]))
    told, words = explain(recording, tick, 0), user.words()
    assert (user.bench.robot, user.level) == (0, level)
    for expected in ("Robot 1", told.mode.label, told.sentence, "LSB", "Dist2O", "(IF)"):
        assert expected in words


def test_a_click_on_a_rule_pauses_when_it_next_fires(user):
    recording = user.bench.run.recording
    first_tick, robot = np.argwhere(recording.modes == 1)[0] + (3, 0)
    index = recording.rules[first_tick, robot]
    rule = recording.rule_texts[index]
    user.press("4", *"]" * 5)
    while user.studio.sidebar.rules.table != rule.table:
        user.click("Next table")
    user.scroll_to(f"rule {rule.name}", "Rules page")
    user.click(f"rule {rule.name}")
    user.wait(2)
    assert not user.player.playing
    assert [user.bench.tick, user.bench.robot] == np.argwhere(recording.rules == index)[0].tolist()


def test_the_rule_that_fired_is_lit_and_in_view(user):
    recording = user.bench.run.recording
    tick, robot = np.argwhere(recording.modes == 2)[-1].tolist()
    user.player.seek(tick * recording.dt)
    user.click(tuple(recording.positions[tick, robot]))
    user.press("4")
    card = user.app.ui.regions[f"rule {explain(recording, tick, robot).rule.name}"]
    assert user.surface.get_at((card.left + 4, card.centery))[:3] == user.app.ui.palette.chosen


@pytest.mark.parametrize("layer", [Layer.TRACKS, Layer.ROBOT_VIEW])
def test_a_switch_changes_what_the_field_shows(user, layer):
    user.press("5")
    user.click(layer.label)
    assert layer in user.studio.view.scene.layers
    user.click(layer.label)
    assert layer not in user.studio.view.scene.layers


def test_a_smaller_team_drops_the_selection(user):
    user.press("N", "2")
    user.fill("Robots", "2")
    user.settle()
    assert user.bench.robot is None
