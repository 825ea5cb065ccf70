"""The folders that a file dialog always offers: the user's own, and the drives."""

from __future__ import annotations

import ctypes
import os
import string
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import platformdirs

_MOUNTS = ("/Volumes", "/media/{user}", "/run/media/{user}", "/mnt")


class Place(NamedTuple):
    """A folder in the list at the side of a file dialog."""

    label: str
    icon: str
    folder: Path


def places() -> list[Place]:
    """Return the user's folders, wherever OneDrive or a language has put them, and the drives."""
    own = (
        Place("Home", "house", Path.home()),
        Place("Desktop", "monitor", platformdirs.user_desktop_path()),
        Place("Documents", "file-text", platformdirs.user_documents_path()),
        Place("Downloads", "download", platformdirs.user_downloads_path()),
    )
    drives = [Place(each.name or str(each), "hard-drive", each) for each in _drives()]
    return [place for place in own if os.path.isdir(place.folder)] + drives  # noqa: PTH112 - Path's raises


def _drives() -> list[Path]:
    """List the drives without looking into any, as a network drive can take a minute to fail."""
    if windows := getattr(ctypes, "windll", None):
        present = windows.kernel32.GetLogicalDrives()
        letters = enumerate(string.ascii_uppercase)
        return [Path(f"{letter}:\\") for bit, letter in letters if present >> bit & 1]
    drives = [Path("/")]
    for mounts in _MOUNTS:
        with suppress(OSError):
            drives += sorted(Path(mounts.format(user=Path.home().name)).iterdir())
    return [drive for drive in drives if not drive.name.startswith(".")]
