"""Turns a file's coordinates into true metres: plain units by a factor, the rest by the globe."""

from __future__ import annotations

from dataclasses import dataclass
from importlib.util import find_spec
from typing import TYPE_CHECKING

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.errors import InputError
from sim.maps.features import Features, Label, Projection, Shapes
from sim.maps.options import MapOptions, ScaleNeeded
from sim.words import length, sentence

if TYPE_CHECKING:
    from sim.maps.globe import Globe


@dataclass(frozen=True)
class PlainUnits:
    """Coordinates on a plane, each unit `metres` long. Its methods are those of `Globe`."""

    metres: float

    @property
    def label(self) -> str:
        return f"plain units of {length(self.metres)}"

    def laid_out(self, shapes: Shapes) -> Shapes:
        return shapes

    def joined(self, shapes: Shapes, labels: list[Label]) -> tuple[Shapes, list[Label]]:
        return shapes, labels

    def areas(self, shapes: Shapes) -> NDArray[np.float64]:
        with np.errstate(over="ignore"):
            return np.asarray(shapely.area(shapes) * self.metres * self.metres)

    def metres_about(self, polygons: Shapes) -> Projection:
        corner, metres = shapely.total_bounds(polygons)[:2], self.metres
        return Projection(lambda xy: (xy - corner) * metres, lambda xy: xy / metres + corner)


def units_of(features: Features, options: MapOptions) -> PlainUnits | Globe:
    """Return what the coordinates are measured in. Raise ScaleNeeded if nothing says so."""
    if scale := options.scale or (None if options.crs else features.scale):
        return PlainUnits(scale)
    if not (crs := options.crs or features.crs):
        raise ScaleNeeded(f"{sentence(features.no_crs)}.")
    check_pyproj()
    from sim.maps.globe import Globe, coordinate_system

    system = coordinate_system(crs)
    if system.is_engineering:  # a site's own grid
        return PlainUnits(system.axis_info[0].unit_conversion_factor)
    return Globe(system, stated=bool(options.crs))


def check_pyproj() -> None:
    """Raise InputError where pyproj has no wheel: macOS 13 on Apple silicon, with Python 3.13."""
    if not find_spec("pyproj"):
        raise InputError("its coordinates need the library pyproj, which is not installed.")
