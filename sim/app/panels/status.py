"""The row over the field: how much is swept, how many mines are found, and the legend."""

from __future__ import annotations

from dataclasses import replace

from pygame import Rect

from sim.app.panels.figures import sensed_share
from sim.app.run import Run
from sim.app.ui.core import Ui
from sim.app.ui.layout import centred, cut_left, cut_right, cut_top
from sim.app.ui.widgets import progress_bar
from sim.view.captions import mines_found
from sim.view.drawing.chart import percent
from sim.view.drawing.legend import draw_legend, legend_height
from sim.view.pixels.raster import RasterCanvas
from sim.view.scene import Scene
from sim.view.theme import BODY, SMALL

_HEIGHT = 38  # points, unless the legend needs two rows
_SIZE = BODY + 1
_ROOMY_ZOOM = _SIZE / SMALL  # makes the legend's words as large as the score's
_BAR, _GAP = 130, 14  # points
_WIDEST_SHARE = "100.0% swept"


def status_row(ui: Ui, rect: Rect, run: Run, tick: float, scene: Scene | None) -> None:
    """Cut the row off the top of `rect`. The legend is that of `scene`, if one is given."""
    room = rect.width - score_width(ui) - _BAR - 2 * _GAP
    row = cut_top(rect, max(_HEIGHT, _tallest_legend(ui, scene, room, 1.0) if scene else 0))
    ui.box(row, ui.theme.background, 0)
    if scene:
        roomy = _tallest_legend(ui, scene, room, _ROOMY_ZOOM) <= row.height
        legend(ui, cut_right(row, room), scene, _ROOMY_ZOOM if roomy else 1.0)
    cut_left(row, _GAP)
    score(ui, row, run, tick, bar=_BAR)


def _styled_as(ui: Ui, scene: Scene, zoom: float) -> Scene:
    """Return the scene in the window's theme, and at its scale times `zoom`."""
    return replace(scene, theme=ui.theme, scale=zoom * ui.scale)


def _tallest_legend(ui: Ui, scene: Scene, room: int, zoom: float) -> int:
    """Return the legend's height in points, with every entry that it may come to have.

    A row of that height need not grow during the run, which would make the field jump.
    """
    scenes = [_styled_as(ui, scene, zoom)]
    return round(legend_height(scenes, room * ui.scale, spare=True) / ui.scale)


def legend(ui: Ui, rect: Rect, scene: Scene, zoom: float = 1.0) -> None:
    """Draw a scene's legend in the middle of `rect`."""
    scenes, place = [_styled_as(ui, scene, zoom)], ui.pixels(rect)
    left, top, width, height = centred(place, place.width, legend_height(scenes, place.width))
    draw_legend(RasterCanvas(ui.surface), scenes, (left, top, width, height))


def score_width(ui: Ui) -> int:
    """Return the points that `score` needs without its bar."""
    return ui.width(f"{_WIDEST_SHARE}888 of 888 mines", _SIZE, bold=True) + _GAP


def score(ui: Ui, row: Rect, run: Run, tick: float, bar: int = 0) -> None:
    """Write the share swept and the mines found, with a bar `bar` points long between them."""
    share = sensed_share(run, tick)
    place = cut_left(row, ui.width(_WIDEST_SHARE, _SIZE, bold=True), gap=2)
    ui.text(f"{percent(share)} swept", place, size=_SIZE, bold=True)
    if bar:
        progress_bar(
            ui,
            centred(cut_left(row, bar), bar, 10),
            share,
            ui.theme.sensed if ui.theme.lifelike else ui.palette.good,
        )
    if run.level.targets:
        cut_left(row, _GAP)
        ui.text(mines_found(run.recording, tick), row, size=_SIZE, bold=True)
