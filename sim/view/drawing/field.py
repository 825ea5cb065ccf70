"""Drawing the field's surround, strips, tracks, edge and fence."""

from __future__ import annotations

import numpy as np
import shapely

from sim.level.model import Level
from sim.level.shapes import field_shape, polygons_of
from sim.view.camera import Bounds, Camera, PixelRect
from sim.view.canvas import Canvas, Marker, Shape, dashes
from sim.view.drawing.bulk import draw_masonry, squareness
from sim.view.drawing.primitives import area
from sim.view.scene import Scene
from sim.view.theme import RGB, Colour, Theme, faded, mix, rgb

CROWDED = 7  # pixels: lines that lie closer than this would only tint the field
NARROW = 2.5  # pixels of radius: such a swath has softer edges
FLOOR_CORNERS = 10  # a fenced field with more, mostly square, looks like the floor of a building
MOST_POSTS = 2_000
POST_GAP = 20  # pixels between the posts of a fence, at least, at a scale of 1
TIMBER, TIMBER_EDGE = rgb(0xD2A263), rgb(0x4A3018)
SOIL = ((1.0, rgb(0x3A2A1E)), (0.55, rgb(0x5C4028)))  # each layer's depth and colour


def strip_colour(theme: Theme) -> Colour:
    """Return the colour of a strip's border. On a lawn, a dark one would pass for missed ground."""
    return faded(theme.text, 0.35) if theme.lifelike else mix(theme.sensed, theme.muted, 0.35)


def track_colour(theme: Theme) -> RGB:
    """Return a colour that shows on sensed and unsensed ground alike."""
    if theme.lifelike:
        return mix(theme.sensed, theme.ground, 0.55)
    return mix(theme.sensed, theme.muted, 0.2)


def edge_colour(theme: Theme) -> RGB:
    return track_colour(theme) if theme.lifelike else mix(theme.border, theme.muted, 0.35)


def fence_colour(theme: Theme) -> RGB:
    return TIMBER if theme.lifelike else theme.obstacle_edge


def field_rect(level: Level, camera: Camera) -> PixelRect:
    """Return the pixels of the viewport that the field's box takes."""
    return rect_of((0, 0, level.width, level.height), camera)


def rect_of(bounds: Bounds, camera: Camera) -> PixelRect:
    """Return the pixels of the viewport that a box of ground takes."""
    left, top, width, height = camera.viewport
    (xa, ya), (xb, yb) = camera.to_screen(bounds[:2]), camera.to_screen(bounds[2:])
    x0, x1 = (round(min(max(x, left), left + width)) for x in sorted((xa, xb)))
    y0, y1 = (round(min(max(y, top), top + height)) for y in sorted((ya, yb)))
    return (x0, y0, x1 - x0, y1 - y0)


def fill_around(canvas: Canvas, outer: PixelRect, inner: PixelRect, colour: Colour) -> None:
    """Fill the outer rectangle, but for the inner one."""
    (left, top, width, height), (x, y, across, down) = outer, inner
    canvas.fill((left, top, width, y - top), colour)
    canvas.fill((left, y + down, width, top + height - y - down), colour)
    canvas.fill((left, y, x - left, down), colour)
    canvas.fill((x + across, y, left + width - x - across, down), colour)


def draw_surround(canvas: Canvas, level: Level, camera: Camera, theme: Theme) -> None:
    """Paint over all of the viewport that lies outside the field."""
    fill_around(canvas, camera.viewport, field_rect(level, camera), theme.background)
    if level.outline:
        box = shapely.box(0, 0, level.width, level.height)
        # A pixel wider, for the rounding of `field_rect`.
        beyond = box.buffer(1 / camera.scale, join_style="mitre") - field_shape(level)
        area(canvas, camera, beyond, theme.background)
    if theme.lifelike and not level.fenced:
        _draw_soil(canvas, level, camera)


def _draw_soil(canvas: Canvas, level: Level, camera: Camera) -> None:
    """Draw the side of the field below its lower edges, as if it were a slab of turf."""
    turf, corners = field_shape(level), np.array(level.edge)
    depth = min(0.3 * level.robots.spacing, 14 / camera.scale)
    for share, colour in SOIL:
        lowered = corners + share * depth * np.array((1, 0) if camera.turned else (0, -1))
        sides = np.stack((corners, lowered, np.roll(lowered, 1, 0), np.roll(corners, 1, 0)), 1)
        slab = shapely.union_all(shapely.convex_hull(shapely.multipoints(sides)))
        area(canvas, camera, slab - turf, colour)


