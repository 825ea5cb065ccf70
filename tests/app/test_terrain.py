"""The field's edge, fence and start; breakdowns; and the way out of every dead end."""

from unittest import mock

import numpy as np
import pytest

from sim.controllers.status import Mode
from sim.level.legality import broken_assumptions
from sim.level.model import Breakdown, Circle, Level, Robots
from sim.level.reading import parse_level
from sim.level.writing import level_text
from sim.recording.sketches import mind_at
from sim.recording.storage import save_recording
from sim.run.simulation import simulate

U = ((5, 20), (5, 12), (13, 12), (13, 20))


def to_the_end(user):
    user.settle()
    user.press("End")
    user.frame(elapsed=12)  # for any notice to go
    return user.bench.run


def test_a_stroke_is_not_warned_of_while_it_may_still_become_a_ring(user):
    user.drag(*U, release=False)
    assert "not convex" not in user.words()
    user.release()
    assert "not convex" in user.words()


def assert_swept(user):
    run = to_the_end(user)
    assert (str(run.team), run.recording.outcome) == ("mapper", "finished")
    assert run.audit.within_reach.area < 0.002 * run.audit.free_area


def test_pushing_a_side_resizes_the_field_and_leaves_the_rocks_on_their_ground(user):
    user.press("C")
    user.drag((12, 18), (14, 18))
    before = user.level
    user.press("A")
    user.drag((0, 6), (4, 9))
    assert (user.level.width, user.level.height, user.level.outline) == (20, 30, ())
    assert user.level.obstacles == (Circle((8, 18), 2),)
    user.press("Ctrl+Z")
    assert user.level == before


def test_a_corner_is_pulled_out_of_a_side_and_goes_when_dropped_on_the_next(user):
    user.press("A")
    user.drag((24, 15), (14, 15))
    assert user.level.outline == ((0, 0), (24, 0), (14, 15), (24, 30), (0, 30))
    assert parse_level(level_text(user.level))[0] == user.level
    user.drag((14, 15), (-1.5, 15))
    assert "cross" in user.app.notice
    user.drag((14, 15), (24, 30))
    assert user.level.outline == ()


def test_a_ring_is_a_new_edge_which_the_level_panel_stretches(user):
    user.press("A")
    user.drag((4, 5), (20, 5), (12, 25))
    assert "all the way round" in user.app.notice
    user.drag((4, 5), (20, 5), (12, 25), (4, 5))
    assert set(user.level.outline) == {(0, 0), (16, 0), (8, 20)}
    user.press("2")
    user.fill("Width", 32)
    assert set(user.level.outline) == {(0, 0), (32, 0), (16, 20)}


@pytest.mark.parametrize("playhead", [0, 5])  # a wind back must not hide the reason
def test_the_papers_team_refuses_a_fence_and_one_click_sends_in_mapper(user, playhead):
    open_field = user.level
    user.settle()
    user.player.seek(playhead)
    user.choose("More tools", "Fence the field")
    user.settle()
    assert user.level.fenced
    assert user.dialog is None
    assert "fence" in user.words()
    user.click("Send in mapper")
    assert_swept(user)
    user.choose("More tools", "Fence the field")
    assert user.level == open_field


def test_the_start_is_dragged_and_stops_short_of_a_rock(user):
    user.press("C")
    user.drag((12, 18), (15, 18))
    user.press("V")
    user.drag((3, -3), (5, 6))
    assert user.level.start == ((5, 6),)
    user.press("S")
    user.click((12, 17))
    assert user.level.start[0] == pytest.approx((12, 14), abs=0.1)
    user.settle()
    user.frame(elapsed=12)
    user.press("S")
    user.click("Put it back")
    assert user.level.start == ()


