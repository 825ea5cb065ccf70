"""The window's short cuts leave no trace: what it keeps is what it would draw afresh."""

from concurrent.futures import Future
from dataclasses import replace

import numpy as np
import pygame
import pytest

from sim.app import live
from sim.app.live import LiveRenderer
from sim.controllers.status import Mode
from sim.level.reading import read_level
from sim.run.simulation import simulate
from sim.view.camera import Camera
from sim.view.drawing.picture import draw_scene
from sim.view.layers import Layer
from sim.view.paths import Paths
from sim.view.pixels.raster import RasterCanvas
from sim.view.scene import Scene

SIZE = (700, 500)
PATHS = Paths()  # of the one run that `scene` shows


@pytest.fixture(scope="module")
def scene():
    recording = simulate(read_level("missed-mine")[0])
    camera = Camera((0, 0, *SIZE), (10.013, 14.007), 21.3)
    return Scene(recording, 60, camera, layers=~Layer.ROBOT_VIEW, selected=3)


@pytest.fixture
def painter(monkeypatch):
    """In place of the other thread: it paints only when it is called."""
    orders = []

    def order(work):
        orders.append((work, Future()))
        return orders[-1][1]

    def paint():
        while orders:
            work, future = orders.pop()
            future.set_result(work())

    monkeypatch.setattr(live, "in_background", order)
    return paint


def shown(renderer, scene):
    surface = pygame.Surface(SIZE, depth=32)
    renderer.draw(surface, scene, PATHS)
    return pygame.surfarray.array3d(surface).astype(int)


def share_wrong(pixels, scene):
    surface = pygame.Surface(SIZE, depth=32)
    draw_scene(RasterCanvas(surface), scene, Paths())
    return (np.abs(pixels - pygame.surfarray.array3d(surface)).max(axis=2) > 30).mean()


@pytest.mark.parametrize("turned", [False, True])
@pytest.mark.parametrize(("zoom", "pan"), [(1, 0), (1, 7.3), (1.03, 2), (0.97, 0)])
def test_a_picture_is_close_in_motion_and_exact_at_rest(scene, painter, zoom, pan, turned):
    renderer, scene = LiveRenderer(), replace(scene, camera=replace(scene.camera, turned=turned))
    for frame in range(24):
        camera = scene.camera.zoomed(zoom, (300, 200)).panned(pan, 0)
        scene = replace(scene, tick=scene.tick + 1.7, camera=camera)
        pixels = shown(renderer, scene)
        if frame % 5 == 0:
            painter()
    assert 0.0002 < share_wrong(pixels, scene) < 0.05
    for _ in range(live.RESTED + 3):
        painter()
        pixels = shown(renderer, scene)
    assert not renderer.sharpening
    assert share_wrong(pixels, scene) < 0.0002


def test_a_backdrop_that_comes_too_late_is_not_shown(scene, painter):
    renderer = LiveRenderer()
    shown(renderer, scene)
    bare = replace(scene, draft=replace(scene.level, obstacles=()), selected=None, layers=Layer(0))
    shown(renderer, bare)
    painter()
    assert share_wrong(shown(renderer, bare), bare) < 0.001


@pytest.mark.parametrize("layers", [Layer.RANGES | Layer.LINKS, Layer.TRAILS])
@pytest.mark.parametrize(
    ("zoom", "pan"), [(1, (0.3, 0)), (1, (31, 0)), (1, (-9, 23)), (0.93, (0, 0)), (1.06, (5, 0))]
)
def test_a_moving_camera_leaves_no_smear(scene, painter, zoom, pan, layers):
    mending, repainting, painted = LiveRenderer(), LiveRenderer(), None
    surface = pygame.Surface(SIZE, depth=32)
    scene = replace(scene, camera=replace(scene.camera, scale=9), layers=layers)
    for frame in range(24):
        camera = scene.camera.zoomed(zoom, (300, 200)).panned(*pan)
        scene = replace(scene, tick=scene.tick + 1.7, camera=camera)
        painted = mending.draw(surface, scene, PATHS, painted)
        assert np.array_equal(pygame.surfarray.array3d(surface), shown(repainting, scene)), frame
        if frame % 5 == 0:
            painter()


def assert_whole(user):
    """With no input, the window comes to show just what it would draw afresh."""
    for _ in range(12):  # every panel's turn, and the rest that makes the lines exact
        user.frame(elapsed=0)
    kept = pygame.surfarray.array3d(user.surface)
    user.surface = pygame.Surface(user.surface.get_size(), depth=32)
    user.frame(elapsed=0)
    assert np.array_equal(kept, pygame.surfarray.array3d(user.surface))


def test_panels_keep_up_with_what_changes_untouched(start, painter, tmp_path):
    user = start("missed-mine")
    bench, document, level = user.bench, user.bench.document, user.level
    for change in (
        lambda: None,  # the run grows to its end
        lambda: user.wait(2),
        lambda: user.player.change_speed(1),
        lambda: bench.follow.action(),
        lambda: bench.toggle_layer(Layer.OFFERS),
        lambda: setattr(user.studio.sidebar, "tab", "Rules"),
        lambda: document.edit(replace(level, targets=())),
        lambda: document.mark_saved(tmp_path / "saved.yaml"),
        lambda: user.player.seek(user.player.end),
        lambda: user.frame(),  # which ends the playing
    ):
        change()
        user.settle()
        assert_whole(user)


def test_the_timelines_knob_comes_to_rest_in_its_true_place(user, painter):
    user.settle()
    user.press("Space")
    track = user.app.ui.regions["timeline"]
    for step in range(12):
        user.player.seek(user.player.span * (0.8 + 0.2 * step / track.width))
        assert_whole(user)


def test_the_legend_follows_a_change_of_scale(start, painter):
    user = start(size=(3840, 2160))
    user.settle()
    user.press("Space")
    user.surface = pygame.Surface((1024, 640), depth=32)
    assert_whole(user)


def test_mending_only_what_was_painted_over_leaves_nothing_behind(start, painter):
    user = start("missed-mine")
    user.settle()
    user.wait(3)
    user.press("G")
    user.drag((3, 24), (6, 25), (5, 28), release=False)
    user.press("G")
    user.drag((4, 22), (7, 23), (6, 27), release=False)
    user.press("Esc")
    user.release()
    assert_whole(user)
    user.press("V")
    user.click(tuple(np.mean(user.level.obstacles[0].corners, axis=0)))
    user.press("N", "N", "Esc", "Esc")
    user.app.notify("A notice that is long enough to take several lines. " * 4)
    for control in ("Zoom in", "Save", "timeline"):
        user.move(control)
        user.wait(1.2)
        assert user.app.ui.tip
    user.move((1, 1))
    user.wait(12)
    assert_whole(user)


def test_the_rules_panel_keeps_up_with_the_robot_untouched(start):
    user = start("missed-mine")
    user.settle()
    user.press("Space", "N", "4")
    modes = user.bench.run.recording.modes[:, user.bench.robot]
    user.wait(1)
    before = user.studio.sidebar.rules.table
    user.player.seek((np.flatnonzero(modes == Mode.CONTOUR)[0] + 3) * user.level.dt)
    user.wait(1)
    assert (before, user.studio.sidebar.rules.table) == ("Run-Mode", "Contour-Following")


def test_the_field_has_its_old_room_after_presenting(user):
    before = user.bench.camera_control.camera.viewport
    user.press("F5")
    user.wait(0.3)
    user.press("Esc")
    user.wait(0.3)
    assert user.bench.camera_control.camera.viewport == before
