"""Reading and writing files so that a failure says why, and leaves earlier files whole."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from sim.errors import InputError

StrPath = str | os.PathLike[str]


def reason(error: OSError) -> str:
    """The system's own words, such as "no space left on device"."""
    words = error.strerror or str(error) or type(error).__name__
    return words[0].lower() + words[1:]


@contextmanager
def failing_to(verb: str, path: StrPath) -> Iterator[None]:
    """Turns what the system refuses into an error for people."""
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot {verb} {os.fspath(path)}: {reason(error)}.") from error


def read_at_most(path: StrPath, size: int) -> bytes:
    if Path(path).is_dir():
        raise InputError(f"Cannot read {os.fspath(path)}: it is a folder. Name a file in it.")
    with failing_to("read", path), Path(path).open("rb") as file:
        return file.read(size)


@contextmanager
def atomic_write(path: StrPath) -> Iterator[Path]:
    """Gives a temporary path with the same suffix, which replaces `path` if the block ends well.

    An OSError, in the block too, becomes an InputError.
    """
    with _temporary_beside(path) as (temporary, target):
        yield temporary
        with temporary.open("rb+") as file:
            os.fsync(file.fileno())  # a full disk may show only now
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)


def check_writable(path: StrPath) -> None:
    """Fails as `atomic_write` would, so that long work is not done for nothing."""
    with _temporary_beside(path):
        pass


@contextmanager
def _temporary_beside(path: StrPath) -> Iterator[tuple[Path, Path]]:
    with failing_to("write", path):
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
