"""Thin anti-aliased lines, many at once.

pygame's own have whole-pixel widths, no transparency and no round ends, and leave notches
along a filled shape. Here a pixel's share of ink follows from its distance to the segment.
"""

from __future__ import annotations

from functools import lru_cache
from itertools import accumulate

import numpy as np
import pygame
from numpy.typing import NDArray

from sim.view.camera import Array
from sim.view.canvas import Lines
from sim.view.theme import Colour

LONG = 12  # pixels: an upright or level segment this long is drawn as a crisp bar
SQUARE = 0.1  # pixels by which its ends may be out of line
TILE = (256, 128)  # pixels


def segments_of(lines: Lines, closed: bool = False) -> Array:
    """Return every segment of the lines, in an array indexed by segment, end and axis."""
    if isinstance(lines, np.ndarray) and lines.shape[1] == 2:
        return lines
    points = np.concatenate(list(lines), dtype=np.float64)
    ends = np.fromiter(accumulate(map(len, lines), initial=0), int)
    pairs = np.concatenate((points, points), axis=1).reshape(-1, 2, 2)
    pairs[:-1, 1] = points[1:]
    pairs[ends[1:] - 1, 1] = points[ends[:-1]]
    return pairs if closed else np.delete(pairs, ends[1:] - 1, axis=0)


def crop(segments: Array, rect: pygame.Rect, margin: float) -> Array:
    """Cut segments down to within `margin` of the rectangle, by Liang and Barsky's method."""
    low = np.array((rect.left - margin, rect.top - margin))
    high = np.array((rect.right + margin, rect.bottom + margin))
    if ((segments >= low) & (segments <= high)).all():
        return segments
    start, step = segments[:, 0], segments[:, 1] - segments[:, 0]
    slope = np.where(step == 0, 1e-12, step)
    a, b = (low - start) / slope, (high - start) / slope
    enter = np.maximum(np.minimum(a, b).max(axis=1), 0)
    leave = np.minimum(np.maximum(a, b).min(axis=1), 1)
    shares = np.column_stack((enter, leave))[..., None]
    parts: Array = (start[:, None] + step[:, None] * shares)[enter <= leave]
    return parts


def fill_bars(
    surface: pygame.Surface, segments: Array, colour: Colour, width: float, least: float = LONG
) -> Array:
    """Draw the upright and level segments, which are most, and return the others."""
    extent = np.abs(segments[:, 1] - segments[:, 0])
    square = (np.minimum(*extent.T) < SQUARE) & (np.maximum(*extent.T) >= least)
    if not square.any():
        return segments
    bars, across = segments[square], extent[square] < extent[square, ::-1]
    thickness, clip = max(round(width), 1), surface.get_clip()
    low = np.rint(np.minimum(bars[:, 0], bars[:, 1]) - across * (thickness / 2))
    high = np.where(across, low + thickness, np.rint(np.maximum(bars[:, 0], bars[:, 1])))
    low, high = np.maximum(low, clip.topleft), np.minimum(high, clip.bottomright)
    for bar in np.concatenate((low, np.maximum(high - low, 0)), axis=1).astype(int).tolist():
        fill_rect(surface, pygame.Rect(bar), colour)
    others: Array = segments[~square]
    return others


def fill_rect(surface: pygame.Surface, rect: pygame.Rect, colour: Colour) -> None:
    """Fill a rectangle, blending if the colour has an opacity."""
    rect = rect.clip(surface.get_clip())
    if len(colour) == 3:  # on an upright bar, numpy is many times as quick as pygame's `fill`
        pixels = pygame.surfarray.pixels2d(surface).T
        code = surface.map_rgb(colour) & 0xFFFFFFFF
        pixels[rect.top : rect.bottom, rect.left : rect.right] = code
        return
    tile = _tile(colour)
    width, height = TILE
    for top in range(rect.top, rect.bottom, height):
        for left in range(rect.left, rect.right, width):
            surface.blit(tile, (left, top), (0, 0, rect.right - left, rect.bottom - top))


