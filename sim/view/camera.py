"""The one place where metres, y up, become pixels, y down."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sim.level.model import START_SPACINGS, Level, Point

Array = NDArray[np.float64]
PixelRect = tuple[int, int, int, int]  # left, top, width, height, in pixels
Bounds = tuple[float, float, float, float]  # least x, least y, greatest x, greatest y

LEAST_SCALE, GREATEST_SCALE = 1e-3, 4e3  # pixels a metre
TURN_GAIN = 1.15  # how much larger a field must show on its side for that to be worth it


def level_bounds(level: Level) -> Bounds:
    """Return the box round the field, its last strip's overhang and the room for turning."""
    spacing = level.robots.spacing
    if not level.lines_up:  # then there are no strips
        xs, ys = zip((0, 0), (level.width, level.height), *level.start, strict=True)
        rim = max(spacing, 0.02 * max(level.width, level.height))
        return (min(xs) - rim, min(ys) - rim, max(xs) + rim, max(ys) + rim)
    ends = (START_SPACINGS + 1) * spacing
    return (-spacing, -ends, level.strip_count * level.strip_width + spacing, level.height + ends)


@dataclass(frozen=True)
class Camera:
    """A view of the ground: its centre and scale, and the rectangle of pixels that it fills."""

    viewport: PixelRect
    center: Point
    scale: float  # pixels a metre
    turned: bool = False  # a quarter turn clockwise: the first strip is swept left to right

    @classmethod
    def showing(cls, bounds: Bounds, viewport: PixelRect, turned: bool | None = None) -> Camera:
        """Return the closest view of `bounds`. Unless told, it turns if that is clearly closer."""
        west, south, east, north = bounds
        width, height = max(viewport[2], 1), max(viewport[3], 1)
        upright = min(width / (east - west), height / (north - south))
        sideways = min(height / (east - west), width / (north - south))
        if turned is None:
            turned = sideways > TURN_GAIN * upright
        center = ((west + east) / 2, (south + north) / 2)
        return cls(viewport, center, sideways if turned else upright, turned)

    @cached_property
    def middle(self) -> Point:
        """The pixel in the middle of the viewport."""
        left, top, width, height = self.viewport
        return (left + width / 2, top + height / 2)

    @cached_property
    def bounds(self) -> Bounds:
        """The box round the ground in view, in metres."""
        left, top, width, height = self.viewport
        (x0, y0), (x1, y1) = self.to_world((left, top)), self.to_world((left + width, top + height))
        return (min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))

    @cached_property
    def _affine(self) -> tuple[Array, Array]:
        axes = np.array([(0, 1), (1, 0)] if self.turned else [(1, 0), (0, -1)]) * float(self.scale)
        return axes, np.array(self.to_screen((0, 0)))

    def project(self, points: ArrayLike) -> Array:
        """Turn an array of points in metres, of any shape that ends in 2, into pixels."""
        axes, origin = self._affine
        return np.asarray(points, dtype=np.float64) @ axes + origin

    def to_screen(self, point: Point) -> Point:
        x, y = (point[0] - self.center[0]) * self.scale, (point[1] - self.center[1]) * self.scale
        right, down = (y, x) if self.turned else (x, -y)
        return (self.middle[0] + right, self.middle[1] + down)

    def to_pixels(self, points: Iterable[Sequence[float]]) -> list[Point]:
        """Turn a few points into pixels. It is quicker than making an array for `project`."""
        (left, top), scale = self.to_screen((0, 0)), self.scale
        if self.turned:
            return [(left + y * scale, top + x * scale) for x, y in points]
        return [(left + x * scale, top - y * scale) for x, y in points]

    def to_world(self, pixel: Point) -> Point:
        right = (pixel[0] - self.middle[0]) / self.scale
        down = (pixel[1] - self.middle[1]) / self.scale
        x, y = (down, right) if self.turned else (right, -down)
        return (self.center[0] + x, self.center[1] + y)

    def zoomed(self, factor: float, at: Point) -> Camera:
        """Return a view closer by `factor`, that keeps the ground under the pixel `at` there."""
        closer = replace(self, scale=min(max(self.scale * factor, LEAST_SCALE), GREATEST_SCALE))
        x, y = closer.to_screen(self.to_world(at))
        return closer.panned(at[0] - x, at[1] - y)

    def panned(self, right: float, down: float) -> Camera:
        """Return the view with its picture dragged by so many pixels."""
        return self.centered(self.to_world((self.middle[0] - right, self.middle[1] - down)))

    def centered(self, point: Point) -> Camera:
        return Camera(self.viewport, (float(point[0]), float(point[1])), self.scale, self.turned)

    def resized(self, viewport: PixelRect) -> Camera:
        """Return a view with the same centre and scale in another viewport."""
        return Camera(viewport, self.center, self.scale, self.turned)

    def trimmed(self, bounds: Bounds) -> Camera:
        """Return a view whose viewport is cut down to hold no more than `bounds`."""
        (left, top), (right, bottom) = np.sort(self.project([bounds[:2], bounds[2:]]), axis=0)
        viewport = (round(left), round(top), round(right - left), round(bottom - top))
        return Camera.showing(bounds, viewport, self.turned)

    def towards(self, other: Camera, share: float) -> Camera:
        """Return the view that lies `share` of the way to another, for one frame of a glide.

        Within a pixel of the other it returns that, so that a glide ends.
        """
        shift = math.dist(self.center, other.center) * other.scale
        swell = abs(math.log(other.scale / self.scale)) * max(other.viewport[2:])
        if shift + swell < 1 or self.turned != other.turned:
            return other
        x, y = (a + (b - a) * share for a, b in zip(self.center, other.center, strict=True))
        scale = self.scale * (other.scale / self.scale) ** share
        # A zoom that has all but ended must end, or no picture could be kept while following.
        return replace(other, center=(x, y), scale=self.scale if swell < 1 else scale)


def grid(
    shape: tuple[int, int],
    bounds: Bounds,
    rect: PixelRect,
    header: int,
    gap: int,
    turned: bool | None,
) -> list[Camera]:
    """Lay out equal views in so many columns and rows, in reading order, each under a header."""
    (columns, rows), (left, top, width, height) = shape, rect
    across, down = (width + gap) // columns, (height + gap // 2) // rows
    size = (max(across - gap, 1), max(down - gap // 2 - header, 1))
    corners = [
        (left + x * across, top + y * down + header) for y in range(rows) for x in range(columns)
    ]
    return [Camera.showing(bounds, (*corner, *size), turned) for corner in corners]


def side_by_side(
    count: int, bounds: Bounds, rect: PixelRect, header: int, gap: int, turned: bool | None = None
) -> list[Camera]:
    """Lay out `count` views of `bounds` in whichever grid shows them largest."""
    shapes = [(math.ceil(count / rows), rows) for rows in range(1, count + 1)]
    grids = [grid(shape, bounds, rect, header, gap, turned)[:count] for shape in shapes]
    return max(grids, key=lambda views: views[0].scale / (TURN_GAIN if views[0].turned else 1))


def joint_bounds(several: Sequence[Bounds]) -> Bounds:
    """Return the smallest box that holds all the boxes."""
    wests, souths, easts, norths = zip(*several, strict=True)
    return (min(wests), min(souths), max(easts), max(norths))
