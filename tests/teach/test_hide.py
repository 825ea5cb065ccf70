from dataclasses import replace

import pytest

from sim.level.model import Circle, Rectangle
from sim.results.audit import audit
from sim.run.simulation import simulate
from sim.teach.hide import ROUNDS, Verdict

SOLUTIONS = [
    ((), ((13.5, 11),)),
    ((), ((7.6, 23),)),
    ((), ((11.6, 11), (20.4, 13))),
    ((Rectangle((11.4, 10), (3, 9)),), ((13.5, 10),)),
    (
        tuple(Rectangle(centre, (2.9, 6)) for centre in ((5.45, 5), (5.45, 18.5), (24.55, 12))),
        ((7.5, 5), (7.5, 18), (22.5, 12)),
    ),
]


def laid_out(number, rocks, mines):
    level = ROUNDS[number - 1].level
    return replace(level, obstacles=level.obstacles + rocks, targets=mines)


def verdict(level, controller="paper"):
    recording = simulate(level, controller)
    return Verdict.of(recording, audit(recording))


@pytest.mark.parametrize("rules", ROUNDS, ids=lambda rules: rules.number)
def test_every_round_can_be_won_and_complete_then_finds_every_mine(rules):
    level = laid_out(rules.number, *SOLUTIONS[rules.number - 1])
    assert rules.objection(level) == ""
    paper, complete = verdict(level), verdict(level, "complete")
    assert (paper.finished, len(paper.holes), any(paper.found)) == (True, rules.mines, False)
    assert paper.points(0) == round(100 * rules.mines + 10 * paper.area)
    assert (complete.finished, all(complete.found), complete.points(0)) == (True, True, 0)


def test_a_hole_counts_once_and_only_with_a_mine_in_it():
    two_in_one = verdict(laid_out(3, (), ((11.6, 11), (11.6, 11.3))))
    assert (two_in_one.found, len(two_in_one.holes)) == ((False, False), 1)
    assert two_in_one.points(1) == pytest.approx(two_in_one.points(0) / 2, abs=1)
    assert replace(two_in_one, finished=False).points(0) == 0
    assert verdict(laid_out(1, (), ((3, 11),))).points(0) == 0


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
