"""Reads GeoJSON: RFC 7946, the `crs` member of its forerunner, and one object a line."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from sim.errors import InputError
from sim.maps.features import LONGITUDE_LATITUDE, Features, Label, check_corners
from sim.maps.kinds import as_text, conversion

_BETWEEN = re.compile(r"[\s\x1e]*")


def read(data: bytes, layer: str = "") -> Features:
    """Read GeoJSON, or the JSON of an Overpass query. `layer` is its name in an archive."""
    # Before it is parsed. Rings and lists have brackets too.
    check_corners(max(data.count(b"[") // 2, data.count(b'"lon"')))
    features = Features(LONGITUDE_LATITUDE)
    try:
        for item in _objects(as_text(data)):
            if isinstance(item, dict) and "elements" in item:
                from sim.maps.formats import osm

                return osm.from_json(item)
            _add(features, item, Label.of({"layer": layer}))
    except json.JSONDecodeError as error:
        cause = error.msg.removesuffix(" at").removesuffix(" starting").lower()
        raise InputError(f"the JSON is broken on line {error.lineno}: {cause}.") from None
    except (RecursionError, ValueError):
        raise InputError("the JSON is nested too deeply, or has an endless number.") from None
    return features


def _objects(text: str) -> Iterator[Any]:
    decoder, place = json.JSONDecoder(strict=False), 0
    while (gap := _BETWEEN.match(text, place)) and gap.end() < len(text):
        item, place = decoder.raw_decode(text, gap.end())
        yield item


def _add(features: Features, item: Any, label: Label) -> None:
    if isinstance(item, list):
        for each in item:
            _add(features, each, label)
        return
    if item is None:
        features.others["empty feature"] += 1
        return
    if not isinstance(item, dict):
        raise InputError("this is JSON, but not GeoJSON: a feature or a shape is not an object.")
    if not item.keys().isdisjoint(("spatialReference", "geometryType", "attributes", "rings")) and (
        "type" not in item
    ):
        raise conversion("Esri JSON")
    if item.get("crs"):
        features.crs = _crs(item["crs"])
    match str(item.get("type")).lower():
        case "featurecollection":
            _add(features, _list(item, "features"), label)
        case "feature":
            _add(features, item.get("geometry"), _label(item, label))
        case "geometrycollection":
            _add(features, _list(item, "geometries"), label)
        case "topology":
            raise conversion("TopoJSON")
        case kind:
            _add_shapes(features, kind, item, label)


def _add_shapes(features: Features, kind: str, item: dict[str, Any], label: Label) -> None:
    single = kind.removeprefix("multi")
    if single not in ("polygon", "point", "linestring"):
        has = f"the type {str(item['type'])[:40]!r}" if "type" in item else "no type"
        raise InputError(f"this is JSON, but not GeoJSON: an object has {has}.")
    coordinates = _list(item, "coordinates")
    parts = [coordinates] if kind == single and coordinates else coordinates
    if single == "point":
        features.add_points(parts, label)
    elif single == "linestring":
        for line in parts:
            features.add_line(line, label)
    else:
        for rings in parts:
            features.add_polygon(rings if isinstance(rings, list) else [rings], label)


def _list(item: dict[str, Any], key: str) -> list[Any]:
    if not isinstance(value := item.get(key), list):
        raise InputError(f"a {item['type']} has no list of {key}.")
    return value


def _label(feature: dict[str, Any], layer: Label) -> Label:
    """Label a feature by its properties. Some converters keep OpenStreetMap's under `tags`."""
    tags = {**layer.tags, "id": feature.get("id")}
    if isinstance(properties := feature.get("properties"), dict):
        inner = properties.get("tags")
        tags |= properties | (inner if isinstance(inner, dict) else {})
    return Label.of(tags)


def _crs(member: Any) -> str | None:
    """Return the name in a `crs` member, or None if it is a link, which is never followed."""
    match member:
        case str(name) | {"properties": {"name": str(name)}}:
            return name
        case {"properties": {"code": code}}:
            return f"EPSG:{code}"
    return None
