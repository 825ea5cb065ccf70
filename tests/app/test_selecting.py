"""Selecting several things, and moving, copying and deleting them."""

from unittest import mock

import pygame
import pytest

from sim.app.editor.selection import Item
from sim.app.editor.tools import Tool
from sim.app.ui import keys
from sim.level.legality import broken_assumptions
from sim.level.model import Circle, Rectangle

LEVEL = """
field: {width: 40, height: 30}
robots: {count: 6}
obstacles:
  - circle: {center: [5, 6], radius: 2}
  - rectangle: {center: [5, 20], size: [4, 2]}
targets: [[9, 6], [30, 25]]
"""
DISC, BOX = Item("obstacle", 0), Item("obstacle", 1)
NEAR_MINE, FAR_MINE = Item("mine", 0), Item("mine", 1)


@pytest.fixture
def user(start, tmp_path):
    (tmp_path / "things.yaml").write_text(LEVEL)
    user = start(tmp_path / "things.yaml")
    user.press("Space", "V")
    return user


def selected(user):
    return set(user.bench.editor.selection)


def with_shift(user, *places):
    shift = {"key": pygame.K_LSHIFT, "scancode": 225, "unicode": ""}
    user.frame(pygame.Event(pygame.KEYDOWN, shift, mod=pygame.KMOD_LSHIFT))
    user.drag(*places)
    user.frame(pygame.Event(pygame.KEYUP, shift, mod=0))


def test_a_box_takes_what_lies_wholly_inside_it_and_shift_adds_and_takes_away(user):
    before = user.level
    user.drag((12, 20), (1, 2))
    assert selected(user) == {DISC, NEAR_MINE}
    with_shift(user, (5, 20))
    with_shift(user, (9, 6))
    assert selected(user) == {DISC, BOX}
    with_shift(user, (20, 12))
    with_shift(user, (28, 22), (33, 28))
    assert selected(user) == {DISC, BOX, FAR_MINE}
    user.click((5, 6))
    assert selected(user) == {DISC}
    user.click((20, 12))
    assert (selected(user), user.level) == (set(), before)


@pytest.mark.parametrize("grip", [(5, 6), (7.8, 7.6)], ids=["by a rock", "by the ground between"])
def test_several_move_as_one_edit(user, grip):
    before = user.level
    user.drag((1, 2), (12, 10))
    user.drag(grip, (grip[0] + 10, grip[1] + 3))
    assert user.level.obstacles == (Circle((15, 9), 2), before.obstacles[1])
    assert user.level.targets == ((19, 9), (30, 25))
    user.press("Ctrl+Z")
    assert user.level == before


def test_duplicates_keep_the_legal_gap_and_are_what_delete_then_takes(user):
    before = user.level
    user.drag((1, 2), (12, 24))
    user.press("Ctrl+D")
    assert (len(user.level.obstacles), len(user.level.targets)) == (4, 3)
    assert broken_assumptions(user.level) == []
    user.press("Delete")
    assert user.level == before


def test_the_arrows_nudge_as_the_screen_lies_and_a_held_key_is_one_edit(user):
    user.click((5, 20))
    user.press("Right", "Shift+Up")
    assert user.level.obstacles[1] == Rectangle((5.1, 21), (4, 2))
    user.press("T")
    user.wait(1)
    nudged, (x, y) = user.level, user.pixel((5.1, 21))
    user.hold("Down", 1)
    u, v = user.pixel(user.level.obstacles[1].center)
    assert u == pytest.approx(x)
    assert v > y + 4 * 0.1 * user.bench.camera_control.camera.scale
    user.press("Ctrl+Z")
    assert user.level == nudged


def test_cut_and_paste_at_the_pointer(user):
    user.drag((1, 2), (12, 10))
    user.press("Ctrl+X")
    assert (len(user.level.obstacles), user.level.targets) == (1, ((30, 25),))
    user.move((26, 10))
    user.press("Ctrl+V")
    assert (user.level.obstacles[1], user.level.targets[1]) == (Circle((25, 10), 2), (29, 10))
    assert selected(user) == {Item("obstacle", 1), Item("mine", 1)}


def test_all_is_pasted_into_another_window_and_kept_on_its_field(user, start):
    with mock.patch.object(keys, "MAC", True):
        user.press("D", "Cmd+A", "Cmd+C")
    other = start("empty-strip")
    other.move((1, 1))
    other.press("Ctrl+V")
    disc, box = other.level.obstacles
    assert (disc.center[1], box.center[1], disc.radius) == (2, 16, 2)
    assert other.bench.editor.tool is Tool.SELECT


@pytest.mark.parametrize("text", ["", "a: [", "Dear reader", "field: {width: 20, height: 20}"])
def test_other_text_on_the_clipboard_pastes_nothing(user, text):
    before = user.level
    pygame.scrap.put_text(text)
    user.press("Ctrl+V")
    assert user.level is before
    assert "nothing to paste" in user.app.notice


def test_the_hand_pans_and_moves_nothing(user):
    before, (x, y) = user.level, user.pixel((5, 6))
    user.press("H")
    user.drag_pixels((x, y), (x + 20, y - 50), (x + 60, y - 10))
    assert user.pixel((5, 6)) == pytest.approx((x + 60, y - 10))
    assert user.level is before
