"""Reduces a picture to a few colours, and guesses which of them can be driven on."""

from __future__ import annotations

import colorsys
import math

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from sim.maps.grid import Colour, Mask, Rgb, Style
from sim.maps.options import Role
from sim.maps.plans import at_the_edge

Pixels = NDArray[np.uint8]  # rows, columns, and red, green and blue
UNKNOWN_GREY = (205, 205, 205)  # in which ROS saves a cell that it has not seen

_SAMPLES = 500_000  # pixels that the colours are chosen from
_MOST_COLOURS = 32
_LEAST_SHARE = 0.0003  # of the pixels, for a colour of its own
_MUCH = 0.01  # of the pixels: more than the soft edges of lines account for
_FLAT = 0.07  # of the pixels: no one shade of a photo has so many
_APART, _APART_IN_A_PHOTO = 9, 45  # the least distance between two colours, in steps of 255
# Shares of the paper's lightness:
_INK = 2 / 3  # a blurred hairline is darker than this
_TINT, _TINT_IN_A_PHOTO = 0.9, 0.8  # a shade that is lighter is still paper
_DARK = 0.4  # a colour that is darker is no room's
# Powers of e by which the light may fall, over the width of a photo:
_FADING, _SHADOW = 2.0, 16.0  # overall, and at the edge of a shadow
_OSM_LAND, _OSM_BUILDINGS = (242, 239, 233), ((217, 208, 201), (196, 182, 171), (185, 169, 156))


