"""The tools, driven by mouse and keys."""

import math
from unittest import mock

import numpy as np
import pygame
import pytest
import shapely

from sim.app.editor.handles import handles
from sim.app.editor.tools import Tool
from sim.level.legality import broken_assumptions
from sim.level.model import Circle, Outline, Polygon, Rectangle, Wall
from sim.level.reading import parse_level
from sim.level.shapes import outline
from sim.level.writing import level_text
from sim.view.drawing.primitives import Plate
from sim.view.pixels.raster import RasterCanvas


def draw_box(user, corner=(6, 10), opposite=(10, 12)):
    user.press("R")
    user.drag(corner, opposite)


def select(user, place):
    user.press("V")
    user.click(place)


def grip(user, kind):
    obstacle = user.level.obstacles[user.bench.editor.selected.index]
    return next(
        h.pixel for h in handles(obstacle, user.bench.camera_control.camera, 1) if h.kind == kind
    )


def test_the_first_screen_plays_and_a_drag_draws_a_legal_rock(start):
    user = start("meadow")
    before = user.level
    assert user.player.playing
    user.drag((22, 24), (26, 23), (27, 27), (23, 28), (22.1, 24.5))
    assert len(user.level.obstacles) == len(before.obstacles) + 1
    assert broken_assumptions(user.level) == []


def test_freehand_previews_and_then_adds_a_convex_rock_for_a_rough_ring(user):
    user.drag((4, 10), (7, 10.5), (10, 10), (10, 16), (4, 16), (4, 11), release=False)
    assert user.level.obstacles == ()
    preview = user.bench.editor.draft
    user.release()
    assert user.level == preview
    assert isinstance(user.level.obstacles[0], Polygon)
    assert set(user.level.obstacles[0].corners) == {(4, 10), (10, 10), (10, 16), (4, 16)}


def test_a_stroke_of_many_points_gives_a_short_polygon_that_survives_saving(user):
    user.drag(*[(12 + 4 * math.cos(n / 50), 15 + 3 * math.sin(n / 50)) for n in range(320)])
    (rock,) = user.level.obstacles
    assert 8 <= len(rock.corners) <= 32
    assert outline(rock).area == pytest.approx(math.pi * 12, rel=0.05)
    assert parse_level(level_text(user.level))[0] == user.level


@pytest.mark.parametrize("path", [((4, 10), (4, 20)), ((4, 20), (4, 10), (12, 10), (12, 20))])
def test_an_open_stroke_is_a_wall_that_survives_saving(user, path):
    user.drag(*path)
    (wall,) = user.level.obstacles
    assert wall in (Wall(path, 0.4), Wall(path[::-1], 0.4))
    assert parse_level(level_text(user.level))[0] == user.level


def test_a_wall_is_one_drag_or_clicked_corner_by_corner_and_may_close(user):
    user.press("W")
    user.drag((2, 4), (9, 5))
    pen = ((12, 10), (20, 10), (20, 18), (12, 10))
    for corner in (*pen, (3, 20), (3, 25), (8, 25), (8, 25)):
        user.click(corner)
    paths = [wall.path for wall in user.level.obstacles]
    assert paths == [((2, 4), (9, 5)), pen, ((3, 20), (3, 25), (8, 25))]
    select(user, (16, 10))
    user.drag((12, 10), (11, 16))
    assert user.level.obstacles[1].path == ((11, 16), (20, 10), (20, 18), (11, 16))


def test_a_polygon_keeps_a_dent_and_waits_while_its_sides_cross(user):
    user.press("P")
    dented = ((4, 10), (12, 10), (12, 18), (8, 13))
    for corner in (*dented, (16, 13)):
        user.click(corner)
    user.press("Enter")
    assert user.level.obstacles == ()
    assert "cross" in user.app.notice
    user.press("Backspace", "Enter")
    assert user.level.obstacles == (Outline(dented),)


@pytest.mark.parametrize("ending", [(4, 10), (6, 16), "Enter"])
def test_a_polygon_ends_on_its_first_corner_a_double_click_or_enter(user, ending):
    user.press("P")
    for corner in [(4, 10), (10, 10), (20, 20)]:
        user.click(corner)
    user.press("Backspace")
    user.click((6, 16))
    assert user.level.obstacles == ()
    user.press(ending) if ending == "Enter" else user.click(ending)
    assert user.level.obstacles == (Polygon(((4, 10), (10, 10), (6, 16))),)


