"""No dialog, panel or command may take the window down, or the level with it."""

import shutil
from unittest import mock

import pytest

from sim import bundled
from sim.level.reading import read_level


def test_a_faulty_level_has_its_card_in_the_gallery(user, tmp_path, monkeypatch):
    monkeypatch.setattr(bundled, "names", lambda *_: ["broken", "small"])
    monkeypatch.setattr(bundled, "LEVELS", tmp_path)
    (tmp_path / "broken.yaml").write_text("field: {width: wide}")
    user.press("Ctrl+G")
    assert "Faulty" in user.words()
    assert "level small" in user.app.ui.regions
    user.click("level broken")
    user.settle()
    assert "wide" in user.dialog.text


def test_a_faulty_lesson_is_told_and_left_out(user, tmp_path, monkeypatch):
    folder = shutil.copytree(bundled.LESSONS, tmp_path / "lessons")
    (folder / "00-broken.yaml").write_text("title: [")
    monkeypatch.setattr(bundled, "LESSONS", folder)
    user.expects_faults = True
    user.press("Ctrl+L")
    assert "00-broken.yaml" in user.dialog.text
    user.press("Esc")
    assert "lesson 1" in user.app.ui.regions


@pytest.mark.parametrize(
    ("part", "keys"),
    [
        ("panels.sidebar.run_panel", ("1",)),
        ("panels.timeline.Timeline.frame", ()),
        ("field_view.FieldView.draw", ()),
        ("workbench.Workbench.update", ()),
        ("dialogs.gallery.Gallery.__init__", ("Ctrl+G",)),
        ("dialogs.export.ExportDialog.body", ("Ctrl+E",)),
        ("screens.comparison.Comparison.frame", ("B",)),
        ("filing.read_source", ("Ctrl+O",)),
    ],
)
def test_after_a_fault_of_our_own_the_level_can_be_saved(user, tmp_path, capsys, part, keys):
    user.press("M")
    user.click((5, 5))
    user.expects_faults = True
    with mock.patch(f"sim.app.{part}", side_effect=ZeroDivisionError("planted")):
        user.press(*keys)
        if "Ctrl+O" in keys:
            user.type("small.yaml")
        user.until(lambda: user.app.faults)
        assert "planted" in user.dialog.text
        user.press("Enter")
        user.wait(0.3)
        assert (user.dialog, user.app.screen) == (None, user.studio)
        user.press("Ctrl+S")
    assert len(read_level(tmp_path / "small.yaml")[0].targets) == 1
    assert capsys.readouterr().err.count("ZeroDivisionError: planted") == 1
