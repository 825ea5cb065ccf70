"""The functions of the public interface."""

from __future__ import annotations

import json
import os
import random
import warnings
from collections.abc import Iterable
from numbers import Integral
from typing import Any

from sim import bundled
from sim.controllers.api import Controller
from sim.errors import InputError
from sim.files import check_writable
from sim.level import generate
from sim.level.model import Level
from sim.level.reading import parse_level, read_level
from sim.maps.kinds import kind_of
from sim.maps.options import MapOptions
from sim.recording import storage
from sim.replay import Replay
from sim.results.report import Report
from sim.stepper import start


def load_level(source: str | os.PathLike[str], *, scale: float | None = None) -> Level:
    """Return the level in a file, the bundled level of that name, or one made from a map.

    `scale` gives the metres in one of a map's units. A faulty file raises InputError with every
    fault found. A level that breaks the paper's assumptions loads with a warning.
    """
    if kind_of(path := bundled.locate(source)):
        from sim.maps.importing import MapFile

        imported = MapFile.read(path).to_level(MapOptions(scale))
        return _after_warning(imported.level, imported.warnings)
    if scale is not None:
        raise InputError(f"scale is for maps, and {path} is not one.")
    return _after_warning(*read_level(source))


def make_level(**keys: Any) -> Level:
    """Build a level from a level file's keys: `make_level(field={"width": 20, "height": 30})`.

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


def random_level(seed: int | None = None, kind: str | None = None) -> Level:
    """Return a generated level. The same seed gives the same one, and no seed a new one each time.

    `kind` is a name such as "interior" or "maze"; by default, one that is legal for the paper's
    team. The level's `name` has both, as in "maze-7".
    """
    if seed is None:
        seed = random.SystemRandom().randrange(10**6)
    if not isinstance(seed, Integral) or not 0 <= seed < 10**15:
        raise InputError(
            f"The seed is {seed!r:.80}. Write random_level(7, kind='maze') or the like."
        )
    return generate.random_level(int(seed), kind)


def load_recording(path: str | os.PathLike[str]) -> Replay:
    """Return the Replay in a file that `Replay.save`, `abreast run --record` or the window wrote.

    Nothing is simulated, and no controller is loaded. A damaged file raises InputError.
    """
    return Replay(storage.load_recording(path))


def simulate(
    level: Level,
    controller: str | type[Controller] | None = None,
    *,
    robots: int | None = None,
    seed: int | None = None,
    without: str | Iterable[str] = (),
    resources: bool = False,
) -> Replay:
    """Run a level to its end, and return a Replay with every tick and the report.

    `controller` is a name such as "complete", or your own subclass of Controller. By default it is
    "paper", or "mapper" on a level that the paper's team refuses. `robots` and `seed` replace the
    level's own, `without` names rules to switch off, and `resources` counts what the team spends.
    """
    simulation = start(level, controller, robots, seed, without, resources)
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
    """Run a level to its end, and return its Report.

    It takes the arguments of `simulate`, and `record`: a path at which to save the recording.
    """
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
    """Turn an array or another collection into the list or dict that JSON can hold."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Iterable) and not isinstance(value, bytes | set):
        return dict(value) if hasattr(value, "keys") else list(value)
    raise TypeError(f"{value!r:.80} is not a number, a text, a list or a dict")
