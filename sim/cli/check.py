"""`abreast check`: is the file a level, and is the level legal?"""

from __future__ import annotations

import argparse

from sim.cli.common import LEVEL_HELP, terminal_safe
from sim.cli.sources import add_scale, check_scale_is_used, level_or_map
from sim.words import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("level", metavar="LEVEL", help=LEVEL_HELP)
    add_scale(parser)


def main(arguments: argparse.Namespace) -> int:
    check_scale_is_used(arguments.scale, [arguments.level])
    reading = level_or_map(arguments.level, arguments.scale)
    level = reading.level
    counts = (
        counted(level.robots.count, "robot"),
        *[counted(level.strip_count, "strip")] * level.lines_up,
        counted(len(level.obstacles), "obstacle"),
        counted(len(level.targets), "mine"),
    )
    size = f"{level.width:g} m by {level.height:g} m"
    print(f"{terminal_safe(level.name or arguments.level)}: {size}, {', '.join(counts)}.")
    for remark in reading.remarks:
        print(f"Warning: {remark}")
    if not reading.broken:
        print("The level is legal: it meets the paper's assumptions.")
        return 0
    print("The level runs, but it breaks the paper's assumptions:")
    for message in reading.broken:
        print(f"  {message}")
    if not level.lines_up:
        print("The controllers paper and complete refuse it. By default, mapper sweeps it.")
    return 1
