"""What the renderer keeps from frame to frame gives the picture of a full repaint."""

from dataclasses import replace
from random import Random

import numpy as np
import pygame
import pytest

from sim.level.model import Circle
from sim.level.reading import read_level
from sim.results.audit import audit
from sim.run.simulation import simulate
from sim.view.camera import Camera
from sim.view.drawing.picture import draw_scene
from sim.view.layers import Layer
from sim.view.paths import Paths
from sim.view.pixels.raster import RasterCanvas
from sim.view.pixels.renderer import SETTLED, Renderer
from sim.view.scene import Scene
from sim.view.theme import THEMES

SIZE = (520, 420)
VIEWPORT = (10, 20, 500, 390)


@pytest.fixture(scope="module")
def scene():
    recording = simulate(read_level("missed-mine")[0])
    camera = Camera(VIEWPORT, (10.013, 14.007), 14.3)
    return Scene(recording, 60, camera, layers=~Layer.ROBOT_VIEW, audit=audit(recording))


def share_wrong(renderer, scene, tolerance=30):
    """Of the pixels of its next frame."""
    kept, fresh = (pygame.Surface(SIZE, depth=32) for _ in range(2))
    renderer.draw(kept, scene)
    if scene.theme.lifelike:  # only a renderer paints grass
        Renderer().draw(fresh, scene)
    else:
        draw_scene(RasterCanvas(fresh), scene, Paths())
    errors = np.abs(pygame.surfarray.array3d(kept).astype(int) - pygame.surfarray.array3d(fresh))
    return (errors.max(axis=2) > tolerance).mean()


@pytest.mark.parametrize("theme", [each for each in THEMES.values() if not each.lifelike])
@pytest.mark.parametrize("tick", [130.4, 1e9])
def test_a_first_frame_is_the_full_repaint(scene, theme, tick):
    assert share_wrong(Renderer(), replace(scene, theme=theme, tick=tick), tolerance=4) == 0


@pytest.mark.parametrize("step", [0.7, 9.3, 40, -25])
@pytest.mark.parametrize("layers", [Layer(0), Layer.TRAILS])
@pytest.mark.parametrize("theme", ["dark", "field"])
def test_as_time_runs_only_the_edges_of_paths_differ(scene, step, layers, theme):
    renderer, scene = Renderer(), replace(scene, theme=THEMES[theme])
    for frame in range(40 if abs(step) < 1 else 8):
        moment = replace(scene, tick=100 + frame * step, layers=layers)
        wrong = share_wrong(renderer, moment, 80 if scene.theme.lifelike else 30)  # more contrast
        assert wrong < (0.004 if layers else 0.0002), frame


@pytest.mark.parametrize("turned", [False, True])
@pytest.mark.parametrize(("zoom", "pan"), [(1, 27.3), (1.07, 2), (0.93, 0)])
def test_a_moving_camera_is_close_and_then_exact(scene, zoom, pan, turned):
    renderer, scene = Renderer(), replace(scene, camera=replace(scene.camera, turned=turned))
    for _ in range(14):
        camera = scene.camera.zoomed(zoom, (300, 200)).panned(pan, 0)
        scene = replace(scene, tick=scene.tick + 1.7, camera=camera)
        assert share_wrong(renderer, scene) < 0.07
    *_, at_rest = (share_wrong(renderer, scene, tolerance=4) for _ in range(SETTLED))
    assert at_rest == 0


def test_after_a_zoom_a_following_camera_gets_a_sharp_picture(scene):
    renderer, camera = Renderer(), scene.camera.zoomed(1.8, (300, 200))
    share_wrong(renderer, scene)
    panned = (replace(scene, camera=camera.panned(step, 0)) for step in range(SETTLED + 2))
    stretched, *_, slid = (share_wrong(renderer, each) for each in panned)
    assert slid < 0.0002 < stretched


def test_no_change_of_scene_leaves_anything_stale(scene):
    level, random, renderer = scene.level, Random(1), Renderer()
    edits = (
        {"obstacles": ()},
        {"obstacles": (Circle((4, 20), 3),)},
        {"width": 15},
        {"fenced": True},
        {"outline": ((0, 0), (level.width, 5), (8, level.height))},
        {"robots": replace(level.robots, count=4)},
    )
    choices = {
        "tick": (0, 90, 200, 1e9),
        "theme": tuple(THEMES.values()),
        "layers": (Layer(0), Layer.TRACKS, Layer.MISSED, Layer.TRAILS),
        "scale": (1, 2),
        "audit": (None, scene.audit),
        "draft": (None, *(replace(level, **edit) for edit in edits)),
    }
    changes = [(name, value) for name, values in choices.items() for value in values]
    for name, value in random.sample(4 * changes, 4 * len(changes)):
        scene = replace(scene, **{name: value})
        assert share_wrong(renderer, scene) < 0.004, name
