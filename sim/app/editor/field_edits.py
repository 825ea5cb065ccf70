"""Edits to the field itself: its edge, and where the team starts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely

from sim.app.editor.geometry import corners_of, tidy
from sim.level.model import Level, Point
from sim.level.shapes import ROOM, field_shape, solid
from sim.level.shifting import at_origin

_DIGITS = 9  # enough to lose nothing but the rounding of a sum


def with_edge(level: Level, corners: Sequence[Point]) -> Level:
    """Return the level with a new edge. All is shifted to put the edge's box at the origin."""
    level = at_origin(replace(level, outline=tuple(corners)))
    plain = field_shape(level).equals(shapely.box(0, 0, level.width, level.height))
    return replace(level, outline=() if plain else level.outline, origin=(0.0, 0.0))


def resized(level: Level, width: float, height: float) -> Level:
    """Return the level at a new size. An outline is stretched, but what is on it stays put."""
    across, up = width / level.width, height / level.height
    edge = tuple(tidy((x * across, y * up), _DIGITS) for x, y in level.outline)
    if edge and min(width, height) > 0:
        return with_edge(level, edge)
    return replace(level, width=width, height=height, outline=())


def with_start_cleared(level: Level) -> Level:
    """Move a team that has no room to the nearest roomy place in the largest open part."""
    wanted = shapely.Point((level.start or level.line_up())[0])
    free = field_shape(level) - solid(level)
    for room in (level.robots.spacing / 2, ROOM * level.robots.radius):
        if not (roomy := free.buffer(-room, quad_segs=4)).is_empty:
            largest = max(shapely.get_parts(roomy), key=lambda part: part.area)
            place, _ = corners_of(shapely.shortest_line(largest, wanted))
            return replace(level, start=(tidy(place, 4),))
    return level
