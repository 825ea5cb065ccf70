from dataclasses import replace

import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from sim.level.checks import faults
from sim.level.generate import random_level
from sim.level.legality import broken_assumptions, misplaced_targets
from sim.level.legalize import made_legal
from sim.level.model import Breakdown, Circle, Level, Outline, Rectangle, Sensor, Sensors, Wall
from sim.level.reading import parse_level
from sim.level.shapes import outline
from sim.level.writing import level_text

FAR = Circle((55, 30), 2)
U = Outline(((5, 6), (15, 6), (15, 15), (12, 15), (12, 9), (8, 9), (8, 15), (5, 15)))

points = st.tuples(st.floats(-10, 74), st.floats(-10, 46)).map(lambda p: (round(p[0], 2), p[1]))
sizes = st.floats(0.01, 25)
obstacles = st.one_of(
    st.builds(Circle, points, sizes),
    st.builds(Rectangle, points, st.tuples(sizes, sizes), st.floats(0, 180)),
    st.builds(Wall, st.lists(points, min_size=2, max_size=5).map(tuple), st.floats(0.01, 2)),
    st.builds(Outline, st.lists(points, min_size=3, max_size=5).map(tuple)),
).filter(lambda each: not faults(Level(64, 36, obstacles=(each,), start=((-50, -50),))))


def field(*shapes, **more):
    return Level(64, 36, obstacles=shapes, **more)


@settings(max_examples=120)
@given(st.lists(obstacles, max_size=9), st.sampled_from([36, 3.0007]))
def test_any_drawing_becomes_legal_and_stays_so_when_saved(shapes, height):
    legal = made_legal(replace(field(*shapes, start=((-50, -50),)), height=height))
    assert broken_assumptions(legal) == []
    assert parse_level(level_text(legal)) == (legal, [])
    assert made_legal(legal) == legal


def test_a_legal_level_is_left_alone():
    for seed in range(16):
        assert made_legal(random_level(seed)) == random_level(seed)


def test_rocks_that_are_too_close_become_one_in_the_first_ones_place():
    pair = Rectangle((10, 10), (4, 4)), Rectangle((17, 10), (4, 4))
    merged, far = made_legal(field(pair[0], FAR, pair[1])).obstacles
    assert outline(merged).equals(shapely.box(8, 8, 19, 12)) and far == FAR


def test_a_hollow_is_filled_and_its_mine_moved_just_clear():
    legal = made_legal(field(U, targets=((10, 13), (30, 30))))
    assert outline(legal.obstacles[0]).equals(shapely.box(5, 6, 15, 15))
    assert legal.targets == ((10, 15.5), (30, 30)) and not misplaced_targets(legal)


def test_what_crosses_an_end_line_is_moved_in_if_it_fits_and_cut_if_not():
    over, tall, outside = Circle((10, 35), 3), Rectangle((30, 18), (2, 40)), Circle((50, 45), 2)
    moved, cut = made_legal(field(over, tall, outside)).obstacles
    assert moved == Circle((10, 33), 3) and outline(cut).equals(shapely.box(29, 0, 31, 36))


def test_the_setting_becomes_the_papers():
    odd = {"fenced": True, "start": ((1, 1),), "breakdowns": (Breakdown(0, 1),)}
    assert made_legal(field(FAR, sensors=Sensors(Sensor(0.5, 0.6)), **odd)) == field(FAR)


def test_a_wall_round_the_field_goes_and_a_grid_of_walls_leaves_ground_to_sweep():
    ring = Wall(((1, 1), (63, 1), (63, 35), (1, 35), (1, 1)), 0.3)
    assert made_legal(field(ring, FAR)).obstacles == (FAR,)
    grid = [Wall(((x, y), (x + 3, y)), 0.3) for x in range(0, 62, 4) for y in range(2, 36, 4)]
    solid = sum(outline(each).area for each in made_legal(field(*grid)).obstacles)
    assert 0.2 < solid / (64 * 36) < 0.6
