"""A recording as a NumPy .npz. Nothing in one is ever unpickled, imported or run."""

from __future__ import annotations

import json
import math
import zipfile
import zlib
from dataclasses import MISSING, asdict, fields, replace
from pathlib import Path
from tokenize import TokenError
from typing import Any, get_args

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from sim.controllers.status import NOBODY, Mode, Role, RuleText
from sim.errors import InputError
from sim.files import StrPath, atomic_write, failing_to, read_at_most
from sim.level.limits import MAX_LENGTH
from sim.level.reading import ZIP_MAGIC, parse_level
from sim.level.writing import level_text
from sim.recording.model import BY_TICK, STATUS, Outcome, Recording, Spending
from sim.recording.sketches import WAY
from sim.yaml_input.text import MAX_BYTES

FORMAT = 2
MAX_UNPACKED = 2 * 10**9  # bytes

_FAR = 1e5 * MAX_LENGTH  # metres
_ARRAYS = (*BY_TICK, "found_at", "contacts", "sketches", "marks", "slides", "bumps")
_SPENDING = 4  # the columns of that array, on which released readers insist
_DAMAGE = (  # what zipfile, zlib, numpy's header parser and json raise for bytes that are wrong
    *(zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError),
    *(ValueError, TypeError, SyntaxError, TokenError, OverflowError),
)


def is_recording(path: StrPath) -> bool:
    """Tell by its name or first bytes whether a file is a recording, even a damaged one."""
    if not Path(path).is_file():
        return False
    return Path(path).suffix.lower() == ".npz" or read_at_most(path, 4) == ZIP_MAGIC


