"""Notices that a user's controller, or a file that it imports, has been saved."""

from __future__ import annotations

import time
from collections.abc import Iterable
from pathlib import Path

from sim.controllers.own_code import sources

LOOK_SECONDS = 0.25


class SavedCode:
    """A watch on the files of a user's controller."""

    def __init__(self, file: Path) -> None:
        self._folder = file.parent
        self._paths = [file, *sources(file)]
        self._read = self._latest = _stamps(self._paths)
        self._listing = _python_files(self._folder)
        self._due = 0.0

    def changed(self, broken: bool) -> bool:
        """Tell whether a file has been saved, once the editor has stopped writing it.

        For `broken` code a new file in the folder counts too, as it may be the one that was
        missing.
        """
        if time.monotonic() < self._due:
            return False
        self._due = time.monotonic() + LOOK_SECONDS
        before, self._latest = self._latest, _stamps(self._paths)
        saved = self._read != self._latest == before
        return saved or (broken and _python_files(self._folder) != self._listing)


def _python_files(folder: Path) -> set[Path]:
    try:
        return set(folder.glob("*.py"))
    except OSError:
        return set()


def _stamps(paths: Iterable[Path]) -> list[tuple[int, int] | None]:
    return [_stamp(path) for path in paths]


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
