"""What robots can sense: ranges, and for the selected one its lines of sight and Dist2O."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sim.level.model import Level
from sim.level.shapes import outline
from sim.view.camera import Array
from sim.view.canvas import Canvas, Shape
from sim.view.marks import area
from sim.view.scene import Scene
from sim.view.theme import faded

FAR = 1e4  # sensor ranges to a shadow's end: even a wall at arm's length then hides all behind it
FACE = 0.1  # spacings of an obstacle's near side that are left lit


@lru_cache(maxsize=2)
def _obstacles(level: Level) -> shapely.STRtree:
    return shapely.STRtree([outline(each) for each in level.obstacles])


def in_sight(level: Level, eye: Array) -> BaseGeometry:
    """The ground within the proximity sensor's range that no obstacle hides."""
    reach, obstacles = level.sensors.proximity.max, _obstacles(level)
    seen: BaseGeometry = shapely.Point(eye).buffer(reach * (1 + 1e-3), quad_segs=32)
    for obstacle in obstacles.geometries[obstacles.query(seen, "intersects")]:
        rays = shapely.get_coordinates(obstacle) - eye
        ends = rays * (FAR * reach / np.maximum(np.hypot(*rays.T), 1e-9))[:, None]
        seen -= shapely.linestrings(eye + np.concatenate((rays, ends))).convex_hull
    return seen


def draw_ranges(canvas: Canvas, scene: Scene, pixels: Array) -> None:
    """Strong where the sensor is certain, faint where it has faded to nothing."""
    sensors, theme = scene.recording.level.sensors, scene.theme
    for sensor, colour in (
        (sensors.proximity, faded(theme.muted, 0.45)),
        (sensors.target, faded(theme.accent, 0.8)),
    ):
        canvas.marker(Shape.DISC, pixels, sensor.sure * scene.camera.scale, None, colour, scene.pen)
        if sensor.max > sensor.sure:
            radius, faint = sensor.max * scene.camera.scale, faded(colour[:3], 0.22)
            canvas.marker(Shape.DISC, pixels, radius, None, faint, scene.pen)


def draw_senses(canvas: Canvas, scene: Scene, robot: int) -> None:
    theme, here = scene.theme, scene.pixels[robot]
    seen = in_sight(scene.recording.level, scene.positions[robot])
    area(canvas, scene.camera, seen, faded(theme.accent, 0.08))
    draw_ranges(canvas, scene, here)
    others = scene.pixels[shapely.contains_xy(seen, scene.positions)]
    rays = np.stack((np.broadcast_to(here, others.shape), others), axis=1)
    canvas.lines(rays, faded(theme.accent, 0.8), 1.4 * scene.pen)
    nearest = scene.recording.nearest[scene.row, robot]
    if np.isfinite(nearest).all():
        foot = scene.camera.project(scene.recording.positions[scene.row, robot] + nearest)
        canvas.line([here, foot], theme.text, 1.4 * scene.pen, dash=4 * scene.scale)
        canvas.disc(foot, 2.5 * scene.pen, theme.text)
    canvas.ring(here, scene.robot_radius + 5 * scene.scale, theme.text, 2 * scene.pen)


def draw_darkness(canvas: Canvas, scene: Scene, robot: int) -> None:
    level = scene.recording.level
    lit = in_sight(level, scene.positions[robot]).buffer(FACE * level.robots.spacing)
    view = shapely.box(*scene.camera.bounds).buffer(4 / scene.camera.scale, join_style="mitre")
    area(canvas, scene.camera, view - lit, (4, 6, 10, 205), faded(scene.theme.muted, 0.9), 1.5)
