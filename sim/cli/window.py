"""`abreast [LEVEL or RECORDING]`: opens the window."""

from __future__ import annotations

import argparse
import os
import sys

from sim import bundled
from sim.cli.common import add_controller
from sim.cli.sources import add_scale, check_scale_is_used
from sim.errors import InputError
from sim.version import __version__


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "source",
        nargs="?",
        metavar="LEVEL or RECORDING",
        help=f"a level file, a recording, a map, or a bundled level: {', '.join(bundled.names())}",
    )
    add_controller(parser)
    add_scale(parser)
    parser.add_argument("--version", action="store_true", help="print the version")


def main(arguments: argparse.Namespace) -> int:
    if arguments.version:
        print(f"abreast {__version__}")
        return 0
    source = None if arguments.source is None else str(bundled.locate(arguments.source))
    check_scale_is_used(arguments.scale, [source] if source else [])
    is_level = source and not source.lower().endswith(".npz")
    require_display(f"abreast run {arguments.source if is_level else bundled.DEFAULT_LEVEL}")
    from sim.app import open_window

    return open_window(source, arguments.controller, off=arguments.without, scale=arguments.scale)


def require_display(instead: str) -> None:
    """Raise InputError if there is no screen, and suggest the command `instead`.

    SDL would fall back on a driver that shows nothing, and run for ever.
    """
    named = any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER")))
    if not named and sys.platform not in ("win32", "darwin"):
        raise InputError(
            f"There is no display to open a window on. `{instead}` needs none, and prints a "
            "report; `abreast export` makes pictures and video."
        )
