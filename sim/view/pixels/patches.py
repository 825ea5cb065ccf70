"""Sensed ground from afar, where a patch of the coverage map is no larger than a pixel or so.

Its cost does not grow with the team or the run, as that of drawing every path does.
"""

from __future__ import annotations

import numpy as np
import pygame

from sim.results.coverage import Coverage
from sim.view.drawing.field import field_rect
from sim.view.scene import Scene

COARSEST = 1.5  # pixels a patch


def fine_enough(coverage: Coverage, scene: Scene) -> bool:
    patch = scene.recording.level.width / len(coverage.first_sensed)
    return patch * scene.camera.scale <= COARSEST and coverage.tick >= scene.row


def paint_patches(surface: pygame.Surface, coverage: Coverage, scene: Scene) -> None:
    camera, level = scene.camera, scene.recording.level
    left, top, width, height = field_rect(level, camera)
    if width == 0 or height == 0:
        return
    first, last = camera.to_world((left, top)), camera.to_world((left + width, top + height))
    counts = (height, width) if camera.turned else (width, height)
    # As unsigned numbers, the patches inside obstacles come last of all.
    ticks, picks = coverage.first_sensed.view(np.uint32), []
    for axis, length in enumerate((level.width, level.height)):
        metres = np.linspace(first[axis], last[axis], 2 * counts[axis] + 1)[1::2]
        patches = ticks.shape[axis]
        picks.append((metres * patches / length).astype(int).clip(0, patches - 1))
    sensed = (ticks[picks[0]] <= scene.row)[:, picks[1]]
    rows = sensed if camera.turned else sensed.T
    picture = pygame.image.frombytes(rows.tobytes(), (width, height), "P")
    picture.set_palette([scene.theme.ground, scene.theme.sensed])
    picture.set_colorkey(0)
    surface.blit(picture, (left, top))
