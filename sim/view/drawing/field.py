"""What lies still: the ground, its strips and tracks, and the obstacles."""

from __future__ import annotations

import math
from functools import lru_cache
from itertools import accumulate, pairwise

import numpy as np
import pygame
import shapely

from sim.level.model import Circle, Level, Obstacle
from sim.view.camera import Array, Bounds, Camera, PixelRect
from sim.view.canvas import Canvas, Outlines, Pixels, circle, pixels_of
from sim.view.drawing.marks import area
from sim.view.pixels.strokes import around
from sim.view.scene import Scene
from sim.view.theme import Colour, Theme, mix

CROWDED = 7  # pixels: lines that lie closer than this would only tint the field
RINGED_HOLES = 30


def field_rect(level: Level, camera: Camera) -> PixelRect:
    """The part of the viewport that the field takes."""
    return rect_of((0, 0, level.width, level.height), camera)


def rect_of(bounds: Bounds, camera: Camera) -> PixelRect:
    left, top, width, height = camera.viewport
    (xa, ya), (xb, yb) = camera.to_screen(bounds[:2]), camera.to_screen(bounds[2:])
    x0, x1 = (round(min(max(x, left), left + width)) for x in sorted((xa, xb)))
    y0, y1 = (round(min(max(y, top), top + height)) for y in sorted((ya, yb)))
    return (x0, y0, x1 - x0, y1 - y0)


def fill_around(canvas: Canvas, outer: PixelRect, inner: PixelRect, colour: Colour) -> None:
    """Fills the one rectangle but for the other: painting a pixel twice is most of the cost."""
    for left, top, width, height in around(pygame.Rect(outer), pygame.Rect(inner)):
        canvas.fill((left, top, width, height), colour)


def draw_surround(canvas: Canvas, level: Level, camera: Camera, theme: Theme) -> None:
    fill_around(canvas, camera.viewport, field_rect(level, camera), theme.background)


def swath_radius(level: Level, camera: Camera) -> float:
    """In pixels, with a little to spare, or seams would show between neighbours."""
    return level.reach * camera.scale + 0.25


def draw_missed(canvas: Canvas, scene: Scene) -> None:
    if audit := scene.shown_audit:
        # A team that stalled may have missed most of the field: that needs no shouting.
        strength = 0.3 if scene.recording.outcome == "stalled" else 1
        colour = mix(scene.theme.ground, scene.theme.missed, strength)
        area(canvas, scene.camera, audit.missed, colour)


def draw_missed_specks(canvas: Canvas, scene: Scene) -> None:
    """Rings the holes that are too small to catch the eye."""
    if (audit := scene.shown_audit) and scene.recording.outcome != "stalled":
        radius = 9 * scene.scale
        boxes = scene.camera.project(shapely.bounds(audit.holes[:RINGED_HOLES]).reshape(-1, 2, 2))
        specks = boxes[np.ptp(boxes, axis=1).max(axis=1) < radius]
        canvas.ring(specks.mean(axis=1), radius, scene.theme.missed, scene.pen)


def _rule(canvas: Canvas, camera: Camera, bounds: Bounds, colour: Colour, pen: float) -> None:
    """A crisp upright or level line."""
    (xa, ya), (xb, yb) = camera.to_screen(bounds[:2]), camera.to_screen(bounds[2:])
    pen = max(round(pen), 1)
    left, top = round(min(xa, xb) - pen / 2), round(min(ya, yb) - pen / 2)
    right, bottom = round(max(xa, xb) - pen / 2) + pen, round(max(ya, yb) - pen / 2) + pen
    canvas.fill((left, top, right - left, bottom - top), colour)


def _strips_in_view(level: Level, camera: Camera) -> range:
    first, last = (int(x // level.strip_width) for x in camera.bounds[::2])
    return range(max(first, 0), min(last + 1, level.strip_count))


def draw_strips(canvas: Canvas, level: Level, camera: Camera, theme: Theme, pen: float) -> None:
    width, height = level.width, level.height
    if level.strip_width * camera.scale > CROWDED:
        for x in (strip * level.strip_width for strip in _strips_in_view(level, camera) if strip):
            _rule(canvas, camera, (x, 0, x, height), mix(theme.sensed, theme.muted, 0.35), pen)
    colour = mix(theme.border, theme.muted, 0.35)
    for x, y in ((0, 0), (width, height)):
        _rule(canvas, camera, (x, 0, x, height), colour, pen)
        _rule(canvas, camera, (0, y, width, y), colour, pen)


def draw_tracks(canvas: Canvas, scene: Scene) -> None:
    level, camera = scene.level, scene.camera
    colour = mix(scene.theme.sensed, scene.theme.muted, 0.2)  # seen on either ground
    if level.robots.spacing * camera.scale > CROWDED:
        for x in (x for strip in _strips_in_view(level, camera) for x in level.tracks(strip)):
            if camera.bounds[0] <= x <= min(level.width, camera.bounds[2]):
                _rule(canvas, camera, (x, 0, x, level.height), colour, scene.pen)


@lru_cache(maxsize=4)
def _outlines(obstacles: tuple[Obstacle, ...], octave: int) -> tuple[Array, list[slice], Array]:
    """All corners in one array, each obstacle's share of it, and the boxes round them.

    Circles get enough corners for 2**octave pixels a metre.
    """
    outlines = [
        np.add(each.center, circle(each.radius * 2.0**octave) / 2.0**octave)
        if isinstance(each, Circle)
        else np.array(each.corners)
        for each in obstacles
    ]
    shares = [slice(*ends) for ends in pairwise(accumulate(map(len, outlines), initial=0))]
    corners, starts = np.concatenate(outlines), [share.start for share in shares]
    boxes = np.stack(
        (np.minimum.reduceat(corners, starts), np.maximum.reduceat(corners, starts)), 1
    )
    return corners, shares, boxes


def obstacle_boxes(obstacles: tuple[Obstacle, ...], camera: Camera) -> Array:
    """The least and the greatest corner of each, in metres."""
    return _outlines(obstacles, _octave(camera))[2]


def _octave(camera: Camera) -> int:
    return math.ceil(math.log2(camera.scale))


def obstacle_pixels(obstacle: Obstacle, camera: Camera) -> Pixels:
    """For one alone; `draw_obstacles` keeps the outlines of many from frame to frame."""
    if isinstance(obstacle, Circle):
        return pixels_of(circle(obstacle.radius * camera.scale) + camera.to_screen(obstacle.center))
    return camera.to_pixels(obstacle.corners)


def draw_draft_obstacles(canvas: Canvas, scene: Scene) -> None:
    outlines = [np.array(obstacle_pixels(each, scene.camera)) for each in scene.draft_obstacles]
    _paint_obstacles(canvas, outlines, scene.theme, scene.pen)


def draw_obstacles(
    canvas: Canvas, obstacles: tuple[Obstacle, ...], camera: Camera, theme: Theme, pen: float
) -> None:
    if obstacles:
        corners, shares, boxes = _outlines(obstacles, _octave(camera))
        in_view = (boxes[:, 1] >= camera.bounds[:2]) & (boxes[:, 0] <= camera.bounds[2:])
        pixels = camera.project(corners)
        outlines = [pixels[shares[index]] for index in np.flatnonzero(in_view.all(axis=1))]
        _paint_obstacles(canvas, outlines, theme, pen)


def _paint_obstacles(canvas: Canvas, outlines: Outlines, theme: Theme, pen: float) -> None:
    canvas.polygons(outlines, theme.obstacle, theme.obstacle_edge, 1.6 * pen)
