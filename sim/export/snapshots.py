"""A figure of numbered snapshots, like the paper's of ten robots passing two obstacles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sim.controllers.status import Flag, Mode
from sim.errors import InputError
from sim.export.composition import Composition, Paint
from sim.export.options import Options
from sim.recording.model import Recording
from sim.view.camera import Bounds, grid, side_by_side
from sim.view.canvas import Canvas
from sim.view.captions import run_label
from sim.view.text import shorten, text_width
from sim.view.theme import BODY, SMALL

HEADER = 22  # pixels at a scale of 1
LEAST_PANEL = 48  # pixels a side
LEAD_IN = 8  # ticks shown before the line first splits, and after it is whole again


class Snapshots(Composition):
    """A grid of numbered moments of a run. Several runs take a row each, at the same moments."""

    def __init__(self, recordings: Sequence[Recording], options: Options) -> None:
        super().__init__(recordings, options)
        count = options.snapshots
        self.moments = np.linspace(*_span(recordings, options), count).tolist()
        self.bounds = options.region or _scene_of_action(recordings, *self.moments[:: count - 1])
        turned = bool(options.turned)  # upright unless asked: the paper's team moves up the page
        room = (self.bounds, self.body, round(HEADER * self.scale), self.margin, turned)
        shape = (count, len(recordings))
        self._cameras = grid(shape, *room) if recordings[1:] else side_by_side(count, *room)
        if min(self._cameras[0].viewport[2:]) < LEAST_PANEL:
            raise InputError("The snapshots would be too small. Ask for fewer, or a larger size.")

    def draw_body(self, canvas: Canvas, paint: Paint, seconds: float) -> None:
        theme, scale = self.theme, self.scale
        for panel, camera in enumerate(self._cameras):
            index, number = divmod(panel, len(self.moments))
            scene = self.scene(index, self.moments[number], camera.trimmed(self.bounds))
            paint(index, replace(scene, scale=0.85 * scale))
            left, top, width, height = scene.camera.viewport
            frame = [
                (left, top),
                (left + width, top),
                (left + width, top + height),
                (left, top + height),
            ]
            canvas.line(frame, theme.text, scale, closed=True)
            y = top - HEADER * scale / 2
            canvas.text(str(number + 1), (left, y), BODY * scale, theme.text, bold=True)
            note = f"{scene.moment * scene.recording.dt:.1f} s"
            if self.recordings[1:]:
                note += f", {run_label(scene.recording)}"
            indent = text_width(f"{number + 1}  ", BODY * scale, True)
            note = shorten(note, SMALL * scale, camera.viewport[2] - indent)
            canvas.text(note, (left + indent, y), SMALL * scale, theme.muted)


def _span(recordings: Sequence[Recording], options: Options) -> tuple[float, float]:
    """Return the times asked for, or else those between which the robots deal with obstacles."""
    end = options.last_moment(recordings)
    if options.start or options.end is not None:
        return options.start, end
    times = []
    for each in recordings:
        busy = (each.modes != Mode.RUN) & (each.flags & Flag.CHANGING_STRIP == 0)
        if len(ticks := np.flatnonzero(busy.any(axis=1))):
            times += [(ticks[0] - LEAD_IN) * each.dt, (ticks[-1] + LEAD_IN) * each.dt]
    return (max(min(times), 0), min(max(times), end)) if times else (0, end)


def _scene_of_action(recordings: Sequence[Recording], start: float, end: float) -> Bounds:
    """Return the box round where the robots went in that time, with a spacing to spare."""
    places = np.concatenate(
        [
            each.positions[
                min(int(start / each.dt), each.last_tick) : int(end / each.dt) + 2
            ].reshape(-1, 2)
            for each in recordings
        ]
    )
    spare = recordings[0].level.robots.spacing
    (west, south), (east, north) = places.min(axis=0) - spare, places.max(axis=0) + spare
    return (west, south, east, north)
