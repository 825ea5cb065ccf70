"""The LEVEL of a command: a level's file, or a map that is imported on the way."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from sim import bundled
from sim.cli.common import terminal_safe, warn
from sim.errors import InputError
from sim.files import StrPath, read_at_most
from sim.level.reading import Reading, examine_file
from sim.maps.kinds import Kind, kind_of
from sim.maps.options import MapOptions, ScaleNeeded

if TYPE_CHECKING:
    from sim.maps.importing import Imported

NOT_FOR_PAPER = (
    "the map breaks the paper's assumptions, so its team may stall or miss ground. "
    "The controller mapper sweeps any terrain."
)
_GIVE_CELL = "Give --scale M, the metres in one cell, such as 0.05."
_GIVE_UNITS = (
    "Give --scale M, the metres in one of its units. Or name its coordinate system to "
    "`abreast import`: --crs EPSG:4326 for longitude and latitude."
)


def add_scale(parser: argparse._ActionsContainer) -> None:
    about = "metres in one of a map's units or pixels, whatever the file says"
    parser.add_argument("--scale", type=float, metavar="M", help=about)


def level_or_map(source: StrPath, scale: float | None) -> Reading:
    """What was made of a map is told at once, on standard error."""
    path = bundled.locate(source)
    if not kind_of(path):
        return examine_file(path)
    imported = imported_map(path, MapOptions(scale))
    print(terminal_safe(f"{path}: {' '.join(imported.notes)}"), file=sys.stderr)
    tell_warnings(imported)
    return Reading(imported.level, [] if imported.suits_paper else [NOT_FOR_PAPER], [], [])


def check_scale_is_used(scale: float | None, sources: Iterable[StrPath]) -> None:
    paths = map(bundled.locate, sources)
    if scale is not None and not any(kind_of(path) or path.is_dir() for path in paths):
        raise InputError("--scale is for maps. A level or a recording is in metres already.")


def is_part_of_map(file: Path, source: StrPath) -> bool:
    """Whether writing `file` would destroy the map that is being read."""
    try:
        path = bundled.locate(source)
        if kind_of(path) is Kind.ROS:
            from sim.maps.formats import ros

            path = ros.picture_of(path)
        return file.samefile(path)
    except (InputError, OSError):  # one of them is not there, or reading the map will tell more
        return False


def imported_map(path: Path, options: MapOptions) -> Imported:
    from sim.maps.importing import MapFile

    read_at_most(path, 0)  # to tell of a file that is missing
    try:
        file = MapFile.read(path)
        return file.to_level(options)
    except ScaleNeeded as error:
        remedy = _GIVE_UNITS if file.has_polygons else _GIVE_CELL
        raise InputError(terminal_safe(f"{error}\n{remedy}")) from None
    except InputError as error:  # it may quote the file
        raise InputError(terminal_safe(str(error))) from None


def tell_warnings(imported: Imported) -> None:
    warn([terminal_safe(each) for each in imported.warnings])
