"""Drawing the obstacles. Those that touch or overlap are drawn as one."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.level.model import Circle, Obstacle
from sim.level.shapes import outline
from sim.view.camera import Camera
from sim.view.canvas import Canvas, circle
from sim.view.drawing.bulk import draw_in_hand, draw_masonry, draw_rocks, is_built
from sim.view.drawing.primitives import area, strokes
from sim.view.scene import Scene
from sim.view.theme import Theme

EDGE = 1.6  # pens


def _octave(camera: Camera) -> int:
    """Return the power of two at or above the camera's pixels a metre."""
    return math.ceil(math.log2(camera.scale))


def _shape(obstacle: Obstacle, octave: int) -> shapely.Polygon:
    """Return an obstacle's polygon. A circle gets enough corners for 2**octave pixels a metre."""
    if isinstance(obstacle, Circle):
        return shapely.Polygon(
            np.add(obstacle.center, circle(obstacle.radius * 2.0**octave) / 2.0**octave)
        )
    return outline(obstacle)


@lru_cache(maxsize=24)
def _masses(obstacles: tuple[Obstacle, ...], octave: int) -> NDArray[np.object_]:
    shapes = np.array([_shape(each, octave) for each in obstacles], dtype=object)
    one, other = shapely.STRtree(shapes).query(shapes, "intersects")
    touching = np.isin(np.arange(len(shapes)), one[one != other])
    merged = shapely.get_parts(shapely.union_all(shapes[touching]))
    return np.concatenate((shapes[~touching], merged))


def masses(obstacles: tuple[Obstacle, ...], camera: Camera) -> NDArray[np.object_]:
    """Return the obstacles as polygons, with those that touch merged into one."""
    return _masses(obstacles, _octave(camera))


def draw_obstacles(
    canvas: Canvas, obstacles: tuple[Obstacle, ...], camera: Camera, theme: Theme, pen: float
) -> None:
    if theme.lifelike:
        for built, draw in ((True, draw_masonry), (False, draw_rocks)):
            if kind := tuple(each for each in obstacles if is_built(each) == built):
                draw(canvas, masses(kind, camera), camera, theme, pen)
    else:
        shapes = masses(obstacles, camera)
        area(canvas, camera, shapes, theme.obstacle, theme.obstacle_edge, EDGE * pen)


def draw_draft_obstacles(canvas: Canvas, scene: Scene) -> None:
    """Draw the obstacles that are being edited, over the settled ones."""
    if not scene.draft_obstacles:
        return
    camera, theme, octave = scene.camera, scene.theme, _octave(scene.camera)
    draft = shapely.union_all([_shape(each, octave) for each in scene.draft_obstacles])
    if theme.lifelike:
        draw_in_hand(canvas, draft, is_built(scene.draft_obstacles[0]), camera, theme, scene.pen)
        return
    settled = _masses(scene.settled_obstacles, octave)
    edge = draft.boundary - shapely.union_all(settled[shapely.intersects(draft, settled)])
    area(canvas, camera, draft, theme.obstacle)
    strokes(canvas, camera, edge, theme.obstacle_edge, EDGE * scene.pen)
