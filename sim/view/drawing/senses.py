"""Drawing what robots can sense: their ranges, and the selected one's lines of sight and Dist2O."""

from __future__ import annotations

import math
from collections import deque
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from sim.level.model import Level
from sim.level.shapes import field_shape, outline
from sim.recording.model import Recording
from sim.view.camera import Array
from sim.view.canvas import Canvas, Places, dashes
from sim.view.drawing.field import fill_around, rect_of
from sim.view.drawing.primitives import Geometry, area, cased_lines, cased_ring
from sim.view.scene import Scene
from sim.view.theme import DARKNESS, RGB, Theme, faded

FAR = 1e4  # sensor ranges to a shadow's end: even a wall at arm's length then hides all behind it
FACE = 0.1  # spacings of an obstacle's near side that are left lit


_trees: deque[tuple[Level, shapely.STRtree]] = deque(maxlen=6)  # one for each pane of a race


def solids_of(level: Level) -> shapely.STRtree:
    """Return an index of a level's obstacles, in order, and then of all beyond its fence."""
    for known, tree in tuple(_trees):
        if known is level:  # hashing a large level, as `lru_cache` would, takes too long
            return tree
    shapes: list[BaseGeometry] = [*map(outline, level.obstacles)]
    if level.fenced:
        field = field_shape(level)
        shapes.append(field.envelope.buffer(2 * level.sensors.proximity.max) - field)
    shapely.prepare(shapes)
    _trees.append((level, tree := shapely.STRtree(shapes)))
    return tree


def in_sight(level: Level, eye: Array) -> BaseGeometry:
    """Return the ground within the proximity sensor's range of `eye` that no obstacle hides."""
    reach, obstacles = level.sensors.proximity.max, solids_of(level)
    seen: BaseGeometry = shapely.Point(eye).buffer(reach, quad_segs=24)
    near = shapely.intersection(obstacles.geometries[obstacles.query(seen, "intersects")], seen)
    shadows = [_shadow(part, eye, FAR * reach) for part in shapely.get_parts(near) if part.area]
    return seen - shapely.union_all(shadows)


def _shadow(obstacle: shapely.Polygon, eye: Array, far: float) -> BaseGeometry:
    """Return an obstacle and all that it hides from `eye`, out to `far` metres."""
    rays = shapely.get_coordinates(obstacle) - eye
    if obstacle.area >= (1 - 1e-9) * obstacle.convex_hull.area:
        return shapely.LineString(eye + np.concatenate((rays, _ends(rays, far)))).convex_hull
    shadows = [obstacle]
    for ring in shapely.get_rings(shapely.orient_polygons(obstacle)):
        rays = shapely.get_coordinates(ring) - eye
        sides = np.stack((rays[:-1], rays[1:]), axis=1)
        facing = sides[np.linalg.det(sides) < 0]
        corners = eye + np.concatenate((facing, _ends(facing, far)), axis=1)
        shadows += [*shapely.convex_hull(shapely.multipoints(corners))]
    return shapely.union_all(shadows)


def _ends(rays: Array, length: float) -> Array:
    """Stretch each ray to that length."""
    ends: Array = rays * length / np.maximum(np.linalg.norm(rays, axis=-1, keepdims=True), 1e-9)
    return ends


@lru_cache(maxsize=1)  # a tick lasts for several frames
def neighbours_in_sight(recording: Recording, tick: int, robot: int) -> list[int]:
    """Return the robots that this one's proximity sensor sees on that tick."""
    level, positions = recording.level, recording.positions[tick].tolist()
    eye, reach = positions[robot], level.sensors.proximity.max * (1 + 1e-9)
    near = [n for n, at in enumerate(positions) if n != robot and math.dist(eye, at) <= reach]
    wall = math.hypot(*recording.nearest[tick, robot].tolist())
    if not near or math.isnan(wall):
        return near
    sights = shapely.linestrings([(eye, positions[other]) for other in near])
    hidden = blocked(level, sights).tolist()
    return [other for place, other in enumerate(near) if place not in hidden]


def blocked(level: Level, sights: Geometry) -> NDArray[np.intp]:
    """Return the indices of the lines of sight that meet an obstacle or the fence."""
    indices: NDArray[np.intp] = solids_of(level).query(sights, "intersects")[0]
    return indices


def sight_colour(theme: Theme) -> RGB:
    return theme.text if theme.lifelike else theme.muted


def draw_ranges(canvas: Canvas, scene: Scene, pixels: Places) -> None:
    """Ring each pixel with both sensors' ranges: strong where sure, and faint where they end."""
    sensors, theme = scene.recording.level.sensors, scene.theme
    for sensor, colour in (
        (sensors.proximity, faded(sight_colour(theme), 0.45)),
        (sensors.target, faded(theme.accent, 0.8)),
    ):
        canvas.ring(pixels, sensor.sure * scene.camera.scale, colour, scene.pen)
        if sensor.max > sensor.sure:
            radius, faint = sensor.max * scene.camera.scale, faded(colour[:3], 0.22)
            canvas.ring(pixels, radius, faint, scene.pen)


def draw_senses(canvas: Canvas, scene: Scene, robot: int) -> None:
    """Ring one robot, and draw its ranges, its lines of sight and its Dist2O."""
    recording, theme, team = scene.recording, scene.theme, scene.team_in_view
    if (here := team.get(robot)) is None:
        return
    draw_ranges(canvas, scene, [here])
    seen = neighbours_in_sight(recording, scene.row, robot)
    rays = [(here, scene.camera.to_screen(scene.positions[other].tolist())) for other in seen]
    canvas.lines(rays, faded(theme.accent, 0.8), 1.4 * scene.pen)
    dx, dy = recording.nearest[scene.row, robot].tolist()
    if math.isfinite(dx + dy):
        x, y = recording.positions[scene.row, robot].tolist()
        foot = scene.camera.to_screen((x + dx, y + dy))
        cased_lines(canvas, theme, dashes(here, foot, 4 * scene.scale), theme.text, 1.4 * scene.pen)
        canvas.disc([foot], 2.5 * scene.pen, theme.text)
    cased_ring(canvas, theme, [here], scene.selection_radius, theme.text, 2 * scene.pen)


def lit_ground(level: Level, eye: Array) -> BaseGeometry:
    """Return the ground in sight, and a little of each obstacle's near side."""
    return in_sight(level, eye).buffer(FACE * level.robots.spacing, quad_segs=2)


def draw_darkness(canvas: Canvas, scene: Scene, robot: int) -> None:
    """Darken all that one robot cannot sense."""
    lit = lit_ground(scene.recording.level, scene.positions[robot])
    # Only the box round the lit ground needs a shape with a hole in it.
    box = lit.envelope.buffer(4 / scene.camera.scale, join_style="mitre")
    near = rect_of(box.bounds, scene.camera)
    fill_around(canvas, scene.camera.viewport, near, DARKNESS)
    with canvas.clipped(near):
        wider = box.buffer(4 / scene.camera.scale, join_style="mitre")
        area(canvas, scene.camera, wider - lit, DARKNESS)
    area(canvas, scene.camera, lit, None, scene.theme.muted, 1.5 * scene.pen)
