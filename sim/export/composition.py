"""What every export has: a background, and at its foot a legend and a caption."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from sim.export.options import Options
from sim.recording.model import Recording
from sim.results.audit import audit
from sim.results.intruders.chase import Chase
from sim.results.intruders.clearing import Clearing
from sim.view.camera import Bounds, Camera, PixelRect, level_bounds
from sim.view.canvas import Canvas
from sim.view.drawing.legend import draw_legend, legend_height
from sim.view.layers import Layer, race_layers
from sim.view.scene import Scene
from sim.view.text import LINE_HEIGHT, wrap
from sim.view.theme import BODY, MARGIN

Paint = Callable[[int, Scene], None]  # draws a scene of the recording with that index

USUAL_SIDE = 760  # pixels, as the mean of width and height, at which the scale is 1
CROWDED_SIDE = 1080  # the same for a race, whose fields need the room more than its words


class Composition(ABC):
    """The layout of an exported picture. A subclass draws the body above the legend and caption."""

    def __init__(self, recordings: Sequence[Recording], options: Options) -> None:
        self.recordings, self.options, self.theme = recordings, options, options.theme
        width, height = options.size
        side = min(math.sqrt(width * height), 1.6 * height, width)
        self.scale = max(side / (CROWDED_SIDE if len(recordings) > 2 else USUAL_SIDE), 0.75)
        self.margin = round(MARGIN * self.scale)
        end = options.last_moment(recordings)
        self.bounds = options.region or ground_visited(recordings, end)
        self._audits = [audit(each) if end >= each.duration else None for each in recordings]
        self._chases = [Chase.of(each) if each.level.intruders else None for each in recordings]
        shown = Layer.UNCLEARED in options.layers
        self._clearings = [Clearing.of(each) if shown else None for each in recordings]
        camera = Camera.showing(self.bounds, (0, 0, width, height))
        self._samples = [self.scene(index, end, camera) for index in range(len(recordings))]
        inner = width - 2 * self.margin
        self._caption_size, self._caption = self._fit_caption(inner, height / 4)
        self._caption_height = round(len(self._caption) * self._caption_size * LINE_HEIGHT)
        legend = legend_height(self._samples, inner) if Layer.LEGEND in options.layers else 0
        tall = height - 2 * self.margin - self._caption_height - legend
        self.body: PixelRect = (self.margin, self.margin, inner, tall)

    def _fit_caption(self, width: float, height: float) -> tuple[float, tuple[str, ...]]:
        """Return the caption's type size and lines. A long one gets smaller type, not more room."""
        size = (BODY + 1) * self.scale
        while True:
            lines = wrap(self.options.caption, size, width)
            if len(lines) * size * LINE_HEIGHT <= height:
                return size, lines
            size *= 0.9

    def scene(self, index: int, seconds: float, camera: Camera) -> Scene:
        """Return the scene of the recording with that index, at a simulated time."""
        recording = self.recordings[index]
        layers = race_layers(self.options.layers, len(self.recordings))
        tick = round(seconds / recording.dt, 6)
        scene = Scene(recording, tick, camera, self.theme, layers, scale=self.scale)
        chase, clearing = self._chases[index], self._clearings[index]
        return replace(scene, audit=self._audits[index], chase=chase, clearing=clearing)

    def draw(self, canvas: Canvas, paint: Paint, seconds: float) -> None:
        """Draw the whole picture at a simulated time, with `paint` to draw each field."""
        width, height = self.options.size
        canvas.fill((0, 0, width, height), self.theme.background)
        self.draw_body(canvas, paint, seconds)
        foot = height - self.margin - self._caption_height
        if Layer.LEGEND in self.options.layers:
            draw_legend(canvas, self._samples, (self.margin, 0, self.body[2], foot))
        for index, line in enumerate(self._caption):
            at = (width / 2, foot + (index + 0.5) * self._caption_size * LINE_HEIGHT)
            canvas.text(line, at, self._caption_size, self.theme.text, align=0.5)

    @abstractmethod
    def draw_body(self, canvas: Canvas, paint: Paint, seconds: float) -> None: ...


def ground_visited(recordings: Sequence[Recording], seconds: float = math.inf) -> Bounds:
    """Return the box round the field and wherever the robots have gone beyond it by then."""
    corners = []
    for each in recordings:
        spacing, places = (
            each.level.robots.spacing,
            each.positions[: each.level.tick_at(seconds) + 1],
        )
        corners += [places.min(axis=(0, 1)) - spacing / 2, level_bounds(each.level)[:2]]
        corners += [places.max(axis=(0, 1)) + spacing / 2, level_bounds(each.level)[2:]]
    (west, south), (east, north) = np.min(corners, axis=0), np.max(corners, axis=0)
    return (west, south, east, north)
