"""Switching rules off in the window, and a controller's file that is saved while it is on show."""

import re

import pytest

from sim import bundled
from sim.level.reading import read_level
from sim.recording.storage import save_recording
from sim.run.simulation import simulate

ROCK = """\
field: {width: 8, height: 10}
robots: {count: 4}
obstacles: [{circle: {center: [3.2, 5], radius: 0.8}}]
"""
OWN = """\
import pace
from sim import Rule, RuleBook, RuleController

class Mine(RuleController):
    book = RuleBook([
        Rule("go", when="always", then="go", act=lambda robot: (0, pace.STEP)),
        Rule("rest", then="rest"),
    ])
"""


@pytest.fixture
def rock(tmp_path):
    (tmp_path / "rock.yaml").write_text(ROCK)
    return tmp_path / "rock.yaml"


def use(user, control, within="Rules page"):
    user.scroll_to(control, within)
    user.click(control)
    user.settle()


def test_a_switch_reruns_the_level_and_says_what_it_changed(start, rock):
    user = start(rock)
    user.press("4")
    user.settle()
    use(user, "rule blocked switch")
    assert user.bench.run.recording.controller == "paper without blocked"
    told = re.fullmatch(r"Without “Blocked”, the paths change at (.*) s", user.app.notice)
    assert user.player.time == pytest.approx(float(told[1]) - 1, abs=0.1)
    assert user.player.awaited_rule is None  # the click was not the card's
    assert "1 rule off" in user.words()
    user.press("Ctrl+Z")
    user.settle()
    assert user.bench.run.recording.outcome == "finished"

    use(user, "rule make-way switch")
    assert user.app.notice.endswith("the paths on this level are the same")
    user.click("All on")
    assert user.bench.document.team.controller == "paper"


def test_rows_show_their_origin_and_the_last_has_no_switch(user):
    user.press("4")
    user.settle()
    assert "refinement Link" in user.words()
    user.wheel("Rules page", -100)
    assert "paper Advance" in user.words()
    assert "rule advance is last" in user.app.ui.regions
    assert "rule advance switch" not in user.app.ui.regions


def test_a_row_opens_a_level_on_which_it_matters(start):
    level = bundled.level_for_rule("paper", "blocked")
    user = start()
    user.press("4")
    user.settle()
    use(user, "rule blocked switch")
    use(user, "rule blocked level")
    assert user.level == read_level(level)[0]
    assert user.bench.run.recording.controller == "paper without blocked"


def test_a_recording_opens_with_its_switches_as_they_were(start, rock, tmp_path):
    save_recording(simulate(read_level(rock)[0], "paper without blocked"), tmp_path / "cut.npz")
    user = start(tmp_path / "cut.npz")
    user.press("4")
    assert "Off: blocked" in user.words()
    use(user, "rule blocked switch")
    assert (user.bench.session.replaying, user.bench.run.recording.controller) == (None, "paper")


def test_one_side_of_a_comparison_can_go_without_a_rule(start, rock):
    user = start(rock)
    user.press("B")
    user.click("Left controller")
    use(user, "rule blocked switch", "dialog body")
    user.click("Done")
    user.settle()
    shown = [run.recording.controller for run in user.app.screen.player.runs]
    assert shown == ["paper without blocked", "complete"]


def test_saving_a_file_that_the_controller_imports_reruns_it(start, tmp_path):
    (tmp_path / "mine.py").write_text(OWN)
    (tmp_path / "pace.py").write_text("STEP = 1 / 0\n")
    user = start(controller=f"{tmp_path / 'mine.py'}:Mine")
    user.until(lambda: user.dialog)
    assert "pace.py, line 1: ZeroDivisionError" in user.dialog.text

    (tmp_path / "pace.py").write_text("STEP = 0.125\n")
    user.until(lambda: not user.dialog)
    user.settle()
    ys = user.bench.run.recording.positions[:2, 0, 1]
    assert ys[1] - ys[0] == pytest.approx(0.125)

    user.press("4")
    use(user, "rule go switch")
    assert user.bench.run.recording.controller == "mine.py:Mine without go"
    assert user.bench.run.recording.positions[-1, 0, 1] == ys[0]


def test_a_recording_of_a_users_controller_is_not_rerun_by_a_switch(start, rock, tmp_path):
    (tmp_path / "mine.py").write_text(OWN)
    (tmp_path / "pace.py").write_text("STEP = 0\n")
    recorded = simulate(read_level(rock)[0], f"{tmp_path / 'mine.py'}:Mine")
    save_recording(recorded, tmp_path / "own.npz")
    user = start(tmp_path / "own.npz")
    user.press("4")
    use(user, "rule go switch")
    assert user.bench.session.replaying
    assert "another controller's" in user.app.notice
