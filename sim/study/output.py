"""A study's summary, plots and levels. One that is open elsewhere does not cost the others."""

from __future__ import annotations

import sys
from collections.abc import Callable
from pathlib import Path

from tqdm import tqdm

from sim.files import SavedElsewhere, atomic_write


def save(path: Path, write: Callable[[Path], object]) -> Path:
    """Returns where it went."""
    try:
        with atomic_write(path, costly=True) as temporary:
            write(temporary)
    except SavedElsewhere as moved:
        tqdm.write(f"Warning: {moved}", sys.stderr)
        return moved.path
    return path


def save_text(path: Path, text: str) -> Path:
    return save(path, lambda file: file.write_text(text, "utf-8", "replace", newline="\n"))
