"""One run, or two side by side over a chart, each under a line of figures."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pygame import Rect

from sim.app.run import Run
from sim.app.stage import Lens, Stage
from sim.app.ui.core import Ui
from sim.app.ui.layout import cut_bottom, cut_top, split
from sim.view.camera import joint_bounds, level_bounds
from sim.view.chart import Curve, draw_chart
from sim.view.figures import live_figures, run_label
from sim.view.legend import draw_legend, legend_height
from sim.view.raster import RasterCanvas
from sim.view.scene import Scene
from sim.view.theme import BODY, SMALL


class Panes:
    def __init__(self) -> None:
        self.lens = Lens(margins=(0, 0))
        self.stages = [Stage(self.lens), Stage(self.lens, "other field")]
        self.reset()

    def reset(self) -> None:
        """For another level. It stays upright, as the captions speak of left and right."""
        self.lens.reset()
        self.lens.turned = False

    def frame(
        self, ui: Ui, rect: Rect, runs: Sequence[Run], seconds: float, span: float = 0, **first: Any
    ) -> None:
        """The chart runs to `span`. Of `first`, a Scene's options, only `layers` is for both."""
        rest = rect.copy()
        key = self.cut_legend(ui, rest)
        if runs[1:]:
            self._chart(ui, cut_bottom(rest, max(104, rest.height // 4)), runs, seconds, span)
        panes = split(rest, len(runs))
        panes[-1].width = rest.right - panes[-1].left
        headings = [cut_top(pane, 50) for pane in panes]
        self.lens.aim(ui, panes[0], joint_bounds([level_bounds(run.level) for run in runs]))
        for stage, pane in zip(self.stages, panes, strict=False):
            self.lens.steer(ui, stage.name, pane, left_pans=True)
        for side, run in enumerate(runs):
            stage, options = self.stages[side], {"layers": first["layers"]} if side else first
            stage.draw(ui, panes[side], run, round(seconds / run.recording.dt, 6), **options)
            if stage.scene:
                _heading(ui, headings[side], stage.scene)
        self.draw_legend(ui, key)

    def cut_legend(self, ui: Ui, rect: Rect) -> Rect:
        scene = self.stages[0].scene
        pixels = (
            legend_height(replace(scene, scale=ui.scale), ui.pixels(rect).width) if scene else 0
        )
        return cut_bottom(rect, max(round(pixels / ui.scale), 30) + 4)

    def draw_legend(self, ui: Ui, rect: Rect) -> None:
        ui.box(rect, ui.theme.background, 0)
        if scene := self.stages[0].scene:
            left, top, width, height = ui.pixels(rect.move(0, -2))
            draw_legend(RasterCanvas(ui.surface), scene, (left, top, width, height), plate=False)

    def _chart(self, ui: Ui, rect: Rect, runs: Sequence[Run], seconds: float, span: float) -> None:
        ui.box(rect, ui.theme.background, 0)
        curves = [Curve(run_label(run.recording), run.curve(), run.recording.dt) for run in runs]
        left, top, width, height = ui.pixels(rect.inflate(-32, -8))
        canvas = RasterCanvas(ui.surface)
        draw_chart(canvas, (left, top, width, height), curves, seconds, span, ui.theme, ui.scale)


def _heading(ui: Ui, rect: Rect, scene: Scene) -> None:
    ui.box(rect, ui.theme.background, 0)
    inside = rect.inflate(-8, -10)
    ui.text(run_label(scene.recording), cut_top(inside, 20), size=BODY, bold=True, align=0.5)
    ui.text(live_figures(scene), inside, ui.theme.muted, SMALL, align=0.5)
