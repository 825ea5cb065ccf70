"""Reads well-known text: one shape or several, each with or without PostGIS's `SRID=4326;`."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sim.errors import InputError
from sim.maps.features import Features, Label, check_corners
from sim.maps.kinds import as_text

_DEEPEST = 32  # brackets: GEOS has no limit, and would overflow its stack


def read(data: bytes) -> Features:
    features = Features()
    add_text(features, as_text(data), Label())
    return features


def add_text(features: Features, text: str, label: Label) -> None:
    """Add the shapes in some WKT, and take up the coordinate system if it names one."""
    check_corners(text.count(","))
    if srid := re.search(r"(?i)SRID=([1-9]\d*)", text):
        features.crs = f"EPSG:{srid[1]}"
    for each in _statements(re.sub(r"(?im)SRID=-?\d+ *;|^#.*", "", text)):
        features.add_shape(_shape(features, each), label)


def _statements(text: str) -> Iterator[str]:
    """Yield the text of each shape in turn."""
    depth = start = 0
    for mark in re.finditer(r"(?i)[()]|EMPTY", text):
        depth += {"(": 1, ")": -1}.get(mark[0], 0)
        if depth > _DEEPEST:
            raise InputError(f"its brackets are nested over {_DEEPEST} deep, which is the limit.")
        if depth <= 0:
            yield text[start : mark.end()].lstrip(' \t\r\n,;"')
            start = mark.end()
    if rest := text[start:].strip(' \t\r\n,;"'):
        yield rest


def _shape(features: Features, text: str) -> BaseGeometry:
    try:
        with np.errstate(all="ignore"):
            return shapely.from_wkt(text)
    except NotImplementedError:
        raise InputError("it has curves. Turn them into straight pieces.") from None
    except shapely.errors.GEOSException as error:
        if "closed" in str(error) and (closed := shapely.from_wkt(text, on_invalid="fix")):
            features.open_rings += 1
            return closed
        cause = str(error).partition(": ")[2].strip()[:100]
        raise InputError(f"the WKT that begins {text[:30]!r} is broken. {cause}.") from None
