"""Obstacles with bulk, for a lifelike theme: chiselled rocks, and walls with a top and a side.

Each is shaded within its true outline, so it hides no ground. Light falls from the upper left.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from sim.level.model import Circle, Obstacle, Outline, Point, Wall
from sim.level.shapes import outline, polygons_of
from sim.view.camera import Array, Camera
from sim.view.canvas import Canvas
from sim.view.drawing.primitives import area, in_view
from sim.view.theme import RGB, Theme, mix, rgb

Shapes = NDArray[np.object_]

MASONRY, MASONRY_SIDE = rgb(0xE2D3B4), rgb(0x8A7659)
SUNLIT, SHADED = rgb(0xEDE6D6), rgb(0x39404E)  # a rock's lightest and darkest faces
TONES = 20
LIGHT = np.array([-0.48, -0.62, 0.62])  # towards the sun: right, down and out of the picture
LEAST_CHISELLED = 150  # square pixels: on a smaller rock the faces would not show
MOST_CHISELLED = 60  # rocks in one picture


@lru_cache(maxsize=4096)
def is_built(obstacle: Obstacle) -> bool:
    """Say whether an obstacle looks like masonry: a wall, or a thin or square-cornered shape."""
    if isinstance(obstacle, Wall | Circle):
        return isinstance(obstacle, Wall)
    if not isinstance(obstacle, Outline):
        return squareness(obstacle.corners) > 0.9
    shape = outline(obstacle)  # one that was traced from a map has some slanting sides
    return squareness(obstacle.corners) > 0.6 or shape.area < shape.length**2 / 80


def squareness(corners: Sequence[Point]) -> float:
    """Return 1 for a shape whose sides are all square to each other, and near 0 for a blob."""
    points = np.array(corners) @ (1, 1j)
    sides = points - np.roll(points, 1)
    # At four times their angles, the sides of a square-cornered shape all point the same way.
    return float(abs((abs(sides) * np.exp(4j * np.angle(sides))).sum()) / abs(sides).sum())


def draw_masonry(canvas: Canvas, shapes: Shapes, camera: Camera, theme: Theme, pen: float) -> None:
    """Draw polygons as walls or buildings, with a light top and a dark side."""
    shapes = in_view(shapes, camera)
    heights = _heights(shapes, camera, pen)
    tall = heights * camera.scale > 0.7  # or there is no room for both a top and a side
    area(canvas, camera, shapes[~tall], MASONRY)
    area(canvas, camera, shapes[tall], MASONRY_SIDE)
    area(canvas, camera, _tops(shapes[tall], heights[tall], camera.turned), MASONRY)
    area(canvas, camera, shapes[tall], None, mix(MASONRY_SIDE, theme.obstacle_edge, 0.7), pen)


def draw_rocks(canvas: Canvas, shapes: Shapes, camera: Camera, theme: Theme, pen: float) -> None:
    """Draw polygons as boulders, with flat faces that catch the light."""
    shapes = in_view(shapes, camera)
    area(canvas, camera, shapes, theme.obstacle)
    large = shapes[shapely.area(shapes) * camera.scale**2 > LEAST_CHISELLED]
    by_tone = defaultdict(list)
    for rock in large[np.argsort(-shapely.area(large), kind="stable")[:MOST_CHISELLED]]:
        for tone, face in _faces(rock, camera.turned):
            by_tone[tone].append(face)
    for tone, faces in sorted(by_tone.items()):
        colour = rock_colour(tone)
        area(canvas, camera, np.array(faces), colour, mix(colour, SUNLIT, 0.3 * tone / TONES), 1.5)
    area(canvas, camera, shapes, None, theme.obstacle_edge, 1.5 * pen)


def draw_in_hand(
    canvas: Canvas, shape: BaseGeometry, built: bool, camera: Camera, theme: Theme, pen: float
) -> None:
    """Draw an obstacle that may change on every frame, as a plain block: faces take too long."""
    shapes = polygons_of(shape)
    side, top = (MASONRY_SIDE, MASONRY) if built else (rock_colour(3), rock_colour(13))
    area(canvas, camera, shapes, side, theme.obstacle_edge, 1.5 * pen)
    area(canvas, camera, _tops(shapes, _heights(shapes, camera, pen), camera.turned), top)


def _heights(shapes: Shapes, camera: Camera, pen: float) -> Array:
    """Return how many metres of each block's outline its side takes up."""
    thickness = 2 * shapely.area(shapes) / shapely.length(shapes)
    heights: Array = np.minimum(0.36 * thickness, (5 * pen + 0.1 * camera.scale) / camera.scale)
    return heights


