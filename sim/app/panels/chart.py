"""The chart of coverage against time, beneath two runs side by side."""

from __future__ import annotations

from collections.abc import Sequence

from pygame import Rect

from sim.app.run import Run
from sim.app.ui.core import Ui
from sim.view.captions import run_label
from sim.view.drawing.chart import Curve, draw_chart
from sim.view.pixels.raster import RasterCanvas
from sim.view.theme import RGB


def coverage_chart(
    ui: Ui, rect: Rect, ground: RGB, runs: Sequence[Run], seconds: float, span: float
) -> None:
    ui.box(rect, ground, 0)
    curves = [Curve(run_label(run.recording), run.curve(), run.recording.dt) for run in runs]
    left, top, width, height = ui.pixels(rect.inflate(-28, -10))
    canvas = RasterCanvas(ui.surface)
    draw_chart(canvas, (left, top, width, height), curves, seconds, span, ui.theme, ui.scale)
