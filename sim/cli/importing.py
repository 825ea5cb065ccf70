"""`abreast import` writes a level file from a map file."""

from __future__ import annotations

import argparse
import re
from dataclasses import fields
from pathlib import Path
from typing import Any

from sim.cli.common import terminal_safe
from sim.cli.sources import add_scale, imported_map, tell_warnings
from sim.errors import InputError
from sim.files import check_writable
from sim.level.writing import save_level
from sim.maps.ground import Candidate
from sim.maps.kinds import NAMES, check_is_no_ros_map
from sim.maps.options import Choice, MapOptions, Role, Stroke
from sim.words import extent, listed
from sim.yaml_input import scalars

MOST_LISTED = 5


class _Edit(argparse.Action):
    """Gathers --role, --open and --close in the order given, as a later one overrules."""

    def __call__(self, _: object, into: argparse.Namespace, value: Any, flag: Any = None) -> None:
        edit: Choice | Stroke
        if flag == "--role":
            if value[0].lower() not in list(Role):
                raise argparse.ArgumentError(self, f"the roles are {listed(list(Role))}.")
            edit = Choice(Role(value[0].lower()), value[1])
        else:
            numbers = [scalars.number(each) for each in re.split(r"[,; ]+", value.strip())]
            given = [each for each in numbers if each is not None and abs(each) < 1e9]
            if given != numbers or len(given) < 4 or len(given) % 2:
                raise argparse.ArgumentError(self, "give two points or more, as in 120,80,160,80.")
            edit = Stroke(flag == "--open", tuple(zip(given[::2], given[1::2], strict=True)))
        into.edits += (edit,)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("map", type=Path, metavar="MAP", help=NAMES)
    add("out", type=Path, metavar="OUT.yaml", help="the level to write")
    units, field = parser.add_mutually_exclusive_group(), parser.add_mutually_exclusive_group()
    add_scale(units)
    units.add_argument("--crs", help="the coordinate system, such as EPSG:4326, whatever MAP says")
    about = "take the Nth largest polygon or region as the field, in place of the guess"
    field.add_argument("--field", type=int, metavar="N", help=about)
    field.add_argument(
        "--all-obstacles", action="store_true", help="draw a field round all the polygons"
    )
    add(
        "--role",
        nargs=2,
        action=_Edit,
        metavar=("ROLE", "WHAT"),
        help=f"give a role ({', '.join(Role)}) to a shape's number, name or tag=value, "
        "or to a picture's colour RRGGBB or the room at pixel X,Y",
    )
    for flag, what in (("--open", "open a door"), ("--close", "close a gap")):
        about = f"{what} along a line, in pixels, longitude and latitude, or plain units"
        add(flag, action=_Edit, metavar="X,Y,X,Y", help=about)
    add("--free-thresh", type=float, metavar="P", help="in place of a ROS map's free_thresh")
    parser.set_defaults(edits=())
    add("--fenced", action="store_true", help="make the field's edge solid, as a grid's always is")
    add("--robots", type=int, metavar="N", help="in place of the count that would be chosen")
    add("--spacing", type=float, metavar="M", help="likewise; a robot's radius is a tenth of it")
    add("--speed", type=float, metavar="M/S", help="likewise")
    add("--overwrite", action="store_true", help="replace OUT.yaml if it exists")


def main(arguments: argparse.Namespace) -> int:
    out = arguments.out
    _check_out(out, arguments.overwrite)
    options = MapOptions(
        **{each.name: getattr(arguments, each.name) for each in fields(MapOptions)}
    )
    imported = imported_map(arguments.map.expanduser(), options)
    save_level(imported.level, out)
    lines = list(imported.notes)
    if imported.candidates[1:] and not options.all_obstacles:
        lines += _choices(imported.candidates, can_take_all=not imported.level.fenced)
    name = f'"{out}"' if " " in str(out) else out
    flag = "" if imported.suits_paper or imported.level.fenced else " --controller mapper"
    lines.append(f"Wrote {out}. To watch it: abreast {name}{flag}")
    tell_warnings(imported)
    print(terminal_safe("\n".join(lines)))
    return 0


def _check_out(out: Path, overwrite: bool) -> None:
    if out.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(f"{out} is not a name for a level. End it in .yaml.")
    check_writable(out)
    check_is_no_ros_map(out)
    if out.exists() and not overwrite:
        raise InputError(f"{out} exists. Use another name, or add --overwrite.")


def _choices(candidates: list[Candidate], can_take_all: bool) -> list[str]:
    """Return lines that list the largest polygons or regions, and say how to take another."""
    rows = [
        f"  {number}  {extent(each.area):>12}  {each.name}".rstrip()
        for number, each in enumerate(candidates[:MOST_LISTED], start=1)
    ]
    every = ", and --all-obstacles takes them all as obstacles" * can_take_all
    return [f"--field N picks another{every}. The largest are:", *rows]
