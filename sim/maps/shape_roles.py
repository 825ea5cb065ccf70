"""Gives each shape of a map its role: by the user's choice, by its label, then by where it lies."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from sim.errors import InputError
from sim.level.model import Point
from sim.maps.features import Features, Label, Projection, Shapes, noun_of
from sim.maps.ground import Candidate, Pointed, Remarks, longer_side, pick
from sim.maps.meanings import FORBIDDEN, Meaning
from sim.maps.options import Choice, MapOptions, Role
from sim.maps.outlines import sound_shapes, valid
from sim.maps.units import units_of
from sim.words import counted, extent

# Shares of the field's area:
COPY = 0.99  # a polygon that covers this much is the field drawn again
_INNER_EDGE = 0.7  # and one that covers this much is its edge drawn further in
_MUCH = 0.25  # a guess about this much ground is warned of
_SLIVER = 0.1  # of a large polygon's own area: a neighbour's edge strays over by less
_MANY = 10  # buildings: enough to show which part of the world the map is about
_MOST_TRIED = 100  # of the largest polygons of a kind, as the field
MARGIN = 0.08  # of the longer side, for a field that is drawn round the obstacles


@dataclass(frozen=True, eq=False)
class ShapeRoles:
    """A map's shapes in metres, each with its role. Polygons come first, from the largest."""

    shapes: Shapes
    labels: list[Label]
    roles: list[Role]
    edge: BaseGeometry  # of all that has the role of field, or drawn round the obstacles
    candidates: list[Candidate]
    field_number: int  # of the largest polygon of the field, or 0 if the field is drawn
    projection: Projection
    others: Counter[str]  # what the file holds that is no shape

    def having(self, role: Role) -> Shapes:
        return np.asarray(self.shapes[[each is role for each in self.roles]])

    def at(self, point: Point, near: float, other: bool = False) -> Pointed | None:
        """Find the shape that a click means: a mark `near` it, or the least polygon round it.

        With `other`, the click means all shapes that have the same tag.
        """
        place, sizes = shapely.Point(point), shapely.area(self.shapes)
        hits = np.flatnonzero(shapely.dwithin(self.shapes, place, near))
        if not len(hits):
            return None

        def rank(index: int) -> tuple[bool, bool, float]:
            # The roads and benches of a real map would hide all that is under them.
            idle = self.labels[index].mapped and self.roles[index] is Role.IGNORED
            beside = sizes[index] > 25 * near**2 and not self.shapes[index].intersects(place)
            return (idle and not sizes[index], beside, sizes[index])

        index = min(hits.tolist(), key=rank)
        label = self.labels[index]
        if other and label.reason:
            return Pointed(label.reason, f"all with {label.reason}", self.roles[index])
        return Pointed(str(index + 1), _title(index, self.shapes, self.labels), self.roles[index])

    def on_map(self, point: Point) -> Point:
        """Return a place in the coordinates that a stroke is given in."""
        x, y = self.projection.back(np.array([point]))[0].round(7).tolist()
        return (x, y)


