"""Walls, outlines, fences and pens, as the window and the exports show them."""

from dataclasses import replace

import numpy as np
import pygame
import pytest
import shapely

from sim.level.model import Breakdown, Circle, Level, Outline, Rectangle, Robots, Wall
from sim.level.shapes import outline
from sim.results.audit import audit
from sim.run.simulation import simulate
from sim.view.camera import Camera, level_bounds
from sim.view.drawing.senses import in_sight
from sim.view.layers import Layer
from sim.view.pixels.renderer import Renderer
from sim.view.scene import Scene
from sim.view.theme import DARK

SIZE = (640, 640)
PEN = Wall(((3, 12), (9, 12), (9, 17), (3, 17), (3, 12)), 0.4)
U = Outline(((12, 2), (18, 2), (18, 8), (17, 8), (17, 3), (13, 3), (13, 8), (12, 8)))
YARD = Level(
    20,
    20,
    robots=Robots(3),
    obstacles=(PEN, U, Rectangle((5, 7), (3, 2)), Circle((6.5, 7), 1.5)),
    outline=((0, 0), (20, 0), (20, 11), (12, 11), (12, 20), (0, 20)),
    fenced=True,
    start=((1, 1),),
    breakdowns=(Breakdown(1, 8),),
)


@pytest.fixture(scope="module")
def ended():
    recording = simulate(YARD, "mapper")
    camera = Camera.showing(level_bounds(YARD), (0, 0, *SIZE))
    return Scene(recording, recording.last_tick, camera, audit=audit(recording))


def colours(scene, box, renderer=None):
    """All that there are within a box of ground."""
    surface = pygame.Surface(SIZE, depth=32)
    (renderer or Renderer()).draw(surface, scene)
    (left, bottom), (right, top) = scene.camera.project([box[:2], box[2:]]).astype(int)
    pixels = pygame.surfarray.array3d(surface)[left : right + 1, top : bottom + 1]
    return set(map(tuple, pixels.reshape(-1, 3).tolist()))


def test_obstacles_that_overlap_have_no_edge_between_them_even_in_the_hand(ended):
    assert colours(ended, (4, 6.2, 7.3, 7.8)) == {DARK.obstacle}
    draft = replace(YARD, obstacles=(*YARD.obstacles, Circle((8.2, 7), 1.2)))
    assert colours(replace(ended, draft=draft), (4, 6.7, 9, 7.3)) == {DARK.obstacle}


def test_a_u_is_open_ground_inside(ended):
    assert colours(replace(ended, layers=Layer(0)), (14.5, 5, 14.5, 5)) == {DARK.sensed}


def test_nothing_is_painted_beyond_the_outline_as_the_run_plays(ended):
    renderer = Renderer()
    for tick in np.linspace(0, ended.tick - 1, 40):
        beyond = colours(replace(ended, tick=tick), (12.3, 11.3, 20, 20), renderer)
        assert beyond == {DARK.background}


def test_a_closed_pen_is_hatched_and_not_red(ended):
    inside = colours(ended, (5, 13.5, 7, 15.5))
    assert DARK.ground in inside and len(inside) > 1
    assert all(red <= blue for red, _, blue in inside)


def test_a_wreck_and_the_fence_are_drawn(ended):
    x, y = ended.positions[1]
    assert colours(ended, (x, y, x, y)) == {DARK.wreck}
    assert DARK.obstacle_edge in colours(ended, (14, 10.9, 15, 11.1))


@pytest.mark.parametrize("eye", [(15, 4), (15, 9), (4, 13), (2, 11), (11, 12), (11, 4)])
def test_the_ground_in_sight_is_just_that_which_a_straight_line_reaches(eye):
    fence = shapely.LinearRing(YARD.edge)
    blocks = shapely.union_all([*map(outline, YARD.obstacles), fence.buffer(1e-6)])
    places = np.random.default_rng(0).uniform(-2.8, 2.8, (400, 2)) + eye
    clear = ~shapely.intersects(blocks, shapely.linestrings([(eye, at) for at in places]))
    seen = shapely.contains_xy(in_sight(YARD, np.array(eye, float)), places)
    assert 0 < clear.sum() < len(places)
    assert (seen == clear).all()
