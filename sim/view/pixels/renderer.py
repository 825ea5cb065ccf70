"""Draws frame after frame of one run. It alone decides what is not painted afresh."""

from __future__ import annotations

from collections.abc import Callable

from pygame import Surface

from sim.view.camera import Camera
from sim.view.drawing.picture import draw_foreground, draw_words, look_of
from sim.view.paths import Paths
from sim.view.pixels.backdrop import Backdrop
from sim.view.pixels.raster import RasterCanvas
from sim.view.scene import Scene

SETTLED = 12  # frames for which the camera must stand before the backdrop is painted just for it
SLACK = 200  # pixels painted beyond the viewport, for a camera that moves

Painter = Callable[[RasterCanvas, Scene], object]


class Renderer:
    """It keeps a backdrop, which a moving camera slides and stretches, and draws the rest on it."""

    def __init__(self, paths: Paths | None = None) -> None:
        self.paths = paths or Paths()
        self._backdrop: Backdrop | None = None
        self._camera: Camera | None = None  # the last frame's
        self._stood = 0  # frames for which it has not moved

    def draw(self, surface: Surface, scene: Scene, overlay: Painter | None = None) -> None:
        """Paints all of the viewport, and nothing else. `overlay` goes under the words."""
        self._stood = self._stood + 1 if scene.camera == self._camera else 0
        self._camera, self._backdrop = scene.camera, self._backdrop_for(surface, scene)
        canvas = RasterCanvas(surface)
        with canvas.clipped(scene.camera.viewport):
            self._backdrop.draw(canvas, scene)
            draw_foreground(canvas, scene)
            if overlay:
                overlay(canvas, scene)
            draw_words(canvas, scene)

    def _backdrop_for(self, surface: Surface, scene: Scene) -> Backdrop:
        kept, camera = self._backdrop, scene.camera
        if kept and kept.look == look_of(scene):
            if camera == kept.made_for:
                return kept
            if self._stood < SETTLED:
                return kept if kept.serves(camera) else Backdrop(scene, self.paths, surface, SLACK)
        return Backdrop(scene, self.paths, surface)
