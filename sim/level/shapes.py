"""Obstacles as shapely geometry, for gaps, areas and drawing."""

from __future__ import annotations

import shapely

from sim.level.model import Circle, Level, Obstacle, Wall

CIRCLE_QUARTER_SEGMENTS = 64  # the outline then lies within 0.008% of a radius of the true circle


def outline(obstacle: Obstacle) -> shapely.Polygon:
    if isinstance(obstacle, Circle):
        centre = shapely.Point(obstacle.center)
        return centre.buffer(obstacle.radius, quad_segs=CIRCLE_QUARTER_SEGMENTS)
    if isinstance(obstacle, Wall):  # one that closes has a hole
        return shapely.LineString(obstacle.path).buffer(obstacle.thickness / 2)
    return shapely.polygons(obstacle.corners)


def field_shape(level: Level) -> shapely.Polygon:
    return shapely.polygons(level.edge)
