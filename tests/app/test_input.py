"""Keyboards, trackpads and text fields, with the events that each system would send."""

import math

import pygame
import pytest

from sim.app.ui import keys
from sim.app.ui.text_entry import TextEntry
from sim.app.window import sizes_for

SYSTEM_KEYS = {
    # macOS, with Ctrl for Cmd. Its Cmd+Q quits, as ours does.
    *("Ctrl+H", "Ctrl+Alt+H", "Ctrl+M", "Ctrl+W", "Ctrl+Space", "Ctrl+Tab", "Ctrl+`", "Ctrl+,"),
    *("Ctrl+?", "Ctrl+F5", "Ctrl+Shift+Q", "Ctrl+Alt+D", "Ctrl+Shift+3", "Ctrl+Shift+4"),
    *("Ctrl+Shift+5", "Ctrl+Left", "Ctrl+Right", "Ctrl+Up", "Ctrl+Down"),
    # Windows
    *("Ctrl+Esc", "Ctrl+Shift+Esc", "Ctrl+F4", "F10", "Shift+F10", "Ctrl+Shift+0"),
}


def key_event(kind, key, scancode=0, mod=0, unicode=""):
    return pygame.Event(kind, key=key, scancode=scancode, mod=mod, unicode=unicode)


def double_click(user, control):
    at = user.pixel(control)
    user.move(control)
    for clicks in (1, 2):
        for kind in (pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP):
            user.frame(pygame.Event(kind, pos=at, button=1, clicks=clicks))


def test_a_held_key_repeats_steps_and_zooms_but_no_toggle(user):
    user.settle()
    user.press("Space")
    time, scale = user.player.time, user.bench.camera_control.camera.scale
    user.hold("Right", 0.8)
    assert (user.player.time - time) / user.level.dt > 4
    user.hold("=", 0.6)
    assert user.bench.camera_control.camera.scale > 4 * scale
    for seconds in (0.4, 0.5):  # one of which would flip it an even number of times
        before = (user.app.presenting, user.player.playing)
        user.hold("F5", seconds)
        user.hold("Space", seconds)
        assert (user.app.presenting, user.player.playing) == (not before[0], not before[1])


def test_a_slow_frame_leaves_a_tap_one_tap(user):
    user.settle()
    user.press("Space", "Right")
    time = user.player.time
    for kind in (pygame.KEYDOWN, pygame.KEYUP):
        user.frame(key_event(kind, pygame.K_RIGHT), elapsed=2)
    user.wait(1)
    assert user.player.time == pytest.approx(time + user.level.dt)


def test_a_held_key_repeats_in_a_field_but_answers_no_dialog(user):
    user.press("Ctrl+Shift+S", "End")
    user.hold("Backspace", 0.8)
    assert user.app.ui.typing.text == "smal"
    user.press("Esc", "Ctrl+N", "M")
    user.click((5, 5))
    user.press("Ctrl+N")
    user.hold("Enter", 1)  # on "Save", which asks for a name
    assert user.dialog.title == "Save the level"


def test_a_trackpads_small_steps_add_up(user):
    """SDL sums the steps into whole notches, and pygame passes on only the events with one."""
    user.move((12, 15))
    before = user.bench.camera_control.camera.scale
    for step in range(1, 25):
        if whole := math.floor(step / 8) - math.floor((step - 1) / 8):
            user.frame(pygame.Event(pygame.MOUSEWHEEL, y=whole, precise_y=1 / 8))
    assert user.bench.camera_control.camera.scale == pytest.approx(before * 1.2**3)


@pytest.mark.parametrize(
    ("key", "place", "mod", "typed", "name"),
    [
        ("я", "Z", pygame.KMOD_LCTRL, "", "Ctrl+Z"),  # Russian
        ("ь", "M", 0, "ь", "M"),
        ("т", "N", pygame.KMOD_LSHIFT, "Т", "Shift+N"),
        ("ъ", "RIGHTBRACKET", 0, "ъ", "]"),
        ("ζ", "Z", pygame.KMOD_LCTRL | pygame.KMOD_LSHIFT, "", "Ctrl+Shift+Z"),  # Greek
        (";", "Q", pygame.KMOD_LCTRL, ";", "Ctrl+Q"),
        ("ě", "2", 0, "ě", "2"),  # Czech
        ("z", "Y", pygame.KMOD_LCTRL, "\x1a", "Ctrl+Z"),  # German: a Latin letter is itself
        ("ß", "MINUS", pygame.KMOD_LSHIFT, "?", "?"),
        ("8", "8", pygame.KMOD_LCTRL | pygame.KMOD_RALT, "[", "["),
        (",", "M", 0, ",", ","),  # French
    ],
)
def test_a_shortcut_works_on_any_layout(start, key, place, mod, typed, name):
    event = key_event(pygame.KEYDOWN, ord(key), getattr(pygame, f"KSCAN_{place}"), mod, typed)
    assert keys.key_name(event) == name


