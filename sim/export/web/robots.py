"""Adding the team to a page's drawing, with its links and what the selected robot senses."""

from __future__ import annotations

from functools import partial
from itertools import groupby

import numpy as np
import shapely
from scipy.spatial import KDTree

from sim.controllers.status import NOBODY, Mode
from sim.export.web.drawing import GROUND, Drawing, Look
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


def _everyone(drawing: Drawing, *more: float) -> list[tuple[float, ...]]:
    """Return a row for each robot that lasts for the whole run."""
    return [
        (0, drawing.ever, robot, *more) for robot in range(drawing.recording.level.robots.count)
    ]


def add_trails(drawing: Drawing) -> None:
    """Add the trails, and where each robot set out from unless the team lined up."""
    drawing.trails(_everyone(drawing), layer=Layer.TRAILS, edge=trail_colour, width=1.2)
    if not drawing.recording.level.lines_up:
        starts = drawing.rounded(drawing.recording.positions[0])
        drawing.symbols(SYMBOLS["Start"], [(0, drawing.ever, GROUND, *at) for at in starts])


def add_ants_marks(drawing: Drawing) -> None:
    """Add a dot where each square was last marked, which lasts until it is marked again."""
    recording, level = drawing.recording, drawing.recording.level
    if not len(recording.marks):
        return
    look: Look = {"layer": Layer.MARKS}
    look["zoom"] = (ant_marks.LEAST_SQUARE / level.square_size, GREATEST_SCALE)
    edge = drawing.rounded(ant_marks.edge_marks(level.edge, level.square_size))
    drawing.symbols(SYMBOLS["Edge mark"], [(0, drawing.ever, GROUND, *at) for at in edge], **look)
    counts, replaced_by = ant_marks.history(recording)
    ticks, ants = recording.marks[:, :2].T
    stops = np.append(ticks, drawing.ever)[replaced_by]
    for count in range(1, ant_marks.MOST_SHOWN + 1):
        chosen = np.minimum(counts, ant_marks.MOST_SHOWN) == count
        places = drawing.rounded(recording.positions[ticks[chosen], ants[chosen]])
        rows = zip(ticks[chosen].tolist(), stops[chosen].tolist(), places, strict=True)
        dot = partial(ant_marks.draw_dots, count=count)
        drawing.symbols(dot, [(start, stop, GROUND, *at) for start, stop, at in rows], **look)


def add_shoves(drawing: Drawing) -> None:
    """Add an arrow for each shove, and a ring round each robot while it slides."""
    recording, level = drawing.recording, drawing.recording.level
    arrows, shown = [], ARROW_SLIDES * level.slide_seconds / recording.dt
    for tick, shove in recording.shoves_felt():
        start = recording.positions[tick, shove.robot]
        strokes = shapely.MultiLineString(arrow(start, start + shove.by, level.robots.spacing / 4))
        arrows.append((tick, min(tick + shown, drawing.last), GROUND, drawing.path(strokes)))
    drawing.shapes(arrows, edge=lambda theme: theme.text, width=2)
    sliding = [(tick, tick + 1, robot) for tick, robot in recording.slides.tolist()]
    drawing.symbols(ring(lambda theme: theme.text, 1.5), sliding, size=1.5)


def add_team(drawing: Drawing) -> None:
    _add_ranges(drawing, {"layer": Layer.RANGES})
    _add_links(drawing)
    _add_offers(drawing)
    _add_ranges(drawing, {"selected": True})
    _add_senses(drawing)
    _add_minds(drawing)
    modes = spans(drawing.recording.modes)
    for mode in (Mode.BROKEN, Mode.TRANSIT, Mode.RUN, Mode.STANDSTILL, Mode.CONTOUR):
        drawing.symbols(SYMBOLS[mode.label], [span[:3] for span in modes if span[3] == mode])
    flags = [
        (*span, "".join(letter for bit, letter in LETTERS.items() if bits & bit))
        for *span, bits in spans(drawing.recording.flags & sum(LETTERS))
        if bits
    ]
    drawing.words(flags, 1, layer=Layer.LINKS)
    drawing.words([(*row, str(row[2] + 1)) for row in _everyone(drawing)], -1, layer=Layer.NUMBERS)


def _add_ranges(drawing: Drawing, when: Look) -> None:
    sensors = drawing.recording.level.sensors
    sight, mines = sensors.proximity, sensors.target
    for radius, ink, shown in (
        (sight.sure, lambda theme: faded(sight_colour(theme), 0.45), True),
        (sight.max, lambda theme: faded(sight_colour(theme), 0.22), sight.max > sight.sure),
        (mines.sure, lambda theme: faded(theme.accent, 0.8), True),
        (mines.max, lambda theme: faded(theme.accent, 0.22), mines.max > mines.sure),
    ):
        look: Look = {**when, "edge": ink}
        drawing.rings(_everyone(drawing, radius) if shown else [], **look)


