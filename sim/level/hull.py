"""Convex hulls, which turn any corners into the polygon that a level holds."""

from __future__ import annotations

import math
from collections.abc import Sequence

import shapely

from sim.level.model import Point, Polygon

_STRAIGHT = 1e-9  # a corner this near the line through its neighbours, in metres, is none
_DENT = 1e-4  # share of the hull's area that rounded coordinates may leave out


def convex_hull(points: Sequence[Point]) -> Polygon | None:
    """Return the hull, counterclockwise from the first point on it, or None if it has no area."""
    return Polygon(tuple(points)) if is_own_hull(points) else searched_hull(points)


def searched_hull(points: Sequence[Point]) -> Polygon | None:
    """Return what `convex_hull` does, without its short cut for points that are a hull already."""
    hull = shapely.convex_hull(shapely.linestrings(points)) if len(points) >= 3 else None
    if not isinstance(hull, shapely.Polygon):
        return None
    clockwise = shapely.get_coordinates(shapely.normalize(hull))[:-1].tolist()
    corners = _without_straight_corners([(x, y) for x, y in reversed(clockwise)])
    if len(corners) < 3:
        return None
    places = {corner: place for place, corner in enumerate(corners)}
    first = next(places[point] for point in points if point in places)
    return Polygon(tuple(corners[first:] + corners[:first]))


def is_own_hull(points: Sequence[Point]) -> bool:
    """Tell quickly whether `convex_hull` would return just these, as it does for a saved level."""
    if len(points) < 3:
        return False
    threes = [*zip(points, [*points[1:], *points[:1]], [*points[2:], *points[:2]], strict=True)]
    summits = sum(a[1] < b[1] >= c[1] for a, b, c in threes)  # a star that turns left has several
    return summits == 1 and not any(_is_straight(*three) for three in threes)


def is_convex(points: Sequence[Point]) -> bool:
    """Tell whether corners, in either winding, enclose a convex area, give or take rounding."""
    shape = shapely.Polygon(points)
    return shape.is_valid and shape.area >= (1 - _DENT) * shape.convex_hull.area


def _without_straight_corners(corners: list[Point]) -> list[Point]:
    count = 0
    while count != len(corners):
        count = len(corners)
        for place in reversed(range(count)):
            before, after = corners[place - 1], corners[(place + 1) % len(corners)]
            if len(corners) >= 3 and _is_straight(before, corners[place], after):
                del corners[place]
    return corners


def _is_straight(a: Point, b: Point, c: Point) -> bool:
    turn = (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])
    return turn <= _STRAIGHT * math.dist(a, c)