def shape_roles(features: Features, options: MapOptions, remarks: Remarks) -> ShapeRoles:
    """Lay the shapes out in metres round the field, and give each its role."""
    if not features.shapes:
        raise features.refusal()
    remarks.warnings += features.warnings
    units = units_of(features, options)
    laid_out = units.laid_out(np.array(features.shapes))
    shapes, labels = units.joined(*sound_shapes(laid_out, features, remarks))
    areas = units.areas(shapes)
    order = np.argsort(-areas, kind="stable")
    shapes, labels = shapes[order], _believed(shapes[order], [labels[n] for n in order])
    sizes = areas[order][areas[order] > 0].tolist()
    candidates = [Candidate(size, label.name) for size, label in zip(sizes, labels, strict=False)]

    chosen = {n: each.role for each in options.choices for n in _meant(each, shapes, labels)}
    if options.field or options.all_obstacles:
        main = None if options.all_obstacles else pick(len(sizes), options.field or 1, "polygon")
    else:
        is_settled = Role.FIELD in chosen.values()
        main = _guess_field(shapes[: len(sizes)], labels, Remarks() if is_settled else remarks)
    if options.all_obstacles:
        chosen = dict.fromkeys(range(len(sizes)), Role.OBSTACLE) | chosen
    elif main is not None:
        chosen.setdefault(main, Role.FIELD)
    fields = sorted(n for n, role in chosen.items() if role is Role.FIELD)
    taken = fields or _to_go_round(labels[: len(sizes)], chosen)

    projection = units.metres_about(shapes[taken])
    shapes = shapely.transform(shapes, projection.to_metres)
    size = longer_side(shapely.GeometryCollection(list(shapes[taken])))
    options.check_size(size, f"Read as {units.label}")
    shapes = valid(shapes)  # a hole that touched its outer ring may now just cross it
    remarks.notes.append(f"The coordinates are read as {units.label}.")
    if fields:
        edge = shapely.union_all(shapes[fields]) if fields[1:] else shapes[fields[0]]
        if sizes[1:]:
            name = f", “{labels[fields[0]].name}”" * bool(labels[fields[0]].name)
            more = f", with {len(fields) - 1:,} more" * bool(fields[1:])
            remarks.notes.append(
                f"The field is polygon {fields[0] + 1} of {len(sizes):,}{name}{more}."
            )
    else:
        box = shapely.box(*shapely.total_bounds(shapes[taken]))
        edge = box.buffer(MARGIN * size, join_style="mitre")
        remarks.notes.append("No polygon is the field, so one is drawn round the obstacles.")
    within = _areas_within(edge, shapes)
    roles = [
        chosen.get(n) or _guess_role(shapes[n], labels[n], within[n], edge.area)
        for n in range(len(shapes))
    ]
    found = ShapeRoles(
        shapes,
        labels,
        roles,
        edge,
        candidates,
        fields[0] + 1 if fields else 0,
        projection,
        features.others,
    )
    guessed = [n for n in range(len(sizes)) if n not in chosen]
    _warn_of_obstacles(found, guessed, within, remarks)
    if fields and not options.field:
        _warn_of_ground_left_out(found, guessed, within, remarks)
    return found


def _title(index: int, shapes: Shapes, labels: list[Label]) -> str:
    """Name a shape for the user, as in "polygon 3, “Gym” (building=yes)"."""
    label = labels[index]
    name = f", “{label.name}”" * bool(label.name)
    reason = "hidden" if label.hidden else label.reason * (not label.reason.startswith("name="))
    return f"{noun_of(shapes[index])} {index + 1}{name}" + f" ({reason})" * bool(reason)


def _meant(choice: Choice, shapes: Shapes, labels: list[Label]) -> list[int]:
    """Return the indices of the shapes that a choice names by number, name or tag."""
    what = " ".join(choice.what.casefold().split())
    key, value = what.split("=", 1) if "=" in what else ("name", what)
    if what.isdecimal() and len(what) < 10:
        found = [int(what) - 1] * (0 < int(what) <= len(shapes))
    else:
        tagged = ((n, each.tags[key]) for n, each in enumerate(labels) if key in each.tags)
        found = [n for n, said in tagged if value in ("*", said.casefold())]
    if choice.role is Role.FIELD and found and not (found := [n for n in found if shapes[n].area]):
        raise InputError(f"“{choice.what}” encloses no ground, so it cannot be the field.")
    if not found:
        raise InputError(
            f"no shape is “{choice.what}”. Give a number from 1 to {len(shapes):,}, a shape's "
            "name, or a tag such as building=yes."
        )
    return found


