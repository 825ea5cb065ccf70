"""The reading of a pencil stroke: as a rock if it closes, and else as a wall along it."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.ops import substring

from sim.app.editor.geometry import corners_of, solid, tidy
from sim.level.hull import convex_hull
from sim.level.limits import MAX_CORNERS
from sim.level.model import Obstacle, Outline, Point, Polygon, Wall

# Points on screen, for what depends on the hand and not on the size of the drawing.
_TREMOR = 1.0  # detail that no eye would miss
_WOBBLE = 3.0  # how far any stroke may stray and still be straight
_NIB = 5.0  # how far the ink of a scribble spreads

_BOW = 0.05  # of its length, by which a straight stroke may stray
_MOUTH = 0.42  # of a ring's width: its ends may be this far apart, which is 50 degrees of a circle
_ROUGH = 0.25  # of the radius of the largest circle in a ring, by which the pen may stray from it
_STRAY = 0.12  # share of a ring's stroke that may stray farther: the tails where its ends cross
_DENT = 0.3  # of that same radius: a deeper dent was meant
_INKED = 0.95  # share of its hull that a scribble has coloured in
_SAMPLES = 64


def drawn(stroke: Sequence[Point], grain: float, digits: int, thickness: float) -> Obstacle | None:
    """Return the rock or wall that a stroke stands for, or None if it has gone nowhere.

    `grain` is the metres in a point on screen, and `digits` the decimals to keep.
    """
    if (line := _thinned(stroke, grain)) is None:
        return None
    if ends := _straight(line, grain):
        return Wall(ends, thickness)
    hull = convex_hull(corners_of(line.convex_hull.simplify(_TREMOR * grain)))
    if hull and _coloured_in(line, grain):
        return hull
    if (ground := _enclosed(line, grain)) is None:
        return Wall(corners_of(line), thickness)
    return _rock(ground, grain, digits) or hull


def drawn_ring(stroke: Sequence[Point], grain: float, digits: int) -> Polygon | Outline | None:
    """Return the ground within a stroke, or None if the stroke does not close."""
    line = _thinned(stroke, grain)
    ground = _enclosed(line, grain) if line else None
    return _rock(ground, grain, digits) if ground else None


def _thinned(stroke: Sequence[Point], grain: float) -> shapely.LineString | None:
    """Return the stroke without the detail that no eye would miss, if it has any length."""
    if len(set(stroke)) < 2:
        return None
    line, tolerance = shapely.LineString(stroke), _TREMOR * grain
    while len((thin := line.simplify(tolerance, preserve_topology=False)).coords) > MAX_CORNERS:
        tolerance *= 1.5
    return thin if isinstance(thin, shapely.LineString) and thin.length else None


def _straight(line: shapely.LineString, grain: float) -> tuple[Point, Point] | None:
    """Return a straight stroke's two ends, though the pen may have gone to and fro; else None."""
    corners = corners_of(line)
    last = max(corners, key=lambda corner: math.dist(corner, corners[0]))
    first = max(corners, key=lambda corner: math.dist(corner, last))
    chord = shapely.LineString((first, last))
    stray = shapely.distance(shapely.points(corners), chord).max()
    return (first, last) if stray <= max(_WOBBLE * grain, _BOW * chord.length) else None


def _coloured_in(line: shapely.LineString, grain: float) -> bool:
    """Return whether a stroke is a scribble that fills its convex hull."""
    hull, nib = line.convex_hull, _NIB * grain
    if line.length < hull.length or 2 * nib * line.length < hull.area:
        return False
    return line.buffer(nib, quad_segs=2).intersection(hull).area >= _INKED * hull.area


def _enclosed(line: shapely.LineString, grain: float) -> shapely.Polygon | None:
    """Return the ground within the stroke, if the stroke runs round its edge and not into it."""
    loops = shapely.polygonize([shapely.node(shapely.MultiLineString([line, *_closing(line)]))])
    if loops.is_empty:
        return None
    # A little wider, so that loops that only touch, as in a figure of eight, are one.
    whole = shapely.union_all(shapely.get_parts(loops))
    if isinstance(whole, shapely.MultiPolygon):
        whole = whole.buffer(_WOBBLE * grain, join_style="bevel")
    largest = max(shapely.get_parts(whole), key=lambda part: part.area)
    ground = shapely.Polygon(largest.exterior)
    pen = shapely.line_interpolate_point(line, np.linspace(0, 1, _SAMPLES), normalized=True)
    leeway = _ROUGH * _inner_radius(ground) + _WOBBLE * grain
    return ground if np.mean(shapely.distance(pen, ground.exterior) > leeway) <= _STRAY else None


def _closing(line: shapely.LineString) -> list[shapely.LineString]:
    """Return lines across the gap between a ring's ends, if that is narrow for its width."""
    head, tail = (
        substring(line, 0, 0.2 * line.length),
        substring(line, 0.8 * line.length, line.length),
    )
    if head.intersects(tail):
        return []
    corners = shapely.get_coordinates(line)
    ends = corners[[0, -1]]
    shortest = shapely.shortest_line(shapely.points(ends), [tail, head])
    bridges = []
    for start, end in (ends, *shapely.get_coordinates(shortest).reshape(2, 2, 2)):
        across = (end - start) / (gap := math.dist(start, end))
        if gap <= _MOUTH * np.ptp(corners @ across):
            hair = 1e-6 * line.length * across  # so that rounding cannot leave the ring open
            bridges.append(shapely.LineString((start, end, end + hair)))
    return bridges


def _rock(ground: shapely.Polygon, grain: float, digits: int) -> Polygon | Outline | None:
    """Make a rock that is convex unless a dent was meant, so that a quick ring suits `paper`."""
    hull = shapely.convex_hull(ground)
    dent = shapely.distance(shapely.points(corners_of(ground)), hull.boundary).max()
    shape = hull if dent <= _DENT * _inner_radius(hull) + _TREMOR * grain else ground
    return solid([tidy(corner, digits) for corner in corners_of(shape.simplify(_TREMOR * grain))])


def _inner_radius(shape: shapely.Geometry) -> float:
    return float(
        shapely.length(shapely.maximum_inscribed_circle(shape, shapely.length(shape) / 200))
    )
