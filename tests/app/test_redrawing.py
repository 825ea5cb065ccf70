"""Nothing that the window keeps from frame to frame goes stale."""

from dataclasses import replace

import numpy as np
import pygame

from sim.app.field_view import FieldView
from sim.view.layers import Layer
from sim.view.pixels.renderer import SETTLED


def assert_as_if_afresh(user):
    for _ in range(SETTLED + 1):
        user.frame(elapsed=0)
    kept = pygame.surfarray.array3d(user.surface).astype(int)
    view, user.studio.view = user.studio.view, FieldView(user.bench.camera_control)
    user.studio.view.scene = view.scene  # for the legend
    user.surface.fill("magenta")
    user.frame(elapsed=0)
    user.studio.view = view
    assert (np.abs(kept - pygame.surfarray.array3d(user.surface)).max(axis=2) > 30).mean() < 0.001


def test_the_window_keeps_up_with_every_change(start):
    user = start("missed-mine")
    bench, level = user.bench, user.level
    for change in (
        lambda: user.wait(2),
        lambda: user.wheel((10, 14), 2),
        lambda: bench.toggle_layer(Layer.TRAILS),
        lambda: user.press("Ctrl+T"),
        lambda: bench.document.edit(replace(level, obstacles=())),
        lambda: user.drag((3, 14), (6, 15), (5, 18), release=False),
        lambda: user.press("Esc"),
        lambda: user.press("Ctrl+Z", "End"),
        lambda: user.press("T"),
        lambda: setattr(user, "surface", pygame.Surface((2100, 1200), depth=32)),
    ):
        change()
        user.settle()
        assert_as_if_afresh(user)


def test_the_field_has_its_old_room_after_presenting(user):
    before = user.bench.camera_control.camera.viewport
    user.press("F5")
    user.wait(0.3)
    user.press("Esc")
    user.wait(0.3)
    assert user.bench.camera_control.camera.viewport == before
