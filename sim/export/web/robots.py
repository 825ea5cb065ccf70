"""The team, what passes between its robots, and what the selected one senses and plans."""

from __future__ import annotations

from functools import partial
from itertools import groupby

import numpy as np
import shapely
from scipy.spatial import KDTree

from sim.controllers.status import NOBODY, Mode
from sim.export.web.sheet import GROUND, Look, Sheet
from sim.export.web.symbols import disc, ring
from sim.export.web.thinning import spans
from sim.recording.sketches import WALL, WAY, WORK
from sim.view.camera import GREATEST_SCALE
from sim.view.drawing import ant_marks
from sim.view.drawing.flourishes import ARROW_SLIDES, arrow
from sim.view.drawing.legend import SYMBOLS
from sim.view.drawing.mind import mind_colours
from sim.view.drawing.senses import blocked, sight_colour
from sim.view.drawing.team import (
    LEFT,
    LETTERS,
    OFFERS,
    RIGHT,
    SOUTHBOUND,
    link_colour,
    trail_colour,
)
from sim.view.layers import Layer
from sim.view.theme import faded


def _everyone(sheet: Sheet, *more: float) -> list[tuple[float, ...]]:
    return [(0, sheet.ever, robot, *more) for robot in range(sheet.recording.level.robots.count)]


def add_trails(sheet: Sheet) -> None:
    """The trails, and where each robot set out from, if that is not the line-up."""
    sheet.trails(_everyone(sheet), layer=Layer.TRAILS, edge=trail_colour, width=1.2)
    if not sheet.recording.level.lines_up:
        starts = sheet.rounded(sheet.recording.positions[0])
        sheet.symbols(SYMBOLS["Start"], [(0, sheet.ever, GROUND, *at) for at in starts])


def add_ants_marks(sheet: Sheet) -> None:
    """A dot where each square was last marked, which lasts until it is marked again."""
    recording, level = sheet.recording, sheet.recording.level
    if not len(recording.marks):
        return
    look: Look = {"layer": Layer.MARKS}
    look["zoom"] = (ant_marks.LEAST_SQUARE / level.square_size, GREATEST_SCALE)
    edge = sheet.rounded(ant_marks.edge_marks(level.edge, level.square_size))
    sheet.symbols(SYMBOLS["Edge mark"], [(0, sheet.ever, GROUND, *at) for at in edge], **look)
    counts, replaced_by = ant_marks.history(recording)
    ticks, ants = recording.marks[:, :2].T
    stops = np.append(ticks, sheet.ever)[replaced_by]
    for count in range(1, ant_marks.MOST_SHOWN + 1):
        chosen = np.minimum(counts, ant_marks.MOST_SHOWN) == count
        places = sheet.rounded(recording.positions[ticks[chosen], ants[chosen]])
        rows = zip(ticks[chosen].tolist(), stops[chosen].tolist(), places, strict=True)
        dot = partial(ant_marks.draw_dots, count=count)
        sheet.symbols(dot, [(start, stop, GROUND, *at) for start, stop, at in rows], **look)


def add_shoves(sheet: Sheet) -> None:
    """Add an arrow for each shove, and a ring round each robot while it slides."""
    recording, level = sheet.recording, sheet.recording.level
    arrows, shown = [], ARROW_SLIDES * level.slide_seconds / recording.dt
    for tick, shove in recording.shoves_felt():
        start = recording.positions[tick, shove.robot]
        strokes = shapely.MultiLineString(arrow(start, start + shove.by, level.robots.spacing / 4))
        arrows.append((tick, min(tick + shown, sheet.last), GROUND, sheet.path(strokes)))
    sheet.shapes(arrows, edge=lambda theme: theme.text, width=2)
    sliding = [(tick, tick + 1, robot) for tick, robot in recording.slides.tolist()]
    sheet.symbols(ring(lambda theme: theme.text, 1.5), sliding, size=1.5)


def add_team(sheet: Sheet) -> None:
    _add_ranges(sheet, {"layer": Layer.RANGES})
    _add_links(sheet)
    _add_offers(sheet)
    _add_ranges(sheet, {"selected": True})
    _add_senses(sheet)
    _add_minds(sheet)
    modes = spans(sheet.recording.modes)
    for mode in (Mode.BROKEN, Mode.TRANSIT, Mode.RUN, Mode.STANDSTILL, Mode.CONTOUR):
        sheet.symbols(SYMBOLS[mode.label], [span[:3] for span in modes if span[3] == mode])
    flags = [
        (*span, "".join(letter for bit, letter in LETTERS.items() if bits & bit))
        for *span, bits in spans(sheet.recording.flags & sum(LETTERS))
        if bits
    ]
    sheet.words(flags, 1, layer=Layer.LINKS)
    sheet.words([(*row, str(row[2] + 1)) for row in _everyone(sheet)], -1, layer=Layer.NUMBERS)


def _add_ranges(sheet: Sheet, when: Look) -> None:
    sensors = sheet.recording.level.sensors
    sight, mines = sensors.proximity, sensors.target
    for radius, ink, shown in (
        (sight.sure, lambda theme: faded(sight_colour(theme), 0.45), True),
        (sight.max, lambda theme: faded(sight_colour(theme), 0.22), sight.max > sight.sure),
        (mines.sure, lambda theme: faded(theme.accent, 0.8), True),
        (mines.max, lambda theme: faded(theme.accent, 0.22), mines.max > mines.sure),
    ):
        look: Look = {**when, "edge": ink}
        sheet.rings(_everyone(sheet, radius) if shown else [], **look)