def test_make_it_legal_shows_what_it_would_do_says_what_it_did_and_can_be_undone(user):
    user.press("C")
    user.drag((8, 12), (10, 12))
    user.drag((13, 12), (15, 12))
    drawn = user.level
    assert "too close" in user.words()
    user.click("Make it legal")
    user.settle()
    assert user.level == drawn
    assert "This would merge 2 obstacles into 1 and fill in" in user.words()
    filled = float(user.studio.remedies.proposal.question.split()[-4])
    assert filled == pytest.approx(5 * 4 - np.pi * 2**2, abs=0.2)  # a stadium, less two discs
    between_them = tuple(map(round, user.pixel((10.5, 13.3))))
    tinted = user.surface.get_at(between_them)
    user.press("Esc")
    assert (user.level, user.studio.remedies.proposal) == (drawn, None)
    assert user.surface.get_at(between_them) != tinted
    user.press("J")
    user.settle()
    user.click("Go ahead")
    assert user.app.notice.startswith("That merged 2 obstacles into 1 and filled in")
    assert len(user.level.obstacles) == 1
    assert broken_assumptions(user.level) == []
    assert to_the_end(user).recording.outcome == "finished"
    user.press("Ctrl+Z")
    assert user.level == drawn


def test_the_remedies_stay_while_a_stalled_run_is_on_show_and_its_successor_catches_up(user):
    user.drag((2, 20), (2, 12), (10, 12), (10, 20))
    assert to_the_end(user).recording.outcome == "stalled"
    with mock.patch.object(user.bench.session, "_hand_over"):
        user.drag((14, 25), (20, 25))
        assert user.player.at_end and user.bench.run is not user.bench.session.wanted[0]
        assert "This team may fail" in user.words()


def test_taking_up_the_pencil_again_hides_no_warning(user):
    user.drag(*U)
    user.press("W", "D")
    assert "This team may fail" in user.words()


def test_a_line_that_has_long_swept_nothing_is_said_to_get_nowhere(user):
    user.drag((2, 20), (2, 12), (10, 12), (10, 20))
    end = to_the_end(user).recording.duration
    user.player.seek(5)
    assert "may fail" in user.words()
    user.player.seek(end - 1)
    assert "is getting nowhere" in user.words()


def test_a_stall_offers_both_ways_on(user):
    user.drag((2, 20), (2, 12), (10, 12), (10, 20))
    assert to_the_end(user).recording.outcome == "stalled"
    assert {"Make it legal", "Send in mapper"} <= set(user.app.ui.regions)
    user.click("Send in mapper")
    assert user.player.playing and user.player.time < 1
    assert_swept(user)
    assert "needs" not in user.words()


def test_a_closed_pen_is_out_of_reach_and_not_missed(user):
    user.press("W")
    for corner in (*U, U[0]):
        user.click(corner)
    user.press("K")
    assert_swept(user)
    user.press("1")
    assert "Shut off" in user.words()
    middle = tuple(map(round, user.pixel((9, 16))))
    assert user.surface.get_at(middle)[:3] != user.app.ui.theme.missed


def test_a_sweep_that_finishes_with_holes_says_so_and_offers_complete(start):
    user = start("missed-mine")
    assert to_the_end(user).recording.outcome == "finished"
    assert "within reach was never swept" in user.words()
    user.click("Send in complete")
    assert (to_the_end(user).team.controller, user.bench.run.audit.missed_area) == ("complete", 0)


def test_a_click_breaks_a_robot_at_the_playhead_and_another_mends_it(user):
    user.settle()
    user.press("Space", "X")
    user.player.seek(10.1)
    user.frame()
    place = tuple(user.bench.run.recording.positions[50, 2])
    user.click(place)
    assert user.level.breakdowns == (Breakdown(2, 10.0),)
    user.settle()
    recording = user.bench.run.recording
    assert recording.modes[49:51, 2].tolist() == [Mode.RUN, Mode.BROKEN]
    assert np.allclose(recording.positions[-1, 2], place)
    assert to_the_end(user).recording.outcome == "stalled"
    assert "Robot 3 broke down" in user.words()
    user.click(place)
    assert user.level.breakdowns == ()
    user.press("Ctrl+Z", "K")
    assert_swept(user)


