"""Up to six teams side by side, and the table on which they end."""

from itertools import combinations

import pytest

from sim.controllers.team_spec import BUILT_IN
from sim.results.standings import race_table


@pytest.fixture
def racer(start, tmp_path):
    (tmp_path / "plot.yaml").write_text("field: {width: 6, height: 8}\nrobots: {count: 3}")
    user = start(tmp_path / "plot.yaml")
    user.press("B")
    return user


def teams(user):
    return [str(run.team) for run in user.app.screen.player.runs]


def test_six_teams_race_in_a_small_window_and_end_on_the_table(racer):
    racer.click("Race them all")
    racer.settle()
    screen = racer.app.screen
    assert teams(racer) == list(BUILT_IN[:6])
    racer.press("A")
    assert len(teams(racer)) == 6
    panes = [racer.app.ui.regions[view.name] for view in screen.views]
    assert all(racer.app.ui.area.contains(pane) and min(pane.size) > 130 for pane in panes)
    assert not any(one.colliderect(other) for one, other in combinations(panes, 2))

    assert not screen.shows_table
    racer.press("End")
    racer.frame()
    assert screen.shows_table
    spent = [run.standing.resources for run in screen.player.runs]
    assert [each.gps_robots for each in spent] == [2, 2, 3, 3, 0, 3]
    racer.press("Home")
    racer.frame()
    assert not screen.shows_table


def test_a_team_is_added_and_taken_out_without_a_rerun_of_the_others(racer):
    first, _ = racer.app.screen.player.runs
    racer.press("A")
    assert teams(racer) == ["paper", "complete", "mapper"]
    racer.settle()
    racer.wait(0.5)
    time = racer.app.screen.player.time
    racer.click("Right remove")
    racer.frame()
    assert teams(racer) == ["paper", "mapper"]
    assert racer.app.screen.player.runs[0] is first
    assert racer.app.screen.player.time >= time > 0
    assert "Left remove" not in racer.app.ui.regions


def test_a_race_is_ranked_while_it_runs_and_ends_on_the_intruders_caught(start, tmp_path):
    (tmp_path / "hunt.yaml").write_text(
        "field: {width: 6, height: 8}\nrobots: {count: 3}\n"
        "intruders: [{at: [3, 4], kind: wander}, {at: [2, 6], kind: flee}]"
    )
    user = start(tmp_path / "hunt.yaml")
    user.press("B", "A")
    user.settle()
    user.wait(1.5)
    assert all(rank in user.words() for rank in ("1st", "3rd"))
    user.press("End")
    table = race_table([run.standing for run in user.app.screen.player.runs])
    assert table.rows[0][table.heads.index("Caught")] == "2 of 2"
    assert "1st" not in user.words()
