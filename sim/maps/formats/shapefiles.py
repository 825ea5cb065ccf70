"""Esri shapefiles. Only the .shp is needed: the .prj gives units, and the .dbf names."""

from __future__ import annotations

import io
import logging
import struct
import warnings
from collections.abc import Callable
from itertools import chain, pairwise, repeat

import shapefile

from sim.errors import InputError
from sim.maps.features import Features, check_corners
from sim.maps.kinds import as_text

_MAGIC = b"\x00\x00\x27\x0a"
_BYTES_A_CORNER = 32  # at most: x, y, z and a measure
_DAMAGE = (shapefile.ShapefileException, struct.error, ValueError, LookupError, OverflowError)


def read(part: Callable[[str], bytes | None]) -> Features:
    """`part` gives the content for a suffix. pyshp never gets a name, which it might download."""
    data, prj = part(".shp"), part(".prj")
    if data is None:
        raise InputError("the .shp file, which holds the shapes, is not beside it.")
    if not data.startswith(_MAGIC):
        raise InputError("this is not a shapefile.")
    check_corners(len(data) // _BYTES_A_CORNER)
    features = Features(as_text(prj or b"").strip() or None, "no .prj file says what its units are")
    logging.getLogger(shapefile.__name__).setLevel(logging.ERROR)
    with warnings.catch_warnings(action="ignore"):
        names = chain(_names(part(".dbf"), part(".cpg")), repeat(""))
        try:
            if int.from_bytes(data[24:28]) * 2 > len(data):  # the header has the length, in words
                raise ValueError
            shapes = shapefile.Reader(shp=io.BytesIO(data)).iterShapes()
            for shape, name in zip(shapes, names, strict=False):
                if shape is not None and name is not None:
                    _add(features, shape, name)
        except (*_DAMAGE, shapefile.RingSamplingError):
            raise InputError("the .shp file is damaged or cut off.") from None
    return features


def _names(table: bytes | None, code_page: bytes | None) -> list[str | None]:
    """None for a record that is marked as deleted. A table that cannot be read gives no names."""
    encoding = as_text(code_page or b"utf-8").strip()
    try:
        reader = shapefile.Reader(
            dbf=io.BytesIO(table or b""), encoding=encoding, encodingErrors="replace"
        )
        column = [each[0] for each in reader.fields[1:] if each[0].lower() == "name"][:1]
        names = {row.oid: str(row[0] or "") if column else "" for row in reader.iterRecords(column)}
        return [names.get(number) for number in range(len(reader))]
    except _DAMAGE:
        return []


def _add(features: Features, shape: shapefile.Shape, name: str) -> None:
    kind = shape.shapeTypeName
    if kind.startswith("POLYGON"):
        spans = pairwise([*shape.parts, len(shape.points)])
        rings = [shape.points[start:end] for start, end in spans if end - start >= 3]
        for polygon in shapefile.organize_polygon_rings(rings):
            features.add_polygon(polygon, name)
    elif "POINT" in kind:
        features.add_points(shape.points)
    else:
        noun = {"NULL": "empty feature", "MULTIPATCH": "model"}.get(kind, "line")
        features.others[noun] += 1
