"""The screen of "Slip past the line", played with the keys and the mouse."""

import json

import pygame
import pytest

from sim.app.preferences import Preferences
from sim.app.teach.slip.pursuit import FREEZE, Phase
from sim.cli import main


def play(user):
    user.press("Ctrl+Shift+L")
    pursuit = user.app.screen.pursuit
    user.until(lambda: pursuit.phase is Phase.READY)
    return pursuit


def key(kind, letter, scancode):
    code = pygame.key.key_code(letter)
    return pygame.Event(
        kind, key=code, scancode=scancode, mod=0, unicode=letter * (len(letter) == 1)
    )


def hold(user, seconds, *keys):
    user.frame(*[key(pygame.KEYDOWN, *each) for each in keys])
    user.wait(seconds)
    user.frame(*[key(pygame.KEYUP, *each) for each in keys])


def walk_to(user, place):
    screen = user.app.screen
    user.drag_pixels(screen.view.camera_control.camera.to_screen(place))
    while not screen.pursuit.over and screen.pursuit.attempt.place != pytest.approx(place):
        user.frame(elapsed=0.25)


def test_a_round_is_won_with_the_mouse_and_the_next_start_remembers(start):
    user = start()
    user.click("Lessons")
    pursuit = play(user)
    user.wait(0.5)
    assert pursuit.tick == 0
    for place in ((12, 10), (12, 2), (12, 10), (12, 1.5), pursuit.round.flag):
        walk_to(user, place)
    assert pursuit.phase is Phase.WON
    assert "open at the side" in user.words()
    seconds = round(pursuit.attempt.seconds, 1)
    user.press("Space")
    assert pursuit.round.number == 2
    again = start()
    assert again.app.preferences.best_times == {1: seconds}
    assert play(again).round.number == 2


def test_a_catch_is_replayed_from_close_by_and_one_key_starts_again(user):
    pursuit = play(user)
    camera_control = user.app.screen.view.camera_control
    whole = camera_control.camera
    hold(user, 3.3, ("down", pygame.KSCAN_DOWN))
    assert pursuit.phase is Phase.CAUGHT
    assert f"Sensed by robot {pursuit.attempt.nearest.robot + 1}" in user.words()
    user.wait(FREEZE + 0.3)
    assert pursuit.tick < pursuit.attempt.tick
    assert camera_control.camera.scale > 1.5 * whole.scale
    user.press("Space")
    assert (pursuit.phase, pursuit.attempt.place) == (Phase.READY, pursuit.round.start)
    assert camera_control.camera == whole
    assert user.app.preferences.best_times == {}


@pytest.mark.parametrize("left, down", [("a", "s"), ("q", "s"), ("a", "r"), ("h", "o")])
def test_the_four_letters_go_by_their_places_and_are_no_shortcuts(user, left, down):
    pursuit = play(user)
    x, y = pursuit.round.start
    hold(user, 0.5, (left, pygame.KSCAN_A), (down, pygame.KSCAN_S))
    assert pursuit.attempt.place == pytest.approx((x - 1.6, y - 1.6), abs=0.1)
    assert not pursuit.hinted
    user.wait(0.2)
    assert pursuit.attempt.place == pytest.approx((x - 1.6, y - 1.6), abs=0.1)


def test_the_hint_finds_a_way_and_the_help_pauses_the_game(user):
    pursuit = play(user)
    user.press("H")
    user.until(lambda: pursuit.way)
    assert "Go round its end" in user.words()
    user.press("Space", "F1")
    tick = pursuit.tick
    user.wait(0.3)
    assert pursuit.tick == tick
    assert "WASD" in user.words()


@pytest.mark.parametrize(
    "more, times",
    [
        ({}, {}),  # as 1.1.0 wrote them
        ({"best_times": [3]}, {}),
        ({"best_times": {"1": 9.5, "2": "soon", "3": -1, "4": None, "x": 2, "5": 1e999}}, {1: 9.5}),
    ],
)
def test_missing_or_spoilt_progress_costs_no_other_preference(tmp_path, more, times):
    path = tmp_path / "preferences.json"
    path.write_text(json.dumps({"theme": "light", "scale": 1.3} | more))
    assert Preferences.load(path) == Preferences(path, "light", 1.3, best_times=times)


@pytest.mark.parametrize("name, screen", [("hide", "HideScreen"), ("slip", "SlipScreen")])
def test_the_command_line_opens_either_game(user, monkeypatch, name, screen):
    monkeypatch.setattr("sim.app.open_window", lambda _, first: user.app.push(first(user.app)) or 0)
    assert main(["game", name]) == 0
    assert type(user.app.screen).__name__ == screen
