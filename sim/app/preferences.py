"""The theme and the interface scale, kept from one start to the next."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import dataclass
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

    @classmethod
    def load(cls, path: Path) -> Preferences:
        with suppress(OSError, ValueError, KeyError, TypeError):
            kept = json.loads(path.read_bytes())
            return cls(path, kept["theme"] == "light", ZOOMS[ZOOMS.index(kept["scale"])])
        return cls(path)

    def save(self) -> None:
        kept = {"theme": "light" if self.light else "dark", "scale": self.zoom}
        with suppress(InputError), atomic_write(self.path) as temporary:
            temporary.write_text(json.dumps(kept), encoding="utf-8")
