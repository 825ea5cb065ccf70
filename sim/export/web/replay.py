"""One run as a page holds it: its drawing, its figures, its events and its robots' rules."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from sim.export.page import whole_run
from sim.export.web import notes, robots, scenery
from sim.export.web.sheet import Json, Sheet
from sim.export.web.thinning import changes
from sim.run.audit import audit
from sim.run.coverage import Coverage
from sim.run.events import Event, events
from sim.run.recording import Recording
from sim.view.camera import Camera
from sim.view.captions import BETWEEN, rule_title, run_label, tally
from sim.view.drawing.legend import labels_of
from sim.view.layers import Layer
from sim.view.scene import Scene


def replay(recording: Recording, pulse: Callable[[], None]) -> Json:
    """`pulse` is called often, and may raise to stop the work."""
    level, bounds = recording.level, whole_run([recording])
    coverage, audited, marks = Coverage(level), audit(recording, pulse), events(recording)
    while not coverage.extend(recording):
        pulse()
    camera = Camera.showing(bounds, (0, 0, 1, 1))  # a scene needs one, though no figure does

    def scene(tick: int) -> Scene:
        return Scene(recording, tick, camera, layers=~Layer(0), audit=audited, coverage=coverage)

    sheet = Sheet(recording)
    for path in recording.positions.swapaxes(0, 1):
        sheet.mover(path)
        pulse()
    scenery.add_ground(sheet)
    scenery.add_missed(sheet, audited)
    if scene(0).in_strips:
        scenery.add_strips(sheet)
    scenery.add_terrain(sheet, bounds)
    scenery.add_specks(sheet, audited)
    robots.add_traces(sheet)
    scenery.add_mines(sheet)
    robots.add_team(sheet)
    notes.add_waiting(sheet)
    thousandths = np.floor(coverage.curve() * 1000).astype(int)
    return {
        "label": run_label(recording),
        "outcome": recording.outcome,
        "dt": recording.dt,
        "last": recording.last_tick,
        "grain": sheet.grain,
        "radius": level.robots.radius,
        "spacing": level.robots.spacing,
        "tracks": sheet.tracks,
        "items": sheet.items,
        "legend": sorted(labels_of(scene(0))),
        "sensed": changes(thousandths),
        "figures": _figures(scene, changes(thousandths)[0], marks),
        "events": [(event.tick, event.kind, event.text) for event in marks],
        "modes": [changes(column) for column in recording.modes.T],
        "fired": [changes(column) for column in recording.rules.T],
        "rules": [
            {"title": rule_title(rule)}
            | {key: getattr(rule, key) for key in ("table", "when", "then", "source", "sentence")}
            for rule in recording.rule_texts
        ],
    }


def _figures(scene: Callable[[int], Scene], gains: list[int], marks: list[Event]) -> list[object]:
    """In the form of `changes`. Only a gain of ground, an event or the end can change them."""
    last = scene(0).recording.last_tick
    ticks = sorted({*np.cumsum(gains).tolist(), *(event.tick for event in marks), last})
    words = [BETWEEN.join(tally(scene(tick))) for tick in ticks]
    return [np.diff(ticks, prepend=0).tolist(), words]
