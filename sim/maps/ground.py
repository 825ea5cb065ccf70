"""What shapes and grids both come to: a site in metres, and remarks on how it was made."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from sim.errors import InputError
from sim.level import limits
from sim.level.hull import convex_hull
from sim.level.model import Level, Obstacle, Outline, Point
from sim.level.shapes import polygons_of
from sim.maps.options import Choice, Role
from sim.words import length

_DIGITS = 5  # places are kept to this many beyond the first digit of the field's size
_TOLERANCES = (1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3)  # shares of that size


@dataclass(frozen=True)
class Candidate:
    """A polygon or a free region that could be the field."""

    area: float  # m²
    name: str = ""


@dataclass(frozen=True)
class Pointed:
    """The part of a map that a click would give a role to."""

    what: str  # as a Choice names it
    title: str  # as the user reads it
    role: Role


@dataclass
class Remarks:
    """The account of an import, which each step adds to."""

    in_window: bool = False  # a remedy is then a click, and not a flag
    notes: list[str] = field(default_factory=list)  # what was chosen, and what was left out
    warnings: list[str] = field(default_factory=list)  # what may not be as the user meant

    def doubt(self, guess: str, aim: str, flags: Choice | str, gesture: str = "") -> None:
        """Warn of a large guess, and say how to reach `aim` by flags or in the preview."""
        if isinstance(flags, Choice):
            gesture = gesture or f"pick {flags.role.title()} and click it"
        remedy = gesture if self.in_window else f"import with {flags}"
        self.warnings.append(f"{guess} To {aim}, {remedy}.")


@dataclass(frozen=True)
class Site:
    """The ground of a map in metres: all of a level but its team."""

    field: shapely.Polygon  # with no holes
    obstacles: list[shapely.Polygon]  # likewise
    fenced: bool
    mines: list[Point]

    def as_level(self, name: str, remarks: Remarks) -> Level:
        """Return a level with the default team, moved to the origin and in short numbers."""
        if len(self.obstacles) > limits.MAX_OBSTACLES:
            raise InputError(
                f"the field would have {len(self.obstacles):,} obstacles, and the limit is "
                f"{limits.MAX_OBSTACLES:,}. Cut out the part that you need, or clean up its specks."
            )
        size = longer_side(self.field)
        digits = _DIGITS - math.floor(math.log10(size))
        shapes = _within_limits(np.array([self.field, *self.obstacles]), size, remarks)
        corner = shapes[0].bounds[:2]
        shapes = shapely.transform(shapes, lambda points: points - corner)
        edge, *solids = map(polygons_of, shapely.set_precision(shapes, 10.0**-digits))
        if not len(edge):
            raise InputError("the field is a mere sliver, with next to no area.")
        ring = shapely.get_coordinates(max(edge, key=shapely.area).exterior)
        shift = ring.min(axis=0)  # nothing, unless rounding has cut a spike off

        def placed(points: NDArray[np.float64]) -> tuple[Point, ...]:
            return tuple((x, y) for x, y in (points - shift).round(digits).tolist())

        outline = placed(ring[:-1])
        width, height = map(max, zip(*outline, strict=True))
        rings = (shapely.get_coordinates(each.exterior) for parts in solids for each in parts)
        is_box = set(outline) == {(0, 0), (width, 0), (width, height), (0, height)}
        return Level(
            width,
            height,
            name,
            obstacles=tuple(_obstacle(placed(ring[:-1])) for ring in rings),
            targets=placed(np.reshape(self.mines, (-1, 2)) - corner),
            outline=() if is_box else outline,
            fenced=self.fenced,
        )


def longer_side(shape: BaseGeometry) -> float:
    west, south, east, north = shape.bounds
    return max(east - west, north - south)


def filled(polygon: shapely.Polygon) -> shapely.Polygon:
    """Return the polygon without its holes."""
    return shapely.Polygon(polygon.exterior)


def holes_of(polygon: shapely.Polygon) -> list[shapely.Polygon]:
    return [shapely.Polygon(ring) for ring in polygon.interiors]


def pick(count: int, number: int, noun: str) -> int:
    """Return the index of the candidate that the user has given by its number."""
    if number > count:
        raise InputError(f"there is no {noun} {number}: it has {count:,}.")
    return number - 1


def _obstacle(corners: tuple[Point, ...]) -> Obstacle:
    """Return a convex polygon where the corners make one, and an outline otherwise."""
    hull = convex_hull(corners) if len(corners) <= limits.MAX_CORNERS else None
    return hull if hull and len(hull.corners) == len(corners) else Outline(corners)


def _within_limits(
    shapes: NDArray[np.object_], size: float, remarks: Remarks
) -> NDArray[np.object_]:
    """Simplify the shapes until a level can hold them, as one, so that no two come to cross."""
    whole = shapely.GeometryCollection(list(shapes))
    for share in (0, *_TOLERANCES):
        parts = shapely.get_parts(whole.simplify(share * size))
        corners = shapely.get_num_coordinates(parts) - 1
        if corners.max() <= limits.MAX_OUTLINE_CORNERS and (
            corners[1:].sum() <= limits.MAX_CORNERS_IN_ALL
        ):
            if share:
                remarks.warnings.append(
                    f"There are too many corners for a level, so outlines were moved by up to "
                    f"{length(share * size)}. Gaps under twice that may be too narrow to pass."
                )
            return parts
    raise InputError(
        f"even simplified, the field has {corners.sum():,} corners. The limits are "
        f"{limits.MAX_OUTLINE_CORNERS:,} for an outline and {limits.MAX_CORNERS_IN_ALL:,} for all "
        "obstacles. Cut out the part that you need."
    )