def _believed(shapes: Shapes, labels: list[Label]) -> list[Label]:
    """Return the labels, less what the file as a whole speaks against."""
    count = np.count_nonzero(shapely.area(shapes))
    if all(each.hidden for each in labels[:count]):
        labels = [replace(each, hidden=False) for each in labels]
    if not labels[0].mapped and labels[0].meaning is not Meaning.VIEW:
        # "My house" is the name of a garden, if it is drawn alone or round all else.
        rest = shapely.intersects(shapes[0], shapely.point_on_surface(shapes[1:count]))
        key = labels[0].reason.partition("=")[0]
        is_vague = key in ("name", "folder") or (key == "layer" and count > 1)
        if is_vague and not FORBIDDEN.search(labels[0].reason) and rest.all():
            labels = [replace(labels[0], meaning=Meaning.PLACE), *labels[1:]]
    if sum(each.mapped for each in labels) > max(len(labels) / 2, _MANY):
        # An export's points with no tags are the corners of its ways.
        labels[count:] = [
            each if each.tags else replace(each, meaning=Meaning.NOTHING) for each in labels[count:]
        ]
    return labels


def _guess_field(polygons: Shapes, labels: list[Label], remarks: Remarks) -> int | None:
    """Return the index of the polygon that is most likely the field, or None to draw one."""

    def meaning(*wanted: Meaning) -> list[int]:
        return [
            n for n in range(len(polygons)) if labels[n].meaning in wanted and not labels[n].hidden
        ]

    views, solids = meaning(Meaning.VIEW), meaning(Meaning.SOLID)
    subject = None  # the part of the world that a map of a whole neighbourhood is about
    if views or len(solids) >= _MANY:
        subject = shapely.GeometryCollection(list(polygons[views[:1] or solids])).convex_hull

    def fit(index: int) -> float:
        """Return the share of the subject that a polygon covers, or 0 if it is a neighbour."""
        if not subject:
            return 1.0
        polygon = polygons[index]
        within = (polygon & subject).area
        if not labels[index].mapped:  # the user drew it, as the field or as one more house
            return float(polygon.area > subject.area / 20)
        if within < _MUCH * subject.area or (views and within < polygon.area / 2):
            return 0.0
        is_place = labels[index].meaning is Meaning.PLACE
        holds_most = shapely.intersects(polygon, polygons[solids]).sum() > len(solids) / 2
        return round(float(within / subject.area), 2) * bool(is_place or holds_most)

    for kinds in (
        (Meaning.PLACE, Meaning.UNKNOWN, Meaning.MINE),  # as a "target area" may be named
        (Meaning.VIEW,),
        (Meaning.GROUND, Meaning.WALL),
        (Meaning.NOTHING,) * (not solids),
    ):
        fits = {index: fit(index) for index in meaning(*kinds)[:_MOST_TRIED]}
        if found := sorted(filter(fits.get, fits), key=lambda index: -fits[index]):
            return _inner_edge(found, polygons, labels, remarks)
    return None


def _inner_edge(found: list[int], polygons: Shapes, labels: list[Label], remarks: Remarks) -> int:
    """Return the first polygon, or one that fills nearly all of it, as a crop does its parcel."""
    outer = polygons[found[0]]
    for index in found[1:2]:
        inner = polygons[index]
        fills = _INNER_EDGE * outer.area < inner.area < COPY * outer.area
        if fills and not labels[index].mapped and (inner & outer).area > COPY * inner.area:
            remarks.doubt(
                f"The field is {_title(index, polygons, labels)}, as it fills "
                f"{inner.area / outer.area:.0%} of {_title(found[0], polygons, labels)}.",
                "take the outer one",
                Choice(Role.FIELD, str(found[0] + 1)),
            )
            return index
    return found[0]


def _to_go_round(labels: list[Label], chosen: dict[int, Role]) -> list[int]:
    """Return the indices of the polygons that a field is drawn round, where none is the field."""
    solid = (Meaning.SOLID, Meaning.UNKNOWN)
    taken = [
        n
        for n, label in enumerate(labels)
        if (chosen[n] is not Role.IGNORED if n in chosen else label.meaning in solid)
    ]
    buildings = [n for n in taken if "building" in labels[n].tags]
    has_many = len(buildings) >= _MANY and not chosen  # then a river must not set the size
    return buildings if has_many else taken or list(range(len(labels)))


