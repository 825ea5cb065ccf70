"""GeoJSON: RFC 7946, the `crs` member of its forerunner, and one object a line."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from sim.errors import InputError
from sim.maps.features import LONGITUDE_LATITUDE, Features, check_corners
from sim.maps.kinds import as_text

_BETWEEN = re.compile(r"[\s\x1e]*")


def read(data: bytes) -> Features:
    check_corners(data.count(b"[") // 2)  # before it is parsed; rings and lists have brackets too
    features = Features(LONGITUDE_LATITUDE)
    try:
        for item in _objects(as_text(data)):
            _add(features, item, "")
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


def _add(features: Features, item: Any, name: str) -> None:
    if isinstance(item, list):
        for each in item:
            _add(features, each, name)
        return
    if item is None:
        features.others["empty feature"] += 1
        return
    if not isinstance(item, dict):
        raise InputError("this is JSON, but not GeoJSON: a feature or a shape is not an object.")
    if item.get("crs"):
        features.crs = _crs(item["crs"])
    match str(item.get("type")).lower():
        case "featurecollection":
            _add(features, _list(item, "features"), name)
        case "feature":
            _add(features, item.get("geometry"), _name(item.get("properties")))
        case "geometrycollection":
            _add(features, _list(item, "geometries"), name)
        case "topology":
            raise InputError("this is TopoJSON. Convert it to GeoJSON.")
        case kind:
            _add_shapes(features, kind, item, name)


def _add_shapes(features: Features, kind: str, item: dict[str, Any], name: str) -> None:
    single = kind.removeprefix("multi")
    if single not in ("polygon", "point", "linestring"):
        has = f"the type {str(item['type'])[:40]!r}" if "type" in item else "no type"
        raise InputError(f"this is JSON, but not GeoJSON: an object has {has}.")
    coordinates = _list(item, "coordinates")
    parts = [coordinates] if kind == single and coordinates else coordinates
    if single == "point":
        features.add_points(parts)
    elif single == "linestring":
        features.others["line"] += len(parts)
    else:
        for rings in parts:
            features.add_polygon(rings if isinstance(rings, list) else [rings], name)


def _list(item: dict[str, Any], key: str) -> list[Any]:
    if not isinstance(value := item.get(key), list):
        raise InputError(f"a {item['type']} has no list of {key}.")
    return value


def _name(properties: Any) -> str:
    entries = properties.items() if isinstance(properties, dict) else ()
    return next((str(value) for key, value in entries if key.lower() == "name" and value), "")


def _crs(member: Any) -> str | None:
    """None for one that is only linked to: a link is never followed."""
    match member:
        case str(name) | {"properties": {"name": str(name)}}:
            return name
        case {"properties": {"code": code}}:
            return f"EPSG:{code}"
    return None
