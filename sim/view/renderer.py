"""Draws frame after frame of one view, keeping what the next frame can use."""

from __future__ import annotations

import numpy as np
import pygame

from sim.run.recording import Recording
from sim.view.backdrop import Backdrop
from sim.view.paths import Paths
from sim.view.picture import draw_action, draw_markings, draw_scene
from sim.view.raster import RasterCanvas
from sim.view.scene import Scene

RESTED = 3  # frames with no zoom and no new run, before a backdrop is worth making


class Renderer:
    def __init__(self) -> None:
        self._recording: Recording | None = None
        self._paths = Paths()
        self._look: object = None  # all that the backdrop depends on, but for tick and place
        self._rest = 0
        self._backdrop: Backdrop | None = None

    def draw(self, surface: pygame.Surface, scene: Scene) -> None:
        """Paints the whole of the camera's viewport, and nothing else."""
        self._notice_changes(scene)
        canvas = RasterCanvas(surface)
        if self._rest < RESTED:
            draw_scene(canvas, scene, self._paths)
        else:
            self._backdrop = self._backdrop or Backdrop(surface, scene)
            with canvas.clipped(scene.camera.viewport):
                self._backdrop.draw_ground(surface, scene, self._paths)
                draw_markings(canvas, scene)
                self._backdrop.draw_obstacles(canvas, scene)
                draw_action(canvas, scene, self._paths)
        self._paths.catch_up(scene.recording)  # so that a jump ahead finds little left to do

    def _notice_changes(self, scene: Scene) -> None:
        if self._recording is None or not _continues(scene.recording, self._recording):
            self._paths, self._look = Paths(), None
        self._recording = scene.recording
        camera, field = scene.camera, (scene.level.width, scene.level.height)
        look = (camera.scale, camera.turned, scene.theme, field, scene.scale)
        self._rest += 1
        if look != self._look or (self._backdrop and not self._backdrop.covers(scene)):
            self._look, self._rest, self._backdrop = look, 0, None


def _continues(new: Recording, old: Recording) -> bool:
    """Whether `new` is the same run as `old`, perhaps further on. A run repeats exactly."""
    return new is old or (
        (new.level, new.controller) == (old.level, old.controller)
        and new.last_tick >= old.last_tick
        and np.array_equal(new.positions[old.last_tick], old.positions[-1])
    )
