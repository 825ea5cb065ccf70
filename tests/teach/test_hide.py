from dataclasses import replace

import pytest

from sim.level.model import Circle, Rectangle
from sim.results.audit import audit
from sim.run.simulation import simulate
from sim.teach.hide import ROUNDS, Verdict

SOLUTIONS = [
    ((), ((13.05, 11),)),
    ((), ((7.35, 23),)),
    ((), ((11.25, 11), (20.75, 13))),
    ((Rectangle((11.4, 10), (3, 9)),), ((13.05, 10),)),
    (
        tuple(Rectangle(centre, (2.9, 6)) for centre in ((5.45, 5), (5.45, 18.5), (24.55, 12))),
        ((7.05, 5), (7.05, 18), (22.95, 12)),
    ),
]


def laid_out(number, rocks, mines):
    level = ROUNDS[number - 1].level
    return replace(level, obstacles=level.obstacles + rocks, targets=mines)


def verdict(level, controller="paper"):
    recording = simulate(level, controller)
    return Verdict.of(recording, audit(recording))


@pytest.mark.parametrize("rules", ROUNDS, ids=lambda rules: rules.number)
def test_every_round_has_a_par_that_can_be_reached_and_complete_then_finds_every_mine(rules):
    level = laid_out(rules.number, *SOLUTIONS[rules.number - 1])
    assert rules.objection(level) == ""
    paper, complete = verdict(level), verdict(level, "complete")
    assert rules.par <= paper.points < 1.15 * rules.par
    assert (complete.finished, complete.found, complete.points) == (True, rules.mines, 0)


def test_points_and_stars_grow_with_the_room_to_spare():
    # The first round's hole runs from the rock, at x = 12.9, to the next track's swath, at 13.99.
    verdicts = [verdict(laid_out(1, (), ((x, 11),))) for x in (14.5, 13.9, 13.4, 13)]
    assert [each.margin for each in verdicts] == pytest.approx([0, 0.09, 0.59, 0.99])
    assert [ROUNDS[0].stars(each.points) for each in verdicts] == [0, 1, 2, 3]
    assert verdicts[0].mines[0].way_to_hole.length == pytest.approx(0.51)


def test_each_mine_needs_a_hole_of_its_own_and_the_sweep_must_finish():
    two_in_one = verdict(laid_out(3, (), ((11.6, 11), (11.6, 11.3))))
    assert (two_in_one.found, two_in_one.points) == (0, 0)
    alone = replace(two_in_one, mines=two_in_one.mines[:1])
    assert (alone.won, replace(alone, finished=False).won) == (True, False)


def test_a_mine_too_many_or_too_near_moves_the_nearest():
    lay = ROUNDS[2].with_mine
    assert lay(((1, 1),), (9, 9)) == ((1, 1), (9, 9))
    assert lay(((1, 1),), (1.4, 1)) == ((1.4, 1),)
    assert lay(((1, 1), (9, 9)), (7, 7)) == ((1, 1), (7, 7))


@pytest.mark.parametrize(
    ("number", "rocks", "mines", "told"),
    [
        (1, (), (), "Lay the mine"),
        (1, (), ((9, 11),), "open ground"),
        (1, (), ((25, 11),), "inside the field"),
        (4, (), ((1, 1),), "Draw a rock"),
        (4, (Circle((10, 10), 6),), ((1, 1),), "10 m allowed"),
        (4, (Circle((10, 23), 2),), ((1, 1),), "top and bottom"),
        (5, (Circle((5, 10), 2), Circle((11, 10), 2)), ((1, 1),), "apart"),
    ],
)
def test_no_cheating(number, rocks, mines, told):
    assert told in ROUNDS[number - 1].objection(laid_out(number, rocks, mines))