def test_rectangle_circle_and_mine(user):
    draw_box(user)
    user.choose("More tools", "Circle")
    user.drag((18, 20), (18, 22.5))
    user.press("M")
    user.click((3, 4))
    assert user.level.obstacles == (Rectangle((8, 11), (4, 2)), Circle((18, 20), 2.5))
    assert user.level.targets == ((3, 4),)


def test_escape_gives_up_a_drag(user):
    user.drag((4, 10), (10, 10), (10, 16), release=False)
    user.press("Esc")
    user.release()
    assert user.level.obstacles == ()


def test_a_dialog_that_opens_in_mid_drag_leaves_nothing_half_drawn(user):
    user.drag((4, 10), (10, 10), (10, 16), release=False)
    user.press("F1")
    user.release()
    user.press("Esc")
    assert user.bench.editor.draft is None
    assert user.level.obstacles == ()


def test_one_sweep_of_the_eraser_is_one_edit(user):
    draw_box(user)
    draw_box(user, (6, 22), (10, 24))
    user.press("M")
    user.click((16, 11))
    drawn = user.level
    user.press("E")
    user.drag((1, 11), (22, 11))
    assert (user.level.obstacles, user.level.targets) == (drawn.obstacles[1:], ())
    user.press("Ctrl+Z")
    assert user.level == drawn


def test_move_duplicate_and_delete(user):
    draw_box(user)
    user.press("V")
    user.drag((8, 11), (5, 16))
    assert user.level.obstacles == (Rectangle((5, 16), (4, 2)),)
    user.press("Ctrl+D")
    assert len(user.level.obstacles) == 2
    assert broken_assumptions(user.level) == []
    user.press("Delete")
    assert user.level.obstacles == (Rectangle((5, 16), (4, 2)),)


def test_a_mine_can_be_moved(user):
    user.press("M")
    user.click((3, 4))
    user.press("V")
    user.drag((3, 4), (9, 9))
    assert user.level.targets == ((9, 9),)


def test_a_click_on_a_rock_takes_hold_of_it_with_any_drawing_tool(user):
    draw_box(user)
    user.click((8, 11))
    assert user.bench.editor.tool is Tool.SELECT
    user.press("Delete")
    assert user.level.obstacles == ()


def test_rotate_and_resize_by_the_grips(user):
    draw_box(user)
    select(user, (8, 11))
    centre = np.array(user.pixel((8, 11)))
    right, down = grip(user, "rotate") - centre
    user.drag_pixels(grip(user, "rotate"), tuple(centre + np.array([down, -right])))
    assert user.level.obstacles == (Rectangle((8, 11), (4, 2), 90),)
    user.drag_pixels(grip(user, "resize"), tuple(2 * np.array(grip(user, "resize")) - centre))
    assert user.level.obstacles == (Rectangle((8, 11), (8, 4), 90),)


def test_dragging_a_corner_keeps_a_rectangle_one_and_may_dent_a_polygon(user):
    draw_box(user)
    select(user, (8, 11))
    user.drag((10, 12), (12, 16))
    assert user.level.obstacles == (Rectangle((9, 13), (6, 6)),)
    user.press("Delete", "D")
    user.drag((4, 10), (12, 10), (12, 18), (4, 18), (4, 10))
    select(user, (8, 14))
    user.drag((12, 18), (6, 12))
    dented = user.level.obstacles[0]
    assert isinstance(dented, Outline)
    assert set(dented.corners) == {(4, 10), (12, 10), (6, 12), (4, 18)}
    user.drag((6, 12), (1, 14))
    assert user.level.obstacles == (dented,)
    assert "cross" in user.app.notice


def test_snapping_puts_corners_on_a_grid_of_half_a_spacing(user):
    user.press("G")
    draw_box(user, (5.8, 10.3), (10.4, 11.7))
    assert user.level.obstacles == (Rectangle((8, 11), (4, 2)),)


