"""Builds a site from shapes that have their roles."""

from __future__ import annotations

import math
from collections import Counter

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sim.errors import InputError
from sim.level.limits import MAX_TARGETS
from sim.level.model import Point
from sim.level.shapes import polygons_of
from sim.maps.features import Shapes, noun_of, tally
from sim.maps.ground import Remarks, Site, filled, holes_of, longer_side
from sim.maps.meanings import Meaning
from sim.maps.options import MapOptions, Role
from sim.maps.shape_roles import COPY, ShapeRoles
from sim.maps.team import SQUARES
from sim.words import counted, extent, length

WALL_THICKNESS = 0.25  # metres
_POST_RADIUS = 0.5  # metres, for a point that is an obstacle
_MUCH_SHUT_OFF = 0.1  # of the free ground
_MOST_PARTS = 100  # of a field, as each needs a path to the rest


def parcel(found: ShapeRoles, options: MapOptions, remarks: Remarks) -> Site:
    """Return the field, less all that is solid in it, with the mines on its free ground."""
    passage = math.sqrt(found.edge.area / SQUARES)  # a usual spacing, which is ten radii
    field = _one_piece(found.edge, passage, remarks)
    solids = _solids(found, field, options, passage)
    edge, obstacles, fenced = _edge_and_obstacles(field, solids, options.fenced, remarks)
    marks = found.having(Role.MINE)
    mines = _mines(shapely.point_on_surface(marks), edge, obstacles)

    unused = Counter(
        "hidden shape" if label.hidden else noun_of(shape).replace("polygon", "other polygon")
        for shape, label, role in zip(found.shapes, found.labels, found.roles, strict=True)
        if role is Role.IGNORED or (role is not Role.MINE and not field.intersects(shape))
    )
    unused["point"] += len(marks) - len(mines)
    if left_out := tally(unused + found.others):
        remarks.notes.append(f"Ignored: {left_out}.")
    return Site(edge, obstacles, fenced, mines)


def _one_piece(ground: BaseGeometry, width: float, remarks: Remarks) -> shapely.Polygon:
    """Join the parts of a field by the shortest paths, as a level has one outline."""
    whole, *rest = sorted(polygons_of(ground), key=shapely.area, reverse=True)
    if len(rest) >= _MOST_PARTS:
        raise InputError(f"the field has over {_MOST_PARTS} separate parts. Choose fewer.")
    if rest:
        parts = counted(len(rest) + 1, "part")
        remarks.notes.append(f"The field's {parts} are joined by paths {length(width)} wide.")
    while rest:
        nearest = rest.pop(int(shapely.distance(whole, rest).argmin()))
        facing = nearest & whole.buffer(1.01 * whole.distance(nearest) + width / 2)
        path = shapely.shortest_line(whole, facing.point_on_surface()).buffer(
            width / 2, quad_segs=2
        )
        whole = shapely.union_all([whole, path, nearest])
    return max(polygons_of(whole), key=lambda part: float(part.area))  # type: ignore[no-any-return]


def _solids(
    found: ShapeRoles, field: shapely.Polygon, options: MapOptions, passage: float
) -> BaseGeometry:
    """Return the obstacles, walls and holes within the field, less gates and strokes."""
    size = longer_side(field)
    thickness = min(max(WALL_THICKNESS, size / 10_000), size / 100)  # what rounding leaves whole

    def thickened(shapes: Shapes) -> Shapes:
        """Draw a wall along each line or outline, and a post on each point."""
        lines = np.where(shapely.area(shapes) > 0, shapely.boundary(shapes), shapes)
        radii = np.where(shapely.length(lines) > 0, 0.5, _POST_RADIUS / WALL_THICKNESS) * thickness
        return np.asarray(shapely.buffer(lines, radii, quad_segs=2, join_style="bevel"))

    obstacles = found.having(Role.OBSTACLE)
    has_area = shapely.area(obstacles) > 0
    walls = thickened(found.having(Role.WALL))
    gates = found.shapes[[each.meaning is Meaning.GATE for each in found.labels]]
    for gate, wall in shapely.STRtree(walls).query(gates, "dwithin", thickness).T:
        walls[wall] -= gates[gate].buffer(passage / 2, quad_segs=2)
    parts = np.concatenate([obstacles[has_area], thickened(obstacles[~has_area]), walls])
    shapely.prepare(field)
    parts = parts[shapely.intersects(field, parts)]
    crossing = ~shapely.covers(field, parts)
    parts[crossing] = shapely.intersection(field, parts[crossing])
    solid = shapely.union_all([*holes_of(field), *parts[shapely.area(parts) > 0]])
    for stroke in options.strokes:
        line = shapely.LineString(found.projection.to_metres(np.array(stroke.path)))
        if not line.intersects(filled(field)):
            raise InputError(f"the stroke {stroke} lies outside the field.")
        if stroke.opens:
            solid -= line.buffer(passage / 2, quad_segs=2)
        else:
            solid |= line.buffer(thickness / 2, quad_segs=2) & field
    return solid


def _edge_and_obstacles(
    field: shapely.Polygon, solid: BaseGeometry, fenced: bool, remarks: Remarks
) -> tuple[shapely.Polygon, list[shapely.Polygon], bool]:
    """Make ground that is shut off a part of the obstacles, or of the fence if there is one.

    The third value says whether there is: walls that go round most of the ground become one.
    """
    edge = filled(field)
    free = edge - solid
    if free.area < (1 - COPY) * field.area:
        raise InputError(
            "the polygons inside the field cover all of it. Choose one of them as the field."
        )
    whole = shapely.union_all([filled(each) for each in polygons_of(solid)])
    obstacles = [filled(each) for each in polygons_of(whole)]
    largest = max(polygons_of(free), key=shapely.area)
    if not fenced and largest.area > edge.area - sum(each.area for each in obstacles) * COPY:
        fenced = largest.point_on_surface().within(whole)
        remarks.notes += ["A wall goes round the ground, so that is its fence."] * fenced
    if fenced:
        edge, obstacles = filled(largest), holes_of(largest)
    shut_off = free.area - edge.area + sum(each.area for each in obstacles)
    if shut_off > _MUCH_SHUT_OFF * free.area:
        remarks.doubt(
            f"Walls and obstacles shut off {extent(shut_off)} of ground, which is left out.",
            "open a way in",
            "--open=X,Y,X,Y, a line across the wall",
            "pick Field and draw a stroke across the wall",
        )
    elif shut_off > 1e-6 * field.area:
        remarks.notes.append(f"Left out, as obstacles shut it off: {extent(shut_off)} of ground.")
    return edge, obstacles, fenced


def _mines(points: Shapes, edge: shapely.Polygon, obstacles: list[shapely.Polygon]) -> list[Point]:
    """Return the points that lie on free ground, up to the most that a level holds."""
    shapely.prepare(edge)
    on_ground = shapely.contains(edge, points)
    on_ground[shapely.STRtree(obstacles).query(points, "intersects")[0]] = False
    return [(x, y) for x, y in shapely.get_coordinates(points[on_ground][:MAX_TARGETS]).tolist()]
