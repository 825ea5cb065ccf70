"""A map that is opened or dropped: its preview, and the level that comes of it."""

import numpy as np
import pytest
from PIL import Image

from sim.app import open_window
from sim.app.dialogs.map_preview import MapPreview
from sim.errors import InputError

FARM = """MULTIPOLYGON(((0 0, 40 0, 40 30, 0 30, 0 0), (9 9, 20 9, 20 20, 15 12, 9 20, 9 9)),
((50 0, 60 0, 60 8, 50 8, 50 0)))"""
SHED = "POLYGON((10 10, 20 10, 20 20, 10 20, 10 10))"


def test_the_preview_asks_for_a_scale_and_follows_each_choice(user, tmp_path):
    (farm := tmp_path / "farm.wkt").write_text(FARM)
    user.drop(farm)
    assert "does not say what its units are" in user.words()
    user.click("Import")
    assert (user.level.name, "no level yet" in user.dialog.error) == ("Small", True)
    user.fill("Metres a unit", "2")
    user.settle()
    assert "80 m by 60 m, with no fence" in user.words()
    for control in ("Polygon more", "Fence the field"):
        user.click(control)
    user.fill("Robots", 2)
    user.settle()
    assert "20 m by 16 m, fenced" in user.words()
    user.click("Import")
    document = user.bench.document
    assert (user.dialog, user.level.width, user.level.robots.count) == (None, 20, 2)
    assert (document.unsaved, document.path, farm.read_text()) == (False, None, FARM)


def test_import_takes_up_what_was_being_typed_and_a_team_that_suits(user, tmp_path):
    (farm := tmp_path / "farm.wkt").write_text(FARM)
    user.drop(farm)
    user.write("0.5")  # the field that is asked for has the keyboard
    user.click("Import")
    user.until(lambda: not user.dialog)
    assert (user.level.width, user.bench.document.team.controller) == (20, "mapper")


def touch(user, *points):
    """A click or a stroke on the preview's map."""
    user.drag_pixels(*map(user.dialog.view.camera.to_screen, points))
    user.settle()


def test_a_click_changes_the_role_of_a_shape_and_can_be_undone(user, tmp_path):
    (farm := tmp_path / "farm.wkt").write_text("POLYGON((0 0, 40 0, 40 30, 0 30, 0 0))\n" + SHED)
    user.drop(farm)
    user.fill("Metres a unit", "1")
    user.settle()
    assert len(user.dialog.imported.level.obstacles) == 1
    touch(user, (15, 15))
    assert user.dialog.imported.level.obstacles == ()
    assert "--role ignored 2" in " ".join(map(str, user.dialog.options.edits))
    user.click("Undo")
    user.settle()
    assert len(user.dialog.imported.level.obstacles) == 1
    user.click("Mine")
    touch(user, (15, 15))
    user.click("Import")
    assert (user.level.obstacles, user.level.targets) == ((), ((15, 15),))
    assert user.bench.document.unsaved


def test_a_click_or_a_stroke_opens_a_sealed_room_and_a_stroke_closes_it(user, tmp_path):
    rooms = np.ones((40, 90), bool)
    rooms[:, [32, 33, 61, 62]] = False
    Image.fromarray(np.pad(rooms, 2)).save(plan := tmp_path / "plan.png")
    user.drop(plan)
    user.fill("Metres a cell", "0.1")
    user.settle()
    assert "draw a stroke through its door" in user.dialog.imported.warnings[0]
    touch(user, (50, -20))
    assert user.dialog.imported.level.width == pytest.approx(6.1)
    touch(user, (58, -20), (70, -20))
    assert (user.dialog.imported.level.width, user.dialog.imported.warnings) == (9, [])
    user.click("Wall")
    touch(user, (64, -12), (64, -28))
    assert user.dialog.imported.level.width < 6.3


def test_the_preview_sets_free_thresh(user, tmp_path):
    shades = np.repeat([[254] * 20 + [205] * 10], 10, axis=0).astype(np.uint8)
    Image.fromarray(shades).save(tmp_path / "depot.png")
    (depot := tmp_path / "depot.yaml").write_text(
        "image: depot.png\nresolution: 1\nfree_thresh: 0.25"
    )
    user.drop(depot)
    user.fill("free_thresh", "0.196")
    user.settle()
    user.click("Import")
    assert user.level.width == 20


def test_a_map_never_costs_unsaved_work(user, tmp_path):
    (hall := tmp_path / "hall.map").write_text("type octile\nheight 1\nwidth 2\nmap\n..")
    user.bench.document.mark_unsaved()
    user.drop(hall)
    assert isinstance(user.dialog, MapPreview)
    user.click("Import")
    assert user.dialog.title == "Save your changes?"
    user.frame()
    user.click("Cancel")
    hall.write_text("type octile\nheight 5\nwidth 2\nmap\n..")
    user.drop(hall)
    assert ("height is 5 rows" in user.dialog.text, user.level.name) == (True, "Small")


def test_rules_are_not_switched_off_for_a_team_that_is_yet_to_be_chosen(tmp_path):
    (hall := tmp_path / "hall.map").write_text("type octile\nheight 1\nwidth 2\nmap\n..")
    with pytest.raises(InputError, match="--controller NAME"):
        open_window(str(hall), off=["claim"])


def test_a_level_is_never_saved_over_a_ros_map(user, tmp_path):
    (depot := tmp_path / "depot.yaml").write_text("image: depot.pgm\nresolution: 0.1")
    user.press("Ctrl+Shift+S")
    user.type(depot)
    assert "is a ROS map" in user.dialog.error