def test_a_fenced_level_comes_with_mapper_and_the_next_open_one_with_paper(user, tmp_path):
    (tmp_path / "pen.yaml").write_text(level_text(Level(6, 6, robots=Robots(2), fenced=True)))
    user.drop(tmp_path / "pen.yaml")
    assert user.bench.document.team.controller == "mapper"
    user.drop(tmp_path / "small.yaml")
    assert user.bench.document.team.controller == "paper"
    user.press("2", "Ctrl+R")
    user.until(lambda: not user.app.jobs)
    user.click("Random Rooms")
    user.until(lambda: user.level.fenced)
    assert user.bench.document.team.controller == "mapper"
    user.press("Ctrl+Z")
    assert (user.level.fenced, user.bench.document.team.controller) == (False, "paper")


def test_a_replay_shows_the_chosen_robots_map_work_and_way(start, tmp_path):
    level = Level(16, 16, robots=Robots(2), obstacles=(Circle((8, 8), 3),), fenced=True)
    recording = simulate(level)
    save_recording(recording, tmp_path / "run.npz")
    tick = int(np.flatnonzero(recording.modes[:, 1] == Mode.TRANSIT)[-1]) - 1
    mind = mind_at(recording, tick, 1)
    user = start(tmp_path / "run.npz", size=(1280, 800))
    user.press("Space", "N", "3")
    user.player.seek(tick * recording.dt)
    assert f"Walls on its map {len(mind.walls)} points" in user.words()
    end = tuple(map(int, user.pixel(tuple(mind.work[-1]))))
    assert user.surface.get_at(end)[:3] == user.app.ui.theme.accent


def test_a_smaller_team_loses_the_breakdowns_of_those_that_go(user):
    user.until(lambda: user.bench.run.started)
    user.press("N")
    user.press("3")
    user.scroll_to("Break it now", "Robot page")
    user.click("Break it now")
    assert [each.robot for each in user.level.breakdowns] == [3]
    user.press("2")
    user.scroll_to("Robots", "Level page")
    user.fill("Robots", 3)
    assert (user.level.robots.count, user.level.breakdowns) == (3, ())


def test_the_remedies_stay_in_place_while_the_banners_words_change(start):
    user = start(size=(1280, 800))
    user.drag(*U)
    places = [user.pixel("Send in mapper")]
    to_the_end(user)
    places.append(user.pixel("Send in mapper"))
    user.choose("More tools", "Fence the field")
    to_the_end(user)
    assert "cannot sweep" in user.words()
    assert places == [user.pixel("Send in mapper")] * 2


@pytest.mark.parametrize("team", ["mapper without claim", "planner without take-orders"])
def test_any_other_team_that_leaves_ground_unswept_gives_way_to_mapper(start, tmp_path, team):
    level = Level(6, 6, robots=Robots(2), fenced=True)
    (tmp_path / "pen.yaml").write_text(level_text(level))
    user = start(tmp_path / "pen.yaml", controller=team)
    assert to_the_end(user).audit.within_reach.area
    user.click("Send in mapper")
    assert user.bench.document.team.controller == "mapper"


def test_no_other_team_is_offered_when_every_robot_has_broken_down(start, tmp_path):
    level = Level(6, 6, robots=Robots(1), breakdowns=(Breakdown(0, 1),), start=((1, 1),))
    (tmp_path / "pen.yaml").write_text(level_text(level))
    user = start(tmp_path / "pen.yaml", controller="ants")
    to_the_end(user)
    assert "Every robot has broken down." in user.words()
    assert "Send in mapper" not in user.app.ui.regions


@pytest.mark.parametrize(("team", "in_line"), [("complete", True), ("ants", False)])
def test_only_a_robot_of_the_line_is_shown_with_links_and_flags(start, team, in_line):
    user = start(controller=team, size=(1280, 800))
    user.until(lambda: user.bench.run.started)
    user.press("N", "3")
    words = user.words()
    assert "Dist2O" in words
    assert [each in words for each in ("(IL)", "TOP off", "and hears")] == [in_line] * 3


@pytest.mark.parametrize("tool", ["D", "W", "E"])
def test_a_tool_just_taken_up_hides_no_way_past_a_setback(user, tool):
    user.press("Shift+A", tool)
    user.click("Make it legal")
    user.until(lambda: not user.app.jobs)
    user.press("Enter")
    assert not user.level.fenced
