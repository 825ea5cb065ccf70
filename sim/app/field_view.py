"""A view of the field on screen, and the legend beneath it."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from pygame import Rect

from sim.app.camera_control import CameraControl
from sim.app.run import Run
from sim.app.ui.core import Ui
from sim.app.ui.layout import centred, cut_bottom
from sim.view.drawing.legend import draw_legend, legend_height
from sim.view.layers import DEFAULT_LAYERS
from sim.view.pixels.raster import RasterCanvas
from sim.view.pixels.renderer import Painter, Renderer
from sim.view.scene import Scene


class FieldView:
    def __init__(self, camera_control: CameraControl | None = None, name: str = "field") -> None:
        self.camera_control, self.name = camera_control or CameraControl(), name
        self.scene: Scene | None = None  # the last one drawn
        self._renderer = Renderer()
        self._legend_look: object = None  # what its height was worked out for
        self._legend_height = 32

    def draw(
        self,
        ui: Ui,
        rect: Rect,
        run: Run,
        tick: float,
        overlay: Painter | None = None,
        **options: Any,
    ) -> None:
        """`options` are those of a Scene."""
        left, top, width, height = ui.pixels(rect)
        camera = self.camera_control.camera.resized((left, top, width, height))
        headroom = round(self.camera_control.margins[0] * ui.scale)
        options = {"audit": run.audit, "coverage": run.coverage, "headroom": headroom} | options
        last = self.scene
        self.scene = scene = Scene(run.recording, tick, camera, ui.theme, scale=ui.scale, **options)
        if self._renderer.paths is not run.paths:
            self._renderer = Renderer(run.paths)
        self._renderer.draw(ui.surface, scene, overlay)
        if not (run.done and last and (last.moment, last.camera) == (scene.moment, camera)):
            ui.last_stir = ui.time

    def legend(self, ui: Ui, rect: Rect) -> None:
        """On a strip of its own, cut off the foot of `rect`, where it covers nothing."""
        scene, look = self.scene, (rect.width, ui.scale)
        if scene and look != self._legend_look:
            # Room for every entry, or the field would jump as they come and go.
            mined = replace(scene.level, targets=((0, 0),))
            fullest = replace(scene, layers=DEFAULT_LAYERS, draft=mined, scale=ui.scale)
            height = round(legend_height(fullest, ui.pixels(rect).width) / ui.scale)
            self._legend_look, self._legend_height = look, height + 2
        strip = cut_bottom(rect, self._legend_height)
        ui.box(strip, ui.theme.background, 0)
        if self.scene:
            # The scene is the last frame's, and the window may have changed since.
            scene, room = replace(self.scene, theme=ui.theme, scale=ui.scale), ui.pixels(strip)
            left, top, width, height = centred(room, room.w, legend_height(scene, room.w))
            draw_legend(RasterCanvas(ui.surface), scene, (left, top, width, height))
