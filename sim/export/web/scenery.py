"""Adding the ground and what lies still on it to a page's drawing."""

from __future__ import annotations

import numpy as np
import shapely

from sim.export.web.drawing import GROUND, Drawing
from sim.export.web.symbols import ring
from sim.level.shapes import field_shape, outline
from sim.results.audit import Audit
from sim.view.camera import GREATEST_SCALE, Array, Bounds
from sim.view.canvas import Canvas, Marker, Shape
from sim.view.drawing.field import (
    CROWDED,
    POST_GAP,
    edge_colour,
    fence_colour,
    strip_colour,
    track_colour,
)
from sim.view.drawing.legend import SYMBOLS
from sim.view.drawing.mines import FLASH
from sim.view.drawing.missed import RINGED_HOLES, SPECK_RING, hatch_colour, missed_colour
from sim.view.drawing.obstacles import EDGE
from sim.view.layers import Layer
from sim.view.theme import MINE_RADIUS, Theme


def add_ground(drawing: Drawing) -> None:
    level = drawing.recording.level
    team = [(0, drawing.ever, robot) for robot in range(level.robots.count)]
    drawing.still(field_shape(level), fill=lambda theme: theme.ground)
    # A little to spare, or seams would show between neighbours.
    drawing.trails(team, edge=lambda theme: theme.sensed, metres=2 * level.reach, width=0.5)


def add_missed(drawing: Drawing, audit: Audit) -> None:
    recording, end, layer = drawing.recording, drawing.last, Layer.MISSED
    if beyond := audit.out_of_reach:
        drawing.still(beyond, end, layer=layer, fill=lambda theme: theme.ground, hatch=hatch_colour)
    if missed := audit.within_reach:
        drawing.still(missed, end, layer=layer, fill=lambda theme: missed_colour(recording, theme))


def add_strips(drawing: Drawing) -> None:
    level, strips = drawing.recording.level, range(drawing.recording.level.strip_count)

    def upright(xs: list[float]) -> shapely.MultiLineString:
        return shapely.MultiLineString([((x, 0), (x, level.height)) for x in xs if x < level.width])

    tracks = upright([x for strip in strips for x in level.tracks(strip)])
    room = (CROWDED / level.robots.spacing, GREATEST_SCALE)
    drawing.still(tracks, layer=Layer.TRACKS, zoom=room, edge=track_colour)
    borders = upright([strip * level.strip_width for strip in strips[1:]])
    drawing.still(borders, zoom=(CROWDED / level.strip_width, GREATEST_SCALE), edge=strip_colour)


def add_terrain(drawing: Drawing, bounds: Bounds) -> None:
    """Add the field's edge, obstacles and fence, and paint over the rest of `bounds`."""
    level = drawing.recording.level
    field, rocks = field_shape(level), shapely.union_all([*map(outline, level.obstacles)])
    around = shapely.box(*bounds).buffer(2 * level.reach, join_style="mitre")
    drawing.still(around - field, fill=lambda theme: theme.background)
    drawing.still(field, edge=edge_colour)
    drawing.still(rocks, fill=lambda theme: theme.obstacle, edge=_rim, width=EDGE)
    if level.fenced:
        drawing.still(field, edge=fence_colour, width=2.2)
        drawing.still(field, edge=fence_colour, width=5.6, dash=(0, 1.5 * POST_GAP))


def _rim(theme: Theme) -> tuple[int, int, int]:
    return theme.obstacle_edge


def add_specks(drawing: Drawing, audit: Audit) -> None:
    """Ring the missed patches that are too small to catch the eye."""
    count = 0 if drawing.recording.outcome == "stalled" else RINGED_HOLES
    for box in shapely.bounds(shapely.get_parts(audit.within_reach)[:count]).reshape(-1, 2, 2):
        drawing.symbols(
            ring(lambda theme: theme.missed, 1),
            [(drawing.last, drawing.ever, GROUND, *drawing.rounded(box.mean(axis=0)))],
            layer=Layer.MISSED,
            zoom=(0, SPECK_RING / float(np.ptp(box, axis=0).max())),
            size=0,
            grow=SPECK_RING,
        )


def add_mines(drawing: Drawing) -> None:
    recording, robots, ever = drawing.recording, drawing.recording.level.robots, drawing.ever
    ticks = np.minimum(recording.found_at / recording.dt, ever).round(6).tolist()
    mines = list(zip(ticks, drawing.rounded(recording.level.targets), strict=True))
    found = [(tick, at) for tick, at in mines if tick < ever]
    left = [
        (drawing.last, ever, GROUND, *at)
        for tick, at in mines
        if tick == ever and recording.outcome
    ]
    drawing.symbols(_plate, left, layer=Layer.MISSED, size=MINE_RADIUS)
    drawing.symbols(
        SYMBOLS["Mine"], [(0, tick, GROUND, *at) for tick, at in mines], size=MINE_RADIUS
    )
    shown = [(tick, ever, GROUND, *at) for tick, at in found]
    drawing.symbols(SYMBOLS["Found"], shown, size=MINE_RADIUS)
    flash = FLASH * robots.spacing / robots.speed / recording.dt
    flashes = [(tick, min(tick + flash, drawing.last), GROUND, *at) for tick, at in found]
    drawing.symbols(
        ring(lambda theme: theme.found, 2), flashes, size=1.7 * MINE_RADIUS, swells=True
    )


def _plate(canvas: Canvas, at: Array, radius: float, theme: Theme) -> None:
    """Draw the disc that lets a mine be seen on missed ground."""
    canvas.marker(Marker(Shape.DISC, 1.15 * radius, theme.ground, theme.missed, 2), at)
