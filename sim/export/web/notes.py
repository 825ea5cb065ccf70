"""What is laid over the field: who waits for what, and all that a lesson's step points out."""

from __future__ import annotations

from collections.abc import Sequence

import shapely

from sim.export.web.sheet import GROUND, Sheet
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


def add_waiting(sheet: Sheet) -> None:
    if sheet.recording.outcome in (None, "finished"):
        return
    end, groups = (sheet.last, sheet.ever), wait_groups(sheet.recording)
    rings = [(*end, robot) for _, robots in groups for robot in robots[:MOST_RINGS]]
    sheet.symbols(ring(_alarm, 1.6), rings, layer=Layer.WAITING, size=1.3, grow=2)
    notes = [(*end, robots[0], 0, 0, f"{name_robots(robots)}\n{why}") for why, robots in groups]
    sheet.notes(notes, layer=Layer.WAITING, edge=_alarm)


def add_highlights(sheet: Sheet, highlights: Sequence[Highlight], end: float) -> None:
    """A label tells of the step's last tick, `end`, and would be untrue before it."""
    notes = []
    for highlight in highlights:
        subject = highlight.subject
        side: tuple[float, ...] = ()
        if isinstance(subject, int):
            at: tuple[float, ...] = (subject, 0, 0)
        else:
            line = isinstance(subject, shapely.LineString)
            middle = subject.centroid if line else subject.representative_point()
            at = (GROUND, *sheet.rounded(middle.coords[0]))
        if isinstance(subject, int | shapely.Point):
            sheet.symbols(ring(_plain, 2.2), [(0, sheet.ever, *at)], size=1.3, grow=4)
        else:
            sheet.still(subject, edge=_plain, width=2.2)
        if isinstance(subject, shapely.LineString):
            ends = [(0, sheet.ever, GROUND, *sheet.rounded(each)) for each in subject.coords]
            sheet.symbols(disc, ends, size=0, grow=3.5)
            (x0, y0), (x1, y1) = subject.coords[0], subject.coords[-1]
            side = (y0 - y1, x1 - x0)  # on its left
        if highlight.label:
            notes.append((min(end, sheet.last), sheet.ever, *at, highlight.label, *side))
    sheet.notes(notes, edge=_plain)


def add_darkness(sheet: Sheet, robot: int, first: int, last: int) -> None:
    """Over all that the robot cannot sense, for so many ticks: each needs a shape of its own."""
    recording, level = sheet.recording, sheet.recording.level
    world = shapely.box(*level_bounds(level))
    night, rows = sheet.path(world.buffer(10 * world.length, join_style="mitre")), []
    for tick in range(min(first, sheet.last), min(last, sheet.last) + 1):
        lit = lit_ground(level, recording.positions[tick, robot]).simplify(sheet.grain)
        rows.append((tick, tick + 1, robot, night + sheet.path(lit)))
    sheet.shapes(
        rows,
        layer=Layer.ROBOT_VIEW,
        selected=True,
        fill=lambda _: DARKNESS,
        edge=lambda theme: theme.muted,
        width=1.5,
    )
