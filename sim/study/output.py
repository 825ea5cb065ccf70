"""Saves a study's summary, plots and levels, so that one open elsewhere costs no other."""

from __future__ import annotations

import sys
from collections.abc import Callable
from pathlib import Path

from tqdm import tqdm

from sim.files import SavedElsewhere, atomic_write


def save(path: Path, write: Callable[[Path], object]) -> Path:
    """Have `write` make the file, and return its path: another if `path` is open elsewhere."""
    try:
        with atomic_write(path, costly=True) as temporary:
            write(temporary)
    except SavedElsewhere as moved:
        tqdm.write(f"Warning: {moved}", sys.stderr)
        return moved.path
    return path


def save_text(path: Path, text: str) -> Path:
    return save(path, lambda file: file.write_text(text, "utf-8", "replace", newline="\n"))