def test_no_command_has_a_key_that_a_system_keeps(user):
    taken = {key for command in user.app.commands for key in command.keys}
    for way_in in (("V",), ("B",), ("Ctrl+L",), ("Ctrl+L", "Enter"), ("Ctrl+Shift+H",)):
        user.press(*way_in)
        groups = user.app.screen.commands.values()
        taken |= {key for group in groups for command in group for key in command.keys}
        while user.app.screen is not user.studio:
            user.press("Esc")
    assert {"Ctrl+S", "Page Up", "H"} <= taken
    assert not taken & SYSTEM_KEYS
    assert not [key for key in taken if "Alt+" in key or "Win+" in key]


def test_the_systems_own_keys_do_nothing_here(user, monkeypatch):
    monkeypatch.setattr(keys, "MAC", False)
    user.press("Alt+Tab", "Alt+Space", "Win+E", "Win+L", "Alt+B")
    assert (user.bench.robot, user.player.playing, user.dialog) == (None, True, None)
    monkeypatch.setattr(keys, "MAC", True)
    user.press("Cmd+H", "Cmd+M")
    assert user.app.screen is user.studio
    user.press("F1")
    assert "Cmd+S" in user.words()
    user.press("Esc", "Cmd+E")
    assert user.dialog.title == "Export"


@pytest.mark.parametrize(
    ("mac", "presses", "result"),
    [
        (False, "Left", "|one two.three"),
        (False, "End Ctrl+Left Ctrl+Left", "one |two.three"),
        (False, "Home Ctrl+Right", "one |two.three"),
        (False, "End Shift+Left Shift+Left", "one two.thr|"),
        (False, "Home Ctrl+Shift+Right Ctrl+X End Ctrl+V", "two.threeone |"),
        (False, "Ctrl+C Right Ctrl+V", "one two.threeone two.three|"),
        (False, "End Ctrl+Backspace", "one two.|"),
        (False, "Home Ctrl+Delete Delete", "|wo.three"),
        (False, "Home Right Shift+End Backspace", "o|"),
        (False, "Delete Ctrl+Z End Backspace", "one two.thre|"),
        (True, "Home Alt+Right", "one| two.three"),
        (True, "End Alt+Backspace Alt+Shift+Left", "one |"),
        (True, "Ctrl+Right Left Ctrl+Backspace", "|e"),
        (True, "Ctrl+Left Right Ctrl+Shift+Right", "o|"),
    ],
)
def test_the_usual_keys_edit_a_field(start, monkeypatch, mac, presses, result):
    monkeypatch.setattr(keys, "MAC", mac)
    entry = TextEntry("Name", "one two.three")
    assert all(entry.press(key) for key in presses.split())
    entry.write("|")
    assert entry.text == result


def test_the_save_dialogs_name_keeps_the_keyboard(user, tmp_path):
    user.press("Ctrl+Shift+S", "Ctrl+Left", "Ctrl+Left", "Ctrl+B", "Tab", "Home")
    user.type("my ")
    assert (tmp_path / "my small.yaml").exists()


def test_the_pointer_selects_in_a_field(user):
    user.press("Ctrl+Shift+S")
    user.write("north field " * 5)
    typing, box = user.app.ui.typing, user.app.ui.regions["File name"]
    user.drag_pixels((box.left + 2, box.centery), (box.left + 8 + user.app.ui.width("north"), 0))
    assert typing.span == (0, 5)
    double_click(user, "File name")
    assert typing.text[slice(*typing.span)] in ("north", "field")


def test_a_double_click_does_not_go_through_to_what_it_uncovers(user, tmp_path):
    (tmp_path / "a" / "inner").mkdir(parents=True)
    user.press("Ctrl+O")
    double_click(user, "file a")
    assert user.dialog.folder == tmp_path / "a"


@pytest.mark.parametrize("desktop", [(1097, 617), (1093, 614), (911, 512), (3840, 2160)])
def test_the_window_fits_a_scaled_desktop(desktop):
    first, least = sizes_for(desktop)
    bars = 80  # Windows' title bar and taskbar
    assert pygame.Rect((0, 0), desktop).contains((0, 0), first)
    assert pygame.Rect((0, 0), desktop).contains((0, bars), least)
