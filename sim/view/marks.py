"""Marks that several layers share."""

from __future__ import annotations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sim.level.model import Point
from sim.view.camera import Camera
from sim.view.canvas import Box, Canvas, Shape
from sim.view.text import LINE_HEIGHT, text_width
from sim.view.theme import RGB, SMALL, Colour, Theme

MODE_SHAPES = (Shape.DISC, Shape.DIAMOND, Shape.SQUARE)  # by Mode, as in the paper's figures
TAG_PADDING = (8, 4)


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


def tag_size(text: str, scale: float) -> Point:
    lines, size = text.split("\n"), SMALL * scale
    width = max(text_width(line, size, True) for line in lines)
    height = len(lines) * size * LINE_HEIGHT
    return (width + 2 * TAG_PADDING[0] * scale, height + 2 * TAG_PADDING[1] * scale)


def tag(
    canvas: Canvas, text: str, at: Point, theme: Theme, scale: float, colour: RGB | None = None
) -> Box:
    """A label on a plate, centred on a pixel."""
    width, height = tag_size(text, scale)
    plate = (at[0] - width / 2, at[1] - height / 2, width, height)
    canvas.box(plate, theme.panel, 6 * scale, edge=colour or theme.border)
    size = SMALL * scale
    for index, line in enumerate(text.split("\n")):
        middle = plate[1] + TAG_PADDING[1] * scale + (index + 0.5) * size * LINE_HEIGHT
        canvas.text(line, (at[0], middle), size, theme.text, bold=True, align=0.5)
    return plate
