"""Hide the mine, played with the mouse in the smallest window."""

from itertools import product

import numpy as np
import pytest
import shapely

from sim.app.application import SMALLEST
from sim.app.editor.tools import Tool
from sim.app.teach.games import hide_the_mine
from sim.app.teach.hide.match import Turn

OFF = 3  # pixels by which the player's aim is out, both across and up
AIMS = {  # by round: the opposite corners of each rock to draw, and where to lay the mines
    1: ([], [(13.45, 11)]),
    2: ([], [(7.6, 23.4)]),
    3: ([], [(11.55, 11), (20.45, 13)]),
    4: ([((8, 6), (11.05, 14))], [(11.6, 10)]),
    5: (
        [((4, 2), (7.05, 7.5)), ((4, 16), (7.05, 21.5)), ((26, 9), (22.95, 14.5))],
        [(7.6, 5), (7.6, 19), (22.4, 12)],
    ),
}


def play(user, number=None):
    user.app.push(hide_the_mine(user.app))
    user.press(*[str(number)] if number else [])
    user.frame()
    return user.app.screen.match


def drag(user, *places, off=(0, 0), view=None):
    camera = (view or user.app.screen.view).camera_control.camera
    user.drag_pixels(*(tuple(np.round(camera.to_screen(place)) + off) for place in places))


def watch(user, key="Enter"):
    match = user.app.screen.match
    user.press(key)
    user.click("Skip to the end")
    user.until(lambda: match.run.done)
    user.frame()
    return match.verdict


@pytest.mark.parametrize("number", AIMS)
def test_every_round_is_won_with_an_aim_that_is_a_few_pixels_off(start, number):
    user = start(size=SMALLEST)
    play(user, number)
    rocks, mines = AIMS[number]
    user.press("R")
    for corners, way in zip(rocks, (1, -1, -1), strict=False):
        drag(user, *corners, off=(way * OFF, OFF))
    for mine in mines:
        drag(user, mine, off=(OFF, -OFF))
    verdict = watch(user)
    assert verdict.won
    # The team takes no notice of mines, so this one run judges every other slip of the hand.
    slip = OFF / user.app.screen.view.camera_control.camera.scale
    for (x, y), mine in zip(mines, verdict.mines, strict=True):
        for right, up in product((-slip, slip), repeat=2):
            assert mine.hole.contains(shapely.Point(x + right, y + up))


def test_a_loss_teaches_and_a_closer_aim_earns_stars_that_are_remembered(user, start):
    match = play(user)
    user.press("Enter")
    assert match.turn is Turn.PLAYER
    drag(user, (14.5, 11))
    gap = watch(user).mines[0].way_to_hole.length
    assert gap == pytest.approx(0.51, abs=0.05)
    assert "cm from unswept ground" in user.words()
    assert "complete" not in user.words()
    user.click("Try again")
    user.wait(1)
    drag(user, (13.05, 11), off=(OFF, OFF), view=user.app.screen.close_ups.views[0])
    points = watch(user).points
    assert match.round.stars(points) == 3
    assert (watch(user, "C").found, str(match.run.team)) == (1, "complete")
    user.press("Enter")
    assert (match.round.number, match.editor.level.targets) == (2, ())
    again = play(start())
    assert (again.round.number, again.score) == (2, points)


def test_a_click_after_a_rock_lays_a_mine(user):
    match = play(user, 5)
    drag(user, (3, 3), (7, 3), (7, 8), (3, 8), (3, 3))
    drag(user, (7.5, 5))
    assert (len(match.layout.obstacles), len(match.layout.targets)) == (1, 1)
    user.press("4")
    drag(user, (3, 3), (7, 3), (7, 8), (3, 8), (3, 3))
    assert match.editor.tool is Tool.MINE
    user.press("Ctrl+Z")
    assert match.editor.tool is Tool.FREEHAND


def test_only_as_many_rocks_as_the_round_allows_can_be_drawn(user):
    match = play(user)
    user.press("R")
    assert match.editor.tool is Tool.MINE
    user.press("4")
    for corners in (((3, 3), (6, 6)), ((13, 15), (16, 18))):
        user.press("R")
        drag(user, *corners)
    assert len(match.editor.level.obstacles) == 1
    assert "1 rock" in user.app.notice
