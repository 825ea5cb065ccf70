"""A whole run, as a Python program is given it."""

from __future__ import annotations

import os
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sim.level.model import Level
from sim.recording.model import Recording
from sim.recording.storage import save_recording
from sim.results.report import Report


class Replay:
    """A recorded run: its `report`, and arrays with a row for each tick that are yours to change.

    `simulate` and `load_recording` return one. As the last line of a notebook's cell, it plays.
    """

    def __init__(self, recording: Recording) -> None:
        self._recording = recording

    @property
    def level(self) -> Level:
        """The level as it was run, with its number of robots and its seed."""
        return self._recording.level

    @cached_property
    def times(self) -> NDArray[np.floating[Any]]:
        """The time of each tick, in seconds."""
        return np.arange(len(self._recording.positions)) * self._recording.dt

    @cached_property
    def positions(self) -> NDArray[np.float64]:
        """Where each robot stood, as ticks × robots × (x, y), in the coordinates of the level."""
        return self._recording.positions + self._recording.level.origin

    @cached_property
    def modes(self) -> NDArray[np.int16]:
        """Each robot's Mode on each tick, as ticks × robots."""
        return self._recording.modes.copy()

    @cached_property
    def rules(self) -> NDArray[np.object_]:
        """The name of the rule that each robot fired on each tick, as ticks × robots."""
        names = np.array([rule.name for rule in self._recording.rule_texts], object)
        return names[self._recording.rules]

    @cached_property
    def report(self) -> Report:
        """What the run achieved, and what it missed."""
        return Report.of(self._recording)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the run as an .npz file, for `load_recording`, the window or `abreast export`."""
        save_recording(self._recording, path)

    def _repr_html_(self) -> str:
        """A notebook shows this: the page that `abreast export` would write."""
        from sim.export.notebook import notebook_view

        return notebook_view(self._recording, self._repr_png_())

    def _repr_png_(self) -> bytes:
        """Return a picture of the run's end, for a notebook's viewer that shows no HTML."""
        from sim.export.notebook import notebook_still

        return notebook_still(self._recording)

    def __repr__(self) -> str:
        run = self._recording
        return (
            f"<Replay of {run.controller}: {run.outcome or 'running'} after {run.duration:.1f} s>"
        )
