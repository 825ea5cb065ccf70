"""A whole run, as a Python program is given it."""

from __future__ import annotations

import os
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sim.recording.model import Recording
from sim.recording.storage import save_recording
from sim.results.report import Report


class Replay:
    """What `simulate` returns. Its arrays have a row for each tick, and are yours to change."""

    def __init__(self, recording: Recording) -> None:
        self._recording = recording

    @cached_property
    def times(self) -> NDArray[np.floating[Any]]:
        """Seconds."""
        return np.arange(len(self._recording.positions)) * self._recording.dt

    @cached_property
    def positions(self) -> NDArray[np.float64]:
        """Tick, robot, xy: metres, in the coordinates that the level was given in."""
        return self._recording.positions + self._recording.level.origin

    @cached_property
    def modes(self) -> NDArray[np.int16]:
        """Tick, robot: a Mode."""
        return self._recording.modes.copy()

    @cached_property
    def rules(self) -> NDArray[np.object_]:
        """Tick, robot: the name of the rule that fired."""
        names = np.array([rule.name for rule in self._recording.rule_texts], object)
        return names[self._recording.rules]

    @cached_property
    def report(self) -> Report:
        return Report.of(self._recording)

    def save(self, path: str | os.PathLike[str]) -> None:
        """As a recording, which the window and `abreast export` open."""
        save_recording(self._recording, path)

    def _repr_html_(self) -> str:
        """A notebook shows this: the page that `abreast export` would write."""
        from sim.export.web.notebook import notebook_view

        return notebook_view([self._recording])

    def __repr__(self) -> str:
        run = self._recording
        return f"<Replay of {run.controller}: {run.outcome} after {run.duration:.1f} s>"
