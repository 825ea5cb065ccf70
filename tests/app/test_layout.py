"""Every panel fits: nothing is cut short, off the window, or on top of another control."""

from itertools import combinations

import pygame
import pytest

from sim.app.ui import core

STATES = [
    (),
    ("2",),
    ("3",),
    ("N", "3"),
    ("N", "4"),
    ("5",),
    ("End", "1"),
    ("F1",),
    ("Ctrl+G",),
    ("Ctrl+O",),
    ("Ctrl+E",),
    ("B",),
    ("Ctrl+Shift+L", "H"),
    ("F5",),
    ("F5", "Ctrl+Shift+L"),
    ("F5", "F1"),
]


@pytest.mark.parametrize("size", [(1024, 560), (3840, 2160)])
def test_nothing_is_clipped_or_overlapping(start, monkeypatch, size):
    cut_short, shorten = set(), core.type_.shorten

    def watch(text, *room):
        if (shown := shorten(text, *room)) != text:
            cut_short.add(text)
        return shown

    monkeypatch.setattr(core.type_, "shorten", watch)
    user = start("one-rock", size=size)
    user.settle()
    for keys in STATES:
        user.press(*keys)
        regions = {name: rect for name, rect in user.app.ui.regions.items() if rect}
        for name, rect in regions.items():
            assert user.app.ui.area.contains(rect), (keys, name)
        for (lower, under), (upper, over) in combinations(regions.items(), 2):
            assert under.contains(over) or not under.colliderect(over), (keys, lower, upper)
        while user.dialog or user.app.presenting or user.app.screen is not user.studio:
            user.press("Esc")
    assert cut_short == set()


def test_no_two_commands_share_a_key(user):
    groups = [*user.studio.commands.values(), user.app.commands]
    keys = [key for group in groups for command in group for key in command.keys]
    assert {key for key in keys if keys.count(key) > 1} == set()


def test_a_tooltip_names_the_shortcut(user):
    user.move("Eraser")
    assert user.app.ui.tip is None
    user.wait(1)
    assert (user.app.ui.tip.text, user.app.ui.tip.keys) == ("Eraser", "E")


def test_help_lists_every_command(user):
    commands = [each for group in user.studio.commands.values() for each in group]
    user.press("F1")
    words = user.words()
    user.wheel("Larger interface", -100)
    words += user.words()
    assert all(command.label in words and command.shortcut in words for command in commands)


def test_theme_and_scale_are_kept_for_the_next_start(start):
    first = start(size=(1920, 1080))
    first.press("Ctrl+T", "Ctrl+T", "Ctrl+=", "Ctrl+=")
    ui = start(size=(1920, 1080)).app.ui
    assert (ui.theme.name, ui.scale) == ("light", 1.3)
    assert start(size=(1024, 560)).app.ui.scale == 1


def test_live_figures_are_renewed_with_no_input(user):
    user.press("1")
    user.settle()
    panel = user.app.ui.regions["Run page"]
    before = pygame.image.tobytes(user.surface.subsurface(panel), "RGB")
    user.wait(3)
    assert pygame.image.tobytes(user.surface.subsurface(panel), "RGB") != before


@pytest.mark.parametrize("screen", [(), ("B",)])
def test_a_tooltip_or_a_dialog_leaves_no_trace_on_the_panels(user, screen):
    user.press(*screen, "Space")
    user.settle()
    user.wait(1)
    before = pygame.image.tobytes(user.surface, "RGB")
    user.press("F1", "Esc")
    user.move("Restart")
    user.wait(1)
    user.app.frame(user.surface, [pygame.Event(pygame.MOUSEMOTION, pos=(-1, -1))], 0)
    assert pygame.image.tobytes(user.surface, "RGB") == before
