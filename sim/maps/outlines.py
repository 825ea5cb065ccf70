"""Makes sound polygons of what people draw or walk: closed lines, and rings that cross."""

from __future__ import annotations

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from sim.errors import InputError
from sim.level.shapes import polygons_of
from sim.maps.features import Features, Label, Shapes
from sim.maps.ground import Remarks, filled
from sim.maps.meanings import Meaning
from sim.words import counted

_TANGLED = 25  # times its hull's way round: such a ring crosses itself too often to mend
# The gap between a line's ends, as shares of its length:
_CLOSED = 0.03  # as near as a walk with a GPS comes back to its start
_NEARLY_CLOSED = 0.1
_LAST_SIDE = 0.75  # enough for the field's edge, if nothing else can be that
_OWN_LOOP = 0.7  # of what a walk encloses once it is closed: if it did so unaided, it is done
_STRAY_LOOP = 0.02  # of the largest loop of a walk: a smaller one is the GPS's jitter


def sound_shapes(
    shapes: Shapes, features: Features, remarks: Remarks
) -> tuple[Shapes, list[Label]]:
    """Return valid polygons, then lines and points, with their labels. Closed lines are filled."""
    shapes = _closed(shapes, features.labels, remarks)
    is_polygon = shapely.get_dimensions(shapes) == 2
    if not is_polygon.any():
        raise features.refusal()
    pieces, owners = _mended(shapes[is_polygon], features.open_rings, remarks)
    owners = np.concatenate([np.flatnonzero(is_polygon)[owners], np.flatnonzero(~is_polygon)])
    return np.concatenate([pieces, shapes[~is_polygon]]), [features.labels[n] for n in owners]


def valid(shapes: Shapes) -> Shapes:
    """Return the shapes, with each invalid one mended in its place."""
    shapes, invalid = shapes.copy(), ~shapely.is_valid(shapes)
    shapes[invalid] = shapely.make_valid(shapes[invalid], method="structure", keep_collapsed=False)
    return shapes


def _closed(shapes: Shapes, labels: list[Label], remarks: Remarks) -> Shapes:
    """Turn each line that goes round something into the polygon that it encloses."""
    shapes, dimensions = shapes.copy(), shapely.get_dimensions(shapes)
    can_be_field = (Meaning.UNKNOWN, Meaning.PLACE)
    has_field = any(labels[n].meaning in can_be_field for n in np.flatnonzero(dimensions == 2))
    lines = np.flatnonzero(dimensions == 1)
    widely_open = 0
    for index in lines[np.argsort(-shapely.length(shapes[lines]))]:
        line, label = shapes[index], labels[index]
        if label.mapped or label.meaning is Meaning.WALL:  # the gap in a fence is its gate
            allowed = 0.0
        else:
            is_edge = label.meaning in can_be_field and not has_field
            allowed = _LAST_SIDE if is_edge else _NEARLY_CLOSED
        gap = shapely.get_point(line, 0).distance(shapely.get_point(line, -1))
        is_outline = label.meaning is not Meaning.NOTHING and gap <= allowed * line.length
        points = shapely.get_coordinates(line)
        if is_outline and (inside := _enclosed(shapely.LineString([*points, points[0]]))):
            loop = _enclosed(line)
            overshoots = loop.area > _OWN_LOOP * inside.area
            shapes[index], has_field = loop if overshoots else inside, True
            widely_open += gap > _CLOSED * line.length and not overshoots
    if widely_open:
        remarks.warnings.append(
            f"{counted(widely_open, 'line')} ended far from the start, and so a straight side was "
            "added. If that is not the edge, walk or draw the rest of it."
        )
    return shapes


def _enclosed(line: BaseGeometry) -> BaseGeometry:
    """Return all that a line goes round, however many laps and tails it has."""
    if line.length > _TANGLED * line.convex_hull.length:
        return shapely.Polygon()
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all([line])]))
    loops = [filled(each) for each in polygons_of(shapely.union_all(faces))]
    least = _STRAY_LOOP * max((each.area for each in loops), default=0)
    return shapely.union_all([each for each in loops if each.area >= least])


def _mended(
    polygons: Shapes, open_rings: int, remarks: Remarks
) -> tuple[Shapes, NDArray[np.int64]]:
    """Return valid pieces, and the index of the polygon that each is from."""
    invalid = ~shapely.is_valid(polygons)
    tangled = shapely.length(polygons) > _TANGLED * shapely.length(shapely.convex_hull(polygons))
    tangled &= invalid
    polygons = valid(np.where(tangled, np.array([shapely.Polygon()]), polygons))
    pieces, owners = shapely.get_parts(polygons, return_index=True)
    has_area = shapely.area(pieces) > 0
    pieces, owners = pieces[has_area], owners[has_area]
    counts = np.bincount(owners, minlength=len(polygons))
    if not len(pieces):
        cause = "crosses itself too often to be mended" if tangled.any() else "has no area"
        raise InputError(f"{'each' if len(polygons) > 1 else 'its'} polygon {cause}.")
    for count, noun, what in (
        (open_rings, "ring", "did not end at the first corner: closed"),
        (sum(invalid & (counts == 1)), "polygon", "had edges that cross or touch: mended"),
        (sum(counts > 1), "polygon", "had edges that cross: mended, with each piece as a polygon"),
        (sum(counts == 0), "polygon", "had no area, or could not be untangled: left out"),
    ):
        if count:
            remarks.warnings.append(f"{counted(int(count), noun)} {what}.")
    return pieces, owners
