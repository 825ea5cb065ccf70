"""What lies beneath a race: the chart, with the ranking beside it, and at the end the table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from sim.results.standings import KEY, RaceTable, ranking
from sim.view.camera import PixelRect
from sim.view.canvas import Canvas
from sim.view.drawing.chart import Curve, draw_chart, draw_team_key, percent
from sim.view.text import shorten, text_width
from sim.view.theme import SMALL, Theme, mix

# Pixels, at a scale of 1.
TYPE, ROW, GAP, MARKER = SMALL + 1, 20, 14, 26
LONGEST_NAME = 170
NARROWEST_CHART = 250
RANK, SHARE = 30, 56  # the ranking's first and last columns
RANKS = ("1st", "2nd", "3rd", "4th", "5th", "6th")
WIDEST_STRETCH = 1.4  # of a table that has the whole width


def table_height(teams: int) -> int:
    """Return the pixels of height that a race's table takes, at a scale of 1."""
    return (teams + 2) * ROW + 4


def draw_standings(
    canvas: Canvas,
    rect: PixelRect,
    curves: Sequence[Curve],
    times: tuple[float, float],
    table: RaceTable | None,
    theme: Theme,
    scale: float,
) -> None:
    """Draw a race's chart, and beside it the `table`, or the ranking while there is none.

    `times` are the chart's present moment and its span, in seconds.
    """
    left, top, width, height = rect
    if table is None:
        names = max(text_width(curve.label, TYPE * scale, True) for curve in curves)
        board = round(min(names, LONGEST_NAME * scale) + (RANK + MARKER + SHARE) * scale)
        if ranked := width - board >= NARROWEST_CHART * scale:
            width -= board
            place = (left + width, top, board, height)
            _draw_ranking(canvas, place, curves, times[0], theme, scale)
        draw_chart(canvas, (left, top, width, height), curves, *times, theme, scale, not ranked)
        return
    fitted = min(scale, height / table_height(len(table.rows)))
    needed = sum(_widths(table, fitted))
    if (spare := width - needed - GAP * scale) >= NARROWEST_CHART * scale:
        chart = round(max(0.75 * spare, NARROWEST_CHART * scale, width - 1.3 * needed))
        draw_chart(canvas, (left, top, chart, height), curves, *times, theme, scale, keyed=False)
        left, width = left + chart, width - chart
    size = (round(min(width, WIDEST_STRETCH * needed)), height)
    figures = _Table(table, theme, fitted * min(1, width / needed), size)
    canvas.stick(figures, left + (width - size[0]) / 2, top)


def _draw_ranking(
    canvas: Canvas, rect: PixelRect, curves: Sequence[Curve], now: float, theme: Theme, scale: float
) -> None:
    """List the teams by the ground that they have sensed. The list is the chart's key too."""
    left, top, width, height = rect
    row = min(height / (len(curves) + 1), 1.3 * ROW * scale)
    size, y = min(TYPE * scale, 0.85 * row), top + (height - row * len(curves)) / 2
    canvas.text("By ground sensed", (left, y), 0.9 * size, theme.muted)
    for place in ranking([(curve.shares, curve.dt) for curve in curves], now):
        y += row
        leads, label = place.rank == 1, curves[place.team].label
        rank = RANKS[place.rank - 1]
        canvas.text(rank, (left, y), size, theme.text if leads else theme.muted, leads)
        draw_team_key(canvas, (left + (RANK + 11) * scale, y), place.team, theme, scale)
        name = shorten(label, size, LONGEST_NAME * scale, True)
        canvas.text(name, (left + (RANK + MARKER) * scale, y), size, theme.text, leads)
        canvas.text(percent(place.share), (left + width, y), size, theme.text, leads, align=1)


@lru_cache(maxsize=16)
def _widths(table: RaceTable, scale: float) -> tuple[float, ...]:
    columns = zip(table.heads, *table.rows, strict=True)
    name, *rest = (max(text_width(cell, TYPE * scale, True) for cell in each) for each in columns)
    return min(name, LONGEST_NAME * scale) + MARKER * scale, *(n + GAP * scale for n in rest)


@dataclass(frozen=True)
class _Table:
    """A sticker of a race's table."""

    table: RaceTable
    theme: Theme
    scale: float
    size: tuple[int, int]

    def draw(self, canvas: Canvas, left: int, top: int) -> None:
        table, theme, scale, (width, height) = self.table, self.theme, self.scale, self.size
        name, *widths = _widths(table, scale)
        slack, size = (width - name - sum(widths)) / len(widths), TYPE * scale
        row = min(height / (len(table.rows) + 2.2), 1.4 * ROW * scale)
        y = top + (height - row * (len(table.rows) + 1)) / 2
        for index, cells in enumerate((table.heads, *table.rows), -1):
            rule = (left, y + row / 2, width, max(round(scale), 1))
            canvas.fill(rule, mix(theme.background, theme.border, 1 if index < 0 else 0.5))
            if index >= 0:
                draw_team_key(canvas, (left + 11 * scale, y), index, theme, scale)
            ink, x = theme.muted if index < 0 else theme.text, left + name
            label = shorten(cells[0], size, LONGEST_NAME * scale, True)
            canvas.text(label, (left + MARKER * scale, y), size, ink, index >= 0)
            for column, (cell, room) in enumerate(zip(cells[1:], widths, strict=True), 1):
                best, x = (index, column) in table.best, x + room + slack
                canvas.text(cell, (x, y), size, theme.accent if best else ink, best, align=1)
            y += row
        small = (SMALL - 1) * scale
        canvas.text(shorten(KEY, small, width), (left, y + scale), small, theme.muted)
