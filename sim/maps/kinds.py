"""Which kind of map a file is, if any. Every level passes through here, so it imports little."""

from __future__ import annotations

import re
from enum import Enum
from pathlib import Path

from sim.errors import InputError
from sim.files import read_at_most

_SIDECARS = (".shx", ".dbf", ".prj", ".cpg")  # each stands for the shapefile beside it


class Kind(Enum):
    """With the suffixes that it goes by."""

    GEOJSON = (".geojson",)
    KML = (".kml",)
    SHAPEFILE = (".shp", *_SIDECARS)
    WKT = (".wkt", ".ewkt")
    ARCHIVE = (".kmz", ".zip")
    MOVINGAI = (".map",)
    PICTURE = (
        *(".png", ".pgm", ".pbm", ".ppm", ".pnm", ".jpg", ".jpeg"),
        *(".bmp", ".gif", ".tif", ".tiff", ".webp"),
    )
    ROS = (".yaml", ".yml")


SUFFIXES = (".json", *(each for kind in Kind for each in kind.value if each not in _SIDECARS))
NAMES = "GeoJSON, KML, KMZ, a shapefile, WKT, a ROS map, a MovingAI map or a picture"

_HEAD = 65_536  # bytes that are looked at
_LEVEL = re.compile(r"""(?im)(^|[{,])[ \t]*["']?field["']?[ \t]*:""")
_SIGNS = {
    Kind.GEOJSON: r'(?s)\A\s*[{\[\x1e].*?"(features|geometry|geometries|coordinates|arcs)"\s*:',
    Kind.KML: r"(?s)\A\s*<.*?\bkml\b",
    Kind.WKT: r"(?i)\A\s*(SRID=\d+;\s*)?(MULTI)?(POLYGON|POINT|LINESTRING|GEOMETRYCOLL)[A-Z ]*\(",
    Kind.MOVINGAI: r"(?i)\A\s*type\s+\w+\s+(height|width)\s",
    Kind.ROS: r"""(?m)(^|[{,])[ \t]*["']?(image|resolution)["']?[ \t]*:""",
}


def kind_of(path: Path) -> Kind | None:
    """None for a level or a recording, whatever its name, and for what is not known."""
    if not path.is_file():  # a pipe can be read only once
        return None
    head = read_at_most(path, _HEAD)
    named = next((kind for kind in Kind if path.suffix.lower() in kind.value), None)
    if head.startswith(b"PK"):
        is_recording = b".npy" in head[:100]  # the name of its first member
        return named if named is Kind.ARCHIVE and not is_recording else None
    if named in (Kind.PICTURE, Kind.SHAPEFILE):
        return named
    text = as_text(head)
    found = next((kind for kind, sign in _SIGNS.items() if re.search(sign, text)), None)
    if found in (None, Kind.ROS) and _LEVEL.search(text):
        return None
    return found or (None if named is Kind.ROS else named)


def check_is_no_ros_map(path: Path) -> None:
    """Before a level is saved there: the name that comes to mind for it is the map's own."""
    if kind_of(path) is Kind.ROS:
        raise InputError(f"{path} is a ROS map, and is never replaced. Use another name.")


def as_text(data: bytes) -> str:
    """Only names can be other than ASCII, so a wrong letter does no harm."""
    wide = data.startswith((b"\xff\xfe", b"\xfe\xff"))
    text = data.decode("utf-16" if wide else "utf-8-sig", "replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")
