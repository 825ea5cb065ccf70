"""Adding labels to a page's drawing: who waits for what, and what a lesson's step points out."""

from __future__ import annotations

from collections.abc import Sequence

import shapely

from sim.export.web.drawing import GROUND, Drawing
from sim.export.web.symbols import disc, ring
from sim.view.camera import level_bounds
from sim.view.drawing.notes import MOST_RINGS, name_robots, wait_groups
from sim.view.drawing.senses import lit_ground
from sim.view.layers import Layer
from sim.view.scene import Highlight
from sim.view.theme import DARKNESS, RGB, Theme


def _alarm(theme: Theme) -> RGB:
    return theme.missed


def _plain(theme: Theme) -> RGB:
    return theme.text


def add_waiting(drawing: Drawing) -> None:
    """Ring and label the robots that are lost or waiting at the end of an unfinished run."""
    if drawing.recording.outcome in (None, "finished"):
        return
    end, groups = (drawing.last, drawing.ever), wait_groups(drawing.recording)
    rings = [(*end, robot) for _, robots in groups for robot in robots[:MOST_RINGS]]
    drawing.symbols(ring(_alarm, 1.6), rings, layer=Layer.WAITING, size=1.3, grow=2)
    notes = [(*end, robots[0], 0, 0, f"{name_robots(robots)}\n{why}") for why, robots in groups]
    drawing.notes(notes, layer=Layer.WAITING, edge=_alarm)


def add_highlights(drawing: Drawing, highlights: Sequence[Highlight], end: float) -> None:
    """Add a step's highlights. Their labels show from its last tick, `end`, of which they tell."""
    notes = []
    for highlight in highlights:
        subject = highlight.subject
        side: tuple[float, ...] = ()
        if isinstance(subject, int):
            at: tuple[float, ...] = (subject, 0, 0)
        else:
            line = isinstance(subject, shapely.LineString)
            middle = subject.centroid if line else subject.representative_point()
            at = (GROUND, *drawing.rounded(middle.coords[0]))
        if isinstance(subject, int | shapely.Point):
            drawing.symbols(ring(_plain, 2.2), [(0, drawing.ever, *at)], size=1.3, grow=4)
        else:
            drawing.still(subject, edge=_plain, width=2.2)
        if isinstance(subject, shapely.LineString):
            ends = [(0, drawing.ever, GROUND, *drawing.rounded(each)) for each in subject.coords]
            drawing.symbols(disc, ends, size=0, grow=3.5)
            (x0, y0), (x1, y1) = subject.coords[0], subject.coords[-1]
            side = (y0 - y1, x1 - x0)  # on its left
        if highlight.label:
            notes.append((min(end, drawing.last), drawing.ever, *at, highlight.label, *side))
    drawing.notes(notes, edge=_plain)


def add_darkness(drawing: Drawing, robot: int, first: int, last: int) -> None:
    """Darken all that a robot cannot sense, between two ticks. Each tick needs its own shape."""
    recording, level = drawing.recording, drawing.recording.level
    world = shapely.box(*level_bounds(level))
    night, rows = drawing.path(world.buffer(10 * world.length, join_style="mitre")), []
    for tick in range(min(first, drawing.last), min(last, drawing.last) + 1):
        lit = lit_ground(level, recording.positions[tick, robot]).simplify(drawing.grain)
        rows.append((tick, tick + 1, robot, night + drawing.path(lit)))
    drawing.shapes(
        rows,
        layer=Layer.ROBOT_VIEW,
        selected=True,
        fill=lambda _: DARKNESS,
        edge=lambda theme: theme.muted,
        width=1.5,
    )