def rock_colour(tone: int) -> RGB:
    """Return the colour of a rock's face, from a tone of 0, the darkest, to `TONES` - 1."""
    return mix(SHADED, SUNLIT, tone / (TONES - 1))


def _tops(shapes: Shapes, heights: Array, turned: bool) -> Shapes:
    """Return what is left of each shape beside a strip for its lower and right sides."""
    upward = np.array((-1, -0.45) if turned else (-0.45, 1))
    shifts = np.repeat(heights, shapely.get_num_coordinates(shapes))[:, None] * upward
    lifted = shapely.transform(shapes, lambda corners: corners + shifts)
    return polygons_of(shapely.GeometryCollection([*shapely.intersection(shapes, lifted)]))


@lru_cache(maxsize=4 * MOST_CHISELLED)
def _faces(rock: shapely.Polygon, turned: bool) -> list[tuple[int, shapely.Polygon]]:
    """Cut a rock into flat faces, each with its tone. A rock that is moved keeps its faces.

    Planes that touch a dome meet along the Voronoi edges of the points where they touch it.
    """
    random = np.random.default_rng(int(100 * rock.length + 0.371))
    depth = shapely.maximum_inscribed_circle(rock).length
    spots, slopes = [], []
    for inset, apart, slope in ((0.12, 0.7, 1.4), (0.42, 0.8, 0.65), (0.78, 0.7, 0.2)):
        for ring in shapely.get_rings(polygons_of(rock.buffer(-inset * depth, quad_segs=2))):
            count = min(round(ring.length / (apart * depth)) + 1, 60)
            shares = (np.arange(count) + random.uniform(0.15, 0.85, count)) / count
            spots += [*shapely.line_interpolate_point(ring, shares, normalized=True)]
            slopes += [*slope * random.uniform(0.7, 1.3, count)]
    ends = shapely.get_coordinates(shapely.shortest_line(spots, rock.boundary))
    outward = ends[1::2] - ends[::2]
    outward /= np.hypot(*outward.T)[:, None]
    sites = ends[::2] + random.normal(0, 0.045 * depth, outward.shape)
    tilts = (outward[:, ::-1] if turned else outward * (1, -1)) * np.array(slopes)[:, None]
    normals = np.column_stack((tilts + random.normal(0, 0.1, tilts.shape), np.ones(len(tilts))))
    lit = normals @ LIGHT / np.linalg.norm(normals, axis=1)
    tones = (
        np.clip((0.25 + 0.6 * lit + random.normal(0, 0.035, len(lit))) * TONES, 0, TONES - 1)
        .astype(int)
        .tolist()
    )
    cells = shapely.voronoi_polygons(shapely.multipoints(sites), extend_to=rock, ordered=True)
    faces = shapely.intersection(shapely.get_parts(cells), rock)
    tops = shapely.multipolygons(_tops(np.array([rock]), np.array([0.17 * depth]), turned))
    sides = zip((tone // 4 for tone in tones), shapely.difference(faces, tops), strict=True)
    pieces = [*zip(tones, shapely.intersection(faces, tops), strict=True), *sides]
    return [(tone, piece) for tone, piece in pieces if piece.area]
