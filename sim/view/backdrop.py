"""The ground and the obstacles at one zoom, kept as pixels from frame to frame."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
import pygame

from sim.level.model import Obstacle
from sim.run.audit import Audit
from sim.view import field
from sim.view.paths import Paths, position_at
from sim.view.picture import draw_ground
from sim.view.raster import RasterCanvas
from sim.view.scene import Scene

SLACK = 200  # pixels kept beyond the viewport, for a camera that pans or follows
NOTCH = 0.5  # pixels that a row of discs loses to its scallops and to rounding
MOST_STAMPED = 1e6  # pixels of new discs; beyond that it is quicker to paint all ground afresh


class Backdrop:
    def __init__(self, like: pygame.Surface, scene: Scene) -> None:
        _, _, width, height = scene.camera.viewport
        self._extent = pygame.Rect(0, 0, width + 2 * SLACK, height + 2 * SLACK)
        self._camera = scene.camera.resized((0, 0, *self._extent.size))
        self._field = left, top, w, h = field.field_rect(scene.level, self._camera)
        self._ground = RasterCanvas(pygame.Surface((w, h), 0, like))
        self._ground_camera = self._camera.resized((-left, -top, *self._extent.size))
        self._moment = math.inf
        self._audit: Audit | None = None
        self._cut_out(scene, scene.level.obstacles)

    def _offset(self, scene: Scene) -> tuple[int, int]:
        """Where the backdrop's top left lies in the scene's pixels."""
        x, y = scene.camera.to_screen(self._camera.to_world((0, 0)))
        return (round(x), round(y))

    def covers(self, scene: Scene) -> bool:
        return self._extent.move(self._offset(scene)).contains(scene.camera.viewport)

    def draw_ground(self, surface: pygame.Surface, scene: Scene, paths: Paths) -> None:
        """While time runs forward, only the newest ground is painted."""
        if scene.shown_audit is not self._audit or not self._stamp(scene):
            draw_ground(self._ground, replace(scene, camera=self._ground_camera), paths)
        self._moment, self._audit = scene.moment, scene.shown_audit
        x, y = self._offset(scene)
        surface.blit(self._ground.surface, (x + self._field[0], y + self._field[1]))

    def _stamp(self, scene: Scene) -> bool:
        """Adds discs so close together that no notch shows between them, if that is quick."""
        ticks, recording = scene.moment - self._moment, scene.recording
        if ticks <= 0:
            return ticks == 0
        radius = field.swath_radius(scene) + NOTCH
        stride = recording.level.robots.max_speed * recording.dt * scene.camera.scale
        count = math.ceil(ticks * stride / math.sqrt(2 * radius))
        if count > 1 and count * len(scene.positions) * max(2 * radius, 24) ** 2 > MOST_STAMPED:
            return False
        places = [position_at(recording, scene.moment - ticks * i / count) for i in range(count)]
        self._ground.disc(self._ground_camera.project(places), radius, scene.theme.sensed)
        return True

    def _cut_out(self, scene: Scene, obstacles: tuple[Obstacle, ...]) -> None:
        """Each obstacle's box from one clear sheet: blitting the whole sheet would be slow."""
        self._kept, self._last = set(obstacles), obstacles
        self._fresh: tuple[Obstacle, ...] = ()
        self._pieces: list[tuple[pygame.Surface, int, int]] = []
        if not obstacles:
            return
        rim = 2 + math.ceil(scene.pen)
        boxes = field.obstacle_boxes(obstacles, self._camera) + np.array([[-rim], [rim]])
        corners = boxes.clip(0, self._extent.size).astype(int).reshape(-1, 4).tolist()
        rects = [pygame.Rect(x0, y0, x1 - x0, y1 - y0) for x0, y0, x1, y1 in corners]
        if rects := [rect for rect in rects if rect.width and rect.height]:
            whole = rects[0].unionall(rects)
            sheet = RasterCanvas(pygame.Surface(whole.size, pygame.SRCALPHA))
            camera = self._camera.resized((-whole.left, -whole.top, *self._extent.size))
            field.draw_obstacles(sheet, obstacles, camera, scene.theme, scene.pen)
            for rect in rects:
                piece = sheet.surface.subsurface(rect.move(-whole.left, -whole.top))
                self._pieces.append((piece, rect.left, rect.top))

    def draw_obstacles(self, canvas: RasterCanvas, scene: Scene) -> None:
        """While a drawing changes, only the obstacle in hand is drawn afresh."""
        obstacles = scene.level.obstacles
        if obstacles is not self._last:
            now = set(obstacles)
            if not self._kept <= now:
                self._cut_out(scene, tuple(each for each in obstacles if each in self._kept))
            self._fresh, self._last = tuple(now - self._kept), obstacles
        x, y = self._offset(scene)
        canvas.surface.fblits([(piece, (x + left, y + top)) for piece, left, top in self._pieces])
        field.draw_obstacles(canvas, self._fresh, scene.camera, scene.theme, scene.pen)