def colours_of(pixels: Pixels) -> tuple[Pixels, list[Colour], Style]:
    """Return each pixel's index into a list of colours, that list, and what the picture shows."""
    found, counts = _commonest(pixels)
    # A drawing has few colours, or at least one that is flat. A photo's white may be glare.
    flat = counts[found.min(axis=1) < 255].max(initial=0)
    is_photo = counts[:12].sum() < counts.sum() / 2 and flat < _FLAT * counts.sum()
    if is_photo:
        pixels = _evenly_lit(pixels)
    palette, cells = _reduced(pixels, _APART_IN_A_PHOTO if is_photo else _APART)
    step = max(1, max(cells.shape) // 1000)
    small = cells[::step, ::step]
    shares = np.bincount(small.ravel(), minlength=len(palette)) / small.size
    rgbs = [tuple(each) for each in palette.tolist()]
    if not is_photo and _is_web_map(rgbs, shares, small):
        return cells, _map_colours(rgbs, shares, small), Style.WEB_MAP
    is_scan = UNKNOWN_GREY in rgbs and shares[rgbs.index(UNKNOWN_GREY)] > _MUCH
    colours = _plan_colours(rgbs, shares, small, _TINT_IN_A_PHOTO if is_photo else _TINT)
    return cells, colours, Style.SCAN if is_scan else Style.PLAN


def _commonest(pixels: Pixels) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Return the colours in a sample of the pixels, from the commonest, and their counts."""
    flat = pixels.reshape(-1, 3)
    if len(flat) > _SAMPLES:  # not at even steps, which could miss every line of a ruled drawing
        flat = flat[np.random.default_rng(0).integers(len(flat), size=_SAMPLES)]
    codes, counts = np.unique(flat @ np.array([1 << 16, 1 << 8, 1]), return_counts=True)
    order = np.argsort(-counts, kind="stable")
    return codes[order, None] >> np.array([16, 8, 0]) & 255, counts[order]


def _evenly_lit(pixels: Pixels) -> Pixels:
    """Divide a photo by the light on it, and whiten the table that the paper lies on."""
    height, width, _ = pixels.shape
    lightness = ndimage.uniform_filter(pixels.max(axis=2), 3)
    step = max(1, max(height, width) // 80)
    tops = np.log1p(ndimage.maximum_filter(lightness, step)[::step, ::step].astype(np.float32))

    def light(fading: float) -> NDArray[np.float32]:
        """Return the lowest surface, no steeper than `fading`, that no pixel is above."""
        cone = -fading / max(tops.shape) * np.hypot(*np.mgrid[-20:21, -20:21])
        return np.asarray(np.exp(ndimage.grey_dilation(tops, structure=cone, mode="nearest")))

    def enlarged(small: NDArray[np.generic], order: int) -> NDArray[np.generic]:
        stretch = np.full(2, 1 / step)
        return np.asarray(
            ndimage.affine_transform(
                small, stretch, 0, (height, width), order=order, mode="nearest"
            )
        )

    even = pixels / enlarged(light(_SHADOW), 1).astype(np.float32)[..., None]
    sample = even[::step, ::step].reshape(-1, 3)
    paper = np.median(sample[sample.sum(axis=1) >= np.median(sample.sum(axis=1))], axis=0)
    even = (even * (255 / paper.clip(0.1))).clip(0, 255).astype(np.uint8)
    dark, _ = ndimage.label(np.exp(tops) < _INK * light(_FADING))
    table = ndimage.binary_dilation(np.isin(dark, list(at_the_edge(dark))), iterations=2)
    even[enlarged(table, 0).astype(bool)] = 255
    return np.asarray(even)


def _reduced(pixels: Pixels, apart: float) -> tuple[NDArray[np.int64], Pixels]:
    """Return the picture's main colours, and for each pixel the index of the nearest one."""
    found, counts = _commonest(pixels)
    left = np.ones(len(found), bool)
    main: list[NDArray[np.int64]] = []
    for _ in range(4 * _MOST_COLOURS):
        if not left.any() or len(main) == _MOST_COLOURS:
            break
        first = found[left.argmax()]
        alike = left & (((found - first) ** 2).sum(axis=1) < apart**2)
        if counts[alike].sum() >= _LEAST_SHARE * counts.sum() or not main:
            main.append(first)
        left &= ~alike
    darkest = found[found.sum(axis=1).argmin()]
    if darkest.sum() < min(each.sum() for each in main) - 6 * apart:  # ink, however little of it
        main.append(darkest)
    palette = np.array(main)

    levels = np.indices((64, 64, 64), np.float32).reshape(3, -1).T * 4 + 1.5
    nearest = ((palette**2).sum(axis=1) - 2 * levels @ palette.T.astype(np.float32)).argmin(axis=1)
    # A hairline is never as dark as its ink, and must not take the colour of some room.
    shades = palette.sum(axis=1)
    is_line = levels.sum(axis=1) < np.minimum(_INK * shades.max(), shades[nearest] - 3 * apart)
    table = np.where(is_line, shades.argmin(), nearest).astype(np.uint8).reshape(64, 64, 64)
    return palette, table[pixels[..., 0] >> 2, pixels[..., 1] >> 2, pixels[..., 2] >> 2]


def _has_patch(mask: Mask, size: float) -> bool:
    """Say whether a square of that many pixels fits in the mask anywhere."""
    return bool(ndimage.minimum_filter(mask, max(round(size), 2)).any())


def _is_near(rgb: Rgb, *others: Rgb) -> bool:
    return any(math.dist(rgb, other) < _APART for other in others)


def _is_grey(rgb: Rgb) -> bool:
    return max(rgb) - min(rgb) <= 20


def _is_water(rgb: Rgb) -> bool:
    hue, saturation, _ = colorsys.rgb_to_hsv(*rgb)
    return 180 <= 360 * hue <= 225 and saturation > 0.2


def _is_web_map(rgbs: list[Rgb], shares: NDArray[np.float64], cells: Pixels) -> bool:
    """Tell a web map from a plan: it has pale colours, and nothing dark but its lettering."""
    main = [rgb for rgb, share in zip(rgbs, shares, strict=True) if share > _MUCH]
    if _is_near(_OSM_BUILDINGS[0], *main) and _is_near(_OSM_LAND, *rgbs):
        return True
    has_nature = any(_is_water(rgb) or rgb[1] > max(rgb[0], rgb[2]) + 8 for rgb in main)
    if len(main) < 3 or not has_nature:
        return False
    strokes, _ = ndimage.label((np.mean(rgbs, axis=1) < 140)[cells], np.ones((3, 3)))
    spans = (min(strokes[box].shape) for box in ndimage.find_objects(strokes))
    return bool(max(spans, default=0) < min(cells.shape) / 4)


def _map_colours(rgbs: list[Rgb], shares: NDArray[np.float64], cells: Pixels) -> list[Colour]:
    """Take water and buildings as solid, and ignore what makes only lines and letters."""
    main = [rgb for rgb, share in zip(rgbs, shares, strict=True) if share > _MUCH]
    is_osm = any(_is_near(rgb, _OSM_BUILDINGS[0]) for rgb in main)
    greys = [sum(rgb) for rgb in main if _is_grey(rgb)]
    land = max((shade for shade in greys if shade < 3 * 252), default=3 * 255)  # roads are white
    land = land if sum(shade < land for shade in greys) else 3 * 255

    def role(index: int, rgb: Rgb) -> Role:
        if sum(rgb) < _DARK * 3 * 255 or not _has_patch(cells == index, 5):
            return Role.IGNORED
        is_darker = _is_grey(rgb) and sum(rgb) < land - _APART and index > 0
        is_building = _is_near(rgb, *_OSM_BUILDINGS) if is_osm else is_darker
        return Role.OBSTACLE if is_building or _is_water(rgb) else Role.FIELD

    return [Colour(rgb, role(index, rgb)) for index, rgb in enumerate(rgbs)]


def _plan_colours(
    rgbs: list[Rgb], shares: NDArray[np.float64], cells: Pixels, tint: float
) -> list[Colour]:
    """Take the paper and coloured rooms as floor, and all else that is drawn as solid."""
    paper = max(sum(rgb) for rgb, share in zip(rgbs, shares, strict=True) if share > _MUCH)
    if paper < 3 * 255 * _DARK:  # nothing light is common, so a little of it is all the floor
        paper = max(*map(sum, rgbs), 3 * 128)
    colours: list[Colour] = []
    for index, rgb in enumerate(rgbs):
        lightness = sum(rgb) / paper
        if not _DARK <= lightness <= tint or rgb == UNKNOWN_GREY:
            role, is_wide = Role.FIELD if lightness > tint else Role.OBSTACLE, False
        elif is_wide := _has_patch(cells == index, max(cells.shape) / 20):  # as no wall is
            is_floor = not _is_grey(rgb) or (index == 0 and lightness > _INK)
            role = Role.FIELD if is_floor else Role.OBSTACLE
        else:  # JPEG speckles a coloured room with shades of its colour
            rooms = [each.rgb for each in colours if each.doubtful and each.role is Role.FIELD]
            is_speckle = any(math.dist(rgb, room) < _APART_IN_A_PHOTO for room in rooms)
            is_speckle = is_speckle and not _has_patch(cells == index, 5)
            role = Role.IGNORED if is_speckle else Role.OBSTACLE
        colours.append(Colour(rgb, role, doubtful=is_wide))
    return colours
