"""Concave obstacles, walls, the fence and wrecks, and what each piece of equipment tells."""

import random

import numpy as np
import pytest
import shapely

from sim import Equipment
from sim.level.model import Circle, Level, Outline, Polygon, Robots, Wall
from sim.level.shapes import field_shape, outline
from sim.world.rim import solid_parts
from sim.world.world import World

U = Outline(((5, 6), (15, 6), (15, 15), (12, 15), (12, 9), (8, 9), (8, 15), (5, 15)))
CLUTTER = (
    U,
    Wall(((2, 2), (9, 4), (3, 5), (6, 1)), 0.3),  # crosses itself
    Wall(((13, 17), (18, 17), (16, 12), (13, 17)), 0.2),  # closed, and overlaps the U's arm
    Circle((17, 4), 1.5),
    Polygon(((16, 3), (21, 1), (19, 6))),  # overlaps the circle and the fence
)


def world_at(*places, solid=(), fenced=False, **equipment):
    level = Level(20, 20, "", Robots(len(places)), obstacles=solid, fenced=fenced, start=places)
    return World(level, Equipment(**equipment))


def drive(world, velocities, ticks):
    contacts = []
    for _ in range(ticks):
        world.sense([None] * len(velocities))
        contacts += world.move(velocities).contacts
    return contacts


def free_ground_and_places():
    free = field_shape(Level(20, 20)) - shapely.union_all([outline(each) for each in CLUTTER])
    dice = random.Random(1)
    places = [(dice.uniform(0, 20), dice.uniform(0, 20)) for _ in range(120)]
    return free, [place for place in places if free.buffer(-0.25).contains(shapely.Point(place))]


def test_inside_a_u_each_wall_has_its_nearest_point():
    seen = world_at((9, 11), solid=(U,)).sense([None])[0]
    assert np.array(seen.obstacles) == pytest.approx(np.array([(-1, 0), (0, -2), (3, 0)]))


def test_a_corner_is_told_once():
    seen = world_at((4, 5), solid=(U,)).sense([None])[0]
    assert np.array(seen.obstacles) == pytest.approx(np.array([(1, 1)]))


def test_the_nearest_point_is_true_and_all_that_is_sensed_is_in_sight():
    free, places = free_ground_and_places()
    assert len(places) > 60
    for place in places:
        seen = world_at(place, solid=CLUTTER, fenced=True, scanner=24).sense([None])[0]
        true = free.boundary.distance(shapely.Point(place))
        assert np.hypot(*seen.obstacles[0]) == pytest.approx(true, abs=1e-3)
        hits = np.vstack([seen.obstacles, seen.scan]) + place
        assert shapely.distance(free.boundary, shapely.points(hits)).max() < 1e-3
        assert free.buffer(1e-3).covers(shapely.MultiLineString([(place, hit) for hit in hits]))


def test_every_ray_ends_in_a_small_room():
    ring = Wall(((8, 8), (12, 8), (12, 12), (8, 12), (8, 8)), 0.2)
    assert world_at((10, 10), solid=(ring,), scanner=36).sense([None])[0].scan.shape == (36, 2)


def test_robots_see_each_other_inside_a_u_and_not_through_its_arm():
    seen = world_at((9, 12), (11, 12), (4.5, 8), (8.3, 9.2), solid=(U,)).sense("abcd")
    assert [[other.message for other in each.robots] for each in seen[:3]] == [
        ["b", "d"],
        ["a", "d"],
        [],
    ]


@pytest.mark.parametrize(
    ("start", "velocity", "end"),
    [((10, 12), (-0.3, -1.4), (8.2, 9.2)), ((2, 18), (-1, 1), (0.2, 19.8))],
    ids=["into a U's corner", "into the fence's"],
)
def test_a_robot_that_rams_a_corner_stays_out_and_has_one_contact(start, velocity, end):
    world = world_at(start, solid=(U,), fenced=True)
    assert drive(world, [velocity], 60) == [(0, None)]
    assert world.positions[0] == pytest.approx(end, abs=0.01)


def test_nothing_can_push_a_wreck_and_it_is_sensed_as_an_obstacle():
    world = world_at((5, 5), (7, 5), scanner=90)
    world.wreck(1)
    first, second = world.sense([None, None])
    assert (first.robots, second.robots) == ([], [])
    assert np.array(first.obstacles) == pytest.approx(np.array([(1.8, 0)]))
    assert np.hypot(*(first.scan - (2, 0)).T) == pytest.approx(0.2)
    assert drive(world, [(1.5, 0), (0, 0)], 40) == [(0, 1)]
    assert world.positions == pytest.approx(np.array([(6.6, 5), (7, 5)]), abs=0.005)
    assert tuple(world.positions[1]) == (7, 5)


def sensed(**equipment):
    rocks = (Circle((2, 4), 1), Circle((2, -1), 1))
    return world_at((2, 2), (4, 2), (18, 2), solid=rocks, **equipment).sense("abc")


def test_with_nothing_declared_a_robot_has_no_scan_and_no_far_radio():
    first = sensed()[0]
    assert (len(first.obstacles), len(first.scan), first.radio) == (2, 0, ())
    assert [other.message for other in first.robots] == ["b"]


@pytest.mark.parametrize(
    ("gps", "have"), [("none", [0, 0, 0]), ("outer", [1, 0, 1]), ("all", [1, 1, 1])]
)
def test_gps_goes_to_those_that_are_declared_to_have_it(gps, have):
    assert [each.gps is not None for each in sensed(gps=gps)] == have


def test_the_radio_and_the_proximity_sensor_are_as_declared():
    assert sensed(radio="field")[2].radio == ("a", "b", "c")
    assert [other.message for other in sensed(radio="none")[0].robots] == [None]
    assert sensed(obstacles="nearest")[0].obstacles == [(0, 1)]


@pytest.mark.parametrize(
    ("wrong", "words"), [({"gps": True}, "'outer' or 'all'"), ({"scanner": True}, "its rays")]
)
def test_equipment_that_makes_no_sense_is_refused(wrong, words):
    with pytest.raises(ValueError, match=words):
        Equipment(**wrong)


@pytest.mark.parametrize("thickness", [0.001, 0.6])
def test_a_side_says_what_it_hides_as_the_geometry_does(thickness):
    ends, dice, answers = ((1, 2), (4, 3)), np.random.default_rng(0), set()
    (side,) = solid_parts(Level(8, 8, obstacles=(Wall(ends, thickness),)))
    for x, y, to_x, to_y in dice.integers(0, 12, (2000, 4)).tolist():
        sight = shapely.LineString([(x / 2, y / 2), (to_x / 2, to_y / 2)])
        answers.add(hides := side.hides(x / 2, y / 2, (to_x - x) / 2, (to_y - y) / 2))
        assert hides in (None, sight.distance(shapely.LineString(ends)) <= thickness / 2)
    assert answers == {None, True, False}