def swath_radius(level: Level, camera: Camera) -> float:
    """Return the target sensor's reach in pixels, with enough to spare that no seams show."""
    radius = level.reach * camera.scale
    return radius + (0.5 if radius < NARROW else 0.25)


def _rule(canvas: Canvas, camera: Camera, bounds: Bounds, colour: Colour, pen: float) -> None:
    """Draw a crisp upright or level line."""
    (xa, ya), (xb, yb) = camera.to_screen(bounds[:2]), camera.to_screen(bounds[2:])
    pen = max(round(pen), 1)
    left, top = round(min(xa, xb) - pen / 2), round(min(ya, yb) - pen / 2)
    right, bottom = round(max(xa, xb) - pen / 2) + pen, round(max(ya, yb) - pen / 2) + pen
    canvas.fill((left, top, right - left, bottom - top), colour)


def _strips_in_view(level: Level, camera: Camera) -> range:
    first, last = (int(x // level.strip_width) for x in camera.bounds[::2])
    return range(max(first, 0), min(last + 1, level.strip_count))


def draw_strips(canvas: Canvas, level: Level, camera: Camera, theme: Theme, pen: float) -> None:
    """Draw the borders between the strips that a line sweeps."""
    if level.strip_width * camera.scale > CROWDED:
        colour = strip_colour(theme)
        for x in (strip * level.strip_width for strip in _strips_in_view(level, camera) if strip):
            if theme.lifelike:
                ends = camera.to_pixels(((x, 0), (x, level.height)))
                canvas.lines(dashes(ends[0], ends[1], 12 * pen), colour, pen)
            else:
                _rule(canvas, camera, (x, 0, x, level.height), colour, pen)


def draw_tracks(canvas: Canvas, scene: Scene) -> None:
    """Draw the straight track that each robot of a line follows in each strip."""
    level, camera = scene.level, scene.camera
    colour = track_colour(scene.theme)
    if level.robots.spacing * camera.scale > CROWDED:
        for x in (x for strip in _strips_in_view(level, camera) for x in level.tracks(strip)):
            if camera.bounds[0] <= x <= min(level.width, camera.bounds[2]):
                _rule(canvas, camera, (x, 0, x, level.height), colour, scene.pen)


def draw_edge(canvas: Canvas, level: Level, camera: Camera, theme: Theme, pen: float) -> None:
    colour, width, height = edge_colour(theme), level.width, level.height
    if level.outline:
        canvas.line(camera.project(level.outline), colour, pen, closed=True)
        return
    for x, y in ((0, 0), (width, height)):
        _rule(canvas, camera, (x, 0, x, height), colour, pen)
        _rule(canvas, camera, (0, y, width, y), colour, pen)


def draw_fence(canvas: Canvas, level: Level, camera: Camera, theme: Theme, pen: float) -> None:
    """Draw a rail with posts, which keep their places on the ground as the view pans.

    In a lifelike theme it stands just outside the field, and a floor plan gets walls instead.
    """
    field, colour = field_shape(level), fence_colour(theme)
    rail, post = field.exterior, Marker(Shape.DISC, 2.8 * pen, colour)
    if theme.lifelike:
        if len(level.edge) > FLOOR_CORNERS and squareness(level.edge) > 0.5:
            walls = field.buffer(6 * pen / camera.scale, join_style="mitre", mitre_limit=2) - field
            draw_masonry(canvas, polygons_of(walls), camera, theme, pen)
            return
        rail = field.buffer(2.5 * pen / camera.scale, join_style="mitre", mitre_limit=2).exterior
        post = Marker(Shape.SQUARE, 3.2 * pen, colour, TIMBER_EDGE, 1.2 * pen)
        canvas.line(camera.project(rail.coords), TIMBER_EDGE, 5 * pen)
    canvas.line(camera.project(rail.coords), colour, 2.2 * pen)
    gap = 2 ** np.ceil(np.log2(POST_GAP * pen / camera.scale))
    steps = np.linspace(0, rail.length, min(int(rail.length / gap) + 2, MOST_POSTS))
    posts = shapely.get_coordinates(shapely.line_interpolate_point(rail, steps))
    canvas.marker(post, camera.project(posts))
