"""The functions of the public interface."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable
from typing import Any

from sim import bundled
from sim.controllers.api import Controller
from sim.controllers.registry import design_of, find_design
from sim.errors import InputError
from sim.files import check_writable
from sim.level.model import Level
from sim.level.overrides import overridden
from sim.level.reading import parse_level, read_level
from sim.maps.kinds import kind_of
from sim.maps.options import MapOptions
from sim.replay import Replay
from sim.results.report import Report
from sim.run.simulation import Simulation
from sim.run.team_choice import chosen_controller


def load_level(source: str | os.PathLike[str], *, scale: float | None = None) -> Level:
    """Reads a level file, a bundled level by its name, or a map with `scale` metres in its unit.

    Raises InputError with every fault found. A level that is not legal loads with a warning.
    """
    if kind_of(path := bundled.locate(source)):
        from sim.maps.importing import MapFile

        imported = MapFile.read(path).to_level(MapOptions(scale))
        return _after_warning(imported.level, imported.warnings)
    if scale is not None:
        raise InputError(f"scale is for maps, and {path} is not one.")
    return _after_warning(*read_level(source))


def make_level(**keys: Any) -> Level:
    """A level from the keys of a level file: `make_level(field={"width": 20, "height": 30})`.

    It is checked as a file is. Tuples and NumPy arrays do for lists.
    """
    try:
        text = json.dumps({"field": None} | keys, default=_plain)
    except (TypeError, ValueError) as error:
        raise InputError(f"make_level: {error}.") from None
    try:
        return _after_warning(*parse_level(text, "make_level"))
    except InputError as error:
        raise InputError(str(error).replace("make_level, line 1:", "make_level:")) from None


def simulate(
    level: Level,
    controller: str | type[Controller] | None = None,
    *,
    robots: int | None = None,
    seed: int | None = None,
    without: str | Iterable[str] = (),
    resources: bool = False,
) -> Replay:
    """Runs a level to its end, and keeps every tick. `controller` is a name, or your own class."""
    if not isinstance(level, Level):
        raise InputError(f"{level!r:.80} is no level. Get one from load_level or make_level.")
    level = overridden(level, robots, seed)
    if controller is None or isinstance(controller, str):
        design = find_design(chosen_controller(level, controller))
    else:
        design = design_of(controller)
    off = [without] if isinstance(without, str) else list(without)
    simulation = Simulation(level, design.without(off), count_resources=resources)
    simulation.run_to_end()
    return Replay(simulation.recording())


def run_level(
    level: Level,
    controller: str | type[Controller] | None = None,
    *,
    robots: int | None = None,
    seed: int | None = None,
    without: str | Iterable[str] = (),
    record: str | os.PathLike[str] | None = None,
    resources: bool = False,
) -> Report:
    """Runs a level to its end. The arguments are those of `abreast run`."""
    if record is not None:
        check_writable(record)
    replay = simulate(
        level, controller, robots=robots, seed=seed, without=without, resources=resources
    )
    if record is not None:
        replay.save(record)
    return replay.report


def _after_warning(level: Level, remarks: list[str]) -> Level:
    for remark in remarks:
        warnings.warn(remark, stacklevel=3)
    return level


def _plain(value: Any) -> Any:
    """For JSON, which is YAML too."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Iterable) and not isinstance(value, bytes | set):
        return dict(value) if hasattr(value, "keys") else list(value)
    raise TypeError(f"{value!r:.80} is not a number, a text, a list or a dict")
