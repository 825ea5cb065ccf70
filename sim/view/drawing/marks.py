"""Marks that several layers share."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sim.level.model import Point
from sim.view.camera import Camera
from sim.view.canvas import Canvas, Shape
from sim.view.text import LINE_HEIGHT, text_width
from sim.view.theme import RGB, SMALL, Colour, Theme

MODE_SHAPES = (Shape.DISC, Shape.DIAMOND, Shape.SQUARE)  # by Mode, as in the paper's figures


def area(
    canvas: Canvas,
    camera: Camera,
    geometry: BaseGeometry,
    fill: Colour | None,
    edge: Colour | None = None,
    width: float = 1,
) -> None:
    """Draws the polygons in a geometry, holes and all."""
    parts = shapely.get_parts(geometry)
    parts = parts[
        (shapely.area(parts) > 0) & shapely.intersects(parts, shapely.box(*camera.bounds))
    ]
    if len(parts) == 0:
        return
    rings, owners = shapely.get_rings(parts, return_index=True)
    corners = camera.project(shapely.get_coordinates(rings))
    outlines = np.split(corners, shapely.get_num_coordinates(rings).cumsum()[:-1])
    if fill:
        counts = np.bincount(owners)
        firsts = counts.cumsum() - counts
        canvas.polygons([outlines[first] for first in firsts[counts == 1]], fill)
        for first, count in zip(firsts[counts > 1], counts[counts > 1], strict=True):
            canvas.polygon(outlines[first], fill, outlines[first + 1 : first + count])
    if edge:
        canvas.lines(outlines, edge, width)


@dataclass(frozen=True)
class Plate:
    """What a tag's words stand on."""

    size: tuple[int, int]
    fill: RGB
    edge: RGB
    radius: float

    def draw(self, canvas: Canvas, left: int, top: int) -> None:
        canvas.box((left, top, *self.size), self.fill, self.radius, self.edge)


def tag_size(text: str, scale: float) -> tuple[int, int]:
    lines, size = text.split("\n"), SMALL * scale
    width = max(text_width(line, size, True) for line in lines) + 16 * scale
    return (round(width), round(len(lines) * size * LINE_HEIGHT + 8 * scale))


def tag(
    canvas: Canvas, text: str, at: Point, theme: Theme, scale: float, colour: RGB | None = None
) -> None:
    """Centres words on a plate on a pixel."""
    (width, height), lines, size = tag_size(text, scale), text.split("\n"), SMALL * scale
    left, top = round(at[0] - width / 2), round(at[1] - height / 2)
    canvas.stick(Plate((width, height), theme.panel, colour or theme.border, 6 * scale), left, top)
    for index, line in enumerate(lines):
        middle = top + height / 2 + (index - (len(lines) - 1) / 2) * size * LINE_HEIGHT
        canvas.text(line, (left + width / 2, middle), size, theme.text, bold=True, align=0.5)
