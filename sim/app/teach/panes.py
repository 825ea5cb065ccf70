"""One run, or a race over its chart, each under a line of figures."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from pygame import Rect

from sim.app.camera_control import CameraControl
from sim.app.field_view import FieldView
from sim.app.panels.race import race_bounds, race_panes, standings_panel
from sim.app.run import Run
from sim.app.ui.core import Ui
from sim.app.ui.layout import cut_top
from sim.results.standings import MOST_TEAMS
from sim.view.captions import live_figures, pane_titles
from sim.view.layers import race_layers
from sim.view.scene import Scene
from sim.view.theme import BODY, SMALL

HEADING = 50  # points


class Panes:
    def __init__(self) -> None:
        self.camera_control = CameraControl(margins=(0, 0))
        names = ("field", "other field", *(f"field {n + 1}" for n in range(2, MOST_TEAMS)))
        self.views = [FieldView(self.camera_control, name) for name in names]
        self.reset()

    def reset(self) -> None:
        """For another level. It stays upright, as the captions speak of left and right."""
        self.camera_control.reset()
        self.camera_control.turned = False

    def frame(
        self, ui: Ui, rect: Rect, runs: Sequence[Run], seconds: float, span: float = 0, **first: Any
    ) -> None:
        """The chart runs to `span`. Of `first`, a Scene's options, only `layers` is for all."""
        rest = rect.copy()
        self.views[0].legend(ui, rest, *self.views[1 : len(runs)])
        if runs[1:]:
            over = all(run.count_resources and seconds >= run.recording.duration for run in runs)
            standings_panel(ui, rest, ui.theme.background, runs, (seconds, span), table=over)
        ui.box(rest, ui.theme.background, 0)
        panes = race_panes(rest, runs, HEADING, 0, self.camera_control.turned)
        headings = [cut_top(pane, HEADING) for pane in panes]
        self.camera_control.aim(ui, panes[0], race_bounds(runs))
        for view, pane in zip(self.views, panes, strict=False):
            self.camera_control.steer(ui, view.name, pane, left_pans=True)
        first["layers"] = race_layers(first["layers"], len(runs))
        titles = pane_titles([run.recording for run in runs])
        for side, run in enumerate(runs):
            view, options = self.views[side], {"layers": first["layers"]} if side else first
            view.draw(ui, panes[side], run, round(seconds / run.recording.dt, 6), **options)
            if view.scene:
                _heading(ui, headings[side], titles[side], view.scene)


def _heading(ui: Ui, rect: Rect, title: str, scene: Scene) -> None:
    ui.box(rect, ui.theme.background, 0)
    inside = rect.inflate(-8, -10)
    ui.text(title, cut_top(inside, 20), size=BODY, bold=True, align=0.5)
    figures = live_figures(scene, lambda text: ui.width(text, SMALL) <= inside.width)
    ui.text(figures, inside, ui.theme.muted, SMALL, align=0.5)
