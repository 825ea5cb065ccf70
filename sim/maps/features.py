"""The shapes that a file holds, in its own coordinates, with what it says of each."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from sim.errors import InputError
from sim.maps.limits import MAX_CORNERS, MAX_POLYGONS
from sim.maps.meanings import Meaning, Tags, is_mapped, meaning_of
from sim.words import counted, listed

LONGITUDE_LATITUDE = "OGC:CRS84"
_LONGEST_TAG = 60

Positions = Iterable[Any]  # as a file gives them, and so not yet checked
Shapes = NDArray[np.object_]


class Projection(NamedTuple):
    """Takes rows of points from a map's coordinates to metres, and back."""

    to_metres: Callable[[NDArray[np.float64]], NDArray[np.float64]]
    back: Callable[[NDArray[np.float64]], NDArray[np.float64]]


@dataclass(frozen=True)
class Label:
    """All that a file says about a shape, but for where it lies."""

    tags: Tags = field(default_factory=dict)
    meaning: Meaning = Meaning.UNKNOWN
    reason: str = ""  # the tag that gives the meaning
    mapped: bool = False  # the tags are OpenStreetMap's
    hidden: bool = False

    @staticmethod
    def of(properties: Mapping[str, Any], hidden: bool = False) -> Label:
        """Make a label from a shape's properties, whatever their types and capitals."""
        tags = {
            key.lower(): " ".join(str(value).split())[:_LONGEST_TAG]
            for key, value in properties.items()
            if isinstance(value, str | int | float) and str(value).strip()
        }
        return Label(tags, *meaning_of(tags), is_mapped(tags), hidden)

    @property
    def name(self) -> str:
        return self.tags.get("name", "")


@dataclass
class Features:
    """The polygons, lines and points of a map, gathered within the limits as they are read."""

    crs: str | None = None  # as pyproj takes it
    no_crs: str = "it does not say what its units are"
    scale: float | None = None  # metres in a unit, if they are plain and the file says so
    shapes: list[BaseGeometry] = field(default_factory=list)  # not yet known to be valid
    labels: list[Label] = field(default_factory=list)  # one for each shape
    others: Counter[str] = field(default_factory=Counter)  # of no use to a level, by their noun
    warnings: list[str] = field(default_factory=list)
    open_rings: int = 0
    _corners: int = 0
    _polygons: int = 0

    def add_polygon(self, rings: Sequence[Positions], label: Label) -> None:
        """Add a polygon, given its outer ring and then its holes."""
        arrays = [self._pairs(ring) for ring in rings]
        if not arrays or len(arrays[0]) < 3:
            self.others["empty polygon"] += 1
            return
        shell, *holes = (ring for ring in arrays if len(ring) >= 3)
        self.open_rings += sum(bool((ring[0] != ring[-1]).any()) for ring in (shell, *holes))
        self._polygons += 1
        self._add([shapely.Polygon(shell, holes)], label)

    def add_line(self, points: Positions, label: Label) -> None:
        if len(pairs := self._pairs(points)) < 2:
            self.others["line"] += 1
        else:
            self._add([shapely.linestrings(pairs)], label)

    def add_points(self, points: Positions, label: Label) -> None:
        self._add(list(np.asarray(shapely.points(self._pairs(points)))), label)

    def add_shape(self, shape: BaseGeometry, label: Label) -> None:
        """Add each part of a shapely geometry."""
        if isinstance(shape, shapely.Polygon):
            self.add_polygon([*map(shapely.get_coordinates, shapely.get_rings(shape))], label)
        elif isinstance(shape, shapely.Point):
            self.add_points(shape.coords, label)
        elif isinstance(shape, shapely.LineString):
            self.add_line(shape.coords, label)
        else:
            for part in shapely.get_parts(shape):
                self.add_shape(part, label)

    def take_in(self, other: Features) -> None:
        """Add all of another layer, which has the same coordinate system."""
        self.shapes += other.shapes
        self.labels += other.labels
        self.others += other.others
        self.warnings += other.warnings
        self.open_rings += other.open_rings
        self._corners += other._corners
        self._polygons += other._polygons
        self._check_limits()

    def refusal(self) -> InputError:
        """Return the error for a file that has nothing to make a field of."""
        holds = tally(Counter(map(noun_of, self.shapes)) + self.others)
        remedy = "Draw the field's edge as a polygon."
        if self.others["network link"]:
            remedy = (
                "A link is never followed. Export the map again with its data in the file: in "
                "Google My Maps, untick “Keep data up to date with network link KML”."
            )
        return InputError(
            f"there is no polygon to make a field of. It holds {holds or 'no shapes at all'}. "
            + remedy
        )

    def _add(self, shapes: list[Any], label: Label) -> None:
        self.shapes += shapes
        self.labels += [label] * len(shapes)
        self._check_limits()

    def _pairs(self, positions: Positions) -> NDArray[np.float64]:
        """Check and count the positions, and drop any height or measure."""
        try:
            pairs = np.array([each[:2] for each in positions], dtype=float)
        except (TypeError, ValueError, LookupError, OverflowError):
            pairs = np.full(1, np.nan)
        if len(pairs) and not (pairs.shape[1:] == (2,) and (abs(pairs) < 1e15).all()):
            raise InputError("a shape has coordinates that are not pairs of ordinary numbers.")
        self._corners += len(pairs)
        self._check_limits()
        return pairs.reshape(-1, 2)

    def _check_limits(self) -> None:
        check_corners(self._corners)
        if self._polygons > MAX_POLYGONS:
            raise InputError(_too_many(MAX_POLYGONS, "polygons"))


def noun_of(shape: BaseGeometry) -> str:
    """Return "point", "line" or "polygon"."""
    return ("point", "line", "polygon")[shapely.get_dimensions(shape)]


def tally(counts: Counter[str]) -> str:
    """Put the counts of some nouns into words, as in "2 points and 1 line"."""
    return listed([counted(count, noun) for noun, count in counts.items() if count])


def check_corners(count: int) -> None:
    if count > MAX_CORNERS:
        raise InputError(_too_many(MAX_CORNERS, "corners and points"))


def _too_many(most: int, what: str) -> str:
    return f"there are over {most:,} {what}, which is the limit. Cut out the part that you need."
