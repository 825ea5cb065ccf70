"""The study's CSV: a row is added as each run ends, and a later start carries on from them."""

from __future__ import annotations

import csv
import io
import math
import os
from codecs import BOM_UTF8
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import astuple, fields
from functools import partial
from pathlib import Path
from typing import Any

from sim.errors import InputError
from sim.files import atomic_write, failing_to, in_use
from sim.study.measure import Row

COLUMNS = [field.name for field in fields(Row)]
# Those of 1.1.0 and 1.2.0. Columns are only ever added, at the end.
OLDER_COLUMNS = [COLUMNS[: COLUMNS.index(new)] for new in ("within_reach_area", "bytes_changed")]
_READERS: dict[Any, Any] = {
    "str": str,
    "int": int,
    "float": lambda cell: float(cell or "nan"),
    "int | None": lambda cell: int(cell) if cell else None,
    "float | None": lambda cell: float(cell) if cell else None,
}


class Table:
    """A study's rows by their id, kept in step with its CSV file.

    While Excel has the file open, Windows lets nobody add to it. Rows then wait in a second file.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.waiting_room = path.with_name(f"{path.name}.waiting")
        written = _read(path)
        self.rows = written | _read(self.waiting_room)
        self.waiting = [row for row in self.rows.values() if row.id not in written]
        self._has_twins = False  # the file holds a row, and a later one that replaces it
        self._write_waiting()

    def add(self, row: Row) -> None:
        self._has_twins |= row.id in self.rows
        self.rows[row.id] = row
        self.waiting.append(row)
        self._write_waiting()
        if self.waiting:
            with failing_to("write", self.waiting_room):
                _append(self.waiting_room, [row])

    def complete(self) -> None:
        """Put back any rows that the file has lost, and drop those that later ones replace.

        A Mac locks nothing, so a spreadsheet may have saved its older copy over later rows.
        """
        with suppress(InputError):  # or in a form of its own, which is best left alone
            written = _read(self.path)
            self.waiting = [row for row in self.rows.values() if row.id not in written]
        if self.waiting:
            self._write_waiting()
        if self._has_twins:
            with suppress(InputError):  # if it is open elsewhere, the later row still counts
                _rewrite(self.path)

    def _write_waiting(self) -> None:
        """Append the waiting rows to the file, unless another program holds it."""
        with failing_to("write", self.path):
            try:
                _widen(self.path)
                _append(self.path, self.waiting)
            except OSError as error:
                if in_use(error):
                    return
                raise
        self.waiting = []
        with suppress(OSError):  # rows that are in both files count once
            self.waiting_room.unlink()


def _read(path: Path) -> dict[str, Row]:
    with failing_to("read", path):
        data = path.read_bytes() if path.exists() else b""
    whole = _whole_lines(data)
    if not whole and _line(COLUMNS).startswith(data):
        return {}
    lines = csv.reader(io.StringIO(whole.decode("utf-8-sig", "replace"), newline=""))
    try:
        if (header := next(lines, None)) not in (COLUMNS, *OLDER_COLUMNS):
            raise ValueError("the columns differ")
        return {row.id: row for row in map(partial(_row, header), filter(any, lines))}
    except (ValueError, csv.Error):
        raise InputError(
            f"{path}, line {max(lines.line_num, 1)}: this is not as a study writes it, so "
            "the study cannot carry on from it. Move the file away, or give another --out."
        ) from None


def _row(header: list[str], cells: list[str]) -> Row:
    """Read a line's cells. Release 1.1.0 counted all missed ground as within reach."""
    given = dict(zip(header, cells, strict=True))
    given = dict.fromkeys(COLUMNS, "") | {"within_reach_area": given["missed_area"]} | given
    return Row(*(_READERS[field.type](given[field.name]) for field in fields(Row)))


def _widen(path: Path) -> None:
    """Give a table of an earlier release the columns that have been added since."""
    with path.open("ab+") as file:  # which fails if another program has it open
        file.seek(0)
        header = file.readline().removeprefix(BOM_UTF8).replace(b'"', b"").rstrip()
    if header in (_line(columns).rstrip() for columns in OLDER_COLUMNS):
        _rewrite(path)


def _rewrite(path: Path) -> None:
    with atomic_write(path) as temporary:
        _append(temporary, _read(path).values())


def _append(path: Path, rows: Iterable[Row]) -> None:
    with path.open("ab+") as file:
        file.seek(max(file.tell() - 1, 0))
        if file.read(1) != b"\n":
            file.seek(0)
            file.truncate(len(_whole_lines(file.read())))
        header = b"" if file.seek(0, os.SEEK_END) else _line(COLUMNS)
        file.write(header + b"".join(_line(astuple(row)) for row in rows))


def _whole_lines(data: bytes) -> bytes:
    """Drop the half line that a kill or a full disk can leave at the end."""
    return data[: data.rfind(b"\n") + 1]


def _line(cells: Iterable[object]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerow(
        "" if isinstance(cell, float) and math.isnan(cell) else cell for cell in cells
    )
    return text.getvalue().encode(errors="replace")
