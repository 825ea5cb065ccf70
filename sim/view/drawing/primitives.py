"""The drawing helpers that several layers share, and each mode's shape."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from sim.controllers.status import Mode
from sim.level.model import Point
from sim.view.camera import Array, Camera
from sim.view.canvas import Canvas, Lines, Places, Shape
from sim.view.text import LINE_HEIGHT, text_width
from sim.view.theme import RGB, SMALL, Colour, Theme, faded

MODE_SHAPES = {
    Mode.RUN: Shape.DISC,  # these three as in the paper's figures
    Mode.CONTOUR: Shape.DIAMOND,
    Mode.STANDSTILL: Shape.SQUARE,
    Mode.TRANSIT: Shape.TRIANGLE,
    Mode.BROKEN: Shape.CROSS,
}

CASING = 0.6  # how opaque the dark line beneath a light one is

Geometry = BaseGeometry | NDArray[np.object_]  # one, or an array of them


def area(
    canvas: Canvas,
    camera: Camera,
    geometry: Geometry,
    fill: Colour | None,
    edge: Colour | None = None,
    width: float = 1,
) -> None:
    """Draw the polygons of a geometry that is in metres, holes and all."""
    parts = in_view(geometry, camera)
    parts = parts[shapely.area(parts) > 0]
    if fill:
        solid = shapely.get_num_interior_rings(parts) == 0
        canvas.polygons(_pixels(parts[solid], camera), fill, edge, width)
        parts = parts[~solid]
        for part in parts:
            outer, *holes = _pixels(shapely.get_rings(part), camera)
            canvas.polygon(outer, fill, holes)
    if edge:
        canvas.lines(_pixels(shapely.get_rings(parts), camera), edge, width)


def strokes(
    canvas: Canvas, camera: Camera, geometry: Geometry, colour: Colour, width: float
) -> None:
    """Draw the lines of a geometry that is in metres."""
    parts = in_view(geometry, camera)
    canvas.lines(_pixels(parts[shapely.length(parts) > 0], camera), colour, width)


def cased_lines(canvas: Canvas, theme: Theme, lines: Lines, colour: Colour, width: float) -> None:
    """Draw lines that show on any ground: on a lawn, a light line needs a dark one beneath it."""
    if theme.lifelike:
        canvas.lines(lines, faded(theme.robot_edge, CASING), width + 2)
    canvas.lines(lines, colour, width)


def cased_ring(
    canvas: Canvas, theme: Theme, centres: Places, radius: float, colour: Colour, width: float
) -> None:
    """Draw rings that show on any ground, as `cased_lines` does lines."""
    if theme.lifelike:
        canvas.ring(centres, radius, faded(theme.robot_edge, CASING), width + 2)
    canvas.ring(centres, radius, colour, width)


def cased_word(
    canvas: Canvas, theme: Theme, word: str, at: Point, size: float, bold: bool = False
) -> None:
    """Centre a word on a pixel so that it shows on any ground, as `cased_lines` does lines."""
    if theme.lifelike:
        plate = (round(text_width(word, size, bold) + size / 2), round(1.25 * size))
        left, top = at[0] - plate[0] / 2, at[1] - plate[1] / 2
        canvas.stick(Plate(plate, theme.panel, theme.panel, size / 3), left, top)
    canvas.text(word, at, size, theme.text, bold, 0.5)


def in_view(geometry: Geometry, camera: Camera) -> NDArray[np.object_]:
    """Return the parts of a geometry whose boxes reach into the camera's view."""
    parts = shapely.get_parts(geometry)
    return parts[shapely.intersects(shapely.envelope(parts), shapely.box(*camera.bounds))]


def _pixels(parts: NDArray[np.object_], camera: Camera) -> list[Array]:
    corners = camera.project(shapely.get_coordinates(parts))
    return np.split(corners, shapely.get_num_coordinates(parts).cumsum())[:-1]


@dataclass(frozen=True)
class Plate:
    """The rounded rectangle on which a label's words stand."""

    size: tuple[int, int]
    fill: RGB
    edge: RGB
    radius: float

    def draw(self, canvas: Canvas, left: int, top: int) -> None:
        canvas.box((left, top, *self.size), self.fill, self.radius, self.edge)


def tag_size(text: str, scale: float) -> tuple[int, int]:
    """Return the width and height, in pixels, of the label that `tag` would draw."""
    lines, size = text.split("\n"), SMALL * scale
    width = max(text_width(line, size, True) for line in lines) + 16 * scale
    return (round(width), round(len(lines) * size * LINE_HEIGHT + 8 * scale))


def tag(
    canvas: Canvas, text: str, at: Point, theme: Theme, scale: float, colour: RGB | None = None
) -> None:
    """Draw a label, which is words on a plate, centred on a pixel. `colour` is its edge's."""
    (width, height), lines, size = tag_size(text, scale), text.split("\n"), SMALL * scale
    left, top = round(at[0] - width / 2), round(at[1] - height / 2)
    canvas.stick(Plate((width, height), theme.panel, colour or theme.border, 6 * scale), left, top)
    for index, line in enumerate(lines):
        middle = top + height / 2 + (index - (len(lines) - 1) / 2) * size * LINE_HEIGHT
        canvas.text(line, (left + width / 2, middle), size, theme.text, bold=True, align=0.5)
