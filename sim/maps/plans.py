"""Finds what a floor plan draws that is not solid, and the gaps that lead out of it."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from sim.maps.grid import Mask

TOUCHING = np.ones((3, 3), bool)  # solid cells are joined by their corners too
_MOST_MARKS = 20_000  # more are a scan's noise, and too many to look at one by one
_BUILDING = 0.15  # of the paper: a smaller closed shape is a thing on a floor, and no building
_LONG = 0.3  # of the picture, both ways: the span of a building's wall
# Metres:
_THIN = 0.07  # a line of a drawing is thinner than this, and a wall is not
_HOLLOW = 0.4  # nor is a wall thicker than this
_DOOR_SIZES = (0.5, 2.2)  # up to a double door
_WIDEST_ENTRANCE = 2.5

Box = tuple[slice, ...]


def lettering(solid: Mask) -> Mask:
    """Find words: rows of small marks that stand free, are not filled in, and differ."""
    marks, count = ndimage.label(solid, TOUCHING)
    if count > _MOST_MARKS:
        return np.zeros_like(solid)
    small = {
        number: box
        for number, box in enumerate(ndimage.find_objects(marks), start=1)
        if max(marks[box].shape) <= max(solid.shape) / 20
    }
    near = np.zeros_like(solid)
    for box in small.values():
        near[_grown(box, math.ceil(0.3 * max(marks[box].shape)))] = True
    rows, _ = ndimage.label(near)
    words: dict[int, list[int]] = {}
    for number, box in small.items():
        words.setdefault(int(rows[box][0, 0]), []).append(number)
    is_letter = np.zeros(count + 1, bool)
    for numbers in words.values():
        shapes = [marks[small[each]] == each for each in numbers]
        inks = [each.sum() for each in shapes if max(each.shape) >= 5 and each.mean() < 0.75]
        if len(inks) >= max(2, len(numbers) / 3) and np.ptp(inks) > 0.1 * max(inks):
            is_letter[numbers] = True
    for number, box in enumerate(ndimage.find_objects(marks), start=1):
        height, width = marks[box].shape  # in a blurred word, the letters run together
        if 2 * height < width < max(solid.shape) / 8 and 5 <= height < max(solid.shape) / 40:
            strokes = np.diff(marks[box] == number, axis=1).sum(axis=1) / 2
            is_letter[number] |= np.median(strokes) >= 4
    return np.asarray(is_letter[marks])


def door_arcs(solid: Mask, thin: Mask, scale: float) -> tuple[Mask, int]:
    """Find and count thin, bent lines of a door's size that part two rooms, or stand in a way.

    A window is straight, furniture has one room round it, and the front door leads outside.
    """
    found, count = np.zeros_like(solid), 0
    lines, _ = ndimage.label(thin & solid, TOUCHING)
    rooms, _ = ndimage.label(~solid)
    sizes, outside = np.bincount(rooms.ravel()), at_the_edge(rooms)
    least, most = (each / scale for each in _DOOR_SIZES)
    for number, box in enumerate(ndimage.find_objects(lines)[:_MOST_MARKS], start=1):
        side = max(lines[box].shape)
        if not max(least, 8) <= side <= most:
            continue
        box = _grown(box, 2)
        line = lines[box] == number
        across, along = np.linalg.eigvalsh(np.cov(np.nonzero(line)))
        beside = np.where(ndimage.binary_dilation(line, TOUCHING), rooms[box], 0)
        sides, _ = ndimage.label(beside)  # one room may lie on both, by way of another door
        touched = [(beside[sides == n][0], (sides == n).sum()) for n in range(1, sides.max() + 1)]
        large = [room for room, contact in touched if sizes[room] > side**2 and contact > side / 2]
        if across > 0.18**2 * along and len(large) >= 2 and outside.isdisjoint(large):
            found[box] |= line
            count += 1
    return found, count


def thin_lines(solid: Mask, scale: float) -> Mask:
    """Return what is too thin to be a wall. A wall may be drawn hollow, as two lines."""
    regions, _ = ndimage.label(~solid)
    spaces = roomy(regions, scale) | at_the_edge(regions)
    return solid & ~opened(~np.isin(regions, list(spaces)), _in_cells(_THIN, scale))


def roomy(regions: NDArray[np.int32], scale: float) -> set[int]:
    """Return the numbers of the regions that are wider than the inside of a hollow wall."""
    size = _in_cells(_HOLLOW, scale)
    wide = ndimage.minimum_filter(regions > 0, size) if scale < _HOLLOW / 2 else regions > 0
    return set(np.flatnonzero(np.bincount(regions[wide])).tolist())


def _in_cells(metres: float, scale: float) -> int:
    return min(max(math.ceil(metres / scale), 2), 200)


def frame(solid: Mask, thin: Mask) -> Mask:
    """Find a thin line that goes round the sheet, and so round the thick walls of a building."""
    marks, _ = ndimage.label(solid, TOUCHING)
    spans = _spans(marks)
    long = {
        number: marks == number
        for number in sorted(spans, key=spans.__getitem__)[-3:]
        if spans[number] > _LONG
    }
    frames = [n for n, mark in long.items() if spans[n] > 0.75 and thin[mark].mean() > 0.9]
    # Not round one large block, which makes the line a room's wall.
    is_building = (n not in frames and mark.mean() < spans[n] ** 2 / 3 for n, mark in long.items())
    return np.isin(marks, frames if any(is_building) else [])


def _spans(marks: NDArray[np.int32]) -> dict[int, float]:
    """Return the share of the picture that each mark spans, both across and down."""
    boxes = enumerate(ndimage.find_objects(marks)[:_MOST_MARKS], start=1)
    return {number: min(np.divide(marks[box].shape, marks.shape)) for number, box in boxes}


def entrances(solid: Mask, scale: float) -> Mask:
    """Return lines that close the gaps by which a building's floor runs out onto the paper."""
    size = int(min(_WIDEST_ENTRANCE / scale, max(solid.shape) / 8)) | 1
    walls, _ = ndimage.label(solid, TOUCHING)
    # Paper lies all round a building, which has at least one long wall with a corner in it.
    if max(_spans(walls).values(), default=0) < _LONG or _rim(solid).mean() > 0.1:
        return np.zeros_like(solid)
    padded = np.pad(solid, size)
    places, _ = ndimage.label(~ndimage.maximum_filter(padded, size))  # for a square of that size
    outside = ndimage.maximum_filter(places == places[0, 0], size)[size:-size, size:-size]
    rooms, _ = ndimage.label(~solid & ~outside)
    # A nook in the outer wall, or the strip under a dimension line, has no place for the square.
    inside = np.isin(rooms, rooms[(places[size:-size, size:-size] > 0) & (rooms > 0)])
    if inside.mean() < _BUILDING:
        return np.zeros_like(solid)
    return np.asarray(inside & ndimage.binary_dilation(outside, iterations=2, mask=~solid))


def paper_round(regions: NDArray[np.int32], sizes: NDArray[np.intp]) -> set[int]:
    """Return the numbers of the regions that lie round a building, if the plan is of one."""
    edge = at_the_edge(regions)
    inner = np.delete(sizes, list(edge))
    paper = sizes.sum() - inner.sum()
    return edge if inner.sum() > _BUILDING * paper and inner.max() > paper / 50 else set()


def opened(mask: Mask, size: int) -> Mask:
    """Return the parts of a mask that a square of `size` cells fits in."""
    return np.asarray(ndimage.grey_opening(mask, size))


def at_the_edge(regions: NDArray[np.int32]) -> set[int]:
    """Return the numbers of the regions that touch the picture's edge."""
    return set(np.unique(_rim(regions)).tolist()) - {0}


def _rim(cells: NDArray[np.generic]) -> NDArray[np.int32]:
    return np.concatenate([cells[0], cells[-1], cells[:, 0], cells[:, -1]]).astype(np.int32)


def _grown(box: Box, by: int) -> Box:
    return tuple(slice(max(each.start - by, 0), each.stop + by) for each in box)
