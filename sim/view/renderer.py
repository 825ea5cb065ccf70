"""Draws frame after frame of one view, keeping what the next frame can use."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pygame

from sim.run.recording import Recording
from sim.view.field import draw_swaths, field_rect
from sim.view.paths import SLICE, Paths
from sim.view.picture import draw_above_ground, draw_ground
from sim.view.raster import RasterCanvas
from sim.view.scene import Scene


class Renderer:
    def __init__(self) -> None:
        self._recording: Recording | None = None
        self._paths = Paths()
        self._look: object = None  # all but the tick that the last frame's ground depended on
        self._ground = pygame.Surface((0, 0), depth=32)
        self._painted: float | None = None  # the tick that `_ground` shows

    def draw(self, surface: pygame.Surface, scene: Scene) -> None:
        """Paints the whole of the camera's viewport, and nothing else."""
        self._follow(scene.recording)
        canvas = RasterCanvas(surface)
        with canvas.clipped(scene.camera.viewport):
            self._draw_ground(canvas, scene)
            draw_above_ground(canvas, scene, self._paths)
        self._paths.catch_up(scene.recording)  # so that a jump ahead finds little left to do

    def _follow(self, recording: Recording) -> None:
        if self._recording is None or not _continues(recording, self._recording):
            self._paths, self._look = Paths(), None
        self._recording = recording

    def _draw_ground(self, canvas: RasterCanvas, scene: Scene) -> None:
        """While the camera rests and time runs forward, only the newest swaths are painted."""
        rect = field_rect(scene.level, scene.camera)
        look = (scene.camera, scene.theme, rect)
        if look != self._look:  # a moving camera would never use a copy
            self._look, self._painted = look, None
            draw_ground(canvas, scene, self._paths)
            return
        if self._ground.get_size() != rect[2:]:
            self._ground = pygame.Surface(rect[2:], 0, canvas.surface)
        left, top, width, height = scene.camera.viewport
        camera = scene.camera.resized((left - rect[0], top - rect[1], width, height))
        shifted, kept, since = (
            replace(scene, camera=camera),
            RasterCanvas(self._ground),
            self._painted,
        )
        if since is None or not 0 <= (scene.moment - since) * len(scene.positions) < SLICE:
            draw_ground(kept, shifted, self._paths)
        elif scene.moment > since:
            lines = self._paths.lines(scene.recording, camera, scene.moment, int(since))
            draw_swaths(kept, shifted, lines)
        self._painted = scene.moment
        canvas.surface.blit(self._ground, rect[:2])


def _continues(new: Recording, old: Recording) -> bool:
    """Whether `new` is the same run as `old`, perhaps further on. A run repeats exactly."""
    return new is old or (
        (new.level, new.controller) == (old.level, old.controller)
        and new.last_tick >= old.last_tick
        and np.array_equal(new.positions[old.last_tick], old.positions[-1])
    )
