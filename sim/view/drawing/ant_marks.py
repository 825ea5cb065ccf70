"""Drawing the marks that ants leave on the ground, and those that show them the field's edge."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.level.model import Point
from sim.recording.model import Recording
from sim.view.camera import Array
from sim.view.canvas import Canvas, Marker, Places, Shape
from sim.view.layers import Layer
from sim.view.scene import Scene
from sim.view.theme import RGB, Theme, mix

LEAST_SQUARE = 4  # pixels: on smaller squares the dots would only tint the field
MOST_SHOWN = 8  # marks, beyond which a dot grows no more
MOST_EDGE_MARKS = 4_000


def shows_marks(scene: Scene) -> bool:
    return Layer.MARKS in scene.layers and len(scene.recording.marks) > 0


def draw_marks(canvas: Canvas, scene: Scene) -> None:
    """Draw a dot where each square was last marked, with an area that grows with its count."""
    level, camera = scene.recording.level, scene.camera
    if not shows_marks(scene) or (square := level.square_size * camera.scale) < LEAST_SQUARE:
        return
    radius = min(0.3 * square, 7 * scene.scale)
    edge = camera.project(edge_marks(level.edge, level.square_size))
    draw_edge_marks(canvas, edge, round(min(0.4 * square, 5.5 * scene.scale)), scene.theme)
    places, counts = marks_at(scene.recording, scene.row)
    pixels, counts = camera.project(places), np.minimum(counts, MOST_SHOWN)
    for count in range(1, MOST_SHOWN + 1):
        draw_dots(canvas, pixels[counts == count], radius, scene.theme, count)


def marks_at(recording: Recording, tick: int) -> tuple[Array, NDArray[np.intp]]:
    """Return, for each square marked by that tick, where it was last marked and how often."""
    counts, replaced_by = history(recording)
    made = np.searchsorted(recording.marks[:, 0], tick, side="right")
    latest = np.flatnonzero(replaced_by[:made] >= made)
    ticks, robots = recording.marks[latest, :2].T
    return recording.positions[ticks, robots], counts[latest]


def draw_sample_marks(canvas: Canvas, at: Array, radius: float, theme: Theme) -> None:
    """Draw a small dot and a large one, for the legend."""
    for shift, count in ((-0.9, 1), (0.5, MOST_SHOWN)):
        draw_dots(canvas, np.add([at], (shift * radius, 0)), 0.7 * radius, theme, count)


def draw_edge_marks(canvas: Canvas, pixels: Places, radius: float, theme: Theme) -> None:
    canvas.marker(Marker(Shape.CROSS, radius / 2, _colour(theme, 2)), pixels)


def draw_dots(canvas: Canvas, pixels: Array, largest: float, theme: Theme, count: int) -> None:
    """Draw dots for squares marked `count` times. `largest` is the radius for the most marks."""
    radius = max(round(4 * largest * (count / MOST_SHOWN) ** 0.5) / 4, 0.75)  # so few sprites
    canvas.disc(pixels, radius, _colour(theme, count))


def _colour(theme: Theme, count: int) -> RGB:
    if theme.lifelike:  # a mix of violet and green would be grey
        return mix(theme.intruder, theme.trace, 0.35 + 0.65 * count / MOST_SHOWN)
    return mix(theme.sensed, theme.trace, 0.55 + 0.45 * count / MOST_SHOWN)


@lru_cache(maxsize=6)
def history(recording: Recording) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Return, for each mark, its square's count so far and the index of that square's next mark."""
    total = len(recording.marks)
    squares = recording.marks[:, 2].astype(np.int64) << 32 | recording.marks[:, 3].view(np.uint32)
    order = np.argsort(squares, kind="stable")
    squares, counts, replaced_by = squares[order], np.empty_like(order), np.full(total, total)
    counts[order] = np.arange(total) - np.searchsorted(squares, squares) + 1
    again = np.flatnonzero(squares[1:] == squares[:-1])
    replaced_by[order[again]] = order[again + 1]
    return counts, replaced_by


@lru_cache(maxsize=6)
def edge_marks(edge: tuple[Point, ...], square: float) -> Array:
    """Return a row of places just outside the field, which stand for all the marks beyond it."""
    ring = shapely.Polygon(edge).buffer(square / 2).exterior
    count = min(int(ring.length / square), MOST_EDGE_MARKS)
    steps = np.linspace(0, ring.length, count, endpoint=False)
    return shapely.get_coordinates(shapely.line_interpolate_point(ring, steps))
