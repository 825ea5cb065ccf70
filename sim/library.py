"""The two functions of the public interface."""

from __future__ import annotations

import os
import warnings

from sim.files import check_writable
from sim.level.model import Level
from sim.level.overrides import overridden
from sim.level.reading import read_level
from sim.run.report import Report
from sim.run.simulation import simulate
from sim.run.storage import save_recording


def load_level(source: str | os.PathLike[str]) -> Level:
    """Reads a level file, or a bundled level by its name.

    Raises InputError with every fault found. A level that is not legal loads with a warning.
    """
    level, remarks = read_level(source)
    for remark in remarks:
        warnings.warn(remark, stacklevel=2)
    return level


def run_level(
    level: Level,
    controller: str | None = None,
    *,
    robots: int | None = None,
    seed: int | None = None,
    record: str | os.PathLike[str] | None = None,
) -> Report:
    """Runs a level to its end. The arguments are those of `abreast run`."""
    if record is not None:
        check_writable(record)
    recording = simulate(overridden(level, robots, seed), controller)
    if record is not None:
        save_recording(recording, record)
    return Report.of(recording)
