"""Drafts: copies of unsaved work on disk, which outlive a crash and are offered back."""

from __future__ import annotations

import json
import os
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from sim.errors import InputError
from sim.files import atomic_write, failing_to
from sim.level.model import Level
from sim.level.reading import parse_level
from sim.level.writing import level_text

if TYPE_CHECKING:
    from filelock import BaseFileLock


@dataclass(frozen=True)
class Draft:
    """A level that was found unsaved on disk."""

    level: Level
    path: Path | None  # the file that it was an edit of
    saved_at: float  # seconds since the epoch
    keeper: DraftKeeper


class DraftKeeper:
    """Writes one window's draft in the background, and holds a lock beside it.

    The system frees the lock however the process ends. So a draft whose lock can be taken was
    abandoned, and one whose lock cannot belongs to an open window.
    """

    def __init__(self, folder: Path, name: str = "") -> None:
        self.file = folder / f"{name or os.urandom(6).hex()}.json"
        self._lock: BaseFileLock | None = None
        self._writer = ThreadPoolExecutor(max_workers=1)  # in order, and finished before exit
        self._last: Future[None] | None = None

    def keep(self, level: Level, path: Path | None) -> None:
        self._last = self._writer.submit(self._write, level, path)

    def discard(self) -> None:
        self._last = self._writer.submit(self._remove)

    def close(self) -> None:
        """Wait for the disk, and unlock. A draft that is still there is left for the next start."""
        self._writer.shutdown()
        self._unlock()

    def trouble(self) -> str:
        """Return why the last draft could not be kept, once only, and else ""."""
        if not (self._last and self._last.done()):
            return ""
        error, self._last = self._last.exception(), None
        return str(error or "")

    def claim(self) -> Draft | None:
        """Lock and return its file's draft, unless an open window holds it or it is unreadable."""
        with suppress(OSError, ValueError, KeyError, TypeError, InputError):
            self._take_lock()
            kept = json.loads(self.file.read_bytes())
            path = Path(kept["path"]) if kept["path"] else None
            return Draft(parse_level(str(kept["level"]))[0], path, self.file.stat().st_mtime, self)
        self._unlock()
        return None

    def _take_lock(self) -> None:
        from filelock import FileLock  # slow to import, and most starts need none

        if self._lock is None:
            lock = FileLock(self.file.with_suffix(".lock"), blocking=False, thread_local=False)
            lock.acquire()
            self._lock = lock

    def _unlock(self) -> None:
        if self._lock:
            self._lock.release()
            self._lock = None

    def _write(self, level: Level, path: Path | None) -> None:
        with failing_to("write", self.file):
            self.file.parent.mkdir(parents=True, exist_ok=True)
            self._take_lock()
        kept = {"path": path and str(path), "level": level_text(level)}
        with atomic_write(self.file) as temporary:
            temporary.write_text(json.dumps(kept), encoding="utf-8")

    def _remove(self) -> None:
        with suppress(OSError):
            self.file.unlink(missing_ok=True)
            self._unlock()
            self.file.with_suffix(".lock").unlink(missing_ok=True)


def abandoned_drafts(folder: Path) -> list[Draft]:
    """Claim the drafts in a folder that no open window holds, with the newest last."""
    keepers = (DraftKeeper(folder, file.stem) for file in folder.glob("[!.]*.json"))
    drafts = [draft for keeper in keepers if (draft := keeper.claim())]
    return sorted(drafts, key=lambda draft: draft.saved_at)
