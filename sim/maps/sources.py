"""Reads the bytes of a map's files, on disk or in an archive, within the limits."""

from __future__ import annotations

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

from sim.errors import InputError
from sim.files import read_at_most
from sim.maps.limits import MAX_BYTES, MAX_MEMBERS

_OVER = f"over the limit of {MAX_BYTES // 10**6} MB. Cut out the part that you need."


def read_whole(path: Path) -> bytes:
    if len(data := read_at_most(path, MAX_BYTES + 1)) > MAX_BYTES:
        raise InputError(f"{path.name} is {_OVER}")
    return data


def sibling(path: Path, suffix: str) -> bytes | None:
    """Read the file beside `path` that has this suffix instead, if there is one."""
    twins = (path.with_suffix(each) for each in (suffix, suffix.upper()))
    return next((read_whole(twin) for twin in twins if twin.is_file()), None)


class Archive:
    """A zip file. Its members are read into memory, and never written out."""

    def __init__(self, data: bytes) -> None:
        if data.count(b"PK\x01\x02") > MAX_MEMBERS:  # each member's entry in the directory
            raise InputError(f"the archive holds over {MAX_MEMBERS:,} files, which is the limit.")
        with _unpacking():
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        self._room = MAX_BYTES
        self._members = {
            PurePosixPath(each.filename.lower()): each
            for each in self._zip.infolist()
            if not re.search(r"(^|/)(\._|__MACOSX/)|/$", each.filename)  # a Mac's twins, folders
        }

    @property
    def names(self) -> list[PurePosixPath]:
        """The members' names, in lower case and in the archive's order."""
        return list(self._members)

    def read(self, name: PurePosixPath) -> bytes | None:
        if (member := self._members.get(name)) is None:
            return None
        self._room -= member.file_size
        if self._room < 0:
            raise InputError(f"unpacked, the archive is {_OVER}")
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            # zipfile would unpack the other kinds whole, whatever size they claim.
            raise InputError("the archive is compressed in an unusual way. Unpack it first.")
        with _unpacking(), self._zip.open(member) as file:
            return file.read(member.file_size)


@contextmanager
def _unpacking() -> Iterator[None]:
    """Turn what zipfile raises into an InputError that names the cause."""
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError):
        raise InputError("the archive is damaged or cut off, or is not a zip file.") from None
    except RuntimeError:
        raise InputError("the archive has a password. Unpack it first.") from None
