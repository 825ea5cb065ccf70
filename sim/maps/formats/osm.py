"""Reads OpenStreetMap's own data: its XML, and the JSON that an Overpass query gives."""

from __future__ import annotations

from dataclasses import replace
from typing import Any
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from sim.errors import InputError
from sim.maps.features import LONGITUDE_LATITUDE, Features, Label, check_corners
from sim.maps.formats import xml_tree
from sim.maps.meanings import Meaning
from sim.words import counted

Item = dict[str, Any]  # a node, a way or a relation, laid out as in Overpass's JSON
_ALWAYS_LINES = ("highway", "railway", "waterway", "barrier", "route")  # unless `area=yes`
_MATTERING = (Meaning.SOLID, Meaning.PLACE, Meaning.WALL)


def read(data: bytes) -> Features:
    root = xml_tree.parse(data)
    shown = (each for each in root if each.get("action") != "delete")  # as JOSM marks them
    elements = [_item(each) for each in shown if each.get("visible") != "false"]
    bounds = root.find("bounds")
    return from_json({"elements": elements, "bounds": None if bounds is None else bounds.attrib})


def _item(element: Element) -> Item:
    """Lay an element out as Overpass's JSON does."""

    def located(each: Element) -> list[dict[str, str]]:
        return [node.attrib for node in each.iterfind("nd") if "lat" in node.attrib]

    if not len(element):
        return {**element.attrib, "type": element.tag}
    return {
        **element.attrib,
        "type": element.tag,
        "tags": {each.get("k", ""): each.get("v") for each in element.iterfind("tag")},
        "nodes": [each.get("ref") for each in element.iterfind("nd")],
        "geometry": located(element),
        "members": [
            {**each.attrib, "geometry": located(each)} for each in element.iterfind("member")
        ],
    }


def from_json(document: Item) -> Features:
    """Read the `elements` of an Overpass answer, and any `bounds` as the area exported."""
    features = Features(LONGITUDE_LATITUDE)
    try:
        _add_elements(features, document["elements"])
        if box := document.get("bounds"):
            edges = (float(box[key]) for key in ("minlon", "minlat", "maxlon", "maxlat"))
            view = Label({"name": "the area exported"}, Meaning.VIEW)
            features.add_shape(shapely.box(*edges), view)  # type: ignore[call-overload]
    except (TypeError, LookupError, AttributeError, ValueError, shapely.errors.GEOSException):
        raise InputError("a node, a way or a relation is damaged. Export the map again.") from None
    return features


def _add_elements(features: Features, elements: list[Item]) -> None:
    check_corners(len(elements))
    known: dict[tuple[str, str], Item] = {}
    for each in elements:  # a query may give an element twice, once without its tags
        known.setdefault((each["type"], str(each.get("id", len(known)))), {}).update(
            {key: value for key, value in each.items() if value or key in ("lat", "lon")}
        )
    corners = 0

    def path(way: Item) -> list[tuple[float, float]]:
        """Return the corners of a way, or none if the file lacks any of them."""
        nonlocal corners
        nodes = way.get("geometry") or [known.get(("node", str(n))) for n in way.get("nodes", ())]
        check_corners(corners := corners + len(nodes))
        return [(float(n["lon"]), float(n["lat"])) for n in nodes] if all(nodes) else []

    incomplete = 0
    for (kind, _), item in known.items():
        tags = item.get("tags", {})
        if kind not in ("node", "way", "relation") or (kind != "way" and not tags):
            continue
        label = Label.of(tags)
        label = label if label.mapped or not tags else _unmapped(label)
        if kind == "node":
            features.add_points([(item["lon"], item["lat"])], label)
        elif kind == "way" and (tags or len(known) == 1 or int(item.get("id", 0)) < 0):
            points = path(item)
            incomplete += not points and label.meaning in _MATTERING
            _add_way(features, points, label)
        elif tags.get("type") == "multipolygon":
            members = [each for each in item.get("members", ()) if each["type"] == "way"]
            paths = [
                path(each) or path(known.get(("way", str(each["ref"])), {})) for each in members
            ]
            is_whole = _add_area(features, members, paths, label)
            incomplete += not is_whole and label.meaning in _MATTERING
    if incomplete and not features.shapes and not any("lat" in each for each in elements):
        raise InputError("its ways have no coordinates. End the Overpass query with `out geom;`.")
    if incomplete:
        features.warnings.append(
            f"Left out, as the file has only part of the outline: {counted(incomplete, 'shape')}"
            " of buildings, water, walls or places. If one lies in the field, export a larger area."
        )


def _unmapped(label: Label) -> Label:
    """Mark a label as OpenStreetMap's though none of its keys is known, as with an address."""
    meaning = Meaning.MINE if label.meaning is Meaning.MINE else Meaning.NOTHING
    return replace(label, mapped=True, meaning=meaning, reason="")


def _add_way(features: Features, points: list[tuple[float, float]], label: Label) -> None:
    """Add a closed way as a polygon, unless it is a ring road or the like."""
    is_line = label.meaning is Meaning.NOTHING and any(key in label.tags for key in _ALWAYS_LINES)
    if points[3:] and points[0] == points[-1] and (not is_line or label.tags.get("area") == "yes"):
        features.add_polygon([points], label)
    elif points:
        features.add_line(points, label)


def _add_area(
    features: Features, members: list[Item], paths: list[list[tuple[float, float]]], label: Label
) -> bool:
    """Join the ways of a multipolygon into rings. Return whether its outer ones are all there."""
    outer = [way for each, way in zip(members, paths, strict=True) if each.get("role") != "inner"]
    lines = np.array([shapely.LineString(each) for each in paths if each[1:]])
    area = shapely.build_area(shapely.union_all(lines)) if any(outer) else shapely.Polygon()
    is_whole = all(outer) and not area.is_empty
    if is_whole:
        features.add_shape(area, label)
    return is_whole