@lru_cache(maxsize=32)
def _tile(colour: Colour) -> pygame.Surface:
    """Make a tile to fill with, as pygame's `fill` does not blend."""
    tile = pygame.Surface(TILE, pygame.SRCALPHA)
    tile.fill(colour)
    return tile


def stroke(surface: pygame.Surface, segments: Array, colour: Colour, width: float) -> None:
    """Draw smooth, thin segments that `crop` has already cut to the surface's clip."""
    if len(segments) == 0:
        return
    clip = surface.get_clip()
    x, y, ink = _ink(segments.astype(np.float32), width / 2)
    keep = (ink > 0) & (x >= clip.left) & (x < clip.right) & (y >= clip.top) & (y < clip.bottom)
    x, y, ink = x[keep], y[keep], np.minimum(ink[keep], 1)
    # Where segments meet, a pixel is written twice: the stronger ink must come last.
    weight = (ink * (colour[3] if len(colour) == 4 else 255)).astype(np.uint8)
    order = np.argsort(weight, kind="stable")
    _blend(surface, x[order], y[order], weight[order].astype(np.uint32), colour)


def _ink(
    segments: NDArray[np.float32], radius: float
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float32]]:
    """Return the x and y of the pixels near each segment, and how far inside it each lies."""
    extent = np.abs(segments[:, 1] - segments[:, 0])
    steep = extent[:, 1] > extent[:, 0]
    ends = np.where(steep[:, None, None], segments[..., ::-1], segments)  # u runs along, v across
    ends = np.where((ends[:, 0, 0] > ends[:, 1, 0])[:, None, None], ends[:, ::-1], ends)
    first = np.floor(ends[:, 0, 0] - radius)
    counts = (np.ceil(ends[:, 1, 0] + radius) - first).astype(int)
    u0, v0, u1, v1 = np.repeat(ends.reshape(-1, 4).T, counts, axis=1)
    du, dv = np.maximum(u1 - u0, 1e-6), v1 - v0
    u = (np.arange(len(u0)) + np.repeat(first - counts.cumsum() + counts, counts)).astype("f4")
    pu = u + 0.5 - u0
    rows = int(2.83 * (radius + 0.5)) + 1  # what a diagonal needs
    v = np.rint(v0 + dv * _share(pu / du) - rows / 2) + np.arange(rows, dtype="f4")[:, None]
    pv = v + 0.5 - v0
    share = _share((pu * du + pv * dv) / (du * du + dv * dv))
    ink = radius + 0.5 - np.sqrt((pu - share * du) ** 2 + (pv - share * dv) ** 2)
    swap = np.repeat(steep, counts)
    return np.where(swap, v, u).astype(np.int32), np.where(swap, u, v).astype(np.int32), ink


def _share(values: NDArray[np.float32]) -> NDArray[np.float32]:
    """Limit the values to between 0 and 1, in place."""
    return np.minimum(np.maximum(values, 0, out=values), 1, out=values)


def _blend(
    surface: pygame.Surface,
    x: NDArray[np.int32],
    y: NDArray[np.int32],
    weight: NDArray[np.uint32],
    colour: Colour,
) -> None:
    """Mix a colour into pixels by weights out of 255, working on two of four bytes at a time."""
    pixels = pygame.surfarray.pixels2d(surface)
    old = pixels[x, y].astype(np.uint32)
    new = np.uint32(surface.map_rgb(colour[:3]) & 0xFFFFFFFF)
    alpha_mask = np.uint32(surface.get_masks()[3] & 0xFFFFFFFF)
    if alpha_mask:
        shift = surface.get_shifts()[3]
        alpha = weight + (old >> shift & 255) * (255 - weight) // 255
        weight = weight * 255 // np.maximum(alpha, 1)
    weight = weight + (weight >> 7)
    lanes = np.uint32(0x00FF00FF)
    even = ((old & lanes) * (256 - weight) + (new & lanes) * weight) >> 8 & lanes
    odd = ((old >> 8 & lanes) * (256 - weight) + (new >> 8 & lanes) * weight) & ~lanes
    pixels[x, y] = (even | odd) & ~alpha_mask | alpha << shift if alpha_mask else even | odd
