"""A small picture of a level, for lists and previews."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
import pygame

from sim.controllers.status import Mode
from sim.level.model import Level
from sim.level.shapes import outline
from sim.level.start import start_places
from sim.view.camera import Camera, joint_bounds, level_bounds
from sim.view.drawing import field, obstacles
from sim.view.pixels.raster import RasterCanvas
from sim.view.theme import Theme, mix


@lru_cache(maxsize=64)
def thumbnail(level: Level, size: tuple[int, int], theme: Theme) -> pygame.Surface:
    """Draw a level as it is before its run. The surface is shared, so copy it to change it."""
    rocks = [outline(each).buffer(level.robots.spacing / 2).bounds for each in level.obstacles]
    camera = Camera.showing(joint_bounds([level_bounds(level), *rocks]), (0, 0, *size))
    canvas = RasterCanvas(pygame.Surface(size, depth=32))
    canvas.fill(field.field_rect(level, camera), mix(theme.ground, theme.sensed, 0.5))
    if level.lines_up:
        field.draw_strips(canvas, level, camera, theme, pen=1)
    field.draw_surround(canvas, level, camera, theme)
    field.draw_edge(canvas, level, camera, theme, pen=1)
    obstacles.draw_obstacles(canvas, level.obstacles, camera, theme, pen=0.8)
    if level.fenced:
        field.draw_fence(canvas, level, camera, theme, pen=0.6)
    dot = min(max(0.3 * level.robots.spacing * camera.scale, 1), size[1] / 40)
    canvas.disc(camera.project(np.reshape(level.targets, (-1, 2))), dot, theme.mine)
    canvas.disc(camera.to_pixels([each.at for each in level.intruders]), dot, theme.intruder)
    canvas.disc(camera.project(start_places(level)), dot, theme.modes[Mode.RUN])
    return canvas.surface
