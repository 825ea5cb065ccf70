"""From features to ground: one polygon is the field, and what lies in it obstacles and mines."""

from __future__ import annotations

from collections import Counter

import numpy as np
import shapely

from sim.errors import InputError
from sim.level.limits import MAX_TARGETS
from sim.level.model import Point
from sim.level.shapes import polygons_of
from sim.maps.features import Features, tally
from sim.maps.ground import Candidate, Remarks, Site, filled, holes_of, longer_side, pick
from sim.maps.options import MapOptions
from sim.maps.units import Shapes, units_of
from sim.words import counted, extent

INSIDE = 0.9  # of a polygon's area: one drawn along the field's edge strays a little over it
COPY = 0.99  # of the field's area: a polygon that covers this much is the field drawn again
MARGIN = 0.08  # of the longer side, for a field that is drawn round all the polygons
_TANGLED = 25  # times its hull's way round: such a ring crosses itself too often to mend


def parcel(features: Features, options: MapOptions, remarks: Remarks) -> Site:
    features.check_polygons()
    units = units_of(features, options)
    polygons = units.laid_out(np.array(features.polygons))
    polygons, names = units.joined(*_mended(polygons, features, remarks))
    areas = units.areas(polygons)
    order = np.argsort(-areas, kind="stable")
    polygons, candidates = polygons[order], [Candidate(areas[n], names[n]) for n in order]

    chosen = pick(candidates, options.field, "polygon")
    taken = slice(None) if options.all_obstacles else slice(chosen, chosen + 1)
    to_metres = units.metres_about(polygons[taken])
    polygons = to_metres(polygons)
    size = longer_side(shapely.GeometryCollection(list(polygons[taken])))
    options.check_size(size, f"Read as {units.label}")
    polygons = _valid(polygons)  # a hole that touched its outer ring may now just cross it
    remarks.notes.append(f"The coordinates are read as {units.label}.")
    if options.all_obstacles:
        box = shapely.box(*shapely.total_bounds(polygons))
        field, others = box.buffer(MARGIN * size, join_style="mitre"), polygons
        remarks.notes.append("Every polygon is an obstacle, in a field drawn round them.")
    else:
        field = max(polygons_of(polygons[chosen]), key=shapely.area)
        others = np.delete(polygons, chosen)
        if len(others):
            name = f", “{candidates[chosen].name}”" * bool(candidates[chosen].name)
            remarks.notes.append(f"The field is polygon {chosen + 1} of {len(polygons):,}{name}.")

    inner = _inside(field, others)
    edge, obstacles = _edge_and_obstacles(field, inner, options.fenced, remarks)
    points = np.asarray(shapely.points(np.reshape(features.points, (-1, 2))))
    mines = _mines(to_metres(units.laid_out(points)), edge, obstacles)
    unused = {"other polygon": len(others) - len(inner), "point": len(points) - len(mines)}
    if left_out := tally(Counter(unused) + features.others):
        remarks.notes.append(f"Left out: {left_out}.")
    return Site(edge, obstacles, options.fenced, candidates, mines)


def _mended(polygons: Shapes, features: Features, remarks: Remarks) -> tuple[Shapes, list[str]]:
    """One that falls apart becomes several."""
    invalid = ~shapely.is_valid(polygons)
    tangled = shapely.length(polygons) > _TANGLED * shapely.length(shapely.convex_hull(polygons))
    tangled &= invalid
    polygons = _valid(np.where(tangled, np.array([shapely.Polygon()]), polygons))
    pieces, owners = shapely.get_parts(polygons, return_index=True)
    has_area = shapely.area(pieces) > 0
    pieces, owners = pieces[has_area], owners[has_area]
    counts = np.bincount(owners, minlength=len(polygons))
    if not len(pieces):
        cause = "crosses itself too often to be mended" if tangled.any() else "has no area"
        raise InputError(f"{'each' if len(polygons) > 1 else 'its'} polygon {cause}.")
    for count, noun, what in (
        (features.open_rings, "ring", "did not end at the first corner: closed"),
        (sum(invalid & (counts == 1)), "polygon", "had edges that cross or touch: mended"),
        (sum(counts > 1), "polygon", "had edges that cross: mended, with each piece as a polygon"),
        (sum(counts == 0), "polygon", "had no area, or could not be untangled: left out"),
    ):
        if count:
            remarks.warnings.append(f"{counted(int(count), noun)} {what}.")
    return pieces, [features.names[owner] for owner in owners]


def _valid(polygons: Shapes) -> Shapes:
    polygons, invalid = polygons.copy(), ~shapely.is_valid(polygons)
    polygons[invalid] = shapely.make_valid(
        polygons[invalid], method="structure", keep_collapsed=False
    )
    return polygons


def _inside(field: shapely.Polygon, others: Shapes) -> Shapes:
    shapely.prepare(field)
    near = others[shapely.intersects(field, others)]
    parts, crossing = near.copy(), ~shapely.covers(field, near)
    parts[crossing] = shapely.intersection(field, near[crossing])
    areas = shapely.area(parts)
    return np.asarray(parts[(areas >= INSIDE * shapely.area(near)) & (areas < COPY * field.area)])


def _edge_and_obstacles(
    field: shapely.Polygon, inner: Shapes, fenced: bool, remarks: Remarks
) -> tuple[shapely.Polygon, list[shapely.Polygon]]:
    """Ground that the obstacles shut off becomes part of them, or of the fence."""
    edge, solid = filled(field), shapely.union_all([*holes_of(field), *inner])
    free = edge - solid
    if free.area < (1 - COPY) * field.area:
        raise InputError(
            "the polygons inside the field cover all of it. Choose one of them as the field."
        )
    if fenced:
        kept = max(polygons_of(free), key=shapely.area)
        edge, obstacles = filled(kept), holes_of(kept)
    else:
        whole = shapely.union_all([filled(each) for each in polygons_of(solid)])
        obstacles = [filled(each) for each in polygons_of(whole)]
    shut_off = free.area - edge.area + sum(each.area for each in obstacles)
    if shut_off > 1e-6 * field.area:
        remarks.notes.append(f"Left out, as obstacles shut it off: {extent(shut_off)} of ground.")
    return edge, obstacles


def _mines(points: Shapes, edge: shapely.Polygon, obstacles: list[shapely.Polygon]) -> list[Point]:
    shapely.prepare(edge)
    on_ground = shapely.contains(edge, points)
    on_ground[shapely.STRtree(obstacles).query(points, "intersects")[0]] = False
    return [(x, y) for x, y in shapely.get_coordinates(points[on_ground][:MAX_TARGETS]).tolist()]
