"""Reads KML, of any version and namespace."""

from __future__ import annotations

from xml.etree.ElementTree import Element

from sim.errors import InputError
from sim.maps.features import LONGITUDE_LATITUDE, Features, Label, check_corners
from sim.maps.formats import xml_tree

_OTHERS = {
    **dict.fromkeys(("GroundOverlay", "PhotoOverlay", "ScreenOverlay"), "picture"),
    "Model": "model",
    "NetworkLink": "network link",
}


def read(data: bytes) -> Features:
    features = Features(LONGITUDE_LATITUDE)
    waiting = [(xml_tree.parse(data), Label())]  # and no recursion, as folders may nest deeply
    while waiting:
        element, label = waiting.pop()
        match element.tag:
            case "Point":
                features.add_points(_positions(element), label)
            case "LineString":
                features.add_line(_positions(element), label)
            case "Track":
                features.add_line([(at.text or "").split() for at in element.iter("coord")], label)
            case "LinearRing":
                features.add_polygon([_positions(element)], label)
            case "Polygon":
                outer = element.findall("outerBoundaryIs/LinearRing") + element.findall(
                    "LinearRing"
                )
                rings = outer[:1] and outer[:1] + element.findall("innerBoundaryIs/LinearRing")
                features.add_polygon([*map(_positions, rings)], label)
            case tag if tag in _OTHERS:
                features.others[_OTHERS[tag]] += 1
            case tag:
                label = _label(element, label) if tag in ("Folder", "Placemark") else label
                waiting += ((child, label) for child in reversed(element))
    return features


def _label(element: Element, folder: Label) -> Label:
    """Return the label of a placemark or a folder. What is in a hidden folder is hidden too."""
    hidden = folder.hidden or element.findtext("visibility", "").strip() in ("0", "false")
    name = element.findtext("name", "")
    if element.tag == "Folder":
        return Label.of({"folder": name}, hidden)
    tags = {
        each.get("name", ""): each.findtext("value") or each.text
        for path in ("ExtendedData/Data", "ExtendedData/SchemaData/SimpleData")
        for each in element.iterfind(path)
    }
    return Label.of({**folder.tags, "name": name, **tags}, hidden)


def _positions(element: Element) -> list[list[str]]:
    """Read a shape's coordinates. Google Earth allows spaces round the commas, so this does."""
    text = " ".join(element.findtext("coordinates", "").split())
    text = text.replace(" ,", ",").replace(", ", ",")
    check_corners(text.count(" "))
    positions = [each.rstrip(",").split(",") for each in text.split()]
    if any(len(each) > 3 for each in positions):
        raise InputError("some coordinates run together. Part each from the next by a space.")
    return positions
