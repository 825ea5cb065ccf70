"""What a stroke stands for, whatever the hand, the size and the direction."""

import numpy as np
import pytest
import shapely

from sim.app.editor.freehand import drawn
from sim.level.hull import is_own_hull
from sim.level.model import Outline, Polygon, Wall
from sim.level.shapes import outline

GRAIN = 0.08  # metres a point, as on the first screen


def arc(degrees, radius=lambda share: 1, squash=1):
    shares = np.linspace(0, 1, 200)
    places = radius(shares) * np.exp(1j * np.radians(degrees) * shares)
    return np.column_stack((places.real, squash * places.imag))


def by_hand(corners, seed):
    """At any size and angle, either way round, from a hand that sways and trembles."""
    dice = np.random.default_rng(seed)
    size, turn = dice.uniform(3, 10), np.exp(2j * np.pi * dice.random())
    line = shapely.LineString(np.array(corners, float) * size)
    along = np.arange(0, line.length + 3 * GRAIN, 3 * GRAIN)
    places = shapely.get_coordinates(shapely.line_interpolate_point(line, along)) @ (1, 1j)
    sway = 0.03 * size * np.exp(1j * (along / size * dice.uniform(1, 4) + 6 * dice.random()))
    places = (places + sway + dice.normal(0, GRAIN / 2, (len(places), 2)) @ (1, 1j)) * turn
    return [(round(at.real, 2), round(at.imag, 2)) for at in places.tolist()[:: (-1) ** seed]]


def drawings(corners):
    for seed in range(12):
        stroke = by_hand(corners, seed)
        yield shapely.LineString(stroke), drawn(stroke, GRAIN, 2, 0.4)


RINGS = {
    "closed": arc(360),
    "left ajar": arc(325),
    "overshot": arc(420),
    "overshot inside": arc(400, lambda share: 1 - 0.2 * share),
    "twice round": arc(720, lambda share: 1 - 0.1 * share),
    "flat": arc(345, squash=0.35),
    "lumpy": arc(360, lambda share: 1 + 0.1 * np.sin(10 * np.pi * share)),
    "triangle": [(0, 0), (2, 0), (1, 1.6), (0.1, 0.2)],
    "crossed tails": [(-0.3, -0.05), (2, 0), (2, 2), (0, 2), (0.05, -0.3)],
    "scribble": [(n % 2, n / 25) for n in range(26)],
}
OPEN = {
    "U": [(0, 2), (0, 0), (2, 0), (2, 2)],
    "narrow U": [(0, 3), (0, 0), (0.5, 0), (0.5, 3)],
    "C": arc(270),
    "tight C": arc(295),
    "L": [(0, 2), (0, 0), (1, 0)],
    "S": [(1, 2), (0, 2), (0, 1), (1, 1), (1, 0), (0, 0)],
    "bow": arc(70) * 2,
    "short spiral": arc(540, lambda share: 1 - 0.7 * share),
    "spiral": arc(1080, lambda share: 1.6 - 1.4 * share),
    "P": [(0, -2), (0, 1), (1, 1), (1, 0), (-0.1, 0)],
}
DENTED = {
    "U": [(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3), (0, 0.1)],
    "L": [(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2), (0, 0)],
    "star": arc(360, lambda share: 1 + 0.45 * np.sin(10 * np.pi * share)),
    "eight": [(0, 0), (2, 1), (2, 0), (0, 1), (0, 0)],
}


@pytest.mark.parametrize("name", RINGS)
def test_a_rough_ring_is_a_convex_rock(name):
    for stroke, rock in drawings(RINGS[name]):
        assert isinstance(rock, Polygon) and is_own_hull(rock.corners)
        assert outline(rock).area == pytest.approx(stroke.convex_hull.area, rel=0.2)


@pytest.mark.parametrize("name", OPEN)
def test_an_open_stroke_is_a_wall_that_keeps_its_shape(name):
    for stroke, wall in drawings(OPEN[name]):
        assert isinstance(wall, Wall)
        assert shapely.LineString(wall.path).hausdorff_distance(stroke) <= 1.01 * GRAIN


@pytest.mark.parametrize("name", DENTED)
def test_a_ring_with_a_dent_that_was_meant_keeps_it(name):
    for stroke, rock in drawings(DENTED[name]):
        assert isinstance(rock, Outline) and outline(rock).is_valid
        assert outline(rock).exterior.hausdorff_distance(stroke) <= 7 * GRAIN


@pytest.mark.parametrize("corners", [[(0, 0), (2, 0)], [(1, 0), (2, 0), (0, 0), (1.5, 0)]])
def test_a_straight_stroke_is_a_straight_wall_from_end_to_end(corners):
    for stroke, wall in drawings(corners):
        assert len(wall.path) == 2
        assert shapely.LineString(wall.path).length == pytest.approx(
            2 * shapely.minimum_bounding_radius(stroke), rel=0.01
        )


def test_any_scrawl_gives_a_sound_obstacle():
    dice = np.random.default_rng(0)
    for count in [*range(2, 12)] * 30:
        stroke = [(x / 2, y / 2) for x, y in dice.integers(0, 8, (count, 2)).tolist()]
        if len(set(stroke)) > 1:
            shape = outline(drawn(stroke, GRAIN, 2, 0.4))
            assert shape.is_valid and shape.area > 0
