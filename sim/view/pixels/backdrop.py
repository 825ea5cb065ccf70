"""The ground and all that lies still on it, kept as pixels from frame to frame."""

from __future__ import annotations

from dataclasses import replace

import pygame
from pygame import Rect, Surface

from sim.view.camera import Camera
from sim.view.drawing.field import field_rect, rect_of
from sim.view.drawing.intruders import draw_uncleared
from sim.view.drawing.picture import draw_bare_ground, draw_cover, draw_sensed, draw_trails, look_of
from sim.view.layers import Layer
from sim.view.paths import Paths
from sim.view.pixels.grass import Lawn
from sim.view.pixels.patches import fine_enough, paint_patches
from sim.view.pixels.raster import RasterCanvas
from sim.view.scene import Scene

LONGEST_TAIL = 24  # ticks
LONGEST_STEP = 100  # ticks; after a longer jump ahead it is no slower to paint all ground afresh
MOST_STRETCH = 2  # beyond that, a picture is too coarse even for a zoom in progress


class Backdrop:
    """A picture made of two sheets: the ground, and a clear one with all that covers it.

    So newly sensed ground can be painted with no care for the obstacles or the field's edge. The
    paths' tails go between the sheets until they are long: many short strokes would look ragged.
    """

    def __init__(self, scene: Scene, paths: Paths, like: Surface, slack: int = 0) -> None:
        """It takes the pixel format of `like`, and reaches `slack` pixels beyond the viewport."""
        self.look, self.made_for, self._paths = look_of(scene), scene.camera, paths
        size = Rect(scene.camera.viewport).inflate(2 * slack, 2 * slack).size
        self._camera = scene.camera.resized((0, 0, *size))
        self._picture, self._ground = (RasterCanvas(Surface(size, 0, like)) for _ in range(2))
        self._cover = RasterCanvas(Surface(size, pygame.SRCALPHA))
        scene = replace(scene, camera=self._camera)
        self._lawn = Lawn(scene, like) if scene.theme.lifelike else None
        self._repaint(scene, cover_too=True)

    def serves(self, camera: Camera) -> bool:
        """Whether it can be slid and stretched to fill that camera's view."""
        stretch = camera.scale / self._camera.scale
        return stretch < MOST_STRETCH and self._place(camera).contains(camera.viewport)

    def draw(self, surface: Surface, scene: Scene) -> None:
        """Paints the whole viewport of a camera that it serves."""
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

    def _show(self, sheet: Surface, surface: Surface, camera: Camera) -> None:
        place, view = self._place(camera), surface.get_clip()
        if place.size == sheet.get_size():
            surface.blit(sheet, place)
            return
        shrink = sheet.get_width() / place.width
        part = sheet.get_rect().clip([round(n * shrink) for n in view.move(-place.x, -place.y)])
        if sheet is self._cover.surface:  # stretching it straight onto the surface would not blend
            surface.blit(pygame.transform.scale(sheet.subsurface(part), view.size), view)
        else:
            pygame.transform.scale(sheet.subsurface(part), view.size, surface.subsurface(view))

    def _repaint(self, scene: Scene, cover_too: bool) -> None:
        if self._lawn:
            self._lawn.grow(self._ground.surface)
        else:
            draw_bare_ground(self._ground, scene)
        if scene.coverage and fine_enough(scene.coverage, scene):
            paint_patches(self._ground.surface, scene.coverage, scene)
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
        since, picture = self._tails_from, self._picture
        places = scene.recording.positions[since : scene.row + 2].reshape(-1, 2)
        reach = scene.recording.level.reach + 3 * scene.pen / scene.camera.scale
        (west, south), (east, north) = places.min(axis=0) - reach, places.max(axis=0) + reach
        long = scene.row - since > LONGEST_TAIL
        with picture.clipped(rect_of((west, south, east, north), scene.camera)):
            for sheet, draw_tails in (
                (self._ground, self._draw_sensed),
                (self._cover, draw_trails),
            ):
                if long:
                    draw_tails(sheet, scene, self._paths, since)
                picture.paste(sheet.surface, (0, 0))
                if not long:
                    draw_tails(picture, scene, self._paths, since)
        self._shown, self._tails_from = scene.moment, scene.row if long else since

    def _place(self, camera: Camera) -> Rect:
        """The pixels that the picture takes for that camera, in view or not."""
        x, y = camera.to_screen(self._camera.to_world((0, 0)))
        stretch = camera.scale / self._camera.scale
        return Rect([round(n) for n in (x, y, *(stretch * n for n in self._camera.viewport[2:]))])