def test_drawing_works_turned_zoomed_and_at_another_scale(start):
    user = start(size=(2560, 1600))
    assert user.app.ui.scale > 1
    user.press("T")
    user.wait(1)
    user.wheel((8, 11), 3)
    draw_box(user)
    assert user.level.obstacles == (Rectangle((8, 11), (4, 2)),)


def test_the_halo_is_the_legal_gap_wide(user):
    user.press("Space", "C")
    user.frame()
    bare = user.surface.copy()
    user.drag((12, 18), (13, 18), release=False)

    def tinted(distance):
        pixel = [round(value) for value in user.pixel((12 + distance * 0.8, 18 - distance * 0.6))]
        return user.surface.get_at(pixel) != bare.get_at(pixel)

    assert tinted(1 + user.level.legal_gap - 0.4)
    assert not tinted(1 + user.level.legal_gap + 0.4)


def test_the_halos_words_are_not_hidden_by_a_tag(user):
    draw_box(user, (11, 27), (13, 29))
    user.press("Space")
    user.wheel((12, 18), -13)
    with mock.patch.object(
        RasterCanvas, "text", autospec=True, side_effect=RasterCanvas.text
    ) as text:
        user.drag((10, 17), (14, 21), release=False)
    heights = {call.args[1]: call.args[2][1] for call in text.call_args_list}
    assert abs(heights["least gap 6.46 m"] - heights["6 m, needs 6.46 m"]) >= 25  # a tag


def test_the_halos_words_keep_clear_of_the_hint(user):
    user.press("D")  # which brings up its hint
    user.wheel((12, 27), 3)  # until the halo reaches past the top of the view
    with mock.patch.object(RasterCanvas, "stick") as stick:
        user.drag((10, 26), (12, 29), (14, 26), (10, 26), release=False)
    tops = [call.args[2] for call in stick.call_args_list if isinstance(call.args[0], Plate)]
    assert 0 < min(tops) - user.app.ui.regions["field"].top - 46 < 25  # pushed down to there


def test_a_pen_that_rests_or_crawls_adds_little_to_its_line(user):
    x, y = user.pixel((4, 10))
    crawl = [(x + n / 10, y + (n % 300) / 10) for n in range(900)]
    user.drag_pixels((x, y), *crawl, *[crawl[-1]] * 200, release=False)
    assert 20 < len(user.bench.editor.stroke) < 60
    assert user.bench.editor.draft is not None


def test_rocks_that_are_too_close_are_kept_and_marked_with_the_gap(user):
    draw_box(user)
    draw_box(user, (13, 10), (15, 12))
    (mark,) = user.bench.document.setup.flaws.marks
    assert mark.text == "3 m, needs 6.46 m"
    assert shapely.LineString(mark.span).length == pytest.approx(3)


def test_a_rock_on_the_line_up_is_kept_and_the_team_steps_aside(user):
    draw_box(user, (2, -4), (8, -1))
    assert len(user.level.obstacles) == 1
    assert user.level.start == ((1, 1),)
    assert "no room" in user.app.notice


def test_the_right_button_pans_and_draws_nothing(user):
    x, y = user.pixel((12, 15))
    user.drag_pixels((x, y), (x + 20, y + 50), (x + 60, y + 10), button=pygame.BUTTON_RIGHT)
    assert user.pixel((12, 15)) == pytest.approx((x + 60, y + 10))
    assert user.level.obstacles == ()


def test_every_kind_of_edit_can_be_undone_and_redone(user):
    def setup():
        return user.bench.document.setup

    edits = [
        lambda: draw_box(user),
        lambda: (user.press("V"), user.drag((8, 11), (9, 15))),
        lambda: (user.press("2"), user.click("Width more")),
        lambda: user.fill("Name", "Mine"),
        lambda: user.choose("Team", "complete"),
        lambda: (user.click("Random level"), user.settle()),
    ]
    states = [setup()]
    for edit in edits:
        edit()
        assert setup() != states[-1]
        states.append(setup())
    for state in states[-2::-1]:
        user.press("Ctrl+Z")
        assert setup() == state
    assert not user.bench.document.unsaved
    for state in states[1:]:
        user.press("Ctrl+Shift+Z")
        assert setup() == state
