"""Draws frame after frame of one view, keeping what the next frame can use."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pygame

from sim.run.recording import Recording
from sim.view.drawing.picture import draw_foreground, draw_trails, draw_words
from sim.view.layers import Layer
from sim.view.paths import Paths
from sim.view.pixels.backdrop import Backdrop, look_of
from sim.view.pixels.raster import RasterCanvas
from sim.view.scene import Scene


class Renderer:
    """For video: every frame is sharp, however long that takes."""

    def __init__(self) -> None:
        self._recording: Recording | None = None
        self._paths = Paths()
        self._backdrop: Backdrop | None = None

    def draw(self, surface: pygame.Surface, scene: Scene) -> None:
        """Paints the whole of the camera's viewport, and nothing else."""
        if not (self._recording and _continues(scene.recording, self._recording)):
            self._paths, self._backdrop = Paths(), None
        self._recording = scene.recording
        # Trails that are drawn whole are a little smoother than those that a backdrop extends.
        bare, backdrop = replace(scene, layers=scene.layers & ~Layer.TRAILS), self._backdrop
        if not backdrop or (backdrop.look, backdrop.made_for) != (look_of(bare), scene.camera):
            backdrop = self._backdrop = Backdrop(bare, self._paths, surface)
        canvas = RasterCanvas(surface)
        with canvas.clipped(scene.camera.viewport):
            backdrop.draw(surface, bare)
            draw_trails(canvas, scene, self._paths)
            draw_foreground(canvas, scene)
            draw_words(canvas, scene)


def _continues(new: Recording, old: Recording) -> bool:
    """Whether `new` is the same run as `old`, perhaps further on. A run repeats exactly."""
    return new is old or (
        (new.level, new.controller) == (old.level, old.controller)
        and new.last_tick >= old.last_tick
        and np.array_equal(new.positions[old.last_tick], old.positions[-1])
    )
