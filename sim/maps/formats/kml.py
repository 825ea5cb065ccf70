"""KML, of any version and namespace."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import ParseError, XMLParser

from sim.errors import InputError
from sim.maps.features import LONGITUDE_LATITUDE, Features, check_corners
from sim.maps.kinds import as_text
from sim.maps.limits import MAX_ELEMENTS

_OTHERS = {
    **dict.fromkeys(("LineString", "Track"), "line"),
    **dict.fromkeys(("GroundOverlay", "PhotoOverlay", "ScreenOverlay"), "picture"),
    "Model": "model",
    "NetworkLink": "network link",
}
_PREFIX = re.compile(r"(</?)[\w.-]+:(?=\w)|(?<=\s)[\w.-]+:[\w.-]+\s*=\s*(?:\"[^\"<]*\"|'[^'<]*')")
_STRAY_AMPERSAND = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#\w+);)")


def read(data: bytes) -> Features:
    walk = _Walk()
    parser = XMLParser(target=walk)
    try:
        # Many files use gx: or xsi: and never declare them, or have a bare & in a name.
        parser.feed(_STRAY_AMPERSAND.sub("&amp;", _PREFIX.sub(r"\1", _text(data).lstrip())))
        parser.close()
    except DefusedXmlException:
        raise InputError("it declares an XML entity, and none is allowed. Remove it.") from None
    except ParseError as error:
        cause = str(error).partition(":")[0]
        raise InputError(f"the XML is broken on line {error.position[0]}: {cause}.") from None
    return walk.features


def _text(data: bytes) -> str:
    declared = re.match(rb"\s*<\?xml[^>]*encoding=.(ISO-8859-\d+|windows-\d+)", data, re.I)
    try:
        return data.decode(declared[1].decode(), "replace") if declared else as_text(data)
    except LookupError:
        return as_text(data)


@dataclass
class _Walk:
    """The parser tells it of each element in turn, so no tree is kept."""

    features: Features = field(default_factory=lambda: Features(LONGITUDE_LATITUDE))
    path: list[str] = field(default_factory=list)
    text: list[str] = field(default_factory=list)
    name: str = ""
    outer: list[list[str]] = field(default_factory=list)
    holes: list[list[list[str]]] = field(default_factory=list)
    elements: int = 0

    def start(self, tag: str, _: object) -> None:
        self.elements += 1
        if self.elements > MAX_ELEMENTS:
            raise InputError(f"there are over {MAX_ELEMENTS:,} XML elements, which is the limit.")
        self.path.append(tag.rpartition("}")[2])
        self.text = []

    def data(self, text: str) -> None:
        self.text.append(text)

    def end(self, _tag: str) -> None:
        match self.path[-3:]:
            case [*_, "Placemark", "name"]:
                self.name = "".join(self.text)
            case [*_, "Placemark"]:
                self.name = ""
            case [*_, "Point", "coordinates"]:
                self.features.add_points(self._positions())
            case ["outerBoundaryIs" | "Polygon", "LinearRing", "coordinates"]:
                self.outer = self._positions()
            case ["innerBoundaryIs", "LinearRing", "coordinates"]:
                self.holes.append(self._positions())
            case [*_, "LinearRing", "coordinates"]:
                self.features.others["line"] += 1
            case [*_, "Polygon"]:
                self.features.add_polygon([self.outer, *self.holes], self.name)
                self.outer, self.holes = [], []
            case [*_, tag] if tag in _OTHERS:
                self.features.others[_OTHERS[tag]] += 1
        self.path.pop()

    def _positions(self) -> list[list[str]]:
        """Google Earth allows spaces round the commas, though the standard does not."""
        text = " ".join("".join(self.text).split()).replace(" ,", ",").replace(", ", ",")
        check_corners(text.count(" "))
        positions = [each.rstrip(",").split(",") for each in text.split()]
        if any(len(each) > 3 for each in positions):
            raise InputError("some coordinates run together. Part each from the next by a space.")
        return positions
