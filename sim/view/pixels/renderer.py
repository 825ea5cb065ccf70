"""Drawing frame after frame of one run. Only this decides what is not painted afresh."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable

from pygame import Surface

from sim.view.camera import Camera
from sim.view.drawing.picture import backdrop_key, draw_foreground, draw_words
from sim.view.paths import Paths
from sim.view.pixels.backdrop import Backdrop
from sim.view.pixels.raster import RasterCanvas
from sim.view.scene import Scene

SETTLED = 12  # frames after which a zoom, or any move, counts as over
SLACK = 200  # pixels painted beyond the viewport, for a camera that moves

Painter = Callable[[RasterCanvas, Scene], object]


class Renderer:
    """Draws scenes of one run on surfaces, by keeping a `Backdrop` and adding what moves.

    A new backdrop takes several frames' time. So a camera that pans slides the old one, and a
    camera that zooms stretches it; an exact one is painted once the camera has come to rest.
    """

    def __init__(self, paths: Paths | None = None) -> None:
        self.paths = paths or Paths()
        self._backdrop: Backdrop | None = None
        self._cameras: deque[Camera] = deque(maxlen=SETTLED)  # of the last frames

    def draw(self, surface: Surface, scene: Scene, overlay: Painter | None = None) -> None:
        """Paint all of the viewport, and nothing else. `overlay` draws beneath the labels."""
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
        if not kept or kept.key != backdrop_key(scene):
            return Backdrop(scene, self.paths, surface)
        if all(each == camera for each in self._cameras):  # at rest, it must be exact
            return kept if kept.made_for == camera else Backdrop(scene, self.paths, surface)
        zooming = any(each.scale != camera.scale for each in self._cameras)
        if kept.serves(camera) and (zooming or kept.made_for.scale == camera.scale):
            return kept
        return Backdrop(scene, self.paths, surface, SLACK)
