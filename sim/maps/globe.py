"""Coordinates on the Earth. Shapes are laid out in degrees, and measured by an equal-area map."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import numpy as np
import pyproj
import shapely
from numpy.typing import NDArray
from pyproj import network
from pyproj.exceptions import ProjError

from sim.level.shapes import polygons_of
from sim.maps.features import LONGITUDE_LATITUDE
from sim.maps.options import ScaleNeeded

if TYPE_CHECKING:
    from sim.maps.units import Shapes

_EARTH = pyproj.Geod(ellps="WGS84")
_OPEN_SEA = 1.0  # degrees round latitude 0, longitude 0, where small plain numbers land
_FAR = 1e8  # metres: stands for the far side of the Earth, which has no place on the map


def coordinate_system(text: str) -> pyproj.CRS:
    try:
        system = pyproj.CRS(text)
    except (ProjError, ValueError):
        system = None
    if system is None or not (system.is_geographic or system.is_projected or system.is_engineering):
        raise ScaleNeeded(f"{text[:60]!r} is not a known coordinate system for maps.")
    return system


class Globe:
    def __init__(self, system: pyproj.CRS, stated: bool) -> None:
        """`stated` if the user has named the system, and so vouches for it."""
        self._system, self._stated = system, stated
        name, unit = system.name.replace("_", " "), system.axis_info[0].unit_name
        self.label = "longitude and latitude" if system.is_geographic else f"{name} ({unit})"

    def laid_out(self, shapes: Shapes) -> Shapes:
        points, owners = shapely.get_coordinates(shapes, return_index=True)
        try:
            with _offline():
                change = pyproj.Transformer.from_crs(
                    self._system, LONGITUDE_LATITUDE, always_xy=True
                )
                east, north = map(np.array, change.transform(*points.T.tolist()))
        except ProjError:
            raise ScaleNeeded(f"{self._system.name} cannot be placed on the Earth.") from None
        if not (on_earth := (abs(east) <= 360) & (abs(north) <= 90)).all():
            x, y = points[on_earth.argmin()]
            raise ScaleNeeded(f"Read as {self.label}, ({x:.10g}, {y:.10g}) is not on the Earth.")
        first = east[np.searchsorted(owners, owners)]
        east -= 360 * np.rint((east - first) / 360)  # so that a shape may cross the antimeridian
        return np.asarray(shapely.set_coordinates(shapes.copy(), np.column_stack([east, north])))

    def joined(self, polygons: Shapes, names: list[str]) -> tuple[Shapes, list[str]]:
        """GeoJSON asks for a shape to be cut at the antimeridian."""
        west, _, east, _ = shapely.bounds(polygons).T
        cut = (west == -180) | (east == 180)
        if not ((west == -180).any() and (east == 180).any()):
            return polygons, names
        moved = polygons.copy()
        moved[west == -180] = shapely.transform(
            polygons[west == -180], lambda points: np.add(points, (360, 0))
        )
        wholes = polygons_of(shapely.union_all(moved[cut]))
        halves = [np.flatnonzero(cut & shapely.intersects(moved, each))[0] for each in wholes]
        kept = [names[index] for index in (*np.flatnonzero(~cut), *halves)]
        return np.concatenate([polygons[~cut], wholes]), kept

    def areas(self, polygons: Shapes) -> NDArray[np.float64]:
        latitudes = np.radians(shapely.get_y(shapely.centroid(polygons)))
        flattening = (1 - _EARTH.es) / (1 - _EARTH.es * np.sin(latitudes) ** 2) ** 2
        square_degree = np.radians(_EARTH.a) ** 2 * np.cos(latitudes) * flattening
        return np.asarray(shapely.area(polygons) * square_degree)

    def metres_about(self, polygons: Shapes) -> Callable[[Shapes], Shapes]:
        east, north = shapely.get_coordinates(shapely.centroid(polygons)).T
        longitude = np.angle(np.exp(1j * np.radians(east)).mean(), deg=True)
        if max(abs(longitude), abs(north.mean())) < _OPEN_SEA and not self._stated:
            raise ScaleNeeded(
                f"Read as {self.label}, the field would lie in the sea by latitude 0, longitude 0."
            )
        project = pyproj.Proj(proj="laea", lon_0=longitude, lat_0=north.mean(), ellps="WGS84")

        def to_metres(points: NDArray[np.float64]) -> NDArray[np.float64]:
            return np.column_stack(project(*points.T.tolist())).clip(-_FAR, _FAR)

        return lambda shapes: shapely.transform(shapes, to_metres)


@contextmanager
def _offline() -> Iterator[None]:
    """With PROJ_NETWORK=ON in the environment, PROJ would fetch grids to shift a datum."""
    before = network.is_network_enabled()  # type: ignore[attr-defined]
    network.set_network_enabled(False)  # type: ignore[attr-defined]
    try:
        yield
    finally:
        network.set_network_enabled(before)  # type: ignore[attr-defined]
