"""Tells which kind of map a file is. Every level passes through here, so it imports little."""

from __future__ import annotations

import re
from enum import Enum
from pathlib import Path

from sim.errors import InputError
from sim.files import read_at_most

_SIDECARS = (".shx", ".dbf", ".prj", ".cpg")  # each stands for the shapefile beside it
_TO_GEOJSON = "Open it in QGIS and export it as GeoJSON, or run: ogr2ogr map.geojson FILE"
_REMEDIES = {
    "OpenStreetMap's PBF": "Cut out your area as XML: osmium extract -b W,S,E,N FILE -o map.osm",
    "a spreadsheet": "Save the sheet as CSV.",
    "a DXF drawing": f"{_TO_GEOJSON}. Then give the metres in its unit as the scale.",
    "a DWG drawing": "Print it to a PNG, or save it as DXF and make GeoJSON of that in QGIS.",
    **dict.fromkeys(("a PDF", "an SVG drawing", "a HEIC photo"), "Export it as a PNG picture."),
}
UNREAD = {  # formats that people bring, and that are only named
    ".gpkg": "a GeoPackage",
    ".gml": "GML",
    ".dxf": "a DXF drawing",
    ".dwg": "a DWG drawing",
    ".pbf": "OpenStreetMap's PBF",
    **dict.fromkeys((".xlsx", ".xls", ".ods", ".numbers"), "a spreadsheet"),
    ".pdf": "a PDF",
    ".svg": "an SVG drawing",
    ".heic": "a HEIC photo",
}


class Kind(Enum):
    """A kind of map file. Its value holds the suffixes that it goes by."""

    GEOJSON = (".geojson",)
    KML = (".kml",)
    OSM = (".osm",)
    GPX = (".gpx",)
    TABLE = (".csv", ".tsv")
    SHAPEFILE = (".shp", *_SIDECARS)
    WKT = (".wkt", ".ewkt")
    ARCHIVE = (".kmz", ".zip")
    MOVINGAI = (".map",)
    PICTURE = (
        *(".png", ".pgm", ".pbm", ".ppm", ".pnm", ".jpg", ".jpeg"),
        *(".bmp", ".gif", ".tif", ".tiff", ".webp"),
    )
    ROS = (".yaml", ".yml")
    UNREAD = tuple(UNREAD)


SUFFIXES = (".json", *(each for kind in Kind for each in kind.value if each not in _SIDECARS))
NAMES = (
    "GeoJSON, KML, KMZ, OpenStreetMap's XML or JSON, GPX, corners as CSV, a shapefile, WKT, "
    "a ROS map, a MovingAI map or a picture"
)

_HEAD = 65_536  # bytes that are looked at
_LEVEL = re.compile(r"""(?im)(^|[{,])[ \t]*["']?field["']?[ \t]*:""")
_SIGNS = {
    Kind.GEOJSON: r'(?s)\A\s*[{\[\x1e].*?"'
    r'(features|geometry|geometries|coordinates|arcs|elements|rings)"\s*:',
    Kind.OSM: r"(?s)\A\s*(<[?!][^>]*>\s*)*<osm\b",
    Kind.GPX: r"(?s)\A\s*(<[?!][^>]*>\s*)*<gpx\b",
    Kind.KML: r"(?s)\A\s*<.*?\bkml\b",
    Kind.WKT: r"(?i)\A\s*(SRID=\d+;\s*)?(MULTI)?(POLYGON|POINT|LINESTRING|GEOMETRYCOLL)[A-Z ]*\(",
    Kind.MOVINGAI: r"(?i)\A\s*type\s+\w+\s+(height|width)\s",
    Kind.ROS: r"""(?m)(^|[{,])[ \t]*["']?(image|resolution)["']?[ \t]*:""",
}


def kind_of(path: Path) -> Kind | None:
    """Return the kind of map, or None for a level, a recording or anything else, by any name."""
    if not path.is_file():  # a pipe can be read only once
        return None
    head = read_at_most(path, _HEAD)
    named = next((kind for kind in Kind if path.suffix.lower() in kind.value), None)
    if head.startswith(b"PK"):
        is_recording = b".npy" in head[:100]  # the name of its first member
        return named if named in (Kind.ARCHIVE, Kind.UNREAD) and not is_recording else None
    if named in (Kind.PICTURE, Kind.SHAPEFILE, Kind.UNREAD):
        return named
    text = as_text(head)
    found = next((kind for kind, sign in _SIGNS.items() if re.search(sign, text)), None)
    if found in (None, Kind.ROS) and _LEVEL.search(text):
        return None
    return found or (None if named is Kind.ROS else named)


def conversion(format_name: str) -> InputError:
    """Return the error that names a format which is not read, and say how to convert it."""
    remedy = _REMEDIES.get(format_name, _TO_GEOJSON)
    return InputError(f"this is {format_name}, which Abreast does not read. {remedy}")


def check_is_no_ros_map(path: Path) -> None:
    """Refuse to save a level over a ROS map, whose name is the one that comes to mind."""
    if kind_of(path) is Kind.ROS:
        raise InputError(f"{path} is a ROS map, and is never replaced. Use another name.")


def as_text(data: bytes) -> str:
    """Decode a file. Only names can be other than ASCII, so a wrong letter does no harm."""
    wide = data.startswith((b"\xff\xfe", b"\xfe\xff"))
    text = data.decode("utf-16" if wide else "utf-8-sig", "replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")
