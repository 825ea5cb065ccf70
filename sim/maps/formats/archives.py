"""KMZ, and a zipped shapefile or GeoJSON file."""

from __future__ import annotations

from pathlib import PurePosixPath

from sim.errors import InputError
from sim.maps.features import Features
from sim.maps.formats import geojson, kml, shapefiles
from sim.maps.sources import Archive
from sim.words import listed

_SUFFIXES = (".shp", ".kml", ".geojson")
_MOST_NAMED = 6


def read(data: bytes) -> Features:
    """The first layer with a polygon, and all others that share its coordinate system."""
    archive = Archive(data)
    names = [name for suffix in _SUFFIXES for name in archive.names if name.suffix == suffix]
    if not names:
        some = [name.name for name in archive.names[:_MOST_NAMED]]
        some += ["more"] * (len(archive.names) > _MOST_NAMED)
        raise InputError(
            "the archive holds no shapefile, KML or GeoJSON. "
            f"It holds {listed(some) or 'nothing'}. Unpack any other kind of map first."
        )
    whole = _layer(archive, names[0])
    for name in names[1:]:
        layer = _layer(archive, name)
        if layer.polygons and not whole.polygons:
            whole, layer = layer, whole
        if layer.crs == whole.crs:
            whole.take_in(layer)
        else:
            whole.others["differently projected layer"] += 1
    return whole


def _layer(archive: Archive, name: PurePosixPath) -> Features:
    if name.suffix == ".shp":
        return shapefiles.read(lambda suffix: archive.read(name.with_suffix(suffix)))
    data = archive.read(name) or b""
    return kml.read(data) if name.suffix == ".kml" else geojson.read(data)
