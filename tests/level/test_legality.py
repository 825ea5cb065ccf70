import math

import pytest

from sim.level.legality import MAX_GAPS_LISTED, broken_assumptions
from sim.level.model import Circle, Level, Rectangle, Sensor, Sensors

GAP = 4 * math.sqrt(2) + 0.8


def broken(*obstacles, **rest):
    return broken_assumptions(Level(40, 60, obstacles=obstacles, **rest))


def test_the_gap_between_circles_is_exact():
    def slanted(gap):
        return Circle((10 + (5 + gap) * math.cos(0.61), 10 + (5 + gap) * math.sin(0.61)), 3)

    assert broken(Circle((10, 10), 2), slanted(GAP)) == []
    (narrow,) = broken(Circle((30, 50), 1), Circle((10, 10), 2), slanted(GAP - 1e-6))
    assert (narrow.kind, narrow.obstacles) == ("gap", (1, 2))
    assert (narrow.gap, narrow.needed) == pytest.approx((GAP - 1e-6, GAP), abs=1e-9)
    assert narrow.message == "obstacles 2 and 3 are 6.45 m apart; the paper needs 6.46 m."


def test_an_obstacle_may_touch_an_end_line_and_overhang_a_side():
    assert broken(Rectangle((0, 1), (8, 2)), Circle((41, 57), 3)) == []


def test_an_obstacle_may_not_cross_an_end_line():
    found = broken(Rectangle((9, 1), (2, 2), 45), Circle((9, 58), 3))
    assert [(each.kind, each.obstacles) for each in found] == [
        ("end line", (0,)),
        ("end line", (1,)),
    ]


def test_swaths_must_meet():
    (found,) = broken(sensors=Sensors(target=Sensor(0.9, 2)))
    assert found.kind == "swaths"


def test_a_heap_of_obstacles_is_not_listed_without_end():
    assert len(broken(*[Circle((9, 9), 1)] * 1000)) == MAX_GAPS_LISTED
