"""Reads Esri shapefiles. Only the .shp is needed: the .prj gives units, and the .dbf labels."""

from __future__ import annotations

import io
import logging
import re
import struct
import warnings
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import chain, pairwise, repeat
from typing import Any

import numpy as np
import shapefile
import shapely

from sim.errors import InputError
from sim.maps.features import Features, Label, check_corners
from sim.maps.kinds import as_text

_MAGIC = b"\x00\x00\x27\x0a"
_BYTES_A_CORNER = 32  # at most: x, y, z and a measure
_DAMAGE = (shapefile.ShapefileException, struct.error, ValueError, LookupError, OverflowError)


def read(part: Callable[[str], bytes | None], layer: str = "") -> Features:
    """Read the files that `part` gives for each suffix. `layer` is their name in an archive.

    pyshp never gets a file's name, which it might download.
    """
    data, prj = part(".shp"), part(".prj")
    if data is None:
        raise InputError("the .shp file, which holds the shapes, is not beside it.")
    if not data.startswith(_MAGIC):
        raise InputError("this is not a shapefile.")
    check_corners(len(data) // _BYTES_A_CORNER)
    features = Features(as_text(prj or b"").strip() or None, "no .prj file says what its units are")
    logging.getLogger(shapefile.__name__).setLevel(logging.ERROR)
    with warnings.catch_warnings(action="ignore"):
        labels = chain(
            _labels(part(".dbf"), part(".cpg"), layer), repeat(Label.of({"layer": layer}))
        )
        try:
            if int.from_bytes(data[24:28]) * 2 > len(data):  # the header has the length, in words
                raise ValueError
            shapes = shapefile.Reader(shp=io.BytesIO(data)).iterShapes()
            for shape, label in zip(shapes, labels, strict=False):
                if shape is not None and label is not None:
                    _add(features, shape, label)
        except _DAMAGE:
            raise InputError("the .shp file is damaged or cut off.") from None
    return features


def _labels(table: bytes | None, code_page: bytes | None, layer: str) -> list[Label | None]:
    """Return a label for each record, or None if it is deleted. A damaged table gives none."""
    try:
        reader = shapefile.Reader(
            dbf=io.BytesIO(table or b""), encoding=_encoding(code_page), encodingErrors="replace"
        )
        rows = {
            row.oid: Label.of({"layer": layer, **row.as_dict()}) for row in reader.iterRecords()
        }
        return [rows.get(number) for number in range(len(reader))]
    except _DAMAGE:
        return []


def _encoding(code_page: bytes | None) -> str:
    """Return Python's name for a code page such as "ANSI 1251" or "88591", or else UTF-8."""
    name = as_text(code_page or b"utf-8").strip()[:40]
    number = re.sub(r"\D", "", name)
    for each in (name, f"cp{number}", number.replace("8859", "iso8859-")):
        with suppress(LookupError, ValueError):
            if b"a".decode(each) == "a":
                return each
    return "utf-8"


def _add(features: Features, shape: shapefile.Shape, label: Label) -> None:
    kind = shape.shapeTypeName
    if "POINT" in kind:
        features.add_points(shape.points, label)
    elif kind.startswith("POLY"):
        parts = [shape.points[start:end] for start, end in pairwise([*shape.parts, None])]
        if kind.startswith("POLYLINE"):
            for line in parts:
                features.add_line(line, label)
        else:
            for rings in _nested([ring for ring in parts if len(ring) >= 3]):
                features.add_polygon(rings, label)
    else:
        features.others["empty feature" if kind == "NULL" else "model"] += 1


def _nested(rings: list[Any]) -> Iterable[list[Any]]:
    """Sort rings into polygons and their holes by what lies in what, however they are wound."""
    if not rings[1:]:
        return [rings]
    shapes = np.array([shapely.Polygon([each[:2] for each in ring]) for ring in rings])
    sizes, spots = shapely.area(shapes), shapely.point_on_surface(shapes)
    inner, outer = shapely.STRtree(shapes).query(spots, "within")
    inner, outer = (each[sizes[outer] > sizes[inner]] for each in (inner, outer))
    depths = np.bincount(inner, minlength=len(rings))
    polygons = {n: [ring] for n, ring in enumerate(rings) if depths[n] % 2 == 0}
    for hole, shell in zip(inner, outer, strict=True):
        if shell in polygons and depths[hole] == depths[shell] + 1:
            polygons[shell].append(rings[hole])
    return polygons.values()
