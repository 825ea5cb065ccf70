"""The ground and all that lies still on it, kept as pixels from frame to frame."""

from __future__ import annotations

from dataclasses import replace

import pygame
from pygame import Rect, Surface

from sim.view.camera import Camera
from sim.view.drawing.picture import draw_cover, draw_ground, draw_sensed, draw_trails, look_of
from sim.view.layers import Layer
from sim.view.paths import Paths
from sim.view.pixels.patches import fine_enough, paint_patches
from sim.view.pixels.raster import RasterCanvas
from sim.view.scene import Scene

LONGEST_TAIL = 24  # ticks of the paths that are drawn in every frame before they are kept
LONGEST_STEP = 100  # ticks; after a longer jump ahead it is no slower to paint all ground afresh
MOST_STRETCH = 2  # beyond that, a picture is too coarse even for a zoom in progress


class Backdrop:
    """Two pictures: the ground, and a clear sheet with all that covers it.

    So newly sensed ground can be painted with no care for the obstacles or the field's edge.
    """

    def __init__(self, scene: Scene, paths: Paths, like: Surface, slack: int = 0) -> None:
        """It takes the pixel format of `like`, and reaches `slack` pixels beyond the viewport."""
        self.look, self.made_for, self._paths = look_of(scene), scene.camera, paths
        size = Rect(scene.camera.viewport).inflate(2 * slack, 2 * slack).size
        self._camera = scene.camera.resized((0, 0, *size))
        self._ground = RasterCanvas(Surface(size, 0, like))
        self._cover = RasterCanvas(Surface(size, pygame.SRCALPHA))
        self._paint_ground(scene)
        self._paint_cover(scene)
        self._moment = scene.moment  # up to which the pictures hold the paths

    def serves(self, camera: Camera) -> bool:
        """Whether it can be slid and stretched to fill that camera's view."""
        stretch = camera.scale / self._camera.scale
        return stretch < MOST_STRETCH and self._place(camera).contains(camera.viewport)

    def draw(self, canvas: RasterCanvas, scene: Scene) -> None:
        """Paints the whole viewport of a camera that it serves."""
        self._keep_up(scene)
        since, has_tail = int(self._moment), scene.moment > self._moment
        canvas.paste(*self._in_view(self._ground.surface, scene.camera))
        if has_tail:
            draw_sensed(canvas, scene, self._paths, since)
        canvas.paste(*self._in_view(self._cover.surface, scene.camera))
        if has_tail:
            draw_trails(canvas, scene, self._paths, since)

    def _keep_up(self, scene: Scene) -> None:
        ahead = scene.moment - self._moment
        if 0 <= ahead <= LONGEST_TAIL:
            return
        if 0 <= ahead <= LONGEST_STEP:
            own = replace(scene, camera=self._camera)
            draw_sensed(self._ground, own, self._paths, int(self._moment))
            draw_trails(self._cover, own, self._paths, int(self._moment))
        else:
            self._paint_ground(scene)
            if Layer.TRAILS in scene.layers:
                self._cover.surface.fill((0, 0, 0, 0))
                self._paint_cover(scene)
        self._moment = scene.moment

    def _paint_ground(self, scene: Scene) -> None:
        own = replace(scene, camera=self._camera)
        if own.coverage and fine_enough(own.coverage, own):
            paint_patches(self._ground.surface, own.coverage, own)
        else:
            draw_ground(self._ground, own, self._paths)

    def _paint_cover(self, scene: Scene) -> None:
        draw_cover(self._cover, replace(scene, camera=self._camera), self._paths)

    def _place(self, camera: Camera) -> Rect:
        """The pixels that the pictures take for that camera, in view or not."""
        x, y = camera.to_screen(self._camera.to_world((0, 0)))
        stretch = camera.scale / self._camera.scale
        return Rect([round(n) for n in (x, y, *(stretch * n for n in self._camera.viewport[2:]))])

    def _in_view(self, picture: Surface, camera: Camera) -> tuple[Surface, tuple[int, int]]:
        """What to paste, and where."""
        place, view = self._place(camera), Rect(camera.viewport)
        if place.size == picture.get_size():
            return picture, place.topleft
        shrink = picture.get_width() / place.width
        part = picture.get_rect().clip([round(n * shrink) for n in view.move(-place.x, -place.y)])
        return pygame.transform.scale(picture.subsurface(part), view.size), view.topleft
