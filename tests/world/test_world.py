import math
import random

import numpy as np
import pytest
import shapely

from sim.controllers.equipment import Equipment
from sim.level.hull import convex_hull
from sim.level.model import Circle, Level, Noise, Rectangle, Robots, Sensor, Sensors
from sim.level.shapes import outline
from sim.world.rim import Rim
from sim.world.world import World


def made_world(count=1, obstacles=(), **more):
    """The robots start at (1, -3), (3, -3)..."""
    return World(Level(20, 20, robots=Robots(count), obstacles=obstacles, **more), Equipment())


def drive(world, velocities, ticks):
    path, contacts = [], []
    for _ in range(ticks):
        world.sense([None] * len(velocities))
        contacts += world.move(velocities).contacts
        path.append(world.positions)
    return np.array(path), contacts


def test_speed_is_capped():
    path, _ = drive(made_world(), [(30, 40)], 10)
    assert path[-1, 0] == pytest.approx((1 + 3 * 0.6, -3 + 3 * 0.8))


@pytest.mark.parametrize("obstacle", [Rectangle((1, 1), (6, 0.01)), Circle((1, 1), 0.05)])
def test_a_robot_that_rams_an_obstacle_neither_sinks_in_nor_passes(obstacle):
    path, contacts = drive(made_world(obstacles=(obstacle,)), [(0, 1.5)], 100)
    gaps = shapely.distance(shapely.points(path[:, 0]), outline(obstacle))
    assert 0.19 < gaps.min() < 0.201
    assert path[-1, 0, 1] < 1
    assert contacts[0] == (0, None)


def test_robots_that_ram_each_other_do_not_overlap():
    path, contacts = drive(made_world(4), [(1.5, 0), (1.5, 0), (-1.5, 0), (-1.5, 0)], 60)
    assert 0.38 < np.diff(path[..., 0], axis=1).min() < 0.401
    assert set(contacts) == {(0, 1), (1, 2), (2, 3)}


def test_radio_needs_range_and_line_of_sight():
    world = made_world(5, (Circle((6, -3), 0.1),))
    seen = world.sense("abcde")
    assert [[s.message for s in each.robots] for each in seen] == [
        ["b", "c"],
        ["a", "c"],
        ["a", "b"],
        ["e"],
        ["d"],
    ]
    assert [each.gps for each in seen] == [(1, -3), None, None, None, (9, -3)]


def test_obstacles_come_nearest_first_and_only_in_sight_and_range():
    hidden, far = Circle((1, 0), 0.5), Circle((7, -3), 1)
    world = made_world(1, (hidden, Circle((-2, -3), 0.5), Rectangle((1, -1.5), (2, 1)), far))
    assert np.array(world.sense([None])[0].obstacles) == pytest.approx(
        np.array([(0, 1), (-2.5, 0)])
    )


def test_proximity_fades_as_in_the_papers_equation():
    world = made_world(1, (Circle((1, 3), 1),), sensors=Sensors(proximity=Sensor(4, 6)))
    share = np.mean([bool(world.sense([None])[0].obstacles) for _ in range(3000)])
    expected = (math.exp(-5) - math.exp(-6)) / (math.exp(-4) - math.exp(-6))
    assert share == pytest.approx(expected, abs=0.025)
    assert Sensor(4000, 4002).confidence(4001) == pytest.approx(expected)


def test_drift_is_a_fixed_share_of_the_commanded_speed():
    path, _ = drive(made_world(2, noise=Noise(drift=0.05)), [(0, 1), (0, 0)], 50)
    errors = np.diff(path[:, 0], axis=0) / 0.2 - (0, 1)
    assert np.hypot(*errors.T) == pytest.approx(0.05)
    assert np.ptp(errors, axis=0).max() < 1e-9
    assert (path[:, 1] == (3, -3)).all()


def test_sensing_noise_has_the_standard_deviation_asked_for():
    world = made_world(2, noise=Noise(sensing=0.03))
    offsets = [world.sense([None, None])[0].robots[0].dx for _ in range(2000)]
    assert (np.mean(offsets), np.std(offsets)) == pytest.approx((2, 0.03), abs=0.002)


def test_the_nearest_point_is_right_from_whichever_edge_the_search_starts():
    dice = random.Random(1)
    for _ in range(200):
        thin = dice.choice([1, 0.02])
        polygon = convex_hull([(dice.gauss(0, 2), dice.gauss(0, 2) * thin) for _ in range(12)])
        rim, shape = Rim(polygon), outline(polygon)
        x, y = dice.uniform(-8, 8), dice.uniform(-8, 8) * dice.choice([1, thin])
        if (true := shape.distance(shapely.Point(x, y))) == 0:
            continue
        for edge in range(len(polygon.corners)):
            distance, dx, dy, _ = rim.nearest(x, y, edge)
            assert (distance, math.hypot(dx, dy)) == pytest.approx((true, true))
            assert shape.distance(shapely.Point(x + dx, y + dy)) < 1e-9
