"""Draws frame after frame of one view, keeping what the next frame can use."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
import pygame

from sim.run.recording import Recording
from sim.view.camera import Rect
from sim.view.field import draw_surround, field_rect, swath_radius
from sim.view.paths import Paths, position_at
from sim.view.picture import draw_action, draw_ground, draw_scene, draw_terrain
from sim.view.raster import RasterCanvas
from sim.view.scene import Scene

RESTED = 3  # frames for which nothing but the tick has changed, before copies are worth making
MOST_STAMPED = 1e6  # pixels of new discs; beyond that it is quicker to paint all ground afresh


class Renderer:
    def __init__(self) -> None:
        self._recording: Recording | None = None
        self._paths = Paths()
        self._look: object = None  # all that the copies depend on, but for the tick
        self._rest = 0
        self._ground: _Ground | None = None
        self._terrain: pygame.Surface | None = None

    def draw(self, surface: pygame.Surface, scene: Scene) -> None:
        """Paints the whole of the camera's viewport, and nothing else."""
        self._notice_changes(scene)
        canvas = RasterCanvas(surface)
        if self._rest < RESTED:
            draw_scene(canvas, scene, self._paths)
        else:
            with canvas.clipped(scene.camera.viewport):
                self._draw_from_copies(canvas, scene)
        self._paths.catch_up(scene.recording)  # so that a jump ahead finds little left to do

    def _notice_changes(self, scene: Scene) -> None:
        if self._recording is None or not _continues(scene.recording, self._recording):
            self._paths, self._look = Paths(), None
        self._recording = scene.recording
        look = (
            scene.camera,
            scene.theme,
            scene.level,
            scene.layers,
            scene.scale,
            scene.shown_audit,
        )
        self._rest += 1
        if look != self._look:
            self._look, self._rest, self._ground, self._terrain = look, 0, None, None

    def _draw_from_copies(self, canvas: RasterCanvas, scene: Scene) -> None:
        self._ground = self._ground or _Ground(canvas.surface, scene)
        self._ground.paint(scene, self._paths)
        canvas.surface.blit(self._ground.canvas.surface, self._ground.rect[:2])
        draw_surround(canvas, scene.level, scene.camera, scene.theme)
        self._terrain = self._terrain or _terrain(scene)
        canvas.surface.blit(self._terrain, scene.camera.viewport[:2])
        draw_action(canvas, scene, self._paths)


class _Ground:
    """The field as sensed so far. While time runs forward, only the newest ground is painted."""

    def __init__(self, like: pygame.Surface, scene: Scene) -> None:
        self.rect = field_rect(scene.level, scene.camera)
        self.canvas = RasterCanvas(pygame.Surface(self.rect[2:], 0, like))
        self._camera = _within(scene, self.rect).camera
        self._moment = math.inf

    def paint(self, scene: Scene, paths: Paths) -> None:
        if scene.moment != self._moment and not self._stamp(scene):
            draw_ground(self.canvas, _within(scene, self.rect), paths)
        self._moment = scene.moment

    def _stamp(self, scene: Scene) -> bool:
        """Adds discs so close together that no notch shows between them, if that is quick."""
        ticks, radius, recording = scene.moment - self._moment, swath_radius(scene), scene.recording
        if ticks < 0:
            return False
        stride = recording.level.robots.max_speed * recording.dt * scene.camera.scale
        count = math.ceil(ticks * stride / math.sqrt(2 * radius))
        if count * len(scene.positions) * max(2 * radius, 40) ** 2 > MOST_STAMPED:
            return False
        moments = (scene.moment - ticks * step / count for step in range(count))
        centres = self._camera.project([position_at(recording, moment) for moment in moments])
        self.canvas.disc(centres, radius, scene.theme.sensed)
        return True


def _terrain(scene: Scene) -> pygame.Surface:
    canvas = RasterCanvas(pygame.Surface(scene.camera.viewport[2:], pygame.SRCALPHA))
    draw_terrain(canvas, _within(scene, scene.camera.viewport))
    canvas.surface.set_alpha(255, pygame.RLEACCEL)  # a blit then skips what is clear
    return canvas.surface


def _within(scene: Scene, rect: Rect) -> Scene:
    """The same picture, for a surface that stands for `rect`."""
    left, top, width, height = scene.camera.viewport
    camera = scene.camera.resized((left - rect[0], top - rect[1], width, height))
    return replace(scene, camera=camera)


def _continues(new: Recording, old: Recording) -> bool:
    """Whether `new` is the same run as `old`, perhaps further on. A run repeats exactly."""
    return new is old or (
        (new.level, new.controller) == (old.level, old.controller)
        and new.last_tick >= old.last_tick
        and np.array_equal(new.positions[old.last_tick], old.positions[-1])
    )
