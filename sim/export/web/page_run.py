"""One run as a page holds it: its drawing, its figures, its events and its robots' rules."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from sim.export.composition import ground_visited
from sim.export.web import intruders, notes, robots, scenery
from sim.export.web.drawing import Drawing, Json
from sim.export.web.thinning import changes
from sim.level.shapes import outline
from sim.recording.model import Recording
from sim.results.audit import audit
from sim.results.coverage import Coverage
from sim.results.events import events, with_intruders
from sim.results.intruders.chase import Chase
from sim.results.intruders.clearing import Clearing
from sim.view.camera import Array, Camera
from sim.view.captions import BETWEEN, rule_title, run_label, tally, time_label
from sim.view.drawing.legend import labels_of
from sim.view.layers import Layer
from sim.view.scene import Scene

Pulse = Callable[[], None]

MOST_AVOIDED = 200  # obstacles


class PageRun:
    """Works out all that a page needs of one recording."""

    def __init__(self, recording: Recording, layers: Layer, pulse: Pulse) -> None:
        """Audit the run. `pulse` is called often, and may raise to stop the work.

        Of the `layers`, only the uncleared ground counts: it takes long, so it must be asked for.
        """
        self.recording, self._pulse, level = recording, pulse, recording.level
        self.audit, self.coverage = audit(recording, pulse), Coverage(level)
        while not self.coverage.extend(recording):
            pulse()
        self._chase = Chase(level) if level.intruders else None
        self._clearing = Clearing(level) if self._chase or Layer.UNCLEARED in layers else None
        if self._chase:
            self._chase.extend(recording, pulse)
        if self._clearing:
            self._clearing.extend(recording, pulse)
        self._events = with_intruders(events(recording), self._chase, self._clearing)
        self._bounds = ground_visited([recording])
        camera = Camera.showing(self._bounds, (0, 0, 1, 1))  # a scene needs one; no figure does
        self._scene = replace(
            Scene(recording, 0, camera, layers=Layer(0), audit=self.audit, coverage=self.coverage),
            chase=self._chase,
            clearing=self._clearing,
        )

    def data(self) -> Json:
        """Return the run as page/run.js reads it."""
        recording, drawing = self.recording, self._drawing()
        off = recording.team.off
        sensed = changes(np.floor(self.coverage.curve() * 1000).astype(int))
        return {
            "label": run_label(recording),
            "ending": time_label(replace(self._scene, tick=recording.last_tick)),
            "rocks": drawing.rounded(self._rocks()),
            "dt": recording.dt,
            "last": recording.last_tick,
            "grain": drawing.grain,
            "radius": recording.level.robots.radius,
            "spacing": recording.level.robots.spacing,
            "tracks": drawing.tracks,
            "items": drawing.items,
            "legend": self._legend(),
            "sensed": sensed,
            "figures": self._figures(np.cumsum(sensed[0]).tolist()),
            "events": [(event.tick, event.kind, event.text) for event in self._events],
            "modes": [changes(column) for column in recording.modes.T],
            "fired": [changes(column) for column in recording.rules.T],
            "rules": [
                {key: getattr(rule, key) for key in ("table", "when", "then", "source", "sentence")}
                | {"title": rule_title(rule), "tag": "off" if rule.name in off else rule.origin}
                for rule in recording.rule_texts
            ],
        }

    def _drawing(self) -> Drawing:
        """Draw the run, in the order of view/drawing/picture.py."""
        drawing = Drawing(self.recording)
        for path in self.recording.positions.swapaxes(0, 1):
            drawing.mover(path)
            self._pulse()
        scenery.add_ground(drawing)
        if self._clearing:
            intruders.add_uncleared(drawing, self._clearing)
        if ended := self.recording.outcome is not None:  # or else nothing is missed yet
            scenery.add_missed(drawing, self.audit)
        if self._scene.in_strips:
            scenery.add_strips(drawing)
        scenery.add_terrain(drawing, self._bounds)
        if ended:
            scenery.add_specks(drawing, self.audit)
        robots.add_trails(drawing)
        robots.add_ants_marks(drawing)
        scenery.add_mines(drawing)
        if self._clearing:
            intruders.add_leaks(drawing, self._clearing)
        if self._chase:
            intruders.add_intruders(drawing, self._chase)
        robots.add_shoves(drawing)
        robots.add_team(drawing)
        notes.add_waiting(drawing)
        return drawing

    def _rocks(self) -> Array:
        """Return the middle and the half width and height of the obstacles that labels avoid."""
        shapes = [*map(outline, self.recording.level.obstacles[:MOST_AVOIDED])]
        low, high = np.reshape(shapely.bounds(shapes), (-1, 2, 2)).swapaxes(0, 1)
        return np.hstack((low + high, high - low)) / 2

    def _legend(self) -> dict[str, str | None]:
        """Return each entry of the legend, with the layer that it needs."""
        entries: dict[str, str | None] = dict.fromkeys(sorted(labels_of(self._scene)))
        for layer in Layer if self._clearing else ~Layer.UNCLEARED:
            labels = labels_of(replace(self._scene, layers=layer))
            entries = dict.fromkeys(sorted(labels), layer.key) | entries
        return entries

    def _figures(self, gains: list[int]) -> list[tuple[str | None, list[list[Any]]]]:
        """Return the tally over time, once with the uncleared ground's layer and once without."""

        def words(moments: set[float], layers: Layer) -> list[list[Any]]:
            ticks = sorted(moments)
            scenes = (replace(self._scene, tick=tick, layers=layers) for tick in ticks)
            return changes(np.array([BETWEEN.join(tally(each)) for each in scenes]), ticks)

        last, catches = self.recording.last_tick, self._chase.catches if self._chase else []
        finds = (self.recording.found_at / self.recording.dt).tolist()
        news = {*(tick for tick in finds if tick < last), *(each.tick for each in catches if each)}
        plain = words({*gains, *news, last}, Layer(0))
        if not self._clearing:
            return [(None, plain)]
        return [
            (Layer.UNCLEARED.key, words({*range(last + 1), *news}, Layer.UNCLEARED)),
            (None, plain),
        ]
