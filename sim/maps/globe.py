"""Coordinates on the Earth. Shapes are laid out in degrees, and measured by an equal-area map."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import pyproj
import shapely
from numpy.typing import NDArray
from pyproj import network
from pyproj.exceptions import ProjError

from sim.level.shapes import polygons_of
from sim.maps.features import LONGITUDE_LATITUDE, Label, Projection, Shapes
from sim.maps.options import ScaleNeeded

_EARTH = pyproj.Geod(ellps="WGS84")
_OPEN_SEA = 1.0  # degrees round latitude 0, longitude 0, where small plain numbers land
_FAR = 1e8  # metres: stands for the far side of the Earth, which has no place on the map


def coordinate_system(text: str) -> pyproj.CRS:
    """Read a coordinate system's name or definition. Raise ScaleNeeded if it is not known."""
    try:
        system = pyproj.CRS(text)
    except (ProjError, ValueError):
        system = None
    if system is None or not (system.is_geographic or system.is_projected or system.is_engineering):
        raise ScaleNeeded(f"{text[:60]!r} is not a known coordinate system for maps.")
    return system


def converted(points: NDArray[np.float64], old: pyproj.CRS, new: str) -> NDArray[np.float64]:
    """Return rows of points in another coordinate system, with east before north in both."""
    try:
        with _offline():
            change = pyproj.Transformer.from_crs(old, new, always_xy=True)
            return np.column_stack(change.transform(*points.T.tolist()))
    except ProjError:
        raise ScaleNeeded(f"{old.name} cannot be placed on the Earth.") from None


class Globe:
    """A coordinate system on the Earth. It is `stated` if the user has named it."""

    def __init__(self, system: pyproj.CRS, stated: bool) -> None:
        self._system, self._stated = system, stated
        name, unit = system.name.replace("_", " "), system.axis_info[0].unit_name
        self.label = "longitude and latitude" if system.is_geographic else f"{name} ({unit})"

    def laid_out(self, shapes: Shapes) -> Shapes:
        """Return the shapes in longitude and latitude, which the other methods take."""
        points, owners = shapely.get_coordinates(shapes, return_index=True)
        east, north = converted(points, self._system, LONGITUDE_LATITUDE).T
        if not (on_earth := (abs(east) <= 360) & (abs(north) <= 90)).all():
            x, y = points[on_earth.argmin()]
            raise ScaleNeeded(f"Read as {self.label}, ({x:.10g}, {y:.10g}) is not on the Earth.")
        first = east[np.searchsorted(owners, owners)]
        east -= 360 * np.rint((east - first) / 360)  # so that a shape may cross the antimeridian
        return np.asarray(shapely.set_coordinates(shapes.copy(), np.column_stack([east, north])))

    def joined(self, shapes: Shapes, labels: list[Label]) -> tuple[Shapes, list[Label]]:
        """Make whole the polygons that are cut at the antimeridian, as GeoJSON asks them to be."""
        west, _, east, _ = shapely.bounds(shapes).T * (shapely.area(shapes) > 0)
        cut = (west == -180) | (east == 180)
        if not ((west == -180).any() and (east == 180).any()):
            return shapes, labels
        moved = shapes.copy()
        moved[west == -180] = shapely.transform(
            shapes[west == -180], lambda points: np.add(points, (360, 0))
        )
        wholes = polygons_of(shapely.union_all(moved[cut]))
        halves = [np.flatnonzero(cut & shapely.intersects(moved, each))[0] for each in wholes]
        kept = [labels[index] for index in (*np.flatnonzero(~cut), *halves)]
        return np.concatenate([shapes[~cut], wholes]), kept

    def areas(self, shapes: Shapes) -> NDArray[np.float64]:
        """Return the areas in m², near enough to rank and list them."""
        latitudes = np.radians(shapely.get_y(shapely.centroid(shapes)))
        flattening = (1 - _EARTH.es) / (1 - _EARTH.es * np.sin(latitudes) ** 2) ** 2
        square_degree = np.radians(_EARTH.a) ** 2 * np.cos(latitudes) * flattening
        return np.asarray(shapely.area(shapes) * square_degree)

    def metres_about(self, polygons: Shapes) -> Projection:
        """Return an equal-area projection that is centred on the polygons."""
        east, north = shapely.get_coordinates(shapely.centroid(polygons)).T
        longitude = np.angle(np.exp(1j * np.radians(east)).mean(), deg=True)
        if max(abs(longitude), abs(north.mean())) < _OPEN_SEA and not self._stated:
            raise ScaleNeeded(
                f"Read as {self.label}, the field would lie in the sea by latitude 0, longitude 0."
            )
        project = pyproj.Proj(proj="laea", lon_0=longitude, lat_0=north.mean(), ellps="WGS84")

        def to_metres(points: NDArray[np.float64]) -> NDArray[np.float64]:
            return np.column_stack(project(*points.T.tolist())).clip(-_FAR, _FAR)

        return Projection(
            to_metres, lambda xy: np.column_stack(project(xy[:, 0], xy[:, 1], inverse=True))
        )


@contextmanager
def _offline() -> Iterator[None]:
    """Keep PROJ from fetching grids to shift a datum, as it would with PROJ_NETWORK=ON."""
    before = network.is_network_enabled()  # type: ignore[attr-defined]
    network.set_network_enabled(False)  # type: ignore[attr-defined]
    try:
        yield
    finally:
        network.set_network_enabled(before)  # type: ignore[attr-defined]
