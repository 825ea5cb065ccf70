"""A level in small, before anything has run."""

from __future__ import annotations

import numpy as np
import pygame

from sim.controllers.status import Mode
from sim.level.model import Level
from sim.view import field
from sim.view.camera import Camera
from sim.view.raster import RasterCanvas
from sim.view.theme import Theme, mix


def thumbnail(level: Level, size: tuple[int, int], theme: Theme) -> pygame.Surface:
    canvas, camera = RasterCanvas(pygame.Surface(size, depth=32)), Camera.fit(level, (0, 0, *size))
    field.draw_surround(canvas, level, camera, theme)
    canvas.fill(field.field_rect(level, camera), mix(theme.ground, theme.sensed, 0.5))
    field.draw_strips(canvas, level, camera, theme, pen=1)
    field.draw_obstacles(canvas, level.obstacles, camera, theme, pen=0.8)
    dot = min(max(0.3 * level.robots.spacing * camera.scale, 1), size[1] / 40)
    canvas.disc(camera.project(np.reshape(level.targets, (-1, 2))), dot, theme.mine)
    canvas.disc(camera.project(level.line_up()), dot, theme.modes[Mode.RUN])
    return canvas.surface
