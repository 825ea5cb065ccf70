"""What a file of polygons holds, in its own coordinates."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.errors import InputError
from sim.maps.limits import MAX_CORNERS, MAX_POLYGONS
from sim.words import counted, listed

LONGITUDE_LATITUDE = "OGC:CRS84"
_LONGEST_NAME = 60

Positions = Iterable[Any]  # as a file gives them, and so not yet checked


@dataclass
class Features:
    crs: str | None = None  # as pyproj takes it
    no_crs: str = "it does not say what its units are"
    polygons: list[shapely.Polygon] = field(default_factory=list)  # not yet known to be valid
    names: list[str] = field(default_factory=list)  # one for each polygon
    points: list[tuple[float, float]] = field(default_factory=list)
    others: Counter[str] = field(default_factory=Counter)  # of no use to a level, by their noun
    open_rings: int = 0
    _corners: int = 0

    def add_polygon(self, rings: Sequence[Positions], name: str = "") -> None:
        """The outer ring, then the holes."""
        arrays = [self._pairs(ring) for ring in rings]
        if not arrays or len(arrays[0]) < 3:
            self.others["empty polygon"] += 1
            return
        shell, *holes = (ring for ring in arrays if len(ring) >= 3)
        self.open_rings += sum(bool((ring[0] != ring[-1]).any()) for ring in (shell, *holes))
        self.polygons.append(shapely.Polygon(shell, holes))
        self.names.append(" ".join(name.split())[:_LONGEST_NAME])
        self._check_limits()

    def add_points(self, points: Positions) -> None:
        self.points += map(tuple, self._pairs(points).tolist())

    def take_in(self, other: Features) -> None:
        self.polygons += other.polygons
        self.names += other.names
        self.points += other.points
        self.others += other.others
        self.open_rings += other.open_rings
        self._corners += other._corners
        self._check_limits()

    def check_polygons(self) -> None:
        if self.polygons:
            return
        holds = tally(Counter(point=len(self.points)) + self.others)
        raise InputError(
            f"there is no polygon to make a field of. It holds {holds or 'no shapes at all'}. "
            "Draw the field's edge as a polygon."
        )

    def _pairs(self, positions: Positions) -> NDArray[np.float64]:
        """Without any height or measure."""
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
        if len(self.polygons) > MAX_POLYGONS:
            raise InputError(_too_many(MAX_POLYGONS, "polygons"))


def tally(counts: Counter[str]) -> str:
    return listed([counted(count, noun) for noun, count in counts.items() if count])


def check_corners(count: int) -> None:
    if count > MAX_CORNERS:
        raise InputError(_too_many(MAX_CORNERS, "corners and points"))


def _too_many(most: int, what: str) -> str:
    return f"there are over {most:,} {what}, which is the limit. Cut out the part that you need."
