"""Reads GPX: tracks and routes as lines, and waypoints as points or as the field's corners."""

from __future__ import annotations

from collections.abc import Iterable
from xml.etree.ElementTree import Element

from sim.maps.features import LONGITUDE_LATITUDE, Features, Label
from sim.maps.formats import xml_tree
from sim.maps.formats.tables import add_corners


def read(data: bytes) -> Features:
    root, features = xml_tree.parse(data), Features(LONGITUDE_LATITUDE)
    for tag, point in (("trk", "trkpt"), ("rte", "rtept")):
        for way in root.iterfind(tag):  # a pause starts a new segment, and the walk goes on
            features.add_line(_positions(way.iter(point)), _label(way))
    waypoints = root.findall("wpt")
    if not features.shapes and len(waypoints) >= 3:
        add_corners(features, _positions(waypoints), Label())
    else:
        for each in waypoints:
            features.add_points(_positions([each]), _label(each))
    return features


def _label(element: Element) -> Label:
    return Label.of({"name": element.findtext("name")})


def _positions(points: Iterable[Element]) -> list[tuple[str, str]]:
    return [(each.get("lon", ""), each.get("lat", "")) for each in points]
