"""What lies beneath a race: the chart, and at the end the table, beside it or in its place."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from sim.results.standings import KEY, RaceTable
from sim.view.camera import PixelRect
from sim.view.canvas import Canvas
from sim.view.drawing.chart import Curve, draw_chart, draw_team_key
from sim.view.text import shorten, text_width
from sim.view.theme import SMALL, Theme, mix

# Pixels, at a scale of 1.
TYPE, ROW, GAP, MARKER = SMALL + 1, 20, 14, 26
LONGEST_NAME = 170
NARROWEST_CHART = 250
WIDEST_STRETCH = 1.4  # of a table that has the whole width


def table_height(teams: int) -> int:
    """With its heads and its key, at a scale of 1."""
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
    """`times` are the chart's present moment and its span."""
    if table is None:
        draw_chart(canvas, rect, curves, *times, theme, scale)
        return
    left, top, width, height = rect
    fitted = min(scale, height / table_height(len(table.rows)))
    needed = sum(_widths(table, fitted))
    if (spare := width - needed - GAP * scale) >= NARROWEST_CHART * scale:
        chart = round(max(0.75 * spare, NARROWEST_CHART * scale, width - 1.3 * needed))
        draw_chart(canvas, (left, top, chart, height), curves, *times, theme, scale, keyed=False)
        left, width = left + chart, width - chart
    size = (round(min(width, WIDEST_STRETCH * needed)), height)
    board = _Board(table, theme, fitted * min(1, width / needed), size)
    canvas.stick(board, left + (width - size[0]) / 2, top)


@lru_cache(maxsize=16)
def _widths(table: RaceTable, scale: float) -> tuple[float, ...]:
    columns = zip(table.heads, *table.rows, strict=True)
    name, *rest = (max(text_width(cell, TYPE * scale, True) for cell in each) for each in columns)
    return min(name, LONGEST_NAME * scale) + MARKER * scale, *(n + GAP * scale for n in rest)


@dataclass(frozen=True)
class _Board:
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