def _areas_within(region: BaseGeometry, shapes: Shapes) -> NDArray[np.float64]:
    shapely.prepare(region)
    areas = shapely.area(shapes) * shapely.intersects(region, shapes)
    crossing = (areas > 0) & ~shapely.covers(region, shapes)
    areas[crossing] = shapely.area(shapely.intersection(region, shapes[crossing]))
    return np.asarray(areas)


def _guess_role(shape: BaseGeometry, label: Label, within: float, field_area: float) -> Role:
    """Guess the role of a shape that is not the field, and has `within` m² inside that."""
    if label.hidden or within >= COPY * field_area:
        return Role.IGNORED
    if label.meaning is Meaning.MINE:
        return Role.MINE
    if isinstance(shape, shapely.Point):
        if label.mapped or label.meaning in (Meaning.NOTHING, Meaning.GATE):
            return Role.IGNORED
        is_post = label.meaning is Meaning.SOLID and not label.reason.startswith("folder=")
        return Role.OBSTACLE if is_post else Role.MINE
    if label.meaning is Meaning.WALL:
        return Role.WALL
    if label.meaning is Meaning.SOLID:
        return Role.OBSTACLE if shape.area else Role.IGNORED
    # Of a large polygon that crosses the edge, most must be inside. It is a neighbour otherwise.
    least = 1 - _SLIVER if shape.area > _MUCH * field_area else _SLIVER / 10
    is_inside = label.meaning is Meaning.UNKNOWN and within > least * shape.area
    return Role.OBSTACLE if is_inside else Role.IGNORED


def _warn_of_obstacles(
    found: ShapeRoles, guessed: Iterable[int], within: NDArray[np.float64], remarks: Remarks
) -> None:
    """Warn where much of the field is solid, or overlapped, and the file does not say why.

    `within` has each shape's area inside the field, in m².
    """
    unknown = [n for n in guessed if found.labels[n].meaning is Meaning.UNKNOWN]
    unknown = [n for n in unknown if 0 < within[n] < COPY * found.edge.area]
    for role, other, share, what, aim in (
        (Role.OBSTACLE, Role.IGNORED, _MUCH, "is taken as solid", "sweep"),
        (Role.IGNORED, Role.OBSTACLE, _SLIVER / 5, "is taken as open ground", "go round"),
    ):
        some = [n for n in unknown if found.roles[n] is role and not found.labels[n].hidden]
        if (part := within[some].sum() / found.edge.area) > share:
            remarks.doubt(
                f"{min(part, 1):.0%} of the field lies under {counted(len(some), 'polygon')} "
                f"that the file does not explain, and {what}.",
                f"{aim} {_title(some[0], found.shapes, found.labels)}",
                Choice(other, str(some[0] + 1)),
            )


def _warn_of_ground_left_out(
    found: ShapeRoles, guessed: Iterable[int], within: NDArray[np.float64], remarks: Remarks
) -> None:
    """Warn where much ground outside the field could as well have been the field."""
    field = found.labels[found.field_number - 1]
    is_drawn = not field.mapped and field.meaning is not Meaning.VIEW
    alike = (Meaning.PLACE, Meaning.UNKNOWN) if is_drawn else (field.meaning,)
    rivals = [
        n
        for n in guessed
        if found.labels[n].meaning in alike
        and not found.labels[n].hidden
        and within[n] < min(found.shapes[n].area, found.edge.area) / 2
    ]
    area = sum(found.candidates[n].area - within[n] for n in rivals)
    if area > (_SLIVER if is_drawn else _MUCH) * found.edge.area:
        remarks.doubt(
            f"{extent(area)} of ground in {counted(len(rivals), 'other polygon')} is left out, "
            f"beside the field's {extent(found.edge.area)}.",
            f"sweep {_title(rivals[0], found.shapes, found.labels)} too",
            Choice(Role.FIELD, str(rivals[0] + 1)),
        )
