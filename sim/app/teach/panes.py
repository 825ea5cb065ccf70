"""One run, or two side by side over a chart, each under a line of figures."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from pygame import Rect

from sim.app.camera_control import CameraControl
from sim.app.field_view import FieldView
from sim.app.panels.chart import coverage_chart
from sim.app.run import Run
from sim.app.ui.core import Ui
from sim.app.ui.layout import cut_bottom, cut_top, split
from sim.view.camera import joint_bounds, level_bounds
from sim.view.captions import live_figures, run_label
from sim.view.scene import Scene
from sim.view.theme import BODY, SMALL


class Panes:
    def __init__(self) -> None:
        self.camera_control = CameraControl(margins=(0, 0))
        self.views = [FieldView(self.camera_control), FieldView(self.camera_control, "other field")]
        self.reset()

    def reset(self) -> None:
        """For another level. It stays upright, as the captions speak of left and right."""
        self.camera_control.reset()
        self.camera_control.turned = False

    def frame(
        self, ui: Ui, rect: Rect, runs: Sequence[Run], seconds: float, span: float = 0, **first: Any
    ) -> None:
        """The chart runs to `span`. Of `first`, a Scene's options, only `layers` is for both."""
        rest = rect.copy()
        self.views[0].legend(ui, rest, *self.views[1 : len(runs)])
        if runs[1:]:
            chart = cut_bottom(rest, max(104, rest.height // 4))
            coverage_chart(ui, chart, ui.theme.background, runs, seconds, span)
        panes = split(rest, len(runs))
        panes[-1].width = rest.right - panes[-1].left
        headings = [cut_top(pane, 50) for pane in panes]
        self.camera_control.aim(
            ui, panes[0], joint_bounds([level_bounds(run.level) for run in runs])
        )
        for view, pane in zip(self.views, panes, strict=False):
            self.camera_control.steer(ui, view.name, pane, left_pans=True)
        for side, run in enumerate(runs):
            view, options = self.views[side], {"layers": first["layers"]} if side else first
            view.draw(ui, panes[side], run, round(seconds / run.recording.dt, 6), **options)
            if view.scene:
                _heading(ui, headings[side], view.scene)


def _heading(ui: Ui, rect: Rect, scene: Scene) -> None:
    ui.box(rect, ui.theme.background, 0)
    inside = rect.inflate(-8, -10)
    ui.text(run_label(scene.recording), cut_top(inside, 20), size=BODY, bold=True, align=0.5)
    ui.text(live_figures(scene), inside, ui.theme.muted, SMALL, align=0.5)
