"""From a file's coordinates to true metres: plain units by a factor, and the rest by the globe."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from importlib.util import find_spec
from typing import Protocol

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.errors import InputError
from sim.maps.features import Features
from sim.maps.options import MapOptions, ScaleNeeded
from sim.words import length, sentence

Shapes = NDArray[np.object_]


class Units(Protocol):
    @property
    def label(self) -> str:
        """Completes "Read as ..."."""

    def laid_out(self, shapes: Shapes) -> Shapes:
        """On a plane where each can be mended. The methods below take these."""

    def joined(self, polygons: Shapes, names: list[str]) -> tuple[Shapes, list[str]]:
        """With any that the plane's edge has cut in two made whole."""

    def areas(self, polygons: Shapes) -> NDArray[np.float64]:
        """In m², near enough to rank and list them."""

    def metres_about(self, polygons: Shapes) -> Callable[[Shapes], Shapes]:
        """A map to metres that is true near these."""


@dataclass(frozen=True)
class PlainUnits:
    metres: float

    @property
    def label(self) -> str:
        return f"plain units of {length(self.metres)}"

    def laid_out(self, shapes: Shapes) -> Shapes:
        return shapes

    def joined(self, polygons: Shapes, names: list[str]) -> tuple[Shapes, list[str]]:
        return polygons, names

    def areas(self, polygons: Shapes) -> NDArray[np.float64]:
        with np.errstate(over="ignore"):
            return np.asarray(shapely.area(polygons) * self.metres * self.metres)

    def metres_about(self, polygons: Shapes) -> Callable[[Shapes], Shapes]:
        corner = shapely.total_bounds(polygons)[:2]
        return lambda shapes: shapely.transform(shapes, lambda xy: (xy - corner) * self.metres)


def units_of(features: Features, options: MapOptions) -> Units:
    if options.scale:
        return PlainUnits(options.scale)
    if not (crs := options.crs or features.crs):
        raise ScaleNeeded(f"{sentence(features.no_crs)}.")
    if not find_spec("pyproj"):  # it has no wheel for macOS 13 with Python 3.13 on Apple silicon
        raise InputError("its coordinates need the library pyproj, which is not installed.")
    from sim.maps.globe import Globe, coordinate_system

    system = coordinate_system(crs)
    if system.is_engineering:  # a site's own grid
        return PlainUnits(system.axis_info[0].unit_conversion_factor)
    return Globe(system, stated=bool(options.crs))
