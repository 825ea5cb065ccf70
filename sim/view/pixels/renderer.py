"""Draws frame after frame of one run. It alone decides what is not painted afresh."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable

from pygame import Surface

from sim.view.camera import Camera
from sim.view.drawing.picture import draw_foreground, draw_words, look_of
from sim.view.paths import Paths
from sim.view.pixels.backdrop import Backdrop
from sim.view.pixels.raster import RasterCanvas
from sim.view.scene import Scene

SETTLED = 12  # frames after which a zoom, or any move, counts as over
SLACK = 200  # pixels painted beyond the viewport, for a camera that moves

Painter = Callable[[RasterCanvas, Scene], object]


class Renderer:
    """It keeps a backdrop, which a moving camera slides and stretches, and draws the rest on it."""

    def __init__(self, paths: Paths | None = None) -> None:
        self.paths = paths or Paths()
        self._backdrop: Backdrop | None = None
        self._cameras: deque[Camera] = deque(maxlen=SETTLED)  # of the last frames

    def draw(self, surface: Surface, scene: Scene, overlay: Painter | None = None) -> None:
        """Paints all of the viewport, and nothing else. `overlay` goes under the words."""
        self._cameras.append(scene.camera)
        self._backdrop = self._backdrop_for(surface, scene)
        canvas = RasterCanvas(surface)
        with canvas.clipped(scene.camera.viewport):
            self._backdrop.draw(surface, scene)
            draw_foreground(canvas, scene)
            if overlay:
                overlay(canvas, scene)
            draw_words(canvas, scene)

    def _backdrop_for(self, surface: Surface, scene: Scene) -> Backdrop:
        kept, camera = self._backdrop, scene.camera
        if not kept or kept.look != look_of(scene):
            return Backdrop(scene, self.paths, surface)
        if all(each == camera for each in self._cameras):  # at rest, it must be exact
            return kept if kept.made_for == camera else Backdrop(scene, self.paths, surface)
        zooming = any(each.scale != camera.scale for each in self._cameras)
        if kept.serves(camera) and (zooming or kept.made_for.scale == camera.scale):
            return kept
        return Backdrop(scene, self.paths, surface, SLACK)
