"""Reads a KMZ or a zip file: all its shapefiles, KML, GeoJSON, OpenStreetMap and GPX files."""

from __future__ import annotations

import re
from functools import partial
from pathlib import PurePosixPath

import shapely

from sim.errors import InputError
from sim.maps.features import Features
from sim.maps.formats import geojson, gpx, kml, osm, shapefiles
from sim.maps.sources import Archive
from sim.maps.units import check_pyproj
from sim.words import listed

_XML = {".kml": kml, ".osm": osm, ".gpx": gpx}
_SUFFIXES = (".shp", ".geojson", ".json", *_XML)
_MOST_NAMED = 6


def read(data: bytes) -> Features:
    """Read the layers as one map, in the coordinate system of the first that names one."""
    archive = Archive(data)
    names = [name for suffix in _SUFFIXES for name in archive.names if name.suffix == suffix]
    layers = {name: layer for name in names if (layer := _layer(archive, name))}
    if not layers:
        some = [name.name for name in archive.names[:_MOST_NAMED]]
        some += ["more"] * (len(archive.names) > _MOST_NAMED)
        raise InputError(
            "the archive holds no shapefile, KML, GeoJSON, OpenStreetMap or GPX file. "
            f"It holds {listed(some) or 'nothing'}. Unpack any other kind of map first."
        )
    first = min(layers.values(), key=lambda each: not each.crs)
    whole = Features(first.crs, first.no_crs)
    for name, layer in layers.items():
        if whole.crs and not layer.crs:
            whole.warnings.append(
                f"{name.name} is left out, as it does not say what its units are. Add its .prj."
            )
            continue
        if whole.crs and layer.crs and layer.crs != whole.crs and layer.shapes:
            check_pyproj()
            from sim.maps.globe import converted, coordinate_system

            change = partial(converted, old=coordinate_system(layer.crs), new=whole.crs)
            layer.shapes = list(shapely.transform(layer.shapes, change))
        whole.take_in(layer)
    return whole


def _layer(archive: Archive, name: PurePosixPath) -> Features | None:
    """Read one member. Return None for JSON that is no map, such as a note on the download."""
    if name.suffix == ".shp":
        return shapefiles.read(lambda suffix: archive.read(name.with_suffix(suffix)), name.stem)
    data = archive.read(name) or b""
    if name.suffix in _XML:
        features: Features = _XML[name.suffix].read(data)
        return features
    is_map = name.suffix == ".geojson" or re.search(rb'"(coordinates|elements|rings)"', data)
    return geojson.read(data, name.stem) if is_map else None
