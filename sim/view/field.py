"""What lies still: the ground, its strips and tracks, obstacles and mines."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
import shapely

from sim.level.model import Circle, Level
from sim.view.camera import Array, Camera, Rect
from sim.view.canvas import Canvas, Lines, Shape, circle
from sim.view.marks import area
from sim.view.scene import Scene
from sim.view.theme import MINE_RADIUS, Theme, faded, mix

CROWDED = 7  # pixels: lines that lie closer than this would only tint the field
FLASH = 1.5  # spacings that the team advances while a find's ring spreads
RINGED_HOLES = 30


def field_rect(level: Level, camera: Camera) -> Rect:
    """The part of the viewport that the field takes."""
    left, top, width, height = camera.viewport
    corners = camera.project([(0, 0), (level.width, level.height)])
    corners = np.rint(np.clip(corners, (left, top), (left + width, top + height))).astype(int)
    (x0, y0), (x1, y1) = corners.min(axis=0).tolist(), corners.max(axis=0).tolist()
    return (x0, y0, x1 - x0, y1 - y0)


def draw_surround(canvas: Canvas, level: Level, camera: Camera, theme: Theme) -> None:
    """The viewport outside the field: painting a pixel twice is most of a frame's cost."""
    left, top, width, height = camera.viewport
    x, y, w, h = field_rect(level, camera)
    canvas.fill((left, top, width, y - top), theme.background)
    canvas.fill((left, y + h, width, top + height - y - h), theme.background)
    canvas.fill((left, y, x - left, h), theme.background)
    canvas.fill((x + w, y, left + width - x - w, h), theme.background)


def draw_swaths(canvas: Canvas, scene: Scene, paths: Lines) -> None:
    with canvas.clipped(field_rect(scene.level, scene.camera)):
        width = 2 * scene.recording.level.reach * scene.camera.scale
        canvas.lines(paths, scene.theme.sensed, width + 0.5)  # or seams would show between them


def draw_missed(canvas: Canvas, scene: Scene) -> None:
    audit, theme, camera = scene.shown_audit, scene.theme, scene.camera
    if audit is None or not audit.holes:
        return
    if scene.recording.outcome != "finished":  # most of the field, perhaps: keep it quiet
        area(canvas, camera, audit.missed, mix(theme.ground, theme.missed, 0.3))
        return
    area(canvas, camera, audit.missed, theme.missed)
    radius = 9 * scene.scale
    boxes = shapely.bounds(audit.holes[:RINGED_HOLES]).reshape(-1, 2, 2)
    specks = boxes[np.ptp(boxes, axis=1).max(axis=1) * camera.scale < radius]
    centres = camera.project(specks.mean(axis=1))
    canvas.marker(Shape.DISC, centres, radius, None, theme.missed, scene.pen)


def _upright_lines(xs: Array, level: Level, camera: Camera) -> Array:
    ends = np.zeros((len(xs), 2, 2))
    ends[..., 0], ends[:, 1, 1] = xs[:, None], level.height
    return camera.project(ends)


def draw_strips(canvas: Canvas, level: Level, camera: Camera, theme: Theme, pen: float) -> None:
    if level.strip_width * camera.scale > CROWDED:
        borders = np.arange(1, level.strip_count, dtype=np.float64) * level.strip_width
        canvas.lines(_upright_lines(borders, level, camera), faded(theme.muted, 0.4), pen)
    corners = [(0, 0), (level.width, 0), (level.width, level.height), (0, level.height)]
    canvas.line(camera.project(corners), mix(theme.border, theme.muted, 0.35), pen, closed=True)


def draw_tracks(canvas: Canvas, scene: Scene) -> None:
    level, camera = scene.level, scene.camera
    if level.robots.spacing * camera.scale > CROWDED:
        west, _, east, _ = camera.bounds
        first, last = int(west // level.strip_width), int(east // level.strip_width)
        strips = range(max(first, 0), min(last + 1, level.strip_count))
        xs = np.array([x for strip in strips for x in level.tracks(strip) if x <= level.width])
        canvas.lines(_upright_lines(xs, level, camera), faded(scene.theme.muted, 0.25), scene.pen)


@lru_cache(maxsize=4)
def _corners_and_boxes(level: Level) -> tuple[list[Array], Array]:
    corners = [
        np.add(each.center, [[-each.radius], [each.radius]])
        if isinstance(each, Circle)
        else np.array(each.corners)
        for each in level.obstacles
    ]
    boxes = [(points.min(axis=0), points.max(axis=0)) for points in corners]
    return corners, np.reshape(boxes, (-1, 2, 2))


def draw_obstacles(canvas: Canvas, level: Level, camera: Camera, theme: Theme, pen: float) -> None:
    corners, boxes = _corners_and_boxes(level)
    in_view = (boxes[:, 1] >= camera.bounds[:2]) & (boxes[:, 0] <= camera.bounds[2:])
    outlines = []
    for index in np.flatnonzero(in_view.all(axis=1)).tolist():
        obstacle = level.obstacles[index]
        if isinstance(obstacle, Circle):
            outlines.append(
                camera.project(obstacle.center) + circle(obstacle.radius * camera.scale)
            )
        else:
            outlines.append(camera.project(corners[index]))
    canvas.polygons(outlines, theme.obstacle, theme.obstacle_edge, 1.6 * pen)


def draw_mine(canvas: Canvas, pixels: Array, radius: float, theme: Theme, found: bool) -> None:
    pen = max(radius / 7, 0.75)
    if found:
        canvas.marker(Shape.DISC, pixels, 1.7 * radius, faded(theme.found, 0.2))
        outline = min(theme.text, theme.background, key=sum)
        canvas.marker(Shape.MINE, pixels, radius, theme.found, outline, pen)
    else:
        canvas.marker(Shape.MINE, pixels, 0.9 * radius, theme.ground, theme.mine, pen)


def draw_mines(canvas: Canvas, scene: Scene) -> None:
    if not scene.level.targets:
        return
    recording, theme = scene.recording, scene.theme
    times = dict(zip(recording.level.targets, recording.found_at.tolist(), strict=True))
    found_at = np.array([times.get(target, np.inf) for target in scene.level.targets])
    age = scene.moment * recording.dt - found_at + 1e-9
    pixels = scene.camera.project(scene.level.targets)
    radius = scene.robot_radius * MINE_RADIUS
    draw_mine(canvas, pixels[age < 0], radius, theme, found=False)
    draw_mine(canvas, pixels[age >= 0], radius, theme, found=True)
    spread = age * recording.level.robots.speed / (FLASH * recording.level.robots.spacing)
    for index in np.flatnonzero((spread >= 0) & (spread < 1) & (not scene.at_end)):
        ring = pixels[index] + circle(radius * (1.7 + 2.5 * spread[index] ** 0.5))
        canvas.line(ring, faded(theme.found, 1 - spread[index]), 2 * scene.pen, closed=True)
