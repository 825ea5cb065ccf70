"""The theme, the interface scale and progress in a game, kept from one start to the next."""

from __future__ import annotations

import json
import math
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from sim.errors import InputError
from sim.files import atomic_write

ZOOMS = (0.8, 0.9, 1.0, 1.15, 1.3, 1.5, 1.75, 2.0)


@dataclass
class Preferences:
    """They are a convenience: a file that cannot be read or written is passed over."""

    path: Path
    light: bool = False
    zoom: float = 1.0
    best_times: dict[int, float] = field(default_factory=dict)  # by round of "Slip past the line"

    @classmethod
    def load(cls, path: Path) -> Preferences:
        with suppress(OSError, ValueError, KeyError, TypeError):
            kept = json.loads(path.read_bytes())
            light, zoom = kept["theme"] == "light", ZOOMS[ZOOMS.index(kept["scale"])]
            return cls(path, light, zoom, _best_times(kept.get("best_times")))
        return cls(path)

    def save(self) -> None:
        theme = "light" if self.light else "dark"
        kept = {"theme": theme, "scale": self.zoom, "best_times": self.best_times}
        with suppress(InputError), atomic_write(self.path) as temporary:
            temporary.write_text(json.dumps(kept), encoding="utf-8")


def _best_times(kept: object) -> dict[int, float]:
    """An entry that makes no sense is dropped, and costs no other."""
    times = {}
    for number, seconds in kept.items() if isinstance(kept, dict) else ():
        with suppress(ValueError, TypeError, OverflowError):
            if 0 < float(seconds) < math.inf:
                times[int(number)] = float(seconds)
    return times
