"""The grips on a selected obstacle, and on the field's edge."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from sim.app.editor.geometry import bends
from sim.level.model import Circle, Obstacle, Point
from sim.level.shapes import outline
from sim.view.camera import Camera

_STAND_OFF = 24  # points between the obstacle and the grips that turn and resize it
_LEAST_SIDE = 44  # points of a side that has room for a grip in its middle


@dataclass(frozen=True)
class Handle:
    """A grip on screen, which a drag moves to reshape an obstacle or the field's edge."""

    kind: Literal["corner", "rotate", "resize", "middle", "side"]
    pixel: Point
    corner: int = 0  # of a side, the one at which it ends


def handles(obstacle: Obstacle, camera: Camera, scale: float) -> list[Handle]:
    """Return a selected obstacle's grips. `scale` is the interface's pixels a point."""
    pixels = camera.project(shapely.get_coordinates(outline(obstacle)))
    (left, top), (right, bottom) = pixels.min(axis=0).tolist(), pixels.max(axis=0).tolist()
    if isinstance(obstacle, Circle):
        return [Handle("corner", (right, (top + bottom) / 2))]
    away = _STAND_OFF * scale
    corners = np.asarray(camera.project(bends(obstacle))).tolist()
    return [
        Handle("rotate", ((left + right) / 2, top - away)),
        Handle("resize", (right + away * 0.6, bottom + away * 0.6)),
        *(Handle("corner", (x, y), corner) for corner, (x, y) in enumerate(corners)),
    ]


def edge_handles(edge: Sequence[Point], camera: Camera, scale: float) -> list[Handle]:
    """Return a grip for each corner of the edge, and one in mid-side to pull a new corner from."""
    pixels = camera.to_pixels(edge)
    grips = [Handle("corner", pixel, corner) for corner, pixel in enumerate(pixels)]
    for corner, (x, y) in enumerate(pixels):
        u, v = pixels[corner - 1]
        if math.dist((x, y), (u, v)) >= _LEAST_SIDE * scale:
            grips.append(Handle("middle", ((x + u) / 2, (y + v) / 2), corner))
    return grips


def nearest_handle(grips: list[Handle], pixel: Point, reach: float) -> Handle | None:
    nearest = min(grips, key=lambda grip: math.dist(grip.pixel, pixel))
    return nearest if math.dist(nearest.pixel, pixel) <= reach else None


def side_at(edge: Sequence[Point], camera: Camera, pixel: Point, reach: float) -> Handle | None:
    """Return a grip on the side of the edge that lies within `reach` pixels, if one does."""
    ends = camera.project(edge)
    sides = shapely.linestrings(np.stack((np.roll(ends, 1, axis=0), ends), axis=1))
    distances = shapely.distance(sides, shapely.Point(pixel))
    return Handle("side", pixel, int(distances.argmin())) if distances.min() <= reach else None
