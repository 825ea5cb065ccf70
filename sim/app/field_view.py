"""A view of the field on screen, and the legend beneath it."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from pygame import Rect

from sim.app.camera_control import CameraControl
from sim.app.run import Run
from sim.app.ui.core import Ui
from sim.app.ui.layout import centred, cut_bottom
from sim.app.ui.terms import explain_terms
from sim.view.drawing.legend import draw_legend, legend_height
from sim.view.layers import Layer
from sim.view.pixels.raster import RasterCanvas
from sim.view.pixels.renderer import Painter, Renderer
from sim.view.scene import Scene
from sim.view.theme import SMALL

_ONE_ROW = 30  # points of legend, until there is a scene to measure


class FieldView:
    """One picture of a run on screen, which keeps its renderer from frame to frame."""

    def __init__(self, camera_control: CameraControl | None = None, name: str = "field") -> None:
        self.camera_control, self.name = camera_control or CameraControl(), name
        self.scene: Scene | None = None  # the last one drawn
        self._renderer = Renderer()

    def draw(
        self,
        ui: Ui,
        rect: Rect,
        run: Run,
        tick: float,
        overlay: Painter | None = None,
        **options: Any,
    ) -> None:
        """Draw a run at a tick within `rect`, and then any `overlay`. `options` are a Scene's."""
        left, top, width, height = ui.pixels(rect)
        camera = self.camera_control.camera.resized((left, top, width, height))
        headroom = round(self.camera_control.margins[0] * ui.scale)
        options = {"audit": run.audit, "coverage": run.coverage, "headroom": headroom} | options
        options |= {"chase": run.chase, "clearing": run.uncleared.clearing}
        last = self.scene
        self.scene = scene = Scene(run.recording, tick, camera, ui.theme, scale=ui.scale, **options)
        if self._renderer.paths is not run.paths:
            self._renderer = Renderer(run.paths)
        self._renderer.draw(ui.surface, scene, overlay)
        if Layer.UNCLEARED in scene.layers and run.started:
            run.uncleared.ask(scene.recording)
        if not (run.done and last and (last.moment, last.camera) == (scene.moment, camera)):
            ui.last_stir = ui.time

    def legend(self, ui: Ui, rect: Rect, *beside: FieldView) -> None:
        """Draw the legend of this view and those `beside` it, on a strip cut off `rect`'s foot."""
        # The scenes are the last frame's, and the window may have changed since.
        shown = [view.scene for view in (self, *beside) if view.scene]
        scenes = [replace(scene, theme=ui.theme, scale=ui.scale) for scene in shown]
        width = ui.pixels(rect).width
        # Room to spare, or the field would jump as entries come and go.
        tallest = legend_height(scenes, width, spare=True) / ui.scale if scenes else _ONE_ROW
        strip = cut_bottom(rect, round(tallest) + 2)
        ui.box(strip, ui.theme.background, 0)
        if scenes:
            left, top, _, height = centred(ui.pixels(strip), width, legend_height(scenes, width))
            places = draw_legend(RasterCanvas(ui.surface), scenes, (left, top, width, height))
            for label, x, y in places:
                row = Rect(x / ui.scale, y / ui.scale - 9, ui.width(label, SMALL), 18)
                explain_terms(ui, label, [(label, row)], SMALL)
