"""The user's choices and progress, which are kept from one start to the next."""

from __future__ import annotations

import json
import math
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from sim.errors import InputError
from sim.files import atomic_write

ZOOMS = (0.8, 0.9, 1.0, 1.15, 1.3, 1.5, 1.75, 2.0)
WINDOW_THEMES = ("field", "dark", "light")


@dataclass
class Preferences:
    """Preferences are a convenience, so a file that cannot be read or written is passed over."""

    path: Path
    theme: str = WINDOW_THEMES[0]
    zoom: float = 1.0
    muted: bool = False
    hinted: bool = False  # a first start has pointed at drawing and shoving
    lessons_done: set[str] = field(default_factory=set)
    best_times: dict[int, float] = field(default_factory=dict)  # by round of "Slip past the line"
    best_hides: dict[int, float] = field(default_factory=dict)  # by round of "Hide the mine"

    @classmethod
    def load(cls, path: Path) -> Preferences:
        """Read the file. An entry that makes no sense gets its default, and costs no other."""
        try:
            kept = dict(json.loads(path.read_bytes()))
        except (OSError, ValueError, TypeError, RecursionError):
            return cls(path)
        done = kept.get("lessons_done")
        return cls(
            path,
            theme=kept["theme"] if kept.get("theme") in WINDOW_THEMES else cls.theme,
            zoom=float(kept["scale"]) if kept.get("scale") in ZOOMS else cls.zoom,
            muted=kept.get("muted") is True,
            hinted=kept.get("hinted") is True,
            lessons_done=set(map(str, done)) if isinstance(done, list) else set(),
            best_times=_by_round(kept.get("best_times")),
            best_hides=_by_round(kept.get("best_hides")),
        )

    def save(self) -> None:
        kept = {
            "theme": self.theme,
            "scale": self.zoom,
            "muted": self.muted,
            "hinted": self.hinted,
            "lessons_done": sorted(self.lessons_done),
            "best_times": self.best_times,
            "best_hides": self.best_hides,
        }
        with suppress(InputError), atomic_write(self.path) as temporary:
            temporary.write_text(json.dumps(kept), encoding="utf-8")


def _by_round(kept: object) -> dict[int, float]:
    """Return the entries that give a positive figure for a round's number."""
    figures = {}
    for number, figure in kept.items() if isinstance(kept, dict) else ():
        with suppress(ValueError, TypeError, OverflowError):
            if 0 < float(figure) < math.inf:
                figures[int(number)] = float(figure)
    return figures
