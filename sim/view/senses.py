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
from sim.view.field import fill_around, rect_of
from sim.view.marks import area
from sim.view.scene import Scene
from sim.view.theme import DARKNESS, faded

FAR = 1e4  # sensor ranges to a shadow's end: even a wall at arm's length then hides all behind it
FACE = 0.1  # spacings of an obstacle's near side that are left lit


@lru_cache(maxsize=2)
def _obstacles(level: Level) -> shapely.STRtree:
    return shapely.STRtree([outline(each) for each in level.obstacles])


def in_sight(level: Level, eye: Array) -> BaseGeometry:
    """The ground within the proximity sensor's range that no obstacle hides."""
    reach, obstacles = level.sensors.proximity.max, _obstacles(level)
    seen: BaseGeometry = shapely.Point(eye).buffer(reach, quad_segs=24)
    for obstacle in obstacles.geometries[obstacles.query(seen, "intersects")]:
        rays = shapely.get_coordinates(obstacle) - eye
        ends = rays * (FAR * reach / np.maximum(np.hypot(*rays.T), 1e-9))[:, None]
        seen -= shapely.linestrings(eye + np.concatenate((rays, ends))).convex_hull
    return seen


def neighbours_in_sight(scene: Scene, robot: int) -> list[int]:
    level, positions = scene.recording.level, scene.recording.positions[scene.row]
    distances = np.hypot(*(positions - positions[robot]).T)
    near = np.flatnonzero(distances <= level.sensors.proximity.max * (1 + 1e-9))
    sights = shapely.linestrings(positions[[(robot, other) for other in near], :])
    hidden = near[_obstacles(level).query(sights, "intersects")[0]]
    return sorted(set(near.tolist()) - {robot, *hidden.tolist()})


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
    draw_ranges(canvas, scene, here)
    rays = [np.array((here, there)) for there in scene.pixels[neighbours_in_sight(scene, robot)]]
    canvas.lines(rays, faded(theme.accent, 0.8), 1.4 * scene.pen)
    nearest = scene.recording.nearest[scene.row, robot]
    if np.isfinite(nearest).all():
        foot = scene.camera.project(scene.recording.positions[scene.row, robot] + nearest)
        canvas.line([here, foot], theme.text, 1.4 * scene.pen, dash=4 * scene.scale)
        canvas.disc(foot, 2.5 * scene.pen, theme.text)
    canvas.ring(here, scene.robot_radius + 5 * scene.scale, theme.text, 2 * scene.pen)


def draw_darkness(canvas: Canvas, scene: Scene, robot: int) -> None:
    level = scene.recording.level
    lit = in_sight(level, scene.positions[robot]).buffer(FACE * level.robots.spacing, quad_segs=2)
    # Only the box round the lit ground needs a shape with a hole in it.
    box = lit.envelope.buffer(4 / scene.camera.scale, join_style="mitre")
    near = rect_of(box.bounds, scene.camera)
    fill_around(canvas, scene.camera.viewport, near, DARKNESS)
    with canvas.clipped(near):
        wider = box.buffer(4 / scene.camera.scale, join_style="mitre")
        area(canvas, scene.camera, wider - lit, DARKNESS)
    area(canvas, scene.camera, lit, None, scene.theme.muted, 1.5 * scene.pen)
