"""The parts of every race in the window: a pane for each team, over the chart or the table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from pygame import Rect

from sim.app.run import Run
from sim.app.ui.core import Ui
from sim.app.ui.layout import cut_bottom
from sim.results.standings import Standing, race_table
from sim.view.camera import Bounds, joint_bounds, level_bounds, side_by_side
from sim.view.captions import team_labels
from sim.view.drawing.chart import Curve
from sim.view.drawing.standings import draw_standings, table_height
from sim.view.pixels.raster import RasterCanvas
from sim.view.theme import RGB

PADDING = 10  # points, above and below together


def race_bounds(runs: Sequence[Run]) -> Bounds:
    """Return the ground that shows every run whole, as a last strip may overhang the field."""
    return joint_bounds([level_bounds(run.level) for run in runs])


def race_panes(
    rect: Rect, runs: Sequence[Run], header: int, gap: int, turned: bool | None
) -> list[Rect]:
    """Divide `rect` into a pane for each run, in the grid that shows the field largest.

    The panes are of one size, headers included. Two always stand side by side.
    """
    columns = len(runs)
    if columns > 2:
        views = side_by_side(columns, race_bounds(runs), (0, 0, *rect.size), header, 0, turned)
        columns = sum(view.viewport[1] == views[0].viewport[1] for view in views)
    across, down = (rect.width + gap) // columns, (rect.height + gap) // -(-len(runs) // columns)
    places = (divmod(team, columns) for team in range(len(runs)))
    return [
        Rect(rect.x + x * across, rect.y + y * down, across - gap, down - gap) for y, x in places
    ]


def standings_panel(
    ui: Ui, rect: Rect, ground: RGB, runs: Sequence[Run], times: tuple[float, float], table: bool
) -> None:
    """Draw the chart, with the ranking or the table, on a strip cut off the foot of `rect`.

    `ground` is its colour, and `times` are the chart's present moment and its span.
    """
    tallest = min(table_height(len(runs)) + PADDING, rect.height // 3 + 14)
    panel = cut_bottom(rect, max(110, rect.height // 4, tallest))
    ui.box(panel, ground, 0)
    teams = [*zip(team_labels([run.recording for run in runs]), runs, strict=True)]
    curves = [Curve(label, run.curve(), run.recording.dt) for label, run in teams]
    shown = race_table([_standing(label, run) for label, run in teams]) if table else None
    left, top, width, height = ui.pixels(panel.inflate(-28, -PADDING))
    canvas = RasterCanvas(ui.surface)
    draw_standings(canvas, (left, top, width, height), curves, times, shown, ui.theme, ui.scale)


def _standing(label: str, run: Run) -> Standing:
    if run.standing:
        return replace(run.standing, team=label)
    return Standing(label, "cannot run" if run.refused else "failed" if run.error else "running")
