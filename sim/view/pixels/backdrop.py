"""The ground and all that lies still on it, kept as pixels from frame to frame."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pygame
from pygame import Rect, Surface

from sim.results.coverage import Coverage
from sim.view.camera import Camera
from sim.view.drawing.field import field_rect, rect_of
from sim.view.drawing.intruders import draw_uncleared
from sim.view.drawing.picture import (
    backdrop_key,
    draw_bare_ground,
    draw_cover,
    draw_sensed,
    draw_trails,
)
from sim.view.layers import Layer
from sim.view.paths import Paths
from sim.view.pixels.grass import Lawn
from sim.view.pixels.raster import RasterCanvas
from sim.view.scene import Scene

LONGEST_TAIL = 24  # ticks
LONGEST_STEP = 100  # ticks; after a longer jump ahead it is no slower to paint all ground afresh
COARSEST_PATCH = 1.5  # pixels a patch of the coverage grid, up to which it stands in for the paths
MOST_STRETCH = 2  # beyond that, a picture is too coarse even for a zoom in progress


class Backdrop:
    """A kept picture of all that lies still, so that a frame paints only what is newly sensed.

    It is made of two surfaces, the ground and a clear one with all that covers it, so sensed ground
    can be painted with no care for obstacles or the field's edge. The newest stretch of each path
    goes between the two until it is long, as many short strokes would look ragged.
    """

    def __init__(self, scene: Scene, paths: Paths, like: Surface, slack: int = 0) -> None:
        """Paint it in the pixel format of `like`, reaching `slack` pixels beyond the viewport."""
        self.key, self.made_for, self._paths = backdrop_key(scene), scene.camera, paths
        size = Rect(scene.camera.viewport).inflate(2 * slack, 2 * slack).size
        self._camera = scene.camera.resized((0, 0, *size))
        self._picture, self._ground = (RasterCanvas(Surface(size, 0, like)) for _ in range(2))
        self._cover = RasterCanvas(Surface(size, pygame.SRCALPHA))
        scene = replace(scene, camera=self._camera)
        self._lawn = Lawn(scene, like) if scene.theme.lifelike else None
        self._repaint(scene, cover_too=True)

    def serves(self, camera: Camera) -> bool:
        """Say whether it can be slid and stretched to fill that camera's view."""
        stretch = camera.scale / self._camera.scale
        return stretch < MOST_STRETCH and self._place(camera).contains(camera.viewport)

    def draw(self, surface: Surface, scene: Scene) -> None:
        """Bring it to the scene's moment, and fill the viewport of a camera that it `serves`."""
        if 0 < scene.moment - self._shown <= LONGEST_STEP:
            self._extend(replace(scene, camera=self._camera))
        elif scene.moment != self._shown:
            self._repaint(replace(scene, camera=self._camera), Layer.TRAILS in scene.layers)
        self._show(self._picture.surface, surface, scene.camera)
        if scene.shown_clearing:  # it changes on every frame, and lies beneath the cover
            canvas = RasterCanvas(surface)
            draw_uncleared(canvas, scene)
            self._show(self._cover.surface, surface, scene.camera)
            draw_trails(canvas, scene, self._paths, self._tails_from)

    def _show(self, kept: Surface, surface: Surface, camera: Camera) -> None:
        place, view = self._place(camera), surface.get_clip()
        if place.size == kept.get_size():
            surface.blit(kept, place)
            return
        shrink = kept.get_width() / place.width
        part = kept.get_rect().clip([round(n * shrink) for n in view.move(-place.x, -place.y)])
        if kept is self._cover.surface:  # stretching it straight onto the surface would not blend
            surface.blit(pygame.transform.scale(kept.subsurface(part), view.size), view)
        else:
            pygame.transform.scale(kept.subsurface(part), view.size, surface.subsurface(view))

    def _repaint(self, scene: Scene, cover_too: bool) -> None:
        if self._lawn:
            self._lawn.grow(self._ground.surface)
        else:
            draw_bare_ground(self._ground, scene)
        if scene.coverage and _fine_enough(scene.coverage, scene):
            _paint_patches(self._ground.surface, scene.coverage, scene)
            self._mow(self._ground)
        else:
            self._draw_sensed(self._ground, scene, self._paths, 0)
        if cover_too:
            self._cover.surface.fill((0, 0, 0, 0))
            draw_cover(self._cover, scene, self._paths)
        changed = scene.camera.viewport if cover_too else field_rect(scene.level, scene.camera)
        with self._picture.clipped(changed):
            self._picture.paste(self._ground.surface, (0, 0))
            self._picture.paste(self._cover.surface, (0, 0))
        self._shown, self._tails_from = scene.moment, scene.row

    def _draw_sensed(self, canvas: RasterCanvas, scene: Scene, paths: Paths, since: int) -> None:
        draw_sensed(canvas, scene, paths, since)
        self._mow(canvas)

    def _mow(self, canvas: RasterCanvas) -> None:
        if self._lawn:
            self._lawn.mow(canvas.surface)

    def _extend(self, scene: Scene) -> None:
        """Paint what has been sensed since the last frame."""
        since, picture = self._tails_from, self._picture
        places = scene.recording.positions[since : scene.row + 2].reshape(-1, 2)
        reach = scene.recording.level.reach + 3 * scene.pen / scene.camera.scale
        (west, south), (east, north) = places.min(axis=0) - reach, places.max(axis=0) + reach
        long = scene.row - since > LONGEST_TAIL
        with picture.clipped(rect_of((west, south, east, north), scene.camera)):
            for canvas, draw_tails in (
                (self._ground, self._draw_sensed),
                (self._cover, draw_trails),
            ):
                if long:
                    draw_tails(canvas, scene, self._paths, since)
                picture.paste(canvas.surface, (0, 0))
                if not long:
                    draw_tails(picture, scene, self._paths, since)
        self._shown, self._tails_from = scene.moment, scene.row if long else since

    def _place(self, camera: Camera) -> Rect:
        """Return the pixels that the picture takes for that camera, in view or not."""
        x, y = camera.to_screen(self._camera.to_world((0, 0)))
        stretch = camera.scale / self._camera.scale
        return Rect([round(n) for n in (x, y, *(stretch * n for n in self._camera.viewport[2:]))])


def _fine_enough(coverage: Coverage, scene: Scene) -> bool:
    """Say whether the coverage grid has reached this moment, and is too fine to show steps."""
    patch = scene.recording.level.width / len(coverage.first_sensed)
    return patch * scene.camera.scale <= COARSEST_PATCH and coverage.tick >= scene.row


def _paint_patches(surface: Surface, coverage: Coverage, scene: Scene) -> None:
    """Paint sensed ground from the coverage grid, at a cost that does not grow with the team."""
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