def _add_links(drawing: Drawing) -> None:
    """Add a line from each robot to its IL, and a dot for each flag on its way along one."""
    recording, flags = drawing.recording, drawing.recording.flags
    links = [span for span in spans(recording.leaders) if span[3] != NOBODY]
    drawing.links(links, layer=Layer.LINKS, edge=link_colour, width=1.8)
    dots = []
    for flag, senders in ((LEFT, recording.followers), (RIGHT, recording.leaders)):
        for tick, robot in np.argwhere((flags[1:] ^ flags[:-1]) & flag).tolist():
            sender = int(senders[tick, robot])
            if sender != NOBODY and (flags[tick, robot] ^ flags[tick, sender]) & flag:
                dots.append((tick, tick + 1, sender, 0, 0, robot))
    drawing.symbols(disc, dots, layer=Layer.LINKS, size=0.6)


def _add_offers(drawing: Drawing) -> None:
    spacing = drawing.recording.level.robots.spacing
    places = [
        (*span, side * (-spacing if bits & SOUTHBOUND else spacing), 0)
        for *span, bits in spans(drawing.recording.flags & (sum(OFFERS) | SOUTHBOUND))
        for flag, side in OFFERS.items()
        if bits & flag
    ]
    drawing.symbols(SYMBOLS["Offered place"], places, layer=Layer.OFFERS)


def _add_senses(drawing: Drawing) -> None:
    """Add the lines of sight, and Dist2O, whose far end is a mover of its own."""
    recording = drawing.recording
    drawing.links(_sights(drawing), selected=True, edge=lambda t: faded(t.accent, 0.8), width=1.4)
    near, feet = np.isfinite(recording.nearest[..., 0]), {}
    for robot in np.flatnonzero(near.any(axis=0)).tolist():
        ticks = np.flatnonzero(near[:, robot])
        places = recording.positions[ticks, robot] + recording.nearest[ticks, robot]
        latest = np.maximum(near[:, robot].cumsum() - 1, 0)
        feet[robot] = drawing.mover(places[latest])
    lines = [(start, stop, robot, feet[robot]) for start, stop, robot, on in spans(near) if on]
    drawing.links(lines, selected=True, edge=lambda theme: theme.text, width=1.4, dash=(3, 5))
    drawing.symbols(ring(lambda theme: theme.text, 2), _everyone(drawing), selected=True, grow=5)


def _sights(drawing: Drawing) -> list[tuple[int, int, int, int]]:
    """Return the first tick, the tick after the last and the two robots, for each time in sight."""
    recording = drawing.recording
    reach = recording.level.sensors.proximity.max * (1 + 1e-9)
    pairs = [KDTree(at).query_pairs(reach, output_type="ndarray") for at in recording.positions]
    ticks = np.repeat(np.arange(drawing.ever), [len(each) for each in pairs])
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


def _add_minds(drawing: Drawing) -> None:
    """Add the mapping robots' walls, work and ways. A wreck's map still grows with the team's."""
    rows = drawing.recording.sketches
    walls = [
        (tick + 1, drawing.ever, GROUND, drawing.path(shapely.points([row[3:] for row in seen])))
        for tick, seen in groupby(rows[rows[:, 2] == WALL].tolist(), lambda row: int(row[0]))
    ]
    drawing.shapes(walls, selected=True, edge=lambda theme: mind_colours(theme)[0], width=3)
    ways, works = _plans(drawing, WAY), _plans(drawing, WORK)
    dashed: Look = {"selected": True, "edge": lambda theme: mind_colours(theme)[2], "dash": (3, 5)}
    dashed["width"] = 1.8
    drawing.links(
        [(*span, GROUND, *drawing.rounded(way.coords[0])) for *span, way in ways], **dashed
    )
    drawing.shapes([(*span, drawing.path(way)) for *span, way in ways], **dashed)
    claimed = [(*span, drawing.path(work)) for *span, work in works]
    drawing.shapes(claimed, selected=True, edge=lambda theme: mind_colours(theme)[1], width=3)


def _plans(drawing: Drawing, kind: int) -> list[tuple[int, int, int, shapely.LineString]]:
    """Return the planned lines of one kind. Each lasts until the next, or a breakdown."""
    recording, plans = drawing.recording, []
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