def _add_links(sheet: Sheet) -> None:
    """A line from each robot to its IL, and a dot for each flag on its way along one."""
    recording, flags = sheet.recording, sheet.recording.flags
    links = [span for span in spans(recording.leaders) if span[3] != NOBODY]
    sheet.links(links, layer=Layer.LINKS, edge=link_colour, width=1.8)
    dots = []
    for flag, senders in ((LEFT, recording.followers), (RIGHT, recording.leaders)):
        for tick, robot in np.argwhere((flags[1:] ^ flags[:-1]) & flag).tolist():
            sender = int(senders[tick, robot])
            if sender != NOBODY and (flags[tick, robot] ^ flags[tick, sender]) & flag:
                dots.append((tick, tick + 1, sender, 0, 0, robot))
    sheet.symbols(disc, dots, layer=Layer.LINKS, size=0.6)


def _add_offers(sheet: Sheet) -> None:
    spacing = sheet.recording.level.robots.spacing
    places = [
        (*span, side * (-spacing if bits & SOUTHBOUND else spacing), 0)
        for *span, bits in spans(sheet.recording.flags & (sum(OFFERS) | SOUTHBOUND))
        for flag, side in OFFERS.items()
        if bits & flag
    ]
    sheet.symbols(SYMBOLS["Offered place"], places, layer=Layer.OFFERS)


def _add_senses(sheet: Sheet) -> None:
    """Lines of sight, and Dist2O. The foot of that line is a mover of its own."""
    recording = sheet.recording
    sheet.links(_sights(sheet), selected=True, edge=lambda t: faded(t.accent, 0.8), width=1.4)
    near, feet = np.isfinite(recording.nearest[..., 0]), {}
    for robot in np.flatnonzero(near.any(axis=0)).tolist():
        ticks = np.flatnonzero(near[:, robot])
        places = recording.positions[ticks, robot] + recording.nearest[ticks, robot]
        latest = np.maximum(near[:, robot].cumsum() - 1, 0)
        feet[robot] = sheet.mover(places[latest])
    lines = [(start, stop, robot, feet[robot]) for start, stop, robot, on in spans(near) if on]
    sheet.links(lines, selected=True, edge=lambda theme: theme.text, width=1.4, dash=(3, 5))
    sheet.symbols(ring(lambda theme: theme.text, 2), _everyone(sheet), selected=True, grow=5)


def _sights(sheet: Sheet) -> list[tuple[int, int, int, int]]:
    """From when until when each robot sees each other one."""
    recording = sheet.recording
    reach = recording.level.sensors.proximity.max * (1 + 1e-9)
    pairs = [KDTree(at).query_pairs(reach, output_type="ndarray") for at in recording.positions]
    ticks = np.repeat(np.arange(sheet.ever), [len(each) for each in pairs])
    rows = np.column_stack((np.concatenate(pairs), ticks))
    doubtful = np.flatnonzero(np.isfinite(recording.nearest[ticks, rows[:, 0], 0]))
    ends = recording.positions[ticks[doubtful, None], rows[doubtful, :2]]
    rows = np.delete(rows, doubtful[blocked(recording.level, shapely.linestrings(ends))], axis=0)
    if not len(rows):
        return []
    rows = rows[np.lexsort(rows.T[::-1])]
    breaks = (np.diff(rows, axis=0) != (0, 0, 1)).any(axis=1)
    firsts, lasts = rows[np.append(True, breaks)].tolist(), rows[np.append(breaks, True)].tolist()
    return [
        (start, last + 1, *pair)
        for (one, other, start), (_, _, last) in zip(firsts, lasts, strict=True)
        for pair in ((one, other), (other, one))
    ]


def _add_minds(sheet: Sheet) -> None:
    """As `sketches.mind_at` has them, but that a wreck's map goes on growing with the team's."""
    rows = sheet.recording.sketches
    walls = [
        (tick + 1, sheet.ever, GROUND, sheet.path(shapely.points([row[3:] for row in seen])))
        for tick, seen in groupby(rows[rows[:, 2] == WALL].tolist(), lambda row: int(row[0]))
    ]
    sheet.shapes(walls, selected=True, edge=lambda theme: mind_colours(theme)[0], width=3)
    ways, works = _plans(sheet, WAY), _plans(sheet, WORK)
    dashed: Look = {"selected": True, "edge": lambda theme: mind_colours(theme)[2], "dash": (3, 5)}
    dashed["width"] = 1.8
    sheet.links([(*span, GROUND, *sheet.rounded(way.coords[0])) for *span, way in ways], **dashed)
    sheet.shapes([(*span, sheet.path(way)) for *span, way in ways], **dashed)
    claimed = [(*span, sheet.path(work)) for *span, work in works]
    sheet.shapes(claimed, selected=True, edge=lambda theme: mind_colours(theme)[1], width=3)


def _plans(sheet: Sheet, kind: int) -> list[tuple[int, int, int, shapely.LineString]]:
    """Each line lasts until its robot draws another, or breaks down."""
    recording, plans = sheet.recording, []
    rows = recording.sketches[recording.sketches[:, 2] == kind]
    for robot in np.unique(rows[:, 1]).astype(int).tolist():
        own = rows[rows[:, 1] == robot]
        ticks, firsts = np.unique(own[:, 0].astype(int), return_index=True)
        life = int(np.count_nonzero(recording.modes[:, robot] != Mode.BROKEN))
        stops, lines = [*ticks[1:].tolist(), life], np.split(own[:, 3:], firsts[1:])
        for start, stop, line in zip(ticks.tolist(), stops, lines, strict=True):
            if not np.isnan(line[0, 0]):  # a line of one point needs it twice
                plans.append((start, stop, robot, shapely.LineString([*line, line[-1]])))
    return plans