def save_recording(recording: Recording, path: StrPath) -> None:
    recording = _shifted(recording, 1)
    spent = [count for count in recording.spending or () if count is not None]
    arrays = {
        "format": FORMAT,
        "level": level_text(recording.level),
        "controller": recording.controller,
        "rule_texts": json.dumps([asdict(rule) for rule in recording.rule_texts]),
        "outcome": recording.outcome or "",
        "dt": recording.dt,
        "spending": np.array(spent[:_SPENDING], np.int64).reshape(-1, _SPENDING),
        "bytes_changed": np.array(spent[_SPENDING:], np.int64).reshape(-1, 1),
        "done": np.array(sorted(recording.done), np.int32).reshape(-1, 1),
    } | {name: getattr(recording, name) for name in _ARRAYS}
    with (  # numpy's own savez_compressed has no setting for light, quick compression
        atomic_write(path, costly=True) as temporary,
        zipfile.ZipFile(temporary, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        for name, array in arrays.items():
            with archive.open(f"{name}.npy", "w", force_zip64=True) as member:
                npy.write_array(member, np.asarray(array), allow_pickle=False)


def load_recording(path: StrPath) -> Recording:
    """Read a recording. Raises InputError unless all in it is safe to index and to draw."""
    with failing_to("read", path), Path(path).open("rb") as file:
        try:
            with zipfile.ZipFile(file) as archive:
                recording = _Archive(archive, str(path)).recording()
            _check_values(recording)
        except MemoryError:
            raise InputError(f"{path}: there is not enough memory to open it.") from None
        except _DAMAGE as error:
            cause = "it is cut off, or no .npz" if "not a zip" in str(error) else str(error)[:200]
            raise InputError(
                f"{path} is not a whole recording: {cause or 'it is cut off'}. "
                "Copy it again, or make it anew with `abreast run LEVEL --record FILE.npz`."
            ) from error
    return _shifted(recording, -1)


def _shifted(recording: Recording, sign: int) -> Recording:
    """Move a recording to the coordinates of its level's file (`sign` 1), or back (-1)."""
    x, y = (sign * each for each in recording.level.origin)
    if x == y == 0:
        return recording
    positions = np.add(recording.positions, (x, y))
    sketches = np.add(recording.sketches, (0, 0, 0, x, y))
    bumps = np.add(recording.bumps, (0, 0, 0, x, y))
    return replace(recording, positions=positions, sketches=sketches, bumps=bumps)


class _Archive:
    def __init__(self, archive: zipfile.ZipFile, source: str) -> None:
        self._archive, self._source = archive, source

    def recording(self) -> Recording:
        self._check_format()
        level, _ = parse_level(self._text("level"), f"{self._source} (its level)")
        outcome: Any = self._text("outcome") or None
        _require(outcome in (None, *get_args(Outcome)), "its outcome is unknown")
        positions = self._array("positions", np.float64, (None, level.robots.count, 2))
        spending = self._log("spending", np.int64, _SPENDING)[:1].tolist()
        changed = self._log("bytes_changed", np.int64, 1)[:1, 0].tolist()
        return Recording(
            level=level,
            controller=self._text("controller"),
            rule_texts=tuple(map(_rule_text, json.loads(self._text("rule_texts")))),
            outcome=outcome,
            dt=float(self._array("dt", np.float64, ())),
            positions=positions,
            nearest=self._array("nearest", np.float32, positions.shape),
            found_at=self._array("found_at", np.float64, (len(level.targets),)),
            contacts=self._array("contacts", np.int32, (None, 3)),
            sketches=self._log("sketches", np.float64, 5),
            marks=self._log("marks", np.int32, 4),
            slides=self._log("slides", np.int32, 2),
            bumps=self._log("bumps", np.float64, 5),
            spending=Spending(*spending[0], *changed) if spending else None,
            done=frozenset(self._log("done", np.int32, 1)[:, 0].tolist()),
            warnings=(),
            **{name: self._array(name, np.int16, positions.shape[:2]) for name in STATUS},
        )

    def _check_format(self) -> None:
        unpacked = sum(member.file_size for member in self._archive.infolist())
        if unpacked > MAX_UNPACKED:
            raise InputError(
                f"{self._source} unpacks to {unpacked / 1e9:.1f} GB, and the limit is "
                f"{MAX_UNPACKED / 1e9:g} GB. Record a shorter run."
            )
        version = int(self._array("format", np.int64, ()))
        if version > FORMAT:
            raise InputError(
                f"{self._source} is a recording of format {version}, and this release reads up to "
                f"format {FORMAT}. Install a newer Abreast."
            )

    def _log(self, name: str, dtype: type, columns: int) -> NDArray[Any]:
        """Read an array of rows, or return no rows if the recording is too old to have it."""
        if f"{name}.npy" not in self._archive.namelist():
            return np.empty((0, columns), dtype)
        return self._array(name, dtype, (None, columns))

    def _text(self, name: str) -> str:
        text = str(self._array(name, np.str_, ()))
        return text.encode(errors="replace").decode()

    def _array(self, name: str, dtype: type, shape: tuple[int | None, ...]) -> NDArray[Any]:
        """Read an array, checking its header first: numpy takes whatever memory that asks for."""
        _require(f"{name}.npy" in self._archive.namelist(), f"it has no array '{name}'")
        info = self._archive.getinfo(f"{name}.npy")
        _require(info.compress_type in (0, zipfile.ZIP_DEFLATED), "its compression is unknown")
        with self._archive.open(info) as member:
            _require(npy.read_magic(member) == (1, 0), f"'{name}' has an unknown header")
            found, _, stored = npy.read_array_header_1_0(member)
            fits = len(found) == len(shape) and all(
                wanted in (None, size) for wanted, size in zip(shape, found, strict=True)
            )
            _require(fits, f"'{name}' has the wrong shape")
            _require(stored.kind == np.dtype(dtype).kind, f"'{name}' has the wrong type")
            _require(stored.itemsize <= 4 * MAX_BYTES, f"'{name}' is too long")
            size = math.prod(found) * stored.itemsize
            _require(member.tell() + size == info.file_size, f"'{name}' is cut off")
            member.seek(0)
            return npy.read_array(member, allow_pickle=False).astype(dtype, copy=False)


def _rule_text(entry: object) -> RuleText:
    """Read a rule's words. Unknown keys are passed over, and newer ones have defaults."""
    if not isinstance(entry, dict):
        raise ValueError("its rule tables are damaged")
    known = {field.name: field for field in fields(RuleText) if field.name in entry}
    for name, field in known.items():
        kind = str if field.default is MISSING else type(field.default)
        _require(isinstance(entry[name], kind), "its rule tables are damaged")
    return RuleText(**{name: entry[name] for name in known})


def _check_values(recording: Recording) -> None:
    _require(len(recording.positions) > 0, "it has no ticks")
    _require(1e-12 < recording.dt < 1e12, "'dt' is out of range")
    last_robot = recording.level.robots.count - 1
    ticks, robots, others = recording.contacts.T
    for name, values, least, most in (
        ("positions", recording.positions, -_FAR, _FAR),
        ("modes", recording.modes, 0, max(Mode)),
        ("roles", recording.roles, 0, max(Role)),
        ("rules", recording.rules, 0, max(len(recording.rule_texts) - 1, 0)),
        ("flags", recording.flags, 0, math.inf),
        ("leaders", recording.leaders, NOBODY, last_robot),
        ("followers", recording.followers, NOBODY, last_robot),
        ("found_at", recording.found_at, 0, math.inf),
        ("contacts", ticks, 0, recording.last_tick + 1),
        ("contacts", robots, 0, last_robot),
        ("contacts", others, NOBODY, last_robot),
        ("sketches", recording.sketches[:, 0], 0, recording.last_tick),
        ("sketches", recording.sketches[:, 1], 0, last_robot),
        ("sketches", recording.sketches[:, 2], 0, WAY),
        ("sketches", np.nan_to_num(recording.sketches[:, 3:]), -_FAR, _FAR),
        ("marks", recording.marks[:, 0], 0, recording.last_tick),
        ("marks", np.diff(recording.marks[:, 0]), 0, math.inf),
        ("marks", recording.marks[:, 1], 0, last_robot),
        ("slides", recording.slides[:, 0], 0, recording.last_tick),
        ("slides", recording.slides[:, 1], 0, last_robot),
        ("bumps", recording.bumps[:, 0], 0, recording.last_tick + 1),
        ("bumps", recording.bumps[:, 1], 0, last_robot),
        ("bumps", recording.bumps[:, 2], NOBODY, last_robot),
        ("bumps", recording.bumps[:, 3:], -_FAR, _FAR),
        ("spending", np.array([each or 0 for each in recording.spending or ()]), 0, math.inf),
        ("done", np.array([*recording.done]), 0, last_robot),
    ):
        within = not values.size or (least <= values.min() and values.max() <= most)
        _require(bool(within), f"'{name}' holds a value out of range")
    _require(not np.isinf(recording.nearest).any(), "'nearest' holds a value out of range")


def _require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise ValueError(otherwise)
