"""Presentation mode, side by side, and export."""

import pygame
import pytest

from sim.view.theme import FIELD


def test_presenting_is_larger_and_still_draws_shoves_and_undoes(start):
    user = start(size=(1280, 720))
    level, scale = user.level, user.app.ui.scale
    user.press("F5")
    assert user.app.ui.theme is FIELD
    assert user.app.ui.scale > 1.3 * scale
    assert not {"Eraser", "Level panel", "Save"} & set(user.app.ui.regions)
    user.settle()
    user.drag((4, 15), (10, 15), (10, 21), (4, 15))
    assert len(user.level.obstacles) == 1
    user.drag(tuple(user.studio.view.scene.positions[4]), (9, 3))
    assert [shove.robot for shove in user.level.shoves] == [4]
    user.click("Undo")
    user.press("Ctrl+Z")
    assert user.level == level
    user.press("Esc")
    assert "Eraser" in user.app.ui.regions


def test_side_by_side_runs_two_controllers_on_one_clock(user):
    user.press("B")
    user.settle()
    player = user.app.screen.player
    assert [run.recording.controller for run in player.runs] == ["paper", "complete"]
    user.wait(1)
    assert player.tick(player.runs[0]) == player.tick(player.runs[1]) > 0
    user.press("Esc")
    assert user.app.screen is user.studio


def test_side_by_side_lasts_as_long_as_the_slower_team(user):
    user.press("B")
    user.click("Right controller")
    user.frame()
    user.click("Right paper")
    user.fill("Right team", "2")
    user.settle()
    user.press("End")
    player = user.app.screen.player
    six, two = (run.recording for run in player.runs)
    assert player.time == two.duration > 2 * six.duration
    assert player.tick(player.runs[0]) == six.last_tick
    user.press("S")  # from the table back to the chart
    assert "paper, 2 robots" in user.words()
    user.fill("Right team", "0")
    assert user.app.screen.session.wanted[1].level.robots.count == 2
    assert "robots.count" in user.app.notice


def test_export_asks_before_replacing_and_writes_the_chosen_size(user, tmp_path):
    (tmp_path / "small.png").write_text("precious")
    user.settle()
    user.press("Ctrl+E")
    user.click("Format PNG")
    user.click("Size 640×360")
    user.press("Enter", "Enter")
    assert user.dialog.title == "Replace small.png?"
    assert (tmp_path / "small.png").read_text() == "precious"
    user.click("Replace")
    user.until(lambda: not user.dialog or user.dialog.error)
    assert pygame.image.load(tmp_path / "small.png").get_size() == (640, 360)


def test_a_web_page_is_exported_without_a_size(user, tmp_path):
    user.settle()
    user.press("Ctrl+E")
    user.click("Format HTML")
    assert "640×360" not in user.words()
    user.press("Enter", "Enter")
    user.until(lambda: not user.dialog or user.dialog.error)
    assert (tmp_path / "small.html").read_text("utf-8").startswith("<!DOCTYPE html>")


def test_a_cancelled_export_leaves_no_file(user, tmp_path):
    before = set(tmp_path.iterdir())
    user.press("Ctrl+E", "Enter", "Enter")
    progress = user.dialog
    user.until(lambda: progress.job and progress.job.progress > 0)
    user.click("Cancel")
    user.until(lambda: progress.job.done)
    assert set(tmp_path.iterdir()) == before


@pytest.mark.parametrize(("field", "typed"), [("From", "900"), ("To", "soon")])
def test_a_bad_time_range_is_told_in_the_dialog(user, field, typed):
    user.press("Ctrl+E")
    user.fill(field, typed)
    if field == "From":
        user.click("Export…")
    assert user.dialog.title == "Export"
    assert user.dialog.error
