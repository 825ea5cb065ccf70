"""The field of a lesson: one run, or a race over its chart, each under a line of figures."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from pygame import Rect

from sim.app.camera_control import CameraControl
from sim.app.field_view import FieldView
from sim.app.panels.race import race_bounds, race_panes, standings_panel
from sim.app.run import Run
from sim.app.ui.core import Ui
from sim.app.ui.layout import cut_top
from sim.results.standings import MOST_TEAMS
from sim.view.captions import live_figures, pane_titles
from sim.view.layers import Layer, race_layers
from sim.view.scene import Highlight, Scene
from sim.view.theme import BODY, SMALL

HEADING = 50  # points
_DRAG = 5  # points that the pointer may move between the press and the release of a click


class Panes:
    """A view for each run that is shown, all with one camera."""

    def __init__(self) -> None:
        self.camera_control = CameraControl(margins=(0, 0))
        names = ("field", "other field", *(f"field {n + 1}" for n in range(2, MOST_TEAMS)))
        self.views = [FieldView(self.camera_control, name) for name in names]
        self.pointed: int | None = None  # the pane under the pointer
        self.clicked = False  # in this frame, with no drag
        self._pressed_at = (0.0, 0.0)
        self.reset()

    def reset(self) -> None:
        """Make ready for another level. It stays upright, as captions speak of left and right."""
        self.camera_control.reset()
        self.camera_control.turned = False

    def frame(
        self,
        ui: Ui,
        rect: Rect,
        runs: Sequence[Run],
        times: tuple[float, float],
        layers: Layer,
        selected: Mapping[int, int | None],
        highlights: tuple[Highlight, ...],
    ) -> None:
        """Draw the runs. `times` are the moment on show and the end of a race's chart.

        `selected` gives a robot by its pane, and the highlights are for the first pane.
        """
        rest, seconds = rect.copy(), times[0]
        self.views[0].legend(ui, rest, *self.views[1 : len(runs)])
        if runs[1:]:
            over = all(run.count_resources and seconds >= run.recording.duration for run in runs)
            standings_panel(ui, rest, ui.theme.background, runs, times, table=over)
        ui.box(rest, ui.theme.background, 0)
        panes = race_panes(rest, runs, HEADING, 0, self.camera_control.turned)
        headings = [cut_top(pane, HEADING) for pane in panes]
        self.camera_control.aim(ui, panes[0], race_bounds(runs))
        self._take_pointer(ui, panes)
        titles = pane_titles([run.recording for run in runs])
        for side, (run, view) in enumerate(zip(runs, self.views, strict=False)):
            view.draw(
                ui,
                panes[side],
                run,
                round(seconds / run.recording.dt, 6),
                layers=race_layers(layers, len(runs)),
                selected=selected.get(side),
                highlights=() if side else highlights,
            )
            if view.scene:
                pane_heading(ui, headings[side], titles[side], view.scene)

    def _take_pointer(self, ui: Ui, panes: Sequence[Rect]) -> None:
        self.pointed, self.clicked = None, False
        for side, pane in enumerate(panes):
            touch = self.camera_control.steer(
                ui, self.views[side].name, pane, left_pans=self._drags(ui)
            )
            if touch.pressed:
                self._pressed_at = ui.pointer
            if touch.hovered:
                self.pointed, self.clicked = side, touch.clicked and not self._drags(ui)

    def _drags(self, ui: Ui) -> bool:
        """Tell whether the pointer has left the spot of the press. A shaky click must not pan."""
        if math.dist(ui.pointer, self._pressed_at) > _DRAG:
            self._pressed_at = (math.inf, math.inf)
        return math.isinf(self._pressed_at[0])


def pane_heading(ui: Ui, rect: Rect, title: str, scene: Scene) -> None:
    """Draw a run's name over as many of its live figures as fit."""
    ui.box(rect, ui.theme.background, 0)
    inside = rect.inflate(-8, -10)
    ui.text(title, cut_top(inside, 20), size=BODY, bold=True, align=0.5)
    figures = live_figures(scene, lambda text: ui.width(text, SMALL) <= inside.width)
    ui.text(figures, inside, ui.theme.muted, SMALL, align=0.5)
