"""The study's CSV: a row is added as each run ends, and a later start carries on from them."""

from __future__ import annotations

import csv
import io
import math
import os
from collections.abc import Iterable
from dataclasses import astuple, fields
from pathlib import Path
from typing import Any

from sim.errors import InputError
from sim.files import failing_to
from sim.study.measure import Row

COLUMNS = [field.name for field in fields(Row)]
_READERS: dict[Any, Any] = {"str": str, "int": int, "float": lambda cell: float(cell or "nan")}


class Table:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.rows: dict[str, Row] = {}
        with failing_to("read", path):
            data = path.read_bytes() if path.exists() else b""
        whole = data[: data.rfind(b"\n") + 1]  # a kill or a full disk can leave half a line
        if whole or not _line(COLUMNS).startswith(data):
            self._read(whole.decode("utf-8-sig", "replace"))
        if whole != data:
            with failing_to("write", path):
                os.truncate(path, len(whole))
        if not whole:
            self._append(COLUMNS)

    def add(self, row: Row) -> None:
        cells = (
            "" if isinstance(cell, float) and math.isnan(cell) else cell for cell in astuple(row)
        )
        self._append(cells)
        self.rows[row.id] = row

    def _append(self, cells: Iterable[object]) -> None:
        with failing_to("write", self.path), self.path.open("ab") as file:
            file.write(_line(cells))

    def _read(self, text: str) -> None:
        lines = csv.reader(io.StringIO(text, newline=""))
        try:
            if next(lines, None) != COLUMNS:
                raise ValueError("the columns differ")
            for cells in filter(any, lines):
                pairs = zip(fields(Row), cells, strict=True)
                row = Row(*(_READERS[field.type](cell) for field, cell in pairs))
                self.rows[row.id] = row
        except (ValueError, csv.Error):
            raise InputError(
                f"{self.path}, line {max(lines.line_num, 1)}: this is not as a study writes it, so "
                "the study cannot carry on from it. Move the file away, or give another --out."
            ) from None


def _line(cells: Iterable[object]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerow(cells)
    return text.getvalue().encode(errors="replace")
