"""A growing recording, cut into what is new each time, and put together again elsewhere."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any

from numpy.typing import NDArray

from sim.level.model import Level
from sim.recording.model import BY_TICK, Recording, enlarged


@dataclass(frozen=True)
class Chunk:
    """The part of a growing recording that is sent to another process in one go."""

    rows: dict[str, NDArray[Any]]  # the new ones, of each array that has a row for each tick
    rest: dict[str, Any]  # the recording's other fields, whole, bar the level


def chunk_of(recording: Recording, since: int) -> Chunk:
    """Return a recording's ticks from `since` on, as a chunk."""
    others = {field.name for field in fields(Recording)} - {"level", *BY_TICK}
    return Chunk(
        {name: getattr(recording, name)[since:] for name in BY_TICK},
        {name: getattr(recording, name) for name in others},
    )


class Joiner:
    """Puts a run's chunks together again, in the order in which they were cut."""

    def __init__(self, level: Level) -> None:
        self.level, self._ticks = level, 0
        self._arrays: dict[str, NDArray[Any]] = {}

    def add(self, more: Chunk) -> Recording:
        """Return the recording with one more chunk. Those returned before stay true."""
        start = self._ticks
        end = self._ticks = start + len(more.rows["positions"])
        for name, rows in more.rows.items():
            array = self._arrays.setdefault(name, rows[:0])
            if end > len(array):
                self._arrays[name] = enlarged(array[:start], 2 * end)
            self._arrays[name][start:end] = rows
        arrays: dict[str, Any] = {name: array[:end] for name, array in self._arrays.items()}
        return Recording(level=self.level, **arrays, **more.rest)
