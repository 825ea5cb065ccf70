"""The Level panel and the choice of controller."""

import threading

import pytest

from sim.app.panels import dice
from sim.app.panels.settings import SECTIONS
from sim.level.legality import broken_assumptions
from sim.level.model import Robots, Sensor, Sensors

OWN = """
from sim.controllers.api import Controller

class Forward(Controller):
    steps = 0

    def step(self, seen):
        self.steps += 1
        return (0.0, 1.0 if self.steps < 20 else 1 / 0)
"""


@pytest.fixture
def user(start):
    user = start()
    user.press("Space", "2")
    return user


def test_every_setting_steps_up_to_a_usable_level(user):
    for setting in (each for section in SECTIONS.values() for each in section):
        before = user.level
        user.scroll_to(setting.label, "Level page")
        user.click(f"{setting.label} more")
        assert user.level != before, setting.label


def test_bodies_and_ranges_follow_the_spacing(user):
    user.fill("Spacing", "0.5")
    assert user.level.robots == Robots(6, 0.5, 0.05)
    assert user.level.sensors == Sensors(Sensor(0.25, 0.25), Sensor(1, 1))


@pytest.mark.parametrize(
    ("field", "typed", "told"),
    [
        ("Width", "1,5", "point for decimals"),
        ("Width", "nan", "not a number"),
        ("Width", "-3", "greater than 0"),
        ("Robots", "2.5", "whole number"),
        ("Robots", "9" * 30, "limit"),
        ("Spacing", "0", "greater than 0"),
        ("Radius", "3", "too wide"),
    ],
)
def test_a_bad_value_is_refused_with_the_reason(user, field, typed, told):
    before = user.level
    user.fill(field, typed)
    assert user.level == before
    assert told in user.words()


def test_typing_sets_off_no_shortcuts_but_saving_takes_the_typed_value(user, tmp_path):
    user.click("Name")
    user.press("Space", "E")
    user.write("Bog")
    user.press("Left", "Backspace")
    user.write("i")
    user.press("Ctrl+S")
    assert not user.player.playing
    assert "name: Big" in (tmp_path / "small.yaml").read_text()


def test_a_random_level_is_legal_and_keeps_the_field_and_team(user):
    before = user.level
    user.click("Random level")
    user.settle()
    assert user.level.obstacles
    assert broken_assumptions(user.level) == []
    assert (user.level.width, user.level.robots) == (before.width, before.robots)


@pytest.mark.parametrize("finished", [True, False])
def test_a_rock_drawn_while_a_random_level_is_being_made_is_kept(user, monkeypatch, finished):
    go_on = threading.Event()
    monkeypatch.setattr(dice, "give_way", lambda: go_on.wait(5))
    user.press("Ctrl+R", "R")
    user.drag((6, 10), (10, 14), release=finished)
    assert user.app.jobs
    go_on.set()
    user.settle()
    user.release()
    assert (len(user.level.obstacles), user.level.targets) == (1, ())


@pytest.mark.parametrize("name", ["complete", "random"])
def test_the_chosen_controller_is_the_one_that_runs(user, name):
    user.choose("Team", name)
    user.until(lambda: user.bench.run.recording.controller == name)
    assert user.bench.run.started


def test_a_fault_in_an_own_controller_is_told_and_the_mended_file_can_be_reloaded(user, tmp_path):
    (tmp_path / "mine.py").write_text(OWN)
    user.choose("Team", "your own…")
    user.type("mine.py")
    user.until(lambda: user.dialog)
    assert "Robot 1, tick 19: mine.py, line 9: ZeroDivisionError" in user.dialog.text
    assert user.bench.run.recording.last_tick == 18
    user.press("Enter")
    (tmp_path / "mine.py").write_text(OWN.replace("1 / 0", "0.0"))
    user.click("Reload")
    user.settle()
    assert user.bench.run.recording.last_tick > 18
    assert not user.bench.run.error


def test_a_file_with_several_controllers_asks_which(user, tmp_path):
    (tmp_path / "two.py").write_text(OWN + "\nclass Other(Forward):\n    pass\n")
    user.choose("Team", "your own…")
    user.type("two.py")
    user.until(lambda: user.dialog)
    user.click("Other")
    assert user.bench.document.team.controller == f"{tmp_path / 'two.py'}:Other"


@pytest.mark.parametrize(("code", "told"), [("x = 1", "no subclass"), ("def (", "SyntaxError")])
def test_a_file_with_no_usable_controller_changes_nothing(user, tmp_path, code, told):
    (tmp_path / "bad.py").write_text(code)
    user.choose("Team", "your own…")
    user.type("bad.py")
    user.until(lambda: user.dialog)
    assert told in user.dialog.text
    assert user.bench.document.team.controller == "paper"
