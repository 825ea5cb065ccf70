"""Draws the field in time for the next frame, and leaves the sharpening to another thread."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from functools import partial

from pygame import Rect, Surface

from sim.app.background import give_way, in_background
from sim.view.drawing.picture import draw_foreground, draw_words
from sim.view.paths import Paths
from sim.view.pixels.backdrop import Backdrop, look_of
from sim.view.pixels.quick import QuickCanvas
from sim.view.pixels.raster import RasterCanvas
from sim.view.scene import Scene
from sim.view.theme import mix

RESTED = 6  # frames with no motion, after which the picture is made exact
SLACK = 200  # pixels painted beyond the viewport, for a camera that moves
MOST_STRETCH = 2.5  # a backdrop that would be any coarser is replaced at once
LEAD = 1.25  # how much wider than the view to paint, for a camera that is drawing back

Painter = Callable[[RasterCanvas, Scene], object]


class LiveRenderer:
    """While the camera moves, the last backdrop stands in until the next has been painted."""

    def __init__(self) -> None:
        self._last: Scene | None = None
        self._rest = RESTED  # frames for which nothing has moved
        self._paths = Paths()
        self._backdrop: Backdrop | None = None
        self._next: Future[Backdrop] | None = None

    @property
    def sharpening(self) -> bool:
        """Whether the same scene will yet be drawn better."""
        return self._next is not None or self._rest < RESTED

    def draw(
        self,
        surface: Surface,
        scene: Scene,
        paths: Paths,
        spoilt: list[Rect] | None = None,
        overlay: Painter | None = None,
    ) -> list[Rect]:
        """Paints the viewport, and returns the rectangles in which it covered the backdrop.

        Each run has `paths` of its own. With `spoilt`, the surface still holds the last frame's
        backdrop, but for those rectangles. `overlay` goes over the team and under the words.
        """
        last, self._last = self._last or scene, scene
        if paths is not self._paths:
            self._paths, self._backdrop, self._next = paths, None, None
        still = (last.moment, last.camera, last.draft) == (scene.moment, scene.camera, scene.draft)
        self._rest = self._rest + 1 if still else 0
        backdrop = self._best_backdrop(surface, scene)
        spoilt = self._to_renew(backdrop, scene, last, spoilt)
        self._backdrop, canvas = backdrop, self._canvas(surface, scene, last)
        with canvas.clipped(scene.camera.viewport):
            backdrop.draw(surface, scene, spoilt)
            draw_foreground(canvas, scene)
            if overlay:
                overlay(canvas, scene)
            draw_words(canvas, scene)
        if not self._next and (wanted := self._wanted(backdrop, scene, last)):
            like = Surface((1, 1), 0, surface)  # the window's own may not last
            self._next = in_background(
                partial(Backdrop, wanted, self._paths, like, SLACK, give_way)
            )
        return canvas.painted

    def _to_renew(
        self, backdrop: Backdrop, scene: Scene, last: Scene, spoilt: list[Rect] | None
    ) -> list[Rect] | None:
        """When the camera moves, the background round a small field can still stay as it is."""
        old, camera = self._backdrop, scene.camera
        if spoilt is None or not old or camera.viewport != last.camera.viewport:
            return None
        before, place = old.place(last.camera), backdrop.place(camera)
        if backdrop is old and (before, last.camera.scale) == (place, camera.scale):
            return spoilt
        return [*spoilt, before.union(place)]

    def _canvas(self, surface: Surface, scene: Scene, last: Scene) -> RasterCanvas:
        if self._rest >= RESTED:
            return RasterCanvas(surface)
        under = mix(scene.theme.ground, scene.theme.sensed, 0.5)
        return QuickCanvas(surface, under, zooming=scene.camera.scale != last.camera.scale)

    def _best_backdrop(self, surface: Surface, scene: Scene) -> Backdrop:
        choices = [self._backdrop] if self._backdrop else []
        if self._next and self._next.done():
            choices, self._next = [self._next.result(), *choices], None
        look = look_of(scene)
        choices = [each for each in choices if each.look == look]
        for backdrop in choices:
            stretch = scene.camera.scale / backdrop.scale
            if 1 / MOST_STRETCH < stretch < MOST_STRETCH and backdrop.covers(scene.camera):
                return backdrop
        # A camera that has outrun one backdrop would outrun the next too, but for some slack.
        return Backdrop(scene, self._paths, surface, SLACK if choices else 0)

    def _wanted(self, backdrop: Backdrop, scene: Scene, last: Scene) -> Scene | None:
        """What to paint next, if this backdrop is not the best there could be."""
        camera = scene.camera
        if backdrop.scale > last.camera.scale > camera.scale:
            return replace(scene, camera=replace(camera, scale=camera.scale / LEAD))
        if self._rest >= RESTED:
            return None if backdrop.is_exactly(scene) else scene
        lasts = backdrop.scale == camera.scale and backdrop.covers(camera, SLACK // 2)
        return None if lasts else scene
