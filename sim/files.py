"""Reading and writing files so that a failure says why, and leaves earlier files whole."""

from __future__ import annotations

import errno
import os
import re
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from sim.errors import InputError

StrPath = str | os.PathLike[str]

WINDOWS = sys.platform == "win32"
RETRY_SECONDS = (0.02, 0.08, 0.3)
_DEVICES = re.compile(r"(con|prn|aux|nul|com[1-9]|lpt[1-9]) *(\..*)?", re.IGNORECASE)


class SavedElsewhere(InputError):
    """The file was open in another program, so the new one was saved at `path` instead."""

    def __init__(self, wanted: StrPath, path: Path) -> None:
        super().__init__(
            f"{os.fspath(wanted)} is open in another program, so the new one is {path.name}."
        )
        self.path = path


def in_use(error: OSError) -> bool:
    """Tell whether another program has the file open. Windows says only that access is denied."""
    name = error.filename2 or error.filename
    if error.errno != errno.EACCES or not isinstance(name, str | os.PathLike):
        return False
    file = Path(name)
    return (
        all(os.access(each, os.R_OK | os.W_OK) for each in (file, file.parent)) and file.is_file()
    )


def reason(error: OSError) -> str:
    """Return why a file could not be used, in words such as "no space left on device"."""
    if in_use(error):
        return "it is open in another program. Close it there, and try again"
    words = error.strerror or str(error) or type(error).__name__
    return words[0].lower() + words[1:]


@contextmanager
def failing_to(verb: str, path: StrPath) -> Iterator[None]:
    """Turn an OSError in the block into an InputError that says "Cannot VERB PATH", and why."""
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot {verb} {os.fspath(path)}: {reason(error)}.") from error


def read_at_most(path: StrPath, size: int) -> bytes:
    """Return the first `size` bytes of a file, or raise InputError."""
    if Path(path).is_dir():
        raise InputError(f"Cannot read {os.fspath(path)}: it is a folder. Name a file in it.")
    with failing_to("read", path), Path(path).open("rb") as file:
        return file.read(size)


@contextmanager
def atomic_write(path: StrPath, costly: bool = False) -> Iterator[Path]:
    """Give a temporary path with the same suffix, which replaces `path` if the block ends well.

    An OSError, in the block too, becomes an InputError. If another program holds `path` open,
    `costly` work is kept under another name, and SavedElsewhere says which.
    """
    with _temporary_beside(path) as (temporary, target):
        yield temporary
        _patiently(lambda: _flush(temporary))
        with suppress(OSError):  # it is new, or on a stick or a share that keeps no permissions
            shutil.copymode(target, temporary)
        try:
            _patiently(lambda: temporary.replace(target))
        except OSError as error:
            if not (costly and in_use(error)):
                raise
            names = (target.with_stem(f"{target.stem} ({n})") for n in count(2))
            spare = temporary.rename(next(name for name in names if not name.exists()))
            raise SavedElsewhere(path, spare) from error


def check_writable(path: StrPath) -> None:
    """Raise InputError now if `atomic_write` would, so that long work is not done for nothing."""
    with _temporary_beside(path) as (_, target):
        if target.exists():  # this changes nothing, but Windows refuses it for a file that is open
            _patiently(lambda: target.rename(target))


def _patiently(act: Callable[[], object]) -> None:
    """Call `act`, retrying briefly: virus scanners and OneDrive hold each new file for a moment."""
    for pause in RETRY_SECONDS:
        try:
            act()
        except OSError as error:
            if not in_use(error):
                raise
            time.sleep(pause)
        else:
            return
    act()


def _flush(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())  # a full disk may show only now


@contextmanager
def _temporary_beside(path: StrPath) -> Iterator[tuple[Path, Path]]:
    """Give a new empty file next to `path`, and the real path. The file is removed afterwards."""
    with failing_to("write", path):
        if WINDOWS:
            _check_windows_name(Path(path).name)
        target = Path(os.path.realpath(path))  # a link stays a link
        _check_target(target)
        temporary = target.with_name(f".abreast-{os.urandom(6).hex()}{target.suffix}")
        try:
            temporary.touch(exist_ok=False)
            yield temporary, target
        finally:
            with suppress(OSError):
                temporary.unlink()


def _check_target(target: Path) -> None:
    if not target.parent.is_dir():
        raise OSError(f"there is no folder {target.parent}")
    if target.is_dir():
        raise OSError("it is a folder")
    if target.exists() and not target.is_file():
        raise OSError("it is not an ordinary file")
    if target.exists() and not os.access(target, os.W_OK):
        raise OSError("the file is read-only")


def _check_windows_name(name: str) -> None:
    """Refuse a name that Windows forbids, which would otherwise fail only after the work."""
    if letter := re.search(r'[<>:"|?*]', name):
        raise OSError(f"a name on Windows cannot have {letter[0]} in it")
    if device := _DEVICES.fullmatch(name):
        raise OSError(f"Windows keeps the name {device[1]} for a device")
