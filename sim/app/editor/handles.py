"""The grips on a selected obstacle."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from sim.level.model import Circle, Obstacle, Point
from sim.level.shapes import outline
from sim.view.camera import Camera

_STAND_OFF = 24  # points between the obstacle and the grips that turn and resize it


@dataclass(frozen=True)
class Handle:
    kind: Literal["corner", "rotate", "resize"]
    pixel: Point
    corner: int = 0


def handles(obstacle: Obstacle, camera: Camera, scale: float) -> list[Handle]:
    pixels = camera.project(shapely.get_coordinates(outline(obstacle)))
    (left, top), (right, bottom) = pixels.min(axis=0).tolist(), pixels.max(axis=0).tolist()
    if isinstance(obstacle, Circle):
        return [Handle("corner", (right, (top + bottom) / 2))]
    away = _STAND_OFF * scale
    corners = np.asarray(camera.project(obstacle.corners)).tolist()
    return [
        Handle("rotate", ((left + right) / 2, top - away)),
        Handle("resize", (right + away * 0.6, bottom + away * 0.6)),
        *(Handle("corner", (x, y), corner) for corner, (x, y) in enumerate(corners)),
    ]
