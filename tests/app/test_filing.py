"""Opening and saving: no work is lost."""

import errno
import os
from dataclasses import replace

import numpy as np
import pygame
import pytest

from sim import bundled
from sim.level.reading import read_level
from sim.recording.storage import save_recording
from sim.run.simulation import simulate


def draw(user, x=4):
    user.drag((x, 22), (x + 3, 22), (x + 1, 25))
    assert user.bench.document.unsaved
    return user.level


def crash(user):
    """Ends as a killed process does: nothing is asked, and the system frees its lock."""
    user.frame()
    user.app.close()


def test_save_writes_the_open_file(user, tmp_path):
    drawn = draw(user)
    assert user.studio.title.startswith("Small *")
    user.press("Ctrl+S")
    assert read_level(tmp_path / "small.yaml")[0] == drawn
    assert not user.bench.document.unsaved


def test_save_as_adds_the_suffix_and_asks_before_replacing(user, tmp_path):
    (tmp_path / "taken é.yaml").write_text("precious")
    drawn = draw(user)
    user.press("Ctrl+Shift+S")
    user.type("taken é")
    user.press("Enter")  # the default answer keeps the file
    assert (tmp_path / "taken é.yaml").read_text() == "precious"
    user.click("Save")
    user.click("Replace")
    assert read_level(tmp_path / "taken é.yaml")[0] == replace(drawn, name="Taken é")
    assert user.dialog is None


def test_a_json_level_is_not_saved_over_with_yaml(start, tmp_path):
    source, text = tmp_path / "plot.json", '{"field": {"width": 24, "height": 30}}'
    source.write_text(text)
    user = start(source)
    drawn = draw(user)
    user.press("Ctrl+S")
    user.type("plot")
    assert (source.read_text(), read_level(tmp_path / "plot.yaml")[0]) == (text, drawn)


def test_a_bundled_level_is_never_overwritten(start):
    path = bundled.locate("one-rock")
    original = path.read_bytes()
    user = start("one-rock")
    draw(user)
    user.press("Ctrl+S")
    user.type(path)
    assert "never replaced" in user.dialog.error
    assert path.read_bytes() == original


