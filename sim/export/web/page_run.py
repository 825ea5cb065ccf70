"""One run as a page holds it: its drawing, its figures, its events and its robots' rules."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from sim.export.composition import ground_visited
from sim.export.web import intruders, notes, robots, scenery
from sim.export.web.sheet import Json, Sheet
from sim.export.web.thinning import changes
from sim.recording.model import Recording
from sim.results.audit import audit
from sim.results.coverage import Coverage
from sim.results.events import events, with_intruders
from sim.results.intruders.chase import Chase
from sim.results.intruders.clearing import Clearing
from sim.view.camera import Camera
from sim.view.captions import BETWEEN, rule_title, run_label, tally
from sim.view.drawing.legend import labels_of
from sim.view.layers import Layer
from sim.view.scene import Scene

Pulse = Callable[[], None]


class PageRun:
    """`pulse` is called often, and may raise to stop the work.

    Of the `layers`, only the uncleared ground counts: it takes long, so it must be asked for.
    """

    def __init__(self, recording: Recording, layers: Layer, pulse: Pulse) -> None:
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
        recording, sheet = self.recording, self._drawing()
        off = recording.team.off
        sensed = changes(np.floor(self.coverage.curve() * 1000).astype(int))
        return {
            "label": run_label(recording),
            "outcome": recording.outcome,
            "dt": recording.dt,
            "last": recording.last_tick,
            "grain": sheet.grain,
            "radius": recording.level.robots.radius,
            "spacing": recording.level.robots.spacing,
            "tracks": sheet.tracks,
            "items": sheet.items,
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

    def _drawing(self) -> Sheet:
        """In the order of view/drawing/picture.py."""
        sheet = Sheet(self.recording)
        for path in self.recording.positions.swapaxes(0, 1):
            sheet.mover(path)
            self._pulse()
        scenery.add_ground(sheet)
        if self._clearing:
            intruders.add_uncleared(sheet, self._clearing)
        if ended := self.recording.outcome is not None:  # or else nothing is missed yet
            scenery.add_missed(sheet, self.audit)
        if self._scene.in_strips:
            scenery.add_strips(sheet)
        scenery.add_terrain(sheet, self._bounds)
        if ended:
            scenery.add_specks(sheet, self.audit)
        robots.add_trails(sheet)
        robots.add_ants_marks(sheet)
        scenery.add_mines(sheet)
        if self._clearing:
            intruders.add_leaks(sheet, self._clearing)
        if self._chase:
            intruders.add_intruders(sheet, self._chase)
        robots.add_shoves(sheet)
        robots.add_team(sheet)
        notes.add_waiting(sheet)
        return sheet

    def _legend(self) -> dict[str, str | None]:
        """Each entry, with the layer that it needs."""
        entries: dict[str, str | None] = dict.fromkeys(sorted(labels_of(self._scene)))
        for layer in Layer if self._clearing else ~Layer.UNCLEARED:
            labels = labels_of(replace(self._scene, layers=layer))
            entries = dict.fromkeys(sorted(labels), layer.key) | entries
        return entries

    def _figures(self, gains: list[int]) -> list[tuple[str | None, list[list[Any]]]]:
        """The words over the field: with the layer that adds to them, and with none."""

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
