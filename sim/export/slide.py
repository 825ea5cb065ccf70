"""The layout of a film's frame or a plain still."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from sim.export.composition import Composition, Paint
from sim.export.options import Options
from sim.recording.model import Recording
from sim.results.coverage import Coverage
from sim.results.standings import RaceTable, Standing, race_table
from sim.view.camera import PixelRect, side_by_side
from sim.view.canvas import Canvas
from sim.view.captions import live_figures, pane_titles, team_labels
from sim.view.drawing.chart import Curve
from sim.view.drawing.standings import draw_standings, table_height
from sim.view.scene import Scene
from sim.view.text import shorten, text_width
from sim.view.theme import BODY

HEADER = 26  # pixels at a scale of 1, a line
CHART_SHARE, CROWDED_SHARE = 0.27, 0.2  # of the height: under two fields, and under more
WIDEST_FIGURES = "0000.0 s  ·  000.0 m² missed  ·  00 of 00 mines"


class Slide(Composition):
    """One field under its name and figures, or several over a race's chart and table."""

    def __init__(
        self, recordings: Sequence[Recording], options: Options, pulse: Callable[[], None]
    ) -> None:
        """Lay it out. `pulse` is called often meanwhile, and may raise to stop the work."""
        super().__init__(recordings, options)
        self._end = options.last_moment(recordings)
        self._coverages = [Coverage(recording.level) for recording in recordings]
        for coverage, recording in zip(self._coverages, recordings, strict=True):
            while coverage.tick * recording.dt < self._end and not coverage.extend(recording):
                pulse()
        left, top, width, height = self.body
        self._labels = team_labels(recordings)
        self._table = self._race_table()
        share = CROWDED_SHARE if recordings[2:] else CHART_SHARE
        chart = round(share * min(height, 1.5 * width)) if len(recordings) > 1 else 0
        chart = chart if chart >= 72 * self.scale else 0  # any lower, and it has no plot left
        if self._table:
            chart = max(chart, round(min(table_height(len(recordings)) * self.scale, 0.4 * height)))
        self._chart: PixelRect = (left, top + height - chart, width, chart)
        self._figures_width = text_width(WIDEST_FIGURES, BODY * self.scale)
        self._two_lines = len(recordings) > 1 or width < self._figures_width + 170 * self.scale
        self._header = round(HEADER * self.scale * (1.8 if self._two_lines else 1))
        self._cameras = side_by_side(
            len(recordings),
            self.bounds,
            (left, top, width, height - chart),
            self._header,
            2 * self.margin,
            options.turned,
        )

    def draw_body(self, canvas: Canvas, paint: Paint, seconds: float) -> None:
        titles = pane_titles(self.recordings)
        for index, camera in enumerate(self._cameras):
            scene = replace(self.scene(index, seconds, camera), coverage=self._coverages[index])
            paint(index, scene)
            self._draw_header(canvas, scene, titles[index])
        if self._chart[3]:
            runs = zip(self._labels, self._coverages, self.recordings, strict=True)
            curves = [Curve(label, coverage.curve(), run.dt) for label, coverage, run in runs]
            times, table = (seconds, self._end), self._table if seconds >= self._end else None
            draw_standings(canvas, self._chart, curves, times, table, self.theme, self.scale)

    def _race_table(self) -> RaceTable | None:
        if not self.options.ends_on_table(self.recordings):
            return None
        runs = zip(self._labels, self.recordings, self._audits, self._coverages, strict=True)
        return race_table(
            [Standing.of(label, run, ground, grid) for label, run, ground, grid in runs if ground]
        )

    def _draw_header(self, canvas: Canvas, scene: Scene, title: str) -> None:
        left, top, width, _ = scene.camera.viewport
        theme, size, line = self.theme, BODY * self.scale, HEADER * self.scale
        y = top - self._header + 0.4 * line
        if len(self.recordings) == 1 and scene.level.name:
            title = f"{scene.level.name} ({title})"
        figures = live_figures(scene, lambda text: text_width(text, size) <= width)
        if self._two_lines:
            middle = left + width / 2
            canvas.text(shorten(title, size, width, True), (middle, y), size, theme.text, True, 0.5)
            canvas.text(figures, (middle, y + 0.8 * line), size, theme.muted, align=0.5)
        else:
            title = shorten(title, size, width - self._figures_width, True)
            canvas.text(title, (left, y), size, theme.text, bold=True)
            canvas.text(figures, (left + width, y), size, theme.muted, align=1)