def test_a_failed_save_says_why_and_keeps_the_level_and_the_file(user, tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    original, drawn = (tmp_path / "small.yaml").read_text(), draw(user)
    monkeypatch.setattr(os, "fsync", full_disk)
    user.press("Ctrl+Q", "Enter")
    assert "no space left" in user.dialog.text
    assert user.app.running
    assert (user.level, user.bench.document.unsaved) == (drawn, True)
    assert (tmp_path / "small.yaml").read_text() == original


@pytest.mark.parametrize("leave", ["new", "drop", "gallery", "quit"])
def test_leaving_unsaved_work_asks_first(user, leave):
    def try_to_leave():
        match leave:
            case "new":
                user.press("Ctrl+N")
            case "drop":
                user.drop(bundled.locate("one-rock"))
            case "gallery":
                user.press("Ctrl+G")
                user.click("level one-rock")
            case "quit":
                user.frame(pygame.Event(pygame.QUIT))
        user.until(lambda: user.dialog)

    drawn = draw(user)
    try_to_leave()
    user.click("Cancel")
    assert (user.level, user.app.running) == (drawn, True)
    try_to_leave()
    user.click("Don't save")
    assert user.level != drawn or not user.app.running


def test_saving_on_the_way_out_of_a_level_with_no_file(start, tmp_path):
    user = start("one-rock")
    drawn = draw(user)
    user.press("Ctrl+Q", "Enter", "Enter")
    assert not user.app.running
    assert read_level(tmp_path / "one-rock.yaml")[0] == drawn


def test_open_by_browsing(user, tmp_path):
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner" / "other.yaml").write_text("field: {width: 7, height: 9}")
    (tmp_path / "inner" / "notes.txt").write_text("")
    user.press("Ctrl+O")
    user.click("file inner")
    assert "file notes.txt" not in user.app.ui.regions
    user.click("file other.yaml")
    user.click("file other.yaml")
    user.settle()
    assert (user.level.width, user.level.height) == (7, 9)


@pytest.mark.parametrize(
    ("name", "content", "told"),
    [
        ("typo.yaml", b"field: {widht: 7, height: 9}", "width"),
        ("empty.yaml", b"", "empty"),
        ("cut.npz", b"PK\x03\x04 and no more", "cut off"),
        ("code.py", b"import os\nos.abort()", "code.py"),
    ],
)
def test_a_bad_file_shows_its_message_and_keeps_the_open_level(user, tmp_path, name, content, told):
    drawn = draw(user)
    (tmp_path / name).write_bytes(content)
    user.drop(tmp_path / name)
    assert told in user.dialog.text
    user.press("Enter")
    assert (user.level, user.dialog) == (drawn, None)


def test_a_saved_recording_replays_with_no_simulation(user, tmp_path, monkeypatch):
    user.settle()
    recorded = user.bench.run.recording
    user.press("Ctrl+Shift+R", "Enter")
    user.settle()
    monkeypatch.setattr("sim.app.run.growing_recordings", None)
    user.drop(tmp_path / "small.npz")
    user.wait(1)
    assert user.bench.session.replaying is not recorded
    assert np.array_equal(user.bench.run.recording.positions, recorded.positions)
    assert user.player.time > 0
    assert not user.bench.run.error


def test_editing_a_recording_never_runs_the_code_that_it_names(user, tmp_path):
    witness, code = tmp_path / "ran", tmp_path / "guest.py"
    code.write_text(f"open({str(witness)!r}, 'w').close()")
    save_recording(replace(simulate(user.level), controller=f"{code}:X"), tmp_path / "r.npz")
    user.drop(tmp_path / "r.npz")
    draw(user)
    user.settle()
    assert user.bench.run.recording.controller == "paper"
    user.press("Ctrl+Z", "B")
    user.settle()
    assert not witness.exists()


def test_after_a_crash_the_next_start_offers_the_drawing_back(start, tmp_path):
    first = start()
    drawn = draw(first)
    crash(first)
    second = start("one-rock")
    second.click("Restore")
    assert (second.level, second.bench.document.unsaved) == (drawn, True)
    crash(second)
    third = start("one-rock")
    third.click("Restore")
    third.press("Ctrl+S")
    assert read_level(tmp_path / "small.yaml")[0] == drawn
    crash(third)
    assert start().dialog is None


def test_a_drawing_waits_until_it_is_restored_or_discarded(start):
    first = start()
    draw(first)
    crash(first)
    start().click("Later")
    last = start()
    last.click("Discard")
    crash(last)
    last.until(lambda: not list(last.app.home.glob("drafts/*.json")))
    assert start().dialog is None


def test_the_drawing_of_a_window_that_is_still_open_is_not_offered(start):
    first = start()
    draw(first)
    first.until(first.studio.filing.drafts.file.exists)
    assert start().dialog is None


def test_work_given_up_on_purpose_is_not_offered(start):
    first = start()
    draw(first)
    first.press("Ctrl+Q")
    first.click("Don't save")
    first.app.close()
    assert start().dialog is None


def test_damaged_drafts_and_preferences_do_not_stop_a_start(start, tmp_path):
    (tmp_path / "home" / "drafts").mkdir()
    for name in ("preferences.json", "drafts/a.json"):
        (tmp_path / "home" / name).write_text('{"level": [')
    assert start().dialog is None


def test_a_draft_that_cannot_be_kept_is_told(start, tmp_path):
    (tmp_path / "home" / "drafts").write_text("a file is in the way")
    user = start()
    draw(user)
    user.until(lambda: user.app.notice)
    assert "save soon" in user.app.notice


@pytest.mark.parametrize(("first_line", "asks"), [("# Keep me", True), ('name: "No. #1"', False)])
def test_saving_over_a_files_comments_asks_first_and_only_once(start, tmp_path, first_line, asks):
    path = tmp_path / "noted.yaml"
    path.write_text(f"{first_line}\nfield: {{width: 8, height: 8}}\nrobots: {{count: 4}}\n")
    before, user = path.read_text(), start(path)
    user.press("M")
    user.click((2, 2))
    user.press("Ctrl+S")
    assert (path.read_text() == before) == bool(user.dialog) == asks
    if asks:
        user.click("Drop them")
    user.click((5, 5))
    user.press("Ctrl+S")
    assert read_level(path)[0].targets == ((2, 2), (5, 5))
