"""What a newcomer sees: few controls, a goal, and two hints that come once."""

from unittest import mock

import pygame
import pytest

from sim.app.preferences import Preferences
from sim.level.reading import read_level

MENUS = ("Menu", "More tools", "Team", "Speed menu")


def test_the_first_screen_has_few_controls_and_says_what_the_team_is_for(start):
    user = start("meadow")
    assert len(set(user.app.ui.regions) - {"field"}) <= 20
    words = user.words()
    assert "Can 16 robots with no map find every mine?" in words
    assert all(word in words for word in ("Draw", "Move", "Mine", "Erase", "More", "Undo"))
    assert user.app.ui.theme.name == "field"
    user.click("One robot more")
    user.choose("Team", "mapper")
    assert "Can 17 robots that share a map find every mine?" in user.words()


def test_every_command_is_at_most_one_click_away_and_every_menu_fits(user):
    reached = set(user.app.ui.regions)
    for menu in (*MENUS, "Games"):
        user.click(menu)
        assert user.app.ui.area.contains(user.app.ui.regions.get("menu", user.app.ui.area))
        reached |= set(user.app.ui.regions)
        user.press("Esc")
    groups = [*user.studio.commands.values(), user.app.commands]
    assert {each.label for group in groups for each in group if each.icon} <= reached


def test_a_click_beside_a_menu_only_closes_it(user):
    user.press("M")
    user.click("Menu")
    user.click((23, 1))
    assert (user.app.menu, user.level.targets) == (None, ())


def test_each_hint_goes_once_it_is_followed_and_a_second_start_has_neither(start):
    user = start("meadow", first_start=True)
    user.settle()
    user.wait(3)
    assert "Draw a rock in their way" in user.words()
    user.drag((20, 26), (25, 26), (23, 30), (20, 26))
    user.press("Ctrl+Z")
    assert "Draw a rock" not in user.words()
    assert "Drag a robot to shove it" in user.words()
    assert "Drag a robot" not in start("meadow", first_start=True).words()


@pytest.mark.parametrize("size", [(1920, 1080), (1280, 800)])
def test_an_audience_sees_mostly_field(start, size):
    user = start("meadow", size=size)
    user.press("F5")
    (left, bottom), (right, top) = user.pixel((0, 0)), user.pixel((64, 36))
    assert (right - left) * (bottom - top) > 0.5 * size[0] * size[1]


@pytest.mark.parametrize("muted", [False, True])
def test_a_find_is_heard_unless_the_sound_is_off(start, muted):
    user = start("meadow")
    user.settle()
    user.press(*["Shift+M"] * muted)
    user.player.seek(user.bench.run.recording.found_at.min() - 0.1)
    with mock.patch.object(pygame.mixer, "Sound") as sound:
        user.wait(0.2)
    assert sound.return_value.play.called != muted


def test_the_mute_is_remembered(user):
    before = pygame.image.tobytes(user.surface.subsurface(user.app.ui.regions["Sound"]), "RGB")
    user.press("Shift+M")
    assert Preferences.load(user.app.preferences.path).muted
    assert (
        pygame.image.tobytes(user.surface.subsurface(user.app.ui.regions["Sound"]), "RGB") != before
    )
    user.click("Sound")
    assert not Preferences.load(user.app.preferences.path).muted


def test_a_drawing_saved_under_a_new_name_takes_it_unless_one_was_typed(start, tmp_path):
    user = start("meadow")
    user.press("M")
    user.click((40, 30))
    user.press("Ctrl+S")
    user.type("back-garden")
    assert read_level(tmp_path / "back-garden.yaml")[0].name == "Back garden"
    assert user.studio.title == "Back garden – Abreast"
    user.press("Ctrl+Z", "2")
    assert user.level.name == "Back garden"
    user.fill("Name", "Typed")
    user.press("Ctrl+Shift+S")
    user.type("other")
    assert read_level(tmp_path / "other.yaml")[0].name == "Typed"
